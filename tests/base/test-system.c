/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every system must keep to. */
#include "core/base/cw-file.h"
#include "core/base/cw-system.h"
#include "tests/support/cw-test.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#define FOREIGN_NAME "Añadir ゲーム Игры/é.frb"
#define NOT_TEXT "\r\n\x1a\n"
#define N_THREADS 4
#define N_TURNS 10

static void
test_bytes_are_not_text (void)
{
  const char *path = cw_test_scratch_path (FOREIGN_NAME);
  int fd = cw_system_open (path, O_WRONLY | O_CREAT, 0666);
  g_autoptr (GBytes) bytes = NULL;
  char data[8];

  g_assert_cmpint (cw_file_write_and_close (fd, NOT_TEXT, 4), ==, 0);
  bytes = cw_test_read (path);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), NOT_TEXT, 4);

  g_assert_true (cw_file_write (path, NOT_TEXT, 4, NULL));
  fd = cw_system_open (path, O_RDONLY, 0);
  g_assert_cmpint (pread (fd, data, sizeof data, 2), ==, 2);
  g_assert_cmpint (read (fd, data, sizeof data), ==, 4);
  g_assert_cmpmem (data, 4, NOT_TEXT, 4);
  close (fd);
}

static void
test_replace (void)
{
  const char *old = cw_test_write (FOREIGN_NAME, "old", 3);
  const char *new = cw_test_write ("новый", "new", 3);
  g_autoptr (GBytes) bytes = NULL;

  g_assert_true (cw_system_replace (new, old));
  g_assert_false (cw_system_replace (new, old));
  g_assert_cmpint (errno, ==, ENOENT);
  bytes = cw_test_read (old);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "new", 3);
}

static void
test_same_file (void)
{
  const char *path = cw_test_write ("folder/a", "same", 4);

  g_assert_true (cw_file_is_same (path, cw_test_scratch_path ("folder/../folder/a")));
  g_assert_false (cw_file_is_same (path, cw_test_write ("folder/b", "same", 4)));
  g_assert_false (cw_file_is_same (cw_test_scratch_path ("c"), cw_test_scratch_path ("c")));
}

static void
test_file_lock (void)
{
  const char *path = cw_test_write ("lock", "", 0);
  int first = cw_system_open (path, O_RDWR, 0), second = cw_system_open (path, O_RDWR, 0);

  g_assert_true (cw_system_try_lock (first));
  g_assert_false (cw_system_try_lock (second));
  close (first);
  g_assert_true (cw_system_try_lock (second));
  close (second);
}

static gpointer
take_turns (gpointer folder)
{
  static int n_inside;

  for (guint i = 0; i < N_TURNS; i++)
    {
      int lock = cw_system_lock_folder (folder);

      g_assert_cmpint (g_atomic_int_add (&n_inside, 1), ==, 0);
      g_usleep (G_TIME_SPAN_MILLISECOND);
      g_atomic_int_add (&n_inside, -1);
      cw_system_unlock_folder (lock);
    }
  return NULL;
}

static void
test_folder_lock (void)
{
  g_autofree char *folder = g_path_get_dirname (cw_test_scratch_path (FOREIGN_NAME));
  GThread *threads[N_THREADS];

  for (guint i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new ("locker", take_turns, folder);
  for (guint i = 0; i < N_THREADS; i++)
    g_thread_join (threads[i]);

  /* Only an empty folder can be removed. */
  g_assert_no_errno (g_rmdir (folder));
}

static void
test_no_such_port (void)
{
  g_assert_null (cw_system_find_port ("no-such-port"));
  g_assert_cmpint (errno, ==, ENOENT);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/system/bytes-are-not-text", test_bytes_are_not_text);
  g_test_add_func ("/system/replace", test_replace);
  g_test_add_func ("/system/same-file", test_same_file);
  g_test_add_func ("/system/file-lock", test_file_lock);
  g_test_add_func ("/system/folder-lock", test_folder_lock);
  g_test_add_func ("/system/no-such-port", test_no_such_port);
  return g_test_run ();
}
