/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/add/cw-test-games.h"
#include "tests/collection/cw-test-collection.h"
#include "tests/ui/cw-test-library.h"
#include "ui/collection/cw-collection-pane.h"
#include "ui/collection/cw-collection-sources.h"
#include "ui/collection/cw-game-details.h"
#include "ui/collection/cw-game-filters.h"
#include "ui/collection/cw-game-tile.h"
#include "ui/common/cw-preferences.h"

static gpointer
get_part (gpointer widget, const char *id)
{
  return gtk_widget_get_template_child (widget, G_OBJECT_TYPE (widget), id);
}

static const char *
get_title (GtkWidget *tile)
{
  return gtk_inscription_get_text (get_part (tile, "title"));
}

static void
list_tiles (GtkWidget *widget, GPtrArray *tiles)
{
  if (CW_IS_GAME_TILE (widget))
    g_ptr_array_add (tiles, widget);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      list_tiles (child, tiles);
}

static GtkWidget *
find_tile (CwMainWindow *window, const char *title)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new ();

  list_tiles (GTK_WIDGET (window), tiles);
  for (guint i = 0; i < tiles->len; i++)
    if (g_str_equal (get_title (tiles->pdata[i]), title))
      return tiles->pdata[i];
  return NULL;
}

static gboolean
shows (CwMainWindow *window, const char *titles)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new ();
  g_autoptr (GString) text = g_string_new (NULL);

  list_tiles (GTK_WIDGET (window), tiles);
  for (guint i = 0; i < tiles->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? " " : "", get_title (tiles->pdata[i]));
  return g_str_equal (text->str, titles);
}

static CwMainWindow *
open_collection (int width, int height)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  CwMainWindow *window;

  cw_test_put_game ("roms/Alpha.rom", 1);
  cw_test_put_game ("roms/Alpha[h].rom", 2);
  cw_test_put_game ("roms/Beta (1986)(Maker).rom", 3);
  cw_test_put_game ("roms/<b>&.rom", 4);
  cw_collection_sources_add (preferences, PATHS (cw_test_scratch_path ("roms")));
  g_settings_set (preferences, "window-size", "(ii)", width, height);

  window = cw_test_window_new (NULL);
  cw_test_wait_until (shows (window, "Alpha <b>& Beta"));
  return window;
}

static guint
count_entries (CwMainWindow *window)
{
  return cw_image_get_n_entries (cw_test_get_image (window));
}

static void
test_newcomer (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);

  g_assert_null (cw_test_find (window, "Collection"));
  cw_test_press (window, "F9");
  cw_test_settle (window);

  cw_test_put_game ("roms/Alpha.rom", 1);
  cw_choose_answer_next (PATHS (cw_test_scratch_path ("roms")));
  cw_test_click (cw_test_find (cw_test_find_type (window, CW_TYPE_COLLECTION_PANE), "Add Folder…"));
  cw_test_wait_until (shows (window, "Alpha"));
  cw_test_wait_until (gtk_picture_get_paintable (
      cw_test_find_type (find_tile (window, "Alpha"), GTK_TYPE_PICTURE)));
  cw_test_assert_named (window);

  cw_test_activate (window, "collection.sources");
  cw_test_click (
      cw_test_find (cw_test_wait_for_window (ADW_TYPE_WINDOW, NULL), "Remove From the Collection"));
  cw_test_wait_until (shows (window, ""));
}

static void
test_keyboard (void)
{
  CwMainWindow *window = open_collection (1200, 700);
  g_autoptr (GBytes) hack = cw_test_game_new (2);
  GtkWidget *filters = cw_test_find_type (window, CW_TYPE_GAME_FILTERS);

  cw_test_press (window, "ctrl+f");
  cw_test_type (window, "al");
  cw_test_wait_until (shows (window, "Alpha"));
  cw_test_press (window, "Down");
  cw_test_press (window, "Right");
  cw_test_wait_until (shows (window, "Alpha Alpha.rom Alpha[h].rom"));
  cw_test_wait_until (cw_test_find_containing (window, "1 game takes") != NULL);

  cw_test_press (window, "End Insert");
  cw_test_wait_until (count_entries (window) == 1);
  g_assert_cmpuint (cw_image_find_rom (cw_test_get_image (window), hack), ==, 1);

  /* Of the game and its hack, only the game is still to be added. */
  cw_test_wait_until (cw_test_find_containing (window, "1 is on the cartridge") != NULL);
  cw_test_press (window, "ctrl+a Insert");
  cw_test_wait_until (count_entries (window) > 1);
  g_assert_cmpuint (count_entries (window), ==, 2);
  cw_test_activate (window, "win.undo");

  cw_test_press (window, "Left Escape");
  cw_test_wait_until (shows (window, "Alpha <b>& Beta"));
  gtk_check_button_set_active (get_part (filters, "is_new"), TRUE);
  cw_test_wait_until (shows (window, "<b>& Beta"));
  cw_test_activate (window, "win.undo");
  cw_test_wait_until (shows (window, "Alpha <b>& Beta"));
}

static void
drag (gpointer widget, graphene_point_t to)
{
  graphene_point_t from = cw_test_locate (widget, 0.3, 0.5);

  cw_test_xdotool ("mousemove %.0f %.0f mousedown 1", from.x, from.y);
  cw_test_xdotool ("sleep 0.2 mousemove_relative 30 0 sleep 0.2 mousemove_relative 10 0 sleep 0.2");
  cw_test_xdotool ("mousemove %.0f %.0f sleep 0.2 mousemove_relative 1 1 sleep 0.2", to.x, to.y);
  cw_test_xdotool ("mouseup 1");
}

static void
test_mouse (void)
{
  CwMainWindow *window = open_collection (1200, 700);
  CwPlayer *player = cw_main_window_get_player (window);
  GtkWidget *tile;

  cw_test_click (cw_test_find (window, "Grid of Title Screens"));
  cw_test_wait_until (cw_test_find_type (window, GTK_TYPE_GRID_VIEW) && find_tile (window, "Beta"));
  tile = find_tile (window, "Beta");
  cw_test_click_at (tile, cw_test_locate (tile, 0.5, 0.3), GDK_BUTTON_PRIMARY, 2);
  cw_test_wait_until (cw_player_get_trial (player) != NULL);
  cw_test_wait_until (!cw_player_get_booting (player));
  g_assert_cmpuint (count_entries (window), ==, 0);

  drag (find_tile (window, "Beta"),
        cw_test_locate (cw_main_window_show_page (window, "library"), 0.5, 0.5));
  cw_test_expect_rows (window, "Beta*");

  /* The details follow the list that was clicked last. */
  cw_test_click (cw_test_get_row (window, "Beta"));
  cw_test_wait_until (cw_test_find_type (window, CW_TYPE_GAME_DETAILS) == NULL);
  cw_test_click (find_tile (window, "<b>&"));
  cw_test_wait_until (cw_test_find (window, "<b>&.rom") != NULL);
  cw_test_assert_named (window);
}

static void
test_narrow (void)
{
  CwMainWindow *window = open_collection (800, 600);
  GtkWidget *tile = find_tile (window, "Alpha");

  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, 800);
  drag (tile, cw_test_locate (tile, 0.5, 3));
  cw_test_wait_until (count_entries (window) == 1 && shows (window, "Alpha <b>& Beta"));
  cw_test_click (cw_test_find (window, "Back to the Library"));
  cw_test_expect_rows (window, "Alpha*");
}

static void
test_disk (void)
{
  CwMainWindow *window = open_collection (1200, 700);

  cw_test_write_disk ("roms/Quest/disk.dsk", 1);
  cw_test_wait_until (find_tile (window, "Quest") != NULL);
  cw_test_click (find_tile (window, "Quest"));
  cw_test_wait_until (cw_test_find_containing (window, "takes dsk2rom.rom") != NULL);

  cw_test_press (window, "Return");
  cw_choose_answer_next (PATHS (cw_test_write_disk_kernel ("dsk2rom.rom")));
  cw_test_answer ("Disks Need a Disk ROM", "choose");
  cw_test_wait_until (cw_player_get_trial (cw_main_window_get_player (window)) != NULL);

  cw_test_activate (window, "collection.add");
  cw_test_answer ("Add Anyway?", "add");
  cw_test_expect_rows (window, "Quest*");
  g_assert_nonnull (cw_test_find_containing (cw_test_get_row (window, "Quest"), "Disk · "));
  cw_test_wait_until (cw_test_find_containing (window, "1 is on the cartridge") != NULL);
}

static void
test_disk_rom_from_image (void)
{
  CwMainWindow *window = open_collection (1200, 700);

  cw_test_write_disk ("roms/Quest.dsk", 1);
  cw_test_wait_until (find_tile (window, "Quest") != NULL);
  cw_main_window_open_files (window, PATHS (cw_test_write_disk ("Other.dsk", 2),
                                            cw_test_write_disk_kernel ("dsk2rom.rom")));
  cw_test_answer ("Add Anyway?", "add");
  cw_test_expect_rows (window, "Other*");

  cw_test_click (find_tile (window, "Quest"));
  cw_test_wait_until (cw_test_find (window, "Trying it takes a BIOS with BASIC") != NULL);
}

static void
test_drop_that_cannot_fit (void)
{
  const guint count = cw_model_get (0)->max_entries + 10;
  CwMainWindow *window = cw_test_window_new (NULL);
  g_autofree char *offered = g_strdup_printf ("%u ROMs (", count);

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *name = g_strdup_printf ("roms/Game %u.rom", i);

      cw_test_put_game (name, i);
    }

  cw_main_window_open_files (window, PATHS (cw_test_scratch_path ("roms")));
  cw_test_wait_until (find_tile (window, "Game 1") != NULL);
  g_assert_nonnull (cw_test_find_containing (window, offered));
  g_assert_cmpuint (count_entries (window), ==, 0);

  cw_test_wait_until (cw_test_find_containing (window, "scanning") == NULL);
  cw_test_press (window, "Down");
  cw_test_press (window, "ctrl+a");
  cw_test_wait_until (cw_test_find_containing (window, "Only ") != NULL);
}

static void
assert_exports (CwMainWindow *window, const char *action, const char *name, const char *part)
{
  const char *path = cw_test_scratch_path (name);
  g_autofree char *text = NULL;

  cw_choose_answer_next (PATHS (path));
  gtk_widget_activate_action (GTK_WIDGET (window), action, "s", strchr (name, '.') + 1);
  cw_test_wait_until (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_nonnull (strstr (text, part));
}

static void
test_export (void)
{
  CwMainWindow *window = open_collection (1200, 700);

  assert_exports (window, "collection.export-list", "all.csv", "3,\"Beta\",\"Maker\",\"1986\"");
  assert_exports (window, "collection.export-list", "all.html", "&lt;b&gt;&amp;");
  cw_document_replace (cw_main_window_get_document (window), cw_test_image_of ("carnivore2", "One"),
                       NULL, FALSE);
  assert_exports (window, "win.export-list", "mine.html", "data:image/png");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/collection/newcomer", test_newcomer);
  g_test_add_func ("/collection/keyboard", test_keyboard);
  g_test_add_func ("/collection/mouse", test_mouse);
  g_test_add_func ("/collection/narrow", test_narrow);
  g_test_add_func ("/collection/disk", test_disk);
  g_test_add_func ("/collection/disk-rom-from-image", test_disk_rom_from_image);
  g_test_add_func ("/collection/drop-that-cannot-fit", test_drop_that_cannot_fit);
  g_test_add_func ("/collection/export", test_export);
  return g_test_run ();
}
