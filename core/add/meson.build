core_sources += files(
  'cw-space.c',
)
