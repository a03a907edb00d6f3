core_sources += files(
  'cw-preset-analysis.c',
  'cw-preset-derive.c',
  'cw-preset-fields.c',
  'cw-preset.c',
)
