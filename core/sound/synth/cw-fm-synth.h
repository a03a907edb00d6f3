/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins a YM2413 to the mix. Its channels change on every sample, so they are added up first and
 * drawn as one staircase; their lines only lend their gains and traces. */
#pragma once

#include "core/sound/synth/cw-fm-chip.h"
#include "core/sound/synth/cw-line.h"

typedef struct
{
  int recent[2]; /* the last two sums, the older first */
  int drawn;
} CwFmBus;

typedef struct
{
  CwLine *lines; /* one for each melody channel and drum */
  CwFmChip chip;
  CwFmBus buses[CW_N_BUSES];
  uint64_t next; /* the cycle of the next sample */
  CwFmBlock block;
  CwFmTables tables;
} CwFmSynth;

void cw_fm_synth_init (CwFmSynth *self, CwLine *lines);
void cw_fm_synth_start (CwFmSynth *self, const CwOpll *opll, uint64_t now);
void cw_fm_synth_run (CwFmSynth *self, uint64_t until, bool shortcuts);
