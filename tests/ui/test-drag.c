/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real drags and a real clipboard, through the X server, with another program's window. */
#include "tests/ui/cw-test-library.h"

#include "core/image/cw-preset.h"

#define PEER_X 1900
#define PEER_CENTRE GRAPHENE_POINT_INIT (PEER_X + 100, 100)
#define SECOND_WINDOW_Y 810

typedef struct
{
  GSubprocess *process;
  GDataInputStream *output;
  char *line;
} Peer;

static void
on_line_read (GObject *stream, GAsyncResult *result, gpointer data)
{
  Peer *peer = data;

  peer->line = g_data_input_stream_read_line_finish (peer->output, result, NULL, NULL);
  g_assert_nonnull (peer->line);
}

static void
start_reading (Peer *peer)
{
  g_clear_pointer (&peer->line, g_free);
  g_data_input_stream_read_line_async (peer->output, G_PRIORITY_DEFAULT, NULL, on_line_read, peer);
}

static void
stop_peer (gpointer data)
{
  Peer *peer = data;

  g_subprocess_force_exit (peer->process);
  g_subprocess_wait (peer->process, NULL, NULL);
  g_object_unref (peer->output);
  g_object_unref (peer->process);
  g_free (peer->line);
  g_free (peer);
}

static Peer *
start_peer (const char *first, const char *second)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  Peer *peer = g_new0 (Peer, 1);

  g_subprocess_launcher_unsetenv (launcher, "XDG_DATA_DIRS");
  peer->process = g_subprocess_launcher_spawn (
      launcher, NULL, cw_test_build_path ("tests/ui/drag-peer"), first, second, NULL);
  peer->output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (peer->process));
  g_test_queue_destroy (stop_peer, peer);

  start_reading (peer);
  cw_test_wait_until (peer->line != NULL);
  cw_test_xdotool ("windowmove --sync %s %d 0", peer->line, PEER_X);
  return peer;
}

static void
wiggle (graphene_point_t around, guint step)
{
  cw_test_xdotool ("mousemove %.0f %.0f sleep 0.02", around.x + step % 2 * 20, around.y);
}

/* GTK starts a drag only after the pointer has moved for a while. */
static void
pick_up (graphene_point_t from)
{
  cw_test_xdotool ("mousemove %.0f %.0f mousedown 1 sleep 0.15", from.x, from.y);
  for (guint step = 1; step <= 3; step++)
    wiggle (from, step);
}

/* Lets go once `target` shows, by `style`, that it would take the drop. */
static void
drop_on (GtkWidget *target, graphene_point_t to, const char *style)
{
  gint64 since = g_get_monotonic_time ();

  for (guint step = 0; step < 2 || !gtk_widget_has_css_class (target, style); step++)
    {
      wiggle (to, step);
      cw_test_iterate (since, style);
    }

  cw_test_screenshot (target, style);
  cw_test_xdotool ("mouseup 1");
}

static void
drag_to_row (graphene_point_t from, GtkWidget *row, double down, const char *style)
{
  graphene_point_t to = cw_test_locate (row, 0.5, down);

  pick_up (from);
  drop_on (row, to, style);
}

static graphene_point_t
locate_row (CwMainWindow *window, const char *name)
{
  return cw_test_locate (cw_test_get_row (window, name), 0.5, 0.5);
}

static void
test_add_reorder_undo_save (void)
{
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("carnivore2", "First Last"));
  const char *path = cw_test_scratch_path ("games.frb");
  g_autoptr (GBytes) dropped = cw_test_read (cw_test_rom_named ("Two"));
  g_autoptr (CwImage) saved = NULL;
  g_autoptr (GBytes) extracted = NULL;

  start_peer (cw_test_rom_named ("One"), cw_test_rom_named ("Two"));
  drag_to_row (PEER_CENTRE, cw_test_get_row (window, "Last"), 0.25, "drop-above");
  cw_test_expect_rows (window, "First One* Two* Last");

  drag_to_row (locate_row (window, "Two"), cw_test_get_row (window, "Last"), 0.75, "drop-below");
  cw_test_expect_rows (window, "First Last One* Two*");
  drag_to_row (locate_row (window, "Last"), cw_test_get_row (window, "First"), 0.25, "drop-above");
  cw_test_expect_rows (window, "Last* First One Two");

  cw_test_press (window, "ctrl+z");
  cw_test_expect_rows (window, "First Last* One Two");

  cw_choose_answer_next (PATHS (path));
  cw_test_press (window, "ctrl+s");
  cw_test_wait_until (!cw_document_get_modified (cw_main_window_get_document (window)));
  g_assert_cmpstr (cw_test_list_file (path), ==, "First Last One Two");
  saved = cw_image_load (path, NULL);
  extracted = cw_image_extract (saved, 4, NULL);
  g_assert_true (g_bytes_equal (extracted, dropped));

  /* The drop of two files was one step. */
  cw_test_press (window, "ctrl+z ctrl+z");
  cw_test_expect_rows (window, "First Last");
}

static void
test_drag_out (void)
{
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("carnivore2", "Stays Goes"));
  g_autoptr (GBytes) original = cw_test_read (cw_test_rom_named ("Goes"));
  g_autoptr (GBytes) received = NULL;
  Peer *peer = start_peer (NULL, NULL);

  start_reading (peer);
  pick_up (locate_row (window, "Goes"));
  for (guint step = 0; step < 10; step++)
    wiggle (PEER_CENTRE, step);
  cw_test_xdotool ("mouseup 1");

  cw_test_wait_until (peer->line != NULL);
  g_assert_true (g_str_has_suffix (peer->line, "/Goes.rom"));
  received = cw_test_read (peer->line);
  g_assert_true (g_bytes_equal (received, original));
  cw_test_expect_rows (window, "Stays Goes*");
}

static void
test_between_windows (void)
{
  CwMainWindow *target = cw_test_window_new (cw_test_image_of ("yamanooto", "Here"));
  CwMainWindow *source;

  cw_test_move (target, 0, SECOND_WINDOW_Y);
  source = cw_test_window_new (cw_test_image_of ("carnivore2", "Dragged Copied"));

  drag_to_row (locate_row (source, "Dragged"), cw_test_get_row (target, "Here"), 0.25,
               "drop-above");
  cw_test_expect_rows (target, "Dragged* Here");

  cw_test_click (cw_test_get_row (source, "Copied"));
  cw_test_press (source, "ctrl+x");
  cw_test_press (target, "ctrl+v");
  cw_test_expect_rows (target, "Dragged Copied* Here");
  cw_test_expect_rows (source, "Dragged*");
}

static void
test_preset_on_row (void)
{
  CwMainWindow *window = cw_test_window_new (cw_test_image_of ("carnivore2", "Other Game"));
  CwPreset preset, stored;

  g_assert_true (cw_image_get_preset (cw_test_get_image (window), 2, &preset, NULL));
  preset.devices = CW_DEVICES_ROM;
  start_peer (cw_test_write ("ANY.Rcp", &preset, sizeof preset), NULL);

  drag_to_row (PEER_CENTRE, cw_test_get_row (window, "Game"), 0.5, "drop-onto");
  cw_test_wait_until (cw_test_find_containing (window, "preset “ANY.Rcp”") != NULL);
  g_assert_true (cw_image_get_preset (cw_test_get_image (window), 2, &stored, NULL));
  g_assert_cmpuint (stored.devices, ==, CW_DEVICES_ROM);
}

static void
test_drop_beside_list_and_paste (void)
{
  CwMainWindow *window = cw_test_window_new (NULL);
  GtkWidget *area = cw_test_find (window, "feedback");
  graphene_point_t preview = cw_test_locate (cw_test_find (window, "side"), 0.5, 0.2);

  start_peer (cw_test_rom_named ("Game"), NULL);
  pick_up (PEER_CENTRE);
  for (guint step = 0; !(gtk_widget_get_state_flags (area) & GTK_STATE_FLAG_DROP_ACTIVE); step++)
    {
      g_assert_cmpuint (step, <, 500);
      wiggle (preview, step);
    }
  wiggle (preview, 1);
  cw_test_xdotool ("mouseup 1");
  cw_test_expect_rows (window, "Game*");

  cw_test_press (window, "ctrl+v");
  cw_test_expect_rows (window, "Game Game*");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/drag/add-reorder-undo-save", test_add_reorder_undo_save);
  g_test_add_func ("/drag/out", test_drag_out);
  g_test_add_func ("/drag/between-windows", test_between_windows);
  g_test_add_func ("/drag/preset-on-row", test_preset_on_row);
  g_test_add_func ("/drag/beside-list-and-paste", test_drop_beside_list_and_paste);
  return g_test_run ();
}
