core_sources += files(
  'cw-bank-comparison.c',
  'cw-check-cache.c',
  'cw-check.c',
  'cw-comparison.c',
  'cw-fix.c',
  'cw-verdict.c',
)
