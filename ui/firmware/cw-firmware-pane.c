/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/firmware/cw-firmware-pane.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-fpga.h"
#include "core/image/cw-tools.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-dialog.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

struct _CwFirmwarePane
{
  CwPane parent_instance;

  AdwPreferencesGroup *parts_group;
  GtkListBox *parts;
};

G_DEFINE_FINAL_TYPE (CwFirmwarePane, cw_firmware_pane, CW_TYPE_PANE)

typedef struct
{
  GtkWidget *pane;
  CwJob *job;
  GStrv paths;
  char *versions; /* of what was installed */
  char *warning;
  gboolean changed_nothing;
} Installation;

static void
installation_free (Installation *self)
{
  g_object_unref (self->pane);
  g_strfreev (self->paths);
  g_free (self->versions);
  g_free (self->warning);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Installation, installation_free)

void
cw_firmware_present (GtkWidget *parent, CwDocument *document)
{
  cw_dialog_present (parent, _ ("Firmware"),
                     g_object_new (CW_TYPE_FIRMWARE_PANE, "document", document, NULL));
}

static GtkWidget *
new_part_row (const CwFirmwarePart *part)
{
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _ (part->label), NULL);
  GtkWidget *version = gtk_label_new (part->version != NULL ? part->version : _ ("Not installed"));

  cw_widget_set_css_class (version, "dim-label", part->version == NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), version);
  return row;
}

static void
cw_firmware_pane_image_changed (CwPane *pane, CwImage *image)
{
  CwFirmwarePane *self = CW_FIRMWARE_PANE (pane);
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);
  g_autofree char *title =
      g_markup_printf_escaped (_ ("In This %s Image"), cw_image_get_model (image)->name);

  adw_preferences_group_set_title (self->parts_group, title);
  cw_list_box_clear (self->parts);
  for (guint i = 0; i < parts->len; i++)
    gtk_list_box_append (self->parts, new_part_row (parts->pdata[i]));
}

static char *
join_versions (const GPtrArray *parts)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < parts->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "",
                            ((CwFirmwarePart *) parts->pdata[i])->version);
  return g_string_free (text, FALSE);
}

static gboolean
install_in_thread (CwImage *copy, gpointer data, GCancellable *cancellable, GError **error)
{
  Installation *installation = data;
  g_autoptr (CwImage) before = cw_image_copy (copy);
  g_autoptr (CwFirmware) firmware =
      cw_firmware_load ((const char *const *) installation->paths, error);
  g_autoptr (GPtrArray) installed =
      firmware != NULL ? cw_image_install_firmware (copy, firmware, error) : NULL;

  if (installed == NULL)
    return FALSE;

  g_free (installation->versions);
  installation->versions = join_versions (installed);
  g_free (installation->warning);
  installation->warning = cw_image_explain_music_change (before, copy);
  cw_tools_remember (cw_image_get_model (copy), (const char *const *) installation->paths);
  installation->changed_nothing = cw_image_equal (before, copy);
  return TRUE;
}

static void
on_installed (GObject *document, GAsyncResult *result, gpointer data)
{
  g_autoptr (Installation) installation = data;
  g_autoptr (GError) error = NULL;

  cw_job_end (installation->job);
  if (!cw_document_edit_finish (CW_DOCUMENT (document), result, &error))
    cw_show_error (installation->pane, _ ("Could Not Install the Firmware"), error);
  else if (installation->changed_nothing)
    cw_show_toast (installation->pane, _ ("This firmware is already installed"));
  else
    cw_show_undo_toast (installation->pane, _ ("Installed %s"), installation->versions);

  if (error == NULL && installation->warning != NULL)
    cw_show_report (installation->pane, _ ("Check the Music Module"), installation->warning, NULL);
}

static void
install (GtkWidget *widget, const char *const *paths)
{
  Installation *installation = g_new (Installation, 1);
  const char *label = _ ("Install Firmware");

  *installation = (Installation){ g_object_ref (widget), cw_job_begin (widget, label),
                                  g_strdupv ((char **) paths) };
  cw_document_edit_async (cw_pane_get_document (CW_PANE (widget)), label, install_in_thread,
                          installation, cw_job_get_cancellable (installation->job), on_installed,
                          installation);
}

static void
choose_files (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_FILES, _ ("Install Firmware") }, install);
}

static void
choose_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_FOLDER, _ ("Install Firmware") }, install);
}

static gboolean
on_drop (GtkWidget *widget, const GValue *value)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = cw_file_list_get_paths (g_value_get_boxed (value), &error);

  if (paths == NULL)
    cw_show_error (widget, _ ("Could Not Use the File"), error);
  else
    install (widget, (const char *const *) paths);
  return paths != NULL;
}

static void
cw_firmware_pane_class_init (CwFirmwarePaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CW_PANE_CLASS (klass)->image_changed = cw_firmware_pane_image_changed;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("ui/cw-firmware-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwFirmwarePane, parts_group);
  gtk_widget_class_bind_template_child (widget_class, CwFirmwarePane, parts);

  gtk_widget_class_install_action (widget_class, "firmware.choose-files", NULL, choose_files);
  gtk_widget_class_install_action (widget_class, "firmware.choose-folder", NULL, choose_folder);
}

static void
cw_firmware_pane_init (CwFirmwarePane *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}
