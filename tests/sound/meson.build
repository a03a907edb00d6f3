listening = declare_dependency(
  link_with: static_library('listening',
    'cw-test-listen.c', 'cw-test-psg-log.c', 'cw-test-replay.c', 'cw-test-sequences.c',
    dependencies: support_dep,
  ),
)

foreach subject : ['chips', 'openmsx', 'real-music', 'recorder', 'tune']
  tests += {
    'name': 'sound/' + subject,
    'sources': files('test-' + subject + '.c'),
    'dependencies': listening,
    'depends': subject == 'recorder' ? [cli_program] : [],
  }
endforeach
