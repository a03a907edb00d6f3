/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sound of an SCC or SCC+: five channels, each stepping through a wave of 32 bytes.
 * Left out: the effect of wave rotation on the sound, and the glitches of a shared wave. */
#pragma once

#include "core/sound/cw-scc.h"
#include "core/sound/synth/cw-divider.h"
#include "core/sound/synth/cw-line.h"

typedef struct
{
  CwDivider divider;
  uint8_t position;
  int16_t held; /* a new wave or volume is heard only from the next step */
} CwSccVoice;

typedef struct
{
  CwLine *lines;  /* one for each channel */
  bool counts_on; /* the Carnivore2's copy of the chip finishes a step when its period is written */
  CwScc registers;
  CwSccVoice voices[CW_SCC_N_CHANNELS];
} CwSccSynth;

void cw_scc_synth_start (CwSccSynth *self, const CwScc *scc, CwLine *lines, uint64_t now);
void cw_scc_synth_run (CwSccSynth *self, uint64_t until, bool shortcuts);

/* For these the chip must have been run up to `now`. */
void cw_scc_synth_update_lines (CwSccSynth *self, uint64_t now);
void cw_scc_synth_write (
    CwSccSynth *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now);
