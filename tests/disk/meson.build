tests += {'name': 'disk/floppy', 'sources': files('test-floppy.c')}
