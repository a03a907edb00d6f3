/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-speaker.h"

#include "app/player/cw-sdl.h"

#define CHANNELS 2
#define DEVICE_FRAMES 256
#define QUEUE_FRAMES 8192

/* More sound is due when this much is left to play. With one slice on top it stays under 50 ms. */
#define LEAD (38 * G_TIME_SPAN_MILLISECOND)

/* With less than this queued, the speaker's thread is late. It leaves four tries to make up. */
#define LOW_FRAMES (4 * DEVICE_FRAMES)

#define RETRY_INTERVAL (3 * G_TIME_SPAN_SECOND)
#define MAX_CLOCK_LAG (100 * G_TIME_SPAN_MILLISECOND)

struct _CwSpeaker
{
  SDL_AudioDeviceID device;
  gboolean device_worked; /* only a device that was unplugged is looked for again */
  gint64 retry_at;
  gint64 clock_due;
  CwSpeakerFunc running_low;
  gpointer user_data;

  GMutex mutex; /* shared with SDL's thread, for all below */
  int16_t queue[QUEUE_FRAMES][CHANNELS];
  guint64 written;
  guint64 taken;
  gint64 taken_at;
  gboolean flowing; /* the queue has filled since the last rest or underrun */
  CwSpeakerStats stats;
};

static gint64
frames_to_span (guint64 n_frames)
{
  return (gint64) (n_frames * G_TIME_SPAN_SECOND / CW_SPEAKER_RATE);
}

static gboolean
is_low (CwSpeaker *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->flowing && self->written - self->taken < LOW_FRAMES;
}

static void
take_frames (CwSpeaker *self, Uint8 *stream, int size)
{
  gsize frame_size = sizeof self->queue[0];
  gsize wanted = size / frame_size;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->taken_at = g_get_monotonic_time ();
  if (self->flowing && self->written - self->taken < wanted)
    {
      self->stats.underruns++;
      self->flowing = FALSE;
    }

  if (!self->flowing)
    {
      memset (stream, 0, size);
      return;
    }

  for (gsize i = 0; i < wanted; i++)
    memcpy (stream + i * frame_size, self->queue[self->taken++ % QUEUE_FRAMES], frame_size);
  self->stats.played_seconds += (double) wanted / CW_SPEAKER_RATE;
}

static void
feed_device (void *data, Uint8 *stream, int size)
{
  CwSpeaker *self = data;

  if (self->running_low != NULL && is_low (self))
    self->running_low (self->user_data);
  take_frames (self, stream, size);
}

static void
close_device (CwSpeaker *self)
{
  cw_sdl_lock ();
  SDL_CloseAudioDevice (self->device);
  cw_sdl_unlock ();
  self->device = 0;
}

static void
open_device (CwSpeaker *self)
{
  const SDL_AudioSpec spec = {
    .freq = CW_SPEAKER_RATE,
    .format = AUDIO_S16SYS,
    .channels = CHANNELS,
    .samples = DEVICE_FRAMES,
    .callback = feed_device,
    .userdata = self,
  };

  if (!cw_sdl_start (SDL_INIT_AUDIO))
    return;

  cw_sdl_lock ();
  self->device = SDL_OpenAudioDevice (NULL, FALSE, &spec, NULL, 0);
  cw_sdl_unlock ();

  if (self->device != 0)
    {
      self->device_worked = TRUE;
      SDL_SetThreadPriority (SDL_THREAD_PRIORITY_HIGH);
    }
}

static void
watch_device (CwSpeaker *self)
{
  gint64 now = g_get_monotonic_time ();

  if (self->device != 0 && SDL_GetAudioDeviceStatus (self->device) == SDL_AUDIO_STOPPED)
    {
      close_device (self);
      cw_speaker_rest (self);
      self->retry_at = now + RETRY_INTERVAL;
    }
  else if (self->device == 0 && now >= self->retry_at)
    {
      open_device (self);
      self->retry_at = self->device_worked ? now + RETRY_INTERVAL : G_MAXINT64;
    }

  if (self->device != 0 && SDL_GetAudioDeviceStatus (self->device) == SDL_AUDIO_PAUSED)
    SDL_PauseAudioDevice (self->device, FALSE);
}

static void
advance_clock (CwSpeaker *self, gsize n_frames)
{
  gint64 now = g_get_monotonic_time ();

  if (self->clock_due < now - MAX_CLOCK_LAG)
    self->clock_due = now;
  self->clock_due += frames_to_span (n_frames);
}

/* The device takes a buffer at a time. Counting what is left of the last one gives an even pace. */
static gint64
measure_latency (const CwSpeaker *self, gint64 now)
{
  gint64 in_device = MAX (0, self->taken_at + frames_to_span (DEVICE_FRAMES) - now);

  return in_device + frames_to_span (self->written - self->taken);
}

CwSpeaker *
cw_speaker_new (CwSpeakerFunc running_low, gpointer user_data)
{
  CwSpeaker *self = g_new0 (CwSpeaker, 1);

  g_mutex_init (&self->mutex);
  self->running_low = running_low;
  self->user_data = user_data;
  self->stats.audible = TRUE; /* until a device has been tried */
  return self;
}

void
cw_speaker_free (CwSpeaker *self)
{
  if (self->device != 0)
    close_device (self);
  g_mutex_clear (&self->mutex);
  g_free (self);
}

gint64
cw_speaker_get_wait (CwSpeaker *self)
{
  g_autoptr (GMutexLocker) locker = NULL;
  gint64 wait;

  watch_device (self);
  locker = g_mutex_locker_new (&self->mutex);
  self->stats.audible = self->device != 0;
  if (self->device == 0)
    return self->clock_due - g_get_monotonic_time ();

  wait = measure_latency (self, g_get_monotonic_time ()) - LEAD;
  self->flowing |= wait > 0;
  return wait;
}

void
cw_speaker_play (CwSpeaker *self, const int16_t *frames, gsize n_frames, float gain)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  double latency;

  if (self->device == 0)
    {
      advance_clock (self, n_frames);
      return;
    }

  n_frames = MIN (n_frames, QUEUE_FRAMES - (self->written - self->taken));
  for (gsize i = 0; i < n_frames; i++, self->written++)
    for (guint side = 0; side < CHANNELS; side++)
      self->queue[self->written % QUEUE_FRAMES][side] =
          (int16_t) (gain * frames[i * CHANNELS + side]);

  latency = (double) measure_latency (self, g_get_monotonic_time ()) / G_TIME_SPAN_SECOND;
  self->stats.worst_latency = MAX (self->stats.worst_latency, latency);
}

void
cw_speaker_rest (CwSpeaker *self)
{
  if (self->device != 0)
    SDL_PauseAudioDevice (self->device, TRUE);

  g_mutex_lock (&self->mutex);
  self->flowing = FALSE;
  self->taken = self->written;
  g_mutex_unlock (&self->mutex);
}

CwSpeakerStats
cw_speaker_get_stats (CwSpeaker *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->stats;
}
