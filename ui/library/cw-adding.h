/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adding as the user sees it: progress, a question about losses, one undo step and one summary.
 * `widget` is as in cw-feedback.h, and `position` as in cw-import.h. */
#pragma once

#include "ui/library/cw-entry-set.h"

void
cw_add_files (GtkWidget *widget, CwDocument *document, const char *const *paths, guint position);
void
cw_add_entries (GtkWidget *widget, CwDocument *document, const CwEntrySet *set, guint position);
