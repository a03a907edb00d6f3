/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a bank switch costs: the write, and mapping again the windows that it made stale. */
#include <stdlib.h>
#include <time.h>

#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/cart/cw-yamanooto.h"

#define N_SWITCHES 1000000
#define N_RUNS 7
#define N_PAGES (CW_CART_N_WINDOWS * CW_CART_WINDOW_PAGES)

static double
time_switches (CwCart *cart)
{
  const uint8_t *reads[N_PAGES];
  uint8_t *writes[N_PAGES];
  clock_t start = clock ();

  for (guint i = 0; i < N_SWITCHES; i++)
    {
      guint stale;

      cw_cart_write (cart, CW_CART_DEFAULT_SLOT, 0x5000, i % 4, i);
      stale = cw_cart_take_stale_windows (cart);

      /* As in a game, the cartridge has only 4000h-BFFFh. */
      for (gsize window = 2; window < 6; window++)
        if (stale & 1 << window)
          cw_cart_map_window (cart, CW_CART_DEFAULT_SLOT, window,
                              reads + window * CW_CART_WINDOW_PAGES,
                              writes + window * CW_CART_WINDOW_PAGES);
    }
  return 1e9 * (double) (clock () - start) / CLOCKS_PER_SEC / N_SWITCHES;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
report (const char *name, CwCart *cart)
{
  double times[N_RUNS];

  for (guint run = 0; run < N_RUNS; run++)
    times[run] = time_switches (cart);
  qsort (times, N_RUNS, sizeof times[0], compare_times);
  g_print ("Switching an 8 KB bank, %s: %.0f ns\n", name, times[N_RUNS / 2]);
  cw_cart_free (cart);
}

int
main (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_take (g_malloc0 (CW_KIB (128)), CW_KIB (128));
  CwCart *carnivore2 = cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, bytes, NULL);

  cw_cart_write (carnivore2, CW_CART_DEFAULT_SLOT, 0x4f89, 0x84, 0); /* R1Mult: 8 KB */
  report ("Carnivore2", carnivore2);
  report ("Yamanooto", cw_yamanooto_new (CW_YAMANOOTO_CORE_2024, bytes));
  report ("Konami SCC", cw_rom_cart_new (&(CwRom){ bytes, .mapper = CW_MAPPER_KONAMI_SCC }));
  return 0;
}
