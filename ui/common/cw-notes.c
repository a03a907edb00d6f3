/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-notes.h"

#include "core/base/cw-i18n.h"

#define NATURAL_CHARS 40

struct _CwNotes
{
  GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE (CwNotes, cw_notes, GTK_TYPE_BOX)

static const struct
{
  const char *icon;
  const char *label;
  const char *icon_class;
  const char *note_class;
} looks[] = {
  [CW_NOTE_INFO] = { "dialog-information-symbolic", N_ ("Note"), "dim-label", "remark" },
  [CW_NOTE_WARNING] = { "dialog-warning-symbolic", N_ ("Warning"), "warning", "caution" },
  [CW_NOTE_ERROR] = { "dialog-error-symbolic", N_ ("Problem"), "error", "fault" },
};

GtkWidget *
cw_note_icon_new (CwNoteKind kind)
{
  GtkWidget *icon = gtk_image_new_from_icon_name (looks[kind].icon);

  gtk_widget_add_css_class (icon, looks[kind].icon_class);
  gtk_accessible_update_property (GTK_ACCESSIBLE (icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (looks[kind].label), -1);
  return icon;
}

GtkBox *
cw_notes_add (CwNotes *self, CwNoteKind kind, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GtkWidget *note = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (note, looks[kind].note_class);
  gtk_box_append (GTK_BOX (note), cw_note_icon_new (kind));
  gtk_box_append (GTK_BOX (note),
                  g_object_new (GTK_TYPE_LABEL, "label", valid, "xalign", 0.0, "hexpand", TRUE,
                                "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                NATURAL_CHARS, NULL));
  gtk_box_append (GTK_BOX (self), note);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  return GTK_BOX (note);
}

void
cw_notes_clear (CwNotes *self)
{
  GtkWidget *note;

  while ((note = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_box_remove (GTK_BOX (self), note);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

void
cw_list_box_clear (GtkListBox *list)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, 0)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

static void
cw_notes_class_init (CwNotesClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "notes");
}

static void
cw_notes_init (CwNotes *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
}
