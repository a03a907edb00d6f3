/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-fm-synth.h"

#include "core/sound/synth/cw-vector-private.h"

#include <string.h>

#define SUM_SHIFT 9
G_STATIC_ASSERT (1 << SUM_SHIFT == CW_FM_OUTPUT_SWING);

/* The chip puts out short pulses. Holding each for a whole sample would dull the treble, which
 * this much sharpening restores to within 0.2 dB up to 16 kHz. */
#define SHARPEN_SHIFT 4

void
cw_fm_synth_init (CwFmSynth *self, CwLine *lines)
{
  memset (self, 0, sizeof *self);
  self->lines = lines;
  cw_fm_tables_init (&self->tables);
}

void
cw_fm_synth_start (CwFmSynth *self, const CwOpll *opll, uint64_t now)
{
  cw_fm_chip_start (&self->chip, opll);
  self->next = now;
}

/* Each drum is put out twice in a sample. */
static int
get_weight (guint output)
{
  return output < CW_OPLL_N_CHANNELS ? 1 : 2;
}

static void
add_outputs (const CwFmSynth *self, const CwFmBlock *block, CwBus bus, int *restrict sums)
{
  for (guint output = 0; output < CW_FM_N_OUTPUTS; output++)
    {
      const int16_t *samples = block->outputs[output];
      int16_t gain = self->lines[output].gains[bus] * get_weight (output);

      if (gain == 0 || !(block->sounding >> output & 1))
        continue;

        /* What lies past the block's end is never drawn. */
#pragma GCC unroll 4
      for (gsize i = 0; i < CW_FM_BLOCK; i++)
        sums[i] += samples[i] * gain;
    }
}

/* The change of level at each sample. */
static void
find_steps (CwFmSynth *self, const CwFmBlock *block, CwBus bus, int *restrict heights)
{
  CwFmBus *state = &self->buses[bus];
  gsize n_samples = block->n_samples;
  int sums[2 + CW_FM_BLOCK] = { state->recent[0], state->recent[1] };
  int levels[1 + CW_FM_BLOCK];

  add_outputs (self, block, bus, sums + 2);

  levels[0] = state->drawn;
  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    {
      int bend = 2 * sums[i + 1] - sums[i] - sums[i + 2];
      int level = (sums[i + 1] + (bend >> SHARPEN_SHIFT)) >> SUM_SHIFT;

      levels[i + 1] = CLAMP (level, INT16_MIN, INT16_MAX);
    }
  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    heights[i] = levels[i + 1] - levels[i];

  *state = (CwFmBus){ { sums[n_samples], sums[n_samples + 1] }, levels[n_samples] };
}

CW_ALSO_FOR_AVX2 static void
draw_block (CwFmSynth *self, const CwFmBlock *block)
{
  int mid[CW_FM_BLOCK];
  int side[CW_FM_BLOCK];

  find_steps (self, block, CW_BUS_MID, mid);
  find_steps (self, block, CW_BUS_SIDE, side);
  cw_step_buffer_add_run (self->lines->buffer, self->next, CW_OPLL_CYCLES_PER_SAMPLE, mid, side,
                          block->n_samples);
}

static bool
has_settled (const CwFmSynth *self)
{
  static const CwFmBus silence[CW_N_BUSES];

  return memcmp (self->buses, silence, sizeof silence) == 0;
}

static void
trace_outputs (CwFmSynth *self, const CwFmBlock *block)
{
  uint64_t end = self->next + block->n_samples * CW_OPLL_CYCLES_PER_SAMPLE;

  for (guint output = 0; output < CW_FM_N_OUTPUTS; output++)
    {
      CwTrace *trace = self->lines[output].trace;
      int scale = get_weight (output) * CW_LEVEL_SWING / CW_FM_OUTPUT_SWING;

      if (block->sounding >> output & 1)
        for (guint i = 0; i < block->n_samples; i++)
          cw_trace_hold (trace, self->next + (i + 1) * CW_OPLL_CYCLES_PER_SAMPLE,
                         block->outputs[output][i] * scale);
      cw_trace_hold (trace, end, 0);
    }
}

void
cw_fm_synth_run (CwFmSynth *self, uint64_t until, bool shortcuts)
{
  while (self->next < until)
    {
      guint n_samples = (until - 1 - self->next) / CW_OPLL_CYCLES_PER_SAMPLE + 1;

      cw_fm_chip_render (&self->chip, &self->tables, n_samples, shortcuts, &self->block);
      if (self->block.sounding != 0 || !has_settled (self))
        draw_block (self, &self->block);
      if (self->lines->trace != NULL)
        trace_outputs (self, &self->block);

      self->next += self->block.n_samples * CW_OPLL_CYCLES_PER_SAMPLE;
    }
}
