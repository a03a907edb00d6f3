/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Headers, the scan, foreign files and file names. The input's first line is the name. */
#include "core/rom/cw-rom.h"

#include <stdint.h>
#include <string.h>

#define LONGEST_NAME 64
#define N_STRETCHES 10

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* Small inputs would never reach a second bank, so each part of one begins a bank of its own. */
static GBytes *
stretch (const uint8_t *data, size_t size, guint n_banks)
{
  gsize part = MIN (size / n_banks, CW_KIB (8));
  gsize total = CW_KIB (8) * n_banks + size % 3 * 128;
  guint8 *stretched = g_malloc0 (total);

  for (guint bank = 0; bank < n_banks; bank++)
    memcpy (stretched + CW_KIB (8) * bank, data + part * bank, part);
  return g_bytes_new_take (stretched, total);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const uint8_t *newline = memchr (data, '\n', MIN (size, LONGEST_NAME));
  gsize skipped = newline != NULL ? newline + 1 - data : 0;
  g_autofree char *name = g_strndup ((const char *) data, MAX (skipped, 1) - 1);
  guint n_banks = size % N_STRETCHES;
  g_autoptr (GBytes) bytes = n_banks == 0 ? g_bytes_new (data + skipped, size - skipped)
                                          : stretch (data + skipped, size - skipped, n_banks);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwRom) rom = cw_rom_new (bytes, name, &error);
  CwRomHeader header;

  if (rom == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }

  g_assert_true (*rom->title != '\0' && g_utf8_validate (rom->title, -1, NULL));
  g_assert_true (cw_rom_get_header (rom, &header));
  g_assert_true (rom->mapper != CW_MAPPER_PLAIN ||
                 rom->start + cw_rom_get_size (rom) <= CW_ROM_MAX_PLAIN_SIZE);
  for (CwMapper mapper = 0; mapper < CW_N_MAPPERS; mapper++)
    cw_rom_set_mapper (rom, mapper, CW_VARIANT_NONE);
  return 0;
}
