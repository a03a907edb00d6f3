cli_sources = files(
  'cw-command.c',
  'cw-commands-adapter.c',
  'cw-commands-add.c',
  'cw-commands-card.c',
  'cw-commands-check.c',
  'cw-commands-collection.c',
  'cw-commands-convert.c',
  'cw-commands-entries.c',
  'cw-commands-export.c',
  'cw-commands-firmware.c',
  'cw-commands-identify.c',
  'cw-commands-image.c',
  'cw-commands-machines.c',
  'cw-commands-registers.c',
  'cw-commands-render.c',
  'cw-commands-run.c',
  'cw-commands-send.c',
  'cw-commands-settings.c',
  'cw-edit.c',
  'cw-failing.c',
  'cw-machine-option.c',
  'cw-needs-output.c',
  'cw-output.c',
  'cw-port-option.c',
)

cli_deps = [core_dep]
if not json_dep.found()
  cli_sources += files('fallback/cw-json-windows.c')
  cli_deps += declare_dependency(include_directories: include_directories('fallback'))
endif

cli_library = static_library('cartwright-commands', cli_sources, dependencies: cli_deps)
cli_dep = declare_dependency(link_with: cli_library, dependencies: cli_deps)

if not for_windows
  subdir('reference')
endif
