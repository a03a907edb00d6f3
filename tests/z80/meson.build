tests += [
  {'name': 'z80/hand-over', 'sources': files('test-hand-over.c')},
  {'name': 'z80/menus', 'sources': files('test-menus.c')},
  {'name': 'z80/openmsx', 'sources': files('test-openmsx.c'), 'depends': [cli_program]},
]
