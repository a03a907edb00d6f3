tests += [
  {'name': 'image/yamanooto/images', 'sources': files('test-images.c')},
  {'name': 'image/yamanooto/running', 'sources': files('test-running.c')},
]
