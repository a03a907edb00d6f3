/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The digital part of a YM2413: registers in, one 9-bit sample per channel out, every 72 cycles.
 *
 * Left out: the test register, the wait that a real chip needs between writes, and the order of
 * the operators within a sample. A modulator rests while its carrier is off. */
#pragma once

#include "core/sound/cw-channel.h"
#include "core/sound/synth/cw-fm-operator.h"

/* The melody channels and then the drums, in the order of CwChannel. */
#define CW_FM_N_OUTPUTS (CW_OPLL_N_CHANNELS + CW_OPLL_N_DRUMS)
#define CW_FM_OUTPUT(channel) ((channel) -CW_CHANNEL_FM)

#define CW_FM_OUTPUT_SWING 512

/* Two signs of each attenuation that a wave and a level can add up to. */
#define CW_FM_POWERS_SIZE (2 * 8193)

/* Like the chip, we multiply by adding logarithms. */
typedef struct
{
  uint16_t waves[2][CW_FM_WAVE_SIZE]; /* whole and half; indices into the next */
  int16_t powers[CW_FM_POWERS_SIZE];
} CwFmTables;

typedef struct
{
  CwFmOperator operators[CW_FM_N_ROLES];
  int16_t history[2]; /* the modulator's last outputs, the older first */
} CwFmChannel;

typedef struct
{
  CwOpll registers;
  CwFmChannel channels[CW_OPLL_N_CHANNELS];
  uint64_t counter; /* of samples */
  uint64_t noise;
} CwFmChip;

typedef struct
{
  guint n_samples;
  guint sounding; /* a bit for each output; the others are silent and not filled in */
  int16_t outputs[CW_FM_N_OUTPUTS][CW_FM_BLOCK];
} CwFmBlock;

void cw_fm_tables_init (CwFmTables *self);

void cw_fm_chip_start (CwFmChip *self, const CwOpll *opll);
void cw_fm_chip_write (CwFmChip *self, uint8_t address, uint8_t value);

/* Makes at least one sample and at most `limit`. */
void cw_fm_chip_render (
    CwFmChip *self, const CwFmTables *tables, guint limit, bool shortcuts, CwFmBlock *block);
