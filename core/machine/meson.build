subdir('video')

core_sources += files(
  'cw-bios.c',
  'cw-keys.c',
  'cw-machine.c',
  'cw-machine-inspect.c',
  'cw-ports.c',
  'cw-rtc.c',
  'cw-slots.c',
  'cw-idle-loop.c',
  'z80/cw-z80.c',
  'z80/cw-z80-loop.c',
)
