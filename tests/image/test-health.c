/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-health.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

/* A at blocks 4 and 5, B at 6 and 7, C at 8. */
static CwImage *
make_image (void)
{
  CwImage *image = cw_test_new_blank ("carnivore2");

  cw_test_add_entry (image, "A", CW_MAPPER_ASCII8, CW_KIB (128));
  cw_test_add_entry (image, "B", CW_MAPPER_KONAMI, CW_KIB (128));
  cw_test_add_entry (image, "C", CW_MAPPER_PLAIN, CW_KIB (16));
  return image;
}

static void
assert_kinds (const CwImage *image, const char *expected)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (image);
  g_autoptr (GString) kinds = g_string_new (NULL);

  for (guint i = 0; i < problems->len; i++)
    g_string_append (kinds, ((CwProblem *) g_ptr_array_index (problems, i))->kind);
  g_assert_cmpstr (kinds->str, ==, expected);
}

static void
test_each_problem (void)
{
  static const struct
  {
    gsize offset;
    guint8 value;
    const char *kind;
    const char *names_after;
  } cases[] = {
    { 0x11, 0, "no-menu", "A B C" },
    { RECORD_OFFSET (0) + RECORD_ACTIVE, 0, "default-entry", "A B C" },
    { RECORD_OFFSET (1) + RECORD_FIRST_BLOCK, 2, "out-of-range", "B C" },
    { RECORD_OFFSET (1) + RECORD_FIRST_BLOCK, 200, "out-of-range", "B C" },
    { RECORD_OFFSET (3) + RECORD_N_BLOCKS, 255, "out-of-range", "A B C" },
    { RECORD_OFFSET (1) + RECORD_N_BLOCKS, 3, "overlap", "A B C" },
    { RECORD_OFFSET (1) + RECORD_FIRST_BLOCK, 20, "erased", "B C" },
    { RECORD_OFFSET (1) + RECORD_BANKS + 8, 1, "outdated-ascii", "A B C" },
    { RECORD_OFFSET (3) + RECORD_NUMBER, 0, "duplicate-numbers", "A B C" },
    { RECORD_OFFSET (1) + RECORD_ACTIVE, 0, "holes", "B C" },
  };
  g_autoptr (CwImage) sound = make_image ();

  assert_kinds (sound, "");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwImage) image = cw_image_copy (sound);
      g_autoptr (CwImage) opened = NULL;
      g_autoptr (GPtrArray) problems = NULL;
      GError *error = NULL;

      cw_test_image_poke (image, cases[i].offset, cases[i].value);
      assert_done (opened = cw_image_new_from_bytes (cw_image_get_flash (image), &error));
      problems = cw_image_diagnose (opened);
      assert_kinds (opened, cases[i].kind);
      g_assert_true (cw_image_equal (opened, image));

      assert_done (cw_image_repair (opened, g_ptr_array_index (problems, 0), &error));
      assert_kinds (opened, "");
      cw_test_image_assert_names (opened, cases[i].names_after);
      cw_test_image_assert_intact (opened, cw_image_get_n_entries (opened) - 1, CW_KIB (128));
      assert_refused (cw_image_repair (opened, g_ptr_array_index (problems, 0), &error),
                      CW_ERROR_NOT_FOUND, "no longer");
    }
}

static void
test_repair_all (void)
{
  g_autoptr (CwImage) image = make_image ();
  GError *error = NULL;

  cw_test_image_poke (image, RECORD_OFFSET (1) + RECORD_BANKS + 8, 1);
  cw_test_image_poke (image, RECORD_OFFSET (2) + RECORD_N_BLOCKS, 3);
  cw_test_image_poke (image, RECORD_OFFSET (3) + RECORD_NUMBER, 1);
  cw_test_image_poke (image, RECORD_OFFSET (9) + RECORD_ACTIVE, 0);

  assert_done (cw_image_repair_all (image, &error));
  assert_kinds (image, "outdated-ascii");
  assert_done (cw_image_repair_kind (image, "outdated-ascii", &error));
  assert_kinds (image, "");
  cw_test_image_assert_intact (image, 1, CW_KIB (128));
  cw_test_image_assert_intact (image, 3, CW_KIB (16));
}

static void
test_compact_keeps_overlaps (void)
{
  g_autoptr (CwImage) image = make_image ();
  g_autoptr (GBytes) before = NULL;
  GError *error = NULL;

  cw_test_image_poke (image, RECORD_OFFSET (2) + RECORD_N_BLOCKS, 3);
  assert_done (cw_image_remove (image, (guint[]){ 1 }, 1, &error));
  before = cw_image_extract (image, 1, NULL);

  assert_done (cw_image_compact (image, &error));
  g_assert_cmphex (cw_image_get_entry (image, 1)->data.offset, ==, 0x40000);
  g_assert_cmpuint (cw_image_find_rom (image, before), ==, 1);
  cw_test_image_assert_intact (image, 2, CW_KIB (16));
}

/* Cut down to one block, its PosSiz must not make it a small ROM in a shared block. */
static void
test_cut_at_last_block (void)
{
  g_autoptr (GBytes) rom = cw_test_noise (CW_KIB (64), 1);

  for (guint compacts = 0; compacts <= 1; compacts++)
    {
      g_autoptr (CwImage) image = make_image ();

      cw_test_image_write (image, 127 * CW_KIB (64), g_bytes_get_data (rom, NULL), CW_KIB (64));
      cw_test_image_poke (image, RECORD_OFFSET (3) + RECORD_FIRST_BLOCK, 127);
      cw_test_image_poke (image, RECORD_OFFSET (3) + RECORD_N_BLOCKS, 2);
      g_assert_cmpuint (cw_image_find_rom (image, rom), ==, 3);

      g_assert_true ((compacts ? cw_image_compact : cw_image_repair_all) (image, NULL));
      assert_kinds (image, "");
      g_assert_cmpuint (cw_image_find_rom (image, rom), ==, 3);
    }
}

/* Two blocks that repeat look like an overdump of a plain ROM. */
static void
test_odd_record_is_copied_whole (void)
{
  g_autoptr (CwImage) image = make_image ();
  g_autoptr (CwImage) other = cw_test_new_blank ("carnivore2");
  g_autoptr (GBytes) part = cw_test_noise (CW_KIB (32), 1);
  g_autoptr (GBytes) whole = NULL;

  for (guint i = 0; i < 4; i++)
    cw_test_image_write (image, 8 * CW_KIB (64) + i * CW_KIB (32), g_bytes_get_data (part, NULL),
                         CW_KIB (32));
  cw_test_image_poke (image, RECORD_OFFSET (3) + RECORD_N_BLOCKS, 2);
  whole = cw_image_extract (image, 3, NULL);
  g_assert_cmpuint (g_bytes_get_size (whole), ==, CW_KIB (128));

  g_assert_true (cw_image_copy_entry (other, image, 3, CW_POSITION_END, NULL));
  g_assert_cmpuint (cw_image_find_rom (other, whole), ==, 1);
}

static void
test_outdated_menu (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  g_autoptr (CwImage) current = cw_image_copy (image);
  g_autoptr (GPtrArray) problems = NULL;

  cw_test_image_write (image, 0x19, "v1.00", 5);
  problems = cw_image_diagnose (image);
  g_assert_cmpuint (problems->len, ==, 1);
  g_assert_cmpstr (((CwProblem *) problems->pdata[0])->kind, ==, "outdated");
  g_assert_true (cw_image_repair_all (image, NULL));
  g_assert_true (cw_image_equal (image, current));
}

void
add_health_tests (void)
{
  g_test_add_func ("/health/outdated-menu", test_outdated_menu);
  g_test_add_func ("/health/each-problem", test_each_problem);
  g_test_add_func ("/health/repair-all", test_repair_all);
  g_test_add_func ("/health/compact-keeps-overlaps", test_compact_keeps_overlaps);
  g_test_add_func ("/health/cut-at-last-block", test_cut_at_last_block);
  g_test_add_func ("/health/odd-record-is-copied-whole", test_odd_record_is_copied_whole);
}
