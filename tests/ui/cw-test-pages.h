/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Working the rows of the window's pages and dialogs, and looking at the preview. */
#pragma once

#include "tests/ui/cw-test-library.h"

/* A window of 800 by 600, the least that must be usable, on the page of that name. */
CwMainWindow *cw_test_window_on_page (CwImage *image, const char *page);

/* Activates an action of the window and returns the dialog that it opens. */
GtkWidget *cw_test_open_dialog (CwMainWindow *window, const char *action);

/* The control of that type in the row that has `title`, focused and scrolled into view. */
gpointer cw_test_reach (gpointer root, const char *title, GType type);

/* Clicks the button that has `text` as its label or tooltip, wherever it has scrolled to. */
void cw_test_push (gpointer root, const char *text);

/* The same for a button that opens a chooser, which answers with `path`. */
void cw_test_push_and_choose (gpointer root, const char *text, const char *path);

/* Replaces the text of the row's spin button or entry, and presses Return. */
void cw_test_fill_in (gpointer root, const char *title, const char *text);

/* Opens the row's list and clicks one of its choices. */
void cw_test_pick (gpointer root, const char *title, const char *choice);
const char *cw_test_get_picked (gpointer root, const char *title);

/* Whether the preview's picture holds at least a few letters' worth of that colour. */
gboolean cw_test_preview_shows (CwMainWindow *window, CwColour colour);

/* Whether a ROM from cw-test-rom.h runs in the preview and has found all its banks. */
gboolean cw_test_rom_has_passed (CwMainWindow *window);

/* Checks that the controls are named and fit 800 by 600, and takes screenshots, light and dark. */
void cw_test_inspect (gpointer window, const char *name);
