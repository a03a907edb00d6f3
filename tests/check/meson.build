tests += {'name': 'check/boot', 'sources': files('test-boot.c')}
tests += {'name': 'check/convert', 'sources': files('test-convert.c'), 'depends': [cli_program]}

kind_sources = files('cw-test-kinds.c', 'cw-test-labels.c')
tests += {'name': 'check/identify', 'sources': [files('test-identify.c'), kind_sources]}
tests += {'name': 'check/check', 'sources': [files('test-check.c'), kind_sources]}
tests += {'name': 'check/openmsx', 'sources': [files('test-openmsx.c'), kind_sources]}
tests += {'name': 'check/loading', 'sources': files('test-loading.c')}
tests += {'name': 'check/as-added', 'sources': files('test-as-added.c'), 'depends': [cli_program]}
