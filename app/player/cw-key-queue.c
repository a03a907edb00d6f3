/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-key-queue.h"

/* Three frames at 50 Hz. */
#define STEADY_CYCLES CW_MACHINE_CYCLES (0.061)

void
cw_key_queue_push (CwKeyQueue *self, CwKey key, gboolean pressed)
{
  guint last;

  g_return_if_fail (key >= 0 && key < CW_N_KEYS);

  /* Every key's release has room kept for it, since a lost one would leave the key stuck. */
  if (pressed == self->down[key] || (pressed && self->count >= CW_KEY_QUEUE_LENGTH - CW_N_KEYS))
    return;

  self->down[key] = pressed;
  last = (self->first + self->count++) % CW_KEY_QUEUE_LENGTH;
  self->events[last].key = key;
  self->events[last].pressed = pressed;
}

void
cw_key_queue_feed (CwKeyQueue *self, CwMachine *machine)
{
  uint64_t now = cw_machine_get_time (machine);

  for (; self->count > 0; self->count--, self->first = (self->first + 1) % CW_KEY_QUEUE_LENGTH)
    {
      CwKey key = self->events[self->first].key;

      if (now < self->steady_until[key])
        return;

      cw_machine_set_key (machine, key, self->events[self->first].pressed);
      self->steady_until[key] = now + STEADY_CYCLES;
    }
}

void
cw_key_queue_clear (CwKeyQueue *self, CwMachine *machine)
{
  *self = (CwKeyQueue){ 0 };
  if (machine != NULL)
    cw_machine_release_keys (machine);
}
