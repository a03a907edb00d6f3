/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-export-pane.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "ui/common/cw-check-note.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-dialog.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-portal.h"
#include "ui/common/cw-style.h"
#include "ui/export/cw-export-task.h"
#include "ui/export/cw-openmsx.h"
#include "ui/export/cw-rom-chooser.h"
#include "ui/firmware/cw-firmware-pane.h"

static const struct
{
  CwExportFormat format;
  const char *title;
  const char *help;
} formats[] = {
  { CW_EXPORT_CARD, N_ ("Whole image for a memory card"),
    N_ ("A folder with instructions, to write to the cartridge on the MSX") },
  { CW_EXPORT_CARD_ROMS, N_ ("Chosen ROMs for a memory card"),
    N_ ("To add to what is already on the cartridge") },
  { CW_EXPORT_RAW, N_ ("Image file"), N_ ("All of the flash, for the maker’s own tools") },
  { CW_EXPORT_OPENMSX, N_ ("Files for openMSX"), N_ ("To run the cartridge in that emulator") },
};

struct _CwExportPane
{
  CwPane parent_instance;

  GtkStack *stack;
  GtkListBox *format_list;
  CwNotes *warnings;
  CwNotes *failures;
  CwRomChooser *roms;
  GtkWidget *firmware_button;
  GtkWidget *openmsx_button;
  GtkWidget *export_button;
  GtkWidget *done;
  AdwPreferencesGroup *done_group;
  GtkListBox *steps;
  GtkWidget *close_button;

  CwChecks *checks;
  CwExportFormat format;
  GCancellable *preparing;
  CwJob *job;         /* while writing */
  CwExportTask *task; /* waiting for leave to replace files, or done */
  gboolean for_openmsx;
};

G_DEFINE_FINAL_TYPE (CwExportPane, cw_export_pane, CW_TYPE_PANE)

static CwDocument *
get_document (CwExportPane *self)
{
  return cw_pane_get_document (CW_PANE (self));
}

static CwImage *
get_image (CwExportPane *self)
{
  return cw_document_get_image (get_document (self));
}

static CwExportTask *
new_task (CwExportPane *self, CwExportFormat format)
{
  return cw_export_task_new (get_image (self), format,
                             format == CW_EXPORT_CARD_ROMS
                                 ? cw_rom_chooser_get_positions (self->roms)
                                 : g_array_new (FALSE, FALSE, sizeof (guint)));
}

/* What the user must know first */

static void
show_failures (CwExportPane *self)
{
  g_autoptr (GArray) ticked = cw_rom_chooser_get_positions (self->roms);

  cw_notes_clear (self->failures);
  cw_notes_add_checks (self->failures, self->checks,
                       self->format == CW_EXPORT_CARD_ROMS ? ticked : NULL);
}

static void
on_prepared (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwExportTask) task = cw_export_task_run_finish (result, &error);
  CwExportPane *self = data;

  /* The dialog may be gone. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  cw_notes_clear (self->warnings);
  if (task == NULL)
    cw_notes_add (self->warnings, CW_NOTE_ERROR, error->message);
  for (guint i = 0; task != NULL && i < task->export->warnings->len; i++)
    cw_notes_add (self->warnings, CW_NOTE_WARNING, task->export->warnings->pdata[i]);
}

static gboolean
lacks_firmware (const CwImage *image)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);

  for (guint i = 0; i < parts->len; i++)
    if (((CwFirmwarePart *) parts->pdata[i])->version == NULL)
      return cw_model_has (cw_image_get_model (image), CW_MODEL_FIRMWARE);
  return FALSE;
}

static void
refresh (CwExportPane *self)
{
  gboolean chooses_roms = self->format == CW_EXPORT_CARD_ROMS;
  g_autoptr (CwExportTask) task = NULL;
  gboolean has_work;

  if (chooses_roms)
    cw_rom_chooser_list (self->roms, get_document (self));
  task = new_task (self, self->format);
  has_work = !chooses_roms || task->positions->len > 0;

  gtk_widget_set_visible (GTK_WIDGET (self->roms), chooses_roms);
  gtk_widget_set_visible (self->firmware_button,
                          !chooses_roms && lacks_firmware (get_image (self)));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.write", has_work);
  show_failures (self);

  g_cancellable_cancel (self->preparing);
  g_clear_object (&self->preparing);
  self->preparing = g_cancellable_new ();
  if (has_work)
    cw_export_task_run_async (g_steal_pointer (&task), self->preparing, on_prepared, self);
}

/* Writing */

static void start_writing (CwExportPane *self, CwExportTask *task);

static void
show_done (CwExportPane *self)
{
  g_autofree char *name = g_filename_display_basename (self->task->path);
  g_autofree char *title = g_markup_printf_escaped (_ ("Exported to “%s”"), name);
  const GPtrArray *steps = self->task->export->steps;

  adw_preferences_group_set_title (self->done_group, title);
  for (guint i = 0; i < steps->len; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      GtkWidget *label = gtk_label_new (number);
      AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

      g_object_set (row, "title", steps->pdata[i], NULL);
      gtk_widget_add_css_class (label, "step");
      gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
      adw_action_row_add_prefix (row, label);
      gtk_list_box_append (self->steps, GTK_WIDGET (row));
    }

  gtk_stack_set_visible_child (self->stack, self->done);
  gtk_widget_grab_focus (self->close_button);
}

static void
on_replace (CwExportPane *self)
{
  self->task->replace = TRUE;
  start_writing (self, g_steal_pointer (&self->task));
}

static void
ask_to_replace (CwExportPane *self)
{
  guint count = g_strv_length (self->task->in_the_way);
  AdwMessageDialog *dialog = cw_show_report (
      GTK_WIDGET (self), ngettext ("Replace the File?", "Replace the Files?", count),
      ngettext ("This file is already there. Replacing it cannot be undone.",
                "These files are already there. Replacing them cannot be undone.", count),
      (const char *const *) self->task->in_the_way);

  adw_message_dialog_set_response_label (dialog, "close", _ ("_Cancel"));
  adw_message_dialog_add_response (dialog, "replace", _ ("_Replace"));
  adw_message_dialog_set_response_appearance (dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_object (dialog, "response::replace", G_CALLBACK (on_replace), self,
                           G_CONNECT_SWAPPED);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwExportPane) self = data;
  g_autoptr (GError) error = NULL;
  GtkWindow *dialog = cw_get_window (GTK_WIDGET (self));

  g_clear_pointer (&self->job, cw_job_end);
  g_clear_pointer (&self->task, cw_export_task_free);
  self->task = cw_export_task_run_finish (result, &error);
  if (dialog == NULL)
    return;

  gtk_widget_set_sensitive (GTK_WIDGET (self), TRUE);
  if (self->task == NULL)
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Export"), error);
  else if (self->task->in_the_way != NULL)
    ask_to_replace (self);
  else if (self->for_openmsx)
    cw_openmsx_open (gtk_window_get_transient_for (dialog), self->task->path);
  else
    show_done (self);
}

static void
start_writing (CwExportPane *self, CwExportTask *task)
{
  gtk_widget_set_sensitive (GTK_WIDGET (self), FALSE);
  self->job = cw_job_begin (GTK_WIDGET (self), _ ("Exporting"));
  cw_export_task_run_async (task, cw_job_get_cancellable (self->job), on_written,
                            g_object_ref (self));
}

static void
on_chosen (GtkWidget *widget, const char *const *paths)
{
  CwExportPane *self = CW_EXPORT_PANE (widget);
  gboolean writes_beside = self->format == CW_EXPORT_RAW &&
                           cw_model_has (cw_image_get_model (get_image (self)), CW_MODEL_EEPROM);
  CwExportTask *task;

  if (writes_beside && cw_portal_ask_for_folder (widget, paths[0], on_chosen))
    return;

  task = new_task (self, self->format);
  task->path = g_strdup (paths[0]);
  self->for_openmsx = FALSE;
  start_writing (self, task);
}

/* A name that DOS can take, since the file is bound for the MSX. */
static char *
suggest_file_name (CwExportPane *self)
{
  return g_strconcat ("image.", cw_image_get_model (get_image (self))->extension, NULL);
}

static void
choose_destination (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwExportPane *self = CW_EXPORT_PANE (widget);
  g_autofree char *name = suggest_file_name (self);
  const CwChooser file = { CW_CHOOSE_SAVE, _ ("Export"), _ ("_Export"), name };
  const CwChooser folder = { CW_CHOOSE_FOLDER, _ ("Export to a Folder"), _ ("_Export") };

  cw_choose (widget, self->format == CW_EXPORT_RAW ? &file : &folder, on_chosen);
}

static void
open_in_openmsx (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwExportPane *self = CW_EXPORT_PANE (widget);
  CwExportTask *task = new_task (self, CW_EXPORT_OPENMSX);

  task->path = cw_openmsx_get_scratch_folder ();
  task->replace = TRUE;
  self->for_openmsx = TRUE;
  start_writing (self, task);
}

static void
show_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwExportTask *task = CW_EXPORT_PANE (widget)->task;
  g_autofree char *folder =
      task->format == CW_EXPORT_RAW ? g_path_get_dirname (task->path) : g_strdup (task->path);
  g_autoptr (GFile) file = g_file_new_for_path (folder);
  g_autofree char *uri = g_file_get_uri (file);

  gtk_show_uri (cw_get_window (widget), uri, GDK_CURRENT_TIME);
}

static void
install_firmware (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_firmware_present (widget, get_document (CW_EXPORT_PANE (widget)));
}

/* The widget */

static void
on_format_toggled (CwExportPane *self, GtkCheckButton *button)
{
  if (!gtk_check_button_get_active (button))
    return;

  self->format = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "format"));
  cw_notes_clear (self->warnings);
  refresh (self);
}

static void
list_formats (CwExportPane *self)
{
  const CwModel *model = cw_image_get_model (get_image (self));
  GtkCheckButton *first = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      GtkCheckButton *button;
      AdwActionRow *row;

      if (!cw_model_can_export (model, formats[i].format))
        continue;

      button =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "group", first, "valign", GTK_ALIGN_CENTER, NULL);
      row = g_object_new (ADW_TYPE_ACTION_ROW, "title", _ (formats[i].title), "subtitle",
                          _ (formats[i].help), "activatable-widget", button, "focusable", FALSE,
                          NULL);
      adw_action_row_add_prefix (row, GTK_WIDGET (button));
      gtk_list_box_append (self->format_list, GTK_WIDGET (row));
      g_object_set_data (G_OBJECT (button), "format", GUINT_TO_POINTER (formats[i].format));
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_format_toggled), self);
      first = first != NULL ? first : button;
    }

  gtk_check_button_set_active (first, TRUE);
  gtk_widget_set_visible (self->openmsx_button, cw_model_can_export (model, CW_EXPORT_OPENMSX) &&
                                                    cw_openmsx_is_installed ());
}

void
cw_export_present (GtkWidget *parent, CwDocument *document, CwChecks *checks)
{
  CwExportPane *self = g_object_new (CW_TYPE_EXPORT_PANE, "document", document, NULL);

  self->checks = g_object_ref (checks);
  list_formats (self);
  g_signal_connect_object (checks, "changed", G_CALLBACK (show_failures), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->roms, "changed", G_CALLBACK (refresh), self);

  cw_dialog_present (parent, _ ("Export"), CW_PANE (self));
  gtk_widget_grab_focus (self->export_button);
}

static void
cw_export_pane_dispose (GObject *object)
{
  CwExportPane *self = CW_EXPORT_PANE (object);

  g_cancellable_cancel (self->preparing);
  G_OBJECT_CLASS (cw_export_pane_parent_class)->dispose (object);

  g_clear_object (&self->preparing);
  g_clear_object (&self->checks);
  g_clear_pointer (&self->task, cw_export_task_free);
}

static void
cw_export_pane_class_init (CwExportPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_export_pane_dispose;

  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_ROM_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-export-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, stack);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, format_list);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, warnings);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, failures);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, roms);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, firmware_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, openmsx_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, export_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, done);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, done_group);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, steps);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, close_button);

  gtk_widget_class_install_action (widget_class, "export.write", NULL, choose_destination);
  gtk_widget_class_install_action (widget_class, "export.openmsx", NULL, open_in_openmsx);
  gtk_widget_class_install_action (widget_class, "export.firmware", NULL, install_firmware);
  gtk_widget_class_install_action (widget_class, "export.show-folder", NULL, show_folder);
}

static void
cw_export_pane_init (CwExportPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
