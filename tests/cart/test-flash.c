/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flash chip on its own: what a probe cannot time or would take too long over. */
#include "core/cart/cw-flash.h"
#include "tests/cart/cw-test-cart.h"

#define MICROSECONDS(n) SECONDS ((n) / 1e6)
#define SECTOR 0x50000

enum
{
  ABORTED = 0x02,
  ERASE_STARTED = 0x08,
  FAILED = 0x20,
  TOGGLE = 0x40,
  INVERTED_DATA = 0x80,
};

typedef struct
{
  CwFlash flash;
  CwCells cells;
  uint64_t now;
} Chip;

static void
set_up (Chip *chip, gconstpointer part)
{
  g_autoptr (GBytes) image = cw_test_marked_image (MEGABYTES (1), NULL);

  cw_flash_init (&chip->flash, GPOINTER_TO_INT (part));
  cw_cells_init (&chip->cells, MEGABYTES (8), image);
}

static void
tear_down (Chip *chip, gconstpointer part)
{
  cw_cells_clear (&chip->cells);
}

static uint8_t
get (Chip *chip, uint32_t offset)
{
  return cw_flash_read (&chip->flash, &chip->cells, offset, chip->now);
}

static void
put (Chip *chip, uint32_t offset, uint8_t value)
{
  cw_flash_write (&chip->flash, &chip->cells, offset, value, chip->now);
}

static void
command (Chip *chip, uint32_t offset, uint8_t value)
{
  put (chip, 0xaaa, 0xaa);
  put (chip, 0x555, 0x55);
  put (chip, offset, value);
}

static void
erase (Chip *chip, uint32_t offset, uint8_t value)
{
  command (chip, 0xaaa, 0x80);
  command (chip, offset, value);
}

static void
assert_busy_for (Chip *chip, double microseconds)
{
  uint64_t start = chip->now;
  uint8_t first;

  chip->now = start + MICROSECONDS (microseconds * 0.95);
  first = get (chip, 0);
  g_assert_cmphex ((first ^ get (chip, 0)) & TOGGLE, ==, TOGGLE);
  chip->now = start + MICROSECONDS (microseconds * 1.05);
  get (chip, 0);
  g_assert_true (cw_flash_shows_cells (&chip->flash));
}

static void
test_program (Chip *chip, gconstpointer part)
{
  command (chip, 0xaaa, 0xa0);
  put (chip, SECTOR, 0xf0);
  g_assert_cmphex (get (chip, SECTOR) & INVERTED_DATA, ==, 0);
  put (chip, 0, 0xf0);
  assert_busy_for (chip, chip->flash.part == CW_FLASH_M29W640GB ? 10 : 60);
  g_assert_cmphex (get (chip, SECTOR), ==, 0xf0);

  put (chip, SECTOR, 0);
  put (chip, 0xaaa, 0xaa);
  put (chip, 0x557, 0x55);
  put (chip, 0xaaa, 0xa0);
  put (chip, SECTOR, 0);
  g_assert_cmphex (get (chip, SECTOR), ==, 0xf0);
}

static void
test_short_commands (Chip *chip, gconstpointer part)
{
  put (chip, 0xaaa, 0x56);
  for (guint i = 0; i < 4; i++)
    put (chip, SECTOR + i, i);
  chip->now += MICROSECONDS (100);
  g_assert_cmphex (get (chip, SECTOR + 3), ==, chip->flash.part == CW_FLASH_M29W640GB ? 3 : 0xff);
}

static void
test_buffer (Chip *chip, gconstpointer part)
{
  command (chip, SECTOR, 0x25);
  put (chip, SECTOR, CW_FLASH_BUFFER_SIZE - 1);
  for (guint i = 0; i < CW_FLASH_BUFFER_SIZE; i++)
    put (chip, SECTOR + i, 0xe0 + i);
  put (chip, SECTOR, 0x29);

  assert_busy_for (chip, chip->flash.part == CW_FLASH_M29W640GB ? 180 : 240);
  for (guint i = 0; i < CW_FLASH_BUFFER_SIZE; i++)
    g_assert_cmphex (get (chip, SECTOR + i), ==, 0xe0 + i);
}

static void
test_buffer_abort (Chip *chip, gconstpointer part)
{
  command (chip, SECTOR, 0x25);
  put (chip, SECTOR, 1);
  put (chip, SECTOR + 31, 0);
  put (chip, SECTOR + 32, 0);
  g_assert_cmphex (get (chip, SECTOR) & (ABORTED | FAILED), ==, ABORTED);

  put (chip, 0, 0xf0);
  g_assert_cmpint (cw_flash_shows_cells (&chip->flash), ==, chip->flash.part == CW_FLASH_M29W640GB);
  command (chip, 0xaaa, 0xf0);
  g_assert_cmphex (get (chip, SECTOR + 31), ==, 0xff);
  g_assert_false (cw_cells_have_changed (&chip->cells));
}

static void
test_erase_sectors (Chip *chip, gconstpointer part)
{
  erase (chip, SECTOR + 0x1234, 0x30);
  g_assert_cmphex (get (chip, SECTOR) & (INVERTED_DATA | ERASE_STARTED), ==, 0);
  put (chip, 0x2000, 0x30);
  chip->now += MICROSECONDS (60);
  g_assert_cmphex (get (chip, SECTOR) & ERASE_STARTED, ==, ERASE_STARTED);
  put (chip, 0x4000, 0x30);
  assert_busy_for (chip, 2 * 500000);

  for (guint block = 0; block < MEGABYTES (1) / CW_CELLS_BLOCK_SIZE; block++)
    g_assert_cmphex (get (chip, block * CW_CELLS_BLOCK_SIZE + MARK), ==,
                     block == 1 || block * CW_CELLS_BLOCK_SIZE / 0x10000 == 5 ? 0xff : block);
}

static void
test_erase_chip (Chip *chip, gconstpointer part)
{
  erase (chip, 0xaaa, 0x10);
  assert_busy_for (chip, 135 * 500000.0);
  for (uint32_t offset = MARK; offset < MEGABYTES (8); offset += CW_CELLS_BLOCK_SIZE)
    g_assert_cmphex (get (chip, offset + 1), ==, 0xff);
}

static void
test_worn_sector (Chip *chip, gconstpointer part)
{
  cw_flash_wear_out (&chip->flash, &chip->cells, SECTOR + 0xffff);

  erase (chip, SECTOR, 0x30);
  g_assert_cmphex (get (chip, SECTOR) & FAILED, ==, 0);
  chip->now += SECONDS (1);
  g_assert_cmphex (get (chip, SECTOR) & (FAILED | INVERTED_DATA), ==, FAILED);
  put (chip, 0, 0xf0);

  command (chip, 0xaaa, 0xa0);
  put (chip, SECTOR, 0);
  chip->now += SECONDS (1);
  g_assert_cmphex (get (chip, SECTOR) & (FAILED | INVERTED_DATA), ==, FAILED | INVERTED_DATA);
  put (chip, 0, 0xf0);
  g_assert_false (cw_cells_have_changed (&chip->cells));

  erase (chip, SECTOR + 0x10000, 0x30);
  assert_busy_for (chip, 500000);
  g_assert_true (cw_cells_have_changed (&chip->cells));
}

static guint
get_query_word (Chip *chip, guint word)
{
  return get (chip, 2 * word) | get (chip, 2 * word + 2) << 8;
}

static void
test_query (Chip *chip, gconstpointer part)
{
  guint total = 0;

  put (chip, 0xaa, 0x98);
  g_assert_cmphex (get_query_word (chip, 0x10), ==, 'Q' | 'R' << 8);
  g_assert_cmphex (get_query_word (chip, get_query_word (chip, 0x15)), ==, 'P' | 'R' << 8);
  g_assert_cmpuint (1 << get_query_word (chip, 0x2a), ==, CW_FLASH_BUFFER_SIZE);
  for (guint run = 0; run < get (chip, 2 * 0x2c); run++)
    total += (get_query_word (chip, 0x2d + 4 * run) + 1) * get_query_word (chip, 0x2f + 4 * run);
  g_assert_cmpuint (total * 256, ==, MEGABYTES (8));
  g_assert_cmpuint (1 << get (chip, 2 * 0x27), ==, MEGABYTES (8));
}

static void
program (Chip *chip, uint32_t offset, uint8_t value)
{
  command (chip, 0xaaa, 0xa0);
  put (chip, offset, value);
  chip->now += SECONDS (1);
}

static void
test_raising_a_bit (Chip *chip, gconstpointer part)
{
  program (chip, SECTOR, 0x0f);
  program (chip, SECTOR, 0x1e);
  if (chip->flash.part != CW_FLASH_S29GL064S)
    {
      program (chip, SECTOR + 1, 0);
      g_assert_cmphex (get (chip, 0) & (FAILED | INVERTED_DATA), ==, FAILED | INVERTED_DATA);
      g_assert_cmphex (get (chip, 0) ^ get (chip, 0), ==, TOGGLE);
      put (chip, 0, 0xf0);
    }

  g_assert_cmphex (get (chip, SECTOR), ==, 0x0e);
  g_assert_cmphex (get (chip, SECTOR + 1), ==, 0xff);
}

/* How many KB an erase at `offset` clears. */
static guint
measure_sector (Chip *chip, uint32_t offset)
{
  uint32_t block = offset & ~0xffff;
  guint kilobytes = 0;

  for (uint32_t at = block; at < block + 0x10000; at += 1024)
    program (chip, at, 0);
  erase (chip, offset, 0x30);
  chip->now += SECONDS (1);
  for (uint32_t at = block; at < block + 0x10000; at += 1024)
    kilobytes += get (chip, at) == 0xff;
  return kilobytes;
}

static void
test_parts (void)
{
  static const struct
  {
    CwFlashPart part;
    guint megabytes;
    guint32 id;
    guint first_kb, last_kb, n_regions, boot_flag;
  } rows[] = {
    { CW_FLASH_M29W640GB, 8, 0x207e1000, 8, 64, 2, 2 },
    { CW_FLASH_M29W640GT, 8, 0x207e1001, 64, 8, 2, 3 },
    { CW_FLASH_M29W640GL, 8, 0x207e0c00, 64, 64, 1, 4 },
    { CW_FLASH_M29W640GH, 8, 0x207e0c01, 64, 64, 1, 5 },
    { CW_FLASH_S29GL064N, 8, 0x017e1000, 8, 64, 2, 2 },
    { CW_FLASH_S29AL016J, 2, 0x01490000, 16, 64, 4, 2 },
    { CW_FLASH_WITHOUT_CFI, 2, 0x205b0000, 16, 64, 0xff, 0xff },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      Chip chip = { 0 };

      cw_flash_init (&chip.flash, rows[i].part);
      cw_cells_init (&chip.cells, MEGABYTES (rows[i].megabytes), NULL);
      command (&chip, 0xaaa, 0x90);
      g_assert_cmphex (get (&chip, 0) << 24 | get (&chip, 2) << 16 | get (&chip, 0x1c) << 8 |
                           get (&chip, 0x1e),
                       ==, rows[i].id);
      put (&chip, 0, 0xf0);

      put (&chip, 0xaa, 0x98);
      g_assert_cmpuint (get (&chip, 2 * 0x2c), ==, rows[i].n_regions);
      g_assert_cmpuint (get (&chip, 2 * 0x4f), ==, rows[i].boot_flag);
      put (&chip, 0, 0xf0);

      g_assert_cmpuint (measure_sector (&chip, 0), ==, rows[i].first_kb);
      g_assert_cmpuint (measure_sector (&chip, chip.cells.size - 1), ==, rows[i].last_kb);
      cw_cells_clear (&chip.cells);
    }
}

static void
add (const char *name, void (*test) (Chip *, gconstpointer))
{
  g_autofree char *first = g_strconcat ("/flash/m29w640gb/", name, NULL);
  g_autofree char *second = g_strconcat ("/flash/s29gl064n/", name, NULL);

  g_test_add (first, Chip, GINT_TO_POINTER (CW_FLASH_M29W640GB), set_up, test, tear_down);
  g_test_add (second, Chip, GINT_TO_POINTER (CW_FLASH_S29GL064N), set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  add ("program", test_program);
  add ("short-commands", test_short_commands);
  add ("buffer", test_buffer);
  add ("buffer-abort", test_buffer_abort);
  add ("erase-sectors", test_erase_sectors);
  add ("erase-chip", test_erase_chip);
  add ("worn-sector", test_worn_sector);
  add ("query", test_query);
  add ("raising-a-bit", test_raising_a_bit);
  g_test_add ("/flash/s29gl064s/raising-a-bit", Chip, GINT_TO_POINTER (CW_FLASH_S29GL064S), set_up,
              test_raising_a_bit, tear_down);
  g_test_add_func ("/flash/parts", test_parts);
  return g_test_run ();
}
