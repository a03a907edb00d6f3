core_sources += files(
  'cw-builtin.c',
  'cw-error.c',
  'cw-file.c',
  'cw-i18n.c',
  'cw-size.c',
)
