/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-machine.h"
#include "tests/ui/cw-test-ui.h"
#include "ui/preview/cw-inspector.h"
#include "ui/preview/cw-monitor.h"

#define KEY_ADDRESS 0xc100

/* Keeps row 8 of the keyboard, each key that was ever down. Then it saves to the FMPAC's SRAM. */
static const char program[] = " xor a\n ld (0c100h),a\n"
                              "wait: ei\n halt\n ld a,8\n call 141h\n cpl\n"
                              " ld hl,0c100h\n or (hl)\n ld (hl),a\n jr z,wait\n"
                              " ld hl,5ffeh\n ld e,4dh\n call store\n"
                              " ld hl,5fffh\n ld e,69h\n call store\n"
                              " ld hl,4000h\n ld e,77\n call store\n"
                              " jr wait\n"
                              "store: ld a,8dh\n jp 14h\n";

static CwMainWindow *
open_window (void)
{
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (program);
  CwMainWindow *window;

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  window = cw_test_window_new (image);
  cw_test_wait_until (!cw_player_get_booting (cw_main_window_get_player (window)));
  return window;
}

static guint
peek (CwPlayer *player, uint16_t address)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (player);

  return cw_machine_peek (machine, address);
}

static void
test_play_and_keep (void)
{
  CwMainWindow *window = open_window ();
  CwPlayer *player = cw_main_window_get_player (window);
  CwDocument *document = cw_main_window_get_document (window);

  cw_player_start_entry (player, 1);
  cw_test_wait_until (cw_test_find (window, "keys_hint") != NULL);
  cw_test_wait_until (!cw_player_get_booting (player) && peek (player, KEY_ADDRESS) == 0);
  g_assert_null (cw_test_find (window, "Keep"));

  cw_test_click (cw_test_find_type (window, CW_TYPE_MONITOR));
  g_assert_null (cw_test_find (window, "keys_hint"));
  cw_test_press (window, "Left");
  cw_test_wait_until (peek (player, KEY_ADDRESS) == 1 << CW_KEY_LEFT % 8);

  cw_test_wait_until (cw_test_find (window, "Keep") != NULL);
  g_assert_false (cw_document_get_modified (document));
  cw_test_settle (window);
  cw_test_click (cw_test_find (window, "Keep"));
  cw_test_wait_until (cw_image_get_sram (cw_document_get_image (document)) != NULL);
  g_assert_cmpuint (cw_player_get_entry (player), ==, 1);

  cw_document_undo (document);
  g_assert_null (cw_image_get_sram (cw_document_get_image (document)));
}

static void
test_controls (void)
{
  CwMainWindow *window = open_window ();
  GtkWidget *monitor = cw_test_find_type (window, CW_TYPE_MONITOR);
  const char *paths[] = { cw_test_scratch_path ("shot.png"), NULL };
  g_autoptr (GdkTexture) saved = NULL;
  GtkWindow *other;

  cw_test_click (cw_test_find (window, "Pause"));
  cw_test_wait_until (cw_player_get_paused (cw_main_window_get_player (window)));
  g_assert_nonnull (cw_test_find (window, "Resume"));

  cw_choose_answer_next (paths);
  cw_test_activate (monitor, "preview.save-screenshot");
  cw_test_wait_until (g_file_test (paths[0], G_FILE_TEST_EXISTS));
  saved = gdk_texture_new_from_filename (paths[0], NULL);
  g_assert_cmpint (gdk_texture_get_width (saved) * 3, ==, gdk_texture_get_height (saved) * 4);

  cw_test_press (window, "F12");
  cw_test_wait_until (gdk_content_formats_contain_gtype (
      gdk_clipboard_get_formats (gtk_widget_get_clipboard (monitor)), GDK_TYPE_TEXTURE));

  cw_test_activate (monitor, "preview.inspect");
  other = cw_test_wait_for_window (CW_TYPE_INSPECTOR, NULL);
  cw_test_settle (other);
  g_assert_nonnull (cw_test_find (other, "CardMDR"));
  g_assert_nonnull (cw_test_find_containing (other, "Slot 1"));
  cw_test_screenshot (other, "inspector");
  gtk_window_close (other);

  cw_test_activate (monitor, "preview.full-screen");
  other = cw_test_wait_for_window (GTK_TYPE_WINDOW, window);
  g_assert_nonnull (cw_test_find_type (other, CW_TYPE_MONITOR));
  g_object_ref (other);
  cw_test_activate (other, "preview.full-screen");
  cw_test_wait_until (!gtk_widget_get_visible (GTK_WIDGET (other)));
  g_object_unref (other);
}

static gboolean
is_heard (CwMainWindow *window)
{
  double volume;

  g_object_get (cw_main_window_get_player (window), "volume", &volume, NULL);
  return volume > 0;
}

static void
test_one_window_is_heard (void)
{
  CwMainWindow *first = cw_test_window_new (NULL);
  CwMainWindow *second = cw_test_window_new (NULL);

  g_assert_false (is_heard (first));
  g_assert_true (is_heard (second));

  cw_test_press (first, "shift");
  g_assert_true (is_heard (first));
  g_assert_false (is_heard (second));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/preview/play-and-keep", test_play_and_keep);
  g_test_add_func ("/preview/controls", test_controls);
  g_test_add_func ("/preview/one-window-is-heard", test_one_window_is_heard);
  return g_test_run ();
}
