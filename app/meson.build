subdir('cli')
if not for_windows
  subdir('sim')
endif

cli_program = executable('cartwright-cli', 'cli/main.c', program_resources,
  dependencies: cli_dep,
  install: true,
)

application_sources = files('cw-application.c')

cartwright = executable('cartwright', 'main.c', application_sources, program_resources,
  win_subsystem: 'windows',
  dependencies: ui_dep,
  install: true,
)
