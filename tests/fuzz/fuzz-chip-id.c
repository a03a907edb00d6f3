/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the hardware says of itself: a flash chip's id and CFI table, and the adapter's version. */
#include "core/link/cw-adapter-version-private.h"
#include "core/link/cw-cfi-private.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* The sectors of a chip that passes as writable must cover it exactly, each at its own alignment.
 */
static void
check_chip (const guint8 *words)
{
  static const CwChipId any = { CW_ID_ANY, CW_ID_ANY, CW_ID_ANY, CW_ID_ANY };
  CwChipInfo chip = cw_cfi_parse (words, &any, 1);
  gsize end = 0;

  if (!chip.writable)
    return;

  for (CwRange sector = cw_sector_map_find (&chip.sectors, 0); sector.size > 0;
       sector = cw_sector_map_get_next (&chip.sectors, sector))
    {
      g_assert_true (sector.offset == end && end % sector.size == 0);
      g_assert_cmpuint (sector.size, <=, CW_MAX_SECTOR_SIZE);
      end += sector.size;
    }
  g_assert_cmpuint (end, ==, cw_cfi_get_size (words));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *line = g_strndup ((const char *) data, size);
  guint8 words[CW_CFI_N_WORDS] = { 0 };

  memcpy (words, data, MIN (size, sizeof words));
  check_chip (words);
  g_assert_cmpuint (cw_adapter_version_parse (line), <, 1000);
  return 0;
}
