/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Band-limited synthesis. Every chip's output is a staircase, so each change of level is drawn
 * as a low-passed step, straight at the output rate: the cost follows the number of changes.
 * Sums are whole numbers, so the order in which steps are added makes no difference. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Steps may lie this many frames beyond the last one read. */
#define CW_STEP_BUFFER_FRAMES 2048

/* A step is drawn over CW_STEP_TAPS frames, padded with zeros so as to start on a whole vector:
 * a processor stalls on loading what straddles two recent stores. */
#define CW_STEP_TAPS 29
#define CW_STEP_ALIGNMENT 8
#define CW_STEP_SPAN 40
#define CW_STEP_VECTORS (CW_STEP_SPAN / CW_STEP_ALIGNMENT)

typedef int32_t CwStepVector
    __attribute__ ((vector_size (CW_STEP_ALIGNMENT * sizeof (int32_t)), aligned (4), may_alias));

#define CW_STEP_PHASE_BITS 10
#define CW_STEP_FRACTION_BITS 32

/* Left is mid plus side, and right mid minus side, so that a centred channel is drawn once. */
typedef enum
{
  CW_BUS_MID,
  CW_BUS_SIDE,
  CW_N_BUSES,
} CwBus;

typedef struct
{
  int32_t changes[CW_N_BUSES][CW_STEP_BUFFER_FRAMES + CW_STEP_SPAN];
  /* After some zeros, a row with the slope of a unit step for each position between two frames. */
  int32_t slopes[CW_STEP_ALIGNMENT + (CW_STEP_SPAN << CW_STEP_PHASE_BITS)];
  int64_t sums[CW_N_BUSES];
  uint64_t frames_per_cycle; /* fixed point, like the next, which wraps harmlessly */
  uint64_t frames_read;
  int64_t leak;
} CwStepBuffer;

void cw_step_buffer_init (CwStepBuffer *self, guint rate);

/* The slope of a step at `cycle`, to be added from `frame` on. */
static inline const CwStepVector *
cw_step_buffer_locate (const CwStepBuffer *self, uint64_t cycle, gsize *frame)
{
  uint64_t position = cycle * self->frames_per_cycle - self->frames_read;
  gsize phase = (uint32_t) position >> (CW_STEP_FRACTION_BITS - CW_STEP_PHASE_BITS);
  gsize padding = (position >> CW_STEP_FRACTION_BITS) % CW_STEP_ALIGNMENT;

  *frame = (position >> CW_STEP_FRACTION_BITS) - padding;
  return (const CwStepVector *) &self->slopes[CW_STEP_ALIGNMENT + phase * CW_STEP_SPAN - padding];
}

static inline void
cw_step_buffer_add (CwStepBuffer *self, CwBus bus, uint64_t cycle, int16_t height)
{
  gsize frame;
  const CwStepVector *slope = cw_step_buffer_locate (self, cycle, &frame);
  CwStepVector *changes = (CwStepVector *) &self->changes[bus][frame];

#pragma GCC unroll 8
  for (int i = 0; i < CW_STEP_VECTORS; i++)
    changes[i] += slope[i] * height;
}

/* Steps on both buses, `period` cycles apart. Each may span the whole range of a sample. */
void cw_step_buffer_add_run (CwStepBuffer *self,
                             uint64_t cycle,
                             unsigned period,
                             const int *mid,
                             const int *side,
                             gsize n_steps);

/* How many frames no step at or after `cycle` can change. */
gsize cw_step_buffer_count (const CwStepBuffer *self, uint64_t cycle);

/* Removes frames, as pairs of left and right without their direct current. */
void cw_step_buffer_read (CwStepBuffer *self, int16_t *frames, gsize n_frames);
