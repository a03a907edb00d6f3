core_sources += files(
  'cw-needs.c',
  'cw-surveyor.c',
)
