/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits that more than one control can ask for. Each commits, keeps the selection in step and
 * tells the user the outcome. `widget` is as in cw-feedback.h. */
#pragma once

#include "app/document/cw-document.h"
#include "core/check/cw-check.h"

#include <gtk/gtk.h>

/* Puts the selected entries in front of the one now at `before`, which may be one past the last. */
void cw_edit_move_selection (GtkWidget *widget, CwDocument *document, guint before);
void cw_edit_remove_selection (GtkWidget *widget, CwDocument *document);
void cw_edit_sort (GtkWidget *widget, CwDocument *document);
void cw_edit_compact (GtkWidget *widget, CwDocument *document);

void
cw_edit_load_preset (GtkWidget *widget, CwDocument *document, guint position, const char *path);
void
cw_edit_apply_fix (GtkWidget *widget, CwDocument *document, guint position, CwCheckResult *result);
void cw_edit_set_mapper (
    GtkWidget *widget, CwDocument *document, guint position, CwMapper mapper, CwVariant variant);
