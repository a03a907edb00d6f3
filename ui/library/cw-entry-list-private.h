/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list's fields, shared with its commands and its drag and drop. */
#pragma once

#include "ui/library/cw-entry-list.h"
#include "ui/library/cw-entry-row.h"
#include "ui/library/cw-name-editor.h"

struct _CwEntryList
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkScrolledWindow *scroller;
  GtkListBox *box;
  GMenuModel *menu;
  GtkWidget *popover;

  CwDocument *document;
  CwChecks *checks;
  GBytes *flash; /* what the rows were made from */
  GArray *twins; /* as cw_image_find_duplicates() gives them */

  /* A row stands for a position, not an entry, so edits keep the scroll and the focus. */
  guint n_rows;
  guint fill_tick;
  guint results_source;
  guint reveal_tick;
  gboolean syncing;

  GStrv words;
  gboolean only_duplicates;

  CwNameEditor *editor;
  CwEntryRow *renamed_row;
  guint end_rename_source;

  GtkDropTarget *drop_target;
  GdkDrag *drag;         /* the one that began here */
  GtkWidget *marked_row; /* shows where a drop would go; weak */
  double drop_y;
  guint scroll_source;
};

CwEntryRow *cw_entry_list_get_row (CwEntryList *self, guint position);
guint cw_entry_list_get_position (GtkListBoxRow *row);

/* Selects `row` alone unless it is already part of the selection. */
void cw_entry_list_include_row (CwEntryList *self, GtkListBoxRow *row);

void cw_entry_list_class_add_commands (GtkWidgetClass *widget_class);
void cw_entry_list_init_dragging (CwEntryList *self);
