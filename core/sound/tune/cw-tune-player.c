/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/tune/cw-tune-player.h"

#include "core/sound/tune/cw-tune-private.h"

#include <math.h>

struct _CwTunePlayer
{
  CwTune *tune;
  CwSoundOutput *output;
  CwSound sound;
  uint64_t clock;    /* ticks played, which no loop or seek sets back */
  uint32_t position; /* in the tune */
  guint next_write;
  gboolean looping;
};

static uint64_t
get_cycle (const CwTunePlayer *self)
{
  return (self->clock * CW_SOUND_CLOCK + CW_TUNE_TICKS_PER_SECOND - 1) / CW_TUNE_TICKS_PER_SECOND;
}

static void
write_psg (CwTunePlayer *self, CwSoundSide side, const CwTuneWrite *write, uint64_t now)
{
  cw_sound_psg_select (&self->sound, side, write->address);
  cw_sound_psg_write (&self->sound, side, write->value, now);
}

/* A Carnivore2's PSG listens in on the MSX's ports, unless it is moved to be a second one. */
static gboolean
cart_doubles_psg (const CwTunePlayer *self)
{
  return self->sound.mixer.kind == CW_MIXER_CARNIVORE2 &&
         !cw_tune_has_target (self->tune, CW_TUNE_SECOND_PSG);
}

static void
perform (CwTunePlayer *self, const CwTuneWrite *write)
{
  CwSound *sound = &self->sound;
  uint64_t now = get_cycle (self);

  switch ((CwTuneTarget) write->target)
    {
    case CW_TUNE_PSG:
      write_psg (self, CW_SOUND_MSX, write, now);
      if (cart_doubles_psg (self))
        write_psg (self, CW_SOUND_CART, write, now);
      break;
    case CW_TUNE_SECOND_PSG:
      write_psg (self, CW_SOUND_CART, write, now);
      break;
    case CW_TUNE_SCC:
      cw_sound_scc_write (sound, CW_SCC_LAYOUT_SCC, write->address, write->value, now);
      break;
    case CW_TUNE_SCC_PLUS:
      cw_sound_scc_write (sound, CW_SCC_LAYOUT_PLUS, write->address, write->value, now);
      break;
    case CW_TUNE_OPLL:
      cw_sound_opll_select (sound, write->address);
      cw_sound_opll_write (sound, write->value, now);
      break;
    case CW_TUNE_CLICK:
      cw_sound_set_click (sound, CW_SOUND_MSX, write->value, now);
      cw_sound_set_click (sound, CW_SOUND_CART, write->value, now);
      break;
    }
}

static void
move_to (CwTunePlayer *self, uint32_t tick)
{
  /* While seeking there is no output, and no time passes. */
  if (self->sound.output != NULL)
    self->clock += tick - self->position;
  self->position = tick;
}

/* Writes at `tick` itself are left for next time, except at the very end. */
static void
play_until (CwTunePlayer *self, uint32_t tick)
{
  GArray *writes = self->tune->writes;

  for (; self->next_write < writes->len; self->next_write++)
    {
      const CwTuneWrite *write = &g_array_index (writes, CwTuneWrite, self->next_write);

      if (write->tick >= tick && tick < self->tune->length)
        break;
      move_to (self, write->tick);
      perform (self, write);
    }

  move_to (self, tick);
}

static void
seek_to (CwTunePlayer *self, uint32_t tick)
{
  CwMixer mixer = self->sound.mixer;

  cw_sound_init (&self->sound);
  cw_sound_set_mixer (&self->sound, mixer, get_cycle (self));
  self->position = 0;
  self->next_write = 0;
  play_until (self, tick);
  cw_sound_attach (&self->sound, self->output, get_cycle (self));
}

CwTunePlayer *
cw_tune_player_new (CwTune *tune, CwSoundOutput *output, CwMixer mixer)
{
  CwTunePlayer *self = g_new0 (CwTunePlayer, 1);

  self->tune = cw_tune_ref (tune);
  self->output = output;
  self->sound.mixer = mixer;
  seek_to (self, 0);
  return self;
}

void
cw_tune_player_free (CwTunePlayer *self)
{
  if (self == NULL)
    return;

  cw_tune_unref (self->tune);
  g_free (self);
}

void
cw_tune_player_set_mixer (CwTunePlayer *self, CwMixer mixer)
{
  gboolean rewires = mixer.kind != self->sound.mixer.kind;

  cw_sound_set_mixer (&self->sound, mixer, get_cycle (self));
  if (rewires)
    seek_to (self, self->position);
}

void
cw_tune_player_set_looping (CwTunePlayer *self, gboolean looping)
{
  self->looping = looping;
}

const int16_t *
cw_tune_player_render (CwTunePlayer *self, double seconds, gsize *n_frames)
{
  const CwTune *tune = self->tune;
  uint64_t end = self->clock + llround (MAX (seconds, 0) * CW_TUNE_TICKS_PER_SECOND);

  while (self->clock < end && !cw_tune_player_is_finished (self))
    {
      if (self->position == tune->length)
        {
          self->position = tune->loop_tick;
          self->next_write = tune->loop_write;
        }
      play_until (self, MIN (self->position + (end - self->clock), tune->length));
    }

  return cw_sound_output_take (self->output, get_cycle (self), n_frames);
}

double
cw_tune_player_get_position (const CwTunePlayer *self)
{
  return (double) self->position / CW_TUNE_TICKS_PER_SECOND;
}

void
cw_tune_player_seek (CwTunePlayer *self, double seconds)
{
  double tick = seconds * CW_TUNE_TICKS_PER_SECOND;

  seek_to (self, tick > 0 ? llround (MIN (tick, self->tune->length)) : 0);
}

gboolean
cw_tune_player_is_finished (const CwTunePlayer *self)
{
  return !self->looping && self->position == self->tune->length;
}
