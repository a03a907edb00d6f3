/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Yamanooto images as bytes: layout, packing, refusals, health, exports and other tools' images. */
#include "core/base/cw-error.h"
#include "core/image/cw-export.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-health.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define SEGMENT CW_KIB (8)
#define SMALL_FLASH CW_KIB (2048)
#define DIRECTORY 0x4000
#define RECORD(position) (DIRECTORY + 128 * (position))
#define NPACKR_DIRECTORY 0x1e000

static const CwTestRom small_scc = { CW_MAPPER_KONAMI_SCC, 128, .id = 1 };

static const guint8 *
peek (const CwImage *image, gsize offset)
{
  return (const guint8 *) g_bytes_get_data (cw_image_get_flash (image), NULL) + offset;
}

static CwImage *
reopen_with (const CwImage *image, gsize offset, guint8 value, GError **error)
{
  gsize size = g_bytes_get_size (cw_image_get_flash (image));
  guint8 *data = g_memdup2 (peek (image, 0), size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);

  data[offset] = value;
  return cw_image_new_from_bytes (bytes, error);
}

static void
assert_holds (const CwImage *image, guint position, GBytes *rom)
{
  g_autoptr (GBytes) extracted = cw_image_extract (image, position, NULL);

  g_assert_true (extracted != NULL && g_bytes_equal (extracted, rom));
}

static void
assert_refused (CwImage *image, const CwRom *rom, CwError code, const char *words)
{
  g_autoptr (CwImage) before = cw_image_copy (image);
  g_autoptr (GError) error = NULL;

  g_assert_false (cw_image_add (image, rom, CW_POSITION_END, &error));
  g_assert_error (error, CW_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
  g_assert_true (cw_image_equal (image, before));
}

/* The bytes that the documentation promises. */
static void
test_layout (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) reopened = NULL;
  const char *title = "A title that is forty-eight characters in length";

  cw_test_image_add (image, &small_scc);
  g_assert_true (cw_image_rename (image, 1, title, NULL));
  cw_test_image_set (image, "autostart", "1");
  cw_test_image_set (image, "frequency", "50");
  cw_test_image_set (image, "title", "Añejos");

  g_assert_cmpmem (peek (image, DIRECTORY), 11, "CWYD\2\1\2\2\1\3\1", 11);
  g_assert_cmpstr ((const char *) peek (image, DIRECTORY + 0x20), ==, "Anejos");
  g_assert_cmpmem (peek (image, RECORD (1)), 16, "K\2\0\0\10\0\0\1\2\3\0\0\0\0\2\0", 16);
  g_assert_cmphex (*peek (image, RECORD (1) + 0x60 + 7), ==, 0x80);
  g_assert_cmpmem (peek (image, (8 + 63) * SEGMENT), SEGMENT, peek (image, (8 + 15) * SEGMENT),
                   SEGMENT);
  g_assert_cmpuint (cw_image_get_capacity (image) - cw_image_get_free_bytes (image), ==,
                    17 * SEGMENT);

  reopened = cw_image_new_from_bytes (cw_image_get_flash (image), NULL);
  g_assert_true (cw_image_equal (image, reopened));
  g_assert_cmpstr (cw_image_get_entry (reopened, 1)->name, ==, title);
}

static void
test_bad_files (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (cw_image_get_flash (image), 0, SMALL_FLASH);
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_image_new_from_bytes (cut, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
  g_clear_error (&error);
  g_assert_null (reopen_with (image, DIRECTORY + 4, 3, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED);
}

static void
test_refusals (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwRom) wide = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 64, 0 });
  g_autoptr (CwRom) large = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 2048 });
  g_autoptr (CwRom) ascii =
      cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII8, 64, .write = CW_TEST_WRITE_COMPUTED });
  const CwBankWrite from_ram = { CW_BANK_WRITE_FROM_RAM, 0xc123, 0x6000 };

  assert_refused (image, wide, CW_ERROR_UNSUPPORTED, "C000h-FFFFh");
  assert_refused (image, large, CW_ERROR_FULL, "2048 KB");
  assert_refused (image, ascii, CW_ERROR_UNSUPPORTED, "no bank switch");

  ascii->bank_writes = g_array_new (FALSE, FALSE, sizeof from_ram);
  g_array_append_val (ascii->bank_writes, from_ram);
  assert_refused (image, ascii, CW_ERROR_UNSUPPORTED, "C123h");

  cw_rom_set_mapper (large, CW_MAPPER_NEO8, CW_VARIANT_NONE);
  assert_refused (image, large, CW_ERROR_UNSUPPORTED, "NEO");
  cw_rom_set_mapper (large, CW_MAPPER_YAMANOOTO, CW_VARIANT_NONE);
  assert_refused (image, large, CW_ERROR_UNSUPPORTED, "open it as an image");
}

/* The bytes of a bank write, among graphics. */
static void
test_data_is_not_patched (void)
{
  const gsize offset = 3 * SEGMENT + 0x1000;
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  GByteArray *data =
      g_bytes_unref_to_array (cw_test_rom_build (&(CwTestRom){ CW_MAPPER_ASCII8, 64 }));
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (CwRom) rom = NULL;

  memcpy (data->data + offset, "\x3e\x7e\x32\x00\x60\x7f", 6);
  bytes = g_byte_array_free_to_bytes (data);
  rom = cw_rom_new_with_mapper (bytes, "Graphics", CW_MAPPER_ASCII8);
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  g_assert_cmpmem (peek (image, cw_image_get_entry (image, 1)->data.offset + SEGMENT + offset), 6,
                   "\x3e\x7e\x32\x00\x60\x7f", 6);
}

static void
test_packing (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwRom) scc = cw_test_rom_new (&small_scc);
  g_autoptr (CwRom) large = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 512, .id = 2 });
  guint count = 0;

  /* Each needs a mirror 63 segments on, yet three fit in every 512 KB. */
  while (cw_image_add (image, scc, CW_POSITION_END, NULL))
    count++;
  g_assert_cmpuint (count, ==, 9);
  assert_refused (image, scc, CW_ERROR_FULL, "384 KB further on");

  g_assert_true (cw_image_remove (image, (const guint[]){ 1, 2, 3, 4, 6, 8 }, 6, NULL));
  g_assert_true (cw_image_add (image, large, CW_POSITION_END, NULL));
  assert_refused (image, large, CW_ERROR_FRAGMENTED, "compacting");
  g_assert_true (cw_image_compact (image, NULL));
  g_assert_true (cw_image_add (image, large, CW_POSITION_END, NULL));
  assert_holds (image, 1, scc->bytes);
  assert_holds (image, 4, large->bytes);
}

static void
edit_at_random (CwImage *image, GPtrArray *held, const GPtrArray *pool, GRand *random)
{
  guint position = held->len > 0 ? g_rand_int_range (random, 1, (int) held->len + 1) : 0;
  CwRom *rom = pool->pdata[g_rand_int_range (random, 0, (int) pool->len)];
  int choice = position == 0 ? 0 : g_rand_int_range (random, 0, 10);

  if (choice < 5)
    {
      if (cw_image_add (image, rom, MAX (position, 1), NULL))
        g_ptr_array_insert (held, (int) MAX (position, 1) - 1, rom);
    }
  else if (choice < 7)
    {
      g_assert_true (cw_image_remove (image, &position, 1, NULL));
      g_ptr_array_remove_index (held, position - 1);
    }
  else if (choice == 7)
    {
      g_assert_true (cw_image_move (image, &position, 1, 1, NULL));
      g_ptr_array_insert (held, 0, g_ptr_array_remove_index (held, position - 1));
    }
  else if (choice == 8)
    cw_test_image_set_mapper (image, position, rom->mapper, NULL);
  else
    g_assert_true (cw_image_compact (image, NULL));
}

static void
test_random_edits (void)
{
  const CwTestRom specs[] = {
    { CW_MAPPER_PLAIN, 4, 0x4000, 1 },      { CW_MAPPER_PLAIN, 16, 0x8000, 2, .hook = TRUE },
    { CW_MAPPER_KONAMI, 128, .id = 3 },     { CW_MAPPER_KONAMI_SCC, 64, .id = 4 },
    { CW_MAPPER_KONAMI_SCC, 200, .id = 5 }, { CW_MAPPER_ASCII8, 128, .id = 6 },
    { CW_MAPPER_ASCII16, 64, .id = 7 },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (GPtrArray) pool = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  g_autoptr (GPtrArray) held = g_ptr_array_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (guint i = 0; i < G_N_ELEMENTS (specs); i++)
    g_ptr_array_add (pool, cw_test_rom_new (&specs[i]));

  for (guint step = 0; step < (g_test_slow () ? 10000 : 400); step++)
    {
      g_autoptr (GPtrArray) problems = NULL;

      edit_at_random (image, held, pool, random);
      problems = cw_image_diagnose (image);
      g_assert_cmpuint (problems->len, ==, 0);
      g_assert_cmpuint (cw_image_get_n_entries (image), ==, held->len);
      for (guint i = 0; i < held->len; i++)
        assert_holds (image, i + 1, ((CwRom *) held->pdata[i])->bytes);
    }
}

static void
test_autostart_follows (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  const CwSetting *autostart =
      cw_model_find_setting (cw_image_get_model (image), "autostart", NULL);

  cw_test_image_fill (image, NULL, 3);
  cw_test_image_set (image, "autostart", "3");
  g_assert_true (cw_image_move (image, &(guint){ 3 }, 1, 1, NULL));
  g_assert_cmpint (cw_image_get_setting (image, autostart), ==, 1);
  g_assert_true (cw_image_remove (image, &(guint){ 1 }, 1, NULL));
  g_assert_cmpint (cw_image_get_setting (image, autostart), ==, CW_POSITION_NONE);
}

static void
test_health (void)
{
  const struct
  {
    gsize offset;
    guint8 value;
    const char *kind;
    gboolean repairable;
  } damages[] = {
    { 0x100, 0xff, "menu", TRUE },
    { DIRECTORY + 8, 9, "autostart", TRUE },
    { RECORD (1) + 5, 0x40, "out-of-range", TRUE },
    { RECORD (2) + 4, 9, "overlap", FALSE },
    { (8 + 63) * SEGMENT, 0x12, "mirror", TRUE },
    { (8 + 16) * SEGMENT + 384 + 2, 0x12, "patches", FALSE },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);

  cw_test_image_add (image, &small_scc);
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_ASCII16, 64, .id = 2 });

  for (guint i = 0; i < G_N_ELEMENTS (damages); i++)
    {
      g_autoptr (CwImage) damaged = reopen_with (image, damages[i].offset, damages[i].value, NULL);
      g_autoptr (GPtrArray) before = cw_image_diagnose (damaged);
      g_autoptr (GPtrArray) after = NULL;

      g_assert_cmpuint (before->len, >, 0);
      g_assert_cmpstr (((CwProblem *) before->pdata[0])->kind, ==, damages[i].kind);
      g_assert_true (cw_image_repair_all (damaged, NULL));
      after = cw_image_diagnose (damaged);
      g_assert_cmpint (after->len == 0, ==, damages[i].repairable);
    }
}

static void
assert_exports (const CwImage *image, GBytes *expected)
{
  g_autoptr (CwExport) card = cw_export_new (image, CW_EXPORT_CARD, NULL, 0, NULL);
  g_autoptr (CwExport) raw = cw_export_new (image, CW_EXPORT_RAW, NULL, 0, NULL);
  g_autoptr (GBytes) on_card = NULL, file = NULL, readme = NULL;

  g_assert_true (cw_export_write (card, cw_test_scratch_path ("card"), NULL));
  g_assert_true (cw_export_write (raw, cw_test_scratch_path ("raw.rom"), NULL));
  on_card = cw_test_read (cw_test_scratch_path ("card/YAMANOOT.ROM"));
  readme = cw_test_read (cw_test_scratch_path ("card/README.TXT"));
  file = cw_test_read (cw_test_scratch_path ("raw.rom"));
  g_assert_true (g_bytes_equal (on_card, expected) && g_bytes_equal (file, expected));
  g_assert_nonnull (g_strstr_len (g_bytes_get_data (readme, NULL),
                                  (gssize) g_bytes_get_size (readme), "YAMAFX YAMANOOT.ROM /S1"));
}

static void
test_export (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);

  cw_test_image_add (image, &small_scc);
  assert_exports (image, cw_image_get_flash (image));
  g_assert_true (cw_model_can_export (cw_image_get_model (image), CW_EXPORT_OPENMSX));
}

static void
test_native_rom (void)
{
  g_autoptr (GBytes) ordinary = cw_test_rom_build (&small_scc);
  GByteArray *data = g_bytes_unref_to_array (cw_test_rom_build (&small_scc));
  g_autoptr (GBytes) native = NULL;
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwMachine) machine = NULL;
  const guint8 program[] = { 0x21, 9, CW_TEST_ROM_PASSED, 0x22, 0x00, 0xe0, 0x18, 0xfe };

  memcpy (data->data, "AB\x18\x40", 4);
  memcpy (data->data + 0x10, "ROM_YAM8", 8);
  memcpy (data->data + 0x18, program, sizeof program);
  native = g_byte_array_free_to_bytes (data);
  image = cw_image_new_from_bytes (native, NULL);

  g_assert_null (cw_model_recognise (ordinary));
  g_assert_cmpstr (cw_image_get_model (image)->id, ==, "yamanooto-rom");
  g_assert_false (cw_image_rename (image, 1, "Other", NULL));
  assert_holds (image, 1, native);
  assert_exports (image, native);
  machine = cw_boot_start_entry (boot, image, 1, NULL);
  g_assert_cmpint (cw_test_await_rom (machine), ==, 9);
}

static void
test_unsigned_native_rom (void)
{
  static const guint8 sets_offset[] = { 0x3e, 1, 0x32, 0xff, 0x7f, 0xaf, 0x32, 0xfe, 0x7f };
  GByteArray *data = g_bytes_unref_to_array (cw_test_rom_build (&small_scc));
  g_autoptr (GBytes) native = NULL;

  memcpy (data->data + CW_KIB (4), sets_offset, sizeof sets_offset);
  native = g_byte_array_free_to_bytes (data);
  g_assert_cmpstr (cw_model_recognise (native)->id, ==, "yamanooto-rom");
}

static void
test_npackr (gconstpointer data)
{
  const struct
  {
    CwTestRom spec;
    const char *record;
  } games[] = {
    { { CW_MAPPER_PLAIN, 16, 0x4000, 1 }, "\4\0\3\1\0\1\0\1" },
    { { CW_MAPPER_PLAIN, 8, 0x8000, 2 }, "\4\40\3\1\0\0\0\0" },
    { { CW_MAPPER_KONAMI, 64, .id = 3 }, "\5\0\1\2\0\1\2\3" },
    { { CW_MAPPER_ASCII16, 64, .id = 4 }, "\7\0\10\2\0\1\2\3" },
    { { CW_MAPPER_KONAMI_SCC, 64, .id = 5 }, "\11\0\40\2\0\1\2\3" },
  };
  gsize title_length = GPOINTER_TO_SIZE (data);
  guint8 *flash = g_malloc0 (SMALL_FLASH), *write;
  g_autoptr (GBytes) bytes = g_bytes_new_take (flash, SMALL_FLASH);
  g_autoptr (GBytes) truncated = NULL;
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (CwImage) image = NULL;
  g_autoptr (GError) error = NULL;

  memcpy (flash, "AB", 3);
  memcpy (flash + NPACKR_DIRECTORY, "YMNT\5", 6);
  for (guint i = 0; i < G_N_ELEMENTS (games); i++)
    {
      guint8 *entry = flash + NPACKR_DIRECTORY + 32 + i * (title_length + 8);
      GBytes *rom = cw_test_rom_build (&games[i].spec);

      g_snprintf ((char *) entry, title_length, "GAME %u", i + 1);
      memcpy (entry + title_length, games[i].record, 8);
      memcpy (flash + (games[i].record[0] * 4 + games[i].record[1] / 16) * SEGMENT,
              g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
      g_ptr_array_add (roms, rom);
    }
  while ((write = memmem (flash + 28 * SEGMENT, 8 * SEGMENT, "\x32\x00\x70", 3)) != NULL)
    memcpy (write, (const guint8[]){ 0xcd, 0x10, 0xf0 }, 3);

  image = cw_image_new_from_bytes (bytes, NULL);
  g_assert_cmpuint (cw_image_get_n_entries (image), ==, G_N_ELEMENTS (games));
  g_assert_cmpstr (cw_image_get_entry (image, 3)->name, ==, "GAME 3");
  for (guint i = 0; i < 4; i++)
    {
      g_assert_cmpint (cw_image_get_entry (image, i + 1)->mapper, ==, games[i].spec.mapper);
      assert_holds (image, i + 1, roms->pdata[i]);
    }
  g_assert_null (cw_image_get_rom (image, 5, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED);

  g_clear_error (&error);
  truncated = g_bytes_new_from_bytes (bytes, 0, 30 * SEGMENT);
  g_assert_null (cw_image_new_from_bytes (truncated, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/yamanooto/layout", test_layout);
  g_test_add_func ("/yamanooto/bad-files", test_bad_files);
  g_test_add_func ("/yamanooto/refusals", test_refusals);
  g_test_add_func ("/yamanooto/data-is-not-patched", test_data_is_not_patched);
  g_test_add_func ("/yamanooto/packing", test_packing);
  g_test_add_func ("/yamanooto/random-edits", test_random_edits);
  g_test_add_func ("/yamanooto/autostart-follows", test_autostart_follows);
  g_test_add_func ("/yamanooto/health", test_health);
  g_test_add_func ("/yamanooto/export", test_export);
  g_test_add_func ("/yamanooto/native-rom", test_native_rom);
  g_test_add_func ("/yamanooto/unsigned-native-rom", test_unsigned_native_rom);
  g_test_add_data_func ("/yamanooto/npackr/current", GSIZE_TO_POINTER (40), test_npackr);
  g_test_add_data_func ("/yamanooto/npackr/old", GSIZE_TO_POINTER (24), test_npackr);
  return g_test_run ();
}
