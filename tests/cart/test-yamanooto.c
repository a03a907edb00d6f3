/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Yamanooto beyond its programming note, whose examples are in probes/yamanooto.asm. */
#include "core/cart/cw-yamanooto.h"
#include "tests/cart/cw-test-cart.h"

enum
{
  CFGR = 0x7ffd,
  OFFR = 0x7ffe,
  ENAR = 0x7fff,

  REGEN = 0x01,
  SPIEN = 0x02,
  MSTEN = 0x04,
  WREN = 0x10,
  LOFF = 0x20,

  MDIS = 0x01,
  ECHO = 0x02,
  ROMDIS = 0x04,
  K4 = 0x08,
  SUBOFF = 0x10,
};

#define assert_block(bench, address, block)                                                        \
  g_assert_cmpuint (cw_test_block_at ((bench)->cart, address), ==, block)

static CwTestBench *
new_bench (gconstpointer core, guint megabytes)
{
  g_autoptr (GBytes) flash = cw_test_marked_image (MEGABYTES (megabytes), NULL);
  CwTestBench *bench = cw_test_bench_new (cw_yamanooto_new (GPOINTER_TO_INT (core), flash));

  cw_test_put (bench, ENAR, REGEN);
  return bench;
}

static gboolean
is_2025 (gconstpointer core)
{
  return GPOINTER_TO_INT (core) == CW_YAMANOOTO_CORE_2025;
}

static void
test_offsets (gconstpointer core)
{
  g_autoptr (CwTestBench) bench = new_bench (core, 8);

  cw_test_put (bench, OFFR, 10);
  cw_test_put (bench, CFGR, 3 * SUBOFF);
  cw_test_put (bench, 0x5000, 1);
  assert_block (bench, 0x4000, 44);
  assert_block (bench, 0xc000, 44);
  g_assert_cmphex (cw_test_get (bench, CFGR), ==, 0xb0);
  g_assert_cmphex (cw_test_get (bench, CFGR ^ 0x8000), ==, 0xff);

  cw_test_put (bench, OFFR, 255);
  cw_test_put (bench, 0x1000, 9);
  assert_block (bench, 0x8000, is_2025 (core) ? 5 : 8);

  cw_test_put (bench, CFGR, 0);
  cw_test_put (bench, OFFR, 1);
  cw_test_put (bench, ENAR, REGEN | MSTEN);
  cw_test_put (bench, OFFR, 20);
  cw_test_put (bench, ENAR, REGEN | SPIEN);
  cw_test_put (bench, OFFR, 99);
  cw_test_put (bench, ENAR, LOFF);
  cw_test_put (bench, 0x5000, 0);
  assert_block (bench, 0x4000, 80 + (is_2025 (core) ? 256 : 4));

  cw_cart_reset (bench->cart, 0);
  for (guint bank = 0; bank < 4; bank++)
    assert_block (bench, 0x4000 + bank * 0x2000, bank);
  g_assert_cmphex (cw_test_get_register (bench->cart, "OFFR"), ==, 0);
}

static void
test_k4 (gconstpointer core)
{
  g_autoptr (CwTestBench) bench = new_bench (core, 8);

  cw_test_put (bench, 0x5000, 7);
  cw_test_put (bench, CFGR, K4);
  assert_block (bench, 0x6000, K4);
  cw_test_put (bench, 0x5000, 0x21);
  cw_test_put (bench, 0x8123, 0x3f);
  cw_test_put (bench, 0x9800, 0x3f);
  assert_block (bench, 0x4000, 7);
  assert_block (bench, 0x8000, 0x3f);
  g_assert_cmphex (bench->sound.dac, ==, 0x21);
  g_assert_cmpint (bench->sound.scc.waves[0][0], ==, -1);

  cw_test_put (bench, CFGR, K4 | MDIS);
  cw_test_put (bench, 0xa000, 9);
  assert_block (bench, 0xa000, 3);
}

static void
test_bit_2 (gconstpointer core)
{
  g_autoptr (CwTestBench) bench = new_bench (core, 8);

  cw_test_put (bench, OFFR, 1);
  cw_test_put (bench, CFGR, ROMDIS);
  cw_test_put (bench, 0x6800, 5);
  assert_block (bench, 0x6000, is_2025 (core) ? 9 : 0xffff);
  cw_test_put (bench, CFGR, ROMDIS | K4);
  cw_test_put (bench, 0x7000, 5);
  assert_block (bench, 0xa000, is_2025 (core) ? 15 : 0xffff);
}

static void
test_scc (gconstpointer core)
{
  g_autoptr (CwTestBench) bench = new_bench (core, 8);

  cw_test_put (bench, OFFR, 1);
  cw_test_put (bench, 0x9000, 0x3f - 4);
  cw_test_put (bench, 0x9800, 1);
  g_assert_cmpint (bench->sound.scc.waves[0][0], ==, -1);
  cw_test_put (bench, 0x9000, 0x3f);
  cw_test_put (bench, 0x9800, 2);
  g_assert_cmpint (cw_test_get (bench, 0x9800), ==, 2);

  cw_test_put (bench, 0xbffe, 0x20);
  cw_test_put (bench, 0xb000, 0x80);
  cw_test_put (bench, 0xb880, 3);
  g_assert_cmpint (bench->sound.scc.waves[4][0], ==, 3);
  g_assert_cmphex (cw_test_get (bench, 0x9800), ==, 0xff);

  cw_test_put (bench, 0xbffe, 0x30);
  cw_test_put (bench, 0x5000, 1);
  assert_block (bench, 0x4000, is_2025 (core) ? 0 : 5);
  g_assert_cmphex (cw_test_get (bench, 0xb880), ==, is_2025 (core) ? 0xff : 3);
}

static void
test_psg (gconstpointer core)
{
  g_autoptr (CwTestBench) bench = new_bench (core, 8);

  cw_test_out (bench, 0x10, 2);
  cw_test_out (bench, 0x11, 0x11);
  cw_test_out (bench, 0xa1, 0x22);
  g_assert_cmphex (cw_sound_psg_peek (&bench->sound, CW_SOUND_CART), ==, 0x11);
  cw_test_put (bench, CFGR, ECHO);
  cw_test_out (bench, 0xa1, 0x33);
  g_assert_cmphex (cw_sound_psg_peek (&bench->sound, CW_SOUND_CART), ==, 0x33);
  g_assert_cmpint (bench->sound.mixer.kind, ==, CW_MIXER_YAMANOOTO);
}

static void
program (CwTestBench *bench, uint16_t address, uint8_t value)
{
  cw_test_put (bench, 0x4aaa, 0xaa);
  cw_test_put (bench, 0x4555, 0x55);
  cw_test_put (bench, 0x4aaa, 0xa0);
  cw_test_put (bench, address, value);
  bench->now += SECONDS (0.001);
}

static void
test_flash (gconstpointer core)
{
  for (guint megabytes = 2; megabytes <= 8; megabytes *= 4)
    {
      g_autoptr (CwTestBench) bench = new_bench (core, megabytes);
      g_autoptr (GBytes) flash = NULL;
      guint segment = 300 % (megabytes * 128);

      cw_test_put (bench, OFFR, 75);
      cw_test_put (bench, 0x9000, 0);
      program (bench, 0x8000, 0);
      g_assert_cmphex (cw_cart_get_changed_stores (bench->cart), ==, 0);

      cw_test_put (bench, ENAR, WREN);
      program (bench, 0x9000, 0x42);
      g_assert_cmphex (cw_test_get (bench, 0x9000), ==, 0x42);
      assert_block (bench, 0x8000, segment);
      flash = cw_cart_dup_store (bench->cart, CW_CART_FLASH);
      g_assert_cmpuint (g_bytes_get_size (flash), ==, MEGABYTES (megabytes));
      g_assert_cmphex (
          ((const uint8_t *) g_bytes_get_data (flash, NULL))[segment * 0x2000 + 0x1000], ==, 0x42);

      cw_cart_wear_out_sector (bench->cart, segment * 0x2000);
      program (bench, 0x9001, 0x80);
      g_assert_cmphex (cw_test_get (bench, 0x9001) & 0xa0, ==, 0x20);
      cw_test_put (bench, 0x4000, 0xf0);

      cw_test_put (bench, 0x40aa, 0x98);
      g_assert_cmpuint (1 << cw_test_get (bench, 0x404e), ==, MEGABYTES (megabytes));
    }
}

static void
add (const char *name, GTestDataFunc test)
{
  g_autofree char *first = g_strconcat ("/yamanooto/2024/", name, NULL);
  g_autofree char *second = g_strconcat ("/yamanooto/2025/", name, NULL);

  g_test_add_data_func (first, GINT_TO_POINTER (CW_YAMANOOTO_CORE_2024), test);
  g_test_add_data_func (second, GINT_TO_POINTER (CW_YAMANOOTO_CORE_2025), test);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  add ("offsets", test_offsets);
  add ("k4", test_k4);
  add ("romdis-or-ascii", test_bit_2);
  add ("scc", test_scc);
  add ("psg", test_psg);
  add ("flash", test_flash);
  return g_test_run ();
}
