/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sound of a YM2149: three square waves, noise, and an envelope of 32 steps.
 * Left out: the way real channels load each other, so levels simply add. */
#pragma once

#include "core/sound/cw-psg.h"
#include "core/sound/synth/cw-divider.h"
#include "core/sound/synth/cw-line.h"

#define CW_PSG_N_LEVELS 32

/* The fall from one level to the next, in decibels. */
#define CW_PSG_CURVE_YM2149 1.505
#define CW_PSG_CURVE_CARNIVORE2 1.37

typedef struct
{
  CwDivider divider;
  uint32_t state; /* a tone's flips, the noise's shift register or the envelope's steps */
} CwPsgGenerator;

typedef struct
{
  CwLine *lines; /* one for each channel */
  CwPsgGenerator tones[CW_PSG_N_CHANNELS];
  CwPsgGenerator noise;
  CwPsgGenerator envelope;
  int16_t levels[CW_PSG_N_LEVELS];
  uint8_t registers[CW_PSG_N_REGISTERS];
} CwPsgSynth;

/* Silent until it is given a curve. */
void cw_psg_synth_start (CwPsgSynth *self, const CwPsg *psg, CwLine *lines, uint64_t now);

/* Also brings the lines up to date, should they have been skipped. */
void cw_psg_synth_set_curve (CwPsgSynth *self, double decibels, uint64_t now);

void cw_psg_synth_run (CwPsgSynth *self, uint64_t until, bool shortcuts);

/* The chip must have been run up to `now`. */
void cw_psg_synth_write (CwPsgSynth *self, uint8_t address, uint8_t value, uint64_t now);
