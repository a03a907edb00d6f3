/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/app/document/test-document.h"

#include "app/document/cw-checks.h"
#include "app/document/cw-import.h"
#include "app/document/cw-menu-font.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-preset.h"
#include "tests/support/cw-test-rom.h"

static CwImportOutcome
run_import (CwImport *import, CwImage *image)
{
  g_assert_true (cw_import_prepare (import, cw_image_get_model (image), NULL, NULL, NULL, NULL));
  g_assert_true (cw_import_apply (import, image, NULL, NULL));
  return cw_import_get_outcome (import);
}

static void
write_rom (const char *name, guint8 id)
{
  g_autoptr (GBytes) rom = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, id });

  cw_test_write (name, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
}

static void
test_accounts_for_every_file (void)
{
  g_autoptr (CwImage) image = new_image ("carnivore2", 2);
  const char *paths[] = { cw_test_scratch_path ("roms"), cw_test_write ("empty.rom", "", 0), NULL };
  g_autoptr (CwImport) import = cw_import_new_for_paths (paths, 2);
  g_auto (GStrv) lines = NULL;
  CwImportOutcome outcome;
  CwPreset preset;

  write_rom ("roms/Again.rom", 0);
  write_rom ("roms/Preset.rom", 9);
  cw_test_write ("roms/readme.txt", "Hello", 5);
  g_assert_true (cw_image_get_preset (image, 1, &preset, NULL));
  cw_test_write ("roms/PRESET.RCP", &preset, sizeof preset);

  outcome = run_import (import, image);
  g_assert_cmpstr (cw_test_list_image (image), ==, "A Again Preset B");
  g_assert_cmpuint (outcome.first, ==, 2);
  g_assert_cmpuint (outcome.n_added, ==, 2);
  g_assert_cmpuint (outcome.n_refused, ==, 1);

  lines = cw_import_describe_outcome (import);
  g_assert_cmpuint (g_strv_length (lines), ==, 4);
  g_assert_nonnull (strstr (lines[0], "“empty.rom”"));
  g_assert_cmpstr (lines[1], ==, "“Again” is the same ROM as “A”");
  g_assert_nonnull (strstr (lines[2], "PRESET.RCP"));
}

static void
test_tells_of_a_cut (void)
{
  g_autoptr (CwImage) image = new_image ("carnivore2", 0);
  g_autoptr (GBytes) rom = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, 1 });
  guint8 file[512 + CW_KIB (8)] = { 0 };
  const char *paths[] = { NULL, NULL };
  g_autoptr (CwImport) import = NULL;
  g_auto (GStrv) lines = NULL;

  memcpy (file + 512, g_bytes_get_data (rom, NULL), CW_KIB (8));
  paths[0] = cw_test_write ("Copied.rom", file, sizeof file);
  import = cw_import_new_for_paths (paths, CW_POSITION_END);
  g_assert_cmpuint (run_import (import, image).n_added, ==, 1);

  lines = cw_import_describe_outcome (import);
  g_assert_cmpstr (lines[0], ==,
                   "“Copied” was cut to 8 KB, since the rest of the file adds nothing");
}

static void
test_entries_for_another_cartridge (void)
{
  g_autoptr (CwImage) source = new_image ("carnivore2", 0);
  g_autoptr (CwImage) target = new_image ("yamanooto", 0);
  g_autoptr (CwRom) rom =
      cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII8, 128, 0, 1, CW_TEST_WRITE_POINTER });
  g_autoptr (CwImport) import = NULL;
  g_autoptr (GBytes) extracted = NULL;
  CwImportOutcome outcome;
  CwPreset preset;

  cw_preset_init_config (&preset, CW_CONFIG_RAM);
  g_assert_true (cw_image_add_config (source, "RAM only", &preset, CW_POSITION_END, NULL));
  g_assert_true (cw_image_add (source, rom, CW_POSITION_END, NULL));

  import = cw_import_new_for_entries (source, (guint[]){ 1, 2 }, 2, CW_POSITION_END);
  outcome = run_import (import, target);
  g_assert_cmpuint (outcome.n_added, ==, 1);
  g_assert_cmpuint (outcome.n_refused, ==, 1);
  extracted = cw_image_extract (target, 1, NULL);
  g_assert_true (g_bytes_equal (extracted, rom->bytes));
}

static void
wait_for_checks (CwChecks *checks)
{
  while (cw_checks_get_n_pending (checks) > 0)
    g_main_context_iteration (NULL, TRUE);

  g_assert_no_error ((GError *) cw_checks_get_error (checks));
}

static void
test_results_follow_entries (void)
{
  g_autoptr (CwDocument) document = new_document (1);
  g_autoptr (CwChecks) checks = cw_checks_new (document);
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII16, 128 });
  g_autoptr (CwImage) broken = cw_image_copy (cw_document_get_image (document));
  g_autoptr (CwImage) moved = NULL;
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint));
  g_auto (GStrv) failing = NULL;

  cw_rom_set_mapper (rom, CW_MAPPER_KONAMI, CW_VARIANT_NONE);
  g_assert_true (cw_image_add_full (broken, rom, "Wrong", NULL, CW_POSITION_END, NULL));
  cw_document_commit (document, broken, "Add");
  g_assert_cmpuint (cw_checks_get_n_pending (checks), ==, 2);
  wait_for_checks (checks);

  moved = cw_image_copy (broken);
  g_assert_true (cw_image_move (moved, (guint[]){ 2 }, 1, 1, NULL));
  cw_document_commit (document, moved, "Move");
  g_assert_cmpint (cw_checks_get_result (checks, 1)->verdict, ==, CW_VERDICT_FAILS);
  g_assert_cmpint (cw_checks_get_result (checks, 2)->verdict, ==, CW_VERDICT_OK);

  failing = cw_checks_describe_failing (checks, NULL);
  g_assert_cmpuint (g_strv_length (failing), ==, 1);
  g_assert_true (g_str_has_prefix (failing[0], "“Wrong”: "));

  g_array_append_vals (chosen, (guint[]){ 2 }, 1);
  g_strfreev (failing);
  failing = cw_checks_describe_failing (checks, chosen);
  g_assert_null (failing[0]);
}

static void
test_own_font (void)
{
  g_autoptr (CwImage) image = new_image ("yamanooto", 0);
  g_autofree CwMenuFont *font = cw_menu_font_load (image);
  const guint8 blank[CW_GLYPH_HEIGHT] = { 0 };

  g_assert_cmpmem (font->glyphs[' '].rows, CW_GLYPH_HEIGHT, blank, CW_GLYPH_HEIGHT);
  g_assert_cmpuint (font->glyphs['i'].advance, <, font->glyphs['W'].advance);
  for (guint character = '!'; character <= '~'; character++)
    g_assert_cmpint (memcmp (font->glyphs[character].rows, blank, CW_GLYPH_HEIGHT), !=, 0);
}

static void
test_makers_font (void)
{
  const char *paths[] = { cw_test_outside_path ("rbsc"), NULL };
  g_autoptr (CwImage) image = new_image ("carnivore2", 0);
  g_autoptr (CwFirmware) firmware = NULL;
  g_autoptr (GPtrArray) installed = NULL;
  g_autofree CwMenuFont *font = NULL;
  GBytes *flash;

  if (paths[0] == NULL)
    return;

  firmware = cw_firmware_load (paths, NULL);
  installed = cw_image_install_firmware (image, firmware, NULL);
  font = cw_menu_font_load (image);
  flash = cw_image_get_flash (image);
  g_assert_cmpuint (font->glyphs['i'].advance, ==, font->glyphs['W'].advance);
  g_assert_cmpuint (font->glyphs['W'].rows[1], !=, 0);
  g_assert_nonnull (memmem (g_bytes_get_data (flash, NULL), g_bytes_get_size (flash),
                            font->glyphs['W'].rows, CW_GLYPH_HEIGHT));
}

void
add_import_tests (void)
{
  g_test_add_func ("/import/accounts-for-every-file", test_accounts_for_every_file);
  g_test_add_func ("/import/tells-of-a-cut", test_tells_of_a_cut);
  g_test_add_func ("/import/entries-for-another-cartridge", test_entries_for_another_cartridge);
  g_test_add_func ("/checks/results-follow-entries", test_results_follow_entries);
  g_test_add_func ("/menu-font/own", test_own_font);
  g_test_add_func ("/menu-font/makers", test_makers_font);
}
