/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deliberate faults, to show that the suppressions and GLib's wrappers do not hide ours. */
#include "tests/support/cw-test.h"

#include <gio/gio.h>
#include <stdatomic.h>

#define N_LEAKS 100 /* a stale pointer may keep one of them alive */

typedef struct
{
  const char *path;
  void (*commit) (void);
  const char *report;
} Fault;

#ifdef CW_THREAD_SANITIZER

static char shared[256];
static volatile gsize shared_size = sizeof shared; /* so that memset() is really called */
static atomic_bool written;                        /* relaxed, and so orders nothing */

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  shared[0]++;
  atomic_store_explicit (&written, TRUE, memory_order_relaxed);
  g_task_return_boolean (task, TRUE);
}

static void
let_task_write (void)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  g_task_run_in_thread (task, write_in_thread);
  while (!atomic_load_explicit (&written, memory_order_relaxed))
    g_thread_yield ();
}

static void
race_by_assigning (void)
{
  let_task_write ();
  shared[0]++;
}

static void
race_in_libc (void)
{
  let_task_write ();
  memset (shared, 0, shared_size);
}

static const Fault faults[] = {
  { "/alarms/race", race_by_assigning, "*data race*write_in_thread*" },
  { "/alarms/race-in-libc", race_in_libc, "*data race*write_in_thread*" },
};

#else

static void
leak (void)
{
  for (guint i = 0; i < N_LEAKS; i++)
    g_assert_nonnull (g_build_filename (g_get_user_data_dir (), "lost", NULL));
}

static void
use_after_free (void)
{
  GBytes *bytes = g_bytes_new ("AB", 2);
  const volatile char *data = g_bytes_get_data (bytes, NULL);

  g_bytes_unref (bytes);
  g_assert_cmpint (*data, ==, 'A');
}

static void
overflow (void)
{
  volatile int number = G_MAXINT;

  number = number + 1;
}

static const Fault faults[] = {
  { "/alarms/leak", leak, "*detected memory leaks*" },
  { "/alarms/use-after-free", use_after_free, "*heap-use-after-free*" },
  { "/alarms/overflow", overflow, "*signed integer overflow*" },
};

#endif

static void
test_reported (gconstpointer data)
{
  const Fault *fault = data;

  if (g_test_subprocess ())
    {
      fault->commit ();
      return;
    }

  g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed ();
  g_test_trap_assert_stderr (fault->report);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    g_test_add_data_func (faults[i].path, &faults[i], test_reported);
  return g_test_run ();
}
