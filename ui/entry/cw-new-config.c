/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/entry/cw-new-config.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-preset-fields.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"
#include "ui/common/cw-value-row.h"

/* The words are those of the editor's fields. `tag` goes into the suggested name. */
static const struct
{
  const char *field;
  CwConfigDevices device;
  const char *tag;
} switches[] = {
  { "ram", CW_CONFIG_RAM, "RAM" },
  { "ide", CW_CONFIG_IDE, "Disk" },
  { "fmpac", CW_CONFIG_FMPAC, "FM" },
};

static const CwChoice scc_kinds[] = {
  { 0, "none", N_ ("None") },
  { CW_CONFIG_SCC, "scc", "SCC" },
  { CW_CONFIG_SCC_PLUS, "scc-plus", "SCC+" },
  { 0 },
};

struct _CwNewConfig
{
  CwPane parent_instance;

  GtkEditable *name;
  AdwPreferencesGroup *devices;
  GtkWidget *add_button;

  CwValueRow *switch_rows[G_N_ELEMENTS (switches)];
  CwValueRow *scc_row;
  char *suggestion;
};

G_DEFINE_FINAL_TYPE (CwNewConfig, cw_new_config, CW_TYPE_PANE)

static CwConfigDevices
get_devices (CwNewConfig *self)
{
  CwConfigDevices devices = cw_value_row_get_value (self->scc_row);

  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    if (cw_value_row_get_value (self->switch_rows[i]))
      devices |= switches[i].device;
  return devices;
}

/* Not translated: the menu has Latin letters only. A name that the user typed stays. */
static void
suggest_name (CwNewConfig *self)
{
  g_autofree char *previous = g_steal_pointer (&self->suggestion);
  const char *typed = gtk_editable_get_text (self->name);
  CwConfigDevices devices = get_devices (self);
  GString *name = g_string_new ("Config:");

  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    if (devices & switches[i].device)
      g_string_append_printf (name, " %s", switches[i].tag);
  for (const CwChoice *kind = scc_kinds; kind->key != NULL; kind++)
    if (devices & kind->value)
      g_string_append_printf (name, " %s", kind->label);
  if (devices == 0)
    g_string_append (name, " all off");

  self->suggestion = g_string_free (name, FALSE);
  if (*typed == '\0' || g_strcmp0 (typed, previous) == 0)
    gtk_editable_set_text (self->name, self->suggestion);
}

static void
add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwNewConfig *self = CW_NEW_CONFIG (widget);
  CwDocument *document = cw_pane_get_document (CW_PANE (self));
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));
  g_autoptr (GError) error = NULL;
  GtkWindow *dialog = cw_get_window (widget);
  CwPreset preset;

  cw_preset_init_config (&preset, get_devices (self));
  if (!cw_image_add_config (edited, gtk_editable_get_text (self->name), &preset, CW_POSITION_END,
                            &error))
    {
      cw_show_error (widget, _ ("Could Not Add the Entry"), error);
      return;
    }

  cw_document_commit (document, edited, _ ("Add Entry"));
  cw_document_select (document, cw_image_get_n_entries (edited));
  cw_show_undo_toast (GTK_WIDGET (gtk_window_get_transient_for (dialog)), _ ("Added “%s”"),
                      cw_image_get_entry (edited, cw_image_get_n_entries (edited))->name);
  gtk_window_close (dialog);
}

static void
cw_new_config_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cw_new_config_parent_class)->map (widget);
  gtk_window_set_default_widget (cw_get_window (widget), CW_NEW_CONFIG (widget)->add_button);
}

static void
cw_new_config_finalize (GObject *object)
{
  g_free (CW_NEW_CONFIG (object)->suggestion);
  G_OBJECT_CLASS (cw_new_config_parent_class)->finalize (object);
}

static void
cw_new_config_class_init (CwNewConfigClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_new_config_finalize;
  widget_class->map = cw_new_config_map;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-new-config.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwNewConfig, name);
  gtk_widget_class_bind_template_child (widget_class, CwNewConfig, devices);
  gtk_widget_class_bind_template_child (widget_class, CwNewConfig, add_button);
  gtk_widget_class_install_action (widget_class, "config.add", NULL, add);
}

static CwValueRow *
add_row (CwNewConfig *self, CwValueRow *row)
{
  adw_preferences_group_add (self->devices, GTK_WIDGET (row));
  g_signal_connect_swapped (row, "edited", G_CALLBACK (suggest_name), self);
  return row;
}

static void
cw_new_config_init (CwNewConfig *self)
{
  const CwField *field;

  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    {
      field = cw_field_find (switches[i].field, NULL);
      self->switch_rows[i] =
          add_row (self, cw_value_row_new_switch (_ (field->label), _ (field->help)));
      cw_value_row_set_value (self->switch_rows[i], TRUE);
    }

  field = cw_field_find ("scc", NULL);
  self->scc_row =
      add_row (self, cw_value_row_new_choice (_ (field->label), _ (field->help), scc_kinds));
  suggest_name (self);
}
