sanitizer_dep = declare_dependency()
if get_option('b_sanitize') == 'address,undefined'
  sanitizer_dep = declare_dependency(
    link_whole: static_library('known-leaks', 'glib-folders.c', 'glib-start.c', 'gtk-leaks.c',
      dependencies: gio_dep,
    ),
  )
endif

if get_option('b_sanitize') in ['address,undefined', 'thread']
  tests += {
    'name': 'sanitizers/alarms',
    'sources': files('test-alarms.c'),
    'dependencies': declare_dependency(
      compile_args: get_option('b_sanitize') == 'thread' ? '-DCW_THREAD_SANITIZER' : [],
    ),
  }
endif
