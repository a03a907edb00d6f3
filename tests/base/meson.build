tests += {'name': 'base/file', 'sources': files('test-file.c')}
tests += {'name': 'base/system', 'sources': files('test-system.c')}
