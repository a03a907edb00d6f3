/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding C-BIOS, and taking the user's own ROMs. Those here are made up: only their marks count.
 */
#include "core/base/cw-error.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define MAIN_SIZE 0x8000
#define SUB_SIZE 0x4000
#define TAG 0x100

#define PATHS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* A main ROM, a sub-ROM or both in a row, with `tag` to know them by. */
static const char *
write_roms (const char *name, int generation, gboolean sub, char tag)
{
  uint8_t data[MAIN_SIZE + SUB_SIZE] = { 0xf3,        0xc3,
                                         [6] = 0x98,  [0x2d] = generation,
                                         [TAG] = tag, [MAIN_SIZE] = 'C',
                                         'D',         [MAIN_SIZE + TAG] = tag };
  gsize start = generation < 0 ? MAIN_SIZE : 0;

  return cw_test_write (name, data + start, MAIN_SIZE + (sub ? SUB_SIZE : 0) - start);
}

static char
get_tag (const CwBios *bios, CwBiosRom rom)
{
  return ((const char *) g_bytes_get_data (cw_bios_get_rom (bios, rom), NULL))[TAG];
}

static void
assert_refused (CwMsx msx, const char *const *paths, const char *file, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_bios_new_from_paths (msx, paths, &error));
  if (strstr (error->message, file) == NULL || strstr (error->message, cause) == NULL)
    g_test_fail_printf ("Unclear: %s", error->message);
}

/* C-BIOS 0.28 runs at 50 Hz, and 0.29 at 60. */
static guint
count_frames_in_a_second (CwBios *bios)
{
  g_autoptr (CwMachine) machine = cw_machine_new (bios, NULL);
  uint64_t start;

  cw_machine_run_until (machine, CW_MACHINE_CYCLES (1));
  cw_machine_run_frame (machine);
  start = cw_machine_get_time (machine);
  cw_machine_run_frame (machine);
  return (guint) (0.5 + (double) CW_MACHINE_HZ / (double) (cw_machine_get_time (machine) - start));
}

static void
test_cbios (void)
{
  for (CwMsx msx = 0; msx < CW_N_MSX; msx++)
    {
      g_autoptr (CwBios) bios = cw_test_bios_new (msx);
      CwMsx named;

      g_assert_false (cw_bios_has_basic (bios));
      g_assert_cmpuint (count_frames_in_a_second (bios), ==, cw_bios_is_pal (bios) ? 50 : 60);
      g_assert_cmpint (cw_bios_get_rom (bios, CW_BIOS_ROM_SUB) != NULL, ==, msx != CW_MSX1);
      g_assert_true (cw_msx_from_name (cw_msx_get_label (msx), &named, NULL));
      g_assert_cmpint (named, ==, msx);
    }
}

/* The user's data folder comes first, and a broken C-BIOS there is named. */
static void
test_data_folder (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "cbios", NULL);
  g_autofree char *path = g_build_filename (folder, "cbios_main_msx1.rom", NULL);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (path, "broken", -1, NULL));
  g_assert_null (cw_bios_new (CW_MSX1, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
  g_assert_nonnull (strstr (error->message, path));
}

static void
test_files (void)
{
  const char *main_rom = write_roms ("main.rom", CW_MSX2, FALSE, 'a');
  const char *sub_rom = write_roms ("sub.rom", -1, TRUE, 'a');
  const char *chip = write_roms ("chip.bin", CW_MSX2, TRUE, 'a');
  g_autoptr (CwBios) apart = cw_bios_new_from_paths (CW_MSX2, PATHS (sub_rom, main_rom), NULL);
  g_autoptr (CwBios) together = cw_bios_new_from_paths (CW_MSX2, PATHS (chip), NULL);
  g_autoptr (CwBios) cbios = cw_bios_new_from_paths (CW_MSX2, NULL, NULL);

  g_assert_true (cw_bios_has_basic (apart));
  g_assert_false (cw_bios_is_pal (apart));
  g_assert_cmpstr (cw_bios_get_id (apart), ==, cw_bios_get_id (together));
  g_assert_cmpstr (cw_bios_get_id (apart), !=, cw_bios_get_id (cbios));
}

static void
test_folder (void)
{
  const char *folder = cw_test_scratch_path ("roms");
  g_autoptr (CwBios) msx2 = NULL;
  g_autoptr (CwBios) plus = NULL;

  cw_test_write ("roms/README.txt", "hello", 5);
  write_roms ("roms/alpha_bios.rom", CW_MSX2_PLUS, FALSE, 'a');
  write_roms ("roms/alpha_sub.rom", -1, TRUE, 'a');
  write_roms ("roms/beta_BIOS.ROM", CW_MSX2, FALSE, 'b');
  write_roms ("roms/beta_ext.rom", -1, TRUE, 'b');

  msx2 = cw_bios_new_from_paths (CW_MSX2, PATHS (folder), NULL);
  g_assert_cmpint (get_tag (msx2, CW_BIOS_ROM_MAIN), ==, 'b');
  g_assert_cmpint (get_tag (msx2, CW_BIOS_ROM_SUB), ==, 'b');
  plus = cw_bios_new_from_paths (CW_MSX2_PLUS, PATHS (folder), NULL);
  g_assert_cmpint (get_tag (plus, CW_BIOS_ROM_SUB), ==, 'a');
  assert_refused (CW_MSX1, PATHS (folder), "roms", "main ROM");
}

static void
test_refusals (void)
{
  assert_refused (CW_MSX2, PATHS (write_roms ("a.rom", CW_MSX2, FALSE, 0)), "a.rom", "sub-ROM");
  assert_refused (CW_MSX2, PATHS (write_roms ("b.rom", -1, TRUE, 0)), "b.rom", "main ROM");
  assert_refused (CW_MSX2, PATHS (write_roms ("c.rom", CW_MSX1, FALSE, 0)), "c.rom", "of an MSX1");
  assert_refused (CW_MSX2_PLUS, PATHS (write_roms ("d.rom", 3, TRUE, 0)), "d.rom", "turbo R");
  assert_refused (CW_MSX1, PATHS (cw_test_write ("e.rom", "", 0)), "e.rom", "is not");
  assert_refused (CW_MSX1, PATHS (cw_test_scratch_path ("f.rom")), "f.rom", "No such");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/bios/cbios", test_cbios);
  g_test_add_func ("/bios/data-folder", test_data_folder);
  g_test_add_func ("/bios/files", test_files);
  g_test_add_func ("/bios/folder", test_folder);
  g_test_add_func ("/bios/refusals", test_refusals);
  return g_test_run ();
}
