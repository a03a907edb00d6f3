/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One of the YM2413's 18 operators: an oscillator and an envelope, set up from the registers. */
#pragma once

#include "core/sound/synth/cw-fm-envelope.h"
#include "core/sound/synth/cw-fm-patch.h"

/* A turn of the wave is 1 << 10 entries, and the phase has 9 more bits below those. */
#define CW_FM_WAVE_SIZE 1024
#define CW_FM_PHASE_FRACTION_BITS 9

/* Tremolo and vibrato change only at multiples of this many samples. */
#define CW_FM_BLOCK 64

#define CW_FM_VIBRATO_STEPS 8

typedef struct
{
  CwFmEnvelope envelope;
  uint32_t phase;
  uint32_t speeds[CW_FM_VIBRATO_STEPS]; /* phase per sample, through one turn of the vibrato */
  uint16_t attenuation;                 /* from volume and key scaling */
  uint8_t feedback;
  bool tremolo;
  bool half_wave;
} CwFmOperator;

void cw_fm_operator_init (CwFmOperator *self);

/* Takes up the registers, the key among them. */
void
cw_fm_operator_set_up (CwFmOperator *self, const CwOpll *opll, unsigned channel, CwFmRole role);
