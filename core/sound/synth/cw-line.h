/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The wire from one channel to the mix: it scales the channel's level and draws each change. */
#pragma once

#include "core/sound/synth/cw-step-buffer.h"
#include "core/sound/synth/cw-trace.h"

typedef struct
{
  CwStepBuffer *buffer;
  CwTrace *trace;        /* NULL unless monitored */
  int gains[CW_N_BUSES]; /* what a full swing comes to */
  int drawn[CW_N_BUSES];
  int level;
  bool needed; /* heard or watched; otherwise the channel may skip ahead */
} CwLine;

/* Call it with the present level after changing the gains. */
static inline void
cw_line_set (CwLine *self, uint64_t cycle, int level)
{
  if (self->trace != NULL)
    cw_trace_hold (self->trace, cycle, self->level);
  self->level = level;

#pragma GCC unroll 2
  for (CwBus bus = 0; bus < CW_N_BUSES; bus++)
    {
      int scaled = level * self->gains[bus] >> CW_LEVEL_BITS;

      if (scaled != self->drawn[bus])
        cw_step_buffer_add (self->buffer, bus, cycle, scaled - self->drawn[bus]);
      self->drawn[bus] = scaled;
    }
}
