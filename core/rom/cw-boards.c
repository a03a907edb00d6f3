/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-boards-private.h"

#include <string.h>

#define UNKNOWN_START (-1)

typedef struct
{
  const char *names;
  CwMapper mapper;
  CwVariant variant;
  CwRomExtras extras;
} Board;

#define NO_LAYOUT CW_MAPPER_CUSTOM, .extras = CW_ROM_EXTRA_OTHER_BOARD

static const Board boards[] = {
  { "ASCII8 AlQuranDecoded", CW_MAPPER_ASCII8 },
  { "ASCII16", CW_MAPPER_ASCII16 },
  { "Konami Konami4", CW_MAPPER_KONAMI },
  { "KonamiSCC SCC Konami5", CW_MAPPER_KONAMI_SCC },
  { "NEO-8", CW_MAPPER_NEO8 },
  { "NEO-16", CW_MAPPER_NEO16 },
  { "ASCII16-X", CW_MAPPER_ASCII16X },
  { "Yamanooto", CW_MAPPER_YAMANOOTO },
  { "R-Type RType", CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE },
  { "CrossBlaim", CW_MAPPER_CUSTOM, CW_VARIANT_CROSS_BLAIM },
  { "8kB GenericKonami", CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8 },
  { "16kB", CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC16 },
  { "MSXWrite", CW_MAPPER_CUSTOM, CW_VARIANT_MSX_WRITE },
  { "MSXDOS2", CW_MAPPER_CUSTOM, CW_VARIANT_MSX_DOS2 },
  { "Namco", CW_MAPPER_CUSTOM, CW_VARIANT_NAMCO },
  { "WonderKid", CW_MAPPER_CUSTOM, CW_VARIANT_WONDER_KID },
  { "Padial8", CW_MAPPER_CUSTOM, CW_VARIANT_PADIAL8 },
  { "Padial16", CW_MAPPER_CUSTOM, CW_VARIANT_PADIAL16 },
  { "ASCII8SRAM2 ASCII8SRAM8 ASCII8SRAM32 KoeiSRAM8 KoeiSRAM32 Wizardry", CW_MAPPER_ASCII8,
    .extras = CW_ROM_EXTRA_SRAM },
  { "ASCII16SRAM2 ASCII16SRAM8 Hydlide2", CW_MAPPER_ASCII16, .extras = CW_ROM_EXTRA_SRAM },
  { "GameMaster2 RC755", CW_MAPPER_KONAMI, .extras = CW_ROM_EXTRA_SRAM },
  { "Manbow2 Manbow2_2 HamarajaNight MegaFlashRomScc RBSC_Flash_KonamiSCC", CW_MAPPER_KONAMI_SCC,
    .extras = CW_ROM_EXTRA_FLASH_SAVES },
  { "Majutsushi", CW_MAPPER_KONAMI, .extras = CW_ROM_EXTRA_DAC },
  { "NettouYakyuu", CW_MAPPER_ASCII8, .extras = CW_ROM_EXTRA_DAC },
  { "Synthesizer PlayBall KeyboardMaster", CW_MAPPER_PLAIN, .extras = CW_ROM_EXTRA_DAC },
  { "MatraInk", CW_MAPPER_PLAIN, .extras = CW_ROM_EXTRA_FLASH_SAVES },

  /* Switched through an I/O port, or by a write to another slot. */
  { "Zemina90in1 RetroHardMultiCart31in1 AlAlamiah30-in-1 SuperLodeRunner MultiRom", NO_LAYOUT },
  /* Registers that differ only in the low byte of their address. */
  { "Zemina80in1 Zemina126in1", NO_LAYOUT },
  /* The bank is worked out from the byte written, or has an offset added. */
  { "HarryFox SuperSwangi Zemina25in1 Korean128in1 MatraCompilation KonamiUltimateCollection "
    "ReproCartridgeV1 ReproCartridgeV2 MegaFlashRomSccPlus ROMHunterMk2",
    NO_LAYOUT },
  /* Scrambled data, or a protection chip. */
  { "AlQuran Dooly Arc", NO_LAYOUT },
  /* More windows than four, RAM of its own, or another computer's cartridge. */
  { "Halnote MSXtra RAMFILE MitsubishiMLTS2 ColecoMegaCart", NO_LAYOUT },
};

static const Board *
find_board (const char *type)
{
  gsize length = strlen (type);

  for (const Board *board = boards; board < boards + G_N_ELEMENTS (boards); board++)
    for (const char *name = board->names; *name != '\0'; name += strspn (name, " "))
      {
        if (strcspn (name, " ") == length && g_ascii_strncasecmp (name, type, length) == 0)
          return board;
        name += strcspn (name, " ");
      }
  return NULL;
}

static const char *
skip_prefix (const char *text, const char *prefix)
{
  return g_ascii_strncasecmp (text, prefix, strlen (prefix)) == 0 ? text + strlen (prefix) : NULL;
}

/* Plain boards are "Normal", "Mirrored4000", "Page12", "0x8000" and so on. */
static gboolean
parse_plain (const char *type, int *start)
{
  const char *rest;

  if ((rest = skip_prefix (type, "Page")) != NULL && g_ascii_isdigit (*rest))
    *start = g_ascii_digit_value (*rest) * CW_PAGE_SIZE;
  else if ((rest = skip_prefix (type, "Mirrored")) == NULL &&
           (rest = skip_prefix (type, "Normal")) == NULL &&
           (rest = skip_prefix (type, "0x")) == NULL)
    return FALSE;
  else if (*rest != '\0')
    *start = g_ascii_strtoull (rest, NULL, 16) & G_MAXUINT16;

  return TRUE;
}

static gboolean
place_plain (CwRom *rom, int start, CwCandidate *candidate)
{
  g_autoptr (GBytes) bytes = cw_overdump_cut (rom->dump, CW_MAPPER_PLAIN);
  guint16 starts[CW_MAX_STARTS];
  guint count = cw_header_list_starts (bytes, starts);

  for (guint i = 0; i < count; i++)
    if (i == 0 || starts[i] == start)
      candidate->start = starts[i];
  return count > 0;
}

gboolean
cw_boards_have (const char *type)
{
  int start;

  return parse_plain (type, &start) || find_board (type) != NULL;
}

gboolean
cw_boards_apply (CwRom *rom, const char *type, const char *start)
{
  static const Board plain = { NULL, CW_MAPPER_PLAIN };
  static const Board other = { NULL, NO_LAYOUT };
  int address = UNKNOWN_START;
  const Board *board = parse_plain (type, &address) ? &plain : find_board (type);
  CwCandidate candidate;

  if (board == NULL)
    board = &other;
  if (start != NULL)
    parse_plain (start, &address);

  candidate = (CwCandidate){ board->mapper, board->variant, CW_PAGE_SIZE };
  if (board->mapper == CW_MAPPER_PLAIN && !place_plain (rom, address, &candidate))
    return FALSE;

  cw_rom_set_candidate (rom, &candidate);
  rom->extras = board->extras;
  g_free (rom->board);
  rom->board = g_strdup (type);
  return TRUE;
}
