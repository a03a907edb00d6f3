/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The games as a list or, with the property `grid`, as a grid of title screens. It uses the
 * actions "collection.play" and "collection.add". */
#pragma once

#include "core/collection/cw-collection.h"
#include "ui/collection/cw-game-list.h"

#include <adwaita.h>

#define CW_TYPE_GAME_VIEW (cw_game_view_get_type ())
G_DECLARE_FINAL_TYPE (CwGameView, cw_game_view, CW, GAME_VIEW, AdwBin)

/* `target` is borrowed, and read again whenever the rows change. */
void cw_game_view_set_up (CwGameView *self,
                          CwCollection *collection,
                          CwGameList *list,
                          const CwTarget *target);

void cw_game_view_scroll_to_top (CwGameView *self);

/* Whether its games are being dragged. Also the property `dragging`. */
gboolean cw_game_view_get_dragging (CwGameView *self);
