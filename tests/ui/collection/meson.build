tests += {
  'name': 'ui/collection',
  'sources': files('test-collection.c'),
  'dependencies': [ui_test_dep, collection_test_dep],
}

benchmarks += {
  'name': 'collection',
  'sources': files('../../bench/bench-collection.c'),
  'dependencies': [ui_test_dep, collection_test_dep],
  'depends': cli_program,
}
