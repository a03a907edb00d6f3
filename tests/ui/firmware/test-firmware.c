/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-firmware.h"
#include "tests/ui/cw-test-pages.h"

#define SIGNATURE_OFFSET 0x18

/* Just enough of an FMPAC BIOS to be recognised. */
static const char *
write_music_bios (void)
{
  g_autofree char *bios = g_malloc0 (CW_KIB (64));

  g_stpcpy (bios, "AB");
  g_stpcpy (bios + SIGNATURE_OFFSET, "PAC2OPLL");
  return cw_test_write ("FMPCCMFC.BIN", bios, CW_KIB (64));
}

static void
test_install_file (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "One");
  CwMainWindow *window = cw_test_window_on_page (image, "library");
  GtkWidget *dialog = cw_test_open_dialog (window, "win.firmware");

  g_assert_nonnull (cw_test_find_containing (dialog, "Cartwright 1."));
  g_assert_nonnull (cw_test_find (dialog, "github.com/RBSC"));
  cw_test_inspect (dialog, "firmware");

  cw_test_push_and_choose (dialog, "Choose Files…", cw_test_rom_named ("Game"));
  cw_test_answer ("Could Not Install the Firmware", "close");
  g_assert_true (cw_test_get_image (window) == image);

  cw_test_push_and_choose (dialog, "Choose Files…", write_music_bios ());
  cw_test_wait_until (cw_test_find (dialog, "FMPAC") != NULL);
  g_assert_cmpstr (cw_test_list_image (cw_test_get_image (window)), ==, "One");

  cw_test_press (dialog, "ctrl+z");
  g_assert_null (cw_test_find (dialog, "FMPAC"));
  g_assert_true (cw_image_equal (cw_test_get_image (window), image));
}

static void
test_install_release (void)
{
  const char *release = cw_test_outside_path ("rbsc");
  CwMainWindow *window;
  GtkWidget *dialog;

  if (release == NULL)
    return;

  window = cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "library");
  dialog = cw_test_open_dialog (window, "win.firmware");
  cw_test_push_and_choose (dialog, "Choose a Folder…", release);
  cw_test_wait_until (cw_image_has_makers_menu (cw_test_get_image (window)));
  cw_test_inspect (dialog, "firmware-installed");
  g_assert_nonnull (cw_test_find_containing (dialog, "Nextor"));
  g_assert_null (cw_test_find (dialog, "Not installed"));
}

static void
test_model_without_firmware (void)
{
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("yamanooto", "One"));

  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "firmware"));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/firmware/install-file", test_install_file);
  g_test_add_func ("/firmware/install-release", test_install_release);
  g_test_add_func ("/firmware/model-without-firmware", test_model_without_firmware);
  return g_test_run ();
}
