ui_sources += files(
  'cw-check-note.c',
  'cw-chooser.c',
  'cw-dialog.c',
  'cw-feedback.c',
  'cw-image-loading.c',
  'cw-job.c',
  'cw-notes.c',
  'cw-notice.c',
  'cw-pane.c',
  'cw-portal.c',
  'cw-preferences.c',
  'cw-style.c',
  'cw-value-row.c',
)

ui_sources += gnome.compile_resources('cw-common-resources', 'common.gresource.xml',
  c_name: 'cw_common',
)
