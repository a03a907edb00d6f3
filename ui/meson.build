# Each folder adds its sources, and its own compiled resources, to this list.
ui_sources = []

subdir('common')
subdir('card')
subdir('collection')
subdir('entry')
subdir('export')
subdir('firmware')
subdir('flash')
subdir('health')
subdir('library')
subdir('palette')
subdir('preview')
subdir('settings')
subdir('sound')

ui_sources += files(
  'cw-recent.c',
  'cw-main-window.c',
  'cw-main-window-actions.c',
  'cw-main-window-collection.c',
  'cw-main-window-convert.c',
  'cw-main-window-dialogs.c',
  'cw-main-window-flash.c',
  'cw-main-window-open.c',
  'cw-main-window-save.c',
)

ui_sources += gnome.compile_resources('cw-main-window-resources', 'window.gresource.xml',
  c_name: 'cw_main_window',
)

# Lets the program show its icon without being installed.
ui_sources += icon_resources

ui_deps = [document_dep, player_dep, gtk_dep, adwaita_dep]

ui_library = static_library('cartwright-ui', ui_sources,
  c_pch: 'pch/cw-toolkit.h',
  include_directories: 'pch', # where clang-tidy, which cannot read GCC's copy, finds the header
  dependencies: ui_deps,
)

ui_hooks_library = static_library('cartwright-ui-hooks', 'common/cw-chooser-answer.c',
  dependencies: ui_deps,
)

# Linked whole, because nothing refers to the constructors that register the resources. A hook is
# linked only into a test that calls it.
ui_dep = declare_dependency(
  link_whole: ui_library,
  link_with: ui_hooks_library,
  sources: schemas,
  dependencies: ui_deps,
)
