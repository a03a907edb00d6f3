/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Boots a machine for the preview on a worker thread, so that what plays goes on meanwhile. */
#pragma once

#include "core/check/cw-boot.h"

#include <gio/gio.h>

/* All zeros is the menu. */
typedef struct
{
  guint entry;
  guint second; /* of a pair */
  gboolean dos;
} CwLaunchTarget;

typedef struct
{
  CwBoot *boot;
  CwImage *image;
  CwLaunchTarget target;
  CwBootScreen screen; /* of the menu */
  char *card_path;     /* or NULL */
  gboolean card_writable;
  GError *card_error; /* set in the result if the machine came without its card */
} CwLaunch;

static inline gboolean
cw_launch_target_is_menu (CwLaunchTarget target)
{
  return target.entry == 0 && !target.dos;
}

void cw_launch_async (const CwLaunch *launch,
                      GCancellable *cancellable,
                      GAsyncReadyCallback callback,
                      gpointer user_data);

/* `done`, which belongs to `result`, is the request with the screen that the menu was left on. */
CwMachine *cw_launch_finish (GAsyncResult *result, const CwLaunch **done, GError **error);
