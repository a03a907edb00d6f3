/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-export.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-preset.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

static CwExport *
export_to (const CwImage *image, CwExportFormat format, const char *name)
{
  GError *error = NULL;
  CwExport *export = cw_export_new (image, format, NULL, 0, &error);

  g_assert_no_error (error);
  assert_done (cw_export_write (export, cw_test_scratch_path (name), &error));
  return export;
}

static void
assert_reloads (const CwImage *image, const char *name)
{
  g_autoptr (CwImage) loaded = cw_image_load (cw_test_scratch_path (name), NULL);

  g_assert_nonnull (loaded);
  g_assert_true (cw_image_equal (loaded, image));
}

static void
assert_text (const char *name, const char *expected)
{
  g_autoptr (GBytes) text = cw_test_read (cw_test_scratch_path (name));

  g_assert_cmpmem (g_bytes_get_data (text, NULL), g_bytes_get_size (text), expected,
                   strlen (expected));
}

static void
test_whole_image (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwExport) raw = NULL;
  g_autoptr (CwExport) openmsx = NULL;
  g_autoptr (CwExport) card = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  cw_test_image_set (image, "autostart", "1");

  raw = export_to (image, CW_EXPORT_RAW, "out.frb");
  assert_reloads (image, "out.frb");
  g_assert_cmpuint (raw->warnings->len, ==, 1);
  g_assert_true (
      g_pattern_match_simple ("*IDE BIOS*DOS*/p*", g_ptr_array_index (raw->warnings, 0)));

  openmsx = export_to (image, CW_EXPORT_OPENMSX, "openmsx");
  assert_reloads (image, "openmsx/carnivore2.flash");
  assert_reloads (image, "openmsx/persistent/Carnivore2/untitled1/carnivore2.flash");

  card = export_to (image, CW_EXPORT_CARD, "card");
  assert_reloads (image, "card/C2IMAGE.FRB");
  assert_text ("card/INSTALL.BAT", "C2CFGBCK C2IMAGE.CBK /U\r\nC2BACKUP C2IMAGE.FRB /U /P\r\n");
  g_assert_true (g_file_test (cw_test_scratch_path ("card/README.TXT"), G_FILE_TEST_EXISTS));
}

static void
test_with_bios_and_saves (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (GBytes) saves = cw_test_noise (CW_SRAM_SIZE, 1);
  g_autoptr (CwExport) raw = NULL;
  g_autoptr (CwExport) card = NULL;

  cw_test_image_write (image, 0x10000, "AB", 2);
  cw_test_image_write (image, 0x30000, "AB", 2);
  cw_image_set_sram (image, saves);

  raw = cw_export_new (image, CW_EXPORT_RAW, NULL, 0, NULL);
  g_assert_cmpuint (raw->warnings->len, ==, 0);

  card = export_to (image, CW_EXPORT_CARD, "card");
  assert_reloads (image, "card/C2IMAGE.FRB");
  assert_text ("card/INSTALL.BAT",
               "C2CFGBCK C2IMAGE.CBK /U\r\nC2SRAM C2IMAGE.SRM /U\r\nC2BACKUP C2IMAGE.FRB /U\r\n");
}

static void
test_roms (void)
{
  static const char *const names[] = { "Metal Gear", "Metal Gear 2", "con", "%1 > *.*", "&&" };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwExport) export = NULL;
  g_autoptr (GBytes) rom = NULL;
  CwPreset preset;
  GError *error = NULL;

  assert_refused (cw_export_new (image, CW_EXPORT_CARD_ROMS, NULL, 0, &error), CW_ERROR_NOT_FOUND,
                  "no ROMs");

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    cw_test_add_entry (image, names[i], CW_MAPPER_PLAIN, 10000);
  cw_preset_init_config (&preset, CW_CONFIG_RAM);
  assert_done (cw_image_add_config (image, "Only RAM", &preset, CW_POSITION_END, &error));

  export = export_to (image, CW_EXPORT_CARD_ROMS, "card");
  assert_text ("card/INSTALL.BAT",
               "C2MAN40 METALGEA.ROM /A\r\nC2MAN40 METALGE2.ROM /A\r\n"
               "C2MAN40 CON2.ROM /A\r\nC2MAN40 1.ROM /A\r\nC2MAN40 ROM.ROM /A\r\n");
  g_assert_nonnull (strstr (g_ptr_array_index (export->warnings, 0), "Only RAM"));

  /* c2man gives a ROM with a preset a block of its own, so the pages must start at 0. */
  rom = cw_test_read (cw_test_scratch_path ("card/METALGE2.ROM"));
  g_assert_cmpuint (cw_image_find_rom (image, rom), ==, 2);
  assert_done (cw_preset_load (&preset, cw_test_scratch_path ("card/METALGE2.RCP"), &error));
  g_assert_cmphex (preset.banks[0].page, ==, 0);
  g_assert_cmphex (preset.place, ==, 0x05);
}

static void
test_failure_replaces_nothing (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwExport) export = cw_export_new (image, CW_EXPORT_RAW, NULL, 0, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (g_mkdir_with_parents (cw_test_scratch_path ("out.cbk"), 0700));
  g_assert_false (cw_export_write (export, cw_test_write ("out.frb", "old", 3), &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_ISDIR);
  assert_text ("out.frb", "old");
}

void
add_export_tests (void)
{
  g_test_add_func ("/export/whole-image", test_whole_image);
  g_test_add_func ("/export/with-bios-and-saves", test_with_bios_and_saves);
  g_test_add_func ("/export/roms", test_roms);
  g_test_add_func ("/export/failure-replaces-nothing", test_failure_replaces_nothing);
}
