core_sources += files(
  'cw-addition.c',
  'cw-addition-load.c',
  'cw-addition-place.c',
  'cw-addition-report.c',
  'cw-corrections.c',
  'cw-disk-kernel-source.c',
  'cw-extract.c',
  'cw-space.c',
)
