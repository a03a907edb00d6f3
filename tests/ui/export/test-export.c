/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-pages.h"

#include <glib/gstdio.h>

static CwMainWindow *window;

static GtkWidget *
open_export (CwImage *image)
{
  window = cw_test_window_on_page (image, "library");
  cw_test_wait_until (cw_checks_get_n_pending (cw_main_window_get_checks (window)) == 0);
  return cw_test_open_dialog (window, "win.export");
}

static void
tick (GtkWidget *dialog, const char *title)
{
  cw_test_click (cw_test_reach (dialog, title, GTK_TYPE_CHECK_BUTTON));
}

static void
tick_other (GtkWidget *dialog, const char *title)
{
  adw_expander_row_set_expanded (cw_test_find_type (dialog, ADW_TYPE_EXPANDER_ROW), TRUE);
  cw_test_settle (dialog);
  tick (dialog, title);
}

static void
wait_for_text (gpointer root, const char *text)
{
  cw_test_wait_until (cw_test_find_containing (root, text) != NULL);
}

static gboolean
exists (const char *name)
{
  return g_file_test (cw_test_scratch_path (name), G_FILE_TEST_EXISTS);
}

static char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_test_queue_free (text);
  return text;
}

static void
test_card (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("carnivore2", "One Two"));

  wait_for_text (dialog, "only in emulators");
  cw_test_inspect (dialog, "export");
  tick (dialog, "Whole image for a memory card");
  wait_for_text (dialog, "lacks firmware");
  cw_test_inspect (dialog, "export-whole");

  cw_test_push_and_choose (dialog, "Export…", cw_test_scratch_path ("a&b"));
  wait_for_text (dialog, "Exported to “a&b”");
  g_assert_nonnull (cw_test_find_containing (dialog, "Run INSTALL.BAT"));
  g_assert_cmpstr (cw_test_list_file (cw_test_scratch_path ("a&b/C2IMAGE.FRB")), ==, "One Two");
  cw_test_inspect (dialog, "export-done");

  cw_test_press (dialog, "Return");
  cw_test_wait_until (cw_test_count_windows (ADW_TYPE_WINDOW) == 0);
}

static void
test_chosen_roms (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("carnivore2", "One <i>Two Three"));

  tick_other (dialog, "Chosen ROMs for a memory card");
  wait_for_text (dialog, "c2man adds");
  cw_test_push (dialog, "Select None");
  g_assert_false (gtk_widget_is_sensitive (cw_test_find (dialog, "export_button")));
  tick (dialog, "<i>Two");
  tick (dialog, "Three");
  cw_test_inspect (dialog, "export-roms");

  cw_test_push_and_choose (dialog, "Export…", cw_test_scratch_path ("card"));
  wait_for_text (dialog, "Exported");
  g_assert_true (exists ("card/ITWO.ROM") && exists ("card/THREE.RCP"));
  g_assert_false (exists ("card/ONE.ROM"));
}

static void
test_keeps_replaced_files (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("carnivore2", "One"));
  const char *path = cw_test_scratch_path ("games.frb");

  cw_test_write ("games.cbk", "precious", strlen ("precious"));
  tick_other (dialog, "Image file");
  wait_for_text (dialog, "can take DOS away");

  cw_test_push_and_choose (dialog, "Export…", path);
  wait_for_text (dialog, "kept as “games-old1.cbk”");
  g_assert_cmpstr (read_text (cw_test_scratch_path ("games-old1.cbk")), ==, "precious");
  g_assert_cmpstr (cw_test_list_file (path), ==, "One");
}

static void
test_unwritable (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("carnivore2", "One"));

  tick_other (dialog, "Files for openMSX");
  cw_test_push_and_choose (dialog, "Export…", cw_test_write ("a file", "x", 1));
  cw_test_answer ("Could Not Export", "close");

  cw_test_push_and_choose (dialog, "Export…", cw_test_scratch_path ("folder"));
  wait_for_text (dialog, "Exported");
  g_assert_true (exists ("folder/carnivore2.eeprom"));
}

static void
test_failing_entries (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "Good");
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 128 });
  GtkWidget *dialog;

  cw_rom_set_mapper (rom, CW_MAPPER_ASCII16, CW_VARIANT_NONE);
  g_assert_true (cw_image_add_full (image, rom, "Bad", NULL, CW_POSITION_END, NULL));
  dialog = open_export (image);
  wait_for_text (dialog, "1 entry failed the check:\n“Bad”");
  cw_test_inspect (dialog, "export-failing");

  tick_other (dialog, "Chosen ROMs for a memory card");
  wait_for_text (dialog, "c2man adds");
  tick (dialog, "Bad");
  g_assert_null (cw_test_find_containing (dialog, "failed the check"));
}

static void
test_offers_firmware (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("carnivore2", "One"));

  tick (dialog, "Whole image for a memory card");
  cw_test_push (dialog, "Install Firmware…");
  g_assert_nonnull (cw_test_find (cw_test_wait_for_window (ADW_TYPE_WINDOW, dialog), "Boot menu"));
}

static void
restore_path (gpointer path)
{
  g_setenv ("PATH", path, TRUE);
  g_free (path);
}

/* The stand-in says how it was started, and fails so that the window shows it. */
static void
test_openmsx (void)
{
  static const char script[] = "#!/bin/sh\n"
                               "test -s \"$OPENMSX_HOME/carnivore2.flash\" && echo \"got $*\" >&2\n"
                               "exit 1\n";
  const char *program = cw_test_write ("openmsx", script, strlen (script));
  g_autofree char *folder = g_path_get_dirname (program);
  g_autofree char *path = g_strconcat (folder, ":", g_getenv ("PATH"), NULL);

  g_assert_no_errno (g_chmod (program, 0700));
  g_test_queue_destroy (restore_path, g_strdup (g_getenv ("PATH")));
  g_setenv ("PATH", path, TRUE);

  cw_test_push (open_export (cw_test_image_of ("carnivore2", "One")), "Open in openMSX");
  g_assert_nonnull (cw_test_find (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL),
                                  "got -ext Carnivore2"));
  cw_test_answer ("openMSX Stopped", "close");

  cw_test_push (open_export (cw_test_image_of ("yamanooto", "One")), "Open in openMSX");
  g_assert_nonnull (
      cw_test_find_containing (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL),
                               "/yamanooto.rom -romtype Yamanooto"));
}

static void
test_yamanooto (void)
{
  GtkWidget *dialog = open_export (cw_test_image_of ("yamanooto", "One"));

  tick_other (dialog, "Files for openMSX");
  wait_for_text (dialog, "from version 21.0");
  tick (dialog, "Whole image for a memory card");
  wait_for_text (dialog, "replaces everything");
  g_assert_null (cw_test_find_containing (dialog, "Chosen ROMs"));
  g_assert_null (cw_test_find_containing (dialog, "Firmware"));
  cw_test_inspect (dialog, "export-yamanooto");

  cw_test_push_and_choose (dialog, "Export…", cw_test_scratch_path ("card"));
  wait_for_text (dialog, "YAMAFX");
  g_assert_cmpstr (cw_test_list_file (cw_test_scratch_path ("card/YAMANOOT.ROM")), ==, "One");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/export/card", test_card);
  g_test_add_func ("/export/chosen-roms", test_chosen_roms);
  g_test_add_func ("/export/keeps-replaced-files", test_keeps_replaced_files);
  g_test_add_func ("/export/unwritable", test_unwritable);
  g_test_add_func ("/export/failing-entries", test_failing_entries);
  g_test_add_func ("/export/offers-firmware", test_offers_firmware);
  g_test_add_func ("/export/openmsx", test_openmsx);
  g_test_add_func ("/export/yamanooto", test_yamanooto);
  return g_test_run ();
}
