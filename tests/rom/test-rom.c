/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Static identification: names, headers, overdumps, the scan and foreign files. */
#include "core/base/cw-error.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-rom.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define PUT(data, offset, text) memcpy ((data) + (offset), (text), sizeof (text) - 1)

/* No two banks alike, and nothing that looks like a header or a store. */
static guint8 *
new_filling (gsize size)
{
  guint8 *data = g_malloc (size);

  for (gsize i = 0; i < size; i++)
    data[i] = 0x80 | ((i * 7 + (i >> 13)) & 0x3f);
  return data;
}

static void
put_header (guint8 *data, gsize offset, guint16 init, guint16 text)
{
  const guint8 header[16] = { 'A', 'B', init & 0xff, init >> 8, [8] = text & 0xff, text >> 8 };

  memcpy (data + offset, header, sizeof header);
}

static CwRom *
identify (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  CwRom *rom = cw_rom_new (bytes, "game.rom", &error);

  g_assert_no_error (error);
  g_assert_cmpstr (rom->reason, !=, "");
  return rom;
}

static void
test_mapper_names (void)
{
  g_autoptr (GError) error = NULL;
  CwMapper mapper;
  CwVariant variant;

  for (CwMapper expected = 0; expected < CW_N_MAPPERS; expected++)
    {
      g_assert_true (cw_mapper_parse (cw_mapper_get_name (expected), &mapper, &variant, NULL));
      g_assert_cmpint (mapper, ==, expected);
    }

  g_assert_true (cw_mapper_parse ("R-TYPE", &mapper, &variant, NULL));
  g_assert_cmpint (mapper, ==, CW_MAPPER_CUSTOM);
  g_assert_cmpint (variant, ==, CW_VARIANT_R_TYPE);

  g_assert_false (cw_mapper_parse ("r-type", &mapper, NULL, &error));
  g_assert_nonnull (strstr (error->message, "konami-scc"));
}

static void
test_layouts (void)
{
  CwLayout layout;

  g_assert_false (cw_mapper_get_layout (CW_MAPPER_PLAIN, CW_VARIANT_NONE, CW_KIB (32), &layout));

  g_assert_true (cw_mapper_get_layout (CW_MAPPER_ASCII8, CW_VARIANT_NONE, CW_KIB (200), &layout));
  g_assert_cmpuint (layout.windows[0].bank_mask, ==, 31);
  g_assert_cmpint (cw_layout_find_switched (&layout, 0x6fff), ==, 1);
  g_assert_cmpint (cw_layout_find_switched (&layout, 0x8000), ==, -1);

  g_assert_true (cw_mapper_get_layout (CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE, CW_KIB (384), &layout));
  g_assert_cmpuint (layout.windows[0].first_bank, ==, 0x17);
}

static void
test_titles (void)
{
  static const char *const cases[][2] = {
    { "games/kings_valley_2 (1988)(Konami)[a].rom", "Kings Valley 2" },
    { "Goonies, The (1986).MX1", "The Goonies" },
    { "Maze of Galious, The - Knightmare II.rom", "The Maze of Galious - Knightmare II" },
    { "F1SPIRIT.ROM", "F1SPIRIT" },
    { "Dr. Hello", "Dr. Hello" },
    { "Demo v1.2", "Demo v1.2" },
    { "(untitled).rom", "(untitled)" },
    { "___.rom", "___.rom" },
    { "<b>100%s & \"more\".rom", "<b>100%s & \"more\"" },
    { "se\xf1or.rom", "Señor" },
    { "two\nlines.rom", "Two Lines" },
    { "e\xcc\x81lite.rom", "Élite" },
    { "\x83\x5c\x83\x8d\x83\x82\x83\x93.rom", "ソロモン" },
    { "\x97\xb3 2.rom", "竜 2" },
    { "Pok\x82mon Espa\xa4"
      "a.rom",
      "Pokémon España" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *title = cw_name_to_title (cases[i][0]);

      g_assert_cmpstr (title, ==, cases[i][1]);
    }
}

static void
test_plain_placement (void)
{
  static const struct
  {
    gsize size, header;
    guint16 init, text, start;
    gboolean needs_reset;
  } cases[] = {
    { 100, 0, 0x4010, 0, 0x4000 },
    { CW_KIB (4), 0, 0x4010, 0, 0x4000 },
    { CW_KIB (8), 0, 0x8010, 0, 0x8000 },
    { CW_KIB (16), 0, 0x0010, 0, 0x0000, TRUE },
    { CW_KIB (16), 0, 0, 0x8010, 0x8000, TRUE },
    { CW_KIB (24), 0, 0x4010, 0, 0x4000 },
    { CW_KIB (32), 0, 0x8010, 0, 0x4000, TRUE },
    { CW_KIB (32), 0x4000, 0x4010, 0, 0x0000 },
    { CW_KIB (32), 0x4000, 0x8010, 0, 0x4000 },
    { CW_KIB (32) + 3, 0, 0x4010, 0, 0x4000 },
    { CW_KIB (48), 0, 0x4010, 0, 0x4000 },
    { CW_KIB (48), 0x4000, 0x4010, 0, 0x0000 },
    { CW_KIB (64), 0x4000, 0x4010, 0, 0x0000 },
    { CW_KIB (64), 0x8000, 0x8010, 0, 0x0000 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree guint8 *data = new_filling (cases[i].size);
      g_autoptr (CwRom) rom = NULL;

      g_test_message ("case %u", i);
      put_header (data, cases[i].header, cases[i].init, cases[i].text);
      rom = identify (data, cases[i].size);
      g_assert_cmpint (rom->mapper, ==, CW_MAPPER_PLAIN);
      g_assert_cmphex (rom->start, ==, cases[i].start);
      g_assert_cmpint (rom->needs_reset, ==, cases[i].needs_reset);
      g_assert_cmpuint (cw_rom_get_size (rom), ==, cases[i].size);
    }
}

static void
test_scan (void)
{
  static const struct
  {
    CwMapper mapper;
    guint16 stores[5];
  } cases[] = {
    { CW_MAPPER_ASCII8, { 0x6000, 0x6800, 0x7000, 0x7800 } },
    { CW_MAPPER_ASCII8, { 0x7000, 0x7800 } },
    { CW_MAPPER_ASCII16, { 0x6000, 0x7000 } },
    { CW_MAPPER_ASCII16, { 0x77ff } },
    { CW_MAPPER_ASCII16, { 0x7000 } },
    { CW_MAPPER_KONAMI, { 0x6000, 0x8000, 0xa000 } },
    { CW_MAPPER_KONAMI_SCC, { 0x5000, 0x7000, 0x9000, 0xb000 } },
    { CW_MAPPER_KONAMI_SCC, { 0x9000, 0xb000 } },
    { CW_MAPPER_KONAMI_SCC, { 0x7fff, 0x7ffe, 0x9000, 0xb000 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree guint8 *data = new_filling (CW_KIB (128));
      g_autoptr (CwRom) rom = NULL;

      put_header (data, 0, 0x4010, 0);
      for (guint k = 0; cases[i].stores[k] != 0; k++)
        memcpy (data + 0x100 + 16 * k,
                (guint8[]){ 0x3e, 1, 0x32, cases[i].stores[k] & 0xff, cases[i].stores[k] >> 8 }, 5);

      /* Neither a search for an SCC nor a chance match in data may sway it. */
      PUT (data, 0x200, "\x3e\x3f\x32\x00\x90");
      PUT (data, 0x9000, "\x32\x00\x68");

      rom = identify (data, CW_KIB (128));
      g_assert_cmpstr (cw_mapper_get_name (rom->mapper), ==, cw_mapper_get_name (cases[i].mapper));
      g_assert_cmpint (rom->confidence, <, CW_CONFIDENCE_HIGH);
    }
}

static void
test_signatures (void)
{
  static const char *const cases[][2] = {
    { "ROM_ASC8", "ascii8" },     { "ROM_AS16", "ascii16" },   { "ROM_KON4", "konami" },
    { "ROM_KON5", "konami-scc" }, { "ROM_NEO8", "neo8" },      { "ROM_NE16", "neo16" },
    { "ASCII16X", "ascii16x" },   { "ROM_YAM8", "yamanooto" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree guint8 *data = new_filling (CW_KIB (64));
      g_autoptr (CwRom) rom = NULL;

      put_header (data, 0, 0x4020, 0);
      memcpy (data + 16, cases[i][0], 8);
      rom = identify (data, CW_KIB (64));
      g_assert_cmpstr (cw_mapper_get_name (rom->mapper), ==, cases[i][1]);
      g_assert_cmpint (rom->confidence, ==, CW_CONFIDENCE_CERTAIN);
    }
}

static void
test_past_eight_bits (void)
{
  g_autofree guint8 *data = g_malloc0 (CW_KIB (4096 + 16));
  g_autoptr (CwRom) rom = NULL;

  put_header (data, 0, 0x4010, 0);
  PUT (data, 0x100, "\x3e\x01\x32\x00\x70");
  data[CW_KIB (4096)] = 1;
  rom = identify (data, CW_KIB (4096 + 16));
  g_assert_cmpint (rom->mapper, ==, CW_MAPPER_ASCII16X);
}

static void
assert_cut (const guint8 *data, gsize size, CwMapper mapper, const guint8 *expected, gsize kept)
{
  g_autoptr (CwRom) rom = identify (data, size);

  g_assert_cmpint (rom->mapper, ==, mapper);
  g_assert_cmpmem (g_bytes_get_data (rom->bytes, NULL), cw_rom_get_size (rom), expected, kept);
  g_assert_cmpuint (rom->file_size, ==, size);
}

static void
test_overdumps (void)
{
  g_autofree guint8 *data = new_filling (CW_KIB (256));
  g_autoptr (CwRom) rom = NULL;

  put_header (data, 0, 0x4010, 0);
  PUT (data, 0x100, "\x3e\x01\x32\x00\xa0\x3c\x32\x00\x80");
  memcpy (data + CW_KIB (128), data, CW_KIB (128));
  assert_cut (data, CW_KIB (256), CW_MAPPER_KONAMI, data, CW_KIB (128));

  memset (data + CW_KIB (128), 0x1a, 128);
  assert_cut (data, CW_KIB (128) + 128, CW_MAPPER_KONAMI, data, CW_KIB (128));

  memset (data + 0x100, 0x80, 16);
  memcpy (data + CW_KIB (32), data, CW_KIB (32));
  assert_cut (data, CW_KIB (64), CW_MAPPER_PLAIN, data, CW_KIB (32));

  memset (data + CW_KIB (32), 0xff, CW_KIB (96));
  assert_cut (data, CW_KIB (128), CW_MAPPER_PLAIN, data, CW_KIB (32));

  /* The user's choice gets the whole file back. */
  rom = identify (data, CW_KIB (128));
  cw_rom_set_mapper (rom, CW_MAPPER_ASCII8, CW_VARIANT_NONE);
  g_assert_cmpuint (cw_rom_get_size (rom), ==, CW_KIB (128));

  memmove (data + 128, data, CW_KIB (32));
  memset (data, 0, 128);
  assert_cut (data, CW_KIB (32) + 128, CW_MAPPER_PLAIN, data + 128, CW_KIB (32));
}

static void
test_foreign_files (void)
{
  static const struct
  {
    const char *name;
    gsize size, offset;
    const char *magic, *says;
  } cases[] = {
    { "a.rom", 0, 0, "", "is empty" },
    { "a.rom", CW_KIB (720), 0, "\xeb\xfe\x90", "disk image" },
    { "a.DSK", CW_KIB (360), 0, "", "disk image" },
    { "a.bin", 5000, 0, "\x1f\xa6\xde\xba\xcc\x13\x7d\x74", "tape image" },
    { "a.bin", 0x101 + 7, 0, "\xfe\x01\xc1\x01\xc2", "MSX-BASIC" },
    { "a.rom", CW_KIB (32), 4, "\xbf\x1b\x98\x98", "system ROM" },
    { "a.rom", CW_KIB (32), 0, "\xaa\x55", "ColecoVision" },
    { "a.rom", CW_KIB (32), 0x7ff0, "TMR SEGA", "Master System" },
    { "a.bin", CW_KIB (512), 0x100, "SEGA", "Mega Drive" },
    { "a.rom", CW_KIB (40), 0, "NES\x1a", "NES" },
    { "a.rom", CW_KIB (32), 0x104, "\xce\xed\x66\x66", "Game Boy" },
    { "a.sfc", CW_KIB (512), 0, "", "Super NES" },
    { "a.rom", CW_KIB (256), 0, "AB\x1f@------------CMFCCFRC", "flash cartridge" },
    { "a.rom", 900, 0, "\x89PNG", "picture" },
    { "a.rom", 27, 0, "ABOUT THIS GAME\r\nIt is fun.", "text" },
    { "a.rom", CW_KIB (32), 0, "", "no “AB” header" },
    { "a.rom", 2, 0, "AB", "not a ROM" },
    { "100%s%n.rom", CW_KIB (8), 0, "", "no “AB” header" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint8 *data = g_malloc0 (cases[i].size + 1);
      g_autoptr (GBytes) bytes = g_bytes_new_take (data, cases[i].size);
      g_autoptr (GError) error = NULL;

      memcpy (data + cases[i].offset, cases[i].magic, strlen (cases[i].magic));
      g_assert_null (cw_rom_new (bytes, cases[i].name, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i].name));
      g_assert_nonnull (strstr (error->message, cases[i].says));
    }
}

static void
test_any_extension (void)
{
  guint8 *data = new_filling (CW_KIB (32));
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, CW_KIB (32));
  g_autoptr (CwRom) rom = NULL;

  /* A conversion keeps the other console's signature. */
  put_header (data, 0, 0x4010, 0);
  PUT (data, 0x7ff0, "TMR SEGA");
  rom = cw_rom_new (bytes, "converted.txt", NULL);
  g_assert_nonnull (rom);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/rom/mapper-names", test_mapper_names);
  g_test_add_func ("/rom/layouts", test_layouts);
  g_test_add_func ("/rom/titles", test_titles);
  g_test_add_func ("/rom/plain-placement", test_plain_placement);
  g_test_add_func ("/rom/scan", test_scan);
  g_test_add_func ("/rom/signatures", test_signatures);
  g_test_add_func ("/rom/past-eight-bits", test_past_eight_bits);
  g_test_add_func ("/rom/overdumps", test_overdumps);
  g_test_add_func ("/rom/foreign-files", test_foreign_files);
  g_test_add_func ("/rom/any-extension", test_any_extension);
  return g_test_run ();
}
