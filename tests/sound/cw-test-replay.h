/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes a tune's register writes on openMSX's chips. There is no second PSG. */
#pragma once

#include "core/sound/tune/cw-tune-private.h"

/* `tcl` runs before the first write. */
GArray *cw_take_play_in_openmsx (const CwTune *tune, const char *tcl);

/* On a Carnivore2 in place of the SCC+ and MSX-MUSIC cartridges. */
GArray *cw_take_play_in_openmsx_carnivore2 (const CwTune *tune, const char *tcl);
