/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Published ROMs look as they do in openMSX. Slow, and needs files that cannot be shipped. */
#include "tests/machine/video/cw-test-scenes.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <math.h>

#define SECONDS 12

/* The screenshot is of the last frame that openMSX finished, which is one of this many of ours. */
#define CANDIDATE_FRAMES 8

/* A few pixels, for a program that changes a character just as the beam crosses it. */
#define TOLERANCE 0.0001

static const char script_format[] = CW_TEST_OPENMSX_PICTURE_SETTINGS
    "after time [expr {%d - 0.3}] {set throttle on}\n"
    "after time %d {screenshot -raw -doublesize ./screen.png; exit}\n";

static const char *
openmsx_rom_type (CwMapper mapper)
{
  switch (mapper)
    {
    case CW_MAPPER_ASCII8:
      return "ASCII8";
    case CW_MAPPER_ASCII16:
      return "ASCII16";
    case CW_MAPPER_KONAMI:
      return "Konami";
    case CW_MAPPER_KONAMI_SCC:
      return "KonamiSCC";
    default:
      return NULL;
    }
}

static void
compare_rom (const char *file, CwMapper mapper, CwMsx msx)
{
  g_autofree char *relative = g_build_filename ("roms", file, NULL);
  g_autofree char *screenshot = g_build_filename (cw_test_scratch_path (file), "screen.png", NULL);
  g_autoptr (GBytes) rom = cw_test_read (cw_test_outside_path (relative));
  g_autoptr (CwMachine) machine = cw_test_scene_machine_new (msx, rom, mapper);
  g_autoptr (CwFrame) frame = cw_frame_new ();
  CwTestOpenmsx setup = {
    .machine = cw_test_openmsx_machine (msx),
    .rom = rom,
    .rom_type = openmsx_rom_type (mapper),
    .picture = TRUE,
    .edit = CW_TEST_OPENMSX_PICTURE_EDIT,
  };
  g_autofree char *script = g_strdup_printf (script_format, SECONDS, SECONDS);
  double difference = 1;

  cw_test_openmsx_run (&setup, script, cw_test_scratch_path (file));
  cw_machine_set_frame (machine, frame);
  cw_machine_run_until (machine, CW_MACHINE_CYCLES (SECONDS - CANDIDATE_FRAMES / 2.0 / 50));
  for (int i = 0; i < CANDIDATE_FRAMES && difference > 0; i++)
    {
      cw_machine_run_frame (machine);
      difference = fmin (difference, cw_test_compare_picture (frame, msx, screenshot, file));
    }

  g_test_message ("%s: %.3f%% of the picture differs", file, 100 * difference);
  if (difference > TOLERANCE || cw_frame_is_blank (frame))
    g_test_fail ();
}

static void
test_public_roms (void)
{
  g_autoptr (GPtrArray) table =
      cw_test_table_load (cw_test_source_path ("tests/tables/public-roms.tsv"));
  int compared = 0;

  if (cw_test_outside_path ("roms") == NULL)
    return;
  if (!g_test_slow ())
    {
      g_test_skip ("Starts openMSX for each ROM; run with -m slow");
      return;
    }

  for (guint row = 0; row < table->len; row++)
    {
      CwMapper mapper;
      CwVariant variant;

      if (!g_str_equal (cw_test_table_get (table, row, "cbios"), "starts"))
        continue;

      g_assert_true (
          cw_mapper_parse (cw_test_table_get (table, row, "mapper"), &mapper, &variant, NULL));
      compare_rom (cw_test_table_get (table, row, "file"), mapper,
                   g_str_equal (cw_test_table_get (table, row, "msx"), "1") ? CW_MSX1 : CW_MSX2);
      compared++;
    }
  g_assert_cmpint (compared, >, 0);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/video/public-roms", test_public_roms);
  return g_test_run ();
}
