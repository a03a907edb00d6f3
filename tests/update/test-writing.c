/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Updates that go well, and undoing them. */
#include "tests/update/cw-test-rig.h"

#include "core/cart/cw-cart-variants.h"

#define MENU_SPARE_BYTE 0x3ff0
#define MUSIC_BIOS 0x30000
#define YAMANOOTO_MENU_VERSION 0x21

static CwImage *
make_old_image (const char *model_id)
{
  CwImage *image = cw_test_owners_image (model_id, 1);

  cw_test_add_game (image, "Stays", 64, 1);
  cw_test_add_game (image, "Goes", 64, 2);
  return image;
}

static CwImage *
make_new_image (const CwImage *old)
{
  CwImage *image = cw_image_copy (old);

  cw_test_add_game (image, "Comes", 64, 3);
  g_assert_true (cw_image_remove (image, (guint[]){ 2 }, 1, NULL));
  cw_test_image_set (image, "key-delay", "5");
  return image;
}

static void
test_update_and_undo (gconstpointer model_id)
{
  g_autoptr (CwImage) old = make_old_image (model_id);
  g_autoptr (CwImage) image = make_new_image (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);
  g_autoptr (CwUpdateLog) log = NULL;

  rig->slot = "2";
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, "", "xy"), ==, CW_UPDATE_UPDATED);
  g_assert_cmpint (rig->status, ==, 0);
  cw_test_rig_assert_holds (rig, image);
  cw_test_rig_assert_said (rig, "\nAdd Comes ");
  cw_test_rig_assert_said (rig, "\nRemove Goes ");
  cw_test_rig_assert_said (rig, "\nWrite game data: 64 KB\n");
  cw_test_rig_assert_said (rig, "reading back  100%\n");
  g_assert_null (strstr (rig->console, "Stays"));

  log = cw_test_rig_read_log (rig);
  g_assert_true (log->model == cw_image_get_model (image));
  g_assert_cmpint (*log->slot, ==, '2');
  g_assert_cmpuint (log->flash_size, ==, g_bytes_get_size (cw_image_get_flash (image)));
  g_assert_cmpint (cw_update_log_match (log, image), ==, CW_UPDATE_MATCHES);
  g_assert_cmpint (cw_update_log_match (log, old), ==, CW_UPDATE_DIFFERS);

  g_assert_cmpint (cw_test_rig_run (rig, " /u/y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (rig, old);
  cw_test_rig_assert_said (rig, "\nAdd Goes ");
}

/* A worn sector fails whatever is done to it, so none of those that match can have been written. */
static void
test_only_differences (void)
{
  g_autoptr (CwImage) old = make_old_image ("carnivore2");
  g_autoptr (CwImage) image = cw_image_copy (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);
  CwRange added;

  cw_test_add_game (image, "Comes", 64, 3);
  added = cw_image_get_entry (image, 3)->data;
  for (guint32 offset = 0; offset < CW_KIB (8192); offset += CW_KIB (8))
    if (offset != 0x4000 && (offset < added.offset || offset >= added.offset + added.size))
      cw_cart_wear_out_sector (rig->cart, offset);

  cw_test_rig_export (rig, image, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, image);
}

static void
test_up_to_date (void)
{
  g_autoptr (CwImage) old = make_old_image ("yamanooto");
  g_autoptr (CwImage) image = make_new_image (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);

  rig->slot = "2-3";
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y /S2-3", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_said (rig, "Yamanooto in slot 2-3\n");
  g_assert_cmpint (cw_test_rig_run (rig, "", ""), ==, CW_UPDATE_UP_TO_DATE);

  /* That run has not cost the undo copy. */
  g_assert_cmpint (cw_test_rig_run (rig, " /U", "Y"), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (rig, old);
}

/* Every start from the menu changes that setting. */
static void
test_only_last_used (void)
{
  g_autoptr (CwImage) old = make_old_image ("carnivore2");
  g_autoptr (CwImage) image = cw_image_copy (old);
  g_autoptr (CwTestRig) rig = NULL;

  cw_test_image_set (old, "last-used", "1");
  cw_test_image_set (image, "last-used", "2");
  rig = cw_test_rig_new (old);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UP_TO_DATE);

  cw_test_image_set (image, "key-delay", "5");
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, image);
}

static void
test_kept_autostart (void)
{
  for (gboolean is_set = FALSE; is_set <= TRUE; is_set++)
    {
      g_autoptr (CwImage) old = make_old_image ("carnivore2");
      g_autoptr (CwImage) image = make_new_image (old);
      g_autoptr (CwExport) export =
          cw_update_export_new (image, (CwPlanOptions){ .keep_settings = TRUE }, NULL);
      g_autoptr (CwTestRig) rig = NULL;

      cw_test_image_set (old, "autostart", is_set ? "2" : "none");
      rig = cw_test_rig_new (old);
      cw_test_rig_put_export (rig, export);
      g_assert_cmpint (cw_test_rig_run (rig, "", "n"), ==, CW_UPDATE_CANCELLED);
      g_assert_cmpint (strstr (rig->console, "Autostart is kept") != NULL, ==, is_set);
    }
}

static void
test_swapped_bytes (void)
{
  static const gsize distances[] = { 1, 2, 4, 256, 514, 4096, 8191, 8192 };
  g_autoptr (CwImage) image = cw_test_owners_image ("yamanooto", 1);
  g_autoptr (CwImage) swapped = NULL;
  g_autoptr (CwTestRig) rig = NULL;
  gsize start;

  cw_test_add_game (image, "Game", 64 * G_N_ELEMENTS (distances), 1);
  start = cw_image_get_entry (image, 1)->data.offset + 32;
  swapped = cw_image_copy (image);
  for (guint i = 0; i < G_N_ELEMENTS (distances); i++)
    {
      gsize first = start + i * CW_KIB (64), second = first + distances[i];

      cw_test_patch_flash (image, first, "\x00", 1);
      cw_test_patch_flash (image, second, "\xff", 1);
      cw_test_patch_flash (swapped, first, "\xff", 1);
      cw_test_patch_flash (swapped, second, "\x00", 1);
    }

  rig = cw_test_rig_new (swapped);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, image);
}

static void
test_firmware_kept (void)
{
  g_autoptr (CwImage) old = cw_test_owners_image ("carnivore2plus", 1);
  g_autoptr (CwImage) image = cw_test_owners_image ("carnivore2plus", 2);
  g_autoptr (CwExport) export = NULL;
  g_autoptr (CwTestRig) rig = NULL;

  cw_test_patch_flash (old, MENU_SPARE_BYTE, "x", 1);
  cw_test_image_set (old, "key-delay", "7");
  rig = cw_test_rig_new (old);
  cw_test_add_game (image, "Game", 64, 1);
  cw_test_add_game (old, "Game", 64, 1);

  export = cw_update_export_new (image, (CwPlanOptions){ .keep_settings = TRUE }, NULL);
  cw_test_rig_put_export (rig, export);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, old);
}

/* The stand-in for DOS stops the test if it is called while the BIOS is away. */
static void
test_firmware_replaced (void)
{
  g_autoptr (CwImage) old = cw_test_owners_image ("carnivore2plus", 1);
  g_autoptr (CwImage) image = cw_test_owners_image ("carnivore2plus", 2);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);

  cw_test_patch_flash (image, MENU_SPARE_BYTE, "x", 1);
  cw_test_rig_export (rig, image, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_said (rig, "Write the boot menu\nWrite the CompactFlash BIOS\n"
                                "Write the music BIOS\nWrite the SD card BIOS\n");
  cw_test_rig_assert_holds (rig, image);
  g_assert_cmpint (cw_test_rig_run (rig, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (rig, old);
}

/* A dump with no BIOSes and without its settings file. */
static void
test_unknown_parts (void)
{
  g_autoptr (CwImage) old = cw_test_owners_image ("carnivore2", 1);
  g_autoptr (CwImage) dump = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwTestRig) rig = NULL;

  cw_test_image_set (old, "key-delay", "7");
  rig = cw_test_rig_new (old);
  cw_image_forget_settings (dump);
  cw_test_rig_export (rig, dump, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, "", ""), ==, CW_UPDATE_UP_TO_DATE);
  cw_test_rig_assert_holds (rig, old);
}

static void
test_music_module (void)
{
  g_autoptr (CwImage) old = cw_test_owners_image ("carnivore2plus", 1);
  g_autoptr (CwImage) image = cw_image_copy (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);
  g_autoptr (CwUpdateLog) log = NULL;

  cw_carnivore2_set_fpga (rig->cart, "302", 1);
  cw_test_patch_flash (image, MUSIC_BIOS + 0x18, "PAC2OPLL", 8);
  cw_test_rig_export (rig, image, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, "", ""), ==, CW_UPDATE_UP_TO_DATE);
  cw_test_rig_assert_said (rig, "music BIOS does not suit");

  log = cw_test_rig_read_log (rig);
  g_assert_cmpstr (log->fpga_version, ==, "3.02");
  g_assert_cmpint (log->fpga.music, ==, CW_MUSIC_SFG);
  g_assert_cmpstr (log->chip, ==, "20 7E 10 00");
}

static void
test_blank_cartridge (gconstpointer model_id)
{
  g_autoptr (CwImage) image = make_old_image (model_id);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (image);

  cw_cart_set_store (rig->cart, CW_CART_FLASH, NULL);
  cw_carnivore2_remove_eeprom (rig->cart);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_flash (rig, image);
}

static void
test_yamanooto_menus (void)
{
  g_autoptr (CwImage) image = make_old_image ("yamanooto");
  g_autoptr (CwImage) older = cw_image_copy (image);
  g_autoptr (CwImage) newer = cw_image_copy (image);
  g_autoptr (CwTestRig) rig = NULL;

  cw_test_patch_flash (older, YAMANOOTO_MENU_VERSION, "0.99", 4);
  cw_test_patch_flash (newer, YAMANOOTO_MENU_VERSION, "9.00", 4);
  rig = cw_test_rig_new (older);
  cw_test_rig_export (rig, newer, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UP_TO_DATE);
  cw_test_rig_assert_holds (rig, newer);

  g_assert_cmpint (cw_test_rig_run (rig, " /U /Y", ""), ==, CW_UPDATE_UNDONE);
  cw_test_rig_assert_holds (rig, older);
}

/* The last sector changes too, as it is the one that a top-boot chip divides. */
static void
test_chip (gconstpointer data)
{
  CwFlashPart part = GPOINTER_TO_INT (data);
  g_autoptr (CwImage) old = part == CW_FLASH_S29GL064N ? cw_test_image_new ("yamanooto", 0)
                                                       : cw_test_owners_image ("carnivore2", 1);
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwTestRig) rig = NULL;

  cw_test_add_game (old, "Stays", 64, 1);
  cw_test_add_game (old, "Goes", 64, 2);
  for (gsize offset = CW_KIB (8192 - 64); offset < CW_KIB (8192); offset += CW_KIB (8))
    cw_test_patch_flash (old, offset, "old", 3);
  image = make_new_image (old);
  cw_test_patch_flash (image, CW_KIB (8192 - 64), "new", 3);
  cw_test_patch_flash (image, CW_KIB (8192 - 16), "new", 3);

  rig = cw_test_rig_new (old);
  cw_cart_set_flash_part (rig->cart, part);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, image);
}

/* Nobody has recorded which maker's chip the 2 MB Yamanooto has. */
static void
test_other_maker (void)
{
  g_autoptr (CwImage) old = make_old_image ("yamanooto");
  g_autoptr (CwImage) image = make_new_image (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);

  cw_cart_set_flash_part (rig->cart, CW_FLASH_MX29LV160B);
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, " /Y", ""), ==, CW_UPDATE_UPDATED);
  cw_test_rig_assert_holds (rig, image);
}

static void
test_long_lists (void)
{
  g_autoptr (CwImage) old = cw_test_owners_image ("yamanooto", 1);
  g_autoptr (CwImage) image = cw_image_copy (old);
  g_autoptr (CwTestRig) rig = cw_test_rig_new (old);

  for (guint i = 1; i <= 70; i++)
    {
      g_autofree char *name = g_strdup_printf ("Game %u with a name that is $ too long", i);

      cw_test_add_game (image, name, 16, i);
    }
  cw_test_rig_export (rig, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpint (cw_test_rig_run (rig, "", "n"), ==, CW_UPDATE_CANCELLED);
  cw_test_rig_assert_said (rig, "Add Game 5 with a name that is $\nAdd 65 more\n");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_data_func ("/update/carnivore2", "carnivore2", test_update_and_undo);
  g_test_add_data_func ("/update/carnivore2plus", "carnivore2plus", test_update_and_undo);
  g_test_add_data_func ("/update/yamanooto", "yamanooto", test_update_and_undo);
  g_test_add_func ("/update/only-differences", test_only_differences);
  g_test_add_func ("/update/up-to-date", test_up_to_date);
  g_test_add_func ("/update/only-last-used", test_only_last_used);
  g_test_add_func ("/update/kept-autostart", test_kept_autostart);
  g_test_add_func ("/update/swapped-bytes", test_swapped_bytes);
  g_test_add_func ("/update/long-lists", test_long_lists);
  g_test_add_func ("/update/firmware/kept", test_firmware_kept);
  g_test_add_func ("/update/firmware/replaced", test_firmware_replaced);
  g_test_add_func ("/update/firmware/unknown", test_unknown_parts);
  g_test_add_func ("/update/firmware/music-module", test_music_module);
  g_test_add_func ("/update/firmware/yamanooto-menus", test_yamanooto_menus);
  g_test_add_data_func ("/update/blank/carnivore2", "carnivore2", test_blank_cartridge);
  g_test_add_data_func ("/update/blank/yamanooto", "yamanooto", test_blank_cartridge);
  g_test_add_data_func ("/update/chip/top-boot", GINT_TO_POINTER (CW_FLASH_M29W640GT), test_chip);
  g_test_add_data_func ("/update/chip/uniform", GINT_TO_POINTER (CW_FLASH_M29W640GH), test_chip);
  g_test_add_data_func ("/update/chip/buffered", GINT_TO_POINTER (CW_FLASH_S29GL064N), test_chip);
  g_test_add_func ("/update/chip/other-maker", test_other_maker);
  return g_test_run ();
}
