/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test.h"

#include "core/base/cw-file.h"

#include <locale.h>

#define KILLED 128 /* the exit status that stands for a signal */

void
cw_test_init (int *argc, char ***argv)
{
  setlocale (LC_ALL, "C.UTF-8");
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

static const char *
keep_for_test (char *text)
{
  g_test_queue_free (text);
  return text;
}

const char *
cw_test_scratch_path (const char *name)
{
  /* The same separator on every system, as messages have it. */
  char *path =
      g_strdelimit (g_build_filename (g_get_home_dir (), name, NULL), G_DIR_SEPARATOR_S, '/');
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return keep_for_test (path);
}

const char *
cw_test_source_path (const char *relative)
{
  return keep_for_test (g_build_filename (CW_SOURCE_ROOT, relative, NULL));
}

const char *
cw_test_build_path (const char *relative)
{
  return keep_for_test (g_build_filename (CW_BUILD_ROOT, relative, NULL));
}

const char *
cw_test_outside_path (const char *relative)
{
  const char *folder = g_getenv ("CARTWRIGHT_TEST_FILES");

  if (folder != NULL)
    {
      const char *path = keep_for_test (g_build_filename (folder, relative, NULL));

      if (g_file_test (path, G_FILE_TEST_EXISTS))
        return path;
    }

  g_test_skip_printf ("needs $CARTWRIGHT_TEST_FILES/%s", relative);
  return NULL;
}

GBytes *
cw_test_read (const char *path)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = cw_file_read (path, G_MAXSIZE, &error);

  g_assert_no_error (error);
  return bytes;
}

const char *
cw_test_write (const char *name, gconstpointer data, gsize size)
{
  g_autoptr (GError) error = NULL;
  const char *path = cw_test_scratch_path (name);

  g_file_set_contents_full (path, data, size, G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
  g_assert_no_error (error);
  return path;
}

GBytes *
cw_test_assemble (const char *source)
{
  const char *input = cw_test_write ("pasmo/program.asm", source, strlen (source));
  const char *output = cw_test_scratch_path ("pasmo/program.bin");
  const char *argv[] = { "pasmo", "--bin", "-I", CW_SOURCE_ROOT, input, output, NULL };
  g_autofree char *messages = NULL;

  if (cw_test_run (argv, NULL, &messages) != 0)
    g_error ("pasmo: %s", messages);

  return cw_test_read (output);
}

int
cw_test_run (const char *const *argv, char **out, char **err)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) environment = g_get_environ ();
  GSpawnFlags flags = G_SPAWN_SEARCH_PATH | (out == NULL ? G_SPAWN_STDOUT_TO_DEV_NULL : 0);
  int status;

  environment = g_environ_setenv (environment, "HOME", g_get_home_dir (), TRUE);
  environment = g_environ_setenv (environment, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  environment = g_environ_setenv (environment, "XDG_CONFIG_HOME", g_get_user_config_dir (), TRUE);
  environment = g_environ_setenv (environment, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  environment = g_environ_unsetenv (environment, "XDG_DATA_DIRS");

  g_spawn_sync (NULL, (char **) argv, environment, flags, NULL, NULL, out, err, &status, &error);
  g_assert_no_error (error);
  if (g_spawn_check_wait_status (status, &error))
    return 0;
  return error->domain == G_SPAWN_EXIT_ERROR ? error->code : KILLED;
}
