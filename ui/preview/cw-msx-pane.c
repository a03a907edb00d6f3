/* SPDX-License-Identifier: GPL-3.0-or-later */
/* It changes only the preferences. What it shows is the machine that the player made of them. */
#include "ui/preview/cw-msx-pane.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"
#include "ui/preview/cw-msx-choice.h"
#include "ui/preview/cw-msx-list.h"

#define KB 1024

struct _CwMsxPane
{
  CwPane parent_instance;

  GtkStack *stack;
  GtkWidget *summary;
  GtkWidget *list;
  AdwActionRow *model_row;
  AdwComboRow *slot_row;
  AdwComboRow *expander_row;
  AdwActionRow *folder_row;
  GtkWidget *forget_button;
  CwNotes *notes;

  GSettings *preferences;
  CwMsxModel *model; /* whose slots the row lists */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (CwMsxPane, cw_msx_pane, CW_TYPE_PANE)

/* Showing */

static char *
describe (const CwBios *bios)
{
  static const char *const vdps[] = { "TMS9918", "V9938", "V9958" };
  const CwMsxModel *model = cw_bios_get_model (bios);
  g_autofree char *ram =
      g_strdup_printf (_ ("%u KB RAM"), (guint) cw_bios_get_ram_size (bios) / KB);
  g_autofree char *video =
      /* Translators: a video chip, its memory and its frame rate. */
      g_strdup_printf (_ ("%s, %u KB, %u Hz"), vdps[model->chips.vdp],
                       (guint) cw_bios_get_vram_size (bios) / KB, cw_bios_get_hz (bios));

  return g_strjoin (" · ", model->path != NULL ? cw_msx_model_get_kind (model) : _ ("Generic"), ram,
                    video, cw_bios_has_fm (bios) ? "MSX-MUSIC" : NULL, NULL);
}

static void
set_texts (AdwActionRow *row, const char *title, const char *subtitle)
{
  g_autofree char *safe_title = g_markup_escape_text (title, -1);
  g_autofree char *safe_subtitle = g_markup_escape_text (subtitle, -1);

  g_object_set (row, "title", safe_title, "subtitle", safe_subtitle, NULL);
}

static void
list_slots (CwMsxPane *self, CwMsxModel *model)
{
  g_autofree char *text = cw_msx_model_describe_slots (model);
  g_auto (GStrv) names = g_strsplit (text, ", ", -1);
  g_autoptr (GtkStringList) list = gtk_string_list_new ((const char *const *) names);

  if (self->model == NULL || !g_str_equal (self->model->name, model->name))
    adw_combo_row_set_model (self->slot_row, G_LIST_MODEL (list));
  g_clear_pointer (&self->model, cw_msx_model_unref);
  self->model = cw_msx_model_ref (model);
}

static void
show_slot (CwMsxPane *self, CwSlot slot)
{
  for (guint i = 0; i < self->model->cartridge_slots->len; i++)
    {
      CwSlot own = g_array_index (self->model->cartridge_slots, CwSlot, i);

      if (own.primary != slot.primary || (own.secondary >= 0 && own.secondary != slot.secondary))
        continue;
      adw_combo_row_set_selected (self->slot_row, i);
      adw_combo_row_set_selected (self->expander_row, own.secondary < 0 ? slot.secondary + 1 : 0);
      gtk_widget_set_sensitive (GTK_WIDGET (self->expander_row), own.secondary < 0);
    }
}

static void
show_machine (CwMsxPane *self, const CwBios *bios)
{
  g_autofree char *facts = describe (bios);
  g_auto (GStrv) limits = cw_bios_describe_limits (bios);

  set_texts (self->model_row, cw_bios_get_label (bios), facts);
  list_slots (self, cw_bios_get_model (bios));
  show_slot (self, cw_bios_get_slot (bios));
  for (gsize i = 0; limits[i] != NULL; i++)
    cw_notes_add (self->notes,
                  i == 0 && cw_bios_lacks_own_roms (bios) ? CW_NOTE_WARNING : CW_NOTE_INFO,
                  limits[i]);
}

static void
on_failure_known (GObject *source, GAsyncResult *result, gpointer data)
{
  CwMsxPane *self = CW_MSX_PANE (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_msx_choice_load_finish (result, &error);

  if (bios != NULL || gtk_widget_get_root (GTK_WIDGET (self)) == NULL ||
      cw_player_get_bios (cw_pane_get_player (CW_PANE (self))) != NULL)
    return;

  cw_notes_clear (self->notes);
  cw_notes_add (self->notes, CW_NOTE_ERROR, error->message);
}

/* The preview says why as well, but this dialog may cover it. */
static void
show_failure (CwMsxPane *self)
{
  g_autofree char *name = g_settings_get_string (self->preferences, "machine");
  CwMsx msx;

  set_texts (self->model_row, cw_msx_from_name (name, &msx, NULL) ? cw_msx_get_label (msx) : name,
             _ ("It cannot be started"));
  cw_msx_choice_load_async (self, self->preferences, NULL, NULL, on_failure_known, NULL);
}

static void
update (CwMsxPane *self)
{
  const CwBios *bios = cw_player_get_bios (cw_pane_get_player (CW_PANE (self)));
  g_autofree char *folder = g_settings_get_string (self->preferences, "bios-folder");
  gboolean has_own_roms = bios != NULL ? cw_bios_has_basic (bios) : *folder != '\0';

  self->updating = TRUE;
  cw_notes_clear (self->notes);
  if (bios != NULL)
    show_machine (self, bios);
  else
    show_failure (self);
  self->updating = FALSE;

  gtk_widget_set_visible (GTK_WIDGET (self->slot_row), bios != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->expander_row), bios != NULL);
  gtk_widget_set_visible (self->forget_button, *folder != '\0');
  set_texts (self->folder_row, has_own_roms ? _ ("Your Own ROMs") : "C-BIOS", folder);
}

/* Choosing */

static void
show_summary (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwMsxPane *self = CW_MSX_PANE (widget);

  gtk_stack_set_visible_child (self->stack, self->summary);
  gtk_widget_grab_focus (GTK_WIDGET (self->model_row));
}

static void
show_list (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwMsxPane *self = CW_MSX_PANE (widget);

  gtk_stack_set_visible_child (self->stack, self->list);
  gtk_widget_grab_focus (self->list);
}

static void
on_model_chosen (CwMsxPane *self, const CwMsxModel *model)
{
  cw_msx_choice_set_model (self->preferences, model);
  show_summary (GTK_WIDGET (self), NULL, NULL);
}

static void
on_slot_chosen (CwMsxPane *self)
{
  guint index = adw_combo_row_get_selected (self->slot_row);
  g_autofree char *name = NULL;
  CwSlot slot;

  if (self->updating || self->model == NULL || index >= self->model->cartridge_slots->len)
    return;

  slot = g_array_index (self->model->cartridge_slots, CwSlot, index);
  if (slot.secondary < 0)
    slot.secondary = (int) adw_combo_row_get_selected (self->expander_row) - 1;
  name = cw_slot_to_string (slot);
  g_settings_set_string (self->preferences, "machine-slot", name);
}

static void
on_folder_tried (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree char *folder = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_msx_choice_load_finish (result, &error);

  if (bios != NULL)
    g_settings_set_string (CW_MSX_PANE (source)->preferences, "bios-folder", folder);
  else
    cw_show_error (GTK_WIDGET (source), _ ("Could Not Use These BIOS ROMs"), error);
}

static void
on_folder_chosen (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GError) error = NULL;

  /* Preferences hold only UTF-8, so this refuses a path in another encoding. */
  char *folder = g_filename_to_utf8 (paths[0], -1, NULL, NULL, &error);

  if (folder != NULL)
    cw_msx_choice_load_async (widget, CW_MSX_PANE (widget)->preferences, folder, NULL,
                              on_folder_tried, folder);
  else
    cw_show_error (widget, _ ("Could Not Use These BIOS ROMs"), error);
}

static void
choose_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FOLDER,
                              .title = _ ("Choose the Folder With Your BIOS ROMs") };

  cw_choose (widget, &chooser, on_folder_chosen);
}

static void
forget_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_settings_reset (CW_MSX_PANE (widget)->preferences, "bios-folder");
}

/* The class */

static void
cw_msx_pane_constructed (GObject *object)
{
  G_OBJECT_CLASS (cw_msx_pane_parent_class)->constructed (object);

  g_signal_connect_object (cw_pane_get_player (CW_PANE (object)), "notify::bios",
                           G_CALLBACK (update), object, G_CONNECT_SWAPPED);
  update (CW_MSX_PANE (object));
}

static void
cw_msx_pane_finalize (GObject *object)
{
  CwMsxPane *self = CW_MSX_PANE (object);

  g_clear_object (&self->preferences);
  g_clear_pointer (&self->model, cw_msx_model_unref);

  G_OBJECT_CLASS (cw_msx_pane_parent_class)->finalize (object);
}

static void
cw_msx_pane_class_init (CwMsxPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = cw_msx_pane_constructed;
  G_OBJECT_CLASS (klass)->finalize = cw_msx_pane_finalize;

  g_type_ensure (CW_TYPE_MSX_LIST);
  g_type_ensure (CW_TYPE_NOTES);

  gtk_widget_class_install_action (widget_class, "msx.show-list", NULL, show_list);
  gtk_widget_class_install_action (widget_class, "msx.show-summary", NULL, show_summary);
  gtk_widget_class_install_action (widget_class, "msx.choose-folder", NULL, choose_folder);
  gtk_widget_class_install_action (widget_class, "msx.forget-folder", NULL, forget_folder);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-msx-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, stack);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, summary);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, list);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, model_row);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, slot_row);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, expander_row);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, folder_row);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, forget_button);
  gtk_widget_class_bind_template_child (widget_class, CwMsxPane, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_model_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_slot_chosen);
}

static void
cw_msx_pane_init (CwMsxPane *self)
{
  g_autoptr (GtkStringList) subslots = gtk_string_list_new ((const char *[]){ _ ("None"), NULL });

  gtk_widget_init_template (GTK_WIDGET (self));
  self->preferences = cw_preferences_new ();

  for (guint subslot = 0; subslot < CW_N_SLOTS; subslot++)
    gtk_string_list_take (subslots, g_strdup_printf (_ ("Subslot %u"), subslot));
  adw_combo_row_set_model (self->expander_row, G_LIST_MODEL (subslots));
}
