/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-pages.h"

#include "core/image/cw-palette.h"
#include "ui/common/cw-preferences.h"

#define LEAST_WIDTH 800
#define LEAST_HEIGHT 600
#define WIDE_WIDTH 1200
#define WIDE_HEIGHT 760
#define LEAST_PIXELS 200

CwMainWindow *
cw_test_window_on_page (CwImage *image, const char *page)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  CwMainWindow *window;

  g_settings_set (preferences, "window-size", "(ii)", LEAST_WIDTH, LEAST_HEIGHT);
  window = cw_test_window_new (image);
  cw_main_window_show_page (window, page);
  cw_test_settle (window);
  return window;
}

GtkWidget *
cw_test_open_dialog (CwMainWindow *window, const char *action)
{
  cw_test_activate (window, action);
  return cw_test_wait_for_window (ADW_TYPE_WINDOW, NULL);
}

static gpointer
find_around (gpointer root, const char *text, GType type)
{
  GtkWidget *widget = cw_test_find (root, text);

  if (widget == NULL || gtk_widget_get_ancestor (widget, type) == NULL)
    g_error ("No %s has “%s”", g_type_name (type), text);
  return gtk_widget_get_ancestor (widget, type);
}

/* A user would wait for it to leave. */
static void
step_past_toast (GtkWidget *widget)
{
  GType type = g_type_from_name ("AdwToastWidget");
  GtkWidget *toast = type != 0 ? cw_test_find_type (gtk_widget_get_root (widget), type) : NULL;

  if (toast != NULL)
    gtk_widget_set_can_target (toast, gtk_widget_is_ancestor (widget, toast));
}

static gpointer
bring_into_view (GtkWidget *widget)
{
  g_assert_nonnull (widget);

  /* Scrolling goes by the last layout, so one that is due must come first. */
  cw_test_settle (widget);
  step_past_toast (widget);
  gtk_root_set_focus (gtk_widget_get_root (widget), NULL);
  g_assert_true (gtk_widget_grab_focus (widget));
  cw_test_settle (widget);
  return widget;
}

gpointer
cw_test_reach (gpointer root, const char *title, GType type)
{
  return bring_into_view (
      cw_test_find_type (find_around (root, title, GTK_TYPE_LIST_BOX_ROW), type));
}

void
cw_test_push (gpointer root, const char *text)
{
  cw_test_click (bring_into_view (find_around (root, text, GTK_TYPE_BUTTON)));
}

void
cw_test_push_and_choose (gpointer root, const char *text, const char *path)
{
  cw_choose_answer_next ((const char *const[]){ path, NULL });
  cw_test_push (root, text);
}

void
cw_test_fill_in (gpointer root, const char *title, const char *text)
{
  GtkWidget *field = cw_test_reach (root, title, GTK_TYPE_TEXT);

  cw_test_press (field, "ctrl+a");
  cw_test_type (field, text);
  cw_test_press (field, "Return");
}

void
cw_test_pick (gpointer root, const char *title, const char *choice)
{
  GtkWidget *drop_down = cw_test_reach (root, title, GTK_TYPE_DROP_DOWN);
  GtkWidget *list;

  cw_test_click (drop_down);
  cw_test_wait_until ((list = cw_test_find_type (drop_down, GTK_TYPE_LIST_VIEW)) != NULL);
  cw_test_wait_until (cw_test_find (list, choice) != NULL &&
                      gtk_widget_get_width (cw_test_find (list, choice)) > 0);
  cw_test_click (cw_test_find (list, choice));
  cw_test_wait_until (!gtk_widget_get_mapped (list));
}

const char *
cw_test_get_picked (gpointer root, const char *title)
{
  GtkDropDown *drop_down =
      cw_test_find_type (find_around (root, title, GTK_TYPE_LIST_BOX_ROW), GTK_TYPE_DROP_DOWN);

  return gtk_string_object_get_string (gtk_drop_down_get_selected_item (drop_down));
}

gboolean
cw_test_preview_shows (CwMainWindow *window, CwColour colour)
{
  g_autoptr (CwFrame) frame = cw_player_copy_frame (cw_main_window_get_player (window));
  guint count = 0;

  for (int y = 0; frame != NULL && y < frame->height; y++)
    for (int x = 0; x < frame->width; x++)
      {
        CwColour pixel = cw_colour_from_rgb (frame->pixels[y][x]);

        count += memcmp (&pixel, &colour, sizeof colour) == 0;
      }

  return count >= LEAST_PIXELS;
}

gboolean
cw_test_rom_has_passed (CwMainWindow *window)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (cw_main_window_get_player (window));

  return machine != NULL && cw_machine_peek (machine, CW_TEST_ROM_REPORT + 1) == CW_TEST_ROM_PASSED;
}

static void
resize (GtkWindow *window, int width, int height)
{
  gtk_window_set_default_size (window, width, height);
  cw_test_wait_until ((gtk_widget_get_width (GTK_WIDGET (window)) > LEAST_WIDTH) ==
                      (width > LEAST_WIDTH));
  cw_test_settle (window);
}

void
cw_test_inspect (gpointer window, const char *name)
{
  g_autofree char *dark = g_strconcat (name, "-dark", NULL);

  cw_test_settle (window);
  if (g_getenv ("CARTWRIGHT_SCREENSHOTS") != NULL)
    cw_test_xdotool ("mousemove %d 0", 2 * LEAST_WIDTH);
  cw_test_screenshot (window, name);
  cw_test_assert_named (window);
  g_assert_cmpint (gtk_widget_get_width (window), <=, LEAST_WIDTH);
  g_assert_cmpint (gtk_widget_get_height (window), <=, LEAST_HEIGHT);
  if (g_getenv ("CARTWRIGHT_SCREENSHOTS") == NULL)
    return;

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      ADW_COLOR_SCHEME_FORCE_DARK);
  if (CW_IS_MAIN_WINDOW (window))
    resize (window, WIDE_WIDTH, WIDE_HEIGHT);
  cw_test_screenshot (window, dark);

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);
  if (CW_IS_MAIN_WINDOW (window))
    resize (window, LEAST_WIDTH, LEAST_HEIGHT);
}
