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

update_nextor = update_rig + files('cw-test-nextor.c')
tests += {'name': 'update/nextor', 'sources': update_nextor + files('test-nextor.c')}
benchmarks += {'name': 'update', 'sources': update_nextor + files('../bench/bench-update.c')}

fuzzers += {'name': 'update-log', 'sources': files('../fuzz/fuzz-update-log.c')}
