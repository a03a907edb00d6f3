core_sources += files(
  'cw-adapter-version.c',
  'cw-adapter.c',
  'cw-backup.c',
  'cw-cartridge-info.c',
  'cw-cartridge-read.c',
  'cw-cartridge-write.c',
  'cw-cfi.c',
  'cw-contents.c',
  'cw-driver-carnivore2.c',
  'cw-driver-yamanooto.c',
  'cw-joysertrans.c',
  'cw-link.c',
  'cw-nor.c',
  'cw-plan-describe.c',
  'cw-plan-result.c',
  'cw-plan.c',
  'cw-sector-map.c',
  'cw-serial.c',
  'cw-session.c',
  'cw-write-order.c',
)

# A layer above this folder: it alone needs the emulated cartridges.
subdir('sim')
