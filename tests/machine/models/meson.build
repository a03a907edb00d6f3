starts_sources = files('cw-test-starts.c')

executable('machine-table', 'machine-table.c', starts_sources, dependencies: support_dep)

tests += {'name': 'machine/models', 'sources': files('test-models.c')}
tests += {'name': 'machine/starts', 'sources': starts_sources + files('test-starts.c')}
tests += {'name': 'machine/layouts', 'sources': files('test-openmsx.c')}
