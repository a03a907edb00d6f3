/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog while a job runs, and what it shows afterwards. */
#include "ui/flash/cw-flash-dialog-private.h"

#include "core/base/cw-i18n.h"

#define REFRESH_MS 100

/* Results */

static void
show_result (CwFlashDialog *self, const char *icon, const char *title, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *markup = g_markup_escape_text (valid, -1);

  g_object_set (self->result, "icon-name", icon, "title", title, "description", markup, NULL);
  gtk_widget_set_visible (self->save_button, self->unopened != NULL);
  cw_flash_dialog_show_page (self, "result");
}

static void
show_failure (CwFlashDialog *self, const GError *error, const char *text)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    show_result (self, "process-stop-symbolic", _ ("Cancelled"), text);
  else
    show_result (self, "dialog-error-symbolic", _ ("Could Not Finish"), text);
}

/* Warnings keep the dialog open, in front of the image. */
static void
open_read_image (CwFlashDialog *self, CwContents *contents, const char *title)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = NULL;

  cw_cartridge_info_list_warnings (contents->info, contents->image, warnings);
  g_signal_emit_by_name (self, "image-read", contents->image, title);
  if (warnings->len == 0)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }

  g_ptr_array_add (warnings, NULL);
  text = g_strjoinv ("\n\n", (char **) warnings->pdata);
  show_result (self, "dialog-warning-symbolic", _ ("Cartridge Read"), text);
}

static void
end_reading (CwFlashDialog *self, CwContents *contents)
{
  const char *name = cw_hardware_get_model (contents->hardware)->name;
  g_autofree char *port = cw_port_group_get_port (self->ports);
  g_autofree char *text = NULL;

  if (contents->image != NULL)
    {
      open_read_image (self, contents,
                       cw_port_is_practice (port) ? _ ("Practice Cartridge") : name);
      return;
    }

  self->unopened = cw_contents_ref (contents);
  text =
      g_strdup_printf (_ ("The %s holds nothing that Cartwright can open. Its bytes can still be "
                          "saved as they are."),
                       name);
  show_result (self, "dialog-information-symbolic", _ ("Unknown Contents"), text);
}

static void
end_writing (CwFlashDialog *self, const CwFlashOutcome *outcome)
{
  const GError *error = outcome->error;
  g_autoptr (GString) text = g_string_new (
      error != NULL ? error->message : _ ("The cartridge was written and read back in full."));

  if (outcome->backup != NULL)
    g_string_append_printf (text, "\n\n%s",
                            _ ("“Restore a Backup” brings back what it held before."));

  if (error != NULL)
    show_failure (self, error, text->str);
  else
    show_result (self, "emblem-ok-symbolic", _ ("Written"), text->str);
}

static void
end_sending (CwFlashDialog *self)
{
  GPtrArray *steps = cw_send_page_get_files (self->send_page)->steps;
  g_autofree char *text =
      g_strjoin (" ", _ ("The MSX has received every file."), steps->pdata[steps->len - 1], NULL);

  show_result (self, "emblem-ok-symbolic", _ ("Sent"), text);
}

static void
show_outcome (CwFlashDialog *self, const CwFlashOutcome *outcome)
{
  if (outcome->kind == CW_FLASH_WRITE)
    end_writing (self, outcome);
  else if (outcome->error != NULL)
    show_failure (self, outcome->error, outcome->error->message);
  else if (outcome->kind == CW_FLASH_READ)
    end_reading (self, outcome->contents);
  else if (outcome->kind == CW_FLASH_SEND)
    end_sending (self);
  else
    {
      cw_plan_page_show (self->plan_page, outcome->contents, self->wanted,
                         self->restoring ? NULL : self->checks);
      cw_flash_dialog_show_page (self, "plan");
    }
}

/* Progress */

static void
show_progress (CwFlashDialog *self)
{
  double fraction, seconds_left;
  g_autofree char *stage = cw_flash_job_get_progress (self->job, &fraction, &seconds_left);
  g_autofree char *estimate = cw_format_estimate (seconds_left);
  g_autofree char *left = g_strdup_printf (_ ("Time left: %s"), estimate);

  gtk_label_set_text (self->stage_label, stage != NULL ? stage : "");
  gtk_progress_bar_set_fraction (self->bar, fraction);
  if (!gtk_widget_get_sensitive (self->cancel_button))
    gtk_label_set_text (self->left_label, _ ("Stopping at a safe point…"));
  else
    gtk_label_set_text (self->left_label, stage != NULL ? left : "");
}

static gboolean
refresh (gpointer data)
{
  CwFlashDialog *self = data;
  g_autoptr (CwFlashJob) job = NULL;

  if (cw_flash_job_get_outcome (self->job) == NULL)
    {
      show_progress (self);
      return G_SOURCE_CONTINUE;
    }

  job = g_steal_pointer (&self->job);
  cw_flash_dialog_stop (self);
  show_outcome (self, cw_flash_job_get_outcome (job));
  return G_SOURCE_REMOVE;
}

static void
show_advice (CwFlashDialog *self, const CwFlashRequest *request)
{
  cw_notes_clear (self->advice);
  if (request->kind == CW_FLASH_WRITE)
    cw_notes_add (self->advice, CW_NOTE_WARNING,
                  _ ("Leave the adapter and the cartridge plugged in."));
  for (guint i = 0; request->files != NULL && i < request->files->steps->len; i++)
    cw_notes_add (self->advice, CW_NOTE_INFO, request->files->steps->pdata[i]);
}

static void
inhibit_suspend (CwFlashDialog *self)
{
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));

  g_set_object (&self->inhibited, gtk_window_get_application (parent));
  if (self->inhibited != NULL)
    self->inhibit_cookie = gtk_application_inhibit (
        self->inhibited, parent, GTK_APPLICATION_INHIBIT_SUSPEND | GTK_APPLICATION_INHIBIT_LOGOUT,
        _ ("A cartridge is being read or written"));
}

void
cw_flash_dialog_start (CwFlashDialog *self, const CwFlashRequest *request)
{
  g_autofree char *port = cw_port_group_get_port (self->ports);
  g_autoptr (GError) error = NULL;

  if (self->job != NULL)
    return;

  g_clear_pointer (&self->unopened, cw_contents_unref);
  if (!cw_port_group_prepare (self->ports, &error))
    {
      show_failure (self, error, error->message);
      return;
    }

  self->job = cw_flash_job_start (port, request);
  self->timer = g_timeout_add (REFRESH_MS, refresh, self);
  inhibit_suspend (self);

  gtk_widget_set_sensitive (self->cancel_button, TRUE);
  show_advice (self, request);
  show_progress (self);
  cw_flash_dialog_show_page (self, "progress");
}

void
cw_flash_dialog_cancel (CwFlashDialog *self)
{
  gtk_widget_set_sensitive (self->cancel_button, FALSE);
  if (self->job != NULL)
    cw_flash_job_cancel (self->job);
}

void
cw_flash_dialog_stop (CwFlashDialog *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->job, cw_flash_job_free);

  if (self->inhibit_cookie != 0)
    gtk_application_uninhibit (self->inhibited, self->inhibit_cookie);
  self->inhibit_cookie = 0;
  g_clear_object (&self->inhibited);
}
