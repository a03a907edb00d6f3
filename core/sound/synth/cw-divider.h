/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A counter that fires every `period` cycles, kept as times so that idling costs nothing. */
#pragma once

#include <stdint.h>

typedef struct
{
  uint64_t next; /* the cycle at which it fires */
  uint32_t period;
} CwDivider;

static inline void
cw_divider_restart (CwDivider *self, uint32_t period, uint64_t now)
{
  self->period = period;
  self->next = now + period;
}

/* Keeps the count so far; if that is already past the new period, it fires at once. */
static inline void
cw_divider_set_period (CwDivider *self, uint32_t period, uint64_t now)
{
  uint64_t next = self->next - self->period + period;

  self->period = period;
  self->next = next > now ? next : now;
}

/* Returns how often it fires before cycle `until`. */
static inline uint32_t
cw_divider_skip (CwDivider *self, uint64_t until)
{
  uint32_t count;

  if (self->next >= until)
    return 0;

  count = (uint32_t) (until - 1 - self->next) / self->period + 1;
  self->next += (uint64_t) count * self->period;
  return count;
}
