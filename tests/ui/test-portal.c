/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The folders here are laid out as the document portal's are; no portal runs. */
#include "tests/ui/cw-test-pages.h"
#include "ui/flash/cw-flash-dialog.h"

#include <glib/gstdio.h>

#define HEADING "Choose the Image’s Folder"

static const char *
make_document_path (const char *relative)
{
  char *path = g_build_filename (g_get_user_runtime_dir (), "doc", relative, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_test_queue_free (path);
  return path;
}

static void
answer_with_folder (const char *relative)
{
  cw_choose_answer_next ((const char *const[]){ make_document_path (relative), NULL });
  cw_test_answer (HEADING, "choose");
}

static void
test_open (void)
{
  const char *whole = make_document_path ("1/msx/games.frb");
  const char *lent = make_document_path ("2/games.frb");
  const char *namesake = make_document_path ("3/other/games.frb");
  CwMainWindow *window = cw_test_window_new (NULL);
  CwDocument *document = cw_main_window_get_document (window);

  g_assert_true (cw_image_save (cw_test_image_of ("carnivore2", "A"), whole, NULL));
  g_assert_no_errno (link (whole, lent));
  g_assert_true (g_file_set_contents (namesake, "Another", -1, NULL));

  cw_main_window_open_files (window, (const char *const[]){ lent, NULL });
  answer_with_folder ("3/other");
  g_assert_null (cw_document_get_path (document));

  answer_with_folder ("1/msx");
  cw_test_wait_until (cw_document_get_path (document) != NULL);
  g_assert_cmpstr (cw_document_get_path (document), ==, whole);
}

static void
test_save (void)
{
  const char *eeprom = make_document_path ("1/msx/games.cbk");
  const char *lent = make_document_path ("2/games.frb");
  const char *namesake = make_document_path ("3/other/games.frb");
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("carnivore2", "A"));
  g_autofree char *kept = NULL;

  g_assert_true (g_file_set_contents (namesake, "Another", -1, NULL));
  cw_choose_answer_next ((const char *const[]){ lent, NULL });
  cw_test_activate (window, "win.save-as");
  answer_with_folder ("3/other");
  answer_with_folder ("1/msx");
  cw_test_wait_until (cw_document_get_path (cw_main_window_get_document (window)) != NULL);

  g_assert_true (g_file_test (eeprom, G_FILE_TEST_EXISTS));
  g_assert_false (g_file_test (lent, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (namesake, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "Another");
}

static void
test_export (void)
{
  const char *eeprom = make_document_path ("1/msx/games.cbk");
  const char *lent = make_document_path ("2/games.frb");
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("carnivore2", "A"));
  GtkWidget *dialog = cw_test_open_dialog (window, "win.export");

  adw_expander_row_set_expanded (cw_test_find_type (dialog, ADW_TYPE_EXPANDER_ROW), TRUE);
  cw_test_settle (dialog);
  cw_test_click (cw_test_reach (dialog, "Image file", GTK_TYPE_CHECK_BUTTON));
  cw_test_push_and_choose (dialog, "Export…", lent);
  answer_with_folder ("1/msx");
  cw_test_wait_until (cw_test_find_containing (dialog, "Exported to") != NULL);

  g_assert_true (g_file_test (eeprom, G_FILE_TEST_EXISTS));
  g_assert_false (g_file_test (lent, G_FILE_TEST_EXISTS));
}

/* Without the settings beside it, restoring would erase the cartridge's. */
static void
test_restore (void)
{
  const char *whole = make_document_path ("1/msx/backup.frb");
  const char *lent = make_document_path ("2/backup.frb");
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWidget *dialog;

  g_assert_true (cw_image_save (cw_test_image_of ("carnivore2", "A"), whole, NULL));
  g_assert_no_errno (link (whole, lent));
  g_assert_true (g_file_set_contents (make_document_path ("1/msx/backup.cbk"), "Cut", -1, NULL));

  cw_test_activate (window, "win.flash");
  dialog = cw_test_wait_for_window (CW_TYPE_FLASH_DIALOG, NULL);
  cw_choose_answer_next ((const char *const[]){ lent, NULL });
  cw_test_activate (dialog, "flash.choose-backup");
  answer_with_folder ("1/msx");

  /* Only the damaged settings can be the cause, so they were reached. */
  cw_test_answer ("Could Not Open the Image", "close");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/portal/open", test_open);
  g_test_add_func ("/portal/save", test_save);
  g_test_add_func ("/portal/export", test_export);
  g_test_add_func ("/portal/restore", test_restore);
  return g_test_run ();
}
