/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Collection: search and filters above the games, and the selection's space below them. Its
 * read-only property `dragging` is TRUE while games are dragged out. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_COLLECTION_PANE (cw_collection_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwCollectionPane, cw_collection_pane, CW, COLLECTION_PANE, CwPane)

/* The window inserts these as "collection", so that the cartridge's list can take a drop:
 * "add-at" adds the selected games at a position. */
GActionGroup *cw_collection_pane_get_actions (CwCollectionPane *self);

/* Clears the search and the filters. */
void cw_collection_pane_show_all (CwCollectionPane *self);
void cw_collection_pane_focus_search (CwCollectionPane *self);
void cw_collection_pane_rescan (CwCollectionPane *self);

/* For the window to place. It is visible while one game is selected. */
GtkWidget *cw_collection_pane_get_details (CwCollectionPane *self);

/* While it covers the Library, it offers a way back there. */
void cw_collection_pane_set_covering (CwCollectionPane *self, gboolean covering);
