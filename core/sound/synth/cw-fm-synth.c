/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-fm-synth.h"

#include <string.h>

#define SUM_SHIFT 9
G_STATIC_ASSERT (1 << SUM_SHIFT == CW_FM_OUTPUT_SWING);

/* The chip puts out short pulses. Holding each for a whole sample would dull the treble, which
 * this much sharpening restores to within 0.2 dB up to 16 kHz. */
#define SHARPEN_SHIFT 4

#define LANES 8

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

/* Returns false, with `sums` all zero, if nothing reaches the bus. */
static bool
add_outputs (const CwFmSynth *self, const CwFmBlock *block, CwBus bus, int *restrict sums)
{
  bool any = false;

  for (guint output = 0; output < CW_FM_N_OUTPUTS; output++)
    {
      const int16_t *samples = block->outputs[output];
      int16_t gain = self->lines[output].gains[bus] * get_weight (output);

      if (gain == 0 || !(block->sounding >> output & 1))
        continue;

      /* Whole vectors: what lies past the block's end is never drawn. */
      for (gsize i = 0; i < block->n_samples; i += LANES)
        for (gsize lane = 0; lane < LANES; lane++)
          sums[i + lane] += samples[i + lane] * gain;
      any = true;
    }
  return any;
}

static void
draw_bus (CwFmSynth *self, const CwFmBlock *block, CwBus bus)
{
  CwStepBuffer *buffer = self->lines->buffer;
  CwFmBus state = self->buses[bus];
  int sums[CW_FM_BLOCK] = { 0 };

  if (!add_outputs (self, block, bus, sums) &&
      (state.recent[0] | state.recent[1] | state.drawn) == 0)
    return;

  for (guint i = 0; i < block->n_samples; i++)
    {
      int bend = 2 * state.recent[1] - state.recent[0] - sums[i];
      int level = (state.recent[1] + (bend >> SHARPEN_SHIFT)) >> SUM_SHIFT;
      int height = CLAMP (level - state.drawn, INT16_MIN, INT16_MAX);

      cw_step_buffer_add (buffer, bus, self->next + i * CW_OPLL_CYCLES_PER_SAMPLE, height);
      state = (CwFmBus){ { state.recent[1], sums[i] }, state.drawn + height };
    }

  self->buses[bus] = state;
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
      for (CwBus bus = 0; bus < CW_N_BUSES; bus++)
        draw_bus (self, &self->block, bus);
      if (self->lines->trace != NULL)
        trace_outputs (self, &self->block);

      self->next += self->block.n_samples * CW_OPLL_CYCLES_PER_SAMPLE;
    }
}
