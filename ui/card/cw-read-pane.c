/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/card/cw-read-pane.h"

#include "core/base/cw-i18n.h"
#include "core/update/cw-update.h"
#include "ui/card/cw-card-chooser.h"
#include "ui/card/cw-steps-page.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

struct _CwReadPane
{
  CwPane parent_instance;

  GtkStack *stack;
  CwCardChooser *cards;
  CwNotes *warnings;
  GtkWidget *backup_group;
  GtkListBox *backups;
  CwStepsPage *done;

  CwCardMonitor *monitor;
  CwExport *export;
  GStrv listed;
};

G_DEFINE_FINAL_TYPE (CwReadPane, cw_read_pane, CW_TYPE_PANE)

static void
close_dialog (CwReadPane *self)
{
  GtkWindow *dialog = cw_get_window (GTK_WIDGET (self));

  if (dialog != NULL)
    gtk_window_close (dialog);
}

static void
open_backup (GtkWidget *widget, const char *action, GVariant *path)
{
  GtkWindow *window = gtk_window_get_transient_for (cw_get_window (widget));

  gtk_widget_activate_action_variant (GTK_WIDGET (window), "win.open-backup", path);
  close_dialog (CW_READ_PANE (widget));
}

static GtkWidget *
new_backup_row (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("_Open"));

  g_object_set (row, "title", name, "activatable-widget", button, NULL);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "^ay", path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "read.open");
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return row;
}

static void
list_backups (CwReadPane *self)
{
  const CwCard *card = cw_card_chooser_get_card (self->cards);
  char **paths = card != NULL ? card->backups : (char *[]){ NULL };

  /* Rows that stay keep the focus, and a click that is under way. */
  if (self->listed != NULL && g_strv_equal ((const char **) paths, (const char **) self->listed))
    return;

  g_strfreev (self->listed);
  self->listed = g_strdupv (paths);
  cw_list_box_clear (self->backups);
  for (char **path = paths; *path != NULL; path++)
    gtk_list_box_prepend (self->backups, new_backup_row (*path));
  gtk_widget_set_visible (self->backup_group, *paths != NULL);
}

/* The window behind tells the rest. */
static void
on_returned (CwReadPane *self, const CwCard *card)
{
  if (card->log->outcome == CW_UPDATE_SAVED ||
      gtk_stack_get_visible_child (self->stack) == GTK_WIDGET (self->done))
    close_dialog (self);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  g_autoptr (CwExport) export = cw_update_export_new_for_reading ();
  GError *error = NULL;

  if (cw_export_write (export, path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwReadPane) self = data;
  g_autoptr (GPtrArray) no_notes = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;

  if (cw_get_window (GTK_WIDGET (self)) == NULL)
    return;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "read.prepare", TRUE);
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Prepare the Card"), error);
      return;
    }

  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->done));
  cw_steps_page_show (self->done, self->export, g_task_get_task_data (G_TASK (result)), no_notes);
}

static void
on_chosen (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_written, g_object_ref (widget));

  gtk_widget_action_set_enabled (widget, "read.prepare", FALSE);
  g_task_set_task_data (task, g_strdup (paths[0]), g_free);
  g_task_run_in_thread (task, write_in_thread);
}

static void
prepare (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_card_chooser_use (CW_READ_PANE (widget)->cards, widget, on_chosen);
}

static void
cw_read_pane_finalize (GObject *object)
{
  CwReadPane *self = CW_READ_PANE (object);

  g_object_unref (self->monitor);
  cw_export_free (self->export);
  g_strfreev (self->listed);
  G_OBJECT_CLASS (cw_read_pane_parent_class)->finalize (object);
}

static void
cw_read_pane_class_init (CwReadPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_read_pane_finalize;

  g_type_ensure (CW_TYPE_CARD_CHOOSER);
  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_STEPS_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-read-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, stack);
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, cards);
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, warnings);
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, backup_group);
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, backups);
  gtk_widget_class_bind_template_child (widget_class, CwReadPane, done);

  gtk_widget_class_install_action (widget_class, "read.prepare", NULL, prepare);
  gtk_widget_class_install_action (widget_class, "read.open", "ay", open_backup);
}

static void
cw_read_pane_init (CwReadPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->export = cw_update_export_new_for_reading ();
  for (guint i = 0; i < self->export->warnings->len; i++)
    cw_notes_add (self->warnings, CW_NOTE_INFO, self->export->warnings->pdata[i]);

  self->monitor = cw_card_monitor_dup ();
  g_signal_connect_object (self->monitor, "returned", G_CALLBACK (on_returned), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->cards, "changed", G_CALLBACK (list_backups), self,
                           G_CONNECT_SWAPPED);
  list_backups (self);
}
