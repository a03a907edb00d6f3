/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-export.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-tools.h"
#include "core/image/files/cw-readme-private.h"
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

static gboolean
mentions (const GPtrArray *notes, const char *pattern)
{
  for (guint i = 0; i < notes->len; i++)
    if (g_pattern_match_simple (pattern, notes->pdata[i]))
      return TRUE;
  return FALSE;
}

static const char *
find_text (const CwExport *export, const char *name)
{
  for (guint i = 0; i < export->files->len; i++)
    {
      const CwExportFile *file = export->files->pdata[i];
      char *text;

      if (!g_str_equal (file->name, name))
        continue;
      text = g_strndup (g_bytes_get_data (file->contents, NULL), g_bytes_get_size (file->contents));
      g_test_queue_free (text);
      return text;
    }
  return NULL;
}

static void
test_dump_without_settings (void)
{
  g_autoptr (CwImage) blank = cw_test_new_blank ("carnivore2");
  const char *path = cw_test_write ("dump.frb", cw_test_image_peek (blank, 0), CW_KIB (256));
  g_autoptr (CwImage) dump = cw_image_load (path, NULL);
  g_autoptr (CwExport) card = NULL, raw = NULL, with_settings = NULL;

  cw_test_add_entry (dump, "A", CW_MAPPER_PLAIN, 8192);
  card = cw_export_new (dump, CW_EXPORT_CARD, NULL, 0, NULL);
  raw = cw_export_new (dump, CW_EXPORT_RAW, NULL, 0, NULL);
  g_assert_cmpstr (find_text (card, "INSTALL.BAT"), ==, "C2BACKUP C2IMAGE.FRB /U /P\r\n");
  g_assert_null (find_text (card, "C2IMAGE.CBK"));
  g_assert_null (find_text (raw, ".cbk"));

  g_assert_true (cw_image_save (dump, cw_test_scratch_path ("copy.frb"), NULL));
  g_assert_false (g_file_test (cw_test_scratch_path ("copy.cbk"), G_FILE_TEST_EXISTS));

  cw_test_image_set (dump, "fades", "on");
  with_settings = cw_export_new (dump, CW_EXPORT_CARD, NULL, 0, NULL);
  g_assert_true (g_str_has_prefix (find_text (with_settings, "INSTALL.BAT"), "C2CFGBCK"));
}

static void
test_missing_part_is_preserved (void)
{
  static const struct
  {
    gsize offset;
    const char *warning;
  } parts[] = { { 0x10000, "*(IDE BIOS)*" },
                { 0x30000, "*(Music BIOS)*" },
                { 0x40000, "*(SD BIOS)*" } };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  g_autoptr (CwExport) whole = NULL, keeping = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    cw_test_image_write (image, parts[i].offset, "AB", 2);
  cw_test_image_write (image, 0x30018, "PAC2OPLL", 8);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autoptr (CwImage) lacking = cw_image_copy (image);
      g_autoptr (CwExport) card = NULL, raw = NULL;

      cw_test_image_poke (lacking, parts[i].offset, 0xff);
      card = cw_export_new (lacking, CW_EXPORT_CARD, NULL, 0, NULL);
      raw = cw_export_new (lacking, CW_EXPORT_RAW, NULL, 0, NULL);
      g_assert_true (g_str_has_suffix (find_text (card, "INSTALL.BAT"), "/U /P\r\n"));
      g_assert_true (mentions (card->warnings, parts[i].warning));
      g_assert_true (mentions (card->warnings, "*c2backup 1.15*"));
      g_assert_true (mentions (raw->warnings, parts[i].warning));
    }

  whole = cw_export_new (image, CW_EXPORT_CARD, NULL, 0, NULL);
  g_assert_true (g_str_has_suffix (find_text (whole, "INSTALL.BAT"), "FRB /U\r\n"));
  g_assert_true (mentions (whole->warnings, "*FMPAC music BIOS*must match*"));

  keeping =
      cw_export_new_full (image, CW_EXPORT_CARD, &(CwExportOptions){ .keep_firmware = TRUE }, NULL);
  g_assert_true (g_str_has_suffix (find_text (keeping, "INSTALL.BAT"), "/U /P\r\n"));
  g_assert_false (mentions (keeping->warnings, "*must match*"));
}

#define WRITE_TEXT(name, text) cw_test_write (name, text, strlen (text))

static void
test_tools (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const CwModel *model = cw_image_get_model (image);
  const char *old = WRITE_TEXT ("old/c2backup.com", "FlashROM Backup v1.10");
  const char *older = WRITE_TEXT ("older/c2backup.com", "FlashROM Backup v1.15");
  g_autoptr (GHashTable) unsafe = cw_tools_find (model, old, NULL), tools = NULL;
  g_autoptr (CwExport) card = NULL;

  g_assert_cmpuint (g_hash_table_size (unsafe), ==, 0);

  WRITE_TEXT ("rbsc/Util/c2backup.com", "FlashROM Backup v1.20");
  WRITE_TEXT ("rbsc/Util/special/c2backup.com", "Korean FlashROM Backup v1.20");
  WRITE_TEXT ("rbsc/Util/C2CFGBCK.COM", "EEPROM Backup v1.10");
  WRITE_TEXT ("rbsc/Util/c2sram.com", "Carnivore2+ SRAM Manager v3.03");
  cw_tools_remember (model, (const char *[]){ cw_test_scratch_path ("rbsc"), NULL });
  cw_tools_remember (model, (const char *[]){ older, NULL });

  tools = cw_tools_recall (model);
  card = cw_export_new_full (image, CW_EXPORT_CARD, &(CwExportOptions){ .tools = tools }, NULL);
  g_assert_cmpstr (find_text (card, "C2BACKUP.COM"), ==, "FlashROM Backup v1.20");
  g_assert_nonnull (find_text (card, "C2CFGBCK.COM"));
  g_assert_null (find_text (card, "C2SRAM.COM"));
  g_assert_true (mentions (card->steps, "*RBSC’s C2SRAM.COM for*"));
  g_assert_false (mentions (card->warnings, "*1.15*"));
}

static void
test_readme (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  g_autoptr (GBytes) saves = cw_test_noise (CW_SRAM_SIZE, 1);
  g_autofree char *latin = cw_readme_choose ("¿«Tarjeta» añadida… l’été?", "Card");
  g_autofree char *japanese = cw_readme_choose ("カード", "The “card”");
  g_autoptr (CwExport) card = NULL;
  g_auto (GStrv) lines = NULL;
  const char *text;

  cw_image_set_sram (image, saves);
  card = cw_export_new (image, CW_EXPORT_CARD, NULL, 0, NULL);
  g_assert_false (mentions (card->steps, "*switch the MSX off*"));

  text = find_text (card, "README.TXT");
  lines = g_strsplit (text, "\r\n", -1);
  g_assert_true (g_str_is_ascii (text));
  g_assert_nonnull (strstr (text, "\"c2cfgbck old.cbk /d\""));
  g_assert_nonnull (strstr (text, "\"C2SRAM C2IMAGE.SRM /U\""));
  for (char **line = lines; *line != NULL; line++)
    g_assert_cmpuint (strlen (*line), <, 37);

  g_assert_cmpstr (latin, ==, "\"Tarjeta\" anadida... l'ete?");
  g_assert_cmpstr (japanese, ==, "The \"card\"");
}

static void
test_yamanooto (void)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_find ("yamanooto", NULL), CW_KIB (2048), NULL);
  g_autoptr (CwExport) card = cw_export_new (image, CW_EXPORT_CARD, NULL, 0, NULL);
  g_autoptr (CwExport) openmsx = export_to (image, CW_EXPORT_OPENMSX, "openmsx");
  g_autoptr (GBytes) state = cw_test_read (
      cw_test_scratch_path ("openmsx/persistent/roms/yamanooto.rom/yamanooto.rom.SRAM"));

  g_assert_true (mentions (card->steps, "*YAMACORE*"));
  g_assert_false (mentions (card->steps, "*YAMAFL*"));

  assert_reloads (image, "openmsx/yamanooto.rom");
  g_assert_cmpuint (g_bytes_get_size (state), ==, CW_KIB (8192));
  g_assert_true (mentions (openmsx->steps, "*-cart yamanooto.rom -romtype Yamanooto*"));

  g_assert_false (mentions (card->warnings, "*core of 2025*"));
  cw_test_image_set (image, "ascii-modes", "on");
  cw_test_add_entry (image, "A", CW_MAPPER_ASCII8, CW_KIB (128));
  g_clear_pointer (&card, cw_export_free);
  card = cw_export_new (image, CW_EXPORT_CARD, NULL, 0, NULL);
  g_assert_true (mentions (card->warnings, "*core of 2025*"));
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
               "C2MAN40 CON_B.ROM /A\r\nC2MAN40 1.ROM /A\r\nC2MAN40 ROM.ROM /A\r\n");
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
  g_test_add_func ("/export/dump-without-settings", test_dump_without_settings);
  g_test_add_func ("/export/missing-part-is-preserved", test_missing_part_is_preserved);
  g_test_add_func ("/export/tools", test_tools);
  g_test_add_func ("/export/readme", test_readme);
  g_test_add_func ("/export/yamanooto", test_yamanooto);
  g_test_add_func ("/export/roms", test_roms);
  g_test_add_func ("/export/failure-replaces-nothing", test_failure_replaces_nothing);
}
