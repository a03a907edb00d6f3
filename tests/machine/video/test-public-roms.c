/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Published ROMs look as they do in openMSX. Slow, and needs files that cannot be shipped. */
#include "tests/machine/video/cw-test-scenes.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#define SECONDS 12

/* The screenshot is of the last frame that openMSX finished, which is one of this many of ours. */
#define CANDIDATE_FRAMES 8

/* A few pixels, for a program that changes a character just as the beam crosses it. */
#define TOLERANCE 0.0001

enum
{
  COLUMN_MAPPER = 4,
  COLUMN_MSX,
  COLUMN_CBIOS = 7,
  COLUMN_FILE,
  N_COLUMNS,
};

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
      difference = cw_test_compare_picture (frame, msx, screenshot, file);
    }

  g_test_message ("%s: %.3f%% of the picture differs", file, 100 * difference);
  if (difference > TOLERANCE || cw_frame_is_blank (frame))
    g_test_fail ();
}

static void
test_public_roms (void)
{
  const char *path = cw_test_outside_path ("golden/public-roms.tsv");
  g_autofree char *table = NULL;
  g_auto (GStrv) lines = NULL;
  int compared = 0;

  if (path == NULL)
    return;
  if (!g_test_slow ())
    {
      g_test_skip ("Starts openMSX for each ROM; run with -m slow");
      return;
    }

  g_assert_true (g_file_get_contents (path, &table, NULL, NULL));
  lines = g_strsplit (table, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) columns = g_strsplit (*line, "\t", -1);
      CwMapper mapper;
      CwVariant variant;

      if (g_strv_length (columns) < N_COLUMNS || !g_str_equal (columns[COLUMN_CBIOS], "starts"))
        continue;

      g_assert_true (cw_mapper_parse (columns[COLUMN_MAPPER], &mapper, &variant, NULL));
      compare_rom (columns[COLUMN_FILE], mapper,
                   g_str_equal (columns[COLUMN_MSX], "1") ? CW_MSX1 : CW_MSX2);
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
