/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The changes that simple sums miss. That the Z80 computes the same is shown by every update. */
#include "core/update/cw-update-checksum-private.h"
#include "tests/support/cw-test.h"

#define SEGMENT 8192
#define SHORT CW_UPDATE_CHECKSUM_STRIDE
#define NOISE (-1)

static const int backgrounds[] = { 0x00, 0xff, NOISE };

static void
fill (guint8 *data, gsize size, int background, GRand *chance)
{
  for (gsize i = 0; i < size; i++)
    data[i] = background == NOISE ? g_rand_int (chance) : (guint) background;
}

static void
assert_differs (const guint8 *data, gsize size, CwUpdateChecksum before)
{
  CwUpdateChecksum after = cw_update_checksum (data, size);

  g_assert_cmpint (memcmp (&before, &after, sizeof after), !=, 0);
}

/* Swaps `value`, put at `first`, with every later byte. */
static void
assert_swaps_show (guint8 *data, gsize size, gsize first, guint8 value)
{
  guint8 original = data[first];
  CwUpdateChecksum before;

  data[first] = value;
  before = cw_update_checksum (data, size);
  for (gsize second = first + 1; second < size; second++)
    if (data[second] != value)
      {
        data[first] = data[second];
        data[second] = value;
        assert_differs (data, size, before);
        data[second] = data[first];
      }
  data[first] = original;
}

static void
test_near_swaps (void)
{
  g_autoptr (GRand) chance = g_rand_new_with_seed (1);
  guint8 data[SHORT];

  for (guint round = 0; round < (g_test_slow () ? 300 : 3); round++)
    {
      fill (data, sizeof data, backgrounds[round % G_N_ELEMENTS (backgrounds)], chance);
      fill (data, 4, NOISE, chance);
      for (gsize first = 4; first < 8; first++)
        for (guint value = 0; value <= G_MAXUINT8; value++)
          assert_swaps_show (data, sizeof data, first, value);
    }
}

/* The top bit of a word is the one that sums lose soonest. */
static void
test_far_swaps (void)
{
  g_autoptr (GRand) chance = g_rand_new_with_seed (2);
  guint8 data[SEGMENT];

  for (guint i = 0; i < G_N_ELEMENTS (backgrounds); i++)
    {
      fill (data, sizeof data, backgrounds[i], chance);
      assert_swaps_show (data, sizeof data, 1, data[1] ^ 0x80);
      assert_swaps_show (data, sizeof data, 2, data[2] ^ 0xff);
    }
}

static void
test_erased_words (void)
{
  guint8 data[SEGMENT] = { 0 };
  CwUpdateChecksum before = cw_update_checksum (data, sizeof data);

  for (gsize i = 0; i < sizeof data; i += 2)
    {
      data[i] = data[i + 1] = 0xff;
      assert_differs (data, sizeof data, before);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_func ("/update/checksum/near-swaps", test_near_swaps);
  g_test_add_func ("/update/checksum/far-swaps", test_far_swaps);
  g_test_add_func ("/update/checksum/erased-words", test_erased_words);
  return g_test_run ();
}
