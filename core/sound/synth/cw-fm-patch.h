/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A YM2413 instrument: the layout of registers 0 to 7, and the chip's built-in set. */
#pragma once

#include "core/sound/cw-opll.h"

#include <stdbool.h>

typedef enum
{
  CW_FM_MODULATOR,
  CW_FM_CARRIER,
  CW_FM_N_ROLES,
} CwFmRole;

/* What an instrument says about one of its two operators. */
typedef struct
{
  bool tremolo;
  bool vibrato;
  bool sustained; /* holds at the sustain level while the key is down */
  bool scales_rate;
  bool half_wave;
  uint8_t multiple;
  uint8_t level_scaling;
  uint8_t total_level; /* this and the next are the modulator's alone */
  uint8_t feedback;
  uint8_t attack_rate;
  uint8_t decay_rate;
  uint8_t sustain_level;
  uint8_t release_rate;
} CwFmPatch;

#define CW_FM_FIRST_DRUM_CHANNEL 6

bool cw_fm_plays_drums (const CwOpll *opll, unsigned channel);

/* From the instrument that the registers select for `channel`. */
CwFmPatch cw_fm_patch_get (const CwOpll *opll, unsigned channel, CwFmRole role);
