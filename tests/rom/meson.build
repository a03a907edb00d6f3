tests += {'name': 'rom/rom', 'sources': files('test-rom.c')}
tests += {'name': 'rom/patch', 'sources': files('test-patch.c')}
tests += {'name': 'rom/database', 'sources': files('test-database.c')}
tests += {'name': 'rom/intake', 'sources': files('test-intake.c', 'cw-test-archive.c')}
tests += {
  'name': 'rom/limits',
  'sources': files('test-limits.c', 'cw-test-archive.c'),
  'depends': cli_program,
}
tests += {'name': 'rom/set-up', 'sources': files('test-set-up.c')}
