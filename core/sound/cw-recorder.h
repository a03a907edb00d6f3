/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Streams 16-bit stereo to a WAV, FLAC or Ogg Vorbis file, in constant memory. The file gets its
 * name only when finished, so a failure leaves any older file of that name as it was. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct _CwRecorder CwRecorder;

typedef enum
{
  CW_RECORDING_WAV,
  CW_RECORDING_FLAC,
  CW_RECORDING_OGG,
} CwRecordingFormat;

/* By the ending of `path`, in any letter case. Fails on any but .wav, .flac, .ogg and .oga. */
gboolean
cw_recording_format_from_path (const char *path, CwRecordingFormat *format, GError **error);

CwRecorder *
cw_recorder_new (const char *path, CwRecordingFormat format, guint rate, GError **error);

/* `frames` are pairs of left and right. After a failure, cw_recorder_finish() may still be
 * tried, to keep what came before. */
gboolean
cw_recorder_write (CwRecorder *self, const int16_t *frames, gsize n_frames, GError **error);

/* After this the recorder can only be freed. */
gboolean cw_recorder_finish (CwRecorder *self, GError **error);

/* Instead of finishing: returns the hidden name of the complete file, for the caller to rename
 * before the recorder is freed. */
const char *cw_recorder_close (CwRecorder *self, GError **error);

/* Throws an unfinished recording away. */
void cw_recorder_free (CwRecorder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwRecorder, cw_recorder_free)
