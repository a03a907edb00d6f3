/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-pages.h"

#include "ui/common/cw-feedback.h"
#include "ui/sound/cw-sound-page.h"

static const char *
write_image (const char *file_name, const char *names)
{
  const char *path = cw_test_scratch_path (file_name);

  g_assert_true (cw_image_save (cw_test_image_of ("carnivore2", names), path, NULL));
  return path;
}

static CwMainWindow *
open_window (const char *path)
{
  CwMainWindow *window = cw_test_window_new (NULL);

  cw_main_window_open_files (window, PATHS (path));
  cw_test_wait_until (cw_document_get_path (cw_main_window_get_document (window)) != NULL);
  return window;
}

static void
remove_first (CwMainWindow *window)
{
  cw_document_select (cw_main_window_get_document (window), 1);
  cw_test_activate (window, "library.remove");
}

static void
test_first_start (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  CwDocument *document = cw_main_window_get_document (window);
  CwChecks *checks = cw_main_window_get_checks (window);

  cw_test_screenshot (window, "empty");
  cw_main_window_open_latest (window);
  g_assert_cmpstr (cw_document_get_title (document), ==, "Sample Cartridge");
  g_assert_cmpuint (cw_image_get_n_entries (cw_document_get_image (document)), >, 1);
  g_assert_false (cw_document_get_modified (document));

  cw_test_wait_until (cw_checks_get_n_pending (checks) == 0);
  for (guint i = 1; i <= cw_image_get_n_entries (cw_document_get_image (document)); i++)
    g_assert_cmpint (cw_checks_get_result (checks, i)->verdict, ==, CW_VERDICT_OK);

  cw_test_click_at (window, cw_test_locate (cw_test_get_row (window, "Bricks"), 0.5, 0.5),
                    GDK_BUTTON_PRIMARY, 2);
  cw_test_wait_until (cw_player_get_entry (cw_main_window_get_player (window)) == 1);
  cw_test_assert_named (window);

  cw_test_click (cw_test_find (window, "New Image"));
  g_assert_nonnull (cw_test_find (window, "Drop ROMs Here"));
  g_assert_cmpuint (cw_test_count_windows (CW_TYPE_MAIN_WINDOW), ==, 1);
}

static void
test_close_asks_first (void)
{
  const char *path = write_image ("games.frb", "A B C");
  g_autoptr (CwMainWindow) window = g_object_ref (open_window (path));
  g_autoptr (GPtrArray) drafts = NULL;

  remove_first (window);
  cw_test_press (window, "ctrl+w");
  cw_test_answer ("Save Changes?", "cancel");
  g_assert_nonnull (cw_get_window (GTK_WIDGET (window)));

  gtk_window_close (GTK_WINDOW (window));
  cw_test_press (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "Return");
  cw_test_wait_until (cw_get_window (GTK_WIDGET (window)) == NULL);
  g_assert_cmpstr (cw_test_list_file (path), ==, "B C");

  /* The next start shows the image used last. */
  g_set_object (&window, cw_test_window_new (NULL));
  cw_main_window_open_latest (window);
  cw_test_expect_rows (window, "B C");
  remove_first (window);
  cw_main_window_write_draft (window);
  gtk_window_close (GTK_WINDOW (window));
  cw_test_answer ("Save Changes?", "harmful");
  g_assert_null (cw_get_window (GTK_WIDGET (window)));
  g_clear_object (&window);

  drafts = cw_draft_list_abandoned ();
  g_assert_cmpuint (drafts->len, ==, 0);
  g_assert_cmpstr (cw_test_list_file (path), ==, "B C");
}

static void
test_close_waits_for_save (void)
{
  g_autoptr (CwMainWindow) window = g_object_ref (open_window (write_image ("games.frb", "A B")));
  const char *copy = cw_test_scratch_path ("copy.frb");

  /* Not cw_test_activate(): the main loop must not run before the window is told to close. */
  cw_choose_answer_next (PATHS (copy));
  g_action_group_activate_action (G_ACTION_GROUP (window), "save-as", NULL);
  gtk_window_close (GTK_WINDOW (window));
  g_assert_nonnull (cw_get_window (GTK_WIDGET (window)));

  cw_test_wait_until (cw_get_window (GTK_WIDGET (window)) == NULL);
  g_assert_cmpstr (cw_test_list_file (copy), ==, "A B");
}

/* The reference stands for work in progress, which keeps a closed window until the program ends. */
static void
test_close_finishes_recording (void)
{
  g_autoptr (CwMainWindow) window = g_object_ref (cw_test_window_new (NULL));
  CwPlayer *player = cw_main_window_get_player (window);
  const char *path = cw_test_scratch_path ("menu.wav");

  g_assert_true (cw_player_start_recording (player, path, NULL));
  cw_test_wait_until (cw_player_get_recorded_seconds (player) > 0);
  gtk_window_close (GTK_WINDOW (window));
  g_assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
}

static void
test_open_keeps_work (void)
{
  const char *first = write_image ("my_first.frb", "A");
  CwMainWindow *window = open_window (first);
  CwMainWindow *second;

  cw_choose_answer_next (PATHS (cw_test_write ("cut.frb", "AB\x1f\x40", 4)));
  cw_test_press (window, "ctrl+o");
  cw_test_answer ("Could Not Open the Image", "close");
  g_assert_cmpuint (cw_test_count_windows (CW_TYPE_MAIN_WINDOW), ==, 1);

  cw_main_window_open_files (window, PATHS (write_image ("second.frb", "B")));
  second = cw_test_wait_for_window (CW_TYPE_MAIN_WINDOW, window);
  cw_test_expect_rows (second, "B");
  cw_test_expect_rows (window, "A");

  /* A recent image that is already open gets no second window. */
  cw_test_click (cw_test_find (second, "New and Recent Images"));
  cw_test_screenshot (second, "open-menu");
  cw_test_click (cw_test_find_containing (second, "my_first.frb"));
  g_assert_cmpuint (cw_test_count_windows (CW_TYPE_MAIN_WINDOW), ==, 2);
}

static void
test_changed_on_disk (void)
{
  const char *path = write_image ("games.frb", "A B");
  CwMainWindow *window = open_window (path);

  remove_first (window);
  write_image ("games.frb", "Theirs");
  cw_test_wait_until (cw_test_find (window, "Reload") != NULL);
  cw_test_screenshot (window, "changed-on-disk");

  cw_test_activate (window, "win.save");
  cw_choose_answer_next (PATHS (cw_test_scratch_path ("mine")));
  cw_test_answer ("Replace the File?", "safe");
  cw_test_wait_until (cw_test_find (window, "Saved “mine.frb”") != NULL);
  g_assert_cmpstr (cw_test_list_file (path), ==, "Theirs");
  g_assert_cmpstr (cw_test_list_file (cw_test_scratch_path ("mine.frb")), ==, "B");

  write_image ("mine.frb", "Again");
  cw_test_wait_until (cw_test_find_containing (window, "changed “mine.frb”") != NULL);
  cw_test_click (cw_test_find (window, "Reload"));
  cw_test_expect_rows (window, "Again");
}

static void
rename_first_now (CwMainWindow *window, const char *name)
{
  CwDocument *document = cw_main_window_get_document (window);
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));

  g_assert_true (cw_image_rename (edited, 1, name, NULL));
  g_assert_true (cw_document_commit (document, edited, "Rename"));
}

/* The main loop does not run between each action and its edit, so the file cannot come first. */
static void
test_edit_while_loading (void)
{
  const char *path = write_image ("games.frb", "A");
  CwMainWindow *window = open_window (path);
  g_autoptr (CwImage) unsaved = cw_image_load (path, NULL);
  CwMainWindow *vacant;

  g_action_group_activate_action (G_ACTION_GROUP (window), "reload", NULL);
  rename_first_now (window, "Mine");
  cw_test_answer ("Discard Your Changes?", "cancel");
  cw_test_expect_rows (window, "Mine");

  cw_document_replace (cw_main_window_get_document (window), unsaved, NULL, FALSE);
  g_action_group_activate_action (G_ACTION_GROUP (window), "open-recent",
                                  g_variant_new_bytestring (path));
  rename_first_now (window, "Early");
  vacant = cw_test_wait_for_window (CW_TYPE_MAIN_WINDOW, window);
  cw_test_expect_rows (vacant, "A");
  cw_test_expect_rows (window, "Early");
}

static gboolean
draft_exists (void)
{
  g_autofree char *drafts = g_build_filename (g_get_user_state_dir (), "cartwright/drafts", NULL);
  g_autoptr (GDir) folder = g_dir_open (drafts, 0, NULL);
  const char *name = folder != NULL ? g_dir_read_name (folder) : NULL;
  g_autofree char *notes = g_build_filename (drafts, name, "draft.ini", NULL);

  return name != NULL && g_file_test (notes, G_FILE_TEST_EXISTS);
}

/* The real program is given a ROM as the file manager would give it, and is then killed. */
static void
test_crash (void)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  g_autoptr (GSubprocess) program = NULL;
  CwMainWindow *window;

  g_subprocess_launcher_unsetenv (launcher, "XDG_DATA_DIRS");
  g_subprocess_launcher_setenv (launcher, "GIO_USE_VOLUME_MONITOR", "unix", TRUE);
  g_subprocess_launcher_setenv (launcher, "HOME", g_get_home_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_STATE_HOME", g_get_user_state_dir (), TRUE);
  program = g_subprocess_launcher_spawn (launcher, NULL, cw_test_build_path ("app/cartwright"),
                                         cw_test_rom_named ("Unsaved"), NULL);
  cw_test_wait_until (draft_exists ());
  g_subprocess_force_exit (program);
  g_subprocess_wait (program, NULL, NULL);
  g_assert_cmpint (g_subprocess_get_term_sig (program), ==, SIGKILL);

  window = cw_test_window_new (NULL);
  cw_main_window_offer_drafts (window);
  cw_test_answer ("Restore Unsaved Changes?", "safe");
  cw_test_expect_rows (window, "Unsaved");
  g_assert_true (cw_document_get_modified (cw_main_window_get_document (window)));
}

static void
test_new_and_convert (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  CwMainWindow *converted;
  const CwModel *model;

  for (guint i = 0; (model = cw_model_get (i)) != NULL; i++)
    {
      gtk_widget_activate_action (GTK_WIDGET (window), "win.new-for", "(uu)", i, 0);
      g_assert_true (cw_image_get_model (cw_test_get_image (window)) == model);
    }

  cw_main_window_open_image (window, cw_test_image_of ("carnivore2", "A B"), NULL, TRUE);
  cw_test_press (window, "F10");
  cw_test_screenshot (window, "main-menu");
  cw_test_click (cw_test_find (window, "Convert To"));
  g_assert_null (cw_test_find (window, "Carnivore2"));
  cw_test_click (cw_test_find (window, "Yamanooto (2 MB)"));

  converted = cw_test_wait_for_window (CW_TYPE_MAIN_WINDOW, window);
  g_assert_nonnull (cw_test_find (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL),
                                  "2 of 2 entries came along."));
  cw_test_answer ("Converted for the Yamanooto", "close");
  cw_test_expect_rows (converted, "A B");
  g_assert_cmpuint (g_bytes_get_size (cw_image_get_flash (cw_test_get_image (converted))), ==,
                    CW_KIB (2048));

  cw_test_click (cw_test_get_row (converted, "A"));
  cw_test_press (converted, "shift+F10");
  g_assert_nonnull (cw_test_find (converted, "Extract…"));
  g_assert_null (cw_test_find (converted, "Load Preset…"));
}

static void
test_image_that_only_runs (void)
{
  const char *path = cw_test_outside_path ("yamanooto/npackr.rom");
  CwMainWindow *window;
  guint count;

  if (path == NULL)
    return;

  window = open_window (path);
  count = cw_image_get_n_entries (cw_test_get_image (window));
  g_assert_cmpuint (count, >, 0);
  g_assert_null (cw_test_find (window, "Add"));
  remove_first (window);
  cw_test_screenshot (window, "npackr");
  g_assert_cmpuint (cw_image_get_n_entries (cw_test_get_image (window)), ==, count);
  g_assert_nonnull (cw_test_find_containing (window, "cannot be edited"));
}

static void
test_tune (void)
{
  /* A VGM 1.50 header with no chips, then a wait and the end. */
  static const guint8 tune[] = { 'V',  'g',           'm',           ' ',  0x40, [8] = 0x50,
                                 0x01, [0x34] = 0x0c, [0x40] = 0x61, 0xff, 0xff, 0x66 };
  CwMainWindow *window = cw_test_window_new (NULL);

  cw_main_window_open_files (window, PATHS (cw_test_write ("Song.VGM", tune, sizeof tune)));
  cw_test_wait_until (cw_test_find_type (window, CW_TYPE_SOUND_PAGE) != NULL);
  g_assert_false (cw_document_get_modified (cw_main_window_get_document (window)));
}

static void
test_dump_to_card_by_keyboard (void)
{
  const char *dump = write_image ("dump.frb", "A B C");
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWidget *dialog;

  cw_choose_answer_next (PATHS (dump));
  cw_test_press (window, "ctrl+o");
  cw_test_expect_rows (window, "A B C");
  cw_test_press (window, "Down Delete");
  cw_test_expect_rows (window, "A C*");

  cw_choose_answer_next (PATHS (cw_test_rom_named ("New")));
  cw_test_press (window, "ctrl+i");
  cw_test_expect_rows (window, "A C New*");

  /* Saving or exporting in the middle of a name takes the name, and the list keeps the keyboard. */
  cw_test_press (window, "F2");
  cw_test_type (window, "Saved");
  cw_test_press (window, "ctrl+s");
  cw_test_wait_until (cw_test_find (window, "Saved “dump.frb”") != NULL);
  g_assert_cmpstr (cw_test_list_file (dump), ==, "A C Saved");

  cw_test_press (window, "alt+Home F2");
  cw_test_type (window, "First");
  cw_test_press (window, "ctrl+e");
  dialog = cw_test_wait_for_window (ADW_TYPE_WINDOW, NULL);
  cw_test_reach (dialog, "Whole image for a memory card", GTK_TYPE_CHECK_BUTTON);
  cw_choose_answer_next (PATHS (cw_test_scratch_path ("card")));
  cw_test_press (dialog, "space");
  cw_test_press (dialog, "alt+e");
  cw_test_wait_until (cw_test_find (dialog, "Exported to “card”") != NULL);
  g_assert_cmpstr (cw_test_list_file (cw_test_scratch_path ("card/C2IMAGE.FRB")), ==, "First A C");

  cw_test_press (dialog, "Return");
  cw_test_wait_until (cw_test_count_windows (ADW_TYPE_WINDOW) == 0);
  cw_test_press (window, "Down");
  cw_test_expect_rows (window, "First A* C");
}

static void
test_small_screen (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  int width, height;

  cw_main_window_open_latest (window);
  cw_document_select (cw_main_window_get_document (window), 1);
  gtk_window_set_default_size (GTK_WINDOW (window), 800, 600);
  cw_test_wait_until (gtk_widget_get_width (GTK_WIDGET (window)) <= 800 &&
                      gtk_widget_get_height (GTK_WIDGET (window)) <= 600);
  cw_test_screenshot (window, "small");
  gtk_window_close (GTK_WINDOW (window));

  gtk_window_get_default_size (GTK_WINDOW (cw_test_window_new (NULL)), &width, &height);
  g_assert_cmpint (width, ==, 800);
  g_assert_cmpint (height, ==, 600);
}

static void
test_help (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWindow *help;

  cw_test_press (window, "ctrl+question");
  help = cw_test_wait_for_window (GTK_TYPE_SHORTCUTS_WINDOW, NULL);
  cw_test_screenshot (help, "shortcuts");
  g_assert_nonnull (cw_test_find (help, "Rename"));
  gtk_window_close (help);

  cw_test_activate (window, "win.about");
  help = cw_test_wait_for_window (ADW_TYPE_ABOUT_WINDOW, NULL);
  g_assert_cmpfloat (cw_test_locate (cw_test_find (help, "Acknowledgements"), 0, 1).y, <,
                     cw_test_locate (help, 0, 1).y);
  cw_test_screenshot (help, "about");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/window/first-start", test_first_start);
  g_test_add_func ("/window/close-asks-first", test_close_asks_first);
  g_test_add_func ("/window/close-waits-for-save", test_close_waits_for_save);
  g_test_add_func ("/window/close-finishes-recording", test_close_finishes_recording);
  g_test_add_func ("/window/open-keeps-work", test_open_keeps_work);
  g_test_add_func ("/window/changed-on-disk", test_changed_on_disk);
  g_test_add_func ("/window/edit-while-loading", test_edit_while_loading);
  g_test_add_func ("/window/crash", test_crash);
  g_test_add_func ("/window/new-and-convert", test_new_and_convert);
  g_test_add_func ("/window/image-that-only-runs", test_image_that_only_runs);
  g_test_add_func ("/window/tune", test_tune);
  g_test_add_func ("/window/dump-to-card-by-keyboard", test_dump_to_card_by_keyboard);
  g_test_add_func ("/window/small-screen", test_small_screen);
  g_test_add_func ("/window/help", test_help);
  return g_test_run ();
}
