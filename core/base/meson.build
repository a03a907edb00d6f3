core_sources += files(
  'cw-builtin.c',
  'cw-error.c',
  'cw-file.c',
  'cw-i18n.c',
  'cw-size.c',
)

if for_windows
  core_sources += files('system/cw-libc-windows.c', 'system/cw-system-windows.c')
else
  core_sources += files('system/cw-system-posix.c')
endif
