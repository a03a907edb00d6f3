/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memory card's round trip. The MSX's part is played by writing what it would leave. */
#include "core/image/cw-firmware.h"
#include "core/update/cw-update-file-private.h"
#include "tests/ui/card/cw-test-cards.h"
#include "tests/ui/cw-test-pages.h"

#define CARD cw_test_scratch_path ("MSX CARD")
#define WRITE_TEXT(name, text) cw_test_write ("MSX CARD/" name, text, strlen (text))

static void
wait_for_text (gpointer root, const char *text)
{
  cw_test_wait_until (cw_test_find_containing (root, text) != NULL);
}

static void
write_log (const char *last_lines)
{
  g_autofree char *log = g_strconcat ("CWUPDATE log 1\r\nCartridge: Carnivore2\r\nSlot: 1\r\n"
                                      "FPGA: 250\r\nChip: 20 7E 10 00\r\n",
                                      last_lines, NULL);

  WRITE_TEXT ("CWUPDATE.LOG", log);
}

static void
bring_back (const CwImage *image, const char *outcome)
{
  g_autofree char *id = cw_update_identify_image (image);
  g_autofree char *lines = g_strdup_printf ("Image: %s\r\nOutcome: %s\r\n", id, outcome);

  write_log (lines);
  cw_test_card_insert (CARD);
}

static void
test_update (void)
{
  CwMainWindow *window = cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "library");
  CwImage *image = cw_document_get_image (cw_main_window_get_document (window));
  GtkWidget *dialog = cw_test_open_dialog (window, "win.export");
  const char *backup = WRITE_TEXT ("CWBACK01.FRB", "precious");
  g_autoptr (GBytes) kept = NULL;
  GtkWidget *details;

  WRITE_TEXT ("CWUPDATE.DAT", "an earlier export");
  wait_for_text (dialog, "Insert the card");
  cw_test_card_insert (CARD);
  cw_test_wait_until (cw_test_find (dialog, "Write to Card") != NULL);
  cw_test_push (dialog, "Write to Card");
  wait_for_text (dialog, "Type CWUPDATE");
  wait_for_text (dialog, "no DOS system files");
  kept = cw_test_read (backup);
  g_assert_cmpuint (g_bytes_get_size (kept), ==, strlen ("precious"));
  cw_test_inspect (dialog, "card-written");

  cw_test_push (dialog, "Eject Card");
  wait_for_text (dialog, "can be taken out");
  g_assert_false (cw_test_card_is_mounted ());
  gtk_window_close (GTK_WINDOW (dialog));

  bring_back (image, "interrupted");
  wait_for_text (window, "was interrupted");
  g_assert_nonnull (cw_test_find_containing (window, "does not match"));
  cw_test_screenshot (window, "card-interrupted");

  bring_back (image, "updated");
  wait_for_text (window, "now matches");
  cw_test_activate (cw_test_find_containing (window, "now matches"), "card.details");
  details = cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL);
  g_assert_nonnull (cw_test_find_containing (details, "20 7E 10 00"));
  cw_test_screenshot (details, "card-details");
}

static void
test_read_cartridge (void)
{
  CwMainWindow *window = cw_test_window_on_page (NULL, "library");
  CwDocument *document = cw_main_window_get_document (window);
  GtkWidget *dialog = cw_test_open_dialog (window, "win.read-cartridge");
  g_autoptr (CwImage) cartridge = cw_image_copy (cw_test_image_of ("carnivore2", "Mine Too"));

  WRITE_TEXT ("nextor.sys", "x");
  WRITE_TEXT ("COMMAND2.COM", "x");
  g_assert_nonnull (cw_test_find_containing (dialog, "only in emulators"));
  cw_test_inspect (dialog, "read");
  cw_test_push_and_choose (dialog, "Choose the Memory Card", CARD);
  wait_for_text (dialog, "MSX CARD");
  g_assert_null (cw_test_find_containing (dialog, "no DOS"));
  cw_test_push (dialog, "Prepare Card");
  wait_for_text (dialog, "CWUPDATE /B");
  g_assert_true (g_file_test (cw_test_scratch_path ("MSX CARD/CWUPDATE.COM"), G_FILE_TEST_EXISTS));

  g_assert_true (cw_image_save (cartridge, cw_test_scratch_path ("MSX CARD/CWBACK01.FRB"), NULL));
  write_log ("Backup: CWBACK01.FRB\r\nOutcome: saved\r\n");
  cw_test_card_insert (CARD);
  cw_test_wait_until (cw_image_equal (cw_document_get_image (document), cartridge));
  g_assert_null (cw_document_get_path (document));
  cw_test_wait_until (cw_test_count_windows (ADW_TYPE_WINDOW) == 0);

  /* The second time the card is old news, and its backup opens only when asked to. */
  cw_test_card_insert (CARD);
  dialog = cw_test_open_dialog (window, "win.read-cartridge");
  wait_for_text (dialog, "CWBACK01.FRB");
  cw_test_screenshot (dialog, "read-backups");
  g_assert_cmpuint (cw_test_count_windows (CW_TYPE_MAIN_WINDOW), ==, 1);
  cw_test_push (dialog, "Open");
  cw_test_wait_until (cw_test_count_windows (CW_TYPE_MAIN_WINDOW) == 2);
}

static void
test_menu_for_another_fpga (void)
{
  static const char menu[CW_KIB (16)] = "AB..............CMFCCFRC\0v2.40";
  const char *path = cw_test_write ("BOOTCMFC.BIN", menu, sizeof menu);
  g_autoptr (CwFirmware) firmware = cw_firmware_load ((const char *[]){ path, NULL }, NULL);
  CwImage *image = cw_test_image_of ("carnivore2", "One");
  GtkWidget *dialog;

  g_ptr_array_unref (cw_image_install_firmware (image, firmware, NULL));
  dialog = cw_test_open_dialog (cw_test_window_on_page (image, "library"), "win.export");
  bring_back (image, "updated");
  cw_test_wait_until (cw_test_find (dialog, "Write to Card") != NULL);
  g_assert_null (cw_test_find_containing (dialog, "made for FPGA"));

  cw_test_click (
      cw_test_reach (dialog, "Replace the cartridge’s menu and BIOSes", GTK_TYPE_SWITCH));
  wait_for_text (dialog, "made for FPGA firmware 2.40");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/card/update", test_update);
  g_test_add_func ("/card/read-cartridge", test_read_cartridge);
  g_test_add_func ("/card/menu-for-another-fpga", test_menu_for_another_fpga);
  return g_test_run ();
}
