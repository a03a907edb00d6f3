/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Renames an entry, showing the name as the menu will and how much of the limit it takes.
 * Enter or leaving commits, Escape gives up, and each then emits `done`. */
#pragma once

#include "app/document/cw-document.h"

#include <gtk/gtk.h>

#define CW_TYPE_NAME_EDITOR (cw_name_editor_get_type ())
G_DECLARE_FINAL_TYPE (CwNameEditor, cw_name_editor, CW, NAME_EDITOR, GtkBox)

void cw_name_editor_set_document (CwNameEditor *self, CwDocument *document);

/* Keeps what was typed if that entry is the one it already shows. */
void cw_name_editor_show (CwNameEditor *self, guint position);
