/* SPDX-License-Identifier: GPL-3.0-or-later */
/* openMSX judges what we derive and what we call ok. The slow test leaves its screenshots in
 * $CARTWRIGHT_TEST_PICTURES, if that is set. */
#include "core/check/cw-check.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-firmware.h"
#include "tests/check/cw-test-kinds.h"
#include "tests/check/cw-test-labels.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#include <png.h>

#define SHOT_WIDTH 320
#define SHOT_HEIGHT 240
#define N_SHOTS 2

/* Even a right entry shows other slot numbers, and
 * sprites at other moments, than the ROM on its own cartridge does. */
#define COARSE_CELL 40
#define DIFFERENCE_ALIKE 0.4
#define DIFFERENCE_SAME 0.002

static const char library[] =
    "proc wait {seconds} { after time $seconds [info coroutine]; yield }\n"
    "proc tap {row mask} { keymatrixdown $row $mask; wait 0.07; keymatrixup $row $mask; wait 0.33 "
    "}\n"
    "proc power_cycle {} { set ::power off; set ::power on }\n"
    "proc choose {row menu_seconds} {\n"
    "  power_cycle; wait $menu_seconds\n"
    "  for {set i 0} {$i < $row / 16} {incr i} { tap 8 128 }\n"
    "  for {set i 0} {$i < $row % 16} {incr i} { tap 8 64 }\n"
    "}\n"
    "proc shoot {name} {\n"
    "  set ::maxframeskip 0; set ::throttle on; wait 0.2\n"
    "  screenshot -raw ./$name.png; set ::throttle off; set ::maxframeskip 100\n"
    "}\n"
    "proc play {name} { wait 4; shoot $name-0; tap 8 1; tap 8 128; wait 2; shoot $name-1 }\n";

static void
run (const CwTestOpenmsx *setup, const char *body, const char *folder)
{
  g_autofree char *script =
      g_strdup_printf ("%scoroutine main apply {{} { wait 0.01\n%s exit }}\n", library, body);

  cw_test_openmsx_run (setup, script, folder);
}

static void
test_hard_kinds (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (GString) body = g_string_new ("set out [open outcomes w]\n");
  g_autoptr (GBytes) outcomes = NULL;
  const CwTestKind *kind;

  for (guint i = 0; (kind = cw_test_kind_get (i)) != NULL; i++)
    {
      g_autoptr (CwRom) rom = cw_test_kind_identify (kind);

      g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
      g_string_append_printf (
          body, "choose %u 4; tap 8 1; wait %d\n puts -nonewline $out [expr {[peek %d] == %d}]\n",
          cw_image_get_menu_row (image, i + 1), rom->needs_reset || rom->needs_own_slot ? 4 : 1,
          CW_TEST_ROM_REPORT + 1, CW_TEST_ROM_PASSED);
    }
  g_string_append (body, "close $out\n");
  run (&(CwTestOpenmsx){ "C-BIOS_MSX1", cw_image_get_flash (image) }, body->str,
       cw_test_scratch_path ("."));

  outcomes = cw_test_read (cw_test_scratch_path ("outcomes"));
  g_assert_cmpuint (g_bytes_get_size (outcomes), ==, cw_image_get_n_entries (image));
  for (guint i = 0; (kind = cw_test_kind_get (i)) != NULL; i++)
    if (((const char *) g_bytes_get_data (outcomes, NULL))[i] != '1')
      g_test_fail_printf ("%s did not find its banks", kind->name);
}

/* The matrix of wrong mappers */

typedef struct
{
  guint right[3];    /* by verdict */
  guint wrong[2][3]; /* by whether openMSX shows it misbehaving, and by verdict */
  guint not_started; /* right entries that were called ok */
} Tally;

static guint32 *
load_shot (const char *folder, const char *name, guint number)
{
  g_autofree char *path = g_strdup_printf ("%s/%s-%u.png", folder, name, number);
  guint32 *pixels = g_new (guint32, SHOT_WIDTH * SHOT_HEIGHT);
  png_image png = { .version = PNG_IMAGE_VERSION };

  g_assert_true (png_image_begin_read_from_file (&png, path));
  g_assert_true (png.width == SHOT_WIDTH && png.height == SHOT_HEIGHT);
  png.format = PNG_FORMAT_RGBA;
  g_assert_true (png_image_finish_read (&png, NULL, pixels, 0, NULL));
  return pixels;
}

static guint
count_edges (const guint32 *pixels, guint left, guint top, guint cell)
{
  guint count = 0;

  for (guint y = top; y < top + cell; y++)
    for (guint x = MAX (left, 1); x < left + cell; x++)
      count += pixels[y * SHOT_WIDTH + x] != pixels[y * SHOT_WIDTH + x - 1];
  return count;
}

/* The share of the edges that the other picture lacks in the same square of `cell` pixels. */
static double
compare_shots (const char *folder, const char *name, const char *other_name, guint cell)
{
  double worst = 0;

  for (guint number = 0; number < N_SHOTS; number++)
    {
      g_autofree guint32 *one = load_shot (folder, name, number);
      g_autofree guint32 *other = load_shot (folder, other_name, number);
      guint edges = 1, different = 0;

      for (guint top = 0; top < SHOT_HEIGHT; top += cell)
        for (guint left = 0; left < SHOT_WIDTH; left += cell)
          {
            guint here = count_edges (one, left, top, cell);
            guint there = count_edges (other, left, top, cell);

            edges += MAX (here, there);
            different += MAX (here, there) - MIN (here, there);
          }
      worst = MAX (worst, different / (double) edges);
    }
  return worst;
}

static void
shoot_own_cartridge (const CwRom *rom, const char *folder)
{
  static const char *const types[] = { "Mirrored", "ASCII8", "ASCII16", "Konami", "KonamiSCC" };
  CwTestOpenmsx setup = { .rom = rom->dump, .rom_type = types[rom->mapper], .picture = TRUE };

  run (&setup, "set ::maxframeskip 100; wait 4.3; play own\n", folder);
}

/* Every entry is started at the same moment, so that equal behaviour gives equal pictures. */
static void
shoot_entries (const CwImage *image, const char *menu, const char *folder)
{
  g_autoptr (GString) body = g_string_new ("set ::maxframeskip 100\n");

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      g_autoptr (CwRom) rom = cw_image_get_rom (image, position, NULL);
      guint row = cw_image_get_menu_row (image, position);

      g_string_append_printf (
          body, "choose %u %u; wait [expr {0.4 * (5 - %u)}]; tap 8 1; wait %s; play %s-%u\n", row,
          cw_image_has_makers_menu (image) ? 14 : 6, row, rom->needs_reset ? "4" : "0.01", menu,
          position);
    }
  run (&(CwTestOpenmsx){ .flash = cw_image_get_flash (image), .picture = TRUE }, body->str, folder);
}

static void
add_wrong_mappers (CwImage *image, const CwRom *rom)
{
  for (CwMapper mapper = CW_MAPPER_PLAIN; mapper <= CW_MAPPER_KONAMI_SCC; mapper++)
    {
      g_autoptr (CwRom) wrong = cw_rom_copy (rom);

      /* Those too large to be plain are refused. */
      cw_rom_set_mapper (wrong, mapper, CW_VARIANT_NONE);
      if (mapper != rom->mapper)
        cw_image_add (image, wrong, CW_POSITION_END, NULL);
    }
}

static void
judge_image (
    CwChecker *checker, const CwImage *image, const char *menu, const char *folder, Tally *tally)
{
  g_autoptr (GPtrArray) results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
  g_autofree char *right = g_strdup_printf ("%s-1", menu);

  shoot_entries (image, menu, folder);
  for (guint position = 1; position <= results->len; position++)
    {
      const CwEntry *entry = cw_image_get_entry (image, position);
      const CwCheckResult *result = results->pdata[position - 1];
      g_autofree char *name = g_strdup_printf ("%s-%u", menu, position);
      double difference = position == 1 ? compare_shots (folder, name, "own", COARSE_CELL)
                                        : compare_shots (folder, name, right, 1);

      g_test_message ("%s, %s, %s: differs by %.3f; %s: %s", entry->name, name,
                      cw_mapper_get_name (entry->mapper), difference,
                      cw_verdict_get_name (result->verdict), result->reason);
      if (position > 1)
        tally->wrong[difference > DIFFERENCE_SAME][result->verdict]++;
      else
        {
          tally->right[result->verdict]++;
          tally->not_started += result->verdict == CW_VERDICT_OK && difference > DIFFERENCE_ALIKE;
        }
    }
}

static void
judge_rom (CwChecker *checker, const CwFirmware *rbsc, const char *path, Tally *tally)
{
  g_autoptr (CwIntake) intake =
      cw_identify_paths ((const char *[]){ path, NULL }, NULL, NULL, NULL);
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autofree char *name = g_path_get_basename (path);
  const char *pictures = g_getenv ("CARTWRIGHT_TEST_PICTURES");
  g_autofree char *folder =
      g_build_filename (pictures != NULL ? pictures : cw_test_scratch_path ("."), name, NULL);
  const CwRom *rom = intake->roms->pdata[0];
  g_autoptr (CwImage) rbsc_image = NULL;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  shoot_own_cartridge (rom, folder);
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));

  rbsc_image = cw_image_copy (image);
  g_ptr_array_unref (cw_image_install_firmware (rbsc_image, rbsc, NULL));
  judge_image (checker, rbsc_image, "rbsc", folder, tally);

  add_wrong_mappers (image, rom);
  judge_image (checker, image, "ours", folder, tally);
}

static void
report (const char *what, const guint *counts)
{
  g_test_message ("%s: %u ok, %u fail, %u unsure", what, counts[CW_VERDICT_OK],
                  counts[CW_VERDICT_FAILS], counts[CW_VERDICT_UNSURE]);
}

static void
test_matrix (void)
{
  g_autoptr (GArray) labels =
      cw_test_labels_load (cw_test_source_path ("tests/tables/public-roms.tsv"), "roms");
  const char *rbsc_folder = labels != NULL ? cw_test_outside_path ("rbsc") : NULL;
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);
  g_autoptr (CwChecker) checker =
      cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);
  g_autoptr (CwFirmware) rbsc = NULL;
  Tally tally = { 0 };

  if (rbsc_folder == NULL)
    return;

  rbsc = cw_firmware_load ((const char *[]){ rbsc_folder, NULL }, NULL);
  for (guint i = 0; i < labels->len; i++)
    if (g_array_index (labels, CwTestLabel, i).starts)
      judge_rom (checker, rbsc, g_array_index (labels, CwTestLabel, i).path, &tally);

  report ("Right mapper", tally.right);
  report ("Wrong mapper, misbehaves in openMSX", tally.wrong[TRUE]);
  report ("Wrong mapper, looks the same in openMSX", tally.wrong[FALSE]);
  g_assert_cmpuint (tally.right[CW_VERDICT_FAILS], ==, 0);
  g_assert_cmpuint (tally.wrong[TRUE][CW_VERDICT_OK], ==, 0);
  g_assert_cmpuint (tally.not_started, ==, 0);

  /* One ROM is a music player that draws nothing. Animation moves a few wrong ones between rows. */
  g_assert_cmpuint (tally.right[CW_VERDICT_OK], >=, 54);
  g_assert_cmpuint (tally.right[CW_VERDICT_UNSURE], <=, 2);
  g_assert_cmpuint (tally.wrong[TRUE][CW_VERDICT_FAILS], >=, 55);
  g_assert_cmpuint (tally.wrong[TRUE][CW_VERDICT_UNSURE], <=, 15);
  g_assert_cmpuint (tally.wrong[FALSE][CW_VERDICT_FAILS], <=, 5);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/check/openmsx/hard-kinds", test_hard_kinds);
  if (g_test_slow ())
    g_test_add_func ("/check/openmsx/matrix", test_matrix);
  return g_test_run ();
}
