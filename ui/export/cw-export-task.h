/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Preparing and writing an export on a worker thread. No widgets. */
#pragma once

#include "core/image/cw-export.h"

#include <gio/gio.h>

typedef struct
{
  CwImage *image;
  CwExportFormat format;
  GArray *positions;         /* guint; empty for every entry */
  char *path;                /* NULL only prepares the export, for its notes */
  gboolean is_scratch;       /* nothing there is worth keeping */
  gboolean replace_firmware; /* for an update or a card folder */
  gboolean keep_settings;    /* for an update */

  CwExport *export;
  GPtrArray *notes; /* on the files that were replaced and kept */
} CwExportTask;

/* Takes over `positions`. */
CwExportTask *cw_export_task_new (CwImage *image, CwExportFormat format, GArray *positions);
void cw_export_task_free (CwExportTask *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwExportTask, cw_export_task_free)

/* Takes over the task, which finishing gives back unless it failed. */
void cw_export_task_run_async (CwExportTask *self,
                               GCancellable *cancellable,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
CwExportTask *cw_export_task_run_finish (GAsyncResult *result, GError **error);
