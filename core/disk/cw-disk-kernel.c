/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recognising dsk2rom's kernel, and changing it and back. */
#include "core/disk/cw-disk-kernel-private.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#include <string.h>

#define NAME "DSK2ROM"
#define NAME_AND_VERSION NAME " 0.80"

enum
{
  ENTRY_POINTS_ADDRESS = 0x3fa0,
  BANK_WRITE_LISTS = 0x3fb0,
  SIGNATURE = 0x3fe0,

  /* Of the writes to the first bank, these begin and end the fetching of a stored sector. */
  FETCH_FIRST_WRITE = 3,
  FETCH_LAST_WRITE = 7,

  GUARD = 0x3e00,
  HOOK_SIZE = 7,
  DISPLACED_CODE = GUARD - HOOK_SIZE,

  Z80_LD_A_N = 0x3e,
  Z80_LD_NN_A = 0x32,
  Z80_CALL = 0xcd,
  Z80_PUSH_BC = 0xc5,
  Z80_JP = 0xc3,
};

/* The high bytes of the two banks' registers. */
static const guint8 konami_registers[] = { 0x50, 0x70 };
static const guint8 ascii8_registers[] = { 0x60, 0x68 };

typedef struct
{
  guint16 offset; /* of the instruction */
  guint8 bank;
} BankWrite;

typedef struct
{
  BankWrite items[(SIGNATURE - BANK_WRITE_LISTS) / 2];
  guint count;
} BankWrites;

gboolean
cw_disk_kernel_is_known_version (const guint8 *kernel)
{
  return memcmp (kernel + SIGNATURE, NAME_AND_VERSION, strlen (NAME_AND_VERSION)) == 0;
}

guint
cw_disk_kernel_count_skipped (const guint8 *kernel)
{
  return cw_read_le16 (kernel + CW_DISK_KERNEL_BANK_START) % CW_DISK_BANK_SIZE;
}

static BankWrites
list_bank_writes (const guint8 *kernel)
{
  BankWrites writes = { 0 };
  guint bank = 0;

  if (!cw_disk_kernel_is_known_version (kernel))
    return writes;

  for (guint at = BANK_WRITE_LISTS; at < SIGNATURE && bank < G_N_ELEMENTS (konami_registers);
       at += 2)
    {
      guint operand = cw_read_le16 (kernel + at);
      guint offset = operand - CW_DISK_KERNEL_ADDRESS - 1;

      if (operand == 0)
        bank++;
      else if (offset >= 2 && offset < DISPLACED_CODE - HOOK_SIZE)
        writes.items[writes.count++] = (BankWrite){ offset, bank };
    }
  return writes;
}

/* The guard */

/* The offset of the code that the guard stands in for, or 0. */
static guint
find_fetch (const BankWrites *writes)
{
  return writes->count > FETCH_LAST_WRITE ? writes->items[FETCH_FIRST_WRITE].offset - 2 : 0;
}

static gboolean
has_guard (const guint8 *kernel, const BankWrites *writes)
{
  guint fetch = find_fetch (writes);

  return fetch != 0 && kernel[fetch] == Z80_CALL &&
         cw_read_le16 (kernel + fetch + 1) == CW_DISK_KERNEL_ADDRESS + GUARD;
}

static gboolean
has_place_for_guard (const guint8 *kernel, const BankWrites *writes)
{
  guint fetch = find_fetch (writes);

  for (guint at = DISPLACED_CODE; at < CW_DISK_KERNEL_STORAGE; at++)
    if (kernel[at] != 0)
      return FALSE;
  return fetch != 0 && kernel[fetch] == Z80_LD_A_N && kernel[fetch + 2] == Z80_LD_NN_A &&
         kernel[writes->items[FETCH_LAST_WRITE].offset] == Z80_LD_NN_A;
}

void
cw_disk_kernel_add_guard (guint8 *kernel)
{
  g_autoptr (GBytes) guard = cw_builtin_load ("disk-guard.bin");
  BankWrites writes = list_bank_writes (kernel);
  guint entry = CW_DISK_KERNEL_ADDRESS + GUARD;
  guint resume = CW_DISK_KERNEL_ADDRESS + writes.items[FETCH_LAST_WRITE].offset + 3;
  const guint8 hook[HOOK_SIZE] = {
    Z80_CALL, entry & 0xff, entry >> 8, Z80_PUSH_BC, Z80_JP, resume & 0xff, resume >> 8,
  };

  g_return_if_fail (g_bytes_get_size (guard) <= CW_DISK_KERNEL_STORAGE - GUARD);
  if (!has_place_for_guard (kernel, &writes))
    return;

  memcpy (kernel + GUARD, g_bytes_get_data (guard, NULL), g_bytes_get_size (guard));
  memcpy (kernel + DISPLACED_CODE, kernel + find_fetch (&writes), HOOK_SIZE);
  memcpy (kernel + find_fetch (&writes), hook, HOOK_SIZE);
}

static void
remove_guard (guint8 *kernel, const BankWrites *writes)
{
  memcpy (kernel + find_fetch (writes), kernel + DISPLACED_CODE, HOOK_SIZE);
  memset (kernel + DISPLACED_CODE, 0, CW_DISK_KERNEL_STORAGE - DISPLACED_CODE);
}

/* Disk ROMs */

CwDiskRomKind
cw_disk_rom_recognise (const guint8 *rom, gsize size)
{
  BankWrites writes;

  if (size <= CW_DISK_KERNEL_SIZE || memcmp (rom + SIGNATURE, NAME, strlen (NAME)) != 0)
    return CW_DISK_ROM_NONE;

  writes = list_bank_writes (rom);
  if (has_guard (rom, &writes))
    return CW_DISK_ROM_GUARDED;
  if (writes.count > 0 && rom[writes.items[0].offset + 2] == ascii8_registers[0])
    return CW_DISK_ROM_ASCII8;
  return CW_DISK_ROM_KONAMI_SCC;
}

GBytes *
cw_disk_rom_get_kernel (GBytes *rom, GError **error)
{
  const guint8 *data = g_bytes_get_data (rom, NULL);
  BankWrites writes;
  guint8 *kernel;

  if (g_bytes_get_size (rom) < CW_DISK_KERNEL_SIZE || !cw_disk_kernel_is_known_version (data))
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID,
                           _ ("This is not the disk ROM of dsk2rom 0.80"));
      return NULL;
    }

  kernel = g_memdup2 (data, CW_DISK_KERNEL_SIZE);
  writes = list_bank_writes (kernel);
  if (has_guard (kernel, &writes))
    remove_guard (kernel, &writes);
  for (guint i = 0; i < writes.count; i++)
    kernel[writes.items[i].offset + 2] = konami_registers[writes.items[i].bank];

  memset (kernel + CW_DISK_KERNEL_STORAGE, 0, CW_DISK_KERNEL_SETTINGS_END - CW_DISK_KERNEL_STORAGE);
  kernel[CW_DISK_KERNEL_ONLY_DISK] = TRUE;
  kernel[CW_DISK_KERNEL_BANK_START + 1] = CW_DISK_KERNEL_ADDRESS >> 8;
  return g_bytes_new_take (kernel, CW_DISK_KERNEL_SIZE);
}

GArray *
cw_disk_rom_list_bank_writes (GBytes *rom)
{
  GArray *offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  const guint8 *data = g_bytes_get_data (rom, NULL);
  gsize size = g_bytes_get_size (rom);
  guint repeated_start, repeated_size;
  BankWrites writes;

  if (cw_disk_rom_recognise (data, size) == CW_DISK_ROM_NONE)
    return offsets;

  writes = list_bank_writes (data);
  repeated_start = cw_read_le16 (data + ENTRY_POINTS_ADDRESS) - CW_DISK_KERNEL_ADDRESS;
  repeated_size = cw_disk_kernel_count_skipped (data);
  for (guint i = 0; i < writes.count; i++)
    {
      guint32 offset = writes.items[i].offset;
      guint32 in_repeated = offset - repeated_start;

      if (data[offset] != Z80_LD_NN_A)
        continue;

      g_array_append_val (offsets, offset);
      if (in_repeated < repeated_size)
        for (offset = CW_DISK_KERNEL_SIZE + in_repeated; offset + 3 <= size;
             offset += CW_DISK_BANK_SIZE)
          g_array_append_val (offsets, offset);
    }
  return offsets;
}
