/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-recovery.h"

#include "core/base/cw-i18n.h"

#include <errno.h>

/* The most work that a crash can cost. */
#define WRITE_DELAY_MS 2000

struct _CwRecovery
{
  GObject parent_instance;

  CwDocument *document;
  CwDraft *draft;
  guint timer;
  gboolean writing;
  gboolean outdated;
  gboolean failed;
  gboolean stopped;
};

typedef struct
{
  CwDraft *draft;
  CwImage *image;
  char *title;
  char *path;
  CwImage *saved;
  CwImage *shown; /* by the document when restoring began */
} Work;

G_DEFINE_FINAL_TYPE (CwRecovery, cw_recovery, G_TYPE_OBJECT)

static guint failed_signal;

static void schedule (CwRecovery *self);

static void
work_free (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->draft, cw_draft_unref);
  g_clear_pointer (&work->image, cw_image_unref);
  g_clear_pointer (&work->saved, cw_image_unref);
  g_clear_pointer (&work->shown, cw_image_unref);
  g_free (work->title);
  g_free (work->path);
  g_free (work);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Work *work = data;
  GError *error = NULL;

  if (cw_draft_write (work->draft, work->image, work->title, work->path, work->saved, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwRecovery) self = data;
  Work *work = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  /* The thread may keep the task for a moment yet, and must not keep the draft locked with it. */
  g_clear_pointer (&work->draft, cw_draft_unref);
  if (!g_task_propagate_boolean (G_TASK (result), &error) && !self->failed)
    g_signal_emit (self, failed_signal, 0, error);

  self->failed = error != NULL;
  self->writing = FALSE;
  schedule (self);
}

static GTask *
new_write_task (CwRecovery *self)
{
  GTask *task = g_task_new (NULL, NULL, on_written, g_object_ref (self));
  CwImage *saved = cw_document_get_saved_image (self->document);
  Work *work = g_new (Work, 1);

  if (self->draft == NULL)
    self->draft = cw_draft_new ();

  *work = (Work){ cw_draft_ref (self->draft), cw_image_ref (cw_document_get_image (self->document)),
                  g_strdup (cw_document_get_title (self->document)),
                  g_strdup (cw_document_get_path (self->document)),
                  saved != NULL ? cw_image_ref (saved) : NULL };
  g_task_set_task_data (task, work, work_free);
  return task;
}

static void
start_writing (gpointer data)
{
  CwRecovery *self = data;
  g_autoptr (GTask) task = new_write_task (self);

  self->timer = 0;
  self->writing = TRUE;
  self->outdated = FALSE;
  g_task_run_in_thread (task, write_in_thread);
}

static void
schedule (CwRecovery *self)
{
  if (self->outdated && !self->writing && self->timer == 0)
    self->timer = g_timeout_add_once (WRITE_DELAY_MS, start_writing, self);
}

static void
drop_draft (CwRecovery *self)
{
  if (self->draft != NULL)
    cw_draft_discard (self->draft);

  g_clear_pointer (&self->draft, cw_draft_unref);
  g_clear_handle_id (&self->timer, g_source_remove);
  self->outdated = FALSE;
}

static void
follow_document (CwRecovery *self)
{
  self->outdated = cw_document_get_modified (self->document) && !self->stopped;
  if (self->outdated)
    schedule (self);
  else
    drop_draft (self);
}

CwRecovery *
cw_recovery_new (CwDocument *document)
{
  CwRecovery *self = g_object_new (CW_TYPE_RECOVERY, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "notify::modified", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  return self;
}

void
cw_recovery_discard (CwRecovery *self)
{
  self->stopped = TRUE;
  drop_draft (self);
}

void
cw_recovery_flush (CwRecovery *self)
{
  while (self->writing)
    g_main_context_iteration (NULL, TRUE);

  if (self->timer == 0)
    return;

  g_source_remove (self->timer);
  start_writing (self);
  while (self->writing)
    g_main_context_iteration (NULL, TRUE);
}

/* Leaves `path` set only if the file there is still the one that the work was done on. */
static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Work *work = data;
  const char *path = cw_draft_get_path (work->draft);
  GError *error = NULL;

  work->saved = path != NULL ? cw_image_load (path, NULL) : NULL;
  if (work->saved != NULL && cw_draft_is_based_on (work->draft, work->saved))
    work->path = g_strdup (path);

  work->image = cw_draft_read (work->draft, &error);
  if (work->image != NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

/* Returns whether it failed the task. Whoever asked for the draft knew of no edit that came after.
 */
static gboolean
fail_if_edited (GTask *task)
{
  CwRecovery *self = g_task_get_source_object (task);
  Work *work = g_task_get_task_data (task);

  if (!cw_document_get_modified (self->document) ||
      cw_document_get_image (self->document) == work->shown)
    return FALSE;

  g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_BUSY, "%s", g_strerror (EBUSY));
  return TRUE;
}

static void
finish_restoring (GTask *task, gboolean has_file)
{
  CwRecovery *self = g_task_get_source_object (task);
  Work *work = g_task_get_task_data (task);

  /* The window closed meanwhile, so the draft is left for the next start. */
  if (self->stopped)
    {
      g_task_return_boolean (task, TRUE);
      return;
    }

  if (has_file)
    cw_document_commit (self->document, work->image, _ ("Restore Unsaved Changes"));
  else
    cw_document_replace (self->document, work->image, cw_draft_get_title (work->draft), TRUE);

  /* The old draft carries on, so there is no moment at which a second crash loses the work. */
  drop_draft (self);
  self->draft = cw_draft_ref (work->draft);
  follow_document (self);
  g_task_return_boolean (task, TRUE);
}

static void
on_file_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;

  if (!fail_if_edited (task))
    finish_restoring (task, cw_document_load_finish (CW_DOCUMENT (source), result, NULL));
}

static void
on_draft_read (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  CwRecovery *self = g_task_get_source_object (task);
  Work *work = g_task_get_task_data (task);
  GError *error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    g_task_return_error (task, error);
  else if (fail_if_edited (task))
    return;
  else if (work->path != NULL)
    cw_document_load_async (self->document, work->path, NULL, on_file_loaded, g_object_ref (task));
  else
    finish_restoring (task, FALSE);
}

void
cw_recovery_restore_async (CwRecovery *self,
                           CwDraft *draft,
                           GAsyncReadyCallback callback,
                           gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  g_autoptr (GTask) reading = g_task_new (NULL, NULL, on_draft_read, task);
  Work *work = g_new0 (Work, 1);

  work->draft = cw_draft_ref (draft);
  work->shown = cw_image_ref (cw_document_get_image (self->document));
  g_task_set_task_data (task, work, work_free);
  g_task_set_task_data (reading, work, NULL);
  g_task_run_in_thread (reading, read_in_thread);
}

gboolean
cw_recovery_restore_finish (CwRecovery *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

static void
cw_recovery_finalize (GObject *object)
{
  CwRecovery *self = CW_RECOVERY (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->draft, cw_draft_unref);
  g_object_unref (self->document);

  G_OBJECT_CLASS (cw_recovery_parent_class)->finalize (object);
}

static void
cw_recovery_class_init (CwRecoveryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_recovery_finalize;

  failed_signal = g_signal_new ("failed", CW_TYPE_RECOVERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
cw_recovery_init (CwRecovery *self)
{
}
