/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-disk.h"

#include "core/base/cw-endian.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define SECTOR ((gsize) CW_FLOPPY_SECTOR_SIZE)
#define ROOT_SECTOR 7
#define FIRST_DATA_SECTOR 14
#define USED_SECTORS 64

GBytes *
cw_test_disk_kernel_new (gboolean searches)
{
  g_autofree char *source =
      g_strdup_printf ("SEARCH equ %d\nOUTCOME equ %d\nPASSED equ %d\nSUM equ %d\n"
                       " include \"tests/support/disk-kernel.asm\"\n",
                       searches, CW_TEST_ROM_REPORT + 1, CW_TEST_ROM_PASSED, CW_TEST_DISK_SUM);

  return cw_test_assemble (source);
}

static void
fill_sector (guint8 *sector, guint number, GRand *random)
{
  static const char text[] = "the quick brown fox jumps over the lazy dog ";

  for (guint i = 0; i < SECTOR; i++)
    sector[i] = number % 2 == 0 || g_rand_int_range (random, 0, 16) == 0
                    ? g_rand_int (random)
                    : (guint8) text[i % strlen (text)];
}

GByteArray *
cw_test_disk_new (guint kib, guint seed, const char *const *files)
{
  static const guint8 boot[] = "\xeb\xfe\x90"
                               "CWTEST  "
                               "\0\2\2\1\0\2\x70\0"
                               "\0\0\0"
                               "\3\0\x09\0\2\0\0\0"
                               "\xd0\xc9"
                               "\0MSXDOS  SYS";
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  guint8 media = kib == 360 ? 0xf8 : 0xf9;
  guint8 *disk = g_malloc0 (CW_KIB (kib));

  memcpy (disk, boot, sizeof boot);
  cw_write_le16 (disk + 0x13, CW_KIB (kib) / SECTOR);
  disk[0x15] = media;
  memcpy (disk + SECTOR, (guint8[]){ media, 0xff, 0xff }, 3);

  for (gsize i = 0; files[i] != NULL; i++)
    memcpy (disk + ROOT_SECTOR * SECTOR + 32 * i, files[i], strlen (files[i]));
  for (guint i = FIRST_DATA_SECTOR; i < USED_SECTORS; i++)
    fill_sector (disk + i * SECTOR, i, random);
  return g_byte_array_new_take (disk, CW_KIB (kib));
}

GBytes *
cw_test_disk_file_new (guint kib, guint seed)
{
  return g_byte_array_free_to_bytes (
      cw_test_disk_new (kib, seed, (const char *[]){ "AUTOEXECBAS", NULL }));
}

GBytes *
cw_test_disk_rom_new (GBytes *kernel, GBytes *disk)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwFloppy) floppy = cw_floppy_new (disk, "test.dsk", &error);

  g_assert_no_error (error);
  return cw_disk_rom_pack (kernel, floppy);
}
