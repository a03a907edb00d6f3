/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Boots a machine for the preview on a worker thread, so that what plays goes on meanwhile. */
#pragma once

#include "core/check/cw-boot.h"

#include <gio/gio.h>

typedef struct
{
  CwBoot *boot;
  CwImage *image;
  guint entry;         /* the position to start, or 0 for the menu */
  CwBootScreen screen; /* of the menu */
} CwLaunch;

void cw_launch_async (const CwLaunch *launch,
                      GCancellable *cancellable,
                      GAsyncReadyCallback callback,
                      gpointer user_data);

/* `done`, which belongs to `result`, is the request with the screen that the menu was left on. */
CwMachine *cw_launch_finish (GAsyncResult *result, const CwLaunch **done, GError **error);
