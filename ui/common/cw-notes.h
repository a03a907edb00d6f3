/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A column of short remarks, each tinted by its weight. It is hidden while empty. */
#pragma once

#include <gtk/gtk.h>

#define CW_TYPE_NOTES (cw_notes_get_type ())
G_DECLARE_FINAL_TYPE (CwNotes, cw_notes, CW, NOTES, GtkBox)

typedef enum
{
  CW_NOTE_INFO,
  CW_NOTE_WARNING,
  CW_NOTE_ERROR,
} CwNoteKind;

/* `text` is not markup. Returns the note, to which the caller may append a button. */
GtkBox *cw_notes_add (CwNotes *self, CwNoteKind kind, const char *text);
void cw_notes_clear (CwNotes *self);

/* The icon of a kind of note, in its colour. */
GtkWidget *cw_note_icon_new (CwNoteKind kind);

/* Removes every row. */
void cw_list_box_clear (GtkListBox *list);
