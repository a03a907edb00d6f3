core_sources += files(
  'cw-bank-writes.c',
  'cw-identify.c',
  'cw-mapper-score.c',
  'cw-start-trial.c',
  'cw-trial.c',
)
