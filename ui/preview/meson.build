ui_sources += files(
  'cw-inspector.c',
  'cw-key-map.c',
  'cw-keys-button.c',
  'cw-machine-button.c',
  'cw-monitor.c',
  'cw-msx-choice.c',
  'cw-msx-list.c',
  'cw-msx-pane.c',
  'cw-pair-pane.c',
  'cw-preview-actions.c',
  'cw-preview-card.c',
  'cw-preview.c',
)

ui_sources += gnome.compile_resources('cw-preview-resources', 'preview.gresource.xml',
  c_name: 'cw_preview',
)
