core_sources += files(
  'cw-update-checksum.c',
  'cw-update-export.c',
  'cw-update-file.c',
  'cw-update-folder.c',
  'cw-update-log.c',
)
