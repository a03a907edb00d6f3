/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adding, arranging and compacting on a Carnivore2. */
#include "core/image/cw-flash-map.h"
#include "core/image/cw-preset.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"
#include "tests/support/cw-test-machine.h"

#define ROM_AREA 0x40000

static void
test_new (void)
{
  static const guint8 default_registers[] = {
    0xf8, 0x50, 0x00, 0x85, 0x3f, 0x40, 0xf8, 0x70, 0x01, 0x8c, 0x3f, 0x60, 0xf8, 0x90, 0x02,
    0x8c, 0x3f, 0x80, 0xf8, 0xb0, 0x03, 0x8c, 0x3f, 0xa0, 0xff, 0x38, 0x00, 0x01, 0xff,
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) plus = cw_test_new_blank ("carnivore2plus");
  g_autoptr (CwImage) reopened = cw_image_new_from_bytes (cw_image_get_flash (plus), NULL);
  const guint8 *record = cw_test_image_peek (image, RECORD_OFFSET (0));

  g_assert_cmpmem (record, RECORD_BANKS, "\0\xff\0\0CDefConfig: RAM+IDE+FMPAC+SCC  ", RECORD_BANKS);
  g_assert_cmpmem (record + RECORD_BANKS, RECORD_SIZE - RECORD_BANKS, default_registers,
                   sizeof default_registers);
  g_assert_cmpuint (cw_image_get_free_bytes (image), ==, CW_KIB (7936));

  g_assert_true (cw_image_equal (reopened, plus));
  g_assert_cmpuint (cw_image_get_capacity (plus), ==, CW_KIB (7808));
  g_assert_cmphex (cw_test_add_entry (plus, "A", CW_MAPPER_PLAIN, 8192)->data.offset, ==, 0x60000);
}

static void
test_sharing (void)
{
  static const struct
  {
    guint kib;
    gsize offset;
  } roms[] = {
    { 8, 0x40000 },  { 16, 0x50000 }, { 4, 0x42000 },  { 32, 0x60000 }, { 24, 0x68000 },
    { 32, 0x70000 }, { 48, 0x80000 }, { 16, 0x54000 }, { 64, 0x90000 },
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  GError *error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    {
      g_autofree char *name = g_strdup_printf ("R%u", i);

      g_assert_cmphex (
          cw_test_add_entry (image, name, CW_MAPPER_PLAIN, CW_KIB (roms[i].kib))->data.offset, ==,
          roms[i].offset);
    }
  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    cw_test_image_assert_intact (image, i + 1, CW_KIB (roms[i].kib));
  g_assert_cmpuint (cw_image_get_free_bytes (image), ==, CW_KIB (7936 - 272));

  assert_done (cw_image_remove (image, (guint[]){ 4 }, 1, &error));
  g_assert_cmphex (cw_test_add_entry (image, "X", CW_MAPPER_PLAIN, 20000)->data.offset, ==,
                   0x60000);
}

static void
test_exact_sizes (void)
{
  static const gsize plain[] = { 17,    4096,  8180,  8181,  8191,  8193, 32767,
                                 40000, 49151, 49152, 49153, 65535, 65536 };
  static const gsize mapped[] = { 16384, 65537, 131071, 204800 };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");

  for (guint i = 0; i < G_N_ELEMENTS (plain); i++)
    cw_test_image_assert_intact (
        image, cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, plain[i])->position, plain[i]);
  for (guint i = 0; i < G_N_ELEMENTS (mapped); i++)
    cw_test_image_assert_intact (
        image, cw_test_add_entry (image, "B", CW_MAPPER_ASCII8, mapped[i])->position, mapped[i]);
}

/* Another tool extracts a ROM with its padding, and so with our trailer in it. */
static void
test_rom_ending_in_trailer (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  CwRange range = cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 4096)->data;
  g_autoptr (GBytes) padded = g_bytes_new (cw_test_image_peek (image, range.offset), range.size);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (padded, "B", CW_MAPPER_PLAIN);
  GError *error = NULL;

  assert_done (cw_image_add (image, rom, CW_POSITION_END, &error));
  g_assert_cmpuint (cw_image_find_rom (image, padded), ==, 2);
}

static void
test_arrange (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwRom) rom = cw_test_noise_rom ("a10", CW_MAPPER_PLAIN, 8192, g_str_hash ("a10"));
  g_autoptr (CwImage) before = NULL;
  GError *error = NULL;

  for (const char *const *name = (const char *[]){ "D", "A9", "b", "C", NULL }; *name; name++)
    cw_test_add_entry (image, *name, CW_MAPPER_PLAIN, 8192);
  assert_done (cw_image_add (image, rom, 2, &error));
  cw_test_image_assert_names (image, "D a10 A9 b C");
  before = cw_image_copy (image);

  assert_done (cw_image_move (image, (guint[]){ 3, 1 }, 2, 3, &error));
  cw_test_image_assert_names (image, "a10 b D A9 C");
  assert_done (cw_image_sort (image, &error));
  cw_test_image_assert_names (image, "A9 a10 b C D");
  assert_done (cw_image_remove (image, (guint[]){ 4, 1, 4 }, 3, &error));
  cw_test_image_assert_names (image, "a10 b D");

  for (guint position = 1; position <= 3; position++)
    {
      cw_test_image_assert_intact (image, position, 8192);
      g_assert_cmpuint (*cw_test_image_peek (image, RECORD_OFFSET (position)), ==, position);
    }
  g_assert_cmpmem (cw_test_image_peek (image, ROM_AREA), CW_KIB (64),
                   cw_test_image_peek (before, ROM_AREA), CW_KIB (64));
  cw_test_image_assert_names (before, "D a10 A9 b C");

  assert_refused (cw_image_remove (image, (guint[]){ 1, 4 }, 2, &error), CW_ERROR_NOT_FOUND, "4");
  assert_refused (cw_image_move (image, (guint[]){ 1 }, 1, 0, &error), CW_ERROR_NOT_FOUND, "0");
  assert_refused (cw_image_rename (image, 1, " ", &error), CW_ERROR_INVALID, "name");
  cw_test_image_assert_names (image, "a10 b D");
}

static void
assert_add_refused (CwImage *image, CwMapper mapper, gsize size, CwError code, const char *words)
{
  g_autoptr (CwImage) before = cw_image_copy (image);
  g_autoptr (CwRom) rom = cw_test_noise_rom ("unlucky", mapper, size, 1);
  GError *error = NULL;

  g_assert_false (cw_image_add (image, rom, CW_POSITION_END, &error));
  g_assert_nonnull (strstr (error->message, "unlucky"));
  assert_refused (FALSE, (int) code, words);
  g_assert_true (cw_image_equal (image, before));
}

static void
test_unsupported (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwRom) rom = cw_test_noise_rom ("A", CW_MAPPER_ASCII8, CW_KIB (128), 1);
  g_autofree char *loss = NULL;
  GError *error = NULL;

  assert_add_refused (image, CW_MAPPER_NEO8, CW_KIB (256), CW_ERROR_UNSUPPORTED, "NEO-8");
  assert_add_refused (image, CW_MAPPER_CUSTOM, CW_KIB (64), CW_ERROR_UNSUPPORTED, "RCP");
  assert_add_refused (image, CW_MAPPER_PLAIN, CW_KIB (72), CW_ERROR_UNSUPPORTED, "64 KB");
  assert_add_refused (image, CW_MAPPER_ASCII8, CW_KIB (2056), CW_ERROR_UNSUPPORTED, "2048 KB");
  assert_add_refused (image, CW_MAPPER_ASCII16X, CW_KIB (4112), CW_ERROR_UNSUPPORTED, "4096 KB");

  rom->extras = CW_ROM_EXTRA_SRAM;
  assert_done (cw_model_assess_rom (cw_image_get_model (image), rom, &loss, &error));
  g_assert_nonnull (loss);
}

static void
test_directory_full (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");

  for (guint i = 0; i < 254; i++)
    cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  assert_add_refused (image, CW_MAPPER_PLAIN, 8192, CW_ERROR_FULL, "254");

  /* A record that c2man deleted gives up its slot when no other is left. */
  cw_test_image_poke (image, RECORD_OFFSET (7) + RECORD_ACTIVE, 0);
  cw_test_image_assert_intact (image,
                               cw_test_add_entry (image, "B", CW_MAPPER_PLAIN, 100)->position, 100);
  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 254);
  g_assert_cmphex (*cw_test_image_peek (image, RECORD_OFFSET (255) + RECORD_NAME), ==, 0xff);
}

static void
test_flash_full (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_ASCII16, CW_KIB (64));
  cw_test_add_entry (image, "B", CW_MAPPER_ASCII16, CW_KIB (4096));
  cw_test_add_entry (image, "C", CW_MAPPER_ASCII16, CW_KIB (3712));
  assert_add_refused (image, CW_MAPPER_KONAMI, CW_KIB (128), CW_ERROR_FULL, "64 KB are free");

  assert_done (cw_image_remove (image, (guint[]){ 1 }, 1, &error));
  assert_add_refused (image, CW_MAPPER_KONAMI, CW_KIB (128), CW_ERROR_FRAGMENTED, "compacting");

  assert_done (cw_image_compact (image, &error));
  cw_test_add_entry (image, "D", CW_MAPPER_KONAMI, CW_KIB (128));
  g_assert_cmpuint (cw_image_get_free_bytes (image), ==, 0);
  cw_test_image_assert_intact (image, 1, CW_KIB (4096));
  cw_test_image_assert_intact (image, 2, CW_KIB (3712));
}

static void
test_compact (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) once = NULL;
  GError *error = NULL;

  for (const char *const *name = (const char *[]){ "A", "B", "C", "D", "E", NULL }; *name; name++)
    cw_test_add_entry (image, *name, CW_MAPPER_PLAIN, 30000);
  assert_done (cw_image_add_linked (image, 4, NULL, NULL, CW_POSITION_END, &error));

  /* As RBSC's tools leave them: A deleted, and C loaded into RAM. */
  cw_test_image_poke (image, RECORD_OFFSET (1) + RECORD_ACTIVE, 0);
  cw_test_image_write (image, RECORD_OFFSET (3) + RECORD_NAME, "RAM: C", 6);
  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    cw_test_image_poke (image, RECORD_OFFSET (3) + RECORD_BANKS + bank * 6 + 3, 0xa5);
  g_assert_true (cw_image_get_entry (image, 2)->in_ram);

  assert_done (cw_image_remove (image, (guint[]){ 4 }, 1, &error));
  g_assert_cmphex (*cw_test_image_peek (image, RECORD_OFFSET (1) + RECORD_NAME), ==, 'A');

  assert_done (cw_image_compact (image, &error));
  cw_test_image_assert_names (image, "B D D");
  for (guint position = 1; position <= 3; position++)
    cw_test_image_assert_intact (image, position, 30000);
  g_assert_cmphex (cw_image_get_entry (image, 1)->data.offset, ==, 0x40000);
  g_assert_cmphex (cw_image_get_entry (image, 2)->data.offset, ==, 0x48000);
  g_assert_cmphex (cw_image_get_entry (image, 3)->data.offset, ==, 0x48000);
  g_assert_cmphex (*cw_test_image_peek (image, RECORD_OFFSET (4) + RECORD_NAME), ==, 0xff);
  g_assert_cmphex (*cw_test_image_peek (image, 0x58000), ==, 0xff);

  once = cw_image_copy (image);
  assert_done (cw_image_compact (image, &error));
  g_assert_true (cw_image_equal (image, once));
}

static void
test_duplicates_and_map (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (GString) map = g_string_new (NULL);
  g_autoptr (GArray) originals = NULL;
  g_autoptr (GArray) regions = NULL;
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, CW_KIB (16));
  cw_test_add_entry (image, "B", CW_MAPPER_KONAMI, CW_KIB (128));
  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, CW_KIB (16));
  assert_done (cw_image_add_linked (image, 2, "Link", NULL, CW_POSITION_END, &error));

  originals = cw_image_find_duplicates (image);
  g_assert_cmpmem (originals->data, originals->len * sizeof (guint), ((guint[]){ 0, 0, 1, 0 }),
                   4 * sizeof (guint));

  regions = cw_image_get_regions (image);
  for (guint i = 0; i < regions->len; i++)
    {
      CwRegion region = g_array_index (regions, CwRegion, i);

      g_string_append_printf (map, "%c%u:%zu ", "-FDE"[region.kind], region.position,
                              region.range.size / 1024);
    }
  g_assert_cmpstr (map->str, ==,
                   "F0:16 D0:32 F0:16 F0:128 F0:64 E1:16 E3:16 -0:32 E2:128 -0:7744 ");
}

static void
test_copy (void)
{
  g_autoptr (CwImage) source = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) target = cw_test_new_blank ("carnivore2plus");
  CwPreset preset, copied;
  GError *error = NULL;

  cw_test_add_entry (source, "A", CW_MAPPER_PLAIN, 10000);
  cw_test_add_entry (source, "B", CW_MAPPER_PLAIN, 12000);
  assert_done (cw_image_get_preset (source, 2, &preset, &error));
  preset.devices = CW_DEVICES_ROM;
  assert_done (cw_image_set_preset (source, 2, &preset, &error));
  cw_preset_init_config (&preset, CW_CONFIG_SCC_PLUS);
  assert_done (cw_image_add_config (source, "C", &preset, CW_POSITION_END, &error));

  for (guint from = 1; from <= 3; from++)
    {
      assert_done (cw_image_copy_entry (target, source, from, 1, &error));
      assert_done (cw_image_get_preset (source, from, &preset, &error));
      assert_done (cw_image_get_preset (target, 1, &copied, &error));
      g_assert_cmpmem (&copied, sizeof copied, &preset, sizeof preset);
    }

  cw_test_image_assert_names (target, "C B A");
  cw_test_image_assert_intact (target, 2, 12000);
  g_assert_cmphex (cw_image_get_entry (target, 2)->data.offset, ==, 0x64000);
  assert_refused (cw_image_extract (target, 1, &error), CW_ERROR_NOT_FOUND, "no ROM");
}

static void
test_digest (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autofree char *first = NULL, *renamed = NULL, *remapped = NULL;
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_KONAMI, CW_KIB (64));
  cw_test_add_entry (image, "B", CW_MAPPER_KONAMI, CW_KIB (64));
  first = cw_image_get_entry_digest (image, 2);

  assert_done (cw_image_remove (image, (guint[]){ 1 }, 1, &error));
  assert_done (cw_image_rename (image, 1, "C", &error));
  renamed = cw_image_get_entry_digest (image, 1);
  assert_done (cw_test_image_set_mapper (image, 1, CW_MAPPER_ASCII8, &error));
  remapped = cw_image_get_entry_digest (image, 1);

  g_assert_cmpstr (renamed, ==, first);
  g_assert_cmpstr (remapped, !=, first);
}

void
add_entry_tests (void)
{
  g_test_add_func ("/entries/new", test_new);
  g_test_add_func ("/entries/sharing", test_sharing);
  g_test_add_func ("/entries/exact-sizes", test_exact_sizes);
  g_test_add_func ("/entries/rom-ending-in-trailer", test_rom_ending_in_trailer);
  g_test_add_func ("/entries/arrange", test_arrange);
  g_test_add_func ("/entries/unsupported", test_unsupported);
  g_test_add_func ("/entries/directory-full", test_directory_full);
  g_test_add_func ("/entries/flash-full", test_flash_full);
  g_test_add_func ("/entries/compact", test_compact);
  g_test_add_func ("/entries/duplicates-and-map", test_duplicates_and_map);
  g_test_add_func ("/entries/copy", test_copy);
  g_test_add_func ("/entries/digest", test_digest);
}
