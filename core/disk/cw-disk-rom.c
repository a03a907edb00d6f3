/* SPDX-License-Identifier: GPL-3.0-or-later */
/* After the kernel come 8 KB banks. With plain storage they hold the disk as it is. Otherwise they
 * start with an index, five bytes a sector:
 *
 *   0  bank, counted from the start of the ROM
 *   1  address, with that bank at 4000h
 *   3  size; with packed storage, any but 512 means Pletter
 *
 * Sectors that are alike are stored once, and one may run on into the next bank. In dsk2rom's safe
 * mode every bank begins with a copy of the kernel's entry points, which the data skips. */
#include "core/disk/cw-disk-kernel-private.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-pletter-private.h"

#include <string.h>

#define SECTOR CW_FLOPPY_SECTOR_SIZE
#define SECTORS_720_KIB 1440
#define SECTORS_360_KIB 720
#define PADDED_MULTIPLE 0x10000

enum
{
  INDEX_BANK = 0,
  INDEX_ADDRESS = 1,
  INDEX_SIZE = 3,
  INDEX_ENTRY_SIZE = 5,
};

G_STATIC_ASSERT (CW_FLOPPY_MAX_SECTORS == CW_DISK_BANK_SIZE / INDEX_ENTRY_SIZE);

/* Packing */

static void
append_sector (GByteArray *rom, gsize index_entry, const guint8 *sector)
{
  guint8 packed[SECTOR];
  gsize size = cw_pletter_pack (sector, packed);
  guint8 *entry = rom->data + index_entry;

  entry[INDEX_BANK] = rom->len / CW_DISK_BANK_SIZE;
  cw_write_le16 (entry + INDEX_ADDRESS, CW_DISK_KERNEL_ADDRESS + rom->len % CW_DISK_BANK_SIZE);
  cw_write_le16 (entry + INDEX_SIZE, size);
  g_byte_array_append (rom, packed, size);
}

GBytes *
cw_disk_rom_pack (GBytes *kernel, const CwFloppy *floppy)
{
  g_autoptr (GHashTable) index_entries =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  gsize count = g_bytes_get_size (floppy->sectors) / SECTOR;
  GByteArray *rom;

  g_return_val_if_fail (g_bytes_get_size (kernel) == CW_DISK_KERNEL_SIZE, NULL);
  g_return_val_if_fail (count <= CW_FLOPPY_MAX_SECTORS, NULL);

  rom = g_bytes_unref_to_array (g_bytes_ref (kernel));
  rom->data[CW_DISK_KERNEL_STORAGE] = CW_DISK_STORAGE_PACKED;
  cw_write_le16 (rom->data + CW_DISK_KERNEL_WORK_SIZE, SECTOR);
  cw_write_le16 (rom->data + CW_DISK_KERNEL_SECTOR_COUNT, count);
  cw_disk_kernel_add_guard (rom->data);

  g_byte_array_set_size (rom, CW_DISK_KERNEL_SIZE + count * INDEX_ENTRY_SIZE);
  for (gsize i = 0; i < count; i++)
    {
      GBytes *sector = g_bytes_new_from_bytes (floppy->sectors, i * SECTOR, SECTOR);
      gsize twin = GPOINTER_TO_SIZE (g_hash_table_lookup (index_entries, sector));
      gsize entry = CW_DISK_KERNEL_SIZE + i * INDEX_ENTRY_SIZE;

      if (twin != 0)
        memcpy (rom->data + entry, rom->data + twin, INDEX_ENTRY_SIZE);
      else
        append_sector (rom, entry, g_bytes_get_data (sector, NULL));
      g_hash_table_insert (index_entries, sector, GSIZE_TO_POINTER (entry));
    }
  return g_byte_array_free_to_bytes (rom);
}

/* Unpacking */

typedef struct
{
  const guint8 *data;
  gsize size;
  CwDiskStorage storage;
  guint skipped; /* at the start of each bank */
} Rom;

static gboolean
read_stored (const Rom *rom, gsize offset, guint8 *bytes, gsize size)
{
  for (gsize i = 0; i < size; i++, offset++)
    {
      if (offset % CW_DISK_BANK_SIZE == 0)
        offset += rom->skipped;
      if (offset >= rom->size)
        return FALSE;
      bytes[i] = rom->data[offset];
    }
  return TRUE;
}

static gboolean
read_sector (const Rom *rom, gsize number, guint8 *sector)
{
  guint8 entry[INDEX_ENTRY_SIZE];
  guint8 stored[2 * SECTOR]; /* dsk2rom keeps a packed sector even if it grew */
  guint in_bank, size;

  if (rom->storage == CW_DISK_STORAGE_PLAIN)
    return read_stored (rom, CW_DISK_KERNEL_SIZE + number * SECTOR, sector, SECTOR);

  if (!read_stored (rom, CW_DISK_KERNEL_SIZE + rom->skipped + number * INDEX_ENTRY_SIZE, entry,
                    sizeof entry))
    return FALSE;

  in_bank = cw_read_le16 (entry + INDEX_ADDRESS) - CW_DISK_KERNEL_ADDRESS;
  size = cw_read_le16 (entry + INDEX_SIZE);
  if (in_bank >= CW_DISK_BANK_SIZE || size > sizeof stored ||
      !read_stored (rom, (gsize) entry[INDEX_BANK] * CW_DISK_BANK_SIZE + in_bank, stored, size))
    return FALSE;

  if (size != SECTOR)
    return cw_pletter_unpack (stored, size, sector);
  memcpy (sector, stored, SECTOR);
  return TRUE;
}

/* A disk that was simply joined to the kernel has no count, and may have been padded since. */
static gsize
count_joined_sectors (const Rom *rom)
{
  gsize present = (rom->size - CW_DISK_KERNEL_SIZE) / SECTOR;
  gsize declared = cw_floppy_count_declared_sectors (rom->data + CW_DISK_KERNEL_SIZE,
                                                     rom->size - CW_DISK_KERNEL_SIZE);
  gboolean padded = rom->size % PADDED_MULTIPLE == 0;

  if (!padded && present >= declared && present <= CW_FLOPPY_MAX_SECTORS)
    return present;
  if (declared > 0)
    return declared;
  return present >= SECTORS_720_KIB ? SECTORS_720_KIB : SECTORS_360_KIB;
}

GBytes *
cw_disk_rom_unpack (GBytes *bytes, GError **error)
{
  Rom rom = { g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) };
  g_autofree guint8 *disk = NULL;
  gsize count = 0;

  if (cw_disk_rom_recognise (rom.data, rom.size) == CW_DISK_ROM_NONE)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID, _ ("This ROM holds no disk"));
      return NULL;
    }

  if (cw_disk_kernel_is_known_version (rom.data))
    {
      rom.storage = rom.data[CW_DISK_KERNEL_STORAGE];
      rom.skipped = cw_disk_kernel_count_skipped (rom.data);
      count = cw_read_le16 (rom.data + CW_DISK_KERNEL_SECTOR_COUNT);
    }
  if (count == 0)
    count = count_joined_sectors (&rom);

  disk = g_malloc (count * SECTOR);
  for (gsize i = 0; i < count; i++)
    if (!read_sector (&rom, i, disk + i * SECTOR))
      {
        g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                     _ ("Sector %u of the disk in this ROM is damaged or missing"), (guint) i);
        return NULL;
      }
  return g_bytes_new_take (g_steal_pointer (&disk), count * SECTOR);
}
