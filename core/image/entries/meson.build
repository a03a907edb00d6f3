core_sources += files(
  'cw-commit-marks.c',
  'cw-flash-map.c',
  'cw-health.c',
  'cw-image-edit.c',
  'cw-image-roms.c',
  'cw-name.c',
  'cw-sample.c',
)
