/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-export-pane.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "ui/card/cw-card-chooser.h"
#include "ui/card/cw-steps-page.h"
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
  gboolean is_main; /* the others are one click deeper */
} formats[] = {
  { CW_EXPORT_UPDATE, N_ ("Update by memory card"),
    N_ ("Our own program writes only what changed. It has been tried only in emulators"), TRUE },
  { CW_EXPORT_CARD, N_ ("Whole image for a memory card"),
    N_ ("The maker’s tools rewrite everything. They are proven on real cartridges"), TRUE },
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
  AdwExpanderRow *other_formats;
  CwCardChooser *cards;
  GtkWidget *options;
  GtkWidget *firmware_row;
  GtkSwitch *firmware_switch;
  GtkWidget *settings_row;
  GtkSwitch *settings_switch;
  CwNotes *warnings;
  CwNotes *failures;
  CwNotes *misfits;
  CwRomChooser *roms;
  GtkWidget *firmware_button;
  GtkWidget *openmsx_button;
  GtkWidget *export_button;
  CwStepsPage *done;

  CwChecks *checks;
  CwExportFormat format;
  GCancellable *preparing;
  CwJob *job; /* while writing */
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
  CwExportTask *task = cw_export_task_new (get_image (self), format,
                                           format == CW_EXPORT_CARD_ROMS
                                               ? cw_rom_chooser_get_positions (self->roms)
                                               : g_array_new (FALSE, FALSE, sizeof (guint)));

  task->replace_firmware = gtk_switch_get_active (self->firmware_switch);
  task->keep_settings = !gtk_switch_get_active (self->settings_switch);
  return task;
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

/* A card that has been in the MSX before knows the cartridge's FPGA. */
static void
show_misfits (CwExportPane *self)
{
  const CwCard *card = cw_card_chooser_get_card (self->cards);
  g_autoptr (GPtrArray) misfits = NULL;

  cw_notes_clear (self->misfits);
  if (card == NULL || card->log == NULL ||
      card->log->model != cw_image_get_model (get_image (self)) ||
      !gtk_switch_get_active (self->firmware_switch) ||
      !gtk_widget_get_visible (self->firmware_row))
    return;

  misfits = cw_image_list_misfits (get_image (self), card->log->fpga);
  for (guint i = 0; i < misfits->len; i++)
    cw_notes_add (self->misfits, CW_NOTE_WARNING, misfits->pdata[i]);
}

/* Only what the image has can replace the cartridge's. */
static void
show_options (CwExportPane *self)
{
  const CwImage *image = get_image (self);
  gboolean takes_firmware = cw_model_has (cw_image_get_model (image), CW_MODEL_FIRMWARE);
  g_autofree char *missing = cw_image_describe_missing_firmware (image);
  gboolean updates = self->format == CW_EXPORT_UPDATE;
  gboolean has_card = cw_card_chooser_get_card (self->cards) != NULL;
  gboolean offers_firmware =
      updates || (self->format == CW_EXPORT_CARD && takes_firmware && missing == NULL);
  gboolean offers_settings = updates && cw_image_has_settings (image);

  gtk_widget_set_visible (GTK_WIDGET (self->cards), updates);
  gtk_widget_set_visible (self->firmware_row, offers_firmware);
  gtk_widget_set_visible (self->settings_row, offers_settings);
  gtk_widget_set_visible (self->options, offers_firmware || offers_settings);
  gtk_widget_set_visible (self->firmware_button, takes_firmware && missing != NULL && !updates &&
                                                     self->format != CW_EXPORT_CARD_ROMS);
  gtk_button_set_label (GTK_BUTTON (self->export_button),
                        updates && has_card ? _ ("_Write to Card") : _ ("_Export…"));
  show_misfits (self);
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
  show_options (self);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.write", has_work);
  show_failures (self);

  g_cancellable_cancel (self->preparing);
  g_clear_object (&self->preparing);
  self->preparing = g_cancellable_new ();
  if (has_work)
    cw_export_task_run_async (g_steal_pointer (&task), self->preparing, on_prepared, self);
}

/* Writing */

static void
show_steps (CwExportPane *self, const CwExportTask *task)
{
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->done));
  cw_steps_page_show (self->done, task->export, task->path, task->notes);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwExportPane) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CwExportTask) task = cw_export_task_run_finish (result, &error);
  GtkWindow *dialog = cw_get_window (GTK_WIDGET (self));

  g_clear_pointer (&self->job, cw_job_end);
  if (dialog == NULL)
    return;

  gtk_widget_set_sensitive (GTK_WIDGET (self), TRUE);
  if (task == NULL)
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Export"), error);
  else if (task->is_scratch)
    cw_openmsx_open_export (gtk_window_get_transient_for (dialog), task->export, task->path);
  else
    show_steps (self, task);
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

  if (self->format == CW_EXPORT_UPDATE)
    cw_card_chooser_use (self->cards, widget, on_chosen);
  else
    cw_choose (widget, self->format == CW_EXPORT_RAW ? &file : &folder, on_chosen);
}

static void
open_in_openmsx (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwExportPane *self = CW_EXPORT_PANE (widget);
  CwExportTask *task = new_task (self, CW_EXPORT_OPENMSX);

  task->path = cw_openmsx_get_scratch_folder ();
  task->is_scratch = TRUE;
  start_writing (self, task);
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

  /* An update leaves the firmware alone unless asked; the maker's tools write everything. */
  gtk_switch_set_active (self->firmware_switch, self->format != CW_EXPORT_UPDATE);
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
      if (formats[i].is_main)
        gtk_list_box_insert (self->format_list, GTK_WIDGET (row), i);
      else
        adw_expander_row_add_row (self->other_formats, GTK_WIDGET (row));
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
  g_signal_connect_swapped (self->firmware_switch, "notify::active", G_CALLBACK (refresh), self);
  g_signal_connect_swapped (self->settings_switch, "notify::active", G_CALLBACK (refresh), self);
  g_signal_connect_object (self->cards, "changed", G_CALLBACK (show_options), self,
                           G_CONNECT_SWAPPED);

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
}

static void
cw_export_pane_class_init (CwExportPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_export_pane_dispose;

  g_type_ensure (CW_TYPE_CARD_CHOOSER);
  g_type_ensure (CW_TYPE_STEPS_PAGE);
  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_ROM_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-export-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, stack);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, format_list);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, other_formats);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, cards);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, options);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, firmware_row);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, firmware_switch);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, settings_row);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, settings_switch);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, warnings);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, failures);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, misfits);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, roms);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, firmware_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, openmsx_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, export_button);
  gtk_widget_class_bind_template_child (widget_class, CwExportPane, done);

  gtk_widget_class_install_action (widget_class, "export.write", NULL, choose_destination);
  gtk_widget_class_install_action (widget_class, "export.openmsx", NULL, open_in_openmsx);
  gtk_widget_class_install_action (widget_class, "export.firmware", NULL, install_firmware);
}

static void
cw_export_pane_init (CwExportPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
