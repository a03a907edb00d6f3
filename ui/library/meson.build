ui_sources += files(
  'cw-adding.c',
  'cw-badge.c',
  'cw-details.c',
  'cw-disk-rom-question.c',
  'cw-entry-edits.c',
  'cw-entry-list.c',
  'cw-entry-list-commands.c',
  'cw-entry-list-drag.c',
  'cw-entry-row.c',
  'cw-entry-set.c',
  'cw-flash-bar.c',
  'cw-library.c',
  'cw-library-actions.c',
  'cw-mapper-row.c',
  'cw-menu-line.c',
  'cw-name-editor.c',
)

ui_sources += gnome.compile_resources('cw-library-resources', 'library.gresource.xml',
  c_name: 'cw_library_page',
)
