/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GLib gives each test its own home and XDG folders, and on purpose never frees their names. This
 * tells LeakSanitizer to pass over exactly those blocks. A suppression would need the slow unwinder
 * to see through GLib, which takes most of a window test's time. Linked only under ASan. */
#include <dlfcn.h>
#include <glib-object.h>
#include <sanitizer/lsan_interface.h>

typedef struct
{
  gsize fixture_size;
  gconstpointer data;
  GTestFixtureFunc set_up, run, tear_down;
} Test;

/* Also before main(), because GTK asks for the real folders before the first test. */
__attribute__ ((constructor)) static void
ignore_folders (void)
{
  __lsan_ignore_object (g_get_home_dir ());
  __lsan_ignore_object (g_get_system_config_dirs ());
  __lsan_ignore_object (g_get_system_data_dirs ());
  __lsan_ignore_object (g_get_user_cache_dir ());
  __lsan_ignore_object (g_get_user_config_dir ());
  __lsan_ignore_object (g_get_user_data_dir ());
  __lsan_ignore_object (g_get_user_state_dir ());
}

static void
call (GTestFixtureFunc func, gpointer fixture, const Test *test)
{
  if (func != NULL)
    func (test->fixture_size > 0 ? fixture : (gpointer) test->data, test->data);
}

static void
set_up_test (gpointer fixture, gconstpointer test)
{
  ignore_folders ();
  __lsan_ignore_object (g_get_user_runtime_dir ());
  call (((const Test *) test)->set_up, fixture, test);
}

static void
run_test (gpointer fixture, gconstpointer test)
{
  call (((const Test *) test)->run, fixture, test);
}

static void
tear_down_test (gpointer fixture, gconstpointer test)
{
  call (((const Test *) test)->tear_down, fixture, test);
}

/* These three stand in front of GLib's own. */
void
g_test_add_vtable (const char *path,
                   gsize fixture_size,
                   gconstpointer data,
                   GTestFixtureFunc set_up,
                   GTestFixtureFunc run,
                   GTestFixtureFunc tear_down)
{
  __typeof__ (&g_test_add_vtable) add = dlsym (RTLD_NEXT, "g_test_add_vtable");
  Test *test = g_new (Test, 1);

  *test = (Test){ fixture_size, data, set_up, run, tear_down };
  __lsan_ignore_object (test);
  add (path, fixture_size, test, set_up_test, run_test, tear_down_test);
}

void
g_test_add_data_func (const char *path, gconstpointer data, GTestDataFunc func)
{
  g_test_add_vtable (path, 0, data, NULL, (GTestFixtureFunc) G_CALLBACK (func), NULL);
}

void
g_test_add_func (const char *path, GTestFunc func)
{
  g_test_add_vtable (path, 0, NULL, NULL, (GTestFixtureFunc) func, NULL);
}
