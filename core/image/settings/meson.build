core_sources += files(
  'cw-choice.c',
  'cw-palette.c',
  'cw-settings.c',
)
