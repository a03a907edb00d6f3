/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a ROM's bytes and name alone say of how to set it up, and the registers that follow. */
#include "core/image/cw-preset-analysis.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define BYTES(text) text, sizeof (text) - 1
#define NO_VECTORS "\0\0\0\0\0\0\0\0\0\0\0\0"
#define SETS_HOOK "\x21\xda\xfe"
#define JUMPS "\xc3\0\x41\xc3\0\x42\xc3\0\x43\xc3\0\x44\xc3\0\x45"

static CwRom *
new_rom (const char *name, const char *start, gsize length, gsize size)
{
  guint8 *data = g_malloc0 (size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);

  memcpy (data, start, length);
  data[size - 1] = 1;
  return cw_rom_new (bytes, name, NULL);
}

static void
test_rules (void)
{
  static const struct
  {
    const char *start;
    gsize length;
    gboolean reset, disk;
  } cases[] = {
    { BYTES ("AB\x10\x40"), FALSE, TRUE },
    { BYTES ("AB\x10\x40Some Title, "), FALSE, TRUE },
    { BYTES ("AB\x04\x40\xf3\x41\x42\x43"), FALSE, TRUE },
    { BYTES ("AB\x10\x40\x20\x40"), TRUE, TRUE },
    { BYTES ("AB\0\0\0\0\0\0\x10\x80"), TRUE, FALSE },
    { BYTES ("AB\x10\x40" NO_VECTORS SETS_HOOK), TRUE, FALSE },
    { BYTES ("AB\x10\x40" NO_VECTORS SETS_HOOK "\xcd\x7d\xf3"), TRUE, TRUE },
    { BYTES ("AB\x30\x40" NO_VECTORS JUMPS), FALSE, TRUE },
    { BYTES ("AB\x30\x40" NO_VECTORS JUMPS "\x21\x21\xfb\xcd\x7d\xf3"), TRUE, FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) rom = new_rom ("game.rom", cases[i].start, cases[i].length, CW_KIB (16));
      CwPreset preset;

      g_test_message ("case %u", i);
      g_assert_true (cw_preset_init_for_rom (&preset, rom, NULL));
      g_assert_cmpint (preset.start == CW_START_RESET, ==, cases[i].reset);
      g_assert_cmphex (preset.devices, ==, CW_DEVICES_ALL & ~(cases[i].disk ? 0 : CW_DEVICES_IDE));
    }
}

static void
test_disk (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) bytes = cw_test_disk_rom_new (kernel, disk);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "Game [ASCII16].rom", NULL);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwRom) stored = NULL;
  CwPreset preset;

  g_assert_true (g_bytes_equal (rom->bytes, bytes));
  g_assert_cmpint (rom->confidence, ==, CW_CONFIDENCE_CERTAIN);
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  g_assert_true (cw_image_get_preset (image, 1, &preset, NULL));
  g_assert_cmphex (preset.devices, ==, 0xfd);
  g_assert_cmphex (preset.control, ==, 0xb8);
  g_assert_cmphex (preset.start, ==, CW_START_RESET);
  g_assert_false ((preset.banks[0].mode | preset.banks[1].mode) & CW_BANK_SWITCHABLE);

  stored = cw_image_get_rom (image, 1, NULL);
  g_assert_cmpint (stored->mapper, ==, CW_MAPPER_KONAMI_SCC);
  g_assert_null (stored->preset);
}

static void
test_hints (void)
{
  static const char *const cases[][2] = {
    { "Game [ASCII8].rom", "ascii8" },
    { "Game (1987)(Konami)[Konami SCC][a].rom", "konami-scc" },
    { "Game.KonSCC.ROM", "konami-scc" },
    { "Game.Konami.rom", "konami" },
    { "Game.ASC-08.rom", "ascii8" },
    { "Game {ascii-16}.rom", "ascii16" },
    { "Game (Konami4).rom", "konami" },
    { "Game (Konami).rom" },
    { "Game [a8].rom" },
    { "Game [Normal].rom" },
    { "Game [ASCII8.rom" },
    { "[ASCII8]/Game.rom" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwRom) rom = new_rom (cases[i][0], BYTES ("AB\x10\x40"), CW_KIB (128));

      g_test_message ("%s", cases[i][0]);
      g_assert_cmpstr (rom->hinted ? cw_mapper_get_name (rom->mapper) : NULL, ==, cases[i][1]);
      if (rom->hinted && strchr (cases[i][0], '{') == NULL)
        g_assert_cmpstr (rom->title, ==, "Game");
    }
}

static void
test_stray_line_end (void)
{
  for (guint kib = 16; kib <= 64; kib += 16)
    {
      g_autoptr (GBytes) whole =
          cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, kib, kib > 32 ? 0 : 0x4000 });
      GByteArray *data = g_bytes_unref_to_array (g_bytes_ref (whole));
      g_autoptr (GBytes) bytes =
          g_byte_array_free_to_bytes (g_byte_array_append (data, (const guint8 *) "\r\n", 2));
      g_autoptr (CwRom) rom = cw_rom_new (bytes, "game.rom", NULL);

      g_assert_cmpint (rom->mapper, ==, CW_MAPPER_PLAIN);
      g_assert_true (g_bytes_equal (rom->bytes, whole));
    }
}

static void
test_preset_for_ram (void)
{
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII8, 64 });
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *loss = NULL;
  CwPreset preset;

  g_assert_true (cw_preset_init_for_rom (&preset, rom, NULL));
  for (guint i = 0; i < CW_N_BANKS; i++)
    preset.banks[i].mode |= CW_BANK_RAM;
  bytes = g_bytes_new (&preset, sizeof preset);
  cw_rom_set_preset (rom, bytes, "RAM.RCP");
  rom->extras = CW_ROM_EXTRA_SRAM;

  g_assert_true (cw_model_assess_rom (cw_model_find ("carnivore2", NULL), rom, &loss, NULL));
  g_assert_nonnull (strstr (loss, "saved games will be lost"));
  g_assert_nonnull (strstr (loss, "will not start"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/set-up/rules", test_rules);
  g_test_add_func ("/set-up/disk", test_disk);
  g_test_add_func ("/set-up/hints", test_hints);
  g_test_add_func ("/set-up/stray-line-end", test_stray_line_end);
  g_test_add_func ("/set-up/preset-for-ram", test_preset_for_ram);
  return g_test_run ();
}
