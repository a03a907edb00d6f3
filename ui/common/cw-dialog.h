/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frame of a dialog: a header bar, toasts and jobs of its own, and Esc to close. */
#pragma once

#include "ui/common/cw-pane.h"

/* Shows a new pane in a modal window over that of `parent`. */
void cw_dialog_present (GtkWidget *parent, const char *title, CwPane *pane);

/* Adds to a GtkShortcutController, which takes over `action`. `keys` are as in "<Control>z". */
void cw_shortcuts_add (GtkEventController *shortcuts, const char *keys, GtkShortcutAction *action);
