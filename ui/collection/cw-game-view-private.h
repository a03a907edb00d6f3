/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/collection/cw-game-view.h"

struct _CwGameView
{
  AdwBin parent_instance;

  GtkScrolledWindow *scroller;
  GMenuModel *menu;
  GtkWidget *popover;

  CwCollection *collection;
  CwGameList *list;
  const CwTarget *target;

  gboolean grid;
  gboolean dragging;
  GHashTable *items; /* the set of the bound GtkListItems */
  GPtrArray *spare_tiles;
  gboolean stale;       /* the tiles in view may show old rows */
  guint focus_position; /* to be focused once it is in view, or GTK_INVALID_LIST_POSITION */
};

/* The row whose widget is or holds `widget`, or GTK_INVALID_LIST_POSITION. */
guint cw_game_view_find_position (CwGameView *self, GtkWidget *widget);

/* Selects that row alone, scrolls to it and gives it the keyboard. */
void cw_game_view_go_to (CwGameView *self, guint position);

void cw_game_view_class_init_input (GtkWidgetClass *widget_class);
void cw_game_view_init_input (CwGameView *self);
