/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tunes that play every instrument, drum, wave and envelope shape in turn. */
#pragma once

#include "core/sound/tune/cw-tune-private.h"

typedef struct
{
  char name[48];
  double start; /* seconds; there is silence on both sides */
  double length;
  double mark; /* the time of a sharp rise out of silence, to line recordings up by */
  gboolean noisy;
} CwSequence;

/* All but the drums. `sequences` gets a GArray of CwSequence. */
CwTune *cw_test_sequences_new (GArray **sequences);

/* The drums. What the YM2413 plays depends on when within one of its samples it is written to, so
 * all writes fall in one of so many equal parts. */
#define CW_TEST_N_FM_PHASES 8
CwTune *cw_test_fm_sweep_new (guint phase, gboolean with_instruments, GArray **sequences);
