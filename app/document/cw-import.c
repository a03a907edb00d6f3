/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-import.h"

/* Enough to read through in a dialog. */
#define MAX_CAUSES 100

struct CwImport
{
  CwAddition *addition;
  char *folder; /* of the first file, for messages; NULL if there are no files */
};

static CwImport *
import_new (CwAddition *addition, guint position, const char *first_path)
{
  CwImport *self = g_new0 (CwImport, 1);

  self->addition = addition;
  *cw_addition_get_options (addition) = (CwAddOptions){ .position = position, .fit = TRUE };
  if (first_path != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (first_path);
      g_autofree char *name = g_filename_display_name (folder);

      self->folder = g_strdelimit (g_strconcat (name, "/", NULL), G_DIR_SEPARATOR_S, '/');
    }
  return self;
}

CwImport *
cw_import_new_for_paths (const char *const *paths, guint position)
{
  return import_new (cw_addition_new_for_paths (paths), position, paths[0]);
}

CwImport *
cw_import_new_for_sources (GPtrArray *sources, guint position)
{
  return import_new (cw_addition_new_for_sources (sources), position,
                     sources->len > 0 ? ((CwSource *) sources->pdata[0])->path : NULL);
}

CwImport *
cw_import_new_for_entries (CwImage *source, const guint *positions, guint count, guint position)
{
  return import_new (cw_addition_new_for_entries (source, positions, count), position, NULL);
}

void
cw_import_free (CwImport *self)
{
  cw_addition_free (self->addition);
  g_free (self->folder);
  g_free (self);
}

CwAddition *
cw_import_get_addition (CwImport *self)
{
  return self->addition;
}

gboolean
cw_import_prepare (CwImport *self,
                   const CwModel *model,
                   CwIntakeProgressFunc progress,
                   gpointer user_data,
                   GCancellable *cancellable,
                   GError **error)
{
  CwIdentifyOptions *options = &cw_addition_get_options (self->addition)->identify;
  g_autoptr (CwImage) empty = NULL;

  options->progress = progress;
  options->user_data = user_data;
  return cw_model_require (model, CW_MODEL_EDITABLE, error) &&
         (empty = cw_image_new (model, 0, error)) != NULL &&
         cw_addition_read (self->addition, empty, cancellable, error) &&
         cw_addition_identify (self->addition, empty, cancellable, error);
}

GStrv
cw_import_describe_losses (const CwImport *self)
{
  return cw_addition_describe_losses (self->addition);
}

void
cw_import_skip_lossy (CwImport *self)
{
  cw_addition_skip_lossy (self->addition);
}

gboolean
cw_import_apply (CwImport *self, CwImage *image, GCancellable *cancellable, GError **error)
{
  return cw_addition_place (self->addition, image, cancellable, error);
}

CwImportOutcome
cw_import_get_outcome (const CwImport *self)
{
  CwAddOutcome outcome = cw_addition_get_outcome (self->addition);

  return (CwImportOutcome){ outcome.first, outcome.n_added, outcome.n_refused + outcome.n_problems,
                            outcome.n_fragmented };
}

/* The user knows which folder the files came from, and a list reads better without it. */
static void
take_lines (const CwImport *self, GStrvBuilder *all, GStrv taken)
{
  g_auto (GStrv) lines = taken;

  for (char **line = lines; *line != NULL; line++)
    {
      g_autoptr (GString) text = g_string_new (*line);

      if (self->folder != NULL)
        g_string_replace (text, self->folder, "", 0);
      g_strv_builder_add (all, text->str);
    }
}

GStrv
cw_import_describe_outcome (const CwImport *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  take_lines (self, lines, cw_addition_describe_refusals (self->addition, MAX_CAUSES));
  take_lines (self, lines, cw_addition_describe_notes (self->addition));
  take_lines (self, lines, cw_addition_describe_passed_over (self->addition));
  return g_strv_builder_end (lines);
}

void
cw_import_retry_compacted (CwImport *self)
{
  cw_addition_keep_fragmented (self->addition);
}

typedef struct
{
  CwCorrections *corrections;
  guint64 edit;
  GStrv lines; /* on the first image that was amended */
} Settling;

static void
settling_free (gpointer data)
{
  Settling *settling = data;

  cw_corrections_free (settling->corrections);
  g_strfreev (settling->lines);
  g_free (settling);
}

static gboolean
correct (CwImage *copy, gpointer data)
{
  Settling *settling = data;
  gboolean changed = cw_corrections_apply (settling->corrections, copy);

  if (settling->lines == NULL)
    settling->lines = cw_corrections_describe (settling->corrections);
  return changed;
}

static void
try_in_thread (GTask *trial, gpointer source, gpointer corrections, GCancellable *cancellable)
{
  GError *error = NULL;

  if (cw_corrections_find (corrections, cancellable, &error))
    g_task_return_boolean (trial, TRUE);
  else
    g_task_return_error (trial, error);
}

static void
on_tried (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  Settling *settling = g_task_get_task_data (task);
  GError *error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    g_task_return_error (task, error);
  else if (cw_corrections_found_any (settling->corrections) &&
           cw_document_amend (g_task_get_source_object (task), settling->edit, correct, settling))
    g_task_return_pointer (task, g_steal_pointer (&settling->lines), (GDestroyNotify) g_strfreev);
  else
    g_task_return_pointer (task, g_new0 (char *, 1), g_free);
}

void
cw_import_settle_async (CwImport *self,
                        CwDocument *document,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task = g_task_new (document, cancellable, callback, user_data);
  g_autoptr (GTask) trial = g_task_new (NULL, cancellable, on_tried, task);
  Settling *settling = g_new (Settling, 1);

  *settling =
      (Settling){ cw_addition_new_corrections (self->addition, cw_document_get_image (document)),
                  cw_document_get_last_edit (document) };
  g_task_set_task_data (task, settling, settling_free);
  g_task_set_task_data (trial, settling->corrections, NULL);
  g_task_run_in_thread (trial, try_in_thread);
}

GStrv
cw_import_settle_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
