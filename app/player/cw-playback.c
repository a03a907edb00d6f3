/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-playback.h"

#include "app/player/cw-speaker.h"

#define FAST_FORWARD_FACTOR 6

static void
publish_picture (CwPlayback *self)
{
  self->mid_frame = FALSE;
  if (self->frame->revision == self->shown_revision)
    return;

  self->shown_revision = self->frame->revision;
  g_clear_pointer (&self->picture.pixels, g_bytes_unref);
  self->picture =
      (CwPicture){ cw_frame_to_bytes (self->frame), self->frame->width, self->frame->height };
}

static void
record (CwPlayback *self, const int16_t *frames, gsize n_frames)
{
  if (self->recording != NULL && n_frames > 0)
    cw_recording_add (self->recording, frames, n_frames);
}

static const int16_t *
run_machine (CwPlayback *self, double seconds, gsize *n_frames)
{
  cw_key_queue_feed (&self->keys, self->machine);
  self->mid_frame = TRUE;
  if (cw_machine_run_slice (self->machine, CW_MACHINE_CYCLES (seconds)))
    publish_picture (self);

  return cw_sound_output_take (self->output, cw_machine_get_time (self->machine), n_frames);
}

static const int16_t *
play_slice (CwPlayback *self, double seconds, gsize *n_frames)
{
  const int16_t *frames = self->tune != NULL ? cw_tune_player_render (self->tune, seconds, n_frames)
                                             : run_machine (self, seconds, n_frames);

  record (self, frames, *n_frames);
  return frames;
}

static gboolean
machine_is_playing (const CwPlayback *self)
{
  return self->machine != NULL && self->tune == NULL && !self->paused &&
         (self->visible || self->monitored || self->recording != NULL);
}

static void
connect_machine_sound (CwPlayback *self)
{
  if (self->machine != NULL && self->tune == NULL)
    cw_machine_set_sound_output (self->machine, self->output);
}

void
cw_playback_init (CwPlayback *self)
{
  *self = (CwPlayback){
    .output = cw_sound_output_new (CW_SPEAKER_RATE),
    .gain = 1,
  };
}

void
cw_playback_clear (CwPlayback *self)
{
  g_clear_pointer (&self->tune, cw_tune_player_free);
  g_clear_pointer (&self->machine, cw_machine_free);
  g_clear_pointer (&self->output, cw_sound_output_free);
  g_clear_pointer (&self->frame, cw_frame_free);
  g_clear_pointer (&self->picture.pixels, g_bytes_unref);
}

void
cw_playback_swap_machine (CwPlayback *self, CwMachine **machine, CwFrame **frame)
{
  CwMachine *old_machine = self->machine;
  CwFrame *old_frame = self->frame;

  self->machine = *machine;
  self->frame = *frame;
  *machine = old_machine;
  *frame = old_frame;

  cw_key_queue_clear (&self->keys, NULL);
  self->mid_frame = FALSE;
  self->shown_revision = G_MAXUINT64;
  if (self->machine == NULL)
    return;

  publish_picture (self);
  connect_machine_sound (self);
}

void
cw_playback_set_tune (CwPlayback *self, CwTune *tune, CwMixer mixer)
{
  cw_playback_finish_frame (self);
  g_clear_pointer (&self->tune, cw_tune_player_free);
  if (self->machine != NULL)
    cw_machine_set_sound_output (self->machine, NULL);

  if (tune != NULL)
    self->tune = cw_tune_player_new (tune, self->output, mixer);
  connect_machine_sound (self);
}

gboolean
cw_playback_is_playing (const CwPlayback *self)
{
  if (self->tune != NULL)
    return !self->paused && !cw_tune_player_is_finished (self->tune);
  return machine_is_playing (self);
}

void
cw_playback_play (CwPlayback *self, double seconds, GArray *frames)
{
  gsize n_frames;
  const int16_t *heard = play_slice (self, seconds, &n_frames);

  g_array_append_vals (frames, heard, n_frames);

  /* Fast forward sounds like a CD player's: snatches at the true pitch. */
  for (guint i = 1; self->fast_forward && i < FAST_FORWARD_FACTOR; i++)
    play_slice (self, seconds, &n_frames);
}

void
cw_playback_finish_frame (CwPlayback *self)
{
  if (!self->mid_frame)
    return;

  cw_machine_run_frame (self->machine);
  publish_picture (self);
}

void
cw_playback_redraw (CwPlayback *self)
{
  if (self->machine == NULL || machine_is_playing (self))
    return;

  cw_machine_set_sound_output (self->machine, NULL);
  cw_playback_finish_frame (self);
  cw_machine_run_frame (self->machine);
  publish_picture (self);
  connect_machine_sound (self);
}
