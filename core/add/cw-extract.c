/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/add/cw-extract.h"

#include "core/disk/cw-disk-rom.h"

static gboolean
holds_disk (GBytes *rom)
{
  return rom != NULL && cw_disk_rom_recognise (g_bytes_get_data (rom, NULL),
                                               g_bytes_get_size (rom)) != CW_DISK_ROM_NONE;
}

gboolean
cw_entry_is_disk (const CwImage *image, guint position)
{
  g_autoptr (GBytes) rom = cw_image_extract (image, position, NULL);

  return holds_disk (rom);
}

const char *
cw_extract_get_extension (const CwImage *image, guint position)
{
  return cw_entry_is_disk (image, position) ? "dsk" : "rom";
}

GBytes *
cw_extract_game (const CwImage *image, guint position, GError **error)
{
  g_autoptr (GBytes) rom = cw_image_extract (image, position, error);

  return holds_disk (rom) ? cw_disk_rom_unpack (rom, error) : g_steal_pointer (&rom);
}
