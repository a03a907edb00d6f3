fuzzers += {'name': 'vgm', 'sources': files('fuzz-vgm.c')}
fuzzers += {'name': 'machine', 'sources': files('fuzz-machine.c')}
fuzzers += {'name': 'machine-file', 'sources': files('fuzz-machine-file.c')}
fuzzers += {'name': 'yamanooto', 'sources': files('fuzz-yamanooto.c')}
fuzzers += {'name': 'cart', 'sources': files('fuzz-cart.c')}
fuzzers += {'name': 'image', 'sources': files('fuzz-image.c')}
fuzzers += {'name': 'preset', 'sources': files('fuzz-preset.c')}
fuzzers += {'name': 'rom', 'sources': files('fuzz-rom.c')}
fuzzers += {'name': 'patch', 'sources': files('fuzz-patch.c')}
fuzzers += {'name': 'database', 'sources': files('fuzz-database.c')}
fuzzers += {'name': 'archive', 'sources': files('fuzz-archive.c')}
fuzzers += {'name': 'firmware', 'sources': files('fuzz-firmware.c')}
fuzzers += {'name': 'adapter', 'sources': files('fuzz-adapter.c')}
fuzzers += {'name': 'flashing', 'sources': files('fuzz-flashing.c')}
fuzzers += {'name': 'bios', 'sources': files('fuzz-bios.c')}
fuzzers += {'name': 'cache', 'sources': files('fuzz-cache.c')}
fuzzers += {'name': 'floppy', 'sources': files('fuzz-floppy.c')}
fuzzers += {'name': 'disk-rom', 'sources': files('fuzz-disk-rom.c')}

executable('make-seeds', 'make-seeds.c', '../rom/cw-test-archive.c',
  c_args: '-DDEFLATE64_ZIP="@0@"'.format(meson.project_source_root() / 'tests/add/deflate64.zip'),
  dependencies: support_dep,
  build_by_default: false,
)
