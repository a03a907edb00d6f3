/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Games started from our Yamanooto menu, on both cores. openMSX before 21 lacks the cartridge, so
 * these run in our emulator; tests/z80 has openMSX vouch for the ROMs. */
#include "core/base/cw-endian.h"
#include "core/check/cw-check.h"
#include "core/check/cw-convert.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-image-file.h"
#include "core/image/yamanooto/cw-yama-model.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define REGISTER_CONFIG 0x7ffd
#define REGISTER_OFFSET 0x7ffe
#define REGISTER_ENABLE 0x7fff
#define CONFIG_ECHO 0x02
#define CONFIG_K4 0x08
#define RECORD_SIZE 128
#define RECORD(position) (0x4000 + RECORD_SIZE * (position))
#define RECORD_ROUTINES_ADDRESS 0x16
#define AUDIBLE 0.01

static const CwTestRom roms[] = {
  { CW_MAPPER_PLAIN, 4, 0x4000, 1 },
  { CW_MAPPER_KONAMI_SCC, 128, .id = 2 },
  { CW_MAPPER_KONAMI, 128, .id = 3 },
  { CW_MAPPER_ASCII8, 512, .id = 4 },
  { CW_MAPPER_ASCII16, 256, .id = 5, .wrap = TRUE },
  { CW_MAPPER_ASCII8, 128, .id = 6, .write = CW_TEST_WRITE_POINTER },
  { CW_MAPPER_ASCII16, 128, .id = 7, .write = CW_TEST_WRITE_POINTER },
  { CW_MAPPER_ASCII8, 64, .id = 8, .write = CW_TEST_WRITE_COMPUTED },
  { CW_MAPPER_ASCII16, 64, .id = 9, .write = CW_TEST_WRITE_COMPUTED },
  { CW_MAPPER_KONAMI, 64, .id = 10, .wrap = TRUE },
  { CW_MAPPER_KONAMI_SCC, 64, .id = 11, .wrap = TRUE },
  { CW_MAPPER_ASCII8, 64, .id = 12, .wrap = TRUE },
  { CW_MAPPER_KONAMI_SCC, 512, .id = 13, .hook = TRUE },
  { CW_MAPPER_ASCII16, 64, .id = 14, .hook = TRUE },
  { CW_MAPPER_KONAMI_SCC, 200, .id = 15 },
  { CW_MAPPER_PLAIN, 8, 0x8000, 16 },
  { CW_MAPPER_PLAIN, 16, 0x0000, 17 },
  { CW_MAPPER_PLAIN, 16, 0x4000, 18 },
  { CW_MAPPER_PLAIN, 16, 0x8000, 19, .hook = TRUE },
  { CW_MAPPER_PLAIN, 32, 0x0000, 20 },
  { CW_MAPPER_PLAIN, 32, 0x4000, 21 },
  { CW_MAPPER_PLAIN, 32, 0x8000, 22 },
  { CW_MAPPER_PLAIN, 48, 0x0000, 23 },
  { CW_MAPPER_ASCII8, 1040, .id = 24 },
};

static void
add_after_trial (CwImage *image, CwRom *rom)
{
  g_autoptr (GPtrArray) list = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;

  g_ptr_array_add (list, rom);
  cw_identify_roms (list, &(CwIdentifyOptions){ .find_bank_writes = TRUE }, NULL, &error);
  g_assert_no_error (error);
  cw_image_add (image, rom, CW_POSITION_END, &error);
  g_assert_no_error (error);
}

static void
assert_all_start (const CwImage *image, CwMsx msx, CwYamanootoCore core)
{
  g_autoptr (CwBoot) boot = cw_test_boot_new (msx, core);
  g_autoptr (CwMachine) menu = cw_boot_to_menu (boot, image, CW_BOOT_IGNORE_AUTOSTART, NULL);

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry_from (menu, image, position, NULL);

      g_assert_cmpint (cw_test_await_rom (machine), ==, position);
      if (cw_image_get_entry (image, position)->mapper == CW_MAPPER_KONAMI_SCC &&
          cw_image_get_entry (image, position)->data.offset % CW_KIB (32) != 0)
        g_assert_cmpfloat (cw_test_measure_peak (machine, CW_CHIP_SCC), >, AUDIBLE);
    }
}

static void
test_every_kind (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    {
      g_autoptr (CwRom) rom = cw_test_rom_new (&roms[i]);
      g_autoptr (GBytes) extracted = NULL;

      add_after_trial (image, rom);
      extracted = cw_image_extract (image, i + 1, NULL);
      g_assert_true (g_bytes_equal (extracted, rom->bytes));
    }

  /* Only K4 games must lie on the offset register's grid. */
  for (guint position = 2; position <= 4; position++)
    g_assert_cmpint (cw_image_get_entry (image, position)->data.offset % CW_KIB (32) == 0, ==,
                     roms[position - 1].mapper == CW_MAPPER_KONAMI);

  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
  assert_all_start (image, CW_MSX2_PLUS, CW_YAMANOOTO_CORE_2025);

  g_assert_true (cw_image_compact (image, NULL));
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2025);
}

static void
test_full_flash (gconstpointer data)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", GPOINTER_TO_SIZE (data));

  while (cw_image_get_free_bytes (image) > 0)
    {
      guint id = cw_image_get_n_entries (image) + 1;
      guint left = cw_image_get_free_bytes (image) / CW_KIB (1);

      cw_test_image_add (image, &(CwTestRom){ left >= 512 ? CW_MAPPER_KONAMI_SCC : CW_MAPPER_KONAMI,
                                              left >= 512 ? MIN (left, 2048 - 8) : MIN (left, 256),
                                              .id = id });
    }

  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2025);
}

static void
write_cart (CwMachine *machine, uint16_t address, uint8_t value)
{
  cw_cart_write (cw_machine_get_cart (machine), CW_CART_DEFAULT_SLOT, address, value,
                 cw_machine_get_time (machine));
}

/* As on cores whose registers outlast a reset: another game's offset and mode are still there. */
static void
test_stale_registers (gconstpointer core)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, GPOINTER_TO_INT (core));
  g_autoptr (CwMachine) machine = NULL;
  const uint8_t frozen_k4_with_offset = 0x39;

  cw_test_image_add (image, &roms[1]);
  cw_test_image_set (image, "autostart", "1");
  machine = cw_boot_to_cart (boot, image);
  write_cart (machine, REGISTER_ENABLE, 1);
  write_cart (machine, REGISTER_OFFSET, 0x55);
  write_cart (machine, REGISTER_CONFIG, frozen_k4_with_offset | CONFIG_ECHO);
  write_cart (machine, REGISTER_ENABLE, 0);
  g_assert_cmpint (cw_test_await_rom (machine), ==, roms[1].id);

  write_cart (machine, REGISTER_ENABLE, 1);
  g_assert_true (cw_machine_peek (machine, REGISTER_CONFIG) & CONFIG_ECHO);
}

typedef struct
{
  const char *name;
  guint cleared, cleared_end;
  guint least_address, most_address; /* of the routines */
} Clearing;

static const Clearing clearings[] = {
  { "little", 0xc000, 0xc100, 0xf975, 0xf975 },
  { "play-queues", 0xf975, 0xfaf5, 0xc000, 0xee00 },
  { "everything", 0xc000, 0xffff, 0x4000, 0x8000 },
};

static CwRom *
new_write_forms (CwMapper mapper, const Clearing *clearing)
{
  g_autofree char *source = g_strdup_printf (
      "BANK_SIZE equ %d\nCLEARED equ %u\nCLEARED_END equ %u\n"
      " include \"tests/image/yamanooto/write-forms.asm\"\n",
      mapper == CW_MAPPER_ASCII16 ? 0x4000 : 0x2000, clearing->cleared, clearing->cleared_end);
  g_autoptr (GBytes) bytes = cw_test_assemble (source);

  return cw_rom_new_with_mapper (bytes, "Forms", mapper);
}

static const guint8 *
peek_record (const CwImage *image, guint position)
{
  return g_bytes_get_region (cw_image_get_flash (image), 1, RECORD (position), RECORD_SIZE);
}

/* Each way of writing a bank number leaves the registers as the original instruction would, with
 * the routines wherever the game leaves room. */
static void
test_write_forms (gconstpointer data)
{
  const Clearing *clearing = data;

  for (CwMapper mapper = CW_MAPPER_ASCII8; mapper <= CW_MAPPER_ASCII16; mapper++)
    {
      g_autoptr (CwRom) rom = new_write_forms (mapper, clearing);
      g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
      g_autoptr (CwMachine) own = cw_test_machine_new (CW_MSX1, rom);
      guint address;

      g_assert_cmpint (cw_test_await_rom (own), ==, 1);
      add_after_trial (image, rom);
      address = cw_read_le16 (peek_record (image, 1) + RECORD_ROUTINES_ADDRESS);
      g_assert_cmphex (address, >=, clearing->least_address);
      g_assert_cmphex (address, <=, clearing->most_address);
      assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
    }
}

static void
test_four_megabytes (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);

  cw_test_image_fill (image, NULL, 1);
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_ASCII16, 4096, .id = 2 });
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2025);
}

static void
test_master_offset (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwMachine) machine = NULL;

  cw_test_image_fill (image, NULL, 1);
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI, 64, .id = 2 });
  machine = cw_boot_start_entry (boot, image, 2, NULL);
  g_assert_cmpint (cw_test_await_rom (machine), ==, 2);
  g_assert_cmpuint (cw_test_get_cart_register (machine, "MOFFR") * CW_KIB (32), ==,
                    cw_image_get_entry (image, 2)->data.offset);
  g_assert_cmphex (cw_test_get_cart_register (machine, "OFFR"), ==, 0);
  g_assert_cmphex (cw_test_get_cart_register (machine, "CFGR"), ==, CONFIG_K4);
}

static void
test_header_shows_once (void)
{
  const CwTestRom small[] = { { CW_MAPPER_PLAIN, 8, 0x4000, 1 },
                              { CW_MAPPER_PLAIN, 16, 0x4000, 2 },
                              { CW_MAPPER_PLAIN, 16, 0x8000, 3 } };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);

  for (guint i = 0; i < G_N_ELEMENTS (small); i++)
    {
      g_autoptr (CwMachine) machine = NULL;
      CwCart *cart;

      cw_test_image_add (image, &small[i]);
      machine = cw_boot_start_entry (boot, image, i + 1, NULL);
      g_assert_cmpint (cw_test_await_rom (machine), ==, i + 1);
      cart = cw_machine_get_cart (machine);
      g_assert_cmphex (cw_cart_peek (cart, cart->slot, small[i].start, 0), ==, 'A');
      g_assert_cmphex (cw_cart_peek (cart, cart->slot, small[i].start ^ 0xc000, 0), ==, CW_ERASED);
    }
}

static void
test_page_3_from_ram (void)
{
  static const char text[] = "On page 3";
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX2, CW_YAMANOOTO_CORE_2024);
  GByteArray *data =
      g_bytes_unref_to_array (cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 48, 0, 1 }));
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (CwMachine) machine = NULL;

  g_byte_array_set_size (data, CW_KIB (64));
  memset (data->data + CW_KIB (48), CW_ERASED, CW_KIB (16));
  memcpy (data->data + CW_KIB (49), text, sizeof text);
  bytes = g_byte_array_free_to_bytes (data);
  rom = cw_rom_new_with_mapper (bytes, "64 KB", CW_MAPPER_PLAIN);
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  g_assert_true (cw_image_get_entry (image, 1)->copied_to_ram);

  machine = cw_boot_start_entry (boot, image, 1, NULL);
  g_assert_cmpint (cw_test_await_rom (machine), ==, 1);
  for (guint i = 0; i < sizeof text; i++)
    g_assert_cmphex (cw_machine_peek (machine, CW_KIB (49) + i), ==, text[i]);
}

/* Padial's board differs from ASCII16 in its first banks, and Namco's board switches nothing. */
static void
test_other_boards (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwRom) padial = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII16, 64, .id = 1 });
  g_autoptr (CwRom) namco = cw_test_program_new_from_code (" jr $\n org $6000\n db 7\n");
  g_autoptr (CwRom) back = NULL;
  g_autoptr (CwMachine) machine = NULL;

  cw_rom_set_mapper (padial, CW_MAPPER_CUSTOM, CW_VARIANT_PADIAL16);
  add_after_trial (image, padial);
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
  back = cw_image_get_rom (image, 1, NULL);
  g_assert_cmpint (back->variant, ==, CW_VARIANT_PADIAL16);

  cw_rom_set_mapper (namco, CW_MAPPER_CUSTOM, CW_VARIANT_NAMCO);
  add_after_trial (image, namco);
  machine = cw_boot_start_entry (boot, image, 2, NULL);
  cw_test_run_for (machine, 0.1);
  g_assert_cmphex (cw_machine_peek (machine, 0x6000), ==, 'A');
  g_assert_cmphex (cw_cart_peek (cw_machine_get_cart (machine), CW_CART_DEFAULT_SLOT, 0xa000, 0),
                   ==, 7);
}

static gboolean
is_stored_unpatched (const CwImage *image, guint position, const CwRom *rom)
{
  gsize after_appendix = cw_image_get_entry (image, position)->data.offset + CW_KIB (8);
  g_autoptr (GBytes) stored =
      g_bytes_new_from_bytes (cw_image_get_flash (image), after_appendix, cw_rom_get_size (rom));

  return g_bytes_equal (stored, rom->bytes);
}

static void
test_ascii_modes (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwRom) forms = new_write_forms (CW_MAPPER_ASCII8, &clearings[1]);
  g_autoptr (CwRom) wraps =
      cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII16, 64, .id = 2, .wrap = TRUE });
  g_autoptr (CwRom) untried = cw_test_rom_new (
      &(CwTestRom){ CW_MAPPER_ASCII8, 64, .id = 3, .write = CW_TEST_WRITE_COMPUTED });

  add_after_trial (image, forms);
  add_after_trial (image, wraps);
  g_assert_false (cw_yama_needs_2025_core (image));
  g_assert_false (cw_image_add (image, untried, CW_POSITION_END, NULL));

  cw_test_image_set (image, "ascii-modes", "on");
  g_assert_true (cw_yama_needs_2025_core (image));
  g_assert_true (is_stored_unpatched (image, 1, forms) && is_stored_unpatched (image, 2, wraps));
  g_assert_true (cw_image_add (image, untried, CW_POSITION_END, NULL));
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2025);

  g_assert_true (cw_image_remove (image, &(guint){ 3 }, 1, NULL));
  cw_test_image_set (image, "ascii-modes", "off");
  g_assert_false (cw_yama_needs_2025_core (image));
  assert_all_start (image, CW_MSX1, CW_YAMANOOTO_CORE_2024);
}

/* Unsure is allowed: a game that nPackR patched incompletely fails on its own cartridge too. */
static void
assert_checks (const CwImage *image)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);
  g_autoptr (CwChecker) checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (GPtrArray) results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);

  g_assert_cmpint (((CwCheckResult *) results->pdata[0])->verdict, ==, CW_VERDICT_OK);
  for (guint i = 1; i < results->len; i++)
    g_assert_cmpint (((CwCheckResult *) results->pdata[i])->verdict, !=, CW_VERDICT_FAILS);
}

static void
test_other_makers (gconstpointer name)
{
  const char *path = cw_test_outside_path (name);
  g_autoptr (CwImage) image = path != NULL ? cw_image_load (path, NULL) : NULL;
  g_autoptr (CwConversion) conversion = NULL;

  if (path == NULL)
    return;

  assert_checks (image);
  if (cw_image_get_n_entries (image) == 1)
    return;

  conversion = cw_convert (image, cw_model_find ("yamanooto", NULL), 0, NULL, NULL);
  g_assert_cmpuint (conversion->n_left_behind, ==, 0);
  assert_checks (conversion->image);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/yamanooto/every-kind", test_every_kind);
  g_test_add_data_func ("/yamanooto/full/8mb", GSIZE_TO_POINTER (CW_KIB (8192)), test_full_flash);
  g_test_add_data_func ("/yamanooto/full/2mb", GSIZE_TO_POINTER (CW_KIB (2048)), test_full_flash);
  g_test_add_data_func ("/yamanooto/stale-registers/2024", GINT_TO_POINTER (CW_YAMANOOTO_CORE_2024),
                        test_stale_registers);
  g_test_add_data_func ("/yamanooto/stale-registers/2025", GINT_TO_POINTER (CW_YAMANOOTO_CORE_2025),
                        test_stale_registers);
  for (guint i = 0; i < G_N_ELEMENTS (clearings); i++)
    {
      g_autofree char *path = g_strconcat ("/yamanooto/write-forms/", clearings[i].name, NULL);

      g_test_add_data_func (path, &clearings[i], test_write_forms);
    }
  g_test_add_func ("/yamanooto/four-megabytes", test_four_megabytes);
  g_test_add_func ("/yamanooto/master-offset", test_master_offset);
  g_test_add_func ("/yamanooto/header-shows-once", test_header_shows_once);
  g_test_add_func ("/yamanooto/page-3-from-ram", test_page_3_from_ram);
  g_test_add_func ("/yamanooto/other-boards", test_other_boards);
  g_test_add_func ("/yamanooto/ascii-modes", test_ascii_modes);
  g_test_add_data_func ("/yamanooto/other-makers/npackr", "yamanooto/npackr.rom",
                        test_other_makers);
  g_test_add_data_func ("/yamanooto/other-makers/msxgl", "roms/msxgl_target_yamanooto_2048k.rom",
                        test_other_makers);
  return g_test_run ();
}
