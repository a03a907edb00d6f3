/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The registers of a YM2413, which cannot be read back. What they sound like is in synth/. */
#pragma once

#include <stdint.h>

enum
{
  CW_OPLL_PATCH = 0x00, /* the user's instrument */
  CW_OPLL_RHYTHM = 0x0e,
  CW_OPLL_FREQUENCY = 0x10, /* from here on, one for each channel */
  CW_OPLL_CONTROL = 0x20,   /* sustain, key, octave, top bit of the frequency */
  CW_OPLL_VOICE = 0x30,     /* instrument and attenuation */
  CW_OPLL_N_REGISTERS = 0x40,
};

enum
{
  CW_OPLL_CONTROL_KEY = 0x10,
  CW_OPLL_CONTROL_SUSTAIN = 0x20,
};

enum
{
  CW_OPLL_RHYTHM_HI_HAT = 0x01,
  CW_OPLL_RHYTHM_CYMBAL = 0x02,
  CW_OPLL_RHYTHM_TOM = 0x04,
  CW_OPLL_RHYTHM_SNARE = 0x08,
  CW_OPLL_RHYTHM_BASS = 0x10,
  CW_OPLL_RHYTHM_MODE = 0x20,
};

#define CW_OPLL_N_CHANNELS 9
#define CW_OPLL_N_DRUMS 5
#define CW_OPLL_PATCH_SIZE 8
#define CW_OPLL_CYCLES_PER_SAMPLE 72

typedef struct
{
  uint8_t registers[CW_OPLL_N_REGISTERS];
  uint8_t selected;
} CwOpll;
