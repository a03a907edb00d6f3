game_sources = files('cw-test-games.c')

tests += {'name': 'add/names', 'sources': files('test-names.c')}
tests += {'name': 'add/zip', 'sources': files('test-zip.c', '../rom/cw-test-archive.c')}
tests += {
  'name': 'add/command',
  'sources': [files('test-command.c', '../rom/cw-test-archive.c'), game_sources],
  'depends': cli_program,
}
tests += {
  'name': 'add/import',
  'sources': [files('test-import.c', '../rom/cw-test-archive.c'), game_sources],
  'dependencies': document_dep,
}

fuzzers += {'name': 'zip', 'sources': files('../fuzz/fuzz-zip.c')}
