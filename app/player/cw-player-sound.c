/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is heard: volume, mixer, meters, tunes and recording. */
#include "app/player/cw-player-private.h"

static void
set_tune (CwPlayer *self, CwTune *tune)
{
  G_GNUC_UNUSED g_autoptr (CwTune) previous = self->tune;
  CwLockedPlayback *playback = cw_engine_lock (self->engine);

  cw_playback_set_tune (playback, tune, self->mixer);
  if (tune != NULL)
    cw_tune_player_set_looping (playback->tune, self->looping);
  cw_engine_unlock (playback);

  self->tune = tune != NULL ? cw_tune_ref (tune) : NULL;
  g_object_notify (G_OBJECT (self), "tune");
}

static CwRecording *
swap_recording (CwPlayer *self, CwRecording *recording)
{
  CwLockedPlayback *playback = cw_engine_lock (self->engine);
  CwRecording *previous = playback->recording;

  playback->recording = recording;
  cw_engine_unlock (playback);

  cw_player_update_flag (self, &self->recording, recording != NULL, "recording");
  return previous;
}

void
cw_player_poll_sound (CwPlayer *self)
{
  g_autoptr (GError) error = NULL;
  CwLockedPlayback *playback = cw_engine_lock (self->engine);
  gboolean tune_ended = playback->tune != NULL && cw_tune_player_is_finished (playback->tune);
  gboolean recording_broke =
      playback->recording != NULL && cw_recording_is_broken (playback->recording);

  cw_engine_unlock (playback);

  if (tune_ended)
    cw_player_stop_tune (self);
  if (recording_broke && !cw_player_stop_recording (self, &error))
    cw_player_report (self, error);

  cw_player_update_flag (self, &self->has_sound, cw_engine_get_speaker_stats (self->engine).audible,
                         "has-sound");
}

gboolean
cw_player_get_has_sound (CwPlayer *self)
{
  return self->has_sound;
}

void
cw_player_set_volume (CwPlayer *self, double volume)
{
  CwLockedPlayback *playback;

  volume = CLAMP (volume, 0, 1);
  if (volume == self->volume)
    return;

  /* Squared, a slider's travel is close to what the ear expects. */
  playback = cw_engine_lock (self->engine);
  playback->gain = (float) (volume * volume);
  cw_engine_unlock (playback);

  self->volume = volume;
  g_object_notify (G_OBJECT (self), "volume");
}

void
cw_player_set_mixer (CwPlayer *self, CwMixer mixer)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  self->mixer = mixer;
  if (playback->tune != NULL)
    cw_tune_player_set_mixer (playback->tune, mixer);
  if (playback->machine != NULL)
    cw_sound_set_mixer (cw_machine_get_sound (playback->machine), mixer,
                        cw_machine_get_time (playback->machine));
}

void
cw_player_set_silenced (CwPlayer *self, CwChannelSet channels)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  cw_sound_output_set_silenced (playback->output, channels);
}

void
cw_player_set_monitored (CwPlayer *self, gboolean monitored)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  playback->monitored = monitored;
  cw_sound_output_set_monitored (playback->output, monitored);
}

void
cw_player_get_monitor (CwPlayer *self, CwSoundMonitor *monitor)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  if (cw_playback_is_playing (playback))
    cw_sound_output_get_monitor (playback->output, monitor);
  else
    *monitor = (CwSoundMonitor){ 0 };
}

void
cw_player_play_tune (CwPlayer *self, CwTune *tune)
{
  g_return_if_fail (tune != NULL);

  set_tune (self, tune);
  cw_player_set_paused (self, FALSE);
}

void
cw_player_stop_tune (CwPlayer *self)
{
  if (self->tune != NULL)
    set_tune (self, NULL);
}

CwTune *
cw_player_get_tune (CwPlayer *self)
{
  return self->tune;
}

void
cw_player_set_looping (CwPlayer *self, gboolean looping)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  self->looping = looping;
  if (playback->tune != NULL)
    cw_tune_player_set_looping (playback->tune, looping);
}

double
cw_player_get_tune_position (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  return playback->tune != NULL ? cw_tune_player_get_position (playback->tune) : 0;
}

void
cw_player_seek_tune (CwPlayer *self, double seconds)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  if (playback->tune != NULL)
    cw_tune_player_seek (playback->tune, seconds);
}

gboolean
cw_player_start_recording (CwPlayer *self, const char *path, GError **error)
{
  CwRecording *recording;

  if (!cw_player_stop_recording (self, error))
    return FALSE;

  recording = cw_recording_new (path, CW_SPEAKER_RATE, error);
  swap_recording (self, recording);
  return recording != NULL;
}

gboolean
cw_player_stop_recording (CwPlayer *self, GError **error)
{
  return !self->recording || cw_recording_finish (swap_recording (self, NULL), error);
}

gboolean
cw_player_get_recording (CwPlayer *self)
{
  return self->recording;
}

double
cw_player_get_recorded_seconds (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  return playback->recording != NULL ? cw_recording_get_seconds (playback->recording) : 0;
}
