/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The window's fields, shared by the files that each hold one of its jobs. */
#pragma once

#include "app/document/cw-recovery.h"
#include "ui/collection/cw-collection-pane.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notice.h"
#include "ui/cw-main-window.h"
#include "ui/library/cw-library.h"

struct _CwMainWindow
{
  AdwApplicationWindow parent_instance;

  CwFeedback *feedback;
  CwNotice *notice;
  GtkPaned *panes;
  AdwLeaflet *leaflet;
  AdwViewStack *stack;
  AdwViewSwitcherTitle *switcher;
  GtkBox *side;
  GtkWidget *add_button;
  GtkWidget *collection_button;
  GtkWidget *collection_separator;
  GMenu *new_menu;
  GMenu *recent_menu;
  GMenu *convert_menu;
  CwLibrary *library;
  CwCollectionPane *collection; /* NULL until it is first opened */
  GtkWidget *preview;
  GtkStack *details; /* of an entry, and of a game of the Collection */

  GSettings *preferences;
  CwDocument *document;
  CwPlayer *player;
  CwChecks *checks;
  CwRecovery *recovery;
  GPtrArray *drafts; /* left by crashes, and still to be asked about */

  guint n_loading; /* files on their way into this window */
  guint n_saving;
  gboolean close_when_saved;
  guint inhibit_cookie;
  gboolean was_modified;
  gboolean asking_to_close;
  gboolean collection_open;
  gboolean offered_collection; /* the notice says how much of a drop would fit */
};

void cw_main_window_enable_action (CwMainWindow *self, const char *name, gboolean enabled);
const CwModel *cw_main_window_get_model (CwMainWindow *self);

/* The cartridge that the user last made an image for. */
const CwModel *cw_main_window_get_usual_model (CwMainWindow *self);

/* This window if it holds nothing of the user's, otherwise a new one that is already showing. */
CwMainWindow *cw_main_window_find_vacant (CwMainWindow *self);

/* An item for each cartridge and size of flash but those of `except`, which may be NULL.
 * `action` gets the model's index and the size. */
void cw_main_window_fill_model_menu (GMenu *menu, const char *action, const CwImage *except);

/* Returns whether the window stays open, to finish a save or to ask about unsaved changes. */
gboolean cw_main_window_confirm_close (CwMainWindow *self);

/* The preview's share of the width, of which the Collection has one of its own. */
void cw_main_window_remember_share (CwMainWindow *self);
void cw_main_window_restore_share (CwMainWindow *self);

gboolean cw_main_window_shows_collection (CwMainWindow *self);

/* Shows the Library page, and closes the Collection if that covers it. */
void cw_main_window_uncover_library (CwMainWindow *self);

/* Each adds the actions of one file. */
void cw_main_window_init_actions (CwMainWindow *self);
void cw_main_window_init_collection (CwMainWindow *self);
void cw_main_window_init_converting (CwMainWindow *self);
void cw_main_window_init_dialogs (CwMainWindow *self);
void cw_main_window_init_flashing (CwMainWindow *self);
void cw_main_window_init_opening (CwMainWindow *self);
void cw_main_window_init_saving (CwMainWindow *self);
