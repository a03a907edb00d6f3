core_sources += files(
  'cw-convert.c',
  'cw-parallel.c',
)

subdir('boot')
subdir('identify')
subdir('judge')
subdir('needs')
subdir('play')
