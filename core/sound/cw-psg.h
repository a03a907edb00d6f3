/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The registers of a PSG (YM2149). What they sound like is in synth/; the joystick ports behind
 * registers 14 and 15 are the machine's. */
#pragma once

#include <stdint.h>

enum
{
  CW_PSG_TONE = 0, /* low and high byte of each channel's period */
  CW_PSG_NOISE = 6,
  CW_PSG_ENABLE = 7, /* a clear bit enables: 0-2 tone, 3-5 noise */
  CW_PSG_VOLUME = 8, /* one for each channel */
  CW_PSG_ENVELOPE = 11,
  CW_PSG_SHAPE = 13,
  CW_PSG_PORT_A = 14,
  CW_PSG_PORT_B = 15,
  CW_PSG_N_REGISTERS = 16,
};

#define CW_PSG_N_CHANNELS 3
#define CW_PSG_VOLUME_FROM_ENVELOPE 0x10

typedef struct
{
  uint8_t registers[CW_PSG_N_REGISTERS];
  uint8_t selected;
} CwPsg;
