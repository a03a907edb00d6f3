update_rig = files(
  '../cart/cw-test-cart.c',
  '../cart/cw-test-dos.c',
  '../cart/cw-test-probe.c',
  'cw-test-rig.c',
)

foreach subject : ['writing', 'refusals', 'power-cuts', 'backup']
  tests += {'name': 'update/' + subject, 'sources': update_rig + files('test-' + subject + '.c')}
endforeach
tests += {'name': 'update/checksum', 'sources': files('test-checksum.c')}
tests += {'name': 'update/log', 'sources': files('test-log.c')}

fuzzers += {'name': 'update-log', 'sources': files('../fuzz/fuzz-update-log.c')}
