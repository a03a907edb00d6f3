/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog's frame, its first page and its actions. */
#include "ui/flash/cw-flash-dialog-private.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-backup.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-portal.h"
#include "ui/common/cw-style.h"
#include "ui/flash/cw-flash-rows.h"

#define MAX_TRANSCRIPT_SIZE CW_KIB (64 * 1024)

G_DEFINE_FINAL_TYPE (CwFlashDialog, cw_flash_dialog, ADW_TYPE_WINDOW)

void
cw_flash_dialog_show_page (CwFlashDialog *self, const char *name)
{
  gboolean is_busy = self->job != NULL;

  gtk_stack_set_visible_child_name (self->stack, name);
  gtk_widget_set_visible (self->back_button, !is_busy && !g_str_equal (name, "start"));
  gtk_window_set_deletable (GTK_WINDOW (self), !is_busy);

  /* A key that is still down must not go on to write or to cancel. */
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
}

/* Every page says which port it is about. */
static void
show_port (CwFlashDialog *self)
{
  g_autofree char *port = cw_port_group_get_port (self->ports);
  g_autofree char *name = g_filename_display_name (port);

  adw_window_title_set_subtitle (
      self->title,
      cw_port_is_practice (port) ? _ ("Practice port: simulated, with no real cartridge") : name);
}

static void
go_back (GtkWidget *widget, const char *action, GVariant *parameter)
{
  if (CW_FLASH_DIALOG (widget)->job == NULL)
    cw_flash_dialog_show_page (CW_FLASH_DIALOG (widget), "start");
}

static void
cancel (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_flash_dialog_cancel (CW_FLASH_DIALOG (widget));
}

/* The adapter */

static void
read_cartridge (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_flash_dialog_start (CW_FLASH_DIALOG (widget), &(CwFlashRequest){ CW_FLASH_READ });
}

/* Takes over `wanted`. */
static void
compare (CwFlashDialog *self, CwContents *wanted, CwCompareMode how, gboolean restoring)
{
  g_autoptr (CwContents) earlier = wanted;

  if (self->job != NULL)
    return;

  earlier = self->wanted;
  self->wanted = wanted;
  self->restoring = restoring;
  cw_flash_dialog_start (self, &(CwFlashRequest){ CW_FLASH_COMPARE, wanted, how });
}

static void
compare_document (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (widget);

  compare (self, cw_contents_new_from_image (cw_document_get_image (self->document)),
           g_str_equal (action, "flash.verify") ? CW_COMPARE_BYTES : CW_COMPARE_BEFORE_WRITING,
           FALSE);
}

static void
write_plan (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (widget);
  const CwPlan *plan = cw_plan_page_get_plan (self->plan_page);

  if (plan != NULL)
    cw_flash_dialog_start (self, &(CwFlashRequest){ CW_FLASH_WRITE, .plan = plan });
}

/* Backups */

static void
restore (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GError) error = NULL;
  CwContents *backup;

  if (cw_portal_ask_for_folder (widget, paths[0], restore))
    return;

  backup = cw_contents_load (paths[0], &error);
  if (backup != NULL)
    compare (CW_FLASH_DIALOG (widget), backup, CW_COMPARE_BEFORE_WRITING, TRUE);
  else
    cw_show_error (widget, _ ("Could Not Open the Image"), error);
}

static void
on_backup_activated (CwFlashDialog *self, GtkListBoxRow *row)
{
  const CwBackup *backup = self->backups->pdata[gtk_list_box_row_get_index (row)];

  restore (GTK_WIDGET (self), (const char *const[]){ backup->path, NULL });
}

static void
choose_backup (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_FILE, _ ("Restore a Backup") }, restore);
}

static void
list_backups (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (widget);
  g_autofree char *port = cw_port_group_get_port (self->ports);
  g_autofree char *folder = cw_backup_get_folder (port);

  g_clear_pointer (&self->backups, g_ptr_array_unref);
  self->backups = cw_backups_list (folder);
  cw_list_box_clear (self->backup_list);
  for (guint i = 0; i < self->backups->len; i++)
    {
      const CwBackup *backup = self->backups->pdata[i];
      g_autofree char *time = g_date_time_format (backup->time, "%F %T");
      AdwActionRow *row = cw_flash_add_row (self->backup_list, time, backup->model->name);

      gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
      adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
    }

  cw_flash_dialog_show_page (self, "backups");
}

/* JoySerTrans */

static void
prepare_sending (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (widget);

  cw_send_page_show (self->send_page, self->document, self->checks,
                     cw_port_group_may_be_cable (self->ports));
  cw_flash_dialog_show_page (self, "send");
}

static void
send_files (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (widget);
  const CwFlashRequest request = { CW_FLASH_SEND, .files = cw_send_page_get_files (self->send_page),
                                   .baud = cw_send_page_get_baud (self->send_page) };

  if (request.files != NULL)
    cw_flash_dialog_start (self, &request);
}

/* Saving */

static void
on_transcript_chosen (GtkWidget *widget, const char *const *paths)
{
  g_autofree char *source = cw_flash_get_transcript_path ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) text = cw_file_read (source, MAX_TRANSCRIPT_SIZE, &error);

  if (text == NULL ||
      !cw_file_write (paths[0], g_bytes_get_data (text, NULL), g_bytes_get_size (text), &error))
    cw_show_error (widget, _ ("Could Not Save"), error);
}

static void
save_transcript (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_choose (widget,
             &(CwChooser){ CW_CHOOSE_SAVE, _ ("Save Transcript"), .name = "transcript.txt" },
             on_transcript_chosen);
}

static void
on_bytes_chosen (GtkWidget *widget, const char *const *paths)
{
  const CwContents *contents = CW_FLASH_DIALOG (widget)->unopened;
  g_autoptr (GError) error = NULL;

  if (cw_portal_ask_for_folder (widget, paths[0], on_bytes_chosen))
    return;

  if (contents != NULL && !cw_contents_save (contents, paths[0], &error))
    cw_show_error (widget, _ ("Could Not Save"), error);
}

static void
save_bytes (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const CwModel *model = cw_hardware_get_model (CW_FLASH_DIALOG (widget)->unopened->hardware);
  g_autofree char *name = g_strdup_printf ("%s-dump.%s", model->id, model->extension);

  cw_choose (widget, &(CwChooser){ CW_CHOOSE_SAVE, _ ("Save As"), .name = name }, on_bytes_chosen);
}

/* The window */

/* Only Cancel ends the work, so that a stray Esc or Quit does not. */
static gboolean
refuses_to_close (CwFlashDialog *self)
{
  return self->job != NULL;
}

CwFlashDialog *
cw_flash_dialog_new (GtkWindow *parent, CwDocument *document, CwChecks *checks)
{
  CwFlashDialog *self = g_object_new (CW_TYPE_FLASH_DIALOG, "transient-for", parent, NULL);

  self->document = g_object_ref (document);
  self->checks = g_object_ref (checks);
  cw_port_group_set_up (self->ports,
                        cw_image_get_model (cw_document_get_image (document))->hardware);

  g_signal_connect_object (parent, "close-request", G_CALLBACK (refuses_to_close), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
cw_flash_dialog_unrealize (GtkWidget *widget)
{
  cw_flash_dialog_stop (CW_FLASH_DIALOG (widget));
  GTK_WIDGET_CLASS (cw_flash_dialog_parent_class)->unrealize (widget);
}

static void
cw_flash_dialog_finalize (GObject *object)
{
  CwFlashDialog *self = CW_FLASH_DIALOG (object);

  g_clear_object (&self->document);
  g_clear_object (&self->checks);
  g_clear_pointer (&self->backups, g_ptr_array_unref);
  g_clear_pointer (&self->wanted, cw_contents_unref);
  g_clear_pointer (&self->unopened, cw_contents_unref);
  G_OBJECT_CLASS (cw_flash_dialog_parent_class)->finalize (object);
}

static void
install_actions (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "flash.back", NULL, go_back);
  gtk_widget_class_install_action (klass, "flash.cancel", NULL, cancel);
  gtk_widget_class_install_action (klass, "flash.read", NULL, read_cartridge);
  gtk_widget_class_install_action (klass, "flash.plan", NULL, compare_document);
  gtk_widget_class_install_action (klass, "flash.verify", NULL, compare_document);
  gtk_widget_class_install_action (klass, "flash.write", NULL, write_plan);
  gtk_widget_class_install_action (klass, "flash.list-backups", NULL, list_backups);
  gtk_widget_class_install_action (klass, "flash.choose-backup", NULL, choose_backup);
  gtk_widget_class_install_action (klass, "flash.prepare-sending", NULL, prepare_sending);
  gtk_widget_class_install_action (klass, "flash.send", NULL, send_files);
  gtk_widget_class_install_action (klass, "flash.save-transcript", NULL, save_transcript);
  gtk_widget_class_install_action (klass, "flash.save-bytes", NULL, save_bytes);

  gtk_widget_class_add_binding_action (klass, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_Left, GDK_ALT_MASK, "flash.back", NULL);
}

static void
cw_flash_dialog_class_init (CwFlashDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_flash_dialog_finalize;
  widget_class->unrealize = cw_flash_dialog_unrealize;
  g_signal_new ("image-read", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
  install_actions (widget_class);

  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_PLAN_PAGE);
  g_type_ensure (CW_TYPE_PORT_GROUP);
  g_type_ensure (CW_TYPE_SEND_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-flash-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, title);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, back_button);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, notice);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, ports);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, plan_page);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, send_page);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, backup_list);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, stage_label);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, bar);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, left_label);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, advice);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, cancel_button);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, result);
  gtk_widget_class_bind_template_child (widget_class, CwFlashDialog, save_button);
  gtk_widget_class_bind_template_callback (widget_class, show_port);
  gtk_widget_class_bind_template_callback (widget_class, on_backup_activated);
  gtk_widget_class_bind_template_callback (widget_class, refuses_to_close);
}

static void
cw_flash_dialog_init (CwFlashDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cw_notes_add (self->notice, CW_NOTE_WARNING,
                _ ("Flashing has not yet been tried on real hardware."));
}
