/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Release 1's names for cw-playback.h. */
#pragma once

#include "app/player/cw-playback.h"

typedef CwPlayback CwStage;

static inline void
cw_stage_init (CwStage *self)
{
  cw_playback_init (self);
}

static inline void
cw_stage_clear (CwStage *self)
{
  cw_playback_clear (self);
}

static inline void
cw_stage_swap_machine (CwStage *self, CwMachine **machine, CwFrame **frame)
{
  cw_playback_swap_machine (self, machine, frame);
}

static inline void
cw_stage_set_tune (CwStage *self, CwTune *tune, CwMixer mixer)
{
  cw_playback_set_tune (self, tune, mixer);
}

static inline gboolean
cw_stage_is_playing (const CwStage *self)
{
  return cw_playback_is_playing (self);
}

static inline void
cw_stage_play (CwStage *self, double seconds, GArray *frames)
{
  cw_playback_play (self, seconds, frames);
}

static inline void
cw_stage_finish_frame (CwStage *self)
{
  cw_playback_finish_frame (self);
}

static inline void
cw_stage_redraw (CwStage *self)
{
  cw_playback_redraw (self);
}
