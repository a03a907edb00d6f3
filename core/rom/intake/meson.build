core_sources += files(
  'cw-archive.c',
  'cw-code-page.c',
  'cw-companions.c',
  'cw-deflate64.c',
  'cw-foreign.c',
  'cw-found.c',
  'cw-intake.c',
  'cw-inventory.c',
  'cw-names.c',
  'cw-patch.c',
  'cw-walk.c',
  'cw-zip-directory.c',
)
