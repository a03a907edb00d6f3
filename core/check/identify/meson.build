core_sources += files(
  'cw-bank-writes.c',
  'cw-identify.c',
  'cw-mapper-score.c',
  'cw-trial.c',
)
