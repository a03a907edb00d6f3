/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shows ThreadSanitizer how GLib hands data between threads. The system's GLib is not instrumented
 * and locks with bare futexes, so every shared variable would look like a race. Each function here
 * stands in front of GLib's own. Linked only when built with -Db_sanitize=thread. */
#include <dlfcn.h>
#include <gio/gio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-*) */
void __tsan_acquire (void *address);
void __tsan_release (void *address);

#define REAL(function) ((__typeof__ (&(function))) dlsym (RTLD_NEXT, #function))

typedef struct
{
  GCallback func;
  gpointer data;
} Closure;

/* Stands for every source that one thread attaches and another dispatches. */
static char main_loop;

static Closure *
closure_new (GCallback func, gpointer data)
{
  return g_memdup2 (&(Closure){ func, data }, sizeof (Closure));
}

/* dlsym() is too slow for every lock, and cannot itself be guarded by one. */
#define CACHED(function)                                                                           \
  ({                                                                                               \
    static _Thread_local __typeof__ (&(function)) real;                                            \
    real != NULL ? real : (real = REAL (function));                                                \
  })

void
g_mutex_lock (GMutex *mutex)
{
  CACHED (g_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

gboolean
g_mutex_trylock (GMutex *mutex)
{
  gboolean locked = CACHED (g_mutex_trylock) (mutex);

  if (locked)
    __tsan_acquire (mutex);
  return locked;
}

void
g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  CACHED (g_mutex_unlock) (mutex);
}

void
g_cond_wait (GCond *cond, GMutex *mutex)
{
  __tsan_release (mutex);
  CACHED (g_cond_wait) (cond, mutex);
  __tsan_acquire (mutex);
}

gboolean
g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end_time)
{
  gboolean signalled;

  __tsan_release (mutex);
  signalled = CACHED (g_cond_wait_until) (cond, mutex, end_time);
  __tsan_acquire (mutex);
  return signalled;
}

gboolean (g_once_init_enter) (volatile void *location)
{
  gboolean first = CACHED (g_once_init_enter) (location);

  __tsan_acquire ((void *) location);
  return first;
}

void (g_once_init_leave) (volatile void *location, gsize result)
{
  __tsan_release ((void *) location);
  CACHED (g_once_init_leave) (location, result);
}

static _Thread_local GDestroyNotify clear_box;

static void
acquire_and_clear (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box != NULL)
    clear_box (box);
}

void
g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  __tsan_release (box);
  clear_box = clear;
  CACHED (g_atomic_rc_box_release_full) (box, acquire_and_clear);
}

static void
run_in_pool (gpointer item, gpointer data)
{
  const Closure *closure = data;

  __tsan_acquire (item);
  ((GFunc) closure->func) (item, closure->data);
  __tsan_release (data);
}

/* GTask's threads come from here too. */
GThreadPool *
g_thread_pool_new (GFunc func, gpointer data, int max_threads, gboolean exclusive, GError **error)
{
  return REAL (g_thread_pool_new) (run_in_pool, closure_new (G_CALLBACK (func), data), max_threads,
                                   exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer item, GError **error)
{
  __tsan_release (item);
  return CACHED (g_thread_pool_push) (pool, item, error);
}

void
g_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait)
{
  gpointer closure = pool->user_data;

  REAL (g_thread_pool_free) (pool, immediate, wait);
  if (wait)
    __tsan_acquire (closure);
}

void
g_async_queue_push (GAsyncQueue *queue, gpointer item)
{
  __tsan_release (queue);
  CACHED (g_async_queue_push) (queue, item);
}

gpointer
g_async_queue_pop (GAsyncQueue *queue)
{
  gpointer item = CACHED (g_async_queue_pop) (queue);

  __tsan_acquire (queue);
  return item;
}

gpointer
g_async_queue_try_pop (GAsyncQueue *queue)
{
  gpointer item = CACHED (g_async_queue_try_pop) (queue);

  __tsan_acquire (queue);
  return item;
}

guint
g_source_attach (GSource *source, GMainContext *context)
{
  __tsan_release (&main_loop);
  return CACHED (g_source_attach) (source, context);
}

static void
finish_task (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Closure *closure = data;

  __tsan_acquire (&main_loop);
  if (closure->func != NULL)
    ((GAsyncReadyCallback) closure->func) (source, result, closure->data);
}

GTask *
g_task_new (gpointer source, GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  return CACHED (g_task_new) (source, cancellable, finish_task,
                              closure_new (G_CALLBACK (callback), data));
}

static void
run_in_main_loop (gpointer data)
{
  g_autofree Closure *closure = data;

  __tsan_acquire (&main_loop);
  ((GSourceOnceFunc) closure->func) (closure->data);
}

guint
g_idle_add_once (GSourceOnceFunc func, gpointer data)
{
  Closure *closure = closure_new (G_CALLBACK (func), data);

  __tsan_release (&main_loop);
  return CACHED (g_idle_add_once) (run_in_main_loop, closure);
}

guint
g_timeout_add_once (guint interval, GSourceOnceFunc func, gpointer data)
{
  Closure *closure = closure_new (G_CALLBACK (func), data);

  __tsan_release (&main_loop);
  return CACHED (g_timeout_add_once) (interval, run_in_main_loop, closure);
}
/* NOLINTEND(bugprone-reserved-identifier,readability-*) */
