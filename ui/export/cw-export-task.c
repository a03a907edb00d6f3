/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-export-task.h"

#include "core/image/cw-image-file.h"

CwExportTask *
cw_export_task_new (CwImage *image, CwExportFormat format, GArray *positions)
{
  CwExportTask task = { cw_image_ref (image), format, positions };

  return g_memdup2 (&task, sizeof task);
}

void
cw_export_task_free (CwExportTask *self)
{
  cw_image_unref (self->image);
  g_array_unref (self->positions);
  g_clear_pointer (&self->export, cw_export_free);
  g_strfreev (self->in_the_way);
  g_free (self->path);
  g_free (self);
}

static GStrv
find_files_in_the_way (const CwExportTask *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  gboolean is_raw = self->format == CW_EXPORT_RAW;
  g_auto (GStrv) names = NULL;

  for (guint i = 0; i < self->export->files->len; i++)
    {
      const CwExportFile *file = self->export->files->pdata[i];
      g_autofree char *path = NULL;
      g_autofree char *name = NULL;

      if (*file->name == '\0')
        continue;

      path = is_raw ? cw_image_get_companion_path (self->path, file->name)
                    : g_build_filename (self->path, file->name, NULL);
      name = is_raw ? g_filename_display_basename (path) : g_strdup (file->name);
      if (g_file_test (path, G_FILE_TEST_EXISTS))
        g_strv_builder_add (builder, name);
    }

  names = g_strv_builder_end (builder);
  return names[0] != NULL ? g_steal_pointer (&names) : NULL;
}

static gboolean
run (CwExportTask *self, GCancellable *cancellable, GError **error)
{
  g_clear_pointer (&self->in_the_way, g_strfreev);
  if (self->export == NULL)
    self->export = cw_export_new (self->image, self->format, (guint *) self->positions->data,
                                  self->positions->len, error);
  if (self->export == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (self->path == NULL)
    return TRUE;

  if (!self->replace)
    self->in_the_way = find_files_in_the_way (self);
  return self->in_the_way != NULL || cw_export_write (self->export, self->path, error);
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
