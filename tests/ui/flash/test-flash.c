/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Flash dialog, with the practice port and with pseudo-terminals made here. */
#include "tests/ui/cw-test-ui.h"

#include "core/image/cw-image-file.h"
#include "tests/link/cw-test-link.h"
#include "tests/link/cw-test-msx.h"
#include "tests/support/cw-test-machine.h"
#include "ui/flash/cw-flash-dialog.h"

#define SMALL_FLASH CW_KIB (2048)

static GtkApplicationInhibitFlags inhibited;

/* These take the place of GTK's, which need a session manager to talk to. */
guint
gtk_application_inhibit (GtkApplication *application,
                         GtkWindow *window,
                         GtkApplicationInhibitFlags flags,
                         const char *reason)
{
  inhibited = flags;
  return 1;
}

void
gtk_application_uninhibit (GtkApplication *application, guint cookie)
{
  inhibited = 0;
}

static GtkWindow *
open_dialog (CwMainWindow *window)
{
  GtkWindow *dialog;

  cw_test_activate (window, "win.flash");
  dialog = cw_test_wait_for_window (CW_TYPE_FLASH_DIALOG, NULL);
  cw_test_settle (dialog);
  return dialog;
}

static void
await_text (GtkWindow *dialog, const char *text)
{
  cw_test_wait_until (cw_test_find_containing (dialog, text) != NULL);
  cw_test_settle (dialog);
}

static void
look (GtkWindow *dialog, const char *name)
{
  cw_test_assert_named (dialog);
  cw_test_screenshot (dialog, name);
}

/* Puts `image` in the practice cartridge, and returns its file. */
static const char *
insert_cartridge (GtkWindow *dialog, const CwImage *image)
{
  const char *path = cw_test_scratch_path ("<i>practice & co.rom");

  g_assert_true (cw_image_save (image, path, NULL));
  cw_choose_answer_next ((const char *const[]){ path, NULL });
  cw_test_click (cw_test_find (dialog, "Choose an Image, Which Writing Will Change"));
  await_text (dialog, "<i>practice & co.rom");
  return path;
}

static gboolean
file_holds (const char *path, const CwImage *image)
{
  g_autoptr (CwImage) loaded = cw_image_load (path, NULL);

  return loaded != NULL && cw_image_equal (loaded, image);
}

static void
test_write_and_restore (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  CwMainWindow *window;
  GtkWindow *dialog;
  const char *cartridge;

  g_assert_true (cw_image_rename (new, 1, "<b>Bold & Co", NULL));
  g_assert_true (cw_test_image_set_mapper (new, 3, CW_MAPPER_KONAMI_SCC, NULL));
  window = cw_test_window_new (new);
  cw_test_wait_until (cw_checks_get_n_pending (cw_main_window_get_checks (window)) == 0);
  dialog = open_dialog (window);
  g_assert_nonnull (cw_test_find_containing (dialog, "not yet been tried on real hardware"));
  g_assert_nonnull (cw_test_find_containing (dialog, "no real cartridge"));
  cartridge = insert_cartridge (dialog, old);
  look (dialog, "flash-start");

  cw_test_click (cw_test_find (dialog, "Write to the Cartridge"));
  await_text (dialog, "Writing takes about");
  g_assert_nonnull (cw_test_find_containing (dialog, "<b>Bold & Co"));
  g_assert_nonnull (cw_test_find_containing (dialog, "1 entry failed the check"));
  g_assert_true (file_holds (cartridge, old));
  look (dialog, "flash-plan");

  cw_test_click (cw_test_find (dialog, "write_button"));
  await_text (dialog, "written and read back");
  g_assert_true (file_holds (cartridge, new));
  look (dialog, "flash-written");

  cw_test_click (cw_test_find (dialog, "back_button"));
  await_text (dialog, "Verify the Cartridge");
  cw_test_click (cw_test_find (dialog, "Verify the Cartridge"));
  await_text (dialog, "The cartridge matches the image.");
  g_assert_false (gtk_widget_get_sensitive (cw_test_find (dialog, "write_button")));

  cw_test_activate (dialog, "flash.list-backups");
  await_text (dialog, "Yamanooto");
  look (dialog, "flash-backups");
  cw_test_click (cw_test_find (dialog, "Yamanooto"));
  await_text (dialog, "Writing takes about");
  cw_test_click (cw_test_find (dialog, "write_button"));
  await_text (dialog, "written and read back");
  g_assert_true (file_holds (cartridge, old));
}

static void
test_read (void)
{
  g_autoptr (CwImage) held = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  CwMainWindow *window = cw_test_window_new (NULL);
  CwDocument *document = cw_main_window_get_document (window);
  GtkWindow *dialog = open_dialog (window);

  insert_cartridge (dialog, held);
  cw_test_activate (dialog, "flash.plan");
  await_text (dialog, "The cartridge is a Yamanooto, but the image is for a Carnivore2");
  look (dialog, "flash-failure");

  cw_choose_answer_next ((const char *const[]){ cw_test_scratch_path ("saved.txt"), NULL });
  cw_test_activate (dialog, "flash.save-transcript");
  cw_test_wait_until (g_file_test (cw_test_scratch_path ("saved.txt"), G_FILE_TEST_EXISTS));

  cw_test_activate (dialog, "flash.read");
  cw_test_wait_until (cw_image_equal (cw_document_get_image (document), held));
  g_assert_true (cw_document_get_modified (document));
  g_assert_cmpstr (cw_document_get_title (document), ==, "Practice Cartridge");
}

/* The default practice cartridge is made on demand. */
static void
test_cancel (void)
{
  g_autoptr (GtkApplication) application = gtk_application_new (NULL, G_APPLICATION_NON_UNIQUE);
  g_autoptr (CwImage) image = cw_test_collection_new ("carnivore2", 0);
  CwMainWindow *window = cw_test_window_new (image);
  GtkWindow *dialog = open_dialog (window);

  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  gtk_window_set_application (GTK_WINDOW (window), application);
  cw_test_activate (dialog, "flash.verify");
  g_assert_true (inhibited & GTK_APPLICATION_INHIBIT_SUSPEND);
  gtk_window_close (dialog);
  gtk_window_close (GTK_WINDOW (window));
  g_assert_true (gtk_widget_get_mapped (GTK_WIDGET (dialog)));
  cw_test_activate (dialog, "flash.cancel");
  await_text (dialog, "cancelled. The cartridge is unchanged.");
  g_assert_cmpint (inhibited, ==, 0);
  gtk_window_set_application (GTK_WINDOW (window), NULL);

  cw_test_activate (dialog, "flash.plan");
  await_text (dialog, "Writing takes about");
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      ADW_COLOR_SCHEME_FORCE_DARK);
  gtk_window_set_default_size (dialog, 400, 500);
  cw_test_settle (dialog);
  look (dialog, "flash-plan-dark");
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);

  /* The test ends in the middle of this, as the program might. */
  cw_test_activate (dialog, "flash.write");
}

/* The practice cartridge has the module that its BIOS is for. */
static void
test_music_module (void)
{
  g_autoptr (CwImage) plain = cw_test_image_new ("carnivore2plus", 0);
  g_autoptr (CwImage) sfg = cw_test_image_with_music_bios (plain, CW_MUSIC_SFG);
  g_autoptr (CwImage) fmpac = cw_test_image_with_music_bios (plain, CW_MUSIC_FMPAC);
  GtkWindow *dialog;

  cw_test_image_add (fmpac, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x4000, 1 });
  dialog = open_dialog (cw_test_window_new (fmpac));
  insert_cartridge (dialog, sfg);
  cw_test_activate (dialog, "flash.plan");
  await_text (dialog, "Carnivore2+, FPGA 3.00 (SFG), flash chip 20 7E 10 00");
  gtk_switch_set_active (cw_test_find (dialog, "firmware_switch"), TRUE);
  await_text (dialog, "does not suit the cartridge’s SFG module");
  look (dialog, "flash-plan-warning");
}

static void
test_read_with_warning (void)
{
  g_autoptr (CwImage) plain = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwImage) held = cw_test_image_with_music_bios (plain, CW_MUSIC_SFG);
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWindow *dialog = open_dialog (window);

  insert_cartridge (dialog, held);
  cw_test_activate (dialog, "flash.read");
  await_text (dialog, "The music BIOS is for SFG");
  g_assert_true (
      cw_image_equal (cw_document_get_image (cw_main_window_get_document (window)), held));
  look (dialog, "flash-read-warning");
}

static void
choose_port (GtkWindow *dialog, guint index)
{
  adw_combo_row_set_selected (cw_test_find (dialog, "port_row"), index);
  cw_test_settle (dialog);
}

static void
test_ports (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWindow *dialog;

  /* An unknown port is never chosen for the user. */
  cw_test_add_tty ("ttyTEST0", "0403:6001");
  dialog = open_dialog (window);
  g_assert_nonnull (cw_test_find_containing (dialog, "no real cartridge"));

  cw_test_add_tty ("ttyTEST1", "0b49:26d2");
  cw_test_click (cw_test_find (dialog, "Look for Ports Again"));
  await_text (dialog, "MSXPLAYer Game Cartridge Adapter");
  g_assert_null (cw_test_find_containing (dialog, "no real cartridge"));
  look (dialog, "flash-adapter");

  choose_port (dialog, 1);
  g_assert_nonnull (cw_test_find_containing (dialog, "<b>Serial</b> & Co"));
}

static void
test_send (void)
{
  g_autoptr (CwImage) image = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (GBytes) rom = cw_image_extract (image, 4, NULL);
  g_autoptr (CwTestMsx) msx = cw_test_msx_new ((CwTestMsxFaults){ .damage_every = 5 });
  g_autofree char *tty =
      g_strdelimit (g_strdup (cw_test_msx_get_port (msx) + strlen ("/dev/")), "/", '!');
  CwMainWindow *window;
  GtkWindow *dialog;
  guint n_resent;

  g_assert_true (cw_image_rename (image, 4, "Four", NULL));
  window = cw_test_window_new (image);
  cw_document_select (cw_main_window_get_document (window), 4);
  cw_test_add_tty (tty, "0403:6001");
  dialog = open_dialog (window);
  choose_port (dialog, 0);

  cw_test_activate (dialog, "flash.prepare-sending");
  await_text (dialog, "Sending takes about 2 minutes");
  look (dialog, "flash-send");
  cw_test_click (cw_test_find (dialog, "send_button"));
  await_text (dialog, "The MSX has received every file.");
  g_assert_true (
      g_bytes_equal (g_hash_table_lookup (cw_test_msx_stop (msx, &n_resent), "FOUR.ROM"), rom));

  /* With the MSX off, the dialog waits and tells what to type. */
  cw_test_msx_stop_listening (msx);
  cw_test_activate (dialog, "flash.send");
  await_text (dialog, "Waiting for JGET");
  g_assert_nonnull (cw_test_find_containing (dialog, "“JGET 1 3”"));
  g_assert_nonnull (cw_test_find_containing (dialog, "Time left: about"));
  look (dialog, "flash-progress");
  cw_test_click (cw_test_find (dialog, "cancel_button"));
  await_text (dialog, "RECEIVE.BAT did not arrive whole");
}

static void
test_send_update (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwTestMsx) msx = cw_test_msx_new ((CwTestMsxFaults){ 0 });
  g_autofree char *tty =
      g_strdelimit (g_strdup (cw_test_msx_get_port (msx) + strlen ("/dev/")), "/", '!');
  GtkWindow *dialog;
  guint n_resent;

  cw_test_add_tty (tty, "0403:6001");
  dialog = open_dialog (cw_test_window_new (image));
  choose_port (dialog, 0);
  cw_test_activate (dialog, "flash.prepare-sending");
  await_text (dialog, "With CWUPDATE");
  look (dialog, "flash-send-update");

  cw_test_click (cw_test_find (dialog, "send_button"));
  await_text (dialog, "Type CWUPDATE");
  await_text (dialog, "The MSX has received every file.");
  g_assert_true (g_hash_table_contains (cw_test_msx_stop (msx, &n_resent), "CWUPDATE.DAT"));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/flash/write-and-restore", test_write_and_restore);
  g_test_add_func ("/flash/read", test_read);
  g_test_add_func ("/flash/cancel", test_cancel);
  g_test_add_func ("/flash/music-module", test_music_module);
  g_test_add_func ("/flash/read-with-warning", test_read_with_warning);
  g_test_add_func ("/flash/ports", test_ports);
  g_test_add_func ("/flash/send", test_send);
  g_test_add_func ("/flash/send-update", test_send_update);
  return g_test_run ();
}
