/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-machine-button.h"

#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"

struct _CwMachineButton
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GMenu *menu;
  GMenuModel *cores;

  GSettings *preferences;
  GSimpleActionGroup *actions;
  CwPlayer *player;
  char *problem;
  gboolean has_card_slot;
  gboolean shows_cores;
};

G_DEFINE_FINAL_TYPE (CwMachineButton, cw_machine_button, ADW_TYPE_BIN)

enum
{
  PROP_PROBLEM = 1,
};

static GSimpleAction *
get_action (CwMachineButton *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static void
update_actions (CwMachineButton *self)
{
  g_autofree char *folder = g_settings_get_string (self->preferences, "bios-folder");
  gboolean has_card =
      self->has_card_slot && self->player != NULL && cw_player_get_card (self->player) != NULL;

  g_simple_action_set_enabled (get_action (self, "use-cbios"), *folder != '\0');
  g_simple_action_set_enabled (get_action (self, "insert-card"), self->has_card_slot);
  g_simple_action_set_enabled (get_action (self, "card-writable"), has_card);
  g_simple_action_set_enabled (get_action (self, "eject-card"), has_card);
}

static CwMsx
get_msx (CwMachineButton *self)
{
  g_autofree char *name = g_settings_get_string (self->preferences, "machine");
  CwMsx msx = CW_MSX2_PLUS;

  cw_msx_from_name (name, &msx, NULL);
  return msx;
}

static CwBios *
load_bios (CwMachineButton *self, const char *folder, GError **error)
{
  const char *paths[] = { *folder != '\0' ? folder : NULL, NULL };

  return cw_bios_new_from_paths (get_msx (self), paths, error);
}

static void
apply_preferences (CwMachineButton *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_settings_get_string (self->preferences, "bios-folder");
  g_autofree char *core = g_settings_get_string (self->preferences, "yamanooto-core");
  g_autoptr (CwBios) bios = load_bios (self, folder, &error);
  g_autoptr (CwBoot) boot = NULL;

  if (bios != NULL)
    boot = cw_boot_new_for_core (bios, g_str_equal (core, "2025") ? CW_YAMANOOTO_CORE_2025
                                                                  : CW_YAMANOOTO_CORE_2024);
  cw_player_set_boot (self->player, boot);

  g_free (self->problem);
  self->problem = g_strdup (error != NULL ? error->message : "");
  g_object_notify (G_OBJECT (self), "problem");

  gtk_menu_button_set_label (self->button, cw_msx_get_label (get_msx (self)));
  update_actions (self);
}

static void
on_bios_chosen (GtkWidget *widget, const char *const *paths)
{
  CwMachineButton *self = CW_MACHINE_BUTTON (widget);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = NULL;

  /* Preferences hold only UTF-8, so this refuses a path in another encoding. */
  g_autofree char *folder = g_filename_to_utf8 (paths[0], -1, NULL, NULL, &error);

  if (folder != NULL)
    bios = load_bios (self, folder, &error);

  if (bios != NULL)
    g_settings_set_string (self->preferences, "bios-folder", folder);
  else
    cw_show_error (widget, _ ("Could Not Use These BIOS ROMs"), error);
}

static void
choose_bios (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FOLDER,
                              .title = _ ("Choose the Folder With Your BIOS ROMs") };

  cw_choose (self, &chooser, on_bios_chosen);
}

static void
use_cbios (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_settings_reset (CW_MACHINE_BUTTON (self)->preferences, "bios-folder");
}

static void
set_card (CwMachineButton *self, const char *path, gboolean writable)
{
  g_autoptr (GError) error = NULL;

  if (!cw_player_set_card (self->player, path, writable, &error))
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Use This Card Image"), error);
      return;
    }

  g_simple_action_set_state (get_action (self, "card-writable"), g_variant_new_boolean (writable));
  update_actions (self);
}

static void
on_card_chosen (GtkWidget *widget, const char *const *paths)
{
  set_card (CW_MACHINE_BUTTON (widget), paths[0], FALSE);
}

static void
insert_card (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const CwChooser chooser = { .mode = CW_CHOOSE_FILE,
                              .title = _ ("Choose a Raw CompactFlash Image") };

  cw_choose (self, &chooser, on_card_chosen);
}

static void
change_card_writable (GSimpleAction *action, GVariant *writable, gpointer data)
{
  CwMachineButton *self = data;

  set_card (self, cw_player_get_card (self->player), g_variant_get_boolean (writable));
}

static void
eject_card (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  set_card (self, NULL, FALSE);
}

static void
add_preference_action (CwMachineButton *self, const char *key)
{
  g_autoptr (GAction) action = g_settings_create_action (self->preferences, key);

  g_action_map_add_action (G_ACTION_MAP (self->actions), action);
}

static void
cw_machine_button_finalize (GObject *object)
{
  CwMachineButton *self = CW_MACHINE_BUTTON (object);

  g_clear_object (&self->preferences);
  g_clear_object (&self->actions);
  g_clear_object (&self->player);
  g_free (self->problem);

  G_OBJECT_CLASS (cw_machine_button_parent_class)->finalize (object);
}

static void
cw_machine_button_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, CW_MACHINE_BUTTON (object)->problem);
}

static void
cw_machine_button_class_init (CwMachineButtonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = cw_machine_button_finalize;
  object_class->get_property = cw_machine_button_get_property;
  g_object_class_install_property (
      object_class, PROP_PROBLEM,
      g_param_spec_string ("problem", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-machine-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, button);
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, menu);
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, cores);
}

static void
cw_machine_button_init (CwMachineButton *self)
{
  static const GActionEntry entries[] = {
    { "choose-bios", choose_bios },
    { "use-cbios", use_cbios },
    { "insert-card", insert_card },
    { "card-writable", .state = "false", .change_state = change_card_writable },
    { "eject-card", eject_card },
  };

  gtk_widget_init_template (GTK_WIDGET (self));

  self->problem = g_strdup ("");
  self->preferences = cw_preferences_new ();
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  add_preference_action (self, "machine");
  add_preference_action (self, "yamanooto-core");
  gtk_widget_insert_action_group (GTK_WIDGET (self), "machine", G_ACTION_GROUP (self->actions));
}

void
cw_machine_button_set_player (CwMachineButton *self, CwPlayer *player)
{
  static const char *const signals[] = { "changed::machine", "changed::bios-folder",
                                         "changed::yamanooto-core" };

  g_return_if_fail (self->player == NULL);

  self->player = g_object_ref (player);
  g_signal_connect_object (player, "failed", G_CALLBACK (update_actions), self, G_CONNECT_SWAPPED);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_connect_object (self->preferences, signals[i], G_CALLBACK (apply_preferences), self,
                             G_CONNECT_SWAPPED);
  apply_preferences (self);
}

void
cw_machine_button_set_model (CwMachineButton *self, const CwModel *model)
{
  const CwCircuit *circuit = cw_circuit_get (model->hardware);
  gboolean has_cores = circuit->has_cores;

  if (has_cores && !self->shows_cores)
    g_menu_append_section (self->menu, NULL, self->cores);
  else if (!has_cores && self->shows_cores)
    g_menu_remove (self->menu, g_menu_model_get_n_items (G_MENU_MODEL (self->menu)) - 1);

  self->shows_cores = has_cores;
  self->has_card_slot = circuit->has_card_slot;
  update_actions (self);
}
