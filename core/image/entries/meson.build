core_sources += files(
  'cw-commit-marks.c',
  'cw-dos-name.c',
  'cw-flash-map.c',
  'cw-health.c',
  'cw-image-edit.c',
  'cw-image-roms.c',
  'cw-name.c',
  'cw-name-tags.c',
  'cw-naming.c',
  'cw-sample.c',
)
