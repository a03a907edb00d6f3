/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-trace.h"

#include <string.h>

void
cw_trace_start (CwTrace *self, uint64_t cycle)
{
  memset (self->points, 0, sizeof self->points);
  self->n_points = cycle / CW_TRACE_CYCLES_PER_POINT;
}

/* Point 0 is the oldest. */
static int
get_point (const CwTrace *self, int index)
{
  return self->points[(self->n_points + index) % CW_TRACE_POINTS];
}

static int
find_middle (const CwTrace *self)
{
  int low = INT16_MAX;
  int high = INT16_MIN;

  for (int i = CW_TRACE_POINTS / 2; i < CW_TRACE_POINTS; i++)
    {
      low = MIN (low, get_point (self, i));
      high = MAX (high, get_point (self, i));
    }
  return (low + high) / 2;
}

/* Starting at the latest rise through the middle holds a steady tone still. */
static int
find_trigger (const CwTrace *self, int middle)
{
  const int latest = CW_TRACE_POINTS - CW_SCOPE_POINTS;

  for (int i = latest; i > 0; i--)
    if (get_point (self, i - 1) <= middle && get_point (self, i) > middle)
      return i;
  return latest;
}

void
cw_trace_draw_scope (const CwTrace *self, int8_t scope[CW_SCOPE_POINTS])
{
  int middle = find_middle (self);
  int start = find_trigger (self, middle);

  for (int i = 0; i < CW_SCOPE_POINTS; i++)
    {
      int height = (get_point (self, start + i) - middle) * 2 * INT8_MAX / CW_LEVEL_SWING;

      scope[i] = CLAMP (height, -INT8_MAX, INT8_MAX);
    }
}

float
cw_trace_measure_peak (const CwTrace *traces, const float *gains, guint n_traces)
{
  float sums[CW_TRACE_POINTS] = { 0 };
  float low = G_MAXFLOAT;
  float high = -G_MAXFLOAT;

  for (guint trace = 0; trace < n_traces; trace++)
    for (int i = 0; i < CW_TRACE_POINTS; i++)
      sums[i] += traces[trace].points[i] * gains[trace];

  for (int i = 0; i < CW_TRACE_POINTS; i++)
    {
      low = MIN (low, sums[i]);
      high = MAX (high, sums[i]);
    }
  return (high - low) / 2 / CW_LEVEL_SWING;
}
