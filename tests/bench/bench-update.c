/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long CWUPDATE.COM and RBSC's c2backup take under Nextor, in openMSX's emulated seconds. Its
 * flash takes no time, and one run is the median. It needs $CARTWRIGHT_TEST_FILES. */
#include "core/image/cw-flash-map.h"
#include "core/image/cw-image-file.h"
#include "tests/update/cw-test-nextor.h"
#include "tests/update/cw-test-rig.h"

#define GAME_KIB 128
#define LIMIT 900
#define ADDING_TARGET 75
#define FULL_FACTOR 1.5

static void
fill (CwImage *image, guint seed, gsize spare)
{
  while (cw_image_get_free_bytes (image) >= CW_KIB (GAME_KIB) + spare)
    {
      g_autofree char *name = g_strdup_printf ("Game %u", seed);

      cw_test_add_game (image, name, GAME_KIB, seed++);
    }
}

/* With the scratch folder `card`, on a cartridge that holds `before` and must then hold `after`. */
static double
measure (const char *card, const char *command, const CwImage *before, const CwImage *after)
{
  g_auto (CwTestNextor) nextor = { g_bytes_ref (cw_image_get_flash (before)) };

  cw_test_nextor_make_card (&nextor, cw_test_scratch_path (card));
  cw_test_nextor_run (&nextor, command, LIMIT);
  g_assert_true (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (after)));
  g_assert_true (strstr (nextor.screen, "100%") != NULL ||
                 strstr (nextor.screen, "success") != NULL);
  return nextor.seconds;
}

static double
measure_update (const char *command, const CwImage *before, const CwImage *after)
{
  g_autoptr (CwExport) export = cw_update_export_new (after, (CwPlanOptions){ 0 }, NULL);

  g_assert_true (cw_export_write (export, cw_test_scratch_path ("ours"), NULL));
  return measure ("ours", command, before, after);
}

static void
report (const char *work, double seconds, double target)
{
  g_print ("%-48s %6.1f s (target %.0f s)\n", work, seconds, target);
}

static void
run (void)
{
  g_autoptr (CwImage) full = cw_test_nextor_image_new ();
  g_autoptr (CwImage) other = NULL;
  g_autoptr (CwImage) nearly_full = NULL;
  double restoring, saving;

  if (full == NULL)
    return;
  other = cw_image_copy (full);
  fill (other, 1000, 0);
  fill (full, 1, CW_KIB (GAME_KIB));
  nearly_full = cw_image_copy (full);
  fill (full, 500, 0);

  g_assert_true (cw_image_save (other, cw_test_scratch_path ("theirs/OTHER.FRB"), NULL));
  restoring = measure ("theirs", "C2BACKUP OTHER.FRB /U", full, other);
  saving = measure ("theirs", "C2BACKUP SAVED.FRB /D", full, full);
  g_print ("c2backup takes %.1f s to write and %.1f s to save\n", restoring, saving);

  report ("One 128 KB game added to a full cartridge",
          measure_update ("CWUPDATE /Y", nearly_full, full), ADDING_TARGET);
  report ("Every game different", measure_update ("CWUPDATE /Y", full, other),
          FULL_FACTOR * restoring);
  report ("Saving the cartridge", measure_update ("CWUPDATE /B", full, full), saving);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_func ("/update/times", run);
  return g_test_run ();
}
