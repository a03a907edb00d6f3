/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A main window: one document and one player, with the pages and the preview that show them. */
#pragma once

#include "app/document/cw-checks.h"
#include "app/document/cw-draft.h"
#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_MAIN_WINDOW (cw_main_window_get_type ())
G_DECLARE_FINAL_TYPE (CwMainWindow, cw_main_window, CW, MAIN_WINDOW, AdwApplicationWindow)

/* Holds an empty image. `application` may be NULL. */
CwMainWindow *cw_main_window_new (GtkApplication *application);

CwDocument *cw_main_window_get_document (CwMainWindow *self);
CwPlayer *cw_main_window_get_player (CwMainWindow *self);
CwChecks *cw_main_window_get_checks (CwMainWindow *self);

/* Shows and returns the page called `name`, such as "library". */
GtkWidget *cw_main_window_show_page (CwMainWindow *self, const char *name);

/* The calls below use this window if it holds nothing of the user's, and otherwise a new one. */

/* Images are opened and tunes played. The rest is added to this window's image. */
void cw_main_window_open_files (CwMainWindow *self, const char *const *paths);

/* Shows an image that has no file, as cw_document_replace() does, and returns its window. */
CwMainWindow *cw_main_window_open_image (CwMainWindow *self,
                                         CwImage *image,
                                         const char *title,
                                         gboolean modified);

/* Opens the image used last, or failing that the sample cartridge. */
void cw_main_window_open_latest (CwMainWindow *self);

/* Asks, one by one, about the work that crashes left behind. */
void cw_main_window_offer_drafts (CwMainWindow *self);

/* Writes the draft of any unsaved work now, for when the program is told to end. */
void cw_main_window_write_draft (CwMainWindow *self);
