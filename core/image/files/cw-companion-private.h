/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files beside an image that share its base name. Finding one is
 * cw_image_get_companion_path() in cw-image-file.h; reading and writing are not done here. */
#pragma once

#include "core/image/cw-image-file.h"

/* Refuses to write `companion` for the image at `path` when it belongs to another image of the
 * same base name: one that was there first, or one with its model's own extension. */
gboolean cw_companion_check_owner (const char *path, const char *companion, GError **error);
