core_sources += files(
  'cw-archive.c',
  'cw-companions.c',
  'cw-foreign.c',
  'cw-intake.c',
  'cw-names.c',
  'cw-patch.c',
  'cw-walk.c',
)
