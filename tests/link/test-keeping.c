/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an image does not know, or has only an older or unsuitable version of, stays as it is. */
#include "tests/link/cw-test-link.h"

#include "core/cart/cw-cart-variants.h"
#include "tests/support/cw-test-menu.h"

#define SMALL_FLASH CW_KIB (2048)
#define DIRECTORY 0x4000
#define DIRECTORY_VERSION (DIRECTORY + 4)
#define YAMANOOTO_MENU_VERSION 0x21
#define C2_MENU_VERSION 0x19 /* our own menu's mark follows it */
#define SD_BIOS 0x40000
#define SFG_MODULE 1

static void
test_settings (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwImage) bare = cw_image_copy (image);
  g_autoptr (CwSimulator) simulator = NULL;

  cw_test_image_set (image, "key-delay", "7");
  simulator = cw_test_simulator_new (image);
  cw_image_forget_settings (bare);
  cw_plan_free (cw_test_must_flash (simulator, bare, CW_PLAN_REPLACE_FIRMWARE));
  cw_test_assert_holds (simulator, image);

  cw_test_image_set (bare, "key-delay", "2");
  cw_plan_free (cw_test_must_flash (simulator, bare, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, bare);
}

static void
test_kept_autostart (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwContents) current = NULL;

  cw_test_image_fill (image, NULL, 3);
  cw_test_image_set (image, "autostart", "2");
  current = cw_contents_new_from_image (image);
  for (guint removed = 1; removed <= 3; removed += 2)
    {
      g_autoptr (CwImage) edited = cw_image_copy (image);
      g_autoptr (CwContents) wanted = NULL;
      g_autoptr (CwPlan) keeping = NULL, replacing = NULL;

      g_assert_true (cw_image_remove (edited, &removed, 1, NULL));
      wanted = cw_contents_new_from_image (edited);
      keeping = cw_plan_new (current, wanted, (CwPlanOptions){ .keep_settings = TRUE }, NULL);
      replacing = cw_plan_new (current, wanted, (CwPlanOptions){ 0 }, NULL);
      g_assert_cmpint (cw_test_plan_warns (keeping, "“Game 3” automatically"), ==, removed == 1);
      g_assert_cmpuint (keeping->warnings->len, ==, removed == 1);
      g_assert_cmpuint (replacing->warnings->len, ==, 0);
    }
}

static void
test_missing_bioses (void)
{
  g_autoptr (CwImage) plain = cw_test_image_new ("carnivore2plus", 0);
  g_autoptr (CwImage) musical = cw_test_image_with_music_bios (plain, CW_MUSIC_SFG);
  g_autoptr (CwImage) owners = cw_test_image_patch (musical, SD_BIOS, "AB", CW_KIB (1));
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (owners);

  cw_plan_free (cw_test_must_flash (simulator, plain, CW_PLAN_REPLACE_FIRMWARE));
  cw_test_assert_holds (simulator, owners);
}

static void
test_music_module (void)
{
  g_autoptr (CwImage) plain = cw_test_image_new ("carnivore2plus", 0);
  g_autoptr (CwImage) sfg = cw_test_image_with_music_bios (plain, CW_MUSIC_SFG);
  g_autoptr (CwImage) fmpac = cw_test_image_with_music_bios (plain, CW_MUSIC_FMPAC);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (sfg);
  g_autoptr (CwPlan) kept = NULL, restored = NULL, mended = NULL;

  cw_carnivore2_set_fpga (cw_simulator_get_cart (simulator), "302", SFG_MODULE);
  kept = cw_test_must_flash (simulator, fmpac, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_cmpuint (kept->current->info->fpga.version, ==, 302);
  g_assert_true (cw_test_plan_warns (kept, "does not suit the cartridge’s SFG module"));
  cw_test_assert_holds (simulator, sfg);

  restored = cw_test_must_flash (simulator, fmpac, CW_PLAN_RESTORE);
  g_assert_true (cw_test_plan_warns (restored, "The music BIOS is for FMPAC"));
  cw_test_assert_holds (simulator, fmpac);

  mended = cw_test_must_flash (simulator, sfg, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_false (cw_test_plan_warns (mended, "music BIOS"));
  cw_test_assert_holds (simulator, sfg);
}

static void
test_menu_for_other_fpga (void)
{
  g_autoptr (CwImage) plain = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwImage) makers = cw_test_image_patch (plain, C2_MENU_VERSION, "v2.54     ", 10);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (plain);
  g_autoptr (CwPlan) plan = NULL;

  cw_carnivore2_set_fpga (cw_simulator_get_cart (simulator), "240", 0);
  plan = cw_test_must_flash (simulator, makers, CW_PLAN_REPLACE_FIRMWARE);
  g_assert_true (cw_test_plan_warns (plan, "but the cartridge has 2.40"));
}

static void
test_yamanooto_menus (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) older = cw_test_image_patch (image, YAMANOOTO_MENU_VERSION, "0.90", 4);
  g_autoptr (CwImage) newer = cw_test_image_patch (image, YAMANOOTO_MENU_VERSION, "9.00", 4);
  g_autoptr (CwImage) cut = cw_test_image_patch (newer, DIRECTORY, "\xff", 1);
  g_autoptr (CwImage) unreadable = cw_test_image_patch (newer, DIRECTORY_VERSION, "\x09", 1);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (older);
  CwCart *cart = cw_simulator_get_cart (simulator);

  cw_plan_free (cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, image);

  cw_cart_set_store (cart, CW_CART_FLASH, cw_image_get_flash (newer));
  cw_plan_free (cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, newer);

  cw_cart_set_store (cart, CW_CART_FLASH, cw_image_get_flash (cut));
  cw_plan_free (cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE));
  cw_test_assert_holds (simulator, newer);

  cw_cart_set_store (cart, CW_CART_FLASH, cw_image_get_flash (unreadable));
  cw_test_assert_refused (simulator, image, "newer Cartwright", "ask for the menu to be replaced");
  cw_plan_free (cw_test_must_flash (simulator, image, CW_PLAN_REPLACE_FIRMWARE));
  cw_test_assert_holds (simulator, image);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/keeping/settings", test_settings);
  g_test_add_func ("/keeping/kept-autostart", test_kept_autostart);
  g_test_add_func ("/keeping/missing-bioses", test_missing_bioses);
  g_test_add_func ("/keeping/music-module", test_music_module);
  g_test_add_func ("/keeping/menu-for-other-fpga", test_menu_for_other_fpga);
  g_test_add_func ("/keeping/yamanooto-menus", test_yamanooto_menus);
  return g_test_run ();
}
