/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The recent past of one channel, sampled coarsely for scopes and meters. */
#pragma once

#include "core/sound/cw-sound-output.h"

#define CW_TRACE_CYCLES_PER_POINT 288
#define CW_TRACE_POINTS 512

/* A channel's level spans this much from peak to peak at its loudest. Drums span twice that. */
#define CW_LEVEL_BITS 12
#define CW_LEVEL_SWING (1 << CW_LEVEL_BITS)

typedef struct
{
  uint64_t n_points;
  int16_t points[CW_TRACE_POINTS]; /* a ring */
} CwTrace;

/* Empties the trace, which goes on from `cycle`. */
void cw_trace_start (CwTrace *self, uint64_t cycle);

/* The channel has been at `level` from the trace's end up to `cycle`. */
static inline void
cw_trace_hold (CwTrace *self, uint64_t cycle, int level)
{
  while (self->n_points * CW_TRACE_CYCLES_PER_POINT < cycle)
    self->points[self->n_points++ % CW_TRACE_POINTS] = level;
}

void cw_trace_draw_scope (const CwTrace *self, int8_t scope[CW_SCOPE_POINTS]);

/* Half the swing of the sum of `n_traces` traces that end together, each times its gain. */
float cw_trace_measure_peak (const CwTrace *traces, const float *gains, guint n_traces);
