cart_bench = files('cw-test-cart.c')

foreach subject : ['cart', 'carnivore2', 'flash', 'yamanooto']
  tests += {'name': 'cart/' + subject, 'sources': cart_bench + files('test-' + subject + '.c')}
endforeach
tests += {'name': 'cart/folder-card', 'sources': files('test-folder-card.c')}
tests += {'name': 'cart/probes', 'sources': cart_bench + files('cw-test-probe.c', 'test-probes.c')}
tests += {
  'name': 'cart/rbsc',
  'sources': cart_bench + files('cw-test-dos.c', 'cw-test-probe.c', 'test-rbsc.c'),
}
