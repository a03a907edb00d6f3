core_sources += files(
  'cw-card.c',
  'cw-companion.c',
  'cw-export.c',
  'cw-file-search.c',
  'cw-file-set.c',
  'cw-firmware.c',
  'cw-fpga.c',
  'cw-image-file.c',
  'cw-keeping.c',
  'cw-readme.c',
  'cw-tools.c',
)
