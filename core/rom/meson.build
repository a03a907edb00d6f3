core_sources += files(
  'cw-boards.c',
  'cw-database.c',
  'cw-header.c',
  'cw-mapper.c',
  'cw-overdump.c',
  'cw-rom.c',
  'cw-scan.c',
)

subdir('intake')
