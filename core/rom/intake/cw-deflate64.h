/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deflate64, zip's method 9, which Windows uses for large archives and neither zlib nor libarchive
 * reads. It is RFC 1951 with a 64 KB window, two more distance codes, and 16 extra bits for the
 * last length code. */
#pragma once

#include <glib.h>

/* FALSE unless `packed` unpacks to exactly `size` bytes. */
gboolean cw_deflate64_unpack (const guint8 *packed, gsize packed_size, guint8 *out, gsize size);
