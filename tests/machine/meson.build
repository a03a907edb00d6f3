subdir('models')
subdir('video')

z80ex_dep = cc.find_library('z80ex', required: not for_windows)

tests += {'name': 'machine/z80', 'sources': files('test-z80.c'), 'dependencies': z80ex_dep}
tests += {'name': 'machine/machine', 'sources': files('test-machine.c')}
tests += {'name': 'machine/bios', 'sources': files('test-bios.c')}
tests += {'name': 'machine/shortcuts', 'sources': files('test-shortcuts.c')}
