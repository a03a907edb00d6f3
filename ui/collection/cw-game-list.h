/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rows that the Collection shows: a game each, followed by its versions while it is unfolded.
 *
 * The model's items only stand for positions, and stay when the rows change: GTK would otherwise
 * make two hundred widgets afresh for each letter of a search. The signal `rows-changed` says that
 * any row may now hold something else. The selection stays with its games. */
#pragma once

#include "core/collection/cw-query.h"

#include <gtk/gtk.h>

typedef struct
{
  const CwGame *game;
  const CwDump *dump;
  gboolean is_version;
  gboolean unfolded;
} CwGameRow;

#define CW_TYPE_GAME_LIST (cw_game_list_get_type ())
G_DECLARE_FINAL_TYPE (CwGameList, cw_game_list, CW, GAME_LIST, GObject)

CwGameList *cw_game_list_new (void);

/* Takes over `matches`, which are of `games`. */
void cw_game_list_set_matches (CwGameList *self, CwGames *games, GArray *matches);
GArray *cw_game_list_get_matches (CwGameList *self);

/* Valid until `rows-changed`. NULL past the last. */
const CwGameRow *cw_game_list_get_row (CwGameList *self, guint position);

/* Acts on the game of that row, and returns the game's position. */
guint cw_game_list_set_unfolded (CwGameList *self, guint position, gboolean unfolded);

GtkSelectionModel *cw_game_list_get_selection (CwGameList *self);

/* The selected CwDumps in order, each once, in an array that owns them. */
GPtrArray *cw_game_list_dup_selected (CwGameList *self);

/* GTK_INVALID_LIST_POSITION if none is selected. */
guint cw_game_list_get_first_selected (CwGameList *self);
