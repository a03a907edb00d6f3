ui_sources += files(
  'cw-catalogue-export.c',
  'cw-collection-pane-actions.c',
  'cw-collection-pane.c',
  'cw-collection-sources.c',
  'cw-game-details.c',
  'cw-game-filters.c',
  'cw-game-list.c',
  'cw-game-tile.c',
  'cw-game-view-input.c',
  'cw-game-view.c',
  'cw-sources-pane.c',
  'cw-space-bar.c',
  'cw-title-screen.c',
)

ui_sources += gnome.compile_resources('cw-collection-resources', 'collection.gresource.xml',
  c_name: 'cw_collection_pane',
)
