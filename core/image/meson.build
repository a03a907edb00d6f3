core_sources += files(
  'cw-image.c',
  'cw-model.c',
)

subdir('carnivore2')
subdir('entries')
subdir('files')
subdir('presets')
subdir('settings')
subdir('yamanooto')
