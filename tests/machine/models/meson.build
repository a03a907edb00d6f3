starts_sources = files('cw-test-starts.c')

executable('machine-table', 'machine-table.c', starts_sources, dependencies: support_dep)

tests += {'name': 'machine/layouts', 'sources': files('test-openmsx.c')}
