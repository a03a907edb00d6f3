core_sources += files(
  'cw-play.c',
  'cw-screen-fingerprint.c',
)
