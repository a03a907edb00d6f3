/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-sample.h"
#include "tests/support/cw-test-machine.h"
#include "tests/ui/cw-test-pages.h"
#include "ui/common/cw-preferences.h"
#include "ui/palette/cw-colour-grid.h"

#define assert_colour(a, ...)                                                                      \
  g_assert_cmphex (cw_colour_to_rgb (a), ==, cw_colour_to_rgb (__VA_ARGS__))

static CwScreenColours
get (CwMainWindow *window, guint screen)
{
  return cw_image_get_colours (cw_test_get_image (window), screen);
}

static void
test_grid_has_every_colour (void)
{
  g_autoptr (CwColourGrid) grid = g_object_ref_sink (g_object_new (CW_TYPE_COLOUR_GRID, NULL));

  for (guint i = 0; i < 512; i++)
    {
      CwColour colour = { i >> 6, i >> 3 & CW_COLOUR_MAX, i & CW_COLOUR_MAX };

      cw_colour_grid_set_colour (grid, colour);
      assert_colour (cw_colour_grid_get_colour (grid), colour);
    }
}

static void
test_preview_follows_drag (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "One Two");
  CwMainWindow *window = cw_test_window_on_page (image, "palette");
  CwColourGrid *grid = cw_test_find_type (window, CW_TYPE_COLOUR_GRID);

  cw_test_wait_until (cw_test_preview_shows (window, get (window, 0).background));
  for (guint step = 1; step <= 3; step++)
    {
      graphene_point_t point = cw_test_locate (grid, 0.2 * step, 0.8);
      guint32 before = cw_colour_to_rgb (get (window, 0).background);

      cw_test_xdotool ("mousemove %.0f %.0f%s", point.x, point.y, step == 1 ? " mousedown 1" : "");
      cw_test_wait_until (cw_colour_to_rgb (get (window, 0).background) != before);
      assert_colour (get (window, 0).background, cw_colour_grid_get_colour (grid));
      cw_test_wait_until (cw_test_preview_shows (window, get (window, 0).background));

      /* However long the user looks at it, the drag stays one step. */
      if (step == 1)
        cw_test_xdotool ("sleep 1.1");
    }

  cw_test_xdotool ("mouseup 1");
  cw_test_press (window, "ctrl+z");
  assert_colour (get (window, 0).background, cw_image_get_colours (image, 0).background);
  assert_colour (cw_colour_grid_get_colour (grid), get (window, 0).background);
}

static void
test_keyboard (void)
{
  CwMainWindow *window = cw_test_window_on_page (cw_test_image_of ("yamanooto", "One"), "palette");
  CwScreenColours old = get (window, 0);

  g_assert_null (cw_test_find (window, "PSG and key click"));
  cw_test_push (window, "Text");
  gtk_widget_grab_focus (cw_test_find_type (window, CW_TYPE_COLOUR_GRID));

  /* Greys run down the first column, from white. */
  cw_test_press (window, "Home Page_Up Down");
  assert_colour (get (window, 0).text, (CwColour){ 6, 6, 6 });
  cw_test_press (window, "Tab Up Tab Tab 0 Return");
  assert_colour (get (window, 0).text, (CwColour){ 7, 6, 0 });
  assert_colour (get (window, 0).background, old.background);
  cw_test_wait_until (cw_test_preview_shows (window, get (window, 0).text));

  cw_test_push (window, "Swap Text and Background");
  assert_colour (get (window, 0).text, old.background);
}

static void
visit_screens (CwImage *image, guint n_screens)
{
  CwMainWindow *window = cw_test_window_on_page (image, "palette");

  for (guint screen = 1; screen < n_screens; screen++)
    {
      cw_test_push (window, cw_image_get_model (image)->screens[screen].label);
      cw_test_wait_until (cw_test_preview_shows (window, get (window, screen).background));
      g_assert_null (cw_test_find_containing (window, "Only RBSC’s menu"));
    }

  cw_main_window_show_page (window, "library");
  cw_test_wait_until (cw_test_preview_shows (window, get (window, 0).background));
}

static void
test_screens (void)
{
  visit_screens (cw_test_image_of ("carnivore2", "One"), 2);
}

static void
test_rbsc_screens (void)
{
  const char *menu = cw_test_outside_path ("rbsc/BootMenu/BOOTCMFC.BIN");
  g_autoptr (CwImage) image = menu != NULL ? cw_test_image_with_menu ("carnivore2", menu) : NULL;

  if (image != NULL)
    visit_screens (image, cw_image_get_model (image)->n_screens);
}

static void
test_themes (void)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_get (0), NULL);
  CwMainWindow *window = cw_test_window_on_page (image, "palette");
  const CwTheme *forest = cw_theme_find ("forest", NULL);

  cw_test_wait_until (cw_test_preview_shows (window, get (window, 0).background));
  cw_test_inspect (window, "palette");

  cw_test_push (window, "Forest");
  assert_colour (get (window, 3).background, forest->others.background);
  cw_test_wait_until (cw_test_preview_shows (window, forest->list.background));

  cw_test_push (window, "Reset Colours");
  assert_colour (get (window, 3).background, cw_image_get_colours (image, 3).background);
}

static void
test_notes (void)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  CwMainWindow *window = cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "palette");

  g_assert_nonnull (cw_test_find_containing (window, "An MSX1 has no palette"));
  g_assert_null (cw_test_find_containing (window, "hard to read"));

  cw_test_push (window, "PSG and key click");
  g_assert_nonnull (cw_test_find_containing (window, "Only RBSC’s menu"));
  gtk_widget_grab_focus (cw_test_find_type (window, CW_TYPE_COLOUR_GRID));
  cw_test_press (window, "Home Page_Up Down");
  g_assert_nonnull (cw_test_find_containing (window, "hard to read"));

  g_settings_set_string (preferences, "machine", "msx1");
  cw_test_wait_until (cw_test_find_containing (window, "The preview is an MSX1") != NULL);
  cw_test_inspect (window, "palette-notes");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/palette/themes", test_themes);
  g_test_add_func ("/palette/grid-has-every-colour", test_grid_has_every_colour);
  g_test_add_func ("/palette/preview-follows-drag", test_preview_follows_drag);
  g_test_add_func ("/palette/keyboard", test_keyboard);
  g_test_add_func ("/palette/screens", test_screens);
  g_test_add_func ("/palette/rbsc-screens", test_rbsc_screens);
  g_test_add_func ("/palette/notes", test_notes);
  return g_test_run ();
}
