/* SPDX-License-Identifier: GPL-3.0-or-later */
/* IPS and BPS patches. Not read: UPS, xdelta and IPS32. */
#pragma once

#include <glib.h>

/* Whether a file that begins with these bytes is a patch. */
gboolean cw_patch_recognise (const guint8 *data, gsize size);

/* Whether `patch` carries the checksum of `source`, which only BPS can. */
gboolean cw_patch_is_made_for (GBytes *patch, GBytes *source);

/* The patched copy of `source`. The error gives the cause, but no file's name. */
GBytes *cw_patch_apply (GBytes *patch, GBytes *source, GError **error);
