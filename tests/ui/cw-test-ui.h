/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs the real main window on an Xvfb of its own. Any warning from GTK fails the test.
 * Input is real: xdotool moves the pointer and presses the keys. */
#pragma once

#include "tests/support/cw-test.h"
#include "ui/common/cw-chooser.h"
#include "ui/cw-main-window.h"

/* In place of cw_test_init(). Preferences are kept in memory and sound goes nowhere. */
void cw_test_ui_init (int *argc, char ***argv);

/* A window that shows `image`, or an empty one for NULL, and has the keyboard. When the test
 * ends, every window is destroyed and the preferences are reset. */
CwMainWindow *cw_test_window_new (CwImage *image);

/* Runs the main loop until the condition holds; aborts if it never does. */
#define cw_test_wait_until(condition)                                                              \
  do                                                                                               \
    {                                                                                              \
      gint64 cw_test_since = g_get_monotonic_time ();                                              \
      while (!(condition))                                                                         \
        cw_test_iterate (cw_test_since, G_STRLOC ": " #condition);                                 \
    }                                                                                              \
  while (0)

void cw_test_iterate (gint64 since, const char *awaited);

/* Runs the main loop until the input so far is handled and `widget`'s window has been drawn. */
void cw_test_settle (gpointer widget);

/* The first widget that is showing under `root` with that type, or that has `text` as its label,
 * tooltip or id in a template. NULL if there is none. */
gpointer cw_test_find_type (gpointer root, GType type);
gpointer cw_test_find (gpointer root, const char *text);

/* The same for a label that merely contains `text`. */
gpointer cw_test_find_containing (gpointer root, const char *text);

/* Waits for a window of that type, such as ADW_TYPE_MESSAGE_DIALOG, to show, and returns the
 * newest. `except` may be NULL. */
gpointer cw_test_wait_for_window (GType type, gpointer except);

guint cw_test_count_windows (GType type);

/* There is no window manager, so every window opens at the top left. */
void cw_test_move (gpointer window, int x, int y);

/* Waits for a message dialog with that heading, and answers it. */
void cw_test_answer (const char *heading, const char *response);

/* Activates an action without a parameter, such as "win.undo", which must exist. */
void cw_test_activate (gpointer widget, const char *action);

/* A point on the screen, given as fractions of the widget's width and height. */
graphene_point_t cw_test_locate (gpointer widget, double across, double down);

void cw_test_click (gpointer widget);
void cw_test_click_at (gpointer widget, graphene_point_t point, guint button, guint times);

/* Both give the keyboard to the window of `widget`. `keys` are as in "ctrl+z Down Return". */
void cw_test_press (gpointer widget, const char *keys);
void cw_test_type (gpointer widget, const char *text);

/* Runs xdotool with these arguments, separated by spaces, while the main loop goes on. */
void cw_test_xdotool (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Fails if a control that is showing under `root` has neither a label nor a tooltip. */
void cw_test_assert_named (gpointer root);

/* Saves NAME.png in $CARTWRIGHT_SCREENSHOTS, if that is set. */
void cw_test_screenshot (gpointer widget, const char *name);
