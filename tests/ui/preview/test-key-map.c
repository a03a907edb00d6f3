/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test.h"
#include "ui/preview/cw-key-map.h"

#include <gdk/gdk.h>

/* XKB codes, named for the US keyboard. */
enum
{
  PLACE_1 = 10,
  PLACE_TAB = 23,
  PLACE_Q = 24,
  PLACE_SHIFT = 50,
};

typedef struct
{
  CwKeyMap *map;
  gboolean down[CW_N_KEYS];
} Fixture;

static void
on_key (CwKey key, gboolean pressed, gpointer data)
{
  Fixture *fixture = data;

  g_assert_cmpint (fixture->down[key], !=, pressed);
  fixture->down[key] = pressed;
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->map = cw_key_map_new (on_key, fixture);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  for (guint key = 0; key < CW_N_KEYS; key++)
    g_assert_false (fixture->down[key]);
  cw_key_map_free (fixture->map);
}

static void
assert_types (Fixture *fixture, guint keyval, guint keycode, CwKey key, gboolean shifted)
{
  g_assert_true (cw_key_map_press (fixture->map, keyval, keycode));
  g_assert_true (cw_key_map_press (fixture->map, keyval, keycode)); /* auto-repeat */
  g_assert_true (fixture->down[key]);
  g_assert_cmpint (fixture->down[CW_KEY_SHIFT], ==, shifted);
  cw_key_map_release (fixture->map, keycode);
}

static void
test_french (Fixture *fixture, gconstpointer data)
{
  assert_types (fixture, GDK_KEY_a, PLACE_Q, CW_KEY_A, FALSE);
  assert_types (fixture, GDK_KEY_ampersand, PLACE_1, CW_KEY_0 + 7, TRUE);

  cw_key_map_press (fixture->map, GDK_KEY_Shift_L, PLACE_SHIFT);
  assert_types (fixture, GDK_KEY_1, PLACE_1, CW_KEY_0 + 1, FALSE);
  assert_types (fixture, GDK_KEY_A, PLACE_Q, CW_KEY_A, TRUE);
  cw_key_map_release (fixture->map, PLACE_SHIFT);
}

static void
test_russian (Fixture *fixture, gconstpointer data)
{
  assert_types (fixture, GDK_KEY_Cyrillic_shorti, PLACE_Q, CW_KEY_A + ('q' - 'a'), FALSE);
}

static void
test_tab_leaves (Fixture *fixture, gconstpointer data)
{
  g_assert_false (cw_key_map_press (fixture->map, GDK_KEY_Tab, PLACE_TAB));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add ("/key-map/french", Fixture, NULL, set_up, test_french, tear_down);
  g_test_add ("/key-map/russian", Fixture, NULL, set_up, test_russian, tear_down);
  g_test_add ("/key-map/tab-leaves", Fixture, NULL, set_up, test_tab_leaves, tear_down);
  return g_test_run ();
}
