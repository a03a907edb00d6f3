/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/tune/cw-tune-private.h"

CwTune *
cw_tune_new_empty (void)
{
  CwTune *self = g_atomic_rc_box_new0 (CwTune);

  self->writes = g_array_new (FALSE, FALSE, sizeof (CwTuneWrite));
  return self;
}

void
cw_tune_add_write (CwTune *self, uint32_t tick, CwTuneTarget target, uint8_t address, uint8_t value)
{
  CwTuneWrite write = { tick, target, address, value };

  g_array_append_val (self->writes, write);
  self->targets |= 1u << target;
}

CwTune *
cw_tune_ref (CwTune *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_tune (gpointer data)
{
  CwTune *self = data;

  g_array_unref (self->writes);
  g_free (self->title);
  g_free (self->game);
  g_free (self->author);
  g_free (self->note);
}

void
cw_tune_unref (CwTune *self)
{
  g_atomic_rc_box_release_full (self, clear_tune);
}

const char *
cw_tune_get_title (const CwTune *self)
{
  return self->title;
}

const char *
cw_tune_get_game (const CwTune *self)
{
  return self->game != NULL ? self->game : "";
}

const char *
cw_tune_get_author (const CwTune *self)
{
  return self->author != NULL ? self->author : "";
}

const char *
cw_tune_get_note (const CwTune *self)
{
  return self->note;
}

double
cw_tune_get_length (const CwTune *self)
{
  return (double) self->length / CW_TUNE_TICKS_PER_SECOND;
}

double
cw_tune_get_loop_length (const CwTune *self)
{
  return self->has_loop ? (double) (self->length - self->loop_tick) / CW_TUNE_TICKS_PER_SECOND : 0;
}

gboolean
cw_tune_has_target (const CwTune *self, CwTuneTarget target)
{
  return self->targets >> target & 1;
}

gboolean
cw_tune_uses_chip (const CwTune *self, CwChip chip)
{
  switch (chip)
    {
    case CW_CHIP_MSX_PSG:
      return cw_tune_has_target (self, CW_TUNE_PSG);
    case CW_CHIP_CART_PSG:
      return cw_tune_has_target (self, CW_TUNE_PSG) ||
             cw_tune_has_target (self, CW_TUNE_SECOND_PSG);
    case CW_CHIP_MSX_CLICK:
    case CW_CHIP_CART_CLICK:
      return cw_tune_has_target (self, CW_TUNE_CLICK);
    case CW_CHIP_SCC:
      return cw_tune_has_target (self, CW_TUNE_SCC) || cw_tune_has_target (self, CW_TUNE_SCC_PLUS);
    case CW_CHIP_FM:
      return cw_tune_has_target (self, CW_TUNE_OPLL);
    default:
      return FALSE;
    }
}
