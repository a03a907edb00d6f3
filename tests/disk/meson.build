foreach name : ['floppy', 'disk-rom']
  tests += {'name': 'disk/' + name, 'sources': files('test-' + name + '.c')}
endforeach
