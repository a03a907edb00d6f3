/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plays a CwTune through the chips and mixer of a cartridge, with no MSX around them.
 * It belongs to one thread, and keeps no pace: that is the caller's job. */
#pragma once

#include "core/sound/cw-sound-output.h"
#include "core/sound/tune/cw-tune.h"

typedef struct _CwTunePlayer CwTunePlayer;

/* Refs `tune` and attaches to `output`, which is borrowed: detach any machine from it first. */
CwTunePlayer *cw_tune_player_new (CwTune *tune, CwSoundOutput *output, CwMixer mixer);
void cw_tune_player_free (CwTunePlayer *self);

void cw_tune_player_set_mixer (CwTunePlayer *self, CwMixer mixer);

/* Off at first. A tune that names no loop point repeats from its start. */
void cw_tune_player_set_looping (CwTunePlayer *self, gboolean looping);

/* Plays on for `seconds`, or to the end, and returns frames as cw_sound_output_take() does. */
const int16_t *cw_tune_player_render (CwTunePlayer *self, double seconds, gsize *n_frames);

/* Seconds into the tune, which jump back at the loop. Seeking clamps to the tune's length. */
double cw_tune_player_get_position (const CwTunePlayer *self);
void cw_tune_player_seek (CwTunePlayer *self, double seconds);

gboolean cw_tune_player_is_finished (const CwTunePlayer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTunePlayer, cw_tune_player_free)
