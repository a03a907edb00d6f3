/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-step-buffer.h"

#include "core/sound/cw-sound.h"
#include "core/sound/synth/cw-vector-private.h"

#include <math.h>
#include <string.h>

#define N_PHASES (1 << CW_STEP_PHASE_BITS)
#define CURVE_POINTS (N_PHASES * (CW_STEP_TAPS - 1))
#define UNIT_BITS 14

/* A Kaiser-windowed sinc: flat to 0.36 of the rate, and 65 dB down from half of it. */
#define CUTOFF 0.43
#define KAISER_BETA 6.3

/* Like the coupling capacitor of a real output. */
#define HIGH_PASS_HERTZ 10
#define LEAK_BITS 20

static double
bessel_i0 (double x)
{
  double sum = 1;
  double term = 1;

  for (int k = 1; term > 1e-7; k++)
    {
      term *= x * x / (4 * k * k);
      sum += term;
    }
  return sum;
}

/* `across` runs from -1 to 1 and is never 0. */
static double
impulse (double across)
{
  double angle = G_PI * CUTOFF * (CW_STEP_TAPS - 1) * across;

  return sin (angle) / angle * bessel_i0 (KAISER_BETA * sqrt (1 - across * across));
}

static void
draw_slopes (CwStepBuffer *self)
{
  g_autofree double *curve = g_new0 (double, CURVE_POINTS + 1);

  for (int i = 0; i < CURVE_POINTS; i++)
    curve[i + 1] = curve[i] + impulse ((2.0 * i + 1) / CURVE_POINTS - 1);

  /* Rounding the step rather than its slope makes every row add up to exactly one unit. */
  for (int phase = 0; phase < N_PHASES; phase++)
    {
      long previous = 0;

      for (int tap = 0; tap < CW_STEP_TAPS; tap++)
        {
          int point = MIN ((tap + 1) * N_PHASES - phase, CURVE_POINTS);
          long height = lround (curve[point] / curve[CURVE_POINTS] * (1 << UNIT_BITS));

          self->slopes[CW_STEP_ALIGNMENT + phase * CW_STEP_SPAN + tap] = height - previous;
          previous = height;
        }
    }
}

void
cw_step_buffer_init (CwStepBuffer *self, guint rate)
{
  memset (self, 0, sizeof *self);
  self->frames_per_cycle = ((uint64_t) rate << CW_STEP_FRACTION_BITS) / CW_SOUND_CLOCK + 1;
  self->leak = lround (2 * G_PI * HIGH_PASS_HERTZ / rate * (1 << LEAK_BITS));
  draw_slopes (self);
}

/* The steps that start on one vector are summed in registers. */
CW_ALSO_FOR_AVX2 void
cw_step_buffer_add_run (CwStepBuffer *self,
                        uint64_t cycle,
                        unsigned period,
                        const int *mid,
                        const int *side,
                        gsize n_steps)
{
  gsize frame;
  const CwStepVector *slope = cw_step_buffer_locate (self, cycle, &frame);

  for (gsize step = 0; step < n_steps;)
    {
      gsize start = frame;
      CwStepVector mids[CW_STEP_VECTORS] = { 0 };
      CwStepVector sides[CW_STEP_VECTORS] = { 0 };

      for (; step < n_steps && frame == start; step++)
        {
#pragma GCC unroll 8
          for (int i = 0; i < CW_STEP_VECTORS; i++)
            {
              mids[i] += slope[i] * mid[step];
              sides[i] += slope[i] * side[step];
            }
          cycle += period;
          slope = cw_step_buffer_locate (self, cycle, &frame);
        }

#pragma GCC unroll 8
      for (int i = 0; i < CW_STEP_VECTORS; i++)
        {
          ((CwStepVector *) &self->changes[CW_BUS_MID][start])[i] += mids[i];
          ((CwStepVector *) &self->changes[CW_BUS_SIDE][start])[i] += sides[i];
        }
    }
}

gsize
cw_step_buffer_count (const CwStepBuffer *self, uint64_t cycle)
{
  return (cycle * self->frames_per_cycle - self->frames_read) >> CW_STEP_FRACTION_BITS;
}

static inline int16_t
to_sample (int64_t sum)
{
  int64_t sample = (sum + (1 << (UNIT_BITS - 1))) >> UNIT_BITS;

  return CLAMP (sample, INT16_MIN, INT16_MAX);
}

void
cw_step_buffer_read (CwStepBuffer *self, int16_t *frames, gsize n_frames)
{
  int64_t mid = self->sums[CW_BUS_MID];
  int64_t side = self->sums[CW_BUS_SIDE];

  for (gsize i = 0; i < n_frames; i++)
    {
      mid += self->changes[CW_BUS_MID][i] - (mid * self->leak >> LEAK_BITS);
      side += self->changes[CW_BUS_SIDE][i] - (side * self->leak >> LEAK_BITS);
      frames[2 * i] = to_sample (mid + side);
      frames[2 * i + 1] = to_sample (mid - side);
    }

  self->sums[CW_BUS_MID] = mid;
  self->sums[CW_BUS_SIDE] = side;
  self->frames_read += (uint64_t) n_frames << CW_STEP_FRACTION_BITS;

  for (CwBus bus = 0; bus < CW_N_BUSES; bus++)
    {
      int32_t *changes = self->changes[bus];

      memmove (changes, changes + n_frames, CW_STEP_TAPS * sizeof *changes);
      memset (changes + CW_STEP_TAPS, 0, n_frames * sizeof *changes);
    }
}
