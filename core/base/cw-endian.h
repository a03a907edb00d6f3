/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Little-endian numbers at any address. The caller makes sure that the bytes are there. */
#pragma once

#include <glib.h>

static inline guint16
cw_read_le16 (const guint8 *bytes)
{
  return bytes[0] | bytes[1] << 8;
}

static inline guint32
cw_read_le32 (const guint8 *bytes)
{
  return cw_read_le16 (bytes) | (guint32) cw_read_le16 (bytes + 2) << 16;
}

static inline void
cw_write_le16 (guint8 *bytes, guint16 value)
{
  bytes[0] = value;
  bytes[1] = value >> 8;
}

static inline void
cw_write_le32 (guint8 *bytes, guint32 value)
{
  cw_write_le16 (bytes, value);
  cw_write_le16 (bytes + 2, value >> 16);
}
