/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-sram-kind-private.h"

#include <string.h>

/* Windows as bits. */
#define AT_4000 0x04
#define AT_8000 0x10
#define AT_A000 0x20

static const CwSramKind sram_kinds[] = {
  { "ASCII8SRAM2", CW_MAPPER_ASCII8, 0x800, 0x800, 0, 0, AT_8000 | AT_A000 },
  { "ASCII8SRAM32", CW_MAPPER_ASCII8, 0x8000, 0x2000, 0, 0, AT_8000 | AT_A000 },
  { "KoeiSRAM32", CW_MAPPER_ASCII8, 0x8000, 0x2000, 0, 0, AT_4000 | AT_8000 | AT_A000 },
  { "Koei", CW_MAPPER_ASCII8, 0x2000, 0x2000, 0, 0, AT_4000 | AT_8000 | AT_A000 },
  { "Wizardry", CW_MAPPER_ASCII8, 0x2000, 0x2000, 0x80, 0, AT_8000 | AT_A000 },
  { NULL, CW_MAPPER_ASCII8, 0x2000, 0x2000, 0, 0, AT_8000 | AT_A000 },
  { "ASCII16SRAM8", CW_MAPPER_ASCII16, 0x2000, 0x2000, 0x10, 0, AT_8000 | AT_A000 },
  { NULL, CW_MAPPER_ASCII16, 0x800, 0x800, 0x10, 0, AT_8000 | AT_A000 },
  { NULL, CW_MAPPER_KONAMI, 0x2000, 0x1000, 0x10, 5, AT_A000 }, /* Game Master 2 */
};

const CwSramKind *
cw_sram_kind_find (const CwRom *rom)
{
  const char *board = rom->board != NULL ? rom->board : "";

  if (!(rom->extras & CW_ROM_EXTRA_SRAM))
    return NULL;

  for (const CwSramKind *kind = sram_kinds; kind < sram_kinds + G_N_ELEMENTS (sram_kinds); kind++)
    if (kind->mapper == rom->mapper &&
        (kind->board == NULL ||
         g_ascii_strncasecmp (board, kind->board, strlen (kind->board)) == 0))
      return kind;
  return NULL;
}
