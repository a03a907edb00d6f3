/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A row that shows one whole number as a switch, a spin button or a list of choices.
 * Its signal `edited` (int value) is for the user's changes alone. No text is markup. */
#pragma once

#include "core/image/cw-image-types.h"

#include <adwaita.h>

#define CW_TYPE_VALUE_ROW (cw_value_row_get_type ())
G_DECLARE_FINAL_TYPE (CwValueRow, cw_value_row, CW, VALUE_ROW, AdwActionRow)

CwValueRow *cw_value_row_new_switch (const char *title, const char *help);
CwValueRow *cw_value_row_new_number (const char *title, const char *help, int minimum, int maximum);

/* In hexadecimal. */
CwValueRow *cw_value_row_new_byte (const char *title, const char *help);

/* With NULL for `choices`, the list is searchable and comes from cw_value_row_set_labels(). */
CwValueRow *cw_value_row_new_choice (const char *title, const char *help, const CwChoice *choices);

/* The choices stand for `first`, `first` + 1 and so on. `labels` ends with NULL. */
void cw_value_row_set_labels (CwValueRow *self, int first, const char *const *labels);

/* A list also shows a value that is not among its choices. */
void cw_value_row_set_value (CwValueRow *self, int value);
int cw_value_row_get_value (CwValueRow *self);

/* A spin button that leaves the wheel to the page it is on, and Undo to the document. */
GtkWidget *cw_spin_button_new (int minimum, int maximum);

/* For a field whose every change is an edit of the document. */
void cw_editable_leave_undo_to_window (GtkEditable *editable);

/* Scrolling the page past a control must not edit the image. */
void cw_control_ignore_scrolling (GtkWidget *control);
