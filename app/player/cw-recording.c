/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-recording.h"

#include "core/sound/cw-recorder.h"

#define FRAME_SIZE (2 * sizeof (int16_t))

struct _CwRecording
{
  GThreadPool *writer;
  guint64 n_frames;
  guint rate;
  int broken; /* atomic */

  /* The writer's, until it has ended. */
  CwRecorder *recorder;
  GError *error;
};

static void
write_block (gpointer data, gpointer user_data)
{
  CwRecording *self = user_data;
  g_autoptr (GBytes) block = data;
  gsize size;
  const int16_t *frames = g_bytes_get_data (block, &size);

  if (self->error == NULL &&
      !cw_recorder_write (self->recorder, frames, size / FRAME_SIZE, &self->error))
    g_atomic_int_set (&self->broken, TRUE);
}

CwRecording *
cw_recording_new (const char *path, guint rate, GError **error)
{
  CwRecordingFormat format;
  CwRecorder *recorder;
  CwRecording *self;

  if (!cw_recording_format_from_path (path, &format, error))
    return NULL;

  recorder = cw_recorder_new (path, format, rate, error);
  if (recorder == NULL)
    return NULL;

  self = g_new0 (CwRecording, 1);
  self->recorder = recorder;
  self->rate = rate;
  self->writer = g_thread_pool_new (write_block, self, 1, TRUE, NULL);
  return self;
}

void
cw_recording_add (CwRecording *self, const int16_t *frames, gsize n_frames)
{
  self->n_frames += n_frames;
  g_thread_pool_push (self->writer, g_bytes_new (frames, n_frames * FRAME_SIZE), NULL);
}

double
cw_recording_get_seconds (const CwRecording *self)
{
  return (double) self->n_frames / self->rate;
}

gboolean
cw_recording_is_broken (CwRecording *self)
{
  return g_atomic_int_get (&self->broken);
}

gboolean
cw_recording_finish (CwRecording *self, GError **error)
{
  gboolean whole;

  g_thread_pool_free (self->writer, FALSE, TRUE);
  cw_recorder_finish (self->recorder, self->error == NULL ? &self->error : NULL);

  whole = self->error == NULL;
  if (!whole)
    g_propagate_error (error, self->error);

  cw_recorder_free (self->recorder);
  g_free (self);
  return whole;
}
