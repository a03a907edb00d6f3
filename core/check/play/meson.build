core_sources += files(
  'cw-consoles.c',
  'cw-missing-basic.c',
  'cw-play.c',
  'cw-screen-fingerprint.c',
  'cw-screen-text.c',
)
