/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The envelope of one YM2413 operator, after Wouter Vermaelen's measurements of a real chip
 * (github.com/andete/ym2413). Levels are attenuation, in steps of 0.375 dB.
 *
 * An envelope has no timer. It moves when the low bits of the chip's sample counter are zero, the
 * fewer of them the faster its rate, so a caller can tell how long it will stand still. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CW_FM_LEVEL_MAX 127

/* From this level on the operator puts out nothing at all. */
#define CW_FM_LEVEL_OFF 124

typedef enum
{
  CW_FM_DAMP, /* a new note first fades the old one out */
  CW_FM_ATTACK,
  CW_FM_DECAY,
  CW_FM_SUSTAIN,
  CW_FM_RELEASE,
  CW_FM_N_STAGES,
} CwFmStage;

typedef struct
{
  uint8_t rates[CW_FM_N_STAGES]; /* with key scaling: 4 to 63, or 0 to stand still */
  uint8_t sustain_level;         /* in steps of 3 dB */
  uint8_t stage;
  uint8_t level;
} CwFmEnvelope;

static inline bool
cw_fm_envelope_is_off (const CwFmEnvelope *self)
{
  return self->level >= CW_FM_LEVEL_OFF;
}

void cw_fm_envelope_set_key (CwFmEnvelope *self, bool down);

typedef struct
{
  bool begins;   /* damping has ended, and the note starts */
  uint32_t idle; /* as cw_fm_envelope_count_idle() from the next sample */
} CwFmMove;

/* Moves on by one sample. */
CwFmMove cw_fm_envelope_step (CwFmEnvelope *self, uint32_t counter);

/* For how many samples from `counter` on a step would change nothing; UINT32_MAX for good. */
uint32_t cw_fm_envelope_count_idle (const CwFmEnvelope *self, uint32_t counter);
