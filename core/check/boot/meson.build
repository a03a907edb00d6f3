core_sources += files(
  'cw-boot-menu.c',
  'cw-boot.c',
  'cw-image-mixer.c',
  'cw-prompt.c',
  'cw-rehearsal.c',
)
