/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/card/cw-steps-page.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-card.h"
#include "ui/card/cw-card-monitor.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

struct _CwStepsPage
{
  GtkBox parent_instance;

  AdwPreferencesGroup *group;
  GtkListBox *steps;
  CwNotes *problems;
  CwNotes *kept;
  GtkWidget *eject_button;
  GtkWidget *close_button;

  CwCardMonitor *monitor;
  GFile *folder;
  gboolean needs_dos;
};

G_DEFINE_FINAL_TYPE (CwStepsPage, cw_steps_page, GTK_TYPE_BOX)

/* The mounted card that holds the folder, or NULL. */
static GMount *
find_mount (CwStepsPage *self)
{
  const GPtrArray *cards = cw_card_monitor_get_cards (self->monitor);

  for (guint i = 0; self->folder != NULL && i < cards->len; i++)
    {
      const CwCard *card = cards->pdata[i];
      g_autoptr (GFile) root = g_file_new_for_path (card->path);

      if (card->mount != NULL &&
          (g_file_equal (self->folder, root) || g_file_has_prefix (self->folder, root)))
        return card->mount;
    }

  return NULL;
}

static void
follow_cards (CwStepsPage *self)
{
  GMount *mount = find_mount (self);
  const CwCard *card = self->needs_dos
                           ? cw_card_monitor_find (self->monitor, g_file_peek_path (self->folder))
                           : NULL;

  gtk_widget_set_visible (self->eject_button, mount != NULL && (g_mount_can_eject (mount) ||
                                                                g_mount_can_unmount (mount)));
  cw_notes_clear (self->problems);
  if (card != NULL && !card->has_dos)
    cw_notes_add (self->problems, CW_NOTE_WARNING, cw_card_explain_no_dos ());
}

static GtkWidget *
new_step_row (guint number, const char *text)
{
  g_autofree char *digits = g_strdup_printf ("%u", number);
  GtkWidget *label = gtk_label_new (digits);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", text, NULL);
  gtk_widget_add_css_class (label, "step");
  gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), label);
  return row;
}

void
cw_steps_page_show (CwStepsPage *self,
                    const CwExport *export,
                    const char *path,
                    const GPtrArray *notes)
{
  g_autofree char *folder =
      export->format == CW_EXPORT_RAW ? g_path_get_dirname (path) : g_strdup (path);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *title = g_markup_printf_escaped (_ ("Exported to “%s”"), name);

  g_clear_object (&self->folder);
  self->folder = g_file_new_for_path (folder);
  self->needs_dos = export->format == CW_EXPORT_UPDATE;
  if (self->needs_dos)
    cw_card_monitor_add_folder (self->monitor, g_file_peek_path (self->folder));

  adw_preferences_group_set_title (self->group, title);
  cw_list_box_clear (self->steps);
  for (guint i = 0; i < export->steps->len; i++)
    gtk_list_box_append (self->steps, new_step_row (i + 1, export->steps->pdata[i]));

  cw_notes_clear (self->kept);
  for (guint i = 0; i < notes->len; i++)
    cw_notes_add (self->kept, CW_NOTE_INFO, notes->pdata[i]);

  follow_cards (self);
  gtk_widget_grab_focus (gtk_widget_get_visible (self->eject_button) ? self->eject_button
                                                                     : self->close_button);
}

static void
report_ejection (CwStepsPage *self, const GError *error)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "steps.eject", TRUE);
  if (error == NULL)
    {
      cw_show_toast (GTK_WIDGET (self), _ ("The card can be taken out"));
      gtk_widget_grab_focus (self->close_button);
    }
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_FAILED_HANDLED))
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Eject the Card"), error);
    }
}

static void
on_ejected (GObject *mount, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwStepsPage) self = data;
  g_autoptr (GError) error = NULL;

  g_mount_eject_with_operation_finish (G_MOUNT (mount), result, &error);
  report_ejection (self, error);
}

static void
on_unmounted (GObject *mount, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwStepsPage) self = data;
  g_autoptr (GError) error = NULL;

  g_mount_unmount_with_operation_finish (G_MOUNT (mount), result, &error);
  report_ejection (self, error);
}

static void
eject (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GMount *mount = find_mount (CW_STEPS_PAGE (widget));
  g_autoptr (GMountOperation) operation = gtk_mount_operation_new (cw_get_window (widget));

  if (mount == NULL)
    return;

  gtk_widget_action_set_enabled (widget, "steps.eject", FALSE);
  if (g_mount_can_eject (mount))
    g_mount_eject_with_operation (mount, G_MOUNT_UNMOUNT_NONE, operation, NULL, on_ejected,
                                  g_object_ref (widget));
  else
    g_mount_unmount_with_operation (mount, G_MOUNT_UNMOUNT_NONE, operation, NULL, on_unmounted,
                                    g_object_ref (widget));
}

static void
show_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *uri = g_file_get_uri (CW_STEPS_PAGE (widget)->folder);

  cw_show_file (widget, uri);
}

static void
cw_steps_page_finalize (GObject *object)
{
  CwStepsPage *self = CW_STEPS_PAGE (object);

  g_object_unref (self->monitor);
  g_clear_object (&self->folder);
  G_OBJECT_CLASS (cw_steps_page_parent_class)->finalize (object);
}

static void
cw_steps_page_class_init (CwStepsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_steps_page_finalize;

  g_type_ensure (CW_TYPE_NOTES);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-steps-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, group);
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, steps);
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, problems);
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, kept);
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, eject_button);
  gtk_widget_class_bind_template_child (widget_class, CwStepsPage, close_button);

  gtk_widget_class_install_action (widget_class, "steps.eject", NULL, eject);
  gtk_widget_class_install_action (widget_class, "steps.show-folder", NULL, show_folder);
}

static void
cw_steps_page_init (CwStepsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->monitor = cw_card_monitor_dup ();
  g_signal_connect_object (self->monitor, "changed", G_CALLBACK (follow_cards), self,
                           G_CONNECT_SWAPPED);
}
