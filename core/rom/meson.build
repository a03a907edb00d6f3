core_sources += files(
  'cw-boards.c',
  'cw-database.c',
  'cw-header.c',
  'cw-mapper.c',
  'cw-name-hint.c',
  'cw-overdump.c',
  'cw-rom.c',
  'cw-scan.c',
  'cw-set-up.c',
)

subdir('intake')
