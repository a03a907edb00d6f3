/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A game or one of its versions, as a row of the list or a tile of the grid. */
#pragma once

#include "ui/collection/cw-game-list.h"

#define CW_TYPE_GAME_TILE (cw_game_tile_get_type ())
G_DECLARE_FINAL_TYPE (CwGameTile, cw_game_tile, CW, GAME_TILE, GtkBox)

/* Its button activates "games.toggle-versions" with the position. */
CwGameTile *cw_game_tile_new (gboolean for_grid);

/* `item` is the widget that holds the tile, and is given the text for screen readers. */
void cw_game_tile_show (CwGameTile *self,
                        GtkAccessible *item,
                        const CwGameRow *row,
                        guint position,
                        CwFindings *findings,
                        const CwTarget *target);
