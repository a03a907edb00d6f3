/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-export-task.h"

#include "core/image/cw-tools.h"
#include "core/update/cw-update.h"

CwExportTask *
cw_export_task_new (CwImage *image, CwExportFormat format, GArray *positions)
{
  CwExportTask task = { cw_image_ref (image), format, positions,
                        .notes = g_ptr_array_new_with_free_func (g_free) };

  return g_memdup2 (&task, sizeof task);
}

void
cw_export_task_free (CwExportTask *self)
{
  cw_image_unref (self->image);
  g_array_unref (self->positions);
  g_clear_pointer (&self->export, cw_export_free);
  g_ptr_array_unref (self->notes);
  g_free (self->path);
  g_free (self);
}

static CwExport *
prepare (const CwExportTask *self, GError **error)
{
  const CwModel *model = cw_image_get_model (self->image);
  CwPlanMode mode = self->replace_firmware ? CW_PLAN_REPLACE_FIRMWARE : CW_PLAN_KEEP_FIRMWARE;
  g_autoptr (GHashTable) tools = cw_tools_recall (model);
  CwExportOptions options = { (guint *) self->positions->data, self->positions->len,
                              !self->replace_firmware && cw_model_has (model, CW_MODEL_FIRMWARE),
                              tools };

  if (self->format == CW_EXPORT_UPDATE)
    return cw_update_export_new (self->image, (CwPlanOptions){ mode, self->keep_settings }, error);
  return cw_export_new_full (self->image, self->format, &options, error);
}

static gboolean
run (CwExportTask *self, GCancellable *cancellable, GError **error)
{
  self->export = prepare (self, error);
  if (self->export == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (self->path == NULL)
    return TRUE;

  if (self->is_scratch)
    return cw_export_write (self->export, self->path, error);
  return cw_export_write_keeping (self->export, self->path, self->notes, error);
}

static void
run_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_autoptr (CwExportTask) self = data;
  GError *error = NULL;

  if (run (self, cancellable, &error))
    g_task_return_pointer (task, g_steal_pointer (&self), (GDestroyNotify) cw_export_task_free);
  else
    g_task_return_error (task, error);
}

void
cw_export_task_run_async (CwExportTask *self,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);

  /* Files that were written are reported as written, however late Cancel came. */
  g_task_set_check_cancellable (task, self->path == NULL);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, run_in_thread);
}

CwExportTask *
cw_export_task_run_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
