/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The button that holds the Collection's filters and order. Its signal is `changed`. */
#pragma once

#include "core/collection/cw-query.h"

#include <adwaita.h>

#define CW_TYPE_GAME_FILTERS (cw_game_filters_get_type ())
G_DECLARE_FINAL_TYPE (CwGameFilters, cw_game_filters, CW, GAME_FILTERS, AdwBin)

/* The makers to choose from are those of `games`. */
void cw_game_filters_set_games (CwGameFilters *self, CwGames *games);

/* Without text and target. The maker is valid until `changed`. */
CwQuery cw_game_filters_get_query (CwGameFilters *self);

void cw_game_filters_clear (CwGameFilters *self);
