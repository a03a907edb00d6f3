/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-trial-queue-private.h"

#include "core/base/cw-system.h"

#define PRIORITY_STEPS 10
#define SAVE_INTERVAL_US (15 * G_TIME_SPAN_SECOND)

struct CwTrialQueue
{
  CwFindings *findings;
  GDestroyNotify changed;
  gpointer user_data;
  GThread *thread;
  gint64 save_at;

  GMutex lock;
  GCond wake;
  GQueue urgent, backlog;
  GHashTable *in_hand;  /* the set of the batch's dumps that are still to be tried */
  GQueue *origin;       /* where those go back to if the batch is cut short, or NULL */
  GHashTable *given_up; /* the set of dumps that could not be run since the backlog was set */
  CwBios *bios;
  gboolean cut_short;
  gboolean ending;
};

static gboolean
is_due (CwTrialQueue *self, const CwDump *dump)
{
  return !g_hash_table_contains (self->given_up, dump) &&
         cw_findings_is_due (self->findings, dump, self->bios);
}

static void
empty (CwTrialQueue *self, GQueue *queue)
{
  g_queue_clear_full (queue, (GDestroyNotify) cw_dump_unref);
  if (self->origin == queue)
    self->origin = NULL;
}

/* Reaching a member can mean unpacking all before it, so an archive's dumps go together. */
static GPtrArray *
take_batch (CwTrialQueue *self)
{
  GQueue *queue = self->urgent.length > 0 ? &self->urgent : &self->backlog;
  g_autoptr (CwDump) first = cw_dump_ref (g_queue_peek_head (queue));
  GPtrArray *batch = cw_dumps_new ();

  while (queue->length > 0 &&
         g_str_equal (((CwDump *) g_queue_peek_head (queue))->source.path, first->source.path))
    {
      g_autoptr (CwDump) dump = g_queue_pop_head (queue);

      if (is_due (self, dump))
        {
          g_hash_table_add (self->in_hand, dump);
          g_ptr_array_add (batch, g_steal_pointer (&dump));
        }
    }

  self->origin = queue;
  return batch;
}

static gboolean
is_interrupted (CwTrialQueue *self)
{
  return self->ending || self->origin == NULL ||
         (self->origin == &self->backlog && self->urgent.length > 0);
}

static gboolean
on_tried (const CwDump *dump, gpointer user_data)
{
  CwTrialQueue *self = user_data;
  g_autoptr (GMutexLocker) locker = NULL;

  if (cw_findings_get (self->findings, dump).tried)
    self->changed (self->user_data);
  if (g_get_monotonic_time () > self->save_at)
    {
      cw_findings_save (self->findings);
      self->save_at = g_get_monotonic_time () + SAVE_INTERVAL_US;
    }

  locker = g_mutex_locker_new (&self->lock);
  g_hash_table_remove (self->in_hand, dump);
  if (self->origin != NULL && is_due (self, dump))
    g_hash_table_add (self->given_up, cw_dump_ref (dump));
  self->cut_short = is_interrupted (self);
  return !self->cut_short;
}

/* Called with the lock held, which it lets go of meanwhile. */
static void
run_batch (CwTrialQueue *self)
{
  g_autoptr (GPtrArray) batch = take_batch (self);
  g_autoptr (CwBios) bios = self->bios != NULL ? cw_bios_ref (self->bios) : NULL;

  self->cut_short = FALSE;
  g_mutex_unlock (&self->lock);
  if (batch->len > 0)
    cw_findings_try (self->findings, batch, bios, on_tried, self);
  g_mutex_lock (&self->lock);

  for (guint i = 0; self->cut_short && self->origin != NULL && i < batch->len; i++)
    if (g_hash_table_contains (self->in_hand, batch->pdata[i]))
      g_queue_push_head (self->origin, cw_dump_ref (batch->pdata[i]));

  g_hash_table_remove_all (self->in_hand);
  if (self->origin == &self->backlog && self->backlog.length == 0)
    {
      g_mutex_unlock (&self->lock);
      cw_findings_save (self->findings);
      self->changed (self->user_data);
      g_mutex_lock (&self->lock);
    }
  self->origin = NULL;
}

static gpointer
work (gpointer data)
{
  CwTrialQueue *self = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  cw_system_lower_thread_priority (PRIORITY_STEPS);
  while (!self->ending)
    if (self->urgent.length > 0 || self->backlog.length > 0)
      run_batch (self);
    else
      g_cond_wait (&self->wake, &self->lock);

  return NULL;
}

CwTrialQueue *
cw_trial_queue_new (CwFindings *findings, GDestroyNotify changed, gpointer user_data)
{
  CwTrialQueue *self = g_new (CwTrialQueue, 1);

  *self = (CwTrialQueue){ cw_findings_ref (findings),
                          changed,
                          user_data,
                          .save_at = g_get_monotonic_time () + SAVE_INTERVAL_US,
                          .in_hand = g_hash_table_new (NULL, NULL),
                          .given_up = g_hash_table_new_full (
                              NULL, NULL, (GDestroyNotify) cw_dump_unref, NULL) };
  g_mutex_init (&self->lock);
  g_cond_init (&self->wake);
  self->thread = g_thread_new ("cw-trials", work, self);
  return self;
}

void
cw_trial_queue_free (CwTrialQueue *self)
{
  g_mutex_lock (&self->lock);
  self->ending = TRUE;
  g_cond_signal (&self->wake);
  g_mutex_unlock (&self->lock);
  g_thread_join (self->thread);

  cw_findings_save (self->findings);
  empty (self, &self->urgent);
  empty (self, &self->backlog);
  g_clear_pointer (&self->bios, cw_bios_unref);
  g_hash_table_unref (self->in_hand);
  g_hash_table_unref (self->given_up);
  cw_findings_unref (self->findings);
  g_cond_clear (&self->wake);
  g_mutex_clear (&self->lock);
  g_free (self);
}

static void
fill (CwTrialQueue *self, GQueue *queue, GPtrArray *dumps)
{
  empty (self, queue);
  for (guint i = 0; i < dumps->len; i++)
    if (is_due (self, dumps->pdata[i]))
      g_queue_push_tail (queue, cw_dump_ref (dumps->pdata[i]));

  g_cond_signal (&self->wake);
}

void
cw_trial_queue_set_urgent (CwTrialQueue *self, GPtrArray *dumps)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  gboolean was_urgent = self->origin == &self->urgent;
  guint n_in_hand = 0;

  for (guint i = 0; i < dumps->len; i++)
    n_in_hand += g_hash_table_contains (self->in_hand, dumps->pdata[i]);

  /* A pass over an archive goes on while all that it is for is still in view. */
  fill (self, &self->urgent, dumps);
  if (was_urgent && n_in_hand == g_hash_table_size (self->in_hand))
    self->origin = &self->urgent;
}

void
cw_trial_queue_set_backlog (CwTrialQueue *self, GPtrArray *dumps, CwBios *bios)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_clear_pointer (&self->bios, cw_bios_unref);
  self->bios = bios != NULL ? cw_bios_ref (bios) : NULL;
  g_hash_table_remove_all (self->given_up);
  fill (self, &self->backlog, dumps);
}

guint
cw_trial_queue_get_length (CwTrialQueue *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->backlog.length +
         (self->origin == &self->backlog ? g_hash_table_size (self->in_hand) : 0);
}
