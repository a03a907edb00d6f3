/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures recordings, so that tests can say how a sound is or how two differ.
 * Everything here is at CW_SOUND_DEFAULT_RATE. */
#pragma once

#include "core/sound/cw-sound-output.h"
#include "core/sound/tune/cw-tune.h"

typedef enum
{
  CW_EAR_LEFT,
  CW_EAR_RIGHT,
  CW_EAR_BOTH,
} CwEar;

/* A stretch of mono samples, borrowed. */
typedef struct
{
  const float *samples;
  gsize length;
} CwClip;

/* A take is a recording, as a GArray of float. */
GArray *cw_take_new (void);
void cw_take_append (GArray *recording, const int16_t *frames, gsize n_frames, CwEar ear);
GArray *cw_take_load (const char *path);
GArray *cw_take_play (CwTune *tune, CwMixer mixer, CwChannelSet silenced, CwEar ear);
CwClip cw_take_clip (const GArray *recording, double start, double seconds);

/* Root mean square, in decibels above one step of a 16-bit sample. */
double cw_clip_get_level (CwClip clip);

/* Of the strongest partial from `low` to `high` hertz. */
double cw_clip_find_pitch (CwClip clip, double low, double high);

/* The strongest component that is no multiple of `hertz`, in decibels below the strongest one. */
double cw_clip_find_worst_alias (CwClip clip, double hertz);

#define CW_MAX_CENTS 1.0
#define CW_MAX_ENVELOPE_DECIBELS 1.0
#define CW_MIN_CORRELATION 0.98

typedef struct
{
  double cents;       /* between the two at the reference's strongest partial */
  double envelope;    /* the largest difference in loudness, in decibels */
  double agreement;   /* the share of moments at which that is small enough */
  double correlation; /* of the mean spectra */
} CwLikeness;

/* `gain`, in decibels, is added to ours. Two noises agree only on average, so with `noisy` the
 * spectra are compared in wider bands. docs/sound.md gives the method. */
CwLikeness cw_clip_compare (CwClip ours, CwClip reference, double gain, gboolean noisy);

/* The same for whole recordings from `start` seconds on, lined up and brought to one level. */
CwLikeness cw_take_compare (const GArray *ours, const GArray *reference, double start);
