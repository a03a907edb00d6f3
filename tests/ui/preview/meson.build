tests += {'name': 'ui/key-map', 'sources': files('test-key-map.c'), 'dependencies': ui_dep}
tests += {'name': 'ui/preview', 'sources': files('test-preview.c'), 'dependencies': ui_test_dep}
tests += {
  'name': 'ui/my-msx',
  'sources': files('test-my-msx.c'),
  'dependencies': ui_test_dep,
  'depends': cli_program,
}
