/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-adding.h"

#include "app/document/cw-import.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-floppy.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"
#include "ui/library/cw-disk-rom-question.h"

/* Each step owns it, and hands it on to the next. */
typedef struct
{
  GtkWidget *widget;
  CwDocument *document;
  CwImport *import;
  CwAddition *addition; /* the import's */
  GStrv paths;          /* if it is for files */
  CwImage *image;       /* that a thread reads */
  CwJob *job;           /* while a thread works */
} Adding;

static void start_identifying (Adding *self);
static void start_applying (Adding *self);

static void
adding_free (Adding *self)
{
  g_clear_pointer (&self->job, cw_job_end);
  cw_import_free (self->import);
  g_strfreev (self->paths);
  g_clear_pointer (&self->image, cw_image_unref);
  g_object_unref (self->document);
  g_clear_object (&self->widget);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Adding, adding_free)

/* Reporting */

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
show_notes_toast (GtkWidget *widget, const char *text, GStrv notes)
{
  AdwToast *toast = cw_toast_new (text);

  adw_toast_set_button_label (toast, _ ("_Show"));
  g_object_set_data_full (G_OBJECT (toast), "notes", g_strdupv (notes),
                          (GDestroyNotify) g_strfreev);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (show_notes), widget, 0);
  cw_add_toast (widget, toast);
}

static void
offer_notes (Adding *self, const char *added, GStrv notes)
{
  guint count = g_strv_length (notes);
  g_autofree char *text = g_strdup_printf (
      /* Translators: %s is a message such as "Added 3 entries". */
      ngettext ("%s, with %u note", "%s, with %u notes", count), added, count);

  show_notes_toast (self->widget, text, notes);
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

/* Settling */

typedef struct
{
  GtkWidget *widget;
  CwJob *job;
  GStrv notes; /* of adding, whose toast gives way to that of the corrections */
} Settling;

static void
on_settled (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Settling *self = data;
  g_autoptr (GtkWidget) widget = self->widget;
  g_auto (GStrv) notes = self->notes;
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();
  /* Without C-BIOS the list says already that nothing can be checked. */
  g_auto (GStrv) lines = cw_import_settle_finish (result, NULL);
  guint count = lines != NULL ? g_strv_length (lines) : 0;
  g_autofree char *text = g_strdup_printf (
      ngettext ("Corrected the set-up of %u entry", "Corrected the set-up of %u entries", count),
      count);

  cw_job_end (self->job);
  if (count == 1 && notes[0] == NULL)
    cw_show_toast (widget, "%s", lines[0]);
  else if (count > 0)
    {
      g_strv_builder_addv (all, (const char **) lines);
      g_strv_builder_addv (all, (const char **) notes);
      g_strfreev (lines);
      lines = g_strv_builder_end (all);
      show_notes_toast (widget, text, lines);
    }
}

static void
start_settling (Adding *self)
{
  Settling *settling = g_new (Settling, 1);

  *settling = (Settling){ g_object_ref (self->widget),
                          cw_job_begin (self->widget, _ ("Trying the New Entries")),
                          cw_import_describe_outcome (self->import) };
  cw_job_report (settling->job, CW_JOB_UNKNOWN, NULL);
  cw_import_settle_async (self->import, self->document, cw_job_get_cancellable (settling->job),
                          on_settled, settling);
}

/* More than fits */

static gboolean
stops_at_overflow (Adding *self)
{
  return cw_addition_overflows (self->addition) && !cw_addition_get_options (self->addition)->fit;
}

static void
on_overflow_answered (AdwMessageDialog *dialog, const char *response, gpointer data)
{
  g_autoptr (Adding) self = data;

  cw_addition_get_options (self->addition)->fit = TRUE;
  if (g_str_equal (response, "fit"))
    start_identifying (g_steal_pointer (&self));
}

static void
report_overflow (Adding *taken)
{
  g_autoptr (Adding) self = taken;
  g_autofree char *sentence = cw_addition_describe_overflow (self->addition);
  AdwMessageDialog *dialog;

  if (cw_get_window (self->widget) == NULL ||
      gtk_widget_activate_action (self->widget, "win.offer-collection", "(^aays)", self->paths,
                                  sentence))
    return;

  dialog = cw_show_report (self->widget, _ ("Nothing Was Added"), sentence, NULL);
  cw_report_suggest (dialog, "fit", _ ("_Add What Fits"));
  g_signal_connect (dialog, "response", G_CALLBACK (on_overflow_answered), g_steal_pointer (&self));
}

/* Applying */

static void
on_applied (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Adding) self = data;
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->job, cw_job_end);
  if (cw_document_edit_finish (self->document, result, &error))
    {
      if (cw_import_get_outcome (self->import).n_added > 0)
        start_settling (self);
      summarise (g_steal_pointer (&self));
    }
  else if (g_error_matches (error, CW_ERROR, CW_ERROR_FULL) && stops_at_overflow (self))
    report_overflow (g_steal_pointer (&self));
  else
    cw_show_error (self->widget, _ ("Nothing Was Added"), error);
}

static gboolean
apply (CwImage *copy, gpointer data, GCancellable *cancellable, GError **error)
{
  Adding *self = data;
  g_autofree char *sentence = NULL;

  if (!cw_import_apply (self->import, copy, cancellable, error))
    return FALSE;
  if (!stops_at_overflow (self))
    return TRUE;

  sentence = cw_addition_describe_overflow (self->addition);
  g_set_error_literal (error, CW_ERROR, CW_ERROR_FULL, sentence);
  return FALSE;
}

static GCancellable *
continue_job (Adding *self)
{
  if (self->job == NULL)
    self->job = cw_job_begin (self->widget, _ ("Adding"));

  cw_job_report (self->job, CW_JOB_UNKNOWN, NULL);
  return cw_job_get_cancellable (self->job);
}

static void
start_applying (Adding *self)
{
  cw_document_edit_async (self->document, _ ("Add ROMs"), apply, self, continue_job (self),
                          on_applied, self);
}

/* What cannot work */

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
  const char *body = cw_addition_get_outcome (self->addition).n_disks > 0
                         ? cw_floppy_get_common_warning ()
                         : _ ("This cartridge cannot do all that the originals did.");
  AdwMessageDialog *dialog =
      cw_show_report (self->widget, _ ("Add Anyway?"), body,
                      losses[0] != NULL ? (const char *const *) losses : NULL);

  g_clear_pointer (&self->job, cw_job_end);
  if (dialog == NULL)
    return;

  adw_message_dialog_set_response_label (dialog, "close", _ ("_Cancel"));
  if (losses[0] != NULL)
    adw_message_dialog_add_response (dialog, "skip", _ ("_Leave These Out"));
  cw_report_suggest (dialog, "add", _ ("_Add"));
  g_signal_connect (dialog, "response", G_CALLBACK (on_losses_answered), g_steal_pointer (&self));
}

/* Reading and identifying */

static void
on_progress (CwIntakeStage stage, guint done, guint total, const char *file_name, gpointer data)
{
  Adding *self = data;
  g_autofree char *name = file_name != NULL ? g_path_get_basename (file_name) : NULL;
  g_autofree char *detail = NULL;

  if (name != NULL)
    detail = g_strdup_printf (
        stage == CW_INTAKE_READING ? _ ("Reading “%s”") : _ ("Identifying “%s”"), name);

  cw_job_report (self->job, total > 0 ? (double) done / total : CW_JOB_UNKNOWN, detail);
}

typedef gboolean (*Step) (CwAddition *, const CwImage *, GCancellable *, GError **);

static void
run_step (GTask *task, Step step)
{
  Adding *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (step (self->addition, self->image, g_task_get_cancellable (task), &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
start_step (Adding *self, GTaskThreadFunc in_thread, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (NULL, continue_job (self), callback, self);

  g_clear_pointer (&self->image, cw_image_unref);
  self->image = cw_image_ref (cw_document_get_image (self->document));
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, in_thread);
}

static gboolean
finish_step (Adding *self, GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error))
    return TRUE;

  g_clear_pointer (&self->job, cw_job_end);
  cw_show_error (self->widget, _ ("Nothing Was Added"), error);
  return FALSE;
}

static void
on_identified (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Adding) self = data;
  g_auto (GStrv) losses = NULL;

  if (!finish_step (self, result))
    return;

  losses = cw_import_describe_losses (self->import);
  if (stops_at_overflow (self))
    {
      g_clear_pointer (&self->job, cw_job_end);
      report_overflow (g_steal_pointer (&self));
    }
  else if (losses[0] != NULL || cw_addition_get_outcome (self->addition).n_disks > 0)
    ask_about_losses (g_steal_pointer (&self), losses);
  else
    start_applying (g_steal_pointer (&self));
}

/* Placing them in a copy shows an overflow before any question is asked. */
static gboolean
identify (CwAddition *addition, const CwImage *image, GCancellable *cancellable, GError **error)
{
  g_autoptr (CwImage) trial = cw_image_copy (image);

  return cw_addition_identify (addition, image, cancellable, error) &&
         (cw_addition_overflows (addition) || cw_addition_get_options (addition)->fit ||
          cw_addition_place (addition, trial, cancellable, error));
}

static void
identify_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  run_step (task, identify);
}

static void
start_identifying (Adding *self)
{
  start_step (self, identify_in_thread, on_identified);
}

/* The disk ROM */

static void
on_disk_rom_answered (GtkWidget *widget, GBytes *kernel, gpointer data)
{
  Adding *self = data;

  self->widget = g_object_ref (widget);
  if (kernel != NULL)
    cw_addition_set_disk_kernel (self->addition, kernel);
  start_identifying (self);
}

static void
ask_for_disk_rom (Adding *self, const char *reason)
{
  g_autoptr (GtkWidget) widget = g_steal_pointer (&self->widget);
  CwAddOutcome outcome = cw_addition_get_outcome (self->addition);

  g_clear_pointer (&self->job, cw_job_end);
  cw_ask_for_disk_rom (widget, reason, outcome.n_offered > outcome.n_disks, on_disk_rom_answered,
                       self, (GDestroyNotify) adding_free);
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Adding) self = data;
  const GError *missing = cw_addition_get_missing_kernel (self->addition);

  if (!finish_step (self, result))
    return;

  /* A whole collection leads elsewhere, and its disks can wait. */
  if (missing != NULL &&
      (self->paths == NULL || !cw_addition_surely_overflows (self->addition, self->image)))
    ask_for_disk_rom (g_steal_pointer (&self), missing->message);
  else
    start_identifying (g_steal_pointer (&self));
}

static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  run_step (task, cw_addition_read);
}

static void
start (GtkWidget *widget, CwDocument *document, CwImport *import, const char *const *paths)
{
  Adding *self = g_new (Adding, 1);
  CwAddOptions *options = cw_addition_get_options (cw_import_get_addition (import));

  *self = (Adding){ g_object_ref (widget), g_object_ref (document), import,
                    cw_import_get_addition (import), g_strdupv ((char **) paths) };
  options->fit = paths == NULL;
  options->identify.progress = on_progress;
  options->identify.user_data = self;
  start_step (self, read_in_thread, on_read);
}

void
cw_add_files (GtkWidget *widget, CwDocument *document, const char *const *paths, guint position)
{
  start (widget, document, cw_import_new_for_paths (paths, position), paths);
}

void
cw_add_sources (GtkWidget *widget, CwDocument *document, GPtrArray *sources, guint position)
{
  start (widget, document, cw_import_new_for_sources (sources, position), NULL);
}

void
cw_add_entries (GtkWidget *widget, CwDocument *document, const CwEntrySet *set, guint position)
{
  start (widget, document,
         cw_import_new_for_entries (set->image, (const guint *) set->positions->data,
                                    set->positions->len, position),
         NULL);
}
