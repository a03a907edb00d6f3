/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "ui/collection/cw-collection-pane.h"
#include "ui/collection/cw-game-details.h"
#include "ui/collection/cw-game-filters.h"
#include "ui/collection/cw-game-view.h"
#include "ui/collection/cw-space-bar.h"

struct _CwCollectionPane
{
  CwPane parent_instance;

  GtkStack *pages;
  GtkWidget *back_button;
  GtkLabel *status;
  GtkWidget *problems_button;
  GtkEditable *search;
  CwGameFilters *filters;
  GtkWidget *grid_button;
  GtkStack *results;
  CwGameView *view;
  CwSpaceBar *space_bar;

  CwGameDetails *details; /* the window places it */
  GSettings *preferences;
  GSimpleActionGroup *actions;
  CwCollection *collection;
  CwGameList *list;
  CwTarget target;       /* owns its contents */
  GCancellable *listing; /* of those contents */
  GCancellable *loading; /* of a game to play */
};

void cw_collection_pane_init_actions (CwCollectionPane *self);
void cw_collection_pane_update_actions (CwCollectionPane *self, guint n_selected, guint n_new);

/* The selected CwDumps that are not on the cartridge yet. */
GPtrArray *cw_collection_pane_dup_new (CwCollectionPane *self);
