/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a CwSound tells its output of a change. The output works on its own copy of the registers,
 * so each call first renders up to `now` and then makes the change there. */
#pragma once

#include "core/sound/cw-sound-output.h"

void cw_sound_output_restart (CwSoundOutput *self, const CwSound *sound, uint64_t now);
void cw_sound_output_set_mixer (CwSoundOutput *self, const CwMixer *mixer, uint64_t now);
void cw_sound_output_write_psg (
    CwSoundOutput *self, CwSoundSide side, uint8_t address, uint8_t value, uint64_t now);
void cw_sound_output_write_scc (
    CwSoundOutput *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now);
void cw_sound_output_write_opll (CwSoundOutput *self, uint8_t address, uint8_t value, uint64_t now);
void cw_sound_output_set_click (CwSoundOutput *self, CwSoundSide side, bool high, uint64_t now);
void cw_sound_output_write_dac (CwSoundOutput *self, uint8_t value, uint64_t now);

/* Renders up to `now`, keeping the frames for the next cw_sound_output_take(). */
void cw_sound_output_advance (CwSoundOutput *self, uint64_t now);
