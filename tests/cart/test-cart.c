/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The promise that every cartridge makes about its page pointers, and the ordinary boards that
 * openMSX 18 lacks or that a probe cannot reach. */
#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/cart/cw-yamanooto.h"
#include "tests/cart/cw-test-cart.h"

#define N_SLOTS 4
#define N_PAGES (CW_CART_N_WINDOWS * CW_CART_WINDOW_PAGES)
#define N_STEPS 100000
#define NOTHING 0xffff

static CwTestBench *
new_rom_bench (CwRom rom, guint kilobytes)
{
  g_autoptr (GBytes) bytes = cw_test_marked_image (CW_KIB (kilobytes), NULL);

  rom.bytes = bytes;
  return cw_test_bench_new (cw_rom_cart_new (&rom));
}

/* Page pointers: one cartridge is used as a machine would, and its twin only the slow way. */

typedef struct
{
  CwTestBench *fast;
  CwTestBench *slow;
  const uint8_t *reads[N_SLOTS][N_PAGES];
  uint8_t *writes[N_SLOTS][N_PAGES];
} Twins;

static void
follow (Twins *twins)
{
  guint stale = cw_cart_take_stale_windows (twins->fast->cart);

  for (gsize window = 0; window < CW_CART_N_WINDOWS; window++)
    for (guint slot = 0; slot < N_SLOTS && (stale & 1 << window); slot++)
      cw_cart_map_window (twins->fast->cart, slot, window,
                          &twins->reads[slot][window * CW_CART_WINDOW_PAGES],
                          &twins->writes[slot][window * CW_CART_WINDOW_PAGES]);
}

static void
read_both (Twins *twins, guint slot, uint16_t address, uint64_t now)
{
  const uint8_t *page = twins->reads[slot][address / CW_CART_PAGE_SIZE];
  uint8_t fast = page != NULL ? page[address % CW_CART_PAGE_SIZE]
                              : cw_cart_read (twins->fast->cart, slot, address, now);

  g_assert_cmphex (fast, ==, cw_cart_read (twins->slow->cart, slot, address, now));
  follow (twins);
}

static void
write_both (Twins *twins, guint slot, uint16_t address, uint8_t value, uint64_t now)
{
  uint8_t *page = twins->writes[slot][address / CW_CART_PAGE_SIZE];

  if (page != NULL)
    page[address % CW_CART_PAGE_SIZE] = value;
  else
    cw_cart_write (twins->fast->cart, slot, address, value, now);
  cw_cart_write (twins->slow->cart, slot, address, value, now);
  follow (twins);
}

#define PICK(random, array) (array)[g_rand_int_range (random, 0, G_N_ELEMENTS (array))]

static uint16_t
pick_address (GRand *random)
{
  static const uint16_t telling[] = { 0x4000, 0x401f, 0x4104, 0x5000, 0x5ffe, 0x5fff, 0x6000,
                                      0x7000, 0x7e07, 0x7ff7, 0x7ffd, 0x7ffe, 0x7fff, 0x803c,
                                      0x80ff, 0x9000, 0x9800, 0xb000, 0xb800, 0xbffe, 0xffff };

  switch (g_rand_int_range (random, 0, 4))
    {
    case 0:
      return 0x4f80 + g_rand_int_range (random, 0, 0x36);
    case 1:
      return (g_rand_int (random) & 0xf800) | (MARK & 0x7ff);
    default:
      return PICK (random, telling);
    }
}

static uint8_t
pick_value (GRand *random)
{
  static const uint8_t telling[] = {
    0, 0, 1, 0x20, 0x30, 0x3c, 0x3f, 0x4d, 0x69, 0x80, 0xb4, 0xb5
  };

  return g_rand_boolean (random) ? PICK (random, telling) : g_rand_int (random);
}

static void
take_random_step (Twins *twins, GRand *random, uint64_t now)
{
  static const uint8_t ports[] = { 0x3c, 0xf0, 0xfd, 0xfe };
  guint slot = g_rand_int_range (random, 0, 8) > 0 ? CW_CART_DEFAULT_SLOT : 2;
  uint16_t address = pick_address (random);
  uint8_t value = pick_value (random);
  uint8_t port = PICK (random, ports);
  guint kind = g_rand_int_range (random, 0, 400);

  for (guint i = 0; i < 2; i++)
    {
      CwCart *cart = i == 0 ? twins->fast->cart : twins->slow->cart;

      if (kind == 0)
        cw_cart_reset (cart, now);
      else if (kind < 5)
        cw_cart_fetch_zero (cart, now);
      else if (kind < 20)
        cw_cart_out (cart, port, value, now);
    }
  follow (twins);

  if (kind % 50 == 1)
    {
      write_both (twins, slot, 0x4aaa, 0xaa, now);
      write_both (twins, slot, 0x4555, 0x55, now);
      write_both (twins, slot, 0x4aaa, 0xa0, now);
    }
  write_both (twins, slot, address, value, now);
  read_both (twins, slot, address, now);
  read_both (twins, slot, pick_address (random), now);
}

static void
check_page_pointers (CwTestBench *bench)
{
  g_autoptr (CwTestBench) fast = bench;
  g_autoptr (CwTestBench) slow = cw_test_bench_new (cw_cart_copy (fast->cart, NULL));
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree Twins *twins = g_new0 (Twins, 1);

  twins->fast = fast;
  twins->slow = slow;
  for (guint step = 0; step < (g_test_slow () ? 50 : 1) * N_STEPS; step++)
    {
      if (step % 2000 == 0)
        {
          cw_cart_power_cycle (fast->cart, 0);
          cw_cart_power_cycle (slow->cart, 0);
        }
      take_random_step (twins, random, step * 100ull);
    }
}

static void
test_page_pointers (void)
{
  g_autoptr (GBytes) flash = cw_test_marked_image (MEGABYTES (8), NULL);
  CwCart *carnivore2 = cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, flash, NULL);

  cw_carnivore2_set_fm_stand_in (carnivore2, TRUE);
  check_page_pointers (cw_test_bench_new (carnivore2));
  check_page_pointers (cw_test_bench_new (cw_yamanooto_new (CW_YAMANOOTO_CORE_2024, flash)));
  check_page_pointers (cw_test_bench_new (cw_yamanooto_new (CW_YAMANOOTO_CORE_2025, flash)));
  check_page_pointers (new_rom_bench ((CwRom){ .mapper = CW_MAPPER_KONAMI_SCC }, 128));
  check_page_pointers (new_rom_bench ((CwRom){ .mapper = CW_MAPPER_ASCII16X }, 128));
  check_page_pointers (
      new_rom_bench ((CwRom){ .mapper = CW_MAPPER_ASCII8, .extras = CW_ROM_EXTRA_SRAM }, 128));
}

/* Ordinary boards */

static void
assert_blocks (const CwTestBench *bench, const guint *blocks)
{
  for (guint window = 0; window < CW_CART_N_WINDOWS; window++)
    g_assert_cmphex (cw_test_block_at (bench->cart, window * CW_CART_WINDOW_SIZE), ==,
                     blocks[window]);
}

static void
test_plain (void)
{
  static const struct
  {
    guint kilobytes;
    uint16_t start;
    guint blocks[CW_CART_N_WINDOWS];
  } cases[] = {
    { 8, 0x8000, { NOTHING, NOTHING, NOTHING, NOTHING, 0, 0, NOTHING, NOTHING } },
    { 16, 0x0000, { 0, 1, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING } },
    { 32, 0x4000, { NOTHING, NOTHING, 0, 1, 2, 3, NOTHING, NOTHING } },
    { 48, 0x0000, { 0, 1, 2, 3, 4, 5, NOTHING, NOTHING } },
    { 64, 0x0000, { 0, 1, 2, 3, 4, 5, 6, 7 } },
    { 64, 0x4000, { NOTHING, NOTHING, 0, 1, 2, 3, 4, 5 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwTestBench) bench =
          new_rom_bench ((CwRom){ .start = cases[i].start }, cases[i].kilobytes);

      cw_test_put (bench, 0x6000, 1);
      assert_blocks (bench, cases[i].blocks);
    }
}

static void
test_mirrors (void)
{
  g_autoptr (CwTestBench) konami = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_KONAMI }, 128);
  g_autoptr (CwTestBench) scc = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_KONAMI_SCC }, 128);

  cw_test_put (konami, 0x8000, 16 + 9);
  assert_blocks (konami, (guint[]){ 0, 1, 0, 1, 9, 3, 9, 3 });
  cw_test_put (scc, 0x9000, 9);
  assert_blocks (scc, (guint[]){ 9, 3, 0, 1, 9, 3, 0, 1 });
}

static void
test_wide_ascii16_variants (void)
{
  g_autoptr (CwTestBench) write =
      new_rom_bench ((CwRom){ .mapper = CW_MAPPER_CUSTOM, .variant = CW_VARIANT_MSX_WRITE }, 128);
  g_autoptr (CwTestBench) dos2 =
      new_rom_bench ((CwRom){ .mapper = CW_MAPPER_CUSTOM, .variant = CW_VARIANT_MSX_DOS2 }, 64);

  /* ASCII16 would ignore both of these addresses. */
  cw_test_put (write, 0x6fff, 2);
  cw_test_put (write, 0x7fff, 5);
  assert_blocks (write, (guint[]){ NOTHING, NOTHING, 4, 5, 10, 11, NOTHING, NOTHING });

  cw_test_put (dos2, 0x6000, 1);
  assert_blocks (dos2, (guint[]){ NOTHING, NOTHING, 2, 3, NOTHING, NOTHING, NOTHING, NOTHING });
  cw_test_put (dos2, 0x7ffe, 3);
  cw_test_put (dos2, 0x8000, 0);
  assert_blocks (dos2, (guint[]){ NOTHING, NOTHING, 6, 7, NOTHING, NOTHING, NOTHING, NOTHING });
}

static void
test_twelve_bit_banks (void)
{
  g_autoptr (CwTestBench) neo8 = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_NEO8 }, 4096);
  g_autoptr (CwTestBench) neo16 = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_NEO16 }, 8192);
  g_autoptr (CwTestBench) ascii16x = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_ASCII16X }, 8192);

  cw_test_put (neo8, 0x5000, 7);
  cw_test_put (neo8, 0x7801, 1);
  cw_test_put (neo8, 0xb800, 2);
  assert_blocks (neo8, (guint[]){ 7, 0, 0, 0, 0, 0x102, NOTHING, NOTHING });

  cw_test_put (neo16, 0x6000, 3);
  cw_test_put (neo16, 0x6001, 1);
  cw_test_put (neo16, 0x6800, 9);
  assert_blocks (neo16, (guint[]){ 0, 1, 0x206, 0x207, 0, 1, NOTHING, NOTHING });

  cw_test_put (ascii16x, 0x6000, 1);
  cw_test_put (ascii16x, 0x7100, 2);
  assert_blocks (ascii16x, (guint[]){ 0x204, 0x205, 2, 3, 0x204, 0x205, 2, 3 });
}

static void
test_saving_to_flash (void)
{
  g_autoptr (CwTestBench) bench = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_ASCII16X }, 64);

  cw_test_put (bench, 0x7000, 20);
  cw_test_put (bench, 0x8aaa, 0xaa);
  cw_test_put (bench, 0x8555, 0x55);
  cw_test_put (bench, 0x8aaa, 0xa0);
  cw_test_put (bench, 0x8000, 0x12);
  bench->now += SECONDS (0.001);
  g_assert_cmphex (cw_test_get (bench, 0x8000), ==, 0x12);
  g_assert_cmphex (cw_test_get (bench, 0x4000), ==, 0xff);
  g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==, CW_CART_FLASH);
}

static void
test_unknown_board (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static ("AB", 2);

  g_assert_null (cw_rom_cart_new (&(CwRom){ .bytes = bytes, .mapper = CW_MAPPER_CUSTOM }));
}

static void
note_write (uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer log)
{
  g_string_append_printf (log, "%c%04x ", "-BSM"[effect], address);
}

static void
note_read (guint window, uint64_t now, gpointer log)
{
  g_string_append_printf (log, "r%u ", window);
}

static void
test_observers (void)
{
  g_autoptr (CwTestBench) bench = new_rom_bench ((CwRom){ .mapper = CW_MAPPER_KONAMI_SCC }, 128);
  g_autoptr (GString) log = g_string_new (NULL);

  cw_rom_cart_observe (bench->cart, note_write, log);
  cw_rom_cart_observe_reads (bench->cart, note_read, log);
  cw_test_get (bench, 0x6000);
  cw_test_get (bench, 0x6001);
  cw_test_put (bench, 0x7000, 1);
  cw_test_get (bench, 0x6000);
  cw_test_put (bench, 0x9800, 5);
  cw_test_put (bench, 0x9000, 0x3f);
  cw_test_put (bench, 0x9800, 6);
  cw_cart_write (bench->cart, 2, 0x5000, 1, 0);

  g_assert_cmpstr (log->str, ==, "r3 B7000 r3 -9800 B9000 S9800 ");
  g_assert_cmpint (bench->sound.scc.waves[0][0], ==, 6);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/cart/page-pointers", test_page_pointers);
  g_test_add_func ("/cart/rom/plain", test_plain);
  g_test_add_func ("/cart/rom/mirrors", test_mirrors);
  g_test_add_func ("/cart/rom/wide-ascii16-variants", test_wide_ascii16_variants);
  g_test_add_func ("/cart/rom/twelve-bit-banks", test_twelve_bit_banks);
  g_test_add_func ("/cart/rom/saving-to-flash", test_saving_to_flash);
  g_test_add_func ("/cart/rom/unknown-board", test_unknown_board);
  g_test_add_func ("/cart/rom/observers", test_observers);
  return g_test_run ();
}
