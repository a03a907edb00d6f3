/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/card/cw-card-chooser.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-card.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

struct _CwCardChooser
{
  GtkBox parent_instance;

  AdwActionRow *row;
  GtkDropDown *list;
  GtkStringList *names;
  CwNotes *problems;

  CwCardMonitor *monitor;
  char *wanted; /* the path that the user chose last */
  gboolean listing;
};

G_DEFINE_FINAL_TYPE (CwCardChooser, cw_card_chooser, GTK_TYPE_BOX)

static guint changed_signal;

CwCard *
cw_card_chooser_get_card (CwCardChooser *self)
{
  const GPtrArray *cards = cw_card_monitor_get_cards (self->monitor);
  CwCard *wanted = cw_card_monitor_find (self->monitor, self->wanted);

  return wanted != NULL || cards->len == 0 ? wanted : cards->pdata[0];
}

static void
ask_for_folder (GtkWidget *widget, CwChosenFunc chosen)
{
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_FOLDER, _ ("Choose the Memory Card") }, chosen);
}

void
cw_card_chooser_use (CwCardChooser *self, GtkWidget *widget, CwChosenFunc chosen)
{
  const CwCard *card = cw_card_chooser_get_card (self);

  if (card != NULL)
    chosen (widget, (const char *[]){ card->path, NULL });
  else
    ask_for_folder (widget, chosen);
}

static void
show_card (CwCardChooser *self)
{
  const CwCard *card = cw_card_chooser_get_card (self);
  g_autofree char *place = card != NULL ? g_filename_display_name (card->path) : NULL;

  adw_action_row_set_subtitle (self->row, place ?: _ ("Insert the card, or choose its folder"));

  cw_notes_clear (self->problems);
  if (card != NULL && card->is_foreign)
    cw_notes_add (self->problems, CW_NOTE_WARNING,
                  _ ("An MSX cannot read this card: it needs FAT12 or FAT16, of at most 4 GB."));
  else if (card != NULL && !card->has_dos)
    cw_notes_add (self->problems, CW_NOTE_WARNING, cw_card_explain_no_dos ());

  g_signal_emit (self, changed_signal, 0);
}

static gboolean
lists (CwCardChooser *self, const GPtrArray *cards)
{
  for (guint i = 0; i < cards->len; i++)
    if (g_strcmp0 (gtk_string_list_get_string (self->names, i), ((CwCard *) cards->pdata[i])->name))
      return FALSE;
  return gtk_string_list_get_string (self->names, cards->len) == NULL;
}

/* A list that has not changed is left alone, since the user may have it open. */
static void
list_cards (CwCardChooser *self)
{
  const GPtrArray *cards = cw_card_monitor_get_cards (self->monitor);
  guint chosen = GTK_INVALID_LIST_POSITION;

  self->listing = TRUE;
  if (!lists (self, cards))
    {
      gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)),
                              NULL);
      for (guint i = 0; i < cards->len; i++)
        gtk_string_list_append (self->names, ((CwCard *) cards->pdata[i])->name);
    }

  if (g_ptr_array_find ((GPtrArray *) cards, cw_card_chooser_get_card (self), &chosen))
    gtk_drop_down_set_selected (self->list, chosen);
  gtk_widget_set_visible (GTK_WIDGET (self->list), cards->len > 0);
  self->listing = FALSE;
  show_card (self);
}

static void
want (CwCardChooser *self, const char *path)
{
  g_free (self->wanted);
  self->wanted = g_strdup (path);
}

static void
on_selected (CwCardChooser *self)
{
  const GPtrArray *cards = cw_card_monitor_get_cards (self->monitor);
  guint index = gtk_drop_down_get_selected (self->list);

  if (self->listing || index >= cards->len)
    return;

  want (self, ((CwCard *) cards->pdata[index])->path);
  show_card (self);
}

static void
on_folder_chosen (GtkWidget *widget, const char *const *paths)
{
  CwCardChooser *self = CW_CARD_CHOOSER (widget);

  want (self, paths[0]);
  cw_card_monitor_add_folder (self->monitor, paths[0]);
}

static void
choose_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ask_for_folder (widget, on_folder_chosen);
}

static void
cw_card_chooser_finalize (GObject *object)
{
  CwCardChooser *self = CW_CARD_CHOOSER (object);

  g_object_unref (self->monitor);
  g_free (self->wanted);
  G_OBJECT_CLASS (cw_card_chooser_parent_class)->finalize (object);
}

static void
cw_card_chooser_class_init (CwCardChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_card_chooser_finalize;

  changed_signal = g_signal_new ("changed", CW_TYPE_CARD_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);

  g_type_ensure (CW_TYPE_NOTES);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-card-chooser.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwCardChooser, row);
  gtk_widget_class_bind_template_child (widget_class, CwCardChooser, list);
  gtk_widget_class_bind_template_child (widget_class, CwCardChooser, names);
  gtk_widget_class_bind_template_child (widget_class, CwCardChooser, problems);

  gtk_widget_class_install_action (widget_class, "card.choose-folder", NULL, choose_folder);
}

static void
cw_card_chooser_init (CwCardChooser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->monitor = cw_card_monitor_dup ();
  g_signal_connect_object (self->monitor, "changed", G_CALLBACK (list_cards), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->list, "notify::selected", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
  list_cards (self);
  cw_card_monitor_rescan (self->monitor);
}
