/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-library.h"

#include "tests/add/cw-test-games.h"
#include "ui/common/cw-job.h"
#include "ui/library/cw-details.h"
#include "ui/library/cw-entry-row.h"
#include "ui/library/cw-flash-bar.h"

static CwMainWindow *
show (const char *names)
{
  return cw_test_window_new (cw_test_image_of ("carnivore2", names));
}

static void
add_rom (CwImage *image, CwMapper mapper, guint kib, const char *name)
{
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ mapper, kib, 0, *name });

  g_assert_true (cw_image_add_full (image, rom, name, NULL, CW_POSITION_END, NULL));
}

static void
test_keyboard_alone (void)
{
  CwMainWindow *window = show ("A B C D");

  cw_test_press (window, "ctrl+f Return");
  cw_test_expect_rows (window, "A* B C D");
  cw_test_press (window, "Down shift+Down alt+Down");
  cw_test_expect_rows (window, "A D B* C*");
  cw_test_press (window, "alt+Down alt+Home");
  cw_test_expect_rows (window, "B* C* A D");
  cw_test_press (window, "End alt+Up Delete");
  cw_test_expect_rows (window, "B C A*");
  cw_test_press (window, "Delete Up");
  cw_test_expect_rows (window, "B* C");

  cw_test_press (window, "Return");
  cw_test_wait_until (cw_player_get_entry (cw_main_window_get_player (window)) == 1);

  cw_test_press (window, "Tab");
  g_assert_null (
      gtk_widget_get_ancestor (gtk_window_get_focus (GTK_WINDOW (window)), CW_TYPE_ENTRY_ROW));
  cw_test_press (window, "alt+1 ctrl+a Delete");
  g_assert_nonnull (cw_test_find (window, "Drop ROMs Here"));
  cw_test_press (window, "ctrl+z");
  cw_test_expect_rows (window, "B* C*");
}

static void
test_tab_reaches_everything (void)
{
  const guint most_stops = 40;
  const char *const wanted[] = { "search", "Library Menu",  "Save",  "Main Menu",
                                 "field",  "Change Mapper", "Remove" };
  CwMainWindow *window = show ("A B");
  guint visited = 0, stops = 0;
  GtkWidget *focus;

  cw_test_press (window, "alt+1");
  do
    {
      g_assert_cmpuint (stops++, <, most_stops);
      cw_test_press (window, "Tab");
      focus = gtk_window_get_focus (GTK_WINDOW (window));
      for (guint i = 0; focus != NULL && i < G_N_ELEMENTS (wanted); i++)
        {
          GtkWidget *control = cw_test_find (window, wanted[i]);

          visited |= (focus == control || gtk_widget_is_ancestor (focus, control)) << i;
        }
    }
  while (!CW_IS_ENTRY_ROW (focus));

  g_assert_cmphex (visited, ==, (1 << G_N_ELEMENTS (wanted)) - 1);
  cw_test_expect_rows (window, "A* B");
}

static void
test_rename (void)
{
  CwMainWindow *window = show ("A B");

  cw_test_click (cw_test_get_row (window, "B"));
  cw_test_press (window, "F2");
  cw_test_type (window, "Never");
  cw_test_press (window, "Escape F2");
  cw_test_type (window, "<b>R&D</b>-is-longer-than-the-limit");
  g_assert_true (gtk_widget_has_css_class (cw_test_find (window, "35/30"), "warning"));
  cw_test_screenshot (window, "rename");
  cw_test_press (window, "Return");
  cw_test_expect_rows (window, "A <b>R&D</b>-is-longer-than-the-*");

  cw_test_press (window, "Delete");
  g_assert_nonnull (cw_test_find (window, "Removed “<b>R&D</b>-is-longer-than-the-”"));
  cw_test_click (cw_test_find (window, "Undo"));
  cw_test_expect_rows (window, "A <b>R&D</b>-is-longer-than-the-*");

  /* Clicking another row ends the renaming of the one that was being edited. */
  cw_test_click (cw_test_find (cw_test_find_type (window, CW_TYPE_DETAILS), "field"));
  cw_test_press (window, "ctrl+a");
  cw_test_type (window, "Short");
  cw_test_click (cw_test_get_row (window, "A"));
  cw_test_expect_rows (window, "A* Short");

  cw_test_press (window, "F2 BackSpace Return");
  cw_test_expect_rows (window, "A* Short");
}

static void
test_search_duplicates_sort (void)
{
  CwMainWindow *window = show ("Zanac Aleste Zanac Galaga");

  cw_test_click (cw_test_get_row (window, "Aleste"));
  cw_test_press (window, "ctrl+f");
  cw_test_type (window, "plain GA");
  cw_test_expect_rows (window, "Galaga");
  g_assert_cmpuint (cw_document_get_selected (cw_main_window_get_document (window)), ==, 0);
  cw_test_type (window, "x");
  cw_test_wait_until (cw_test_find (window, "No Entries Found") != NULL);
  cw_test_click (cw_test_find (window, "Show All"));

  cw_test_click (cw_test_find (window, "Duplicates"));
  cw_test_expect_rows (window, "Zanac Zanac");
  g_assert_nonnull (cw_test_find_containing (window, "Same ROM as “Zanac”"));
  cw_test_press (window, "ctrl+f Return Down Delete");
  cw_test_expect_rows (window, "Zanac Aleste Galaga*");
  g_assert_null (cw_test_find (window, "Duplicates"));

  cw_test_activate (window, "library.sort");
  cw_test_expect_rows (window, "Aleste Galaga Zanac");
}

static void
test_one_summary (void)
{
  CwMainWindow *window = show ("Old");
  GtkWidget *report;

  cw_choose_answer_next (PATHS (cw_test_rom_named ("Good"), cw_test_write ("<i>&\xff.rom", "", 0),
                                cw_test_write ("notes.txt", "Hello", 5)));
  cw_test_click (cw_test_find (window, "Add"));
  report = cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL);
  g_assert_nonnull (cw_test_find (report, "2 items could not be added."));
  g_assert_nonnull (cw_test_find_containing (report, "<i>&"));
  g_assert_nonnull (cw_test_find_containing (report, "notes.txt"));
  cw_test_screenshot (report, "summary");
  cw_test_answer ("Added “Good”", "close");
  cw_test_expect_rows (window, "Old Good*");
}

static void
test_asks_about_losses (void)
{
  CwMainWindow *window = show ("Old");
  const char *saving = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII8, 128 });
  g_autoptr (GBytes) rom = cw_test_read (saving);
  g_autofree char *sha1 = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
  g_autofree char *database = g_strdup_printf (
      "<softwaredb><software title='Saves' system='MSX'><rom sha1='%s' type='ASCII8SRAM8'/>"
      "</software></softwaredb>",
      sha1);

  cw_test_write (".openMSX/share/softwaredb.xml", database, strlen (database));
  cw_main_window_open_files (window, PATHS (saving, cw_test_rom_named ("Whole")));
  cw_test_screenshot (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "losses");
  cw_test_expect_rows (window, "Old");
  cw_test_answer ("Add Anyway?", "skip");
  cw_test_expect_rows (window, "Old Whole*");

  cw_main_window_open_files (window, PATHS (saving));
  cw_test_press (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "Return");
  cw_test_expect_rows (window, "Old Whole Saves*");
}

static void
test_corrects_in_background (void)
{
  CwMainWindow *window = show ("Old");

  cw_main_window_open_files (window, PATHS (cw_test_write_fussy_rom ("Fussy.rom")));
  cw_test_expect_rows (window, "Old Fussy*");
  cw_test_wait_until (cw_test_find_containing (window, "Corrected after a trial run") != NULL);
  cw_test_screenshot (window, "corrected");
  cw_test_activate (window, "win.undo");
  cw_test_expect_rows (window, "Old");
}

static void
test_disks (void)
{
  CwMainWindow *window = show ("Old");
  const char *disk = cw_test_write_disk ("Quest.dsk", 1);
  g_autoptr (GBytes) original = cw_test_read (disk);
  g_autoptr (GBytes) extracted = NULL;

  cw_main_window_open_files (window, PATHS (disk));
  cw_test_screenshot (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "disk-rom");
  cw_choose_answer_next (PATHS (cw_test_write_disk_kernel ("dsk2rom.rom")));
  cw_test_answer ("Disks Need a Disk ROM", "choose");
  cw_test_answer ("Add Anyway?", "close");

  /* It asks only once. */
  cw_main_window_open_files (window, PATHS (disk));
  cw_test_screenshot (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "disk-warning");
  cw_test_answer ("Add Anyway?", "add");
  cw_test_expect_rows (window, "Old Quest*");

  cw_choose_answer_next (PATHS (cw_test_scratch_path ("out.dsk")));
  cw_test_activate (cw_test_get_row (window, "Quest"), "library.extract");
  cw_test_wait_until (g_file_test (cw_test_scratch_path ("out.dsk"), G_FILE_TEST_EXISTS));
  extracted = cw_test_read (cw_test_scratch_path ("out.dsk"));
  g_assert_true (g_bytes_equal (extracted, original));
}

static void
test_more_than_fits (void)
{
  CwMainWindow *window = show ("Old");

  for (char name[] = "roms/a.rom"; name[5] < 'j'; name[5]++)
    cw_test_write_filler (name, 1024, name[5]);
  cw_test_write_disk ("roms/asks-nothing.dsk", 1);
  cw_main_window_open_files (window, PATHS (cw_test_scratch_path ("roms")));
  cw_test_wait_until (cw_test_find_containing (window, "9 ROMs (9 MB) were offered") != NULL);
  cw_test_screenshot (window, "overflow");
  g_assert_cmpuint (cw_image_get_n_entries (cw_test_get_image (window)), ==, 1);
}

static void
test_empty_state_and_needs (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);

  g_assert_true (gtk_widget_is_sensitive (cw_test_find (window, "Read My Cartridge…")));
  cw_test_screenshot (window, "empty");
  cw_main_window_open_files (window,
                             PATHS (cw_test_rom_write (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64 })));
  cw_test_wait_until (cw_test_find_containing (window, " · SCC") != NULL);
  cw_test_screenshot (window, "needs");
}

static gpointer
find_job (GtkWidget *feedback)
{
  GtkWidget *last = gtk_widget_get_last_child (feedback);

  return CW_IS_JOB (last) ? last : NULL;
}

static void
test_cancel (void)
{
  CwMainWindow *window = show ("Old");
  GtkWidget *feedback = cw_test_find (window, "feedback");
  CwJob *job = cw_job_begin (GTK_WIDGET (window), "Working");

  cw_job_report (job, 0.5, "<half>");
  cw_test_wait_until (cw_test_find (window, "<half>") != NULL);
  cw_test_screenshot (window, "job");
  cw_test_click (cw_test_find (window, "Cancel"));
  g_assert_true (g_cancellable_is_cancelled (cw_job_get_cancellable (job)));
  cw_job_end (job);

  cw_main_window_open_files (window, PATHS (cw_test_rom_named ("New")));
  cw_test_wait_until ((job = find_job (feedback)) != NULL);
  g_cancellable_cancel (cw_job_get_cancellable (job));
  cw_test_wait_until (find_job (feedback) == NULL);
  g_assert_false (cw_document_get_modified (cw_main_window_get_document (window)));
  g_assert_cmpuint (cw_test_count_windows (ADW_TYPE_MESSAGE_DIALOG), ==, 0);

  /* The window must go, cleanly, with work still under way. */
  cw_main_window_open_files (window, PATHS (cw_test_rom_named ("New")));
  cw_test_wait_until (find_job (feedback) != NULL);
}

static void
test_map_and_compacting (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "");
  g_autoptr (GBytes) large = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_ASCII16, 4096, 0, 7 });
  const char *path =
      cw_test_write ("Large.rom", g_bytes_get_data (large, NULL), g_bytes_get_size (large));
  CwMainWindow *window;
  GtkWidget *bar;

  add_rom (image, CW_MAPPER_KONAMI_SCC, 2048, "Gap");
  add_rom (image, CW_MAPPER_ASCII8, 2048, "Middle");
  window = cw_test_window_new (image);
  bar = cw_test_find_type (window, CW_TYPE_FLASH_BAR);

  cw_test_click_at (bar, cw_test_locate (bar, 0.4, 0.5), GDK_BUTTON_PRIMARY, 1);
  cw_test_expect_rows (window, "Gap Middle*");
  cw_test_click_at (bar, cw_test_locate (bar, 0.15, 0.5), GDK_BUTTON_PRIMARY, 1);
  cw_test_click (cw_test_find (window, "Remove"));
  g_assert_nonnull (cw_test_find (window, "2 MB of 7.8 MB used, 5.8 MB free"));

  cw_main_window_open_files (window, PATHS (path));
  cw_test_screenshot (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "compact");
  cw_test_answer ("Nothing Was Added", "compact");
  cw_test_expect_rows (window, "Middle Large*");
  cw_test_activate (window, "win.undo");
  cw_test_expect_rows (window, "Middle*");
}

static CwVerdict
wait_for_verdict (CwMainWindow *window)
{
  CwChecks *checks = cw_main_window_get_checks (window);

  cw_test_wait_until (cw_checks_get_n_pending (checks) == 0);
  return cw_checks_get_result (checks, 1)->verdict;
}

static void
test_override_and_fix (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "");
  CwMainWindow *window;

  add_rom (image, CW_MAPPER_ASCII16, 128, "Game");
  window = cw_test_window_new (image);
  cw_test_click (cw_test_get_row (window, "Game"));
  cw_test_wait_until (cw_test_find_containing (window, "Identified as ASCII16") != NULL);

  cw_test_click (cw_test_find (window, "Change Mapper"));
  cw_test_screenshot (window, "mappers");
  cw_test_click (cw_test_find (window, "Konami"));
  cw_test_wait_until (cw_image_get_entry (cw_test_get_image (window), 1)->mapper ==
                      CW_MAPPER_KONAMI);
  g_assert_cmpint (wait_for_verdict (window), ==, CW_VERDICT_FAILS);
  cw_test_wait_until (cw_test_find (window, "Fix") != NULL);
  g_assert_nonnull (cw_test_find (window, "1 entry does not start"));
  cw_test_screenshot (window, "failing");

  cw_test_click (cw_test_find (window, "Fix"));
  cw_test_wait_until (cw_image_get_entry (cw_test_get_image (window), 1)->mapper ==
                      CW_MAPPER_ASCII16);
  g_assert_cmpint (wait_for_verdict (window), ==, CW_VERDICT_OK);
  cw_test_wait_until (cw_test_find (window, "Fix") == NULL);
  cw_test_wait_until (gtk_picture_get_paintable (cw_test_find (window, "thumbnail")) != NULL);
}

static void
assert_same_file (const char *path, const char *other)
{
  g_autoptr (GBytes) contents = cw_test_read (path);
  g_autoptr (GBytes) expected = cw_test_read (other);

  g_assert_true (g_bytes_equal (contents, expected));
}

static void
test_extract (void)
{
  CwMainWindow *window = show ("A ../B");
  GtkWidget *row = cw_test_get_row (window, "A");
  const char *taken = cw_test_write ("out/A.rom", "mine", 4);

  cw_test_click_at (row, cw_test_locate (row, 0.5, 0.5), GDK_BUTTON_SECONDARY, 1);
  cw_test_screenshot (window, "context-menu");
  cw_choose_answer_next (PATHS (cw_test_scratch_path ("one.rom")));
  cw_test_click (cw_test_find (window, "Extract…"));
  assert_same_file (cw_test_scratch_path ("one.rom"), cw_test_rom_named ("A"));

  cw_test_activate (window, "library.select-all");
  cw_choose_answer_next (PATHS (cw_test_scratch_path ("out")));
  cw_test_activate (window, "library.extract");
  cw_test_wait_until (cw_test_find (window, "Extracted 2 ROMs") != NULL);
  assert_same_file (cw_test_scratch_path ("out/A 2.rom"), cw_test_rom_named ("A"));
  assert_same_file (taken, cw_test_write ("mine", "mine", 4));
  g_assert_false (g_file_test (cw_test_scratch_path ("B.rom"), G_FILE_TEST_EXISTS));
}

static void
test_full_list (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "");
  const guint most = cw_image_get_model (image)->max_entries;
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000 });
  GtkAdjustment *scroll;
  CwMainWindow *window;

  for (guint i = 1; i <= most; i++)
    g_assert_true (cw_image_add_full (image, rom, i < most ? "Game" : "Last", NULL, i, NULL));

  window = cw_test_window_new (image);
  scroll = gtk_scrolled_window_get_vadjustment (
      cw_test_find (cw_test_find (window, "list"), "scroller"));
  cw_document_select (cw_main_window_get_document (window), most);
  cw_test_wait_until (cw_test_locate (cw_test_get_row (window, "Last"), 0, 1).y <=
                      cw_test_locate (cw_test_find (window, "list"), 0, 1).y);
  g_assert_cmpfloat (gtk_adjustment_get_value (scroll), >, 0);

  cw_main_window_open_files (window, PATHS (cw_test_rom_named ("Extra")));
  g_assert_nonnull (
      cw_test_find_containing (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), "Extra"));
  g_assert_false (cw_document_get_modified (cw_main_window_get_document (window)));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/library/keyboard-alone", test_keyboard_alone);
  g_test_add_func ("/library/tab-reaches-everything", test_tab_reaches_everything);
  g_test_add_func ("/library/rename", test_rename);
  g_test_add_func ("/library/search-duplicates-sort", test_search_duplicates_sort);
  g_test_add_func ("/library/one-summary", test_one_summary);
  g_test_add_func ("/library/asks-about-losses", test_asks_about_losses);
  g_test_add_func ("/library/corrects-in-background", test_corrects_in_background);
  g_test_add_func ("/library/disks", test_disks);
  g_test_add_func ("/library/more-than-fits", test_more_than_fits);
  g_test_add_func ("/library/empty-state-and-needs", test_empty_state_and_needs);
  g_test_add_func ("/library/cancel", test_cancel);
  g_test_add_func ("/library/map-and-compacting", test_map_and_compacting);
  g_test_add_func ("/library/override-and-fix", test_override_and_fix);
  g_test_add_func ("/library/extract", test_extract);
  g_test_add_func ("/library/full-list", test_full_list);
  return g_test_run ();
}
