/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/add/cw-test-games.h"

#include "tests/support/cw-test-disk.h"

static const char *
write_and_unref (const char *name, GBytes *taken)
{
  g_autoptr (GBytes) bytes = taken;

  return cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

const char *
cw_test_write_filler (const char *name, guint kib, guint id)
{
  static const char plain[] = "AB\x20\x40";
  static const char ascii8[] = "AB\x20\x40\0\0\0\0\0\0\0\0\0\0\0\0ROM_ASC8";
  static const guint8 idle[] = { 0x18, 0xfe };
  gsize size = CW_KIB (kib);
  guint8 *data = g_malloc0 (size);

  memcpy (data, kib > 32 ? ascii8 : plain, kib > 32 ? sizeof ascii8 : sizeof plain);
  memcpy (data + 0x20, idle, sizeof idle);
  data[size - 2] = id;
  data[size - 1] = 1 + (id >> 8);
  return write_and_unref (name, g_bytes_new_take (data, size));
}

const char *
cw_test_write_fussy_rom (const char *name)
{
  return write_and_unref (name, cw_test_assemble (" include \"tests/add/fussy.asm\"\n"));
}

const char *
cw_test_write_disk (const char *name, guint seed)
{
  return write_and_unref (name, cw_test_disk_file_new (360, seed));
}

const char *
cw_test_write_disk_kernel (const char *name)
{
  return write_and_unref (name, cw_test_disk_kernel_new (FALSE));
}
