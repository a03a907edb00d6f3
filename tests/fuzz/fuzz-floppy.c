/* SPDX-License-Identifier: GPL-3.0-or-later */
/* .dsk files as they are, and as the start of a whole disk. Each input is a sector to pack, too. */
#include "core/disk/cw-pletter-private.h"

#include <stdint.h>
#include <string.h>

#define SECTOR CW_FLOPPY_SECTOR_SIZE
#define DISK_SIZE ((gsize) 720 * SECTOR)

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
take (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) file = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwFloppy) floppy = cw_floppy_new (file, "fuzz.dsk", &error);

  g_assert_true ((floppy == NULL) == (error != NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree guint8 *disk = g_malloc0 (DISK_SIZE);
  guint8 packed[SECTOR], unpacked[SECTOR];
  gsize packed_size;

  memcpy (disk, data, MIN (size, DISK_SIZE));
  take (data, size);
  take (disk, DISK_SIZE);

  packed_size = cw_pletter_pack (disk, packed);
  if (packed_size < SECTOR)
    {
      g_assert_true (cw_pletter_unpack (packed, packed_size, unpacked));
      g_assert_cmpmem (unpacked, SECTOR, disk, SECTOR);
    }
  return 0;
}
