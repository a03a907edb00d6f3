dl_dep = cc.find_library('dl', required: false)

# Preloaded ahead of any sanitizer's runtime, so it must not need one.
serial_shim = shared_module('serial-shim', 'serial-shim.c',
  name_prefix: '',
  dependencies: dl_dep,
  override_options: ['b_sanitize=none'],
)

# For a test that opens or lists ports in its own process.
serial_shim_dep = declare_dependency(
  link_whole: static_library('serial-shim-linked', 'serial-shim.c',
    override_options: ['b_sanitize=none'],
  ),
  dependencies: dl_dep,
)

link_test_dep = declare_dependency(
  link_with: static_library('test-link', 'cw-test-link.c', for_windows ? [] : 'cw-test-msx.c',
    dependencies: support_dep,
  ),
)

foreach subject : ['adapter-version', 'cartridge', 'chips', 'interruption', 'keeping', 'simulator']
  tests += {
    'name': 'link/' + subject,
    'sources': files('test-' + subject + '.c'),
    'dependencies': link_test_dep,
  }
endforeach
if not for_windows
  tests += {
    'name': 'link/serial',
    'sources': files('test-serial.c'),
    'dependencies': [link_test_dep, serial_shim_dep],
    'depends': [cli_program, sim_program, serial_shim],
  }
endif

fuzzers += {'name': 'chip-id', 'sources': files('../fuzz/fuzz-chip-id.c')}
