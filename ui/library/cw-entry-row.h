/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One entry in the library's list. It only shows what it is told. */
#pragma once

#include "core/check/cw-check.h"

#include <gtk/gtk.h>

#define CW_TYPE_ENTRY_ROW (cw_entry_row_get_type ())
G_DECLARE_FINAL_TYPE (CwEntryRow, cw_entry_row, CW, ENTRY_ROW, GtkListBoxRow)

/* The image that the entries to be shown are from, which tells a disk from a ROM. */
void cw_entry_row_set_image (CwEntryRow *self, CwImage *image);

/* `twin` is an earlier entry with a copy of the same ROM. It and `result` may be NULL. */
void cw_entry_row_show (CwEntryRow *self,
                        const CwEntry *entry,
                        const CwEntry *twin,
                        CwCheckResult *result);

/* Shows `editor` in place of the name, or with NULL the name again. */
void cw_entry_row_set_editor (CwEntryRow *self, GtkWidget *editor);
