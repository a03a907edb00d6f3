/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The document's entries as a list that follows its selection, with filtering, renaming in
 * place, and dragging in, out and within. Activating a row activates "library.start". */
#pragma once

#include "app/document/cw-checks.h"

#include <adwaita.h>

#define CW_TYPE_ENTRY_LIST (cw_entry_list_get_type ())
G_DECLARE_FINAL_TYPE (CwEntryList, cw_entry_list, CW, ENTRY_LIST, AdwBin)

/* Once, before anything else. */
void cw_entry_list_set_up (CwEntryList *self, CwDocument *document, CwChecks *checks);

/* Shows the entries whose name or mapper holds every word of `search`. Hidden entries leave the
 * selection, and selecting one from elsewhere activates "library.show-all". */
void cw_entry_list_set_filter (CwEntryList *self, const char *search, gboolean only_duplicates);
gboolean cw_entry_list_is_filtered (CwEntryList *self);
gboolean cw_entry_list_has_duplicates (CwEntryList *self);

void cw_entry_list_select_all (CwEntryList *self);

/* Gives the keyboard to the first row, if there is one, without selecting it. */
void cw_entry_list_focus_top (CwEntryList *self);
void cw_entry_list_rename (CwEntryList *self, guint position);
