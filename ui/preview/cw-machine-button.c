/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-machine-button.h"

#include "core/cart/cw-circuit.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"
#include "ui/preview/cw-msx-choice.h"

struct _CwMachineButton
{
  AdwBin parent_instance;

  GtkLabel *label;
  GMenu *menu;
  GMenuModel *cores;

  GSettings *preferences;
  GSimpleActionGroup *actions;
  CwPlayer *player;
  char *problem;
  GCancellable *loading;
  gboolean shows_cores;
};

G_DEFINE_FINAL_TYPE (CwMachineButton, cw_machine_button, ADW_TYPE_BIN)

enum
{
  PROP_PROBLEM = 1,
};

static void
install (CwMachineButton *self, CwBios *bios, const GError *error)
{
  g_autofree char *name = g_settings_get_string (self->preferences, "machine");
  g_autofree char *core = g_settings_get_string (self->preferences, "yamanooto-core");
  g_autoptr (CwBoot) boot = NULL;

  if (bios != NULL)
    boot = cw_boot_new_for_core (bios, g_str_equal (core, "2025") ? CW_YAMANOOTO_CORE_2025
                                                                  : CW_YAMANOOTO_CORE_2024);
  cw_player_set_boot (self->player, boot);

  g_free (self->problem);
  self->problem = g_strdup (error != NULL ? error->message : "");
  g_object_notify (G_OBJECT (self), "problem");
  gtk_label_set_text (self->label, bios != NULL ? cw_bios_get_label (bios) : name);
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_msx_choice_load_finish (result, &error);

  /* The button may be gone. */
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    install (self, bios, error);
}

static void
stop_loading (CwMachineButton *self)
{
  g_cancellable_cancel (self->loading);
  g_clear_object (&self->loading);
}

static void
apply_preferences (CwMachineButton *self)
{
  g_autofree char *name = g_settings_get_string (self->preferences, "machine");
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = NULL;

  g_action_group_change_action_state (G_ACTION_GROUP (self->actions), "machine",
                                      g_variant_new_string (name));
  stop_loading (self);
  if (cw_msx_choice_is_generic (self->preferences))
    {
      bios = cw_msx_choice_load (self->preferences, &error);
      install (self, bios, error);
      return;
    }

  self->loading = g_cancellable_new ();
  cw_msx_choice_load_async (NULL, self->preferences, NULL, self->loading, on_loaded, self);
}

static void
choose_generic (GSimpleAction *action, GVariant *name, gpointer self)
{
  g_autoptr (CwMsxModel) model = cw_msx_model_find (g_variant_get_string (name, NULL), NULL);

  if (model != NULL)
    cw_msx_choice_set_model (CW_MACHINE_BUTTON (self)->preferences, model);
}

static void
cw_machine_button_dispose (GObject *object)
{
  stop_loading (CW_MACHINE_BUTTON (object));

  G_OBJECT_CLASS (cw_machine_button_parent_class)->dispose (object);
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

  object_class->dispose = cw_machine_button_dispose;
  object_class->finalize = cw_machine_button_finalize;
  object_class->get_property = cw_machine_button_get_property;
  g_object_class_install_property (
      object_class, PROP_PROBLEM,
      g_param_spec_string ("problem", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-machine-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, label);
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, menu);
  gtk_widget_class_bind_template_child (widget_class, CwMachineButton, cores);
}

static void
cw_machine_button_init (CwMachineButton *self)
{
  static const GActionEntry entries[] = { { "machine", choose_generic, "s", "''" } };
  g_autoptr (GAction) core = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));

  self->problem = g_strdup ("");
  self->preferences = cw_preferences_new ();
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  core = g_settings_create_action (self->preferences, "yamanooto-core");
  g_action_map_add_action (G_ACTION_MAP (self->actions), core);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "machine", G_ACTION_GROUP (self->actions));
}

void
cw_machine_button_set_player (CwMachineButton *self, CwPlayer *player)
{
  static const char *const signals[] = { "changed::machine", "changed::machine-slot",
                                         "changed::bios-folder", "changed::yamanooto-core" };

  g_return_if_fail (self->player == NULL);

  self->player = g_object_ref (player);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_connect_object (self->preferences, signals[i], G_CALLBACK (apply_preferences), self,
                             G_CONNECT_SWAPPED);
  apply_preferences (self);
}

void
cw_machine_button_set_model (CwMachineButton *self, const CwModel *model)
{
  gboolean has_cores = cw_circuit_get (model->hardware)->has_cores;

  if (has_cores && !self->shows_cores)
    g_menu_append_section (self->menu, NULL, self->cores);
  else if (!has_cores && self->shows_cores)
    g_menu_remove (self->menu, g_menu_model_get_n_items (G_MENU_MODEL (self->menu)) - 1);

  self->shows_cores = has_cores;
}
