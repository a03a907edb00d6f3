/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/settings/cw-settings-page.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"
#include "ui/settings/cw-setting-row.h"

struct _CwSettingsPage
{
  CwPane parent_instance;

  CwNotes *notes;
  AdwPreferencesGroup *start_group;
  AdwPreferencesGroup *menu_group;
  AdwPreferencesGroup *sound_group;
  AdwPreferencesGroup *hardware_group;
  GtkWidget *files_group;
  GtkWidget *eeprom_row;
  AdwActionRow *sram_row;

  const CwModel *model; /* that `rows` were made for */
  GPtrArray *rows;      /* in the order of its settings */
};

G_DEFINE_FINAL_TYPE (CwSettingsPage, cw_settings_page, CW_TYPE_PANE)

typedef gboolean (*ImportFunc) (CwImage *image, const char *path, GError **error);
typedef gboolean (*ExportFunc) (const CwImage *image, const char *path, GError **error);

gboolean
cw_settings_page_suits (const CwModel *model)
{
  return model->n_settings > 0;
}

static CwDocument *
get_document (gpointer self)
{
  return cw_pane_get_document (self);
}

static AdwPreferencesGroup *
get_group (CwSettingsPage *self, CwSettingGroup group)
{
  AdwPreferencesGroup *groups[CW_N_SETTING_GROUPS] = {
    [CW_SETTING_GROUP_START] = self->start_group,
    [CW_SETTING_GROUP_MENU] = self->menu_group,
    [CW_SETTING_GROUP_SOUND] = self->sound_group,
    [CW_SETTING_GROUP_HARDWARE] = self->hardware_group,
  };

  return groups[group];
}

static void
make_rows (CwSettingsPage *self, const CwModel *model)
{
  for (guint i = 0; i < self->rows->len; i++)
    adw_preferences_group_remove (get_group (self, self->model->settings[i].group),
                                  self->rows->pdata[i]);
  g_ptr_array_set_size (self->rows, 0);
  self->model = model;

  for (CwSettingGroup group = 0; group < CW_N_SETTING_GROUPS; group++)
    g_object_set (get_group (self, group), "title", cw_setting_group_get_label (group), "visible",
                  FALSE, NULL);

  for (guint i = 0; i < model->n_settings; i++)
    {
      AdwPreferencesGroup *group = get_group (self, model->settings[i].group);

      g_ptr_array_add (self->rows, cw_setting_row_new (get_document (self), &model->settings[i]));
      adw_preferences_group_add (group, self->rows->pdata[i]);
      gtk_widget_set_visible (GTK_WIDGET (group), TRUE);
    }

  gtk_widget_set_visible (self->eeprom_row, cw_model_has (model, CW_MODEL_EEPROM));
  gtk_widget_set_visible (GTK_WIDGET (self->sram_row), cw_model_has (model, CW_MODEL_SRAM));
  gtk_widget_set_visible (self->files_group, model->flags & (CW_MODEL_EEPROM | CW_MODEL_SRAM));
}

/* A page that is out of sight catches up when it is shown. */
static void
cw_settings_page_image_changed (CwPane *pane, CwImage *image)
{
  CwSettingsPage *self = CW_SETTINGS_PAGE (pane);
  gboolean has_saves = cw_image_get_sram (image) != NULL;
  const char *missing = cw_image_explain_missing_settings (image);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  cw_notes_clear (self->notes);
  if (missing != NULL)
    cw_notes_add (self->notes, CW_NOTE_INFO, missing);

  if (self->model != cw_image_get_model (image))
    make_rows (self, cw_image_get_model (image));
  for (guint i = 0; i < self->rows->len; i++)
    cw_setting_row_refresh (self->rows->pdata[i]);

  adw_action_row_set_subtitle (self->sram_row, has_saves
                                                   ? _ ("Kept with this image, as a .srm file")
                                                   : _ ("None yet; load a .srm or .pac file"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "settings.save-sram", has_saves);
}

static void
cw_settings_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cw_settings_page_parent_class)->map (widget);
  cw_settings_page_image_changed (CW_PANE (widget), cw_document_get_image (get_document (widget)));
}

static void
load (GtkWidget *widget, const char *path, ImportFunc import, const char *label)
{
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (get_document (widget)));
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;

  if (!import (edited, path, &error))
    cw_show_error (widget, _ ("Could Not Use the File"), error);
  else if (cw_document_commit (get_document (widget), edited, label))
    cw_show_undo_toast (widget, _ ("Loaded “%s”"), name);
  else
    cw_show_toast (widget, _ ("There was nothing to change"));
}

static void
save (GtkWidget *widget, const char *path, ExportFunc write)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;

  if (write (cw_document_get_image (get_document (widget)), path, &error))
    cw_show_toast (widget, _ ("Saved “%s”"), name);
  else
    cw_show_error (widget, _ ("Could Not Save"), error);
}

static void
on_eeprom_to_load (GtkWidget *widget, const char *const *paths)
{
  load (widget, paths[0], cw_image_import_eeprom, _ ("Load Settings"));
}

static void
on_eeprom_to_save (GtkWidget *widget, const char *const *paths)
{
  save (widget, paths[0], cw_image_export_eeprom);
}

static void
on_sram_to_load (GtkWidget *widget, const char *const *paths)
{
  load (widget, paths[0], cw_image_import_sram, _ ("Load Saved Games"));
}

static void
on_sram_to_save (GtkWidget *widget, const char *const *paths)
{
  save (widget, paths[0], cw_image_export_sram);
}

static void
load_eeprom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwChooser chooser = { CW_CHOOSE_FILE, _ ("Load Settings"), .filter_name = _ ("Settings"),
                              .suffixes = "cbk eeprom" };

  cw_choose (widget, &chooser, on_eeprom_to_load);
}

static void
save_eeprom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwChooser chooser = { CW_CHOOSE_SAVE, _ ("Save Settings"), .name = "settings.cbk" };

  cw_choose (widget, &chooser, on_eeprom_to_save);
}

static void
load_sram (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwChooser chooser = { CW_CHOOSE_FILE, _ ("Load Saved Games"),
                              .filter_name = _ ("FMPAC saved games"), .suffixes = "srm pac" };

  cw_choose (widget, &chooser, on_sram_to_load);
}

static void
save_sram (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwChooser chooser = { CW_CHOOSE_SAVE, _ ("Export Saved Games"), .name = "fmpac.srm" };

  cw_choose (widget, &chooser, on_sram_to_save);
}

static void
reset (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (get_document (widget)));

  cw_image_reset_settings (edited);
  if (cw_document_commit (get_document (widget), edited, _ ("Reset Settings")))
    cw_show_undo_toast (widget, _ ("The settings are those of a new cartridge"));
  else
    cw_show_toast (widget, _ ("There was nothing to change"));
}

static void
try_starting (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_player_power_cycle (cw_pane_get_player (CW_PANE (widget)));
}

static void
cw_settings_page_finalize (GObject *object)
{
  g_ptr_array_unref (CW_SETTINGS_PAGE (object)->rows);
  G_OBJECT_CLASS (cw_settings_page_parent_class)->finalize (object);
}

static void
cw_settings_page_class_init (CwSettingsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_settings_page_finalize;
  widget_class->map = cw_settings_page_map;
  CW_PANE_CLASS (klass)->image_changed = cw_settings_page_image_changed;

  g_type_ensure (CW_TYPE_NOTES);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("ui/cw-settings-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, notes);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, start_group);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, menu_group);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, sound_group);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, hardware_group);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, files_group);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, eeprom_row);
  gtk_widget_class_bind_template_child (widget_class, CwSettingsPage, sram_row);

  gtk_widget_class_install_action (widget_class, "settings.load", NULL, load_eeprom);
  gtk_widget_class_install_action (widget_class, "settings.save", NULL, save_eeprom);
  gtk_widget_class_install_action (widget_class, "settings.load-sram", NULL, load_sram);
  gtk_widget_class_install_action (widget_class, "settings.save-sram", NULL, save_sram);
  gtk_widget_class_install_action (widget_class, "settings.reset", NULL, reset);
  gtk_widget_class_install_action (widget_class, "settings.try", NULL, try_starting);
}

static void
cw_settings_page_init (CwSettingsPage *self)
{
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
