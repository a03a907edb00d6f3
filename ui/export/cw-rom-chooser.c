/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-rom-chooser.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-format.h"

typedef struct
{
  guint position;
  GtkWidget *row;
  GtkCheckButton *tick;
} Item;

struct _CwRomChooser
{
  AdwPreferencesGroup parent_instance;

  GtkButton *all_button;
  GArray *items;
  CwImage *image; /* that `items` are of */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (CwRomChooser, cw_rom_chooser, ADW_TYPE_PREFERENCES_GROUP)

static guint changed_signal;

GArray *
cw_rom_chooser_get_positions (CwRomChooser *self)
{
  GArray *positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < self->items->len; i++)
    if (gtk_check_button_get_active (g_array_index (self->items, Item, i).tick))
      g_array_append_val (positions, g_array_index (self->items, Item, i).position);
  return positions;
}

static gboolean
are_all_ticked (CwRomChooser *self)
{
  g_autoptr (GArray) positions = cw_rom_chooser_get_positions (self);

  return positions->len == self->items->len;
}

static void
label_button (CwRomChooser *self)
{
  gtk_button_set_label (self->all_button,
                        are_all_ticked (self) ? _ ("Select None") : _ ("Select All"));
}

static void
on_ticked (CwRomChooser *self)
{
  if (self->updating)
    return;

  label_button (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
tick_all (CwRomChooser *self, gboolean ticked)
{
  self->updating = TRUE;
  for (guint i = 0; i < self->items->len; i++)
    gtk_check_button_set_active (g_array_index (self->items, Item, i).tick, ticked);
  self->updating = FALSE;
}

static void
on_all_clicked (CwRomChooser *self)
{
  tick_all (self, !are_all_ticked (self));
  on_ticked (self);
}

static void
add_item (CwRomChooser *self, const CwEntry *entry, gboolean ticked)
{
  g_autofree char *size = cw_format_size (entry->size);
  GtkWidget *size_label = gtk_label_new (size);
  Item item = {
    entry->position,
    g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "focusable", FALSE, NULL),
    g_object_new (GTK_TYPE_CHECK_BUTTON, "active", ticked, "valign", GTK_ALIGN_CENTER, NULL),
  };

  gtk_widget_add_css_class (size_label, "dim-label");
  adw_action_row_add_prefix (ADW_ACTION_ROW (item.row), GTK_WIDGET (item.tick));
  adw_action_row_add_suffix (ADW_ACTION_ROW (item.row), size_label);
  g_object_set (item.row, "title", entry->name, "activatable-widget", item.tick, NULL);
  g_signal_connect_swapped (item.tick, "toggled", G_CALLBACK (on_ticked), self);

  adw_preferences_group_add (ADW_PREFERENCES_GROUP (self), item.row);
  g_array_append_val (self->items, item);
}

static gboolean
have_same_entries (const CwImage *image, const CwImage *other)
{
  guint count = cw_image_get_n_entries (image);

  for (guint position = 1; position <= count; position++)
    {
      const CwEntry *a = cw_image_get_entry (image, position);
      const CwEntry *b = cw_image_get_entry (other, position);

      if (b == NULL || a->size != b->size || !g_str_equal (a->name, b->name))
        return FALSE;
    }

  return count == cw_image_get_n_entries (other);
}

void
cw_rom_chooser_list (CwRomChooser *self, CwDocument *document)
{
  CwImage *image = cw_document_get_image (document);
  gboolean any_ticked = FALSE;

  if (self->image != NULL && have_same_entries (self->image, image))
    return;

  for (guint i = 0; i < self->items->len; i++)
    adw_preferences_group_remove (ADW_PREFERENCES_GROUP (self),
                                  g_array_index (self->items, Item, i).row);
  g_array_set_size (self->items, 0);
  g_clear_pointer (&self->image, cw_image_unref);
  self->image = cw_image_ref (image);

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    if (cw_image_get_entry (image, position)->size > 0)
      {
        add_item (self, cw_image_get_entry (image, position),
                  cw_document_is_selected (document, position));
        any_ticked |= cw_document_is_selected (document, position);
      }

  if (!any_ticked)
    tick_all (self, TRUE);
  label_button (self);
  gtk_widget_set_visible (GTK_WIDGET (self->all_button), self->items->len > 0);
  adw_preferences_group_set_description (ADW_PREFERENCES_GROUP (self),
                                         self->items->len > 0 ? NULL
                                                              : _ ("There are no ROMs to export"));
}

static void
cw_rom_chooser_finalize (GObject *object)
{
  CwRomChooser *self = CW_ROM_CHOOSER (object);

  g_array_unref (self->items);
  g_clear_pointer (&self->image, cw_image_unref);
  G_OBJECT_CLASS (cw_rom_chooser_parent_class)->finalize (object);
}

static void
cw_rom_chooser_class_init (CwRomChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_rom_chooser_finalize;
  changed_signal = g_signal_new ("changed", CW_TYPE_ROM_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
cw_rom_chooser_init (CwRomChooser *self)
{
  self->items = g_array_new (FALSE, FALSE, sizeof (Item));
  self->all_button = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, NULL);
  g_signal_connect_swapped (self->all_button, "clicked", G_CALLBACK (on_all_clicked), self);
  g_object_set (self, "title", _ ("ROMs"), "header-suffix", self->all_button, NULL);
}
