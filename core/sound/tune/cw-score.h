/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small music notation for the audition tunes, and its translation into register writes.
 *
 * A part is a list of words, one for each eighth note, repeated until the chords run out:
 *
 *   c#5       a note and its octave
 *   1 3 5 8   the root, third, fifth or octave of the bar's chord, from the part's octave up
 *   -  .      hold, rest
 *   BSTCH     in a drum part, any of bass, snare, tom, cymbal and hi-hat
 *
 * Bar lines are there for the reader. */
#pragma once

#include "core/sound/tune/cw-tune.h"

#define CW_SCORE_N_HARMONICS 6

typedef enum
{
  CW_PART_PSG,
  CW_PART_SCC,
  CW_PART_FM,
  CW_PART_DRUMS,
  CW_PART_CLICK,
} CwPartKind;

/* The PSG and the SCC get their envelope and vibrato from us, frame by frame. */
typedef struct
{
  guint8 fade_frames; /* for each step down from the part's volume */
  guint8 fade_depth;  /* the steps after which it holds */
  gboolean vibrato;
  gint8 harmonics[CW_SCORE_N_HARMONICS]; /* of an SCC wave */
} CwTimbre;

typedef struct
{
  CwPartKind kind;
  guint8 channel;
  guint8 volume; /* up to 15; for the clicker, the milliseconds that a note lasts */
  const char *words;
  const CwTimbre *timbre;
  guint8 instrument; /* of the YM2413 */
  guint8 octave;
  guint8 delay; /* in eighths, for an echo */
} CwPart;

typedef struct
{
  const char *title;
  guint frames_per_eighth; /* at 50 a second */
  const char *chords;      /* one for each bar, as in "c am a#" */
  const CwPart *parts;     /* up to one with no words */
} CwScore;

CwTune *cw_score_compose (const CwScore *score);
