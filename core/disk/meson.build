core_sources += files(
  'cw-disk-kernel.c',
  'cw-disk-rom.c',
  'cw-floppy.c',
  'cw-pletter.c',
)
