/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every test program needs: scratch files, built files and other programs. */
#pragma once

#include <gio/gio.h>

/* Wine can make neither, so packaging/windows/tests.txt leaves out the cases that do. */
#ifdef G_OS_WIN32
#define symlink(target, path) ((void) (target), (void) (path), errno = ENOSYS, -1)
#define mkfifo(path, mode) ((void) (path), errno = ENOSYS, -1)
#endif

/* g_test_init() with a private home, cache and configuration folder for each test. */
void cw_test_init (int *argc, char ***argv);

/* Paths last until the running test ends; the scratch folder is then removed. */
const char *cw_test_scratch_path (const char *name);
const char *cw_test_source_path (const char *relative);
const char *cw_test_build_path (const char *relative);

/* A path under $CARTWRIGHT_TEST_FILES, for files that cannot be shipped.
 * Without it, marks the test as skipped and returns NULL. */
const char *cw_test_outside_path (const char *relative);

/* These abort the test on failure. cw_test_write() returns the scratch path that it wrote. */
GBytes *cw_test_read (const char *path);
const char *cw_test_write (const char *name, gconstpointer data, gsize size);

/* Assembles Z80 source with pasmo. INCLUDE paths are relative to the source root. */
GBytes *cw_test_assemble (const char *source);

/* Runs a program to its end and returns its exit status. `out` and `err` may be NULL. */
int cw_test_run (const char *const *argv, char **out, char **err);

#define cw_test_run_cli(out, err, ...)                                                             \
  cw_test_run (                                                                                    \
      (const char *const[]){ cw_test_build_path ("app/cartwright-cli"), __VA_ARGS__, NULL }, out,  \
      err)
