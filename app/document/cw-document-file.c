/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loading, saving and watching the document's file. Operations run on a worker thread, one at a
 * time and in order, and each borrows the CwImageFile while it runs. */
#include "app/document/cw-document-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

/* Lets another program finish writing before the file is compared. */
#define SETTLE_MS 400

struct CwDocumentFile
{
  char *path;
  CwImageFile *disk;
  CwImage *saved;

  GFileMonitor *monitor;
  guint settle_timer;
  gboolean change_reported;

  GQueue tasks; /* the first one is running */
};

typedef enum
{
  LOAD,
  SAVE,
  COMPARE,
} Kind;

typedef struct
{
  Kind kind;
  char *path; /* NULL for the document's own */
  CwSaveMode mode;

  CwImageFile *disk;
  gboolean borrowed;
  CwImage *image;
  guint64 state;
  guint generation;
  gboolean differs;
} Operation;

static void start_next (CwDocument *self);
static void enqueue (GTask *task, Operation operation);

static void
operation_free (gpointer data)
{
  Operation *operation = data;

  g_free (operation->path);
  g_clear_pointer (&operation->disk, cw_image_file_free);
  g_clear_pointer (&operation->image, cw_image_unref);
  g_free (operation);
}

CwDocumentFile *
cw_document_file_new (void)
{
  return g_new0 (CwDocumentFile, 1);
}

void
cw_document_file_forget (CwDocumentFile *self)
{
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);

  g_clear_object (&self->monitor);
  g_clear_handle_id (&self->settle_timer, g_source_remove);
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->disk, cw_image_file_free);
  g_clear_pointer (&self->saved, cw_image_unref);
  self->change_reported = FALSE;
}

void
cw_document_file_free (CwDocumentFile *self)
{
  cw_document_file_forget (self);
  g_free (self);
}

static void
on_settled (gpointer data)
{
  CwDocument *self = data;

  self->file->settle_timer = 0;
  enqueue (g_task_new (self, NULL, NULL, NULL), (Operation){ COMPARE });
}

/* The image, or a file beside it that differs only in its extension. */
static gboolean
belongs_to_image (GFile *file, const char *path)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *image_name = g_path_get_basename (path);
  char *dot = strrchr (image_name, '.');

  if (dot != NULL)
    *dot = '\0';

  return g_str_has_prefix (name, image_name);
}

static void
on_folder_changed (CwDocument *self, GFile *changed)
{
  CwDocumentFile *file = self->file;

  if (file->path == NULL || file->change_reported || !belongs_to_image (changed, file->path))
    return;

  g_clear_handle_id (&file->settle_timer, g_source_remove);
  file->settle_timer = g_timeout_add_once (SETTLE_MS, on_settled, self);
}

/* Where a folder cannot be watched, a change is still noticed on saving. */
static void
adopt_file (CwDocument *self, Operation *operation)
{
  CwDocumentFile *file = self->file;
  g_autofree char *folder_path = g_path_get_dirname (operation->path);
  g_autoptr (GFile) folder = g_file_new_for_path (folder_path);

  cw_document_file_forget (file);
  file->path = g_strdup (operation->path);
  file->disk = g_steal_pointer (&operation->disk);
  file->saved = cw_image_ref (operation->image);
  file->monitor = g_file_monitor_directory (folder, G_FILE_MONITOR_NONE, NULL, NULL);
  if (file->monitor != NULL)
    g_signal_connect_object (file->monitor, "changed", G_CALLBACK (on_folder_changed), self,
                             G_CONNECT_SWAPPED);
}

static void
complete (CwDocument *self, Operation *operation)
{
  g_autofree char *title = g_filename_display_basename (operation->path);

  switch (operation->kind)
    {
    case LOAD:
      adopt_file (self, operation);
      cw_document_restart (self, operation->image, title, FALSE);
      break;

    case SAVE:
      adopt_file (self, operation);
      g_free (self->title);
      self->title = g_steal_pointer (&title);
      self->saved_state = operation->state;
      cw_document_notify_all (self);
      break;

    case COMPARE:
      self->file->change_reported = operation->differs;
      if (operation->differs)
        g_signal_emit_by_name (self, "changed-on-disk");
      break;
    }
}

static void
operate_in_thread (GTask *work, gpointer source, gpointer data, GCancellable *cancellable)
{
  Operation *operation = data;
  GError *error = NULL;

  if (operation->kind == LOAD)
    operation->image = cw_image_file_load (operation->disk, &error);
  else if (operation->disk == NULL)
    g_set_error (&error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("This image has no file yet"));
  else if (operation->kind == SAVE)
    cw_image_file_save (operation->disk, operation->image, operation->mode, &error);
  else
    operation->differs = cw_image_file_has_changed (operation->disk);

  if (error != NULL)
    g_task_return_error (work, error);
  else
    g_task_return_boolean (work, TRUE);
}

/* Whoever asked for the load knew of no edit that came after. */
static gboolean
check_unedited (CwDocument *self, const Operation *load, GError **error)
{
  if (self->state == load->state || !cw_document_get_modified (self))
    return TRUE;

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_BUSY,
                       _ ("Reloading the file discards the changes made in this window."));
  return FALSE;
}

static void
on_operated (GObject *source, GAsyncResult *result, gpointer data)
{
  CwDocument *self = data;
  CwDocumentFile *file = self->file;
  g_autoptr (GTask) task = g_queue_peek_head (&file->tasks);
  Operation *operation = g_task_get_task_data (task);
  gboolean current = operation->generation == self->generation;
  GError *error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error) &&
      (operation->kind == LOAD ? check_unedited (self, operation, &error) : current))
    complete (self, operation);

  if (current && operation->borrowed && operation->disk != NULL && file->path != NULL)
    file->disk = g_steal_pointer (&operation->disk);

  g_queue_pop_head (&file->tasks);
  start_next (self);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
start_next (CwDocument *self)
{
  CwDocumentFile *file = self->file;
  GTask *task = g_queue_peek_head (&file->tasks);
  g_autoptr (GTask) work = NULL;
  Operation *operation;

  if (task == NULL)
    return;

  operation = g_task_get_task_data (task);
  if (operation->path == NULL && operation->generation == self->generation)
    operation->path = g_strdup (file->path);

  operation->borrowed = operation->kind != LOAD && operation->generation == self->generation &&
                        g_strcmp0 (operation->path, file->path) == 0;
  if (operation->borrowed)
    operation->disk = g_steal_pointer (&file->disk);
  else if (operation->path != NULL)
    operation->disk = cw_image_file_new (operation->path);

  work = g_task_new (NULL, g_task_get_cancellable (task), on_operated, self);
  g_task_set_task_data (work, operation, NULL);
  g_task_run_in_thread (work, operate_in_thread);
}

/* Takes over `task`. */
static void
enqueue (GTask *task, Operation operation)
{
  CwDocument *self = g_task_get_source_object (task);

  operation.generation = self->generation;
  g_task_set_task_data (task, g_memdup2 (&operation, sizeof operation), operation_free);
  g_task_set_check_cancellable (task, FALSE);
  g_queue_push_tail (&self->file->tasks, task);
  if (self->file->tasks.length == 1)
    start_next (self);
}

const char *
cw_document_get_path (CwDocument *self)
{
  return self->file->path;
}

CwImage *
cw_document_get_saved_image (CwDocument *self)
{
  return self->file->saved;
}

void
cw_document_load_async (CwDocument *self,
                        const char *path,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_return_if_fail (path != NULL);

  enqueue (g_task_new (self, cancellable, callback, user_data),
           (Operation){ LOAD, g_canonicalize_filename (path, NULL), .state = self->state });
}

gboolean
cw_document_load_finish (CwDocument *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

void
cw_document_save_async (CwDocument *self,
                        const char *path,
                        CwSaveMode mode,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  cw_document_end_merge (self);
  enqueue (g_task_new (self, NULL, callback, user_data),
           (Operation){ SAVE, path != NULL ? g_canonicalize_filename (path, NULL) : NULL, mode,
                        .image = cw_image_ref (self->image), .state = self->state });
}

gboolean
cw_document_save_finish (CwDocument *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
