/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns the writes to a CwSound into band-limited 16-bit stereo, and keeps meters and scopes.
 * Attach it with cw_sound_attach(). It belongs to one thread, and talks to no device. */
#pragma once

#include "core/sound/cw-sound.h"

#define CW_SOUND_DEFAULT_RATE 44100
#define CW_SOUND_MIN_RATE 22050
#define CW_SOUND_MAX_RATE 96000

#define CW_SCOPE_POINTS 128

/* A picture of the last moments. It has no pointers, so a copy can go to another thread. */
typedef struct
{
  /* Each channel before the mixer, muted or not: about 10 ms from a rising edge. */
  int8_t scopes[CW_N_CHANNELS][CW_SCOPE_POINTS];

  /* Peaks after the mixer over the last 25 to 50 ms; 1 is full scale. */
  float chip_peaks[CW_N_CHIPS];
  CwStereo peak;
} CwSoundMonitor;

CwSoundOutput *cw_sound_output_new (guint rate);

/* Detach it first, unless its CwSound is not used again. */
void cw_sound_output_free (CwSoundOutput *self);

/* Renders up to cycle `now`, and hands over all that has not been taken yet as `n_frames` pairs
 * of left and right. They last until the next call on the output or its CwSound. */
const int16_t *cw_sound_output_take (CwSoundOutput *self, uint64_t now, gsize *n_frames);

/* Channels to leave out of the mix: see cw_channels_silenced(). */
void cw_sound_output_set_silenced (CwSoundOutput *self, CwChannelSet channels);

/* Watching costs time and is off at first. It never changes the samples. */
void cw_sound_output_set_monitored (CwSoundOutput *self, gboolean monitored);

/* All zero while not monitored. */
void cw_sound_output_get_monitor (const CwSoundOutput *self, CwSoundMonitor *monitor);

/* For tests: without shortcuts silent channels are computed too. The samples are the same. */
void cw_sound_output_set_shortcuts (CwSoundOutput *self, gboolean shortcuts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwSoundOutput, cw_sound_output_free)
