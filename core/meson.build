core_sources = [builtin_resources]

subdir('base')
subdir('rom')
subdir('image')
subdir('sound')
subdir('cart')
subdir('machine')
subdir('check')
subdir('link')
subdir('update')
subdir('disk')
subdir('add')
subdir('collection')

core_link_args = []
if get_option('b_sanitize') == 'thread'
  core_sources += files('../tests/sanitizers/glib-threads.c')
  # Otherwise a program may take GLib's own functions and leave that file out.
  core_link_args += '-Wl,--undefined=g_mutex_lock'
endif

core_deps = [gio_dep, json_dep, archive_dep, sndfile_dep, serial_dep, png_dep, zlib_dep, math_dep]

core_library = static_library('cartwright', core_sources,
  include_directories: root_include,
  dependencies: core_deps,
)

core_dep = declare_dependency(
  link_with: core_library,
  link_args: core_link_args,
  include_directories: root_include,
  dependencies: core_deps,
)
