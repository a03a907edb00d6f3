/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sound device, which also sets the pace. Without a device, or once it is unplugged, the wall
 * clock takes over and the device is tried again now and then. It belongs to one thread. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define CW_SPEAKER_RATE 44100

/* The most to play at a time; more would add to the latency. */
#define CW_SPEAKER_SLICE_SECONDS 0.0101

typedef struct _CwSpeaker CwSpeaker;

typedef struct
{
  gboolean audible;
  guint underruns;
  double worst_latency;
  double played_seconds;
} CwSpeakerStats;

/* Called on the device's own thread when the sound is about to run out. It may call
 * cw_speaker_play(), and must wait for nothing. */
typedef void (*CwSpeakerFunc) (gpointer user_data);

/* `running_low` may be NULL. */
CwSpeaker *cw_speaker_new (CwSpeakerFunc running_low, gpointer user_data);
void cw_speaker_free (CwSpeaker *self);

/* Microseconds until more sound is due; zero or less for now. It may block to open the device. */
gint64 cw_speaker_get_wait (CwSpeaker *self);

/* Queues pairs of left and right, scaled by `gain`. */
void cw_speaker_play (CwSpeaker *self, const int16_t *frames, gsize n_frames, float gain);

/* Says that the silence to come is meant. */
void cw_speaker_rest (CwSpeaker *self);

/* From any thread. */
CwSpeakerStats cw_speaker_get_stats (CwSpeaker *self);
