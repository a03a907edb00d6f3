/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-engine.h"

#include "app/player/cw-sdl.h"
#include "core/base/cw-system.h"

#define UPDATE_INTERVAL (250 * G_TIME_SPAN_MILLISECOND)

/* Sleeping for less would cost a second waking for next to nothing. */
#define MIN_WAIT G_TIME_SPAN_MILLISECOND

struct _CwEngine
{
  CwPlayback playback; /* first, so that a playback leads back to its engine */
  GMutex mutex;
  GCond wake;
  gboolean resting;
  gboolean quitting;
  gint64 cpu_clock; /* the thread's, once it runs */
  GArray *slice;    /* pairs of left and right */

  GThread *thread;
  GSource *update_source;
  CwSpeaker *speaker;
};

static gboolean
dispatch_update (GSource *source, GSourceFunc callback, gpointer user_data)
{
  g_source_set_ready_time (source, -1);
  return callback (user_data);
}

static void
post_update (CwEngine *self)
{
  g_source_set_ready_time (self->update_source, 0);
}

/* Others read the clock, so that it also counts what the thread spends when it should sleep. */
static void
publish_cpu_clock (CwEngine *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->cpu_clock = cw_system_get_thread_clock ();
}

/* Sleeps for as long as nothing plays. FALSE when it is time to quit. */
static gboolean
wait_for_work (CwEngine *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (!self->quitting && !cw_playback_is_playing (&self->playback))
    {
      cw_playback_finish_frame (&self->playback);
      cw_speaker_rest (self->speaker);
      post_update (self);
    }

  self->resting = TRUE;
  while (!self->quitting && !cw_playback_is_playing (&self->playback))
    g_cond_wait (&self->wake, &self->mutex);
  self->resting = FALSE;

  return !self->quitting;
}

/* The lock is held until the slice is queued, so that those of two threads stay in order. */
static void
play_slice (CwEngine *self)
{
  if (!cw_playback_is_playing (&self->playback))
    return;

  g_array_set_size (self->slice, 0);
  cw_playback_play (&self->playback, CW_SPEAKER_SLICE_SECONDS, self->slice);
  cw_speaker_play (self->speaker, (const int16_t *) self->slice->data, self->slice->len,
                   self->playback.gain);
}

/* A busy or virtual computer can keep the emulator thread from its core for longer than the queue
 * lasts. The device's thread is evidently running, so it stands in. */
static void
on_buffer_low (gpointer data)
{
  CwEngine *self = data;

  if (!g_mutex_trylock (&self->mutex))
    return;

  play_slice (self);
  g_mutex_unlock (&self->mutex);
}

static void
play_and_report (CwEngine *self, gint64 *update_due)
{
  gint64 now = g_get_monotonic_time ();
  gboolean is_due = now >= *update_due;
  gboolean has_picture;

  g_mutex_lock (&self->mutex);
  play_slice (self);
  has_picture = self->playback.picture.pixels != NULL;
  if (is_due)
    *update_due = now + UPDATE_INTERVAL;
  g_mutex_unlock (&self->mutex);

  if (has_picture || is_due)
    post_update (self);
}

static gpointer
run (gpointer data)
{
  CwEngine *self = data;
  gint64 update_due = 0;

  publish_cpu_clock (self);
  while (wait_for_work (self))
    {
      gint64 wait = cw_speaker_get_wait (self->speaker);

      if (wait >= MIN_WAIT)
        g_usleep (wait);
      else
        play_and_report (self, &update_due);
    }

  cw_sdl_leave_thread ();
  return NULL;
}

CwEngine *
cw_engine_new (GSourceFunc on_update, gpointer user_data)
{
  static GSourceFuncs update_funcs = { .dispatch = dispatch_update };
  CwEngine *self = g_new0 (CwEngine, 1);

  cw_playback_init (&self->playback);
  g_mutex_init (&self->mutex);
  g_cond_init (&self->wake);
  self->slice = g_array_new (FALSE, FALSE, 2 * sizeof (int16_t));
  self->speaker = cw_speaker_new (on_buffer_low, self);

  self->update_source = g_source_new (&update_funcs, sizeof (GSource));
  g_source_set_callback (self->update_source, on_update, user_data, NULL);
  g_source_attach (self->update_source, g_main_context_get_thread_default ());

  self->thread = g_thread_new ("emulator", run, self);
  return self;
}

void
cw_engine_free (CwEngine *self)
{
  g_mutex_lock (&self->mutex);
  self->quitting = TRUE;
  g_cond_signal (&self->wake);
  g_mutex_unlock (&self->mutex);
  g_thread_join (self->thread);

  g_source_destroy (self->update_source);
  g_source_unref (self->update_source);
  cw_speaker_free (self->speaker);
  g_array_unref (self->slice);
  cw_playback_clear (&self->playback);
  g_cond_clear (&self->wake);
  g_mutex_clear (&self->mutex);
  g_free (self);
}

CwLockedPlayback *
cw_engine_lock (CwEngine *self)
{
  g_mutex_lock (&self->mutex);
  return &self->playback;
}

void
cw_engine_unlock (CwLockedPlayback *playback)
{
  CwEngine *self = (CwEngine *) playback;

  if (self->resting && cw_playback_is_playing (playback))
    g_cond_signal (&self->wake);
  if (playback->picture.pixels != NULL)
    post_update (self);
  g_mutex_unlock (&self->mutex);
}

CwSpeakerStats
cw_engine_get_speaker_stats (CwEngine *self)
{
  return cw_speaker_get_stats (self->speaker);
}

double
cw_engine_get_cpu_seconds (CwEngine *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return cw_system_read_thread_clock (self->cpu_clock);
}
