/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Disk ROMs, from the kernel's settings on. Its code is all bank writes. */
#include "core/disk/cw-disk-kernel-private.h"

#include <stdint.h>
#include <string.h>

#define LD_NN_A 0x32

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  guint8 *bytes = g_malloc (CW_DISK_KERNEL_STORAGE + size);
  g_autoptr (GBytes) rom = g_bytes_new_take (bytes, CW_DISK_KERNEL_STORAGE + size);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) disk = NULL;
  g_autoptr (GBytes) kernel = NULL;
  g_autoptr (GArray) writes = NULL;

  memset (bytes, LD_NN_A, CW_DISK_KERNEL_STORAGE);
  memcpy (bytes + CW_DISK_KERNEL_STORAGE, data, size);

  disk = cw_disk_rom_unpack (rom, &error);
  g_assert_true ((disk == NULL) == (error != NULL));

  writes = cw_disk_rom_list_bank_writes (rom);
  for (guint i = 0; i < writes->len; i++)
    g_assert_cmpuint (g_array_index (writes, guint32, i) + 3, <=, g_bytes_get_size (rom));

  kernel = cw_disk_rom_get_kernel (rom, NULL);
  if (kernel != NULL)
    cw_disk_kernel_add_guard (bytes);
  return 0;
}
