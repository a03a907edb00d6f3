/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A CwRecorder behind a thread of its own, so that a slow disk never holds up the sound. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct _CwRecording CwRecording;

CwRecording *cw_recording_new (const char *path, guint rate, GError **error);

/* Returns at once. */
void cw_recording_add (CwRecording *self, const int16_t *frames, gsize n_frames);

double cw_recording_get_seconds (const CwRecording *self);

/* Whether writing has failed; cw_recording_finish() tells why. */
gboolean cw_recording_is_broken (CwRecording *self);

/* Completes the file, with all that could be written, and frees `self`. */
gboolean cw_recording_finish (CwRecording *self, GError **error);
