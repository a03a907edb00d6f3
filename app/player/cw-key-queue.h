/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Spreads key presses out in emulated time. A BIOS looks at the keyboard only every third frame,
 * so it would miss a quick tap. */
#pragma once

#include "core/machine/cw-machine.h"

#define CW_KEY_QUEUE_LENGTH (32 + CW_N_KEYS)

/* All zero is an empty queue. */
typedef struct
{
  struct
  {
    CwKey key;
    gboolean pressed;
  } events[CW_KEY_QUEUE_LENGTH];
  guint first;
  guint count;
  gboolean down[CW_N_KEYS]; /* once all events are through */
  uint64_t steady_until[CW_N_KEYS];
} CwKeyQueue;

void cw_key_queue_push (CwKeyQueue *self, CwKey key, gboolean pressed);

/* Hands over the events whose time has come. */
void cw_key_queue_feed (CwKeyQueue *self, CwMachine *machine);

/* Forgets what waits, and lets go of every key. `machine` may be NULL. */
void cw_key_queue_clear (CwKeyQueue *self, CwMachine *machine);
