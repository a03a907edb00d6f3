/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading an image that is not to become a window's file. */
#pragma once

#include "core/image/cw-image.h"

#include <gio/gio.h>

/* `source` is kept alive meanwhile, and passed to `callback`. */
void cw_image_load_async (const char *path, gpointer source, GAsyncReadyCallback callback);
CwImage *cw_image_load_finish (GAsyncResult *result, GError **error);

const char *cw_image_load_get_path (GAsyncResult *result);
