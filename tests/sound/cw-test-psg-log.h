/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Puts our PSG in step with openMSX's, by giving it each write at the very cycle at which openMSX
 * made it. A tone with a period of 0 or 1 flips every 16 cycles, so a write that comes a few cycles
 * later can leave the channel upside down for the rest of the music. */
#pragma once

#include "core/sound/cw-channel.h"

/* Tcl that makes openMSX keep the log, in the scratch folder. */
extern const char cw_psg_log_script[];

/* Adds to `recording`, which starts at power-on, what `channels` of the PSG make of the log.
 * `by_z80` is FALSE if a script made the writes. */
void cw_psg_log_play_into (GArray *recording, CwChannelSet channels, gboolean by_z80);
