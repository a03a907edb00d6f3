/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A game's title screen, or a cartridge or disk while there is none. Style sheets give its size. */
#pragma once

#include "core/collection/cw-findings.h"

#include <adwaita.h>

#define CW_TYPE_TITLE_SCREEN (cw_title_screen_get_type ())
G_DECLARE_FINAL_TYPE (CwTitleScreen, cw_title_screen, CW, TITLE_SCREEN, AdwBin)

void cw_title_screen_show (CwTitleScreen *self, const CwDump *dump, CwFindings *findings);
