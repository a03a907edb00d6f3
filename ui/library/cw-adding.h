/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adding as the user sees it: progress, questions about disks and losses, one undo step, one
 * summary, and corrections in the background. `widget` is as in cw-feedback.h, and `position` as in
 * cw-import.h. */
#pragma once

#include "ui/library/cw-entry-set.h"

/* If they are more than fit, none is added, and the action win.offer-collection gets the paths and
 * a sentence that says so. */
void
cw_add_files (GtkWidget *widget, CwDocument *document, const char *const *paths, guint position);

/* Adds what fits of these CwSources. A patch among them applies to the game before it. */
void cw_add_sources (GtkWidget *widget, CwDocument *document, GPtrArray *sources, guint position);

void
cw_add_entries (GtkWidget *widget, CwDocument *document, const CwEntrySet *set, guint position);
