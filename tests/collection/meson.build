collection_test_dep = declare_dependency(
  link_with: static_library('test-collection', 'cw-test-collection.c', '../rom/cw-test-archive.c',
    dependencies: support_dep,
  ),
)

foreach name : ['index', 'games', 'trials', 'commands']
  tests += {
    'name': 'collection/' + name,
    'sources': files('test-' + name + '.c'),
    'dependencies': collection_test_dep,
    'depends': name == 'commands' ? [cli_program] : [],
  }
endforeach

fuzzers += {'name': 'collection', 'sources': files('../fuzz/fuzz-collection.c')}
