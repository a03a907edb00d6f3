/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-adding.h"

#include "app/document/cw-import.h"
#include "core/base/cw-i18n.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"

/* Each step owns it, and hands it on to the next. */
typedef struct
{
  GtkWidget *widget;
  CwDocument *document;
  const CwModel *model;
  CwImport *import;
  CwJob *job; /* while a thread works */
} Adding;

static void start_applying (Adding *self);

static void
adding_free (Adding *self)
{
  cw_import_free (self->import);
  g_object_unref (self->document);
  g_object_unref (self->widget);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Adding, adding_free)

static void
select_added (Adding *self, CwImportOutcome outcome)
{
  g_autofree guint *positions = g_new (guint, outcome.n_added);

  for (guint i = 0; i < outcome.n_added; i++)
    positions[i] = outcome.first + i;

  cw_document_set_selection (self->document, positions, outcome.n_added);
}

static char *
describe_added (Adding *self, CwImportOutcome outcome)
{
  CwImage *image = cw_document_get_image (self->document);

  if (outcome.n_added == 0)
    return g_strdup (_ ("Nothing Was Added"));
  if (outcome.n_added == 1)
    return g_strdup_printf (_ ("Added “%s”"), cw_image_get_entry (image, outcome.first)->name);

  return g_strdup_printf (ngettext ("Added %u entry", "Added %u entries", outcome.n_added),
                          outcome.n_added);
}

static void
on_refusals_answered (AdwMessageDialog *dialog, const char *response, gpointer data)
{
  g_autoptr (Adding) self = data;

  if (g_str_equal (response, "compact"))
    {
      cw_import_retry_compacted (self->import);
      start_applying (g_steal_pointer (&self));
    }
}

static void
report_refusals (Adding *taken, const char *heading, GStrv lines)
{
  g_autoptr (Adding) self = taken;
  CwImportOutcome outcome = cw_import_get_outcome (self->import);
  g_autofree char *body = g_strdup_printf (
      ngettext ("%u item could not be added.", "%u items could not be added.", outcome.n_refused),
      outcome.n_refused);
  AdwMessageDialog *dialog = cw_show_report (
      self->widget, heading, outcome.n_refused > 0 ? body : NULL, (const char *const *) lines);

  if (dialog == NULL || outcome.n_fragmented == 0)
    return;

  cw_report_suggest (dialog, "compact", _ ("Compact and _Add"));
  g_signal_connect (dialog, "response", G_CALLBACK (on_refusals_answered), g_steal_pointer (&self));
}

static void
show_notes (AdwToast *toast, GtkWidget *widget)
{
  cw_show_report (widget, _ ("Notes on the Added ROMs"), NULL,
                  g_object_get_data (G_OBJECT (toast), "notes"));
}

static void
offer_notes (Adding *self, const char *added, GStrv notes)
{
  guint count = g_strv_length (notes);
  g_autofree char *text = g_strdup_printf (
      /* Translators: %s is a message such as "Added 3 entries". */
      ngettext ("%s, with %u note", "%s, with %u notes", count), added, count);
  AdwToast *toast = cw_toast_new (text);

  adw_toast_set_button_label (toast, _ ("_Show"));
  g_object_set_data_full (G_OBJECT (toast), "notes", g_strdupv (notes),
                          (GDestroyNotify) g_strfreev);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (show_notes), self->widget, 0);
  cw_add_toast (self->widget, toast);
}

static void
summarise (Adding *taken)
{
  g_autoptr (Adding) self = taken;
  CwImportOutcome outcome = cw_import_get_outcome (self->import);
  g_auto (GStrv) lines = cw_import_describe_outcome (self->import);
  g_autofree char *added = describe_added (self, outcome);

  if (outcome.n_added > 0)
    select_added (self, outcome);

  if (outcome.n_refused > 0 || (outcome.n_added == 0 && lines[0] != NULL))
    report_refusals (g_steal_pointer (&self), added, lines);
  else if (outcome.n_added == 0)
    cw_show_toast (self->widget, "%s", added);
  else if (lines[0] == NULL)
    cw_show_undo_toast (self->widget, "%s", added);
  else if (outcome.n_added == 1 && lines[1] == NULL)
    cw_show_undo_toast (self->widget, "%s", lines[0]);
  else
    offer_notes (self, added, lines);
}

static void
on_applied (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Adding) self = data;
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->job, cw_job_end);
  if (cw_document_edit_finish (self->document, result, &error))
    summarise (g_steal_pointer (&self));
  else
    cw_show_error (self->widget, _ ("Nothing Was Added"), error);
}

static gboolean
apply (CwImage *copy, gpointer import, GCancellable *cancellable, GError **error)
{
  return cw_import_apply (import, copy, cancellable, error);
}

static void
start_applying (Adding *self)
{
  if (self->job == NULL)
    self->job = cw_job_begin (self->widget, _ ("Adding"));

  cw_job_report (self->job, CW_JOB_UNKNOWN, NULL);
  cw_document_edit_async (self->document, _ ("Add ROMs"), apply, self->import,
                          cw_job_get_cancellable (self->job), on_applied, self);
}

static void
on_losses_answered (AdwMessageDialog *dialog, const char *response, gpointer data)
{
  g_autoptr (Adding) self = data;

  if (g_str_equal (response, "skip"))
    cw_import_skip_lossy (self->import);
  if (!g_str_equal (response, "close"))
    start_applying (g_steal_pointer (&self));
}

static void
ask_about_losses (Adding *taken, GStrv losses)
{
  g_autoptr (Adding) self = taken;
  AdwMessageDialog *dialog = cw_show_report (
      self->widget, _ ("Add Anyway?"), _ ("This cartridge cannot do all that the originals did."),
      (const char *const *) losses);

  g_clear_pointer (&self->job, cw_job_end);
  if (dialog == NULL)
    return;

  adw_message_dialog_set_response_label (dialog, "close", _ ("_Cancel"));
  adw_message_dialog_add_response (dialog, "skip", _ ("_Leave These Out"));
  cw_report_suggest (dialog, "add", _ ("_Add"));
  g_signal_connect (dialog, "response", G_CALLBACK (on_losses_answered), g_steal_pointer (&self));
}

static void
on_prepared (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Adding) self = data;
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) losses = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      g_clear_pointer (&self->job, cw_job_end);
      cw_show_error (self->widget, _ ("Nothing Was Added"), error);
      return;
    }

  losses = cw_import_describe_losses (self->import);
  if (losses[0] != NULL)
    ask_about_losses (g_steal_pointer (&self), losses);
  else
    start_applying (g_steal_pointer (&self));
}

static void
on_progress (CwIntakeStage stage, guint done, guint total, const char *file_name, gpointer job)
{
  g_autofree char *name = file_name != NULL ? g_path_get_basename (file_name) : NULL;
  g_autofree char *detail = NULL;

  if (name != NULL)
    detail = g_strdup_printf (
        stage == CW_INTAKE_READING ? _ ("Reading “%s”") : _ ("Identifying “%s”"), name);

  cw_job_report (job, total > 0 ? (double) done / total : CW_JOB_UNKNOWN, detail);
}

static void
prepare_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Adding *self = data;
  GError *error = NULL;

  if (cw_import_prepare (self->import, self->model, on_progress, self->job, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
start_preparing (GtkWidget *widget, CwDocument *document, CwImport *import)
{
  Adding *self = g_new (Adding, 1);
  g_autoptr (GTask) task = NULL;

  *self = (Adding){ g_object_ref (widget), g_object_ref (document),
                    cw_image_get_model (cw_document_get_image (document)), import,
                    cw_job_begin (widget, _ ("Adding")) };

  task = g_task_new (NULL, cw_job_get_cancellable (self->job), on_prepared, self);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, prepare_in_thread);
}

void
cw_add_files (GtkWidget *widget, CwDocument *document, const char *const *paths, guint position)
{
  start_preparing (widget, document, cw_import_new_for_paths (paths, position));
}

void
cw_add_entries (GtkWidget *widget, CwDocument *document, const CwEntrySet *set, guint position)
{
  start_preparing (widget, document,
                   cw_import_new_for_entries (set->image, (const guint *) set->positions->data,
                                              set->positions->len, position));
}
