ui_sources += files(
  'cw-card-chooser.c',
  'cw-card-monitor.c',
  'cw-card-notice.c',
  'cw-read-pane.c',
  'cw-steps-page.c',
)

ui_sources += gnome.compile_resources('cw-card-resources', 'card.gresource.xml',
  c_name: 'cw_card',
)
