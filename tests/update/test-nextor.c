/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CWUPDATE.COM judged by openMSX's cartridges, Nextor and RBSC's software. */
#include "tests/support/cw-test-openmsx.h"
#include "tests/update/cw-test-nextor.h"
#include "tests/update/cw-test-rig.h"

#define LIMIT 300
#define DISK_BIOS_LAST_BYTE 0x2ffff

static void
make_card (CwTestNextor *nextor, const CwImage *image, CwPlanMode mode)
{
  g_autoptr (CwExport) export = cw_update_export_new (image, (CwPlanOptions){ mode }, NULL);

  g_assert_true (cw_export_write (export, cw_test_scratch_path ("card"), NULL));
  cw_test_nextor_make_card (nextor, cw_test_scratch_path ("card"));
}

static void
assert_says (CwTestNextor *nextor, const char *command, double limit, const char *text)
{
  cw_test_nextor_run (nextor, command, limit);
  g_assert_nonnull (strstr (nextor->screen, text));
}

static void
assert_menu_starts_game (const CwImage *image, GBytes *flash, guint position, int id)
{
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX2, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwImage) written = cw_image_copy (image);
  g_autoptr (CwMachine) machine = NULL;

  cw_image_set_flash (written, flash);
  machine = cw_boot_start_entry (boot, written, position, NULL);
  g_assert_cmpint (cw_test_await_rom (machine), ==, id);
}

static void
test_cut_and_undo (void)
{
  g_autoptr (CwImage) old = cw_test_nextor_image_new ();
  g_autoptr (CwImage) image = old != NULL ? cw_image_copy (old) : NULL;
  g_auto (CwTestNextor) nextor = { 0 };

  if (old == NULL)
    return;
  cw_test_add_game (old, "Old", 512, 1);
  cw_test_add_game (image, "New", 1024, 2);
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI, 128, .id = 7 });
  nextor.carnivore2 = g_bytes_ref (cw_image_get_flash (old));
  make_card (&nextor, image, CW_PLAN_KEEP_FIRMWARE);

  assert_says (&nextor, "CWUPDATE /Y", 102, "Writing and");
  g_assert_false (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (old)));
  g_assert_false (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (image)));
  assert_says (&nextor, "CWUPDATE /Y", LIMIT, "is updated");
  g_assert_true (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (image)));

  assert_menu_starts_game (image, nextor.carnivore2, 2, 7);
  assert_says (&nextor, "C2MAN40\\r\\r\\r\\r\\r\\r3", 20, "New");

  assert_says (&nextor, "CWUPDATE /U /Y", LIMIT, "is undone");
  g_assert_true (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (old)));
}

/* Nextor reads the card from the sectors that are being erased. */
static void
test_own_bios (void)
{
  g_autoptr (CwImage) image = cw_test_nextor_image_new ();
  g_auto (CwTestNextor) nextor = { 0 };

  if (image == NULL)
    return;
  nextor.carnivore2 = g_bytes_ref (cw_image_get_flash (image));
  cw_test_patch_flash (image, DISK_BIOS_LAST_BYTE, "x", 1);
  make_card (&nextor, image, CW_PLAN_REPLACE_FIRMWARE);

  assert_says (&nextor, "CWUPDATE /Y", LIMIT, "is updated");
  g_assert_true (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (image)));
  assert_says (&nextor, "CWUPDATE /Y", LIMIT, "is up to date");
}

static void
test_yamanooto (void)
{
  g_autoptr (CwImage) host = cw_test_nextor_image_new ();
  g_autoptr (CwImage) old = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwImage) image = cw_image_copy (old);
  g_auto (CwTestNextor) nextor = { 0 };

  if (host == NULL || cw_test_openmsx_current () == NULL)
    return;
  cw_test_add_game (old, "Old", 128, 1);
  cw_test_add_game (image, "New", 256, 2);
  nextor.carnivore2 = g_bytes_ref (cw_image_get_flash (host));
  nextor.yamanooto = g_bytes_ref (cw_image_get_flash (old));
  make_card (&nextor, image, CW_PLAN_KEEP_FIRMWARE);

  assert_says (&nextor, "CWUPDATE /Y", LIMIT, "is updated");
  g_assert_true (g_bytes_equal (nextor.yamanooto, cw_image_get_flash (image)));
  assert_says (&nextor, "CWUPDATE /B\\r\\r\\r\\r\\r\\r\\r\\r\\r\\r2", LIMIT, "CWBACK01.ROM");
  g_assert_nonnull (strstr (nextor.screen, "1: Carnivore2 in slot 1-0"));
  assert_says (&nextor, "CWUPDATE /U /Y", LIMIT, "is undone");
  g_assert_true (g_bytes_equal (nextor.yamanooto, cw_image_get_flash (old)));
  g_assert_true (g_bytes_equal (nextor.carnivore2, cw_image_get_flash (host)));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_func ("/update/nextor/cut-and-undo", test_cut_and_undo);
  g_test_add_func ("/update/nextor/own-bios", test_own_bios);
  g_test_add_func ("/update/nextor/yamanooto", test_yamanooto);
  return g_test_run ();
}
