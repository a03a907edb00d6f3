core_sources += files(
  'cw-practice.c',
  'cw-sim-bus.c',
  'cw-sim-commands.c',
  'cw-sim-script.c',
  'cw-simulator.c',
)

if not for_windows
  core_sources += files('cw-terminal.c')
endif
