tests += {'name': 'needs/needs', 'sources': files('test-needs.c')}
