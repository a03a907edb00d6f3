ui_sources += files(
  'cw-flash-dialog-work.c',
  'cw-flash-dialog.c',
  'cw-flash-job.c',
  'cw-flash-rows.c',
  'cw-plan-choices.c',
  'cw-plan-page.c',
  'cw-port-group.c',
  'cw-send-page.c',
)

ui_sources += gnome.compile_resources('cw-flash-resources', 'flash.gresource.xml',
  c_name: 'cw_flash',
)
