/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One long tune that plays every instrument, drum, wave and envelope shape in turn. */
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

/* `sequences` gets a GArray of CwSequence. */
CwTune *cw_test_sequences_new (GArray **sequences);
