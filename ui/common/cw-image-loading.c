/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-image-loading.h"

#include "core/image/cw-image-file.h"

static void
load_in_thread (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  GError *error = NULL;
  CwImage *image = cw_image_load (path, &error);

  if (image != NULL)
    g_task_return_pointer (task, image, (GDestroyNotify) cw_image_unref);
  else
    g_task_return_error (task, error);
}

void
cw_image_load_async (const char *path, gpointer source, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, NULL, callback, NULL);

  g_task_set_task_data (task, g_strdup (path), g_free);
  g_task_run_in_thread (task, load_in_thread);
}

CwImage *
cw_image_load_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

const char *
cw_image_load_get_path (GAsyncResult *result)
{
  return g_task_get_task_data (G_TASK (result));
}
