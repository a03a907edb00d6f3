foreach name : ['floppy', 'disk-rom', 'booting']
  tests += {'name': 'disk/' + name, 'sources': files('test-' + name + '.c')}
endforeach
