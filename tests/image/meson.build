subdir('yamanooto')
image_test_support = files('cw-test-image.c')

tests += {
  'name': 'image/core',
  'sources': image_test_support + files(
    'test-entries.c',
    'test-export.c',
    'test-firmware.c',
    'test-golden.c',
    'test-health.c',
    'test-keeping.c',
    'test-main.c',
    'test-names.c',
    'test-presets.c',
    'test-settings.c',
  ),
}
tests += {
  'name': 'image/files',
  'sources': image_test_support + files('test-files.c'),
  'dependencies': declare_dependency(
    link_args: '-Wl,--wrap=write,' + (for_windows
      ? '--wrap=g_fsync,--wrap=cw_system_sync_folder,--wrap=cw_system_replace,--wrap=g_unlink'
      : '--wrap=fsync,--wrap=rename,--wrap=unlink'),
  ),
}
tests += {
  'name': 'image/random-edits',
  'sources': image_test_support + files('test-random-edits.c'),
  'dependencies': document_dep,
}
