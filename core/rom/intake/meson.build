core_sources += files(
  'cw-archive.c',
  'cw-companions.c',
  'cw-foreign.c',
  'cw-found.c',
  'cw-intake.c',
  'cw-inventory.c',
  'cw-names.c',
  'cw-patch.c',
  'cw-walk.c',
)
