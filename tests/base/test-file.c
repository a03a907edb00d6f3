/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "tests/support/cw-test.h"

#include <sys/stat.h>
#include <unistd.h>

static void
test_limit (void)
{
  const char *path = cw_test_write ("four.bin", "abcd", 4);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = cw_file_read (path, 4, NULL);

  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "abcd", 4);
  g_assert_null (cw_file_read (path, 3, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_TOO_LARGE);
  g_assert_nonnull (strstr (error->message, "four.bin"));
}

static void
test_pipe_is_refused (void)
{
  const char *path = cw_test_scratch_path ("pipe");
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (mkfifo (path, 0600));
  g_assert_null (cw_file_read (path, 100, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
  g_assert_false (cw_file_write (path, "x", 1, NULL));
}

static void
test_write_follows_link (void)
{
  const char *target = cw_test_write ("target", "old", 3);
  const char *link_path = cw_test_scratch_path ("link");
  g_autoptr (GBytes) bytes = NULL;

  g_assert_no_errno (symlink (target, link_path));
  g_assert_true (cw_file_write (link_path, "new", 3, NULL));
  bytes = cw_test_read (target);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "new", 3);
  g_assert_true (g_file_test (link_path, G_FILE_TEST_IS_SYMLINK));
}

static void
test_write_through_dangling_link (void)
{
  const char *link_path = cw_test_scratch_path ("link");
  const char *astray = cw_test_scratch_path ("astray");
  g_autoptr (GBytes) bytes = NULL;

  g_assert_no_errno (symlink ("second-link", link_path));
  g_assert_no_errno (symlink ("target", cw_test_scratch_path ("second-link")));
  g_assert_true (cw_file_write (link_path, "new", 3, NULL));
  bytes = cw_test_read (cw_test_scratch_path ("target"));
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "new", 3);
  g_assert_true (g_file_test (link_path, G_FILE_TEST_IS_SYMLINK));

  g_assert_no_errno (symlink ("unmounted/card/file", astray));
  g_assert_false (cw_file_write (astray, "new", 3, NULL));
  g_assert_true (g_file_test (astray, G_FILE_TEST_IS_SYMLINK));
}

static void
test_write_keeps_mode (void)
{
  const char *path = cw_test_write ("shared", "old", 3);
  mode_t mask = umask (022);
  struct stat info;

  g_assert_no_errno (chmod (path, 0664));
  g_assert_true (cw_file_write (path, "new", 3, NULL));
  g_assert_no_errno (stat (path, &info));
  g_assert_cmpuint (info.st_mode & 0777, ==, 0664);
  umask (mask);
}

static void
test_missing_folder (void)
{
  g_autofree char *path = g_build_filename (cw_test_scratch_path ("absent"), "image.frb", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (cw_file_write (path, "x", 1, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  g_assert_nonnull (strstr (error->message, "image.frb”"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/file/limit", test_limit);
  g_test_add_func ("/file/pipe-is-refused", test_pipe_is_refused);
  g_test_add_func ("/file/write-follows-link", test_write_follows_link);
  g_test_add_func ("/file/write-through-dangling-link", test_write_through_dangling_link);
  g_test_add_func ("/file/write-keeps-mode", test_write_keeps_mode);
  g_test_add_func ("/file/missing-folder", test_missing_folder);
  return g_test_run ();
}
