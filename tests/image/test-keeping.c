/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-export.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-keeping.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

/* Returns how many files were kept. */
static guint
export_to (const CwImage *image, CwExportFormat format, const char *name)
{
  g_autoptr (CwExport) export = cw_export_new (image, format, NULL, 0, NULL);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  GError *error = NULL;

  assert_done (cw_export_write_keeping (export, cw_test_scratch_path (name), notes, &error));
  return notes->len;
}

static void
assert_holds (const char *name, const CwImage *image)
{
  g_autoptr (CwImage) loaded = cw_image_load (cw_test_scratch_path (name), NULL);

  g_assert_nonnull (loaded);
  g_assert_true (cw_image_equal (loaded, image));
  g_assert_cmpint (cw_image_has_settings (loaded), ==, cw_image_has_settings (image));
}

static void
test_single_file (void)
{
  static const char *const versions[] = { "first", "second", "second", "third" };
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GBytes) oldest = NULL;
  GError *error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (versions); i++)
    {
      g_autoptr (GBytes) contents = g_bytes_new_static (versions[i], strlen (versions[i]));

      assert_done (
          cw_file_write_keeping (cw_test_scratch_path ("v1.2.rom"), contents, notes, &error));
    }

  g_assert_cmpuint (notes->len, ==, 2);
  g_assert_nonnull (strstr (notes->pdata[1], "“v1.2-old2.rom”"));
  oldest = cw_test_read (cw_test_scratch_path ("v1.2-old1.rom"));
  g_assert_cmpmem (g_bytes_get_data (oldest, NULL), g_bytes_get_size (oldest), "first", 5);
}

static void
test_dump_stays_a_set (gconstpointer format)
{
  gboolean is_raw = GPOINTER_TO_INT (format) == CW_EXPORT_RAW;
  const char *target = is_raw ? "a.frb" : "card";
  g_autoptr (CwImage) old = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) new = cw_image_copy (old);
  g_autoptr (GBytes) saves = cw_test_noise (CW_SRAM_SIZE, 1);

  cw_test_image_set (old, "music", "off");
  cw_image_set_sram (old, saves);
  cw_test_add_entry (new, "A", CW_MAPPER_PLAIN, 8192);
  cw_image_forget_settings (new);

  g_assert_cmpuint (export_to (old, GPOINTER_TO_INT (format), target), ==, 0);
  g_assert_cmpuint (export_to (old, GPOINTER_TO_INT (format), target), ==, 0);
  g_assert_cmpuint (export_to (new, GPOINTER_TO_INT (format), target), >=, 3);
  assert_holds (is_raw ? "a.frb" : "card/C2IMAGE.FRB", new);
  assert_holds (is_raw ? "a-old1.frb" : "card/C2IMAGE-old1.FRB", old);
}

static void
test_failure_moves_nothing (void)
{
  g_autoptr (GBytes) flash = cw_test_noise (CW_KIB (8), 1);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  const char *path = cw_test_write ("a.frb", "old", 3);
  g_autoptr (GBytes) found = NULL;

  cw_test_write ("a.cbk/in the way", "", 0);
  g_assert_false (cw_dump_write_keeping (path, flash, flash, NULL, notes, NULL));
  found = cw_test_read (path);
  g_assert_cmpuint (g_bytes_get_size (found), ==, 3);
  g_assert_cmpuint (notes->len, ==, 0);
}

void
add_keeping_tests (void)
{
  g_test_add_func ("/keeping/single-file", test_single_file);
  g_test_add_data_func ("/keeping/dump", GINT_TO_POINTER (CW_EXPORT_RAW), test_dump_stays_a_set);
  g_test_add_data_func ("/keeping/card", GINT_TO_POINTER (CW_EXPORT_CARD), test_dump_stays_a_set);
  g_test_add_func ("/keeping/failure-moves-nothing", test_failure_moves_nothing);
}
