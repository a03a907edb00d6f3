tests += {'name': 'ui/card', 'sources': files('test-card.c'), 'dependencies': ui_test_dep}
