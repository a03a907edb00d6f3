/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits that run on a worker thread. */
#include "app/document/cw-document-private.h"

#include "core/base/cw-i18n.h"

typedef struct
{
  char *label;
  CwEditFunc func;
  gpointer data;
  guint generation;
  CwImage *base;
  CwImage *copy;
} Edit;

static void start_attempt (GTask *task);

static void
edit_free (gpointer data)
{
  Edit *edit = data;

  g_free (edit->label);
  cw_image_unref (edit->base);
  cw_image_unref (edit->copy);
  g_free (edit);
}

static void
edit_in_thread (GTask *attempt, gpointer source, gpointer data, GCancellable *cancellable)
{
  Edit *edit = data;
  GError *error = NULL;

  if (edit->func (edit->copy, edit->data, cancellable, &error))
    g_task_return_boolean (attempt, TRUE);
  else
    g_task_return_error (attempt, error);
}

static void
on_attempted (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  CwDocument *self = g_task_get_source_object (task);
  Edit *edit = g_task_get_task_data (task);
  GError *error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      g_task_return_error (task, error);
    }
  else if (edit->generation != self->generation)
    {
      g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_CANCELLED,
                               _ ("Another image was opened"));
    }
  else if (edit->base != self->image)
    {
      start_attempt (task);
    }
  else
    {
      cw_document_commit (self, edit->copy, edit->label);
      g_task_return_boolean (task, TRUE);
    }
}

static void
start_attempt (GTask *task)
{
  CwDocument *self = g_task_get_source_object (task);
  Edit *edit = g_task_get_task_data (task);
  g_autoptr (GTask) attempt =
      g_task_new (NULL, g_task_get_cancellable (task), on_attempted, g_object_ref (task));

  g_clear_pointer (&edit->base, cw_image_unref);
  g_clear_pointer (&edit->copy, cw_image_unref);
  edit->base = cw_image_ref (self->image);
  edit->copy = cw_image_copy (self->image);

  g_task_set_task_data (attempt, edit, NULL);
  g_task_run_in_thread (attempt, edit_in_thread);
}

void
cw_document_edit_async (CwDocument *self,
                        const char *label,
                        CwEditFunc edit,
                        gpointer edit_data,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  Edit *state = g_new (Edit, 1);

  *state = (Edit){ g_strdup (label), edit, edit_data, self->generation };
  g_task_set_task_data (task, state, edit_free);

  /* An edit that was committed is never reported as cancelled. */
  g_task_set_check_cancellable (task, FALSE);
  start_attempt (task);
}

gboolean
cw_document_edit_finish (CwDocument *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
