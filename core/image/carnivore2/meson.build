core_sources += files(
  'cw-c2-commit-marks.c',
  'cw-c2-directory.c',
  'cw-c2-entries.c',
  'cw-c2-export.c',
  'cw-c2-firmware.c',
  'cw-c2-health.c',
  'cw-c2-model.c',
  'cw-c2-settings.c',
  'cw-c2-space.c',
  'cw-c2-storage.c',
)
