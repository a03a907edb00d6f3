/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-entry-row.h"

#include "core/add/cw-extract.h"
#include "core/base/cw-i18n.h"
#include "ui/common/cw-format.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-badge.h"

struct _CwEntryRow
{
  GtkListBoxRow parent_instance;

  GtkBox *box;
  GtkLabel *number;
  GtkImage *placeholder;
  GtkPicture *thumbnail;
  GtkWidget *labels;
  GtkLabel *name;
  GtkLabel *summary;
  GtkImage *badge;
  GtkWidget *fix_button; /* few rows need one, so it is made on demand */
  GtkWidget *editor;

  CwImage *image;
  CwCheckResult *result;
  guint position;
  gsize size;
  gboolean is_disk;
};

G_DEFINE_FINAL_TYPE (CwEntryRow, cw_entry_row, GTK_TYPE_LIST_BOX_ROW)

static void
set_text (GtkLabel *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_text (label), text))
    gtk_label_set_text (label, text);
}

static char *
describe (const CwEntry *entry, gboolean is_disk, const CwEntry *twin, const CwCheckResult *result)
{
  GString *text =
      g_string_new (is_disk ? _ ("Disk") : cw_mapper_get_label (entry->mapper, CW_VARIANT_NONE));
  g_autofree char *size = cw_format_size (entry->size);
  g_auto (GStrv) needs = result != NULL ? cw_needs_list_labels (&result->needs) : NULL;

  if (entry->size > 0)
    g_string_append_printf (text, " · %s", size);

  for (char **need = needs; need != NULL && *need != NULL; need++)
    g_string_append_printf (text, " · %s", *need);

  if (twin != NULL)
    {
      g_string_append (text, " · ");
      g_string_append_printf (text, _ ("Same ROM as “%s”"), twin->name);
    }

  if (result != NULL && result->verdict != CW_VERDICT_OK)
    g_string_append_printf (text, " · %s", result->reason);

  return g_string_free (text, FALSE);
}

static void
show_thumbnail (CwEntryRow *self)
{
  GBytes *png = self->result != NULL ? self->result->thumbnail : NULL;
  g_autoptr (GdkTexture) texture = png != NULL ? gdk_texture_new_from_bytes (png, NULL) : NULL;

  gtk_picture_set_paintable (self->thumbnail, GDK_PAINTABLE (texture));
}

static void
on_fix_clicked (CwEntryRow *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "library.fix-entry", "u", self->position);
}

static void
show_fix (CwEntryRow *self)
{
  if (self->fix_button != NULL)
    gtk_box_remove (self->box, g_steal_pointer (&self->fix_button));
  if (self->result == NULL || self->result->fix_label == NULL)
    return;

  self->fix_button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Fix"), "tooltip-text",
                                   self->result->fix_label, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (self->fix_button, "clicked", G_CALLBACK (on_fix_clicked), self);
  gtk_box_insert_child_after (self->box, self->fix_button,
                              gtk_widget_get_prev_sibling (GTK_WIDGET (self->badge)));
}

void
cw_entry_row_set_image (CwEntryRow *self, CwImage *image)
{
  G_GNUC_UNUSED g_autoptr (CwImage) previous = self->image;

  self->image = cw_image_ref (image);
}

void
cw_entry_row_show (CwEntryRow *self,
                   const CwEntry *entry,
                   const CwEntry *twin,
                   CwCheckResult *result)
{
  g_autofree char *number = g_strdup_printf ("%u", entry->position);
  gboolean is_new = self->position == CW_POSITION_NONE;
  g_autofree char *summary = NULL;

  /* Telling takes a copy of the ROM, so it is done only when the ROM may be another. */
  if (self->image != NULL && (result != self->result || entry->size != self->size))
    {
      self->size = entry->size;
      self->is_disk = cw_entry_is_disk (self->image, entry->position);
      gtk_image_set_from_icon_name (self->placeholder, self->is_disk ? "media-floppy-symbolic"
                                                                     : "cw-cartridge-symbolic");
    }

  summary = describe (entry, self->is_disk, twin, result);
  self->position = entry->position;
  set_text (self->number, number);
  set_text (self->name, entry->name);
  set_text (self->summary, summary);
  if (result == self->result && !is_new)
    return;

  g_clear_pointer (&self->result, cw_check_result_unref);
  self->result = result != NULL ? cw_check_result_ref (result) : NULL;
  cw_badge_show (self->badge, result);
  show_thumbnail (self);
  show_fix (self);
}

void
cw_entry_row_set_editor (CwEntryRow *self, GtkWidget *editor)
{
  if (self->editor != NULL)
    gtk_box_remove (self->box, self->editor);
  if (editor != NULL)
    gtk_box_insert_child_after (self->box, editor, self->labels);

  self->editor = editor;
  gtk_widget_set_visible (self->labels, editor == NULL);
}

static void
cw_entry_row_finalize (GObject *object)
{
  g_clear_pointer (&CW_ENTRY_ROW (object)->image, cw_image_unref);
  g_clear_pointer (&CW_ENTRY_ROW (object)->result, cw_check_result_unref);
  G_OBJECT_CLASS (cw_entry_row_parent_class)->finalize (object);
}

static void
cw_entry_row_class_init (CwEntryRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_entry_row_finalize;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-entry-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, box);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, number);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, placeholder);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, thumbnail);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, labels);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, name);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, summary);
  gtk_widget_class_bind_template_child (widget_class, CwEntryRow, badge);
}

static void
cw_entry_row_init (CwEntryRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
