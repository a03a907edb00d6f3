/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is playing, an MSX or a tune, with its picture and its sound. It keeps no pace and knows
 * no threads: CwEngine runs it and guards it. */
#pragma once

#include "app/player/cw-key-queue.h"
#include "app/player/cw-picture.h"
#include "app/player/cw-recording.h"
#include "core/sound/tune/cw-tune-player.h"

typedef struct
{
  /* Set through the functions. */
  CwMachine *machine;
  CwTunePlayer *tune; /* the machine waits while there is one */
  CwSoundOutput *output;
  CwFrame *frame;
  gboolean mid_frame;
  uint64_t shown_revision;

  /* Set directly. */
  CwKeyQueue keys;
  CwRecording *recording;
  CwPicture picture; /* the newest, until someone takes its pixels */
  float gain;
  gboolean paused;
  gboolean fast_forward;
  gboolean visible;
  gboolean monitored;
} CwPlayback;

void cw_playback_init (CwPlayback *self);

/* Leaves any recording to the caller. */
void cw_playback_clear (CwPlayback *self);

/* Exchanges the playback's machine and frame for these. Both may be NULL; otherwise the machine
 * has drawn on the frame, whose picture is shown. */
void cw_playback_swap_machine (CwPlayback *self, CwMachine **machine, CwFrame **frame);

/* NULL goes back to the machine. */
void cw_playback_set_tune (CwPlayback *self, CwTune *tune, CwMixer mixer);

gboolean cw_playback_is_playing (const CwPlayback *self);

/* Plays on for `seconds` at most, and appends the sound to `frames`, an array of int16 pairs. */
void cw_playback_play (CwPlayback *self, double seconds, GArray *frames);

/* Runs the machine to the end of the frame that it is in, so that `frame` is whole. */
void cw_playback_finish_frame (CwPlayback *self);

/* Shows a change that was made to a machine that stands still. */
void cw_playback_redraw (CwPlayback *self);
