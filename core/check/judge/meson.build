core_sources += files(
  'cw-bank-comparison.c',
  'cw-check-cache.c',
  'cw-check.c',
  'cw-comparison.c',
  'cw-entry-check.c',
  'cw-fix.c',
  'cw-pair-check.c',
  'cw-verdict.c',
)
