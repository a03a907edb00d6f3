/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding a ROM's needs, for the check, which has machines and runs of its own to share. */
#pragma once

#include "core/check/play/cw-consoles-private.h"
#include "core/check/play/cw-play-private.h"

/* `reference` is cw_play_through() of `rom` on the usual console, or NULL to have that made. */
CwSurvey cw_survey_make (CwConsoles *consoles, const CwRom *rom, const CwPlay *reference);

/* Adds what a run shows of sound and video, for a ROM that C-BIOS could not run. */
void cw_needs_add_run (CwNeeds *self, const CwPlay *play);
