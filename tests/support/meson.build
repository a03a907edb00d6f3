support_library = static_library('test-support',
  'cw-test.c',
  'cw-test-disk.c',
  'cw-test-machine.c',
  'cw-test-menu.c',
  'cw-test-names.c',
  'cw-test-openmsx.c',
  'cw-test-rom.c',
  'cw-test-table.c',
  'cw-test-timing.c',
  'cw-test-vgm.c',
  c_args: [
    '-DCW_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    '-DCW_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: core_dep,
)

support_dep = declare_dependency(link_with: support_library, dependencies: core_dep)
