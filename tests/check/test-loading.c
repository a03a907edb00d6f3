/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The check of what starts through BASIC or DOS. */
#include "core/check/cw-check.h"
#include "core/check/play/cw-screen-text-private.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define SECONDS_TO_PRINT 6

static void
test_system_screens (void)
{
  static const struct
  {
    const char *text;
    CwSystemScreen screen;
  } cases[] = {
    { "'MSX-DOS version 1.03',13,10,'A>'", CW_SYSTEM_SCREEN_PROMPT },
    { "'A:',92,'GAMES>'", CW_SYSTEM_SCREEN_PROMPT },
    { "'MSX-DOS version 1.03',13,10,'A>game',13,10", CW_SYSTEM_SCREEN_BANNER },
    { "'color auto goto list run'", CW_SYSTEM_SCREEN_BANNER },
    { "'My game',13,10,'color auto goto list run'", CW_SYSTEM_SCREEN_NONE },
    { "'A>',13,10,'B> Options'", CW_SYSTEM_SCREEN_NONE },
    { "'Ok',13,10", CW_SYSTEM_SCREEN_NONE }, /* not from BASIC */
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *code = g_strdup_printf (" call 6Ch\n ld hl,text\n"
                                               "say: ld a,(hl)\n inc hl\n or a\n jr z,$\n"
                                               " call 0A2h\n jr say\ntext: db %s,0\n",
                                               cases[i].text);
      g_autoptr (CwRom) rom = cw_test_program_new_from_code (code);
      g_autoptr (CwMachine) machine = cw_test_machine_new (CW_MSX1, rom);

      g_test_message ("%s", cases[i].text);
      cw_machine_run_until (machine, CW_MACHINE_CYCLES (SECONDS_TO_PRINT));
      g_assert_cmpint (cw_screen_find_system (machine), ==, cases[i].screen);
    }
}

static void
test_disk_on_c_bios (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) bytes = cw_test_disk_rom_new (kernel, disk);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "disk.rom", NULL);
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);
  g_autoptr (CwChecker) checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (GPtrArray) results = NULL;
  const CwCheckResult *result;

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
  result = results->pdata[0];
  g_assert_cmpint (result->verdict, ==, CW_VERDICT_UNSURE);
  g_assert_nonnull (strstr (result->reason, "needs BASIC"));
  g_assert_true (result->needs.basic);
}

/* A maker's BIOS */

/* NULL if the test is skipped. */
static CwImage *
new_image (const char *model)
{
  const char *rbsc = cw_test_outside_path ("rbsc");

  if (rbsc == NULL || cw_test_outside_path ("system") == NULL ||
      cw_test_outside_path ("disks") == NULL ||
      cw_test_outside_path ("dsk2rom/dsk2rom.rom") == NULL)
    return NULL;
  return cw_test_image_with_menu (model, g_str_equal (model, "carnivore2") ? rbsc : NULL);
}

static GPtrArray *
check_on (CwMsx msx, const CwImage *image)
{
  const char *msx1[] = { cw_test_outside_path ("system/MSX1_PAL.bios"), NULL };
  const char *msx2[] = { cw_test_outside_path ("system/MSX2_PAL.bios"),
                         cw_test_outside_path ("system/MSX2EXT_PAL.bios"), NULL };
  g_autoptr (CwBios) bios = cw_bios_new_from_paths (msx, msx == CW_MSX1 ? msx1 : msx2, NULL);
  g_autoptr (CwChecker) checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE);

  return cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
}

static CwRom *
new_disk_rom (const char *name)
{
  g_autofree char *path = g_build_filename (cw_test_outside_path ("disks"), name, NULL);
  g_autoptr (GBytes) kernel = cw_test_read (cw_test_outside_path ("dsk2rom/dsk2rom.rom"));
  g_autoptr (GBytes) disk = cw_test_read (path);
  g_autoptr (GBytes) bytes = cw_test_disk_rom_new (kernel, disk);

  return cw_rom_new (bytes, name, NULL);
}

static void
add_disk (CwImage *image, const char *name)
{
  g_autoptr (CwRom) rom = new_disk_rom (name);

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
}

static void
test_disks (gconstpointer model)
{
  /* They have nothing to boot, lack the program that they run, and stop with an error once they
   * have loaded for most of a minute. */
  static const char *const at_prompt[] = { "saffron.dsk", "shike-game.dsk", "alien2-basic.dsk",
                                           NULL };
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path ("tests/tables/disks.tsv"));
  g_autoptr (CwImage) image = new_image (model);
  g_autoptr (GPtrArray) results = NULL;

  if (image == NULL)
    return;

  for (guint row = 0; row < table->len; row++)
    add_disk (image, cw_test_table_get (table, row, "file"));

  results = check_on (CW_MSX2, image);
  for (guint row = 0; row < table->len; row++)
    {
      const char *name = cw_test_table_get (table, row, "file");
      const CwCheckResult *result = results->pdata[row];
      gboolean starts = !g_strv_contains (at_prompt, name);

      g_test_message ("%s: %s", name, result->reason);
      g_assert_cmpint (result->verdict, ==, starts ? CW_VERDICT_OK : CW_VERDICT_UNSURE);
      g_assert_cmpint (result->thumbnail != NULL, ==, starts);
      g_assert_cmpint (strstr (result->reason, "prompt") == NULL, ==, starts);
    }
}

/* With the card on, Nextor starts in the disk's place. */
static void
test_card_in (void)
{
  g_autoptr (CwImage) image = new_image ("carnivore2");
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (GPtrArray) results = NULL;
  const CwCheckResult *result;

  if (image == NULL)
    return;

  rom = new_disk_rom ("alien1-asm.dsk");
  rom->needs_disk_off = FALSE;
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));

  results = check_on (CW_MSX2, image);
  result = results->pdata[0];
  g_assert_cmpint (result->verdict, ==, CW_VERDICT_FAILS);
  g_assert_nonnull (strstr (result->reason, "prompt"));
  g_assert_cmpstr (result->fix_label, ==, "Switch Off the Memory Card");
}

static void
test_msx2_disk_on_msx1 (void)
{
  g_autoptr (CwImage) image = new_image ("yamanooto");
  g_autoptr (GPtrArray) results = NULL;

  if (image == NULL)
    return;

  add_disk (image, "alien1-asm.dsk");
  add_disk (image, "shike-rpg.dsk");
  add_disk (image, "saffron.dsk");
  results = check_on (CW_MSX1, image);
  g_assert_cmpint (((CwCheckResult *) results->pdata[0])->verdict, ==, CW_VERDICT_OK);
  g_assert_nonnull (strstr (((CwCheckResult *) results->pdata[1])->reason, "It needs an MSX2"));
  /* With no clock, the disk ROM first asks for the date. */
  g_assert_cmpint (((CwCheckResult *) results->pdata[2])->verdict, ==, CW_VERDICT_UNSURE);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/loading/system-screens", test_system_screens);
  g_test_add_data_func ("/loading/disks/carnivore2", "carnivore2", test_disks);
  g_test_add_data_func ("/loading/disks/yamanooto", "yamanooto", test_disks);
  g_test_add_func ("/loading/card-in", test_card_in);
  g_test_add_func ("/loading/msx2-disk-on-msx1", test_msx2_disk_on_msx1);
  g_test_add_func ("/loading/disk-on-c-bios", test_disk_on_c_bios);
  return g_test_run ();
}
