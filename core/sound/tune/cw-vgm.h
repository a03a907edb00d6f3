/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads an unpacked VGM file, versions 1.00 to 1.72, into a tune. Left out: every chip that the
 * cartridges lack, sample streams, and the header's volume and loop-count hints. */
#pragma once

#include "core/sound/tune/cw-tune.h"

/* `name` is valid UTF-8, for messages. The title is NULL if the file has none. */
CwTune *cw_vgm_parse (const guint8 *data, gsize size, const char *name, GError **error);
