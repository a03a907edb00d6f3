/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the probe cannot see from inside: sound, resets, stores, copies and the card's file. */
#include <string.h>

#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-cart-inspect.h"
#include "tests/cart/cw-test-cart.h"

#define SLOT CW_CART_DEFAULT_SLOT
#define CARD_SECTORS 1024

enum
{
  CARD_MDR = 0x4f80,
  ADDR_FR = CARD_MDR + 0x05,
  R1_MULT = CARD_MDR + 0x09,
  MCONF = CARD_MDR + 0x1e,
  CONF_FL = CARD_MDR + 0x20,
  SND_LVL = CARD_MDR + 0x22,
  CFG_EEPR = CARD_MDR + 0x23,
  PSG_CTRL = CARD_MDR + 0x24,
  PSG_ALT = CARD_MDR + 0x30,
  PFXN = CARD_MDR + 0x35,
  SUBSLOTS = 0xffff,

  ALL_FLASH = 0x00,
  ALL_IDE = 0x55,
  ALL_FMPAC = 0xff,

  IDE_DATA = 0x7c00,
  IDE_ERROR = 0x7e01,
  IDE_COUNT = 0x7e02,
  IDE_SECTOR = 0x7e03,
  IDE_CYLINDER = 0x7e04,
  IDE_HEAD = 0x7e06,
  IDE_STATUS = 0x7e07,
};

static CwTestBench *
new_bench (CwCarnivore2Model model)
{
  g_autoptr (GBytes) flash = cw_test_marked_image (MEGABYTES (1), NULL);

  return cw_test_bench_new (cw_carnivore2_new (model, flash, NULL));
}

static void
flash_command (CwTestBench *bench, uint8_t command)
{
  cw_test_put (bench, R1_MULT, 0x15);
  cw_test_put (bench, 0x4aaa, 0xaa);
  cw_test_put (bench, 0x4555, 0x55);
  cw_test_put (bench, 0x4aaa, command);
}

static void
program (CwTestBench *bench, uint16_t address, uint8_t value)
{
  flash_command (bench, 0xa0);
  cw_test_put (bench, address, value);
  bench->now += SECONDS (0.001);
}

static void
open_sram (CwTestBench *bench)
{
  cw_test_put (bench, SUBSLOTS, ALL_FMPAC);
  cw_test_put (bench, 0x5ffe, 0x4d);
  cw_test_put (bench, 0x5fff, 0x69);
}

static void
test_psg_and_clicker (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  cw_test_out (bench, 0xa0, 2);
  cw_test_out (bench, 0xa1, 0x11);
  cw_test_out (bench, 0x11, 0x22);
  g_assert_cmphex (cw_sound_psg_peek (&bench->sound, CW_SOUND_CART), ==, 0x11);
  cw_test_put (bench, PSG_ALT, 1);
  cw_test_out (bench, 0x11, 0x33);
  cw_test_out (bench, 0xa1, 0x44);
  g_assert_cmphex (cw_sound_psg_peek (&bench->sound, CW_SOUND_CART), ==, 0x33);
  g_assert_cmphex (cw_cart_in (bench->cart, 0x12, 0), ==, CW_CART_OPEN_BUS);

  cw_test_out (bench, 0xaa, 0x80);
  cw_test_out (bench, 0xab, 0x0c);
  g_assert_true (bench->sound.click[CW_SOUND_CART]);
  cw_test_out (bench, 0xab, 0x0e);
  g_assert_false (bench->sound.click[CW_SOUND_CART]);
}

static void
test_opll (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);
  const uint8_t *volume = &bench->sound.opll.registers[0x30];

  cw_test_out (bench, 0x7c, 0x30);
  cw_test_out (bench, 0x7d, 1);
  g_assert_cmphex (*volume, ==, 1);

  cw_test_put (bench, MCONF, 0xdf);
  cw_test_put (bench, SUBSLOTS, ALL_FMPAC);
  cw_test_out (bench, 0x7d, 2);
  cw_test_put (bench, 0x7ff5, 3);
  g_assert_cmphex (*volume, ==, 1);

  cw_test_put (bench, 0x7ff6, 1);
  cw_test_out (bench, 0x7d, 4);
  g_assert_cmphex (*volume, ==, 4);
  cw_test_put (bench, 0x7ff5, 5);
  g_assert_cmphex (*volume, ==, 5);
}

static void
test_reset (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  cw_test_put (bench, SND_LVL, 0xbd);
  cw_test_put (bench, PSG_CTRL, 0xc0);
  cw_test_put (bench, PFXN, 1);
  cw_test_put (bench, R1_MULT, 0x35);
  cw_test_put (bench, 0x4010, 'C');
  open_sram (bench);
  cw_test_put (bench, 0x4000, 'S');

  cw_cart_reset (bench->cart, 0);
  g_assert_cmphex (cw_test_get (bench, R1_MULT), ==, 0x85);
  g_assert_cmphex (cw_test_get (bench, PFXN), ==, 0xf1);
  g_assert_true (bench->sound.mixer.fm_mono && bench->sound.mixer.click_enabled);
  g_assert_cmpuint (bench->sound.mixer.scc_level, ==, 5);
  cw_test_put (bench, R1_MULT, 0x35);
  g_assert_cmphex (cw_test_get (bench, 0x4010), ==, 'C');

  cw_cart_power_cycle (bench->cart, 0);
  g_assert_cmphex (cw_test_get (bench, PFXN), ==, 0xf0);
  g_assert_false (bench->sound.mixer.fm_mono || bench->sound.mixer.click_enabled);
  cw_test_put (bench, R1_MULT, 0x35);
  g_assert_cmphex (cw_test_get (bench, 0x4010), ==, 0xff);
  open_sram (bench);
  g_assert_cmphex (cw_test_get (bench, 0x4000), ==, 'S');
}

static void
test_flash_reset_pin (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  flash_command (bench, 0x90);
  cw_cart_reset (bench->cart, 0);
  g_assert_cmphex (cw_test_get (bench, 0x4002), ==, 0x7e);
  cw_test_put (bench, CONF_FL, 0);
  cw_test_put (bench, CONF_FL, 2);
  g_assert_cmphex (cw_test_get (bench, 0x4002), ==, 0xff);
}

static void
test_registers_in_page_0 (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  cw_test_out (bench, 0xf0, '0');
  g_assert_cmphex (cw_test_get (bench, CARD_MDR - 0x4000), ==, 0x10);
  g_assert_cmphex (cw_test_get (bench, CARD_MDR), ==, 0xff);
}

static void
send_to_eeprom (CwTestBench *bench, const char *bits)
{
  for (; *bits != '\0'; bits++)
    if (*bits != ' ')
      {
        cw_test_put (bench, CFG_EEPR, *bits == '1' ? 0x0a : 0x08);
        cw_test_put (bench, CFG_EEPR, *bits == '1' ? 0x0e : 0x0c);
      }
  cw_test_put (bench, CFG_EEPR, 0);
  bench->now += SECONDS (0.01);
}

static guint
get_stored (const CwCart *cart, CwCartStore store, gsize offset)
{
  g_autoptr (GBytes) bytes = cw_cart_dup_store (cart, store);

  g_assert_cmpuint (offset, <, g_bytes_get_size (bytes));
  return ((const uint8_t *) g_bytes_get_data (bytes, NULL))[offset];
}

static void
test_stores_and_copies (void)
{
  g_autoptr (GBytes) flash = cw_test_marked_image (MEGABYTES (8), NULL);
  g_autoptr (CwTestBench) bench =
      cw_test_bench_new (cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, flash, NULL));
  g_autoptr (GBytes) unchanged = NULL;
  g_autoptr (CwCart) copy = NULL;

  program (bench, 0x4100, 0xff);
  unchanged = cw_cart_dup_store (bench->cart, CW_CART_FLASH);
  g_assert_true (unchanged == flash);
  g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==, 0);

  program (bench, 0x4100, 0x7f);
  copy = cw_cart_copy (bench->cart, NULL);
  program (bench, 0x4100, 0x3f);
  send_to_eeprom (bench, "1 00 1100000");
  send_to_eeprom (bench, "1 00 0100000 10100101");
  open_sram (bench);
  cw_test_put (bench, 0x4001, 7);

  g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==,
                   CW_CART_FLASH | CW_CART_EEPROM | CW_CART_SRAM);
  g_assert_cmphex (get_stored (bench->cart, CW_CART_FLASH, 0x100), ==, 0x3f);
  g_assert_cmphex (get_stored (bench->cart, CW_CART_EEPROM, 127), ==, 0xa5);
  g_assert_cmphex (get_stored (bench->cart, CW_CART_SRAM, 1), ==, 7);
  g_assert_cmphex (cw_cart_get_changed_stores (copy), ==, CW_CART_FLASH);
  g_assert_cmphex (get_stored (copy, CW_CART_FLASH, 0x100), ==, 0x7f);

  cw_cart_set_store (bench->cart, CW_CART_FLASH, flash);
  cw_cart_set_store (bench->cart, CW_CART_SRAM, NULL);
  g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==, CW_CART_EEPROM);
  g_assert_cmphex (get_stored (bench->cart, CW_CART_FLASH, 0x100), ==, 0xff);
}

static gboolean
finds_fmpac (CwTestBench *bench)
{
  char text[sizeof "PAC2OPLL"] = "";

  cw_test_put (bench, SUBSLOTS, ALL_FMPAC);
  for (guint i = 0; i < sizeof text - 1; i++)
    text[i] = cw_test_get (bench, 0x4018 + i);
  cw_test_put (bench, SUBSLOTS, ALL_FLASH);
  return g_str_equal (text, "PAC2OPLL");
}

static void
test_fm_stand_in (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  g_assert_false (finds_fmpac (bench));
  cw_carnivore2_set_fm_stand_in (bench->cart, TRUE);
  g_assert_false (cw_carnivore2_get_fm_stand_in_used (bench->cart));
  g_assert_true (finds_fmpac (bench));
  g_assert_true (cw_carnivore2_get_fm_stand_in_used (bench->cart));
  g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==, 0);

  cw_cart_power_cycle (bench->cart, 0);
  cw_test_put (bench, ADDR_FR, 3);
  for (guint i = 0; i < strlen ("PAC2OPLL"); i++)
    program (bench, 0x4018 + i, "PAC2OPLL"[i]);
  g_assert_true (finds_fmpac (bench));
  g_assert_false (cw_carnivore2_get_fm_stand_in_used (bench->cart));
}

static void
test_plus (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_PLUS);

  cw_test_out (bench, 0xf0, 'C');
  g_assert_cmphex (cw_cart_in (bench->cart, 0xf0, 0), ==, '3');
  cw_test_put (bench, CARD_MDR + 0x38, 0x37);
  g_assert_cmphex (cw_test_get (bench, CARD_MDR + 0x38), ==, 0x30);
}

static void
test_inspection (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);
  CwCartMapping mapping;

  cw_test_put (bench, ADDR_FR, 2);
  cw_test_put (bench, 0x5000, 1);
  cw_test_put (bench, CARD_MDR, 0x38);
  cw_test_put (bench, ADDR_FR, 9);
  cw_test_put (bench, SUBSLOTS, 0x20);
  g_assert_cmphex (cw_test_get_register (bench->cart, "AddrFR"), ==, 2);
  g_assert_cmphex (cw_test_get_register (bench->cart, "R1Reg"), ==, 1);

  mapping = cw_cart_get_mapping (bench->cart, SLOT, 3);
  g_assert_cmpstr (cw_cart_source_get_label (mapping.source), ==, "Flash memory");
  g_assert_cmphex (mapping.offset, ==, 0x26000);
  mapping = cw_cart_get_mapping (bench->cart, SLOT, 4);
  g_assert_true (mapping.source == CW_CART_SOURCE_MAPPER_RAM && mapping.writable);
  g_assert_cmpint (mapping.subslot, ==, 2);
  g_assert_cmpint (cw_cart_get_mapping (bench->cart, 2, 2).source, ==, CW_CART_SOURCE_NONE);
}

/* Each sector of the card starts with its own number. */
static const char *
insert_card (CwTestBench *bench, CwDiskAccess access)
{
  g_autofree uint8_t *data = g_malloc0_n (CARD_SECTORS, CW_DISK_SECTOR_SIZE);
  g_autoptr (CwDisk) disk = NULL;
  const char *path;

  for (gsize i = 0; i < CARD_SECTORS; i++)
    memcpy (data + i * CW_DISK_SECTOR_SIZE, (uint8_t[]){ i, i >> 8 }, 2);
  path = cw_test_write ("card.img", data, CARD_SECTORS * CW_DISK_SECTOR_SIZE);
  disk = cw_disk_open (path, access, NULL);
  cw_carnivore2_set_disk (bench->cart, disk);
  cw_test_put (bench, SUBSLOTS, ALL_IDE);
  cw_test_put (bench, 0x4104, 1);
  return path;
}

static void
card_command (CwTestBench *bench, guint command, guint count, guint head, guint cylinder, guint at)
{
  cw_test_put (bench, IDE_COUNT, count);
  cw_test_put (bench, IDE_SECTOR, at);
  cw_test_put (bench, IDE_CYLINDER, cylinder);
  cw_test_put (bench, IDE_HEAD, head);
  cw_test_put (bench, IDE_STATUS, command);
}

static guint
take_sector (CwTestBench *bench)
{
  uint8_t data[CW_DISK_SECTOR_SIZE];

  g_assert_cmphex (cw_test_get (bench, IDE_STATUS), ==, 0x58);
  for (guint i = 0; i < sizeof data; i++)
    data[i] = cw_test_get (bench, IDE_DATA + i);
  return data[1] << 8 | data[0];
}

static void
test_card_reading (void)
{
  g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);

  insert_card (bench, CW_DISK_READ_ONLY);
  card_command (bench, 0x20, 0, 0xe0, 1, 0x10);
  for (guint i = 0; i < 256; i++)
    g_assert_cmphex (take_sector (bench), ==, 0x110 + i);
  g_assert_cmphex (cw_test_get (bench, IDE_STATUS), ==, 0x50);

  card_command (bench, 0x20, 2, 0xe0, 3, 0xff);
  g_assert_cmpuint (take_sector (bench), ==, CARD_SECTORS - 1);
  g_assert_cmphex (cw_test_get (bench, IDE_ERROR), ==, 0x10);

  /* Four heads and ten sectors, read across the end of cylinder 2. */
  card_command (bench, 0x91, 10, 0xa3, 0, 0);
  card_command (bench, 0x20, 2, 0xa3, 2, 10);
  g_assert_cmpuint (take_sector (bench), ==, 119);
  g_assert_cmpuint (take_sector (bench), ==, 120);
  g_assert_cmpuint (cw_test_get (bench, IDE_CYLINDER), ==, 3);
  card_command (bench, 0x20, 1, 0xa0, 0, 11);
  g_assert_cmphex (cw_test_get (bench, IDE_STATUS), ==, 0x51);

  cw_carnivore2_set_disk (bench->cart, NULL);
  g_assert_cmphex (cw_test_get (bench, IDE_STATUS), ==, 0x7f);
}

static void
test_card_writing (void)
{
  for (CwDiskAccess access = CW_DISK_READ_ONLY; access <= CW_DISK_WRITABLE; access++)
    {
      g_autoptr (CwTestBench) bench = new_bench (CW_CARNIVORE2_ORIGINAL);
      const char *path = insert_card (bench, access);
      g_autoptr (GBytes) after = NULL;

      card_command (bench, 0x30, 2, 0xe0, 0, 5);
      for (guint i = 0; i < 2 * CW_DISK_SECTOR_SIZE; i++)
        cw_test_put (bench, IDE_DATA + i % 2, 0x77);
      g_assert_cmphex (cw_test_get (bench, IDE_STATUS), ==, access ? 0x50 : 0x51);

      after = cw_test_read (path);
      for (gsize i = 4; i <= 7; i++)
        g_assert_cmphex (((const uint8_t *) g_bytes_get_data (after, NULL))[i * 512], ==,
                         access == CW_DISK_WRITABLE && (i == 5 || i == 6) ? 0x77 : i);
    }
}

static void
test_bad_cards (void)
{
  const char *paths[] = { cw_test_write ("empty.img", "", 0), cw_test_write ("odd.img", "odd", 3),
                          cw_test_scratch_path ("missing.img"), "/dev/null" };

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (cw_disk_open (paths[i], CW_DISK_READ_ONLY, &error));
      g_assert_nonnull (strstr (error->message, paths[i]));
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/carnivore2/psg-and-clicker", test_psg_and_clicker);
  g_test_add_func ("/carnivore2/opll", test_opll);
  g_test_add_func ("/carnivore2/reset", test_reset);
  g_test_add_func ("/carnivore2/flash-reset-pin", test_flash_reset_pin);
  g_test_add_func ("/carnivore2/registers-in-page-0", test_registers_in_page_0);
  g_test_add_func ("/carnivore2/stores-and-copies", test_stores_and_copies);
  g_test_add_func ("/carnivore2/fm-stand-in", test_fm_stand_in);
  g_test_add_func ("/carnivore2/plus", test_plus);
  g_test_add_func ("/carnivore2/inspection", test_inspection);
  g_test_add_func ("/carnivore2/card/reading", test_card_reading);
  g_test_add_func ("/carnivore2/card/writing", test_card_writing);
  g_test_add_func ("/carnivore2/card/bad-files", test_bad_cards);
  return g_test_run ();
}
