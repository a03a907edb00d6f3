/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-parallel-private.h"

typedef struct
{
  guint count;
  int next;
  CwParallelFunc func;
  gpointer user_data;
  GCancellable *cancellable;
} Work;

static gpointer
work_until_done (gpointer data)
{
  Work *work = data;
  guint index;

  while (!g_cancellable_is_cancelled (work->cancellable) &&
         (index = g_atomic_int_add (&work->next, 1)) < work->count)
    work->func (index, work->user_data);
  return NULL;
}

gboolean
cw_parallel_for (
    guint count, CwParallelFunc func, gpointer user_data, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  Work work = { count, 0, func, user_data, cancellable };

  /* The caller works too, so running out of threads only slows things down. */
  for (guint i = 1; i < MIN (count, g_get_num_processors ()); i++)
    {
      GThread *thread = g_thread_try_new ("cw-worker", work_until_done, &work, NULL);

      if (thread != NULL)
        g_ptr_array_add (threads, thread);
    }

  work_until_done (&work);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);

  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}
