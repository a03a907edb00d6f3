tests += {'name': 'cli/run', 'sources': files('test-run.c'), 'depends': cli_program}
tests += {
  'name': 'cli/image-commands',
  'sources': files('test-image-commands.c'),
  'depends': cli_program,
}
tests += {'name': 'cli/identify-check', 'sources': files('test-identify-check.c'), 'depends': cli_program}
tests += {'name': 'cli/card', 'sources': files('test-card-commands.c'), 'depends': cli_program}
