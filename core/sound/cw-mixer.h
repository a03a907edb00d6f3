/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a cartridge mixes its chips with the MSX's own sound. The MSX's analogue filters, which
 * differ from model to model, are left out. */
#pragma once

#include "core/sound/cw-channel.h"

#include <stdbool.h>
#include <stdint.h>

#define CW_MIXER_N_LEVELS 8

/* Of both SndLVL and PSGCtrl at power-on. */
#define CW_MIXER_REGISTER_DEFAULT 0x1b

typedef enum
{
  CW_MIXER_PLAIN, /* an ordinary cartridge: fixed levels, mono */
  CW_MIXER_CARNIVORE2,
  CW_MIXER_YAMANOOTO, /* fixed levels, SCC channels panned */
} CwMixerKind;

/* Only a Carnivore2 heeds more than `kind`. Levels run from 0, which is not silent, to 7. */
typedef struct
{
  uint8_t kind; /* CwMixerKind */
  uint8_t fm_level;
  uint8_t scc_level;
  uint8_t psg_level;
  uint8_t click_level;
  bool psg_enabled;
  bool click_enabled;
  bool fm_mono; /* otherwise melody is on the left and rhythm on the right */
} CwMixer;

typedef struct
{
  float left;
  float right;
} CwStereo;

/* As at power-on. */
CwMixer cw_mixer_default (CwMixerKind kind);

/* From the Carnivore2's registers SndLVL (22h) and PSGCtrl (24h). */
CwMixer cw_mixer_carnivore2 (uint8_t sound_level, uint8_t psg_control);

/* What the channel's widest swing comes to in the 16-bit output, from peak to peak. */
CwStereo cw_mixer_get_gain (const CwMixer *self, CwChannel channel);
