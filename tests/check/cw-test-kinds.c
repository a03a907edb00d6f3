/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/check/cw-test-kinds.h"

#include "core/check/cw-identify.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define SEGMENT_SIZE CW_KIB (8)
#define MARK 0x1f00

#define DECOYS "DECOY 6000h; DECOY 6800h; DECOY 7000h; DECOY 7800h;"

/* clang-format off */
static const CwTestKind kinds[] = {
  { "plain-48k", "plain", 48, 16, DECOYS "EXPECT 0, 0; EXPECT 6000h, 3; EXPECT 0A000h, 5" },
  { "plain-48k-from-4000", "plain", 48, 0, "EXPECT 6000h, 1; EXPECT 0A000h, 3" },
  { "plain-64k", "plain", 64, 16, DECOYS "EXPECT 2000h, 1; EXPECT 8000h, 4; EXPECT 0A000h, 5" },
  { "plain-writes-itself", "plain", 32, 0, "SWITCH 6000h, 3; SWITCH 7000h, 3; EXPECT 6000h, 1; EXPECT 8000h, 2" },
  { "plain-24k", "plain", 24, 0, "EXPECT 8000h, 2" },
  { "ascii8-32k", "ascii8", 32, 0, "SWITCH 7000h, 3; EXPECT 8000h, 3; SWITCH 7800h, 1; EXPECT 0A000h, 1", CW_KIND_STRICT },

  { "scc-32k", "konami-scc", 32, 0, "SWITCH 9000h, 3; EXPECT 8000h, 3; SWITCH 9000h, 1; EXPECT 8000h, 1;"
    "SWITCH 0B000h, 2; EXPECT 0A000h, 2" },
  { "ascii8-64k", "ascii8", 64, 0, "SWITCH 6800h, 5; EXPECT 6000h, 5; SWITCH 7000h, 7; EXPECT 8000h, 7" },
  { "ascii16-64k", "ascii16", 64, 0, "SWITCH 6000h, 0; SWITCH 7000h, 3; EXPECT 8000h, 6; EXPECT 0A000h, 7" },
  { "konami-64k", "konami", 64, 0, "SWITCH 6000h, 5; EXPECT 6000h, 5; SWITCH 0A000h, 7; EXPECT 0A000h, 7" },
  { "scc-64k", "konami-scc", 64, 0, "SWITCH 7000h, 5; EXPECT 6000h, 5; SWITCH 0B000h, 7; EXPECT 0A000h, 7" },
  { "misleading-data", "konami", 128, 0, DECOYS "SWITCH 8000h, 9; EXPECT 8000h, 9; SWITCH 0A000h, 7; EXPECT 0A000h, 7;"
    "SWITCH 6000h, 5; EXPECT 6000h, 5" },

  { "ascii8-mirrored", "ascii8", 128, 0, "SWITCH 6FFFh, 5; EXPECT 6000h, 5; SWITCH 7123h, 9; EXPECT 8000h, 9;"
    "SWITCH 7FFFh, 12; EXPECT 0A000h, 12" },
  { "ascii16-mirrored", "ascii16", 128, 0, "SWITCH 67FFh, 0; SWITCH 77FFh, 5; EXPECT 8000h, 10; EXPECT 0A000h, 11" },
  { "konami-mirrored", "konami", 128, 0, "SWITCH 7FFFh, 5; EXPECT 6000h, 5; SWITCH 8123h, 9; EXPECT 8000h, 9;"
    "SWITCH 0BC00h, 12; EXPECT 0A000h, 12" },
  { "scc-mirrored", "konami-scc", 128, 0, "SWITCH 77FFh, 5; EXPECT 6000h, 5; SWITCH 9400h, 9; EXPECT 8000h, 9;"
    "SWITCH 0B001h, 12; EXPECT 0A000h, 12" },

  { "ascii8-seeks-scc", "ascii8", 128, 0, "call seek_scc; DECOY 9000h; SWITCH 7000h, 9; EXPECT 8000h, 9;"
    "SWITCH 7800h, 12; EXPECT 0A000h, 12" },
  { "ascii16-seeks-scc", "ascii16", 128, 0, "call seek_scc; DECOY 9000h; SWITCH 7000h, 5; EXPECT 8000h, 10;"
    "EXPECT 0A000h, 11" },

  { "ascii16-only-7000", "ascii16", 128, 0, "SWITCH 7000h, 5; EXPECT 8000h, 10; EXPECT 0A000h, 11" },
  { "ascii8-only-6800", "ascii8", 128, 0, "SWITCH 6800h, 5; EXPECT 6000h, 5" },
  { "ascii8-only-7000", "ascii8", 128, 0, "SWITCH 7000h, 13; EXPECT 8000h, 13" },
  { "ascii8-only-7800", "ascii8", 128, 0, "SWITCH 7800h, 5; EXPECT 0A000h, 5" },
  { "konami-only-6000", "konami", 128, 0, "SWITCH 6000h, 5; EXPECT 6000h, 5" },
  { "konami-only-8000", "konami", 128, 0, "SWITCH 8000h, 5; EXPECT 8000h, 5" },
  { "scc-only-7000", "konami-scc", 128, 0, "SWITCH 7000h, 5; EXPECT 6000h, 5" },
  { "scc-only-9000", "konami-scc", 128, 0, "SWITCH 9000h, 5; EXPECT 8000h, 5" },

  { "plain-hook", "plain", 32, 0, "EXPECT 8000h, 2", CW_KIND_HOOK },
  { "scc-hook", "konami-scc", 128, 0, "SWITCH 9000h, 5; EXPECT 8000h, 5; SWITCH 0B000h, 6; EXPECT 0A000h, 6", CW_KIND_HOOK },
  { "no-subslots", "plain", 32, 0, "EXPECT 8000h, 2", CW_KIND_NO_SUBSLOTS | CW_KIND_STRICT },

  { "no-subslots-bios", "plain", 32, 0, "EXPECT 8000h, 2", CW_KIND_NO_SUBSLOTS | CW_KIND_THROUGH_BIOS | CW_KIND_STRICT },
  { "konami-hook", "konami", 128, 0, "EXPECT 6000h, 1; SWITCH 8000h, 9; EXPECT 8000h, 9; SWITCH 0A000h, 7", CW_KIND_HOOK },
  { "title-in-header", "konami", 128, 0, "EXPECT 6000h, 1; SWITCH 0A000h, 9; EXPECT 0A000h, 9", CW_KIND_TITLE },

  { "scc-32k-only-plays", "konami-scc", 32, 0, "call play_scc" },
  { "ascii16-32k", "ascii16", 32, 0, "SWITCH 6000h, 0; SWITCH 77FFh, 1; EXPECT 8000h, 2; EXPECT 0A000h, 3" },
  { "plain-variable-in-rom", "plain", 32, 0, "SWITCH 8123h, 1; SWITCH 8123h, 0; SWITCH 8123h, 3; EXPECT 8000h, 2" },
  { "ascii16-clears-page-2", "ascii16", 128, 0, "call clear_page_2; SWITCH 0A010h, 1; SWITCH 0A010h, 2; SWITCH 7000h, 5;"
    "EXPECT 8000h, 10; EXPECT 0A000h, 11" },
  { "data-like-ascii8", "ascii16", 128, 0, DECOYS DECOYS DECOYS "SWITCH 6000h, 0; SWITCH 7000h, 5; EXPECT 8000h, 10;"
    "EXPECT 0A000h, 11" },
  { "data-like-yamanooto", "konami-scc", 128, 0, "DECOY 7FFFh; DECOY 7FFEh; SWITCH 9000h, 5; EXPECT 8000h, 5;"
    "SWITCH 0B000h, 6; EXPECT 0A000h, 6" },

  { "ascii8-200k", "ascii8", 200, 0, "SWITCH 7800h, 24; EXPECT 0A000h, 24; SWITCH 7000h, 17; EXPECT 8000h, 17" },
  { "ascii16-48k", "ascii16", 48, 0, "SWITCH 7000h, 2; EXPECT 8000h, 4; EXPECT 0A000h, 5" },
  { "konami-96k", "konami", 96, 0, "SWITCH 0A000h, 11; EXPECT 0A000h, 11" },

  { "r-type", "r-type", 384, 368, "SWITCH 7000h, 5; EXPECT 8000h, 10; SWITCH 7800h, 18; EXPECT 0A000h, 37" },
  { "cross-blaim", "cross-blaim", 64, 0, "SWITCH 4045h, 2; EXPECT 8000h, 4; SWITCH 4045h, 3; EXPECT 0A000h, 7", CW_KIND_STRICT },
  { "generic16", "generic16", 128, 0, "SWITCH 8000h, 5; EXPECT 8000h, 10; EXPECT 0A000h, 11", CW_KIND_STRICT },
  { "msx-write", "msx-write", 128, 0, "SWITCH 6FFFh, 0; SWITCH 7FFFh, 5; EXPECT 8000h, 10; EXPECT 0A000h, 11", CW_KIND_STRICT },

  { "sram", "ascii8", 128, 0, "SWITCH 7800h, 10h; SWITCH 0A000h, 77; SWITCH 0A001h, 78; SWITCH 7800h, 5; EXPECT 0A000h, 5",
    .extras = CW_ROM_EXTRA_SRAM },
  { "flash-saves", "konami-scc", 128, 0, "SWITCH 4555h, 0AAh; SWITCH 42AAh, 55h; SWITCH 4555h, 0F0h; SWITCH 9000h, 5;"
    "EXPECT 8000h, 5", .extras = CW_ROM_EXTRA_FLASH_SAVES },
};
/* clang-format on */

const CwTestKind *
cw_test_kind_get (guint index)
{
  return index < G_N_ELEMENTS (kinds) ? &kinds[index] : NULL;
}

const CwTestKind *
cw_test_kind_find (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i].name, name))
      return &kinds[i];
  g_assert_not_reached ();
}

static GBytes *
assemble (const CwTestKind *kind)
{
  g_autoptr (GString) steps = g_string_new (kind->steps);
  g_autofree char *source = NULL;

  g_string_replace (steps, ";", "\n ", 0);
  source =
      g_strdup_printf ("STRICT equ %d\nHOOK equ %d\nSUBSLOTS equ %d\nTHROUGH_BIOS equ %d\n"
                       "TITLE equ %d\nSTEPS macro\n %s\n endm\n"
                       " include \"tests/check/hard-kind.asm\"\n",
                       !!(kind->flags & CW_KIND_STRICT), !!(kind->flags & CW_KIND_HOOK),
                       !(kind->flags & CW_KIND_NO_SUBSLOTS), !!(kind->flags & CW_KIND_THROUGH_BIOS),
                       !!(kind->flags & CW_KIND_TITLE), steps->str);
  return cw_test_assemble (source);
}

GBytes *
cw_test_kind_build (const CwTestKind *kind)
{
  g_autoptr (GBytes) code = assemble (kind);
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_str_hash (kind->name));
  gsize size = CW_KIB (kind->kib);
  guint8 *data = g_malloc (size);

  /* Noise, as packed graphics are, so that the way it is filled gives nothing away. */
  for (gsize i = 0; i < size; i++)
    data[i] = i % SEGMENT_SIZE == MARK ? i / SEGMENT_SIZE : g_rand_int (rand);
  memcpy (data + CW_KIB (kind->code_kib), g_bytes_get_data (code, NULL), g_bytes_get_size (code));
  return g_bytes_new_take (data, size);
}

CwRom *
cw_test_kind_identify (const CwTestKind *kind)
{
  g_autoptr (GBytes) bytes = cw_test_kind_build (kind);
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  CwRom *rom = cw_rom_new (bytes, kind->name, &error);

  g_assert_no_error (error);
  g_ptr_array_add (roms, rom);
  g_assert_true (cw_identify_roms (roms, &(CwIdentifyOptions){ .no_database = TRUE }, NULL, NULL));
  return rom;
}
