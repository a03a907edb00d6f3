/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-settings.h"
#include "tests/ui/cw-test-pages.h"

static int
get (CwMainWindow *window, const char *key)
{
  CwImage *image = cw_test_get_image (window);

  return cw_image_get_setting (image,
                               cw_model_find_setting (cw_image_get_model (image), key, NULL));
}

static void
test_every_model (void)
{
  CwMainWindow *window = cw_test_window_on_page (NULL, "settings");
  const CwModel *model;

  for (guint i = 0; (model = cw_model_get (i)) != NULL; i++)
    {
      CwImage *image = cw_test_image_of (model->id, "One");

      cw_document_replace (cw_main_window_get_document (window), image, NULL, FALSE);
      cw_test_settle (window);
      for (guint j = 0; j < model->n_settings; j++)
        g_assert_nonnull (cw_test_find (window, model->settings[j].label));

      g_assert_cmpint (cw_test_find (window, "Load Settings") != NULL, ==,
                       cw_model_has (model, CW_MODEL_EEPROM));
      g_assert_cmpint (cw_test_find (window, "FM volume") != NULL, ==,
                       cw_model_has (model, CW_MODEL_MIXER));
      g_assert_true (cw_test_get_image (window) == image);
    }
}

static void
test_edit_and_undo (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "One Two");
  CwMainWindow *window = cw_test_window_on_page (image, "settings");
  GtkSwitch *sort;

  cw_test_wait_until (cw_player_get_picture (cw_main_window_get_player (window)) != NULL);
  cw_test_inspect (window, "settings");
  sort = cw_test_reach (window, "Sort by name", GTK_TYPE_SWITCH);
  cw_test_press (sort, "space");
  cw_test_wait_until (get (window, "sort"));
  cw_test_pick (window, "Screen frequency", "50 Hz");
  g_assert_cmpint (cw_image_get_eeprom (cw_test_get_image (window))[0x02], ==, 0x02);
  cw_test_fill_in (window, "Seconds to wait", "7");
  g_assert_cmpint (get (window, "autostart-delay"), ==, 7);

  cw_test_press (window, "ctrl+z ctrl+z ctrl+z");
  g_assert_true (cw_image_equal (cw_test_get_image (window), image));
  g_assert_false (gtk_switch_get_active (sort));
  g_assert_cmpstr (cw_test_get_picked (window, "Screen frequency"), ==, "As the MSX has it");
}

static void
test_scrolling_changes_nothing (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "One");
  CwMainWindow *window = cw_test_window_on_page (image, "settings");
  GtkWidget *delay = cw_test_reach (window, "Seconds to wait", GTK_TYPE_SPIN_BUTTON);
  graphene_point_t before = cw_test_locate (delay, 0.2, 0.5);
  const guint wheel_down = 5;

  cw_test_click_at (delay, before, wheel_down, 1);
  cw_test_wait_until (cw_test_locate (delay, 0.2, 0.5).y < before.y);
  g_assert_true (cw_test_get_image (window) == image);
}

static void
test_autostart_follows (void)
{
  CwMainWindow *window =
      cw_test_window_on_page (cw_test_image_of ("carnivore2", "One <b>&Two"), "settings");
  CwDocument *document = cw_main_window_get_document (window);
  g_autoptr (CwImage) moved = NULL;
  g_autoptr (CwImage) removed = NULL;

  cw_test_pick (window, "Start automatically", "<b>&Two");
  cw_test_pick (window, "Last used", "One");
  g_assert_cmpint (get (window, "autostart"), ==, 2);

  moved = cw_image_copy (cw_test_get_image (window));
  g_assert_true (cw_image_move (moved, (guint[]){ 2 }, 1, 1, NULL));
  cw_document_commit (document, moved, "Move");
  g_assert_cmpstr (cw_test_get_picked (window, "Start automatically"), ==, "<b>&Two");
  g_assert_cmpstr (cw_test_get_picked (window, "Last used"), ==, "One");

  removed = cw_image_copy (moved);
  g_assert_true (cw_image_remove (removed, (guint[]){ 1 }, 1, NULL));
  cw_document_commit (document, removed, "Remove");
  g_assert_cmpstr (cw_test_get_picked (window, "Start automatically"), ==, "None");
  g_assert_true (cw_test_get_image (window) == removed);
}

static void
test_try_autostart (void)
{
  CwMainWindow *window =
      cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "settings");
  CwPlayer *player = cw_main_window_get_player (window);

  cw_test_pick (window, "Start automatically", "One");
  cw_test_fill_in (window, "Seconds to wait", "0");
  cw_test_wait_until (!cw_player_get_booting (player));
  g_assert_false (cw_test_rom_has_passed (window));

  cw_player_set_fast_forward (player, TRUE);
  cw_test_push (window, "Try It");
  cw_test_wait_until (cw_test_rom_has_passed (window));
}

static void
test_title (void)
{
  CwImage *image = cw_test_image_of ("yamanooto", "One");
  CwMainWindow *window = cw_test_window_on_page (image, "settings");
  const CwSetting *title = cw_model_find_setting (cw_image_get_model (image), "title", NULL);
  g_autofree char *stored = NULL;

  cw_test_fill_in (window, "Title", "My games");
  stored = cw_image_get_setting_text (cw_test_get_image (window), title);
  g_assert_cmpstr (stored, ==, "My games");
  cw_test_inspect (window, "settings-yamanooto");
}

static void
test_settings_file (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "One");
  CwMainWindow *window = cw_test_window_on_page (image, "settings");
  const char *path = cw_test_scratch_path ("mine.cbk");

  cw_test_fill_in (window, "Key repeat delay", "5");
  cw_test_push_and_choose (window, "Save Settings", path);
  cw_test_push (window, "Reset Settings");
  g_assert_cmpint (get (window, "key-delay"), ==, 1);
  cw_test_inspect (window, "settings-files");

  cw_test_push_and_choose (window, "Load Settings", cw_test_write ("short.cbk", "abc", 3));
  cw_test_answer ("Could Not Use the File", "close");
  g_assert_cmpint (get (window, "key-delay"), ==, 1);

  cw_test_push_and_choose (window, "Load Settings", path);
  g_assert_cmpint (get (window, "key-delay"), ==, 5);
}

static void
test_saved_games (void)
{
  CwMainWindow *window =
      cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "settings");
  const guint8 saves[CW_SRAM_SIZE] = "hero";
  const char *path = cw_test_scratch_path ("out.srm");
  g_autoptr (GBytes) written = NULL;

  g_assert_false (gtk_widget_is_sensitive (cw_test_find (window, "Export Saved Games")));
  cw_test_push_and_choose (window, "Load Saved Games",
                           cw_test_write ("in.srm", saves, sizeof saves));
  cw_test_press (window, "ctrl+z");
  g_assert_null (cw_image_get_sram (cw_test_get_image (window)));

  cw_test_press (window, "ctrl+y");
  g_assert_nonnull (cw_image_get_sram (cw_test_get_image (window)));
  cw_test_push_and_choose (window, "Export Saved Games", path);
  written = cw_test_read (path);
  g_assert_cmpmem (g_bytes_get_data (written, NULL), g_bytes_get_size (written), saves,
                   sizeof saves);
}

static void
test_dump_without_settings (void)
{
  CwImage *dump = cw_test_image_of ("carnivore2", "One");
  CwMainWindow *window;

  cw_image_forget_settings (dump);
  window = cw_test_window_on_page (dump, "settings");
  g_assert_nonnull (cw_test_find_containing (window, "keeps its own settings"));
  cw_test_screenshot (window, "settings-missing");

  cw_test_click (cw_test_reach (window, "Sort by name", GTK_TYPE_SWITCH));
  cw_test_wait_until (cw_test_find_containing (window, "keeps its own settings") == NULL);
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/settings/every-model", test_every_model);
  g_test_add_func ("/settings/edit-and-undo", test_edit_and_undo);
  g_test_add_func ("/settings/scrolling-changes-nothing", test_scrolling_changes_nothing);
  g_test_add_func ("/settings/autostart-follows", test_autostart_follows);
  g_test_add_func ("/settings/try-autostart", test_try_autostart);
  g_test_add_func ("/settings/title", test_title);
  g_test_add_func ("/settings/settings-file", test_settings_file);
  g_test_add_func ("/settings/saved-games", test_saved_games);
  g_test_add_func ("/settings/dump-without-settings", test_dump_without_settings);
  return g_test_run ();
}
