/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that is known of one game of the Collection. Its buttons use the "collection" actions. */
#pragma once

#include "core/collection/cw-query.h"

#include <adwaita.h>

#define CW_TYPE_GAME_DETAILS (cw_game_details_get_type ())
G_DECLARE_FINAL_TYPE (CwGameDetails, cw_game_details, CW, GAME_DETAILS, AdwBin)

void cw_game_details_show (CwGameDetails *self,
                           const CwGame *game,
                           const CwDump *dump,
                           CwFindings *findings,
                           const CwTarget *target);
