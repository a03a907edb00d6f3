/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-collection.h"

#include "core/base/cw-system.h"
#include "core/collection/cw-index.h"
#include "core/collection/cw-trial-queue-private.h"

#define PRIORITY_STEPS 5
#define SETTLE_MS 500
#define FOUND_INTERVAL_MS 200

/* Watches are shared with the user's other programs, and an old kernel allows 8,192. */
#define MAX_MONITORS 4096

/* What the scanning thread hands over. Only a scan's last report has folders and problems. */
typedef struct
{
  CwGames *games; /* or NULL if they are the same */
  GPtrArray *folders;
  GPtrArray *problems;
} Report;

struct _CwCollection
{
  GObject parent_instance;

  GStrv sources;
  CwGames *games;
  GPtrArray *problems;
  CwFindings *findings;
  CwTrialQueue *trials;
  CwBios *bios;
  GHashTable *monitors; /* by path */
  guint settle_source;
  gboolean scan_again;

  /* The scanning thread's while it runs. */
  GThread *scanner;
  GCancellable *cancellable;
  GStrv scanned_sources;
  GPtrArray *indexes;
  CwIndex *current;
  CwDatabase *database;

  /* Other threads wake the main one through these. */
  GAsyncQueue *reports;
  GSource *report_alarm;
  GSource *found_alarm;
  int found_pending;
};

enum
{
  CHANGED,
  FOUND,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CwCollection, cw_collection, G_TYPE_OBJECT)

static void
report_free (Report *report)
{
  g_clear_pointer (&report->games, cw_games_unref);
  g_clear_pointer (&report->folders, g_ptr_array_unref);
  g_clear_pointer (&report->problems, g_ptr_array_unref);
  g_free (report);
}

static void
send_report (CwCollection *self, Report report)
{
  g_async_queue_push (self->reports, g_memdup2 (&report, sizeof report));
  g_source_set_ready_time (self->report_alarm, 0);
}

/* `partial` stands in for the index that is being scanned, if any. */
static void
send_games (GPtrArray *partial, gpointer data)
{
  CwCollection *self = data;
  g_autoptr (GPtrArray) dumps = cw_dumps_new ();

  for (guint i = 0; partial != NULL && i < partial->len; i++)
    g_ptr_array_add (dumps, cw_dump_ref (partial->pdata[i]));
  for (guint i = 0; i < self->indexes->len; i++)
    if (partial == NULL || self->indexes->pdata[i] != self->current)
      cw_index_list_dumps (self->indexes->pdata[i], dumps);

  send_report (self, (Report){ cw_games_new (dumps) });
}

static gboolean
has_source (gconstpointer index, gconstpointer source)
{
  return g_str_equal (cw_index_get_source (index), source);
}

/* Returns whether any index came or went. */
static gboolean
open_indexes (CwCollection *self)
{
  gboolean changed = FALSE;

  for (guint i = self->indexes->len; i-- > 0;)
    {
      const char *source = cw_index_get_source (self->indexes->pdata[i]);

      if (g_strv_contains ((const char *const *) self->scanned_sources, source))
        continue;

      cw_index_forget (source);
      g_ptr_array_remove_index (self->indexes, i);
      changed = TRUE;
    }

  for (char **source = self->scanned_sources; *source != NULL; source++)
    if (!g_ptr_array_find_with_equal_func (self->indexes, *source, has_source, NULL))
      {
        g_ptr_array_add (self->indexes, cw_index_new (*source));
        changed = TRUE;
      }

  return changed;
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static gpointer
scan (gpointer data)
{
  CwCollection *self = data;
  Report last = { NULL, g_ptr_array_new_with_free_func (g_free),
                  g_ptr_array_new_with_free_func (g_free) };
  gboolean changed = FALSE;

  /* What the cache holds is shown before anything slower is begun. */
  if (self->database == NULL)
    cw_findings_load (self->findings);
  if (open_indexes (self))
    send_games (NULL, self);
  if (self->database == NULL)
    cw_database_add_installed (self->database = cw_database_new ());

  cw_system_lower_thread_priority (PRIORITY_STEPS);
  for (guint i = 0; i < self->indexes->len; i++)
    {
      self->current = self->indexes->pdata[i];
      changed |= cw_index_scan (self->current, self->database, send_games, self, self->cancellable);
      cw_index_list_folders (self->current, last.folders);
      cw_index_list_problems (self->current, last.problems);
    }

  if (changed)
    send_games (NULL, self);
  g_ptr_array_sort (last.problems, compare_texts);
  send_report (self, last);
  return NULL;
}

void
cw_collection_rescan (CwCollection *self)
{
  g_clear_handle_id (&self->settle_source, g_source_remove);
  self->scan_again = self->scanner != NULL;
  if (self->scanner != NULL || (*self->sources == NULL && self->indexes->len == 0))
    return;

  g_strfreev (self->scanned_sources);
  self->scanned_sources = g_strdupv (self->sources);
  g_cancellable_reset (self->cancellable);
  self->scanner = g_thread_new ("cw-collection", scan, self);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_settled (gpointer data)
{
  CwCollection *self = data;

  self->settle_source = 0;
  cw_collection_rescan (self);
}

static void
on_file_changed (CwCollection *self)
{
  g_clear_handle_id (&self->settle_source, g_source_remove);
  self->settle_source = g_timeout_add_once (SETTLE_MS, on_settled, self);
}

static void
drop_monitor (gpointer monitor)
{
  g_file_monitor_cancel (monitor);
  g_object_unref (monitor);
}

static GHashTable *
new_monitors (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, drop_monitor);
}

/* Returns whether the path was not watched before. */
static gboolean
watch (CwCollection *self, GHashTable *old, const char *path, gboolean is_folder)
{
  g_autoptr (GFile) file = NULL;
  gpointer key, monitor;

  if (g_hash_table_contains (self->monitors, path) ||
      g_hash_table_size (self->monitors) == MAX_MONITORS)
    return FALSE;
  if (g_hash_table_steal_extended (old, path, &key, &monitor))
    return !g_hash_table_insert (self->monitors, key, monitor);

  file = g_file_new_for_path (path);
  monitor = is_folder ? g_file_monitor_directory (file, G_FILE_MONITOR_NONE, NULL, NULL)
                      : g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (monitor == NULL)
    return FALSE;

  g_signal_connect_swapped (monitor, "changed", G_CALLBACK (on_file_changed), self);
  return g_hash_table_insert (self->monitors, g_strdup (path), monitor);
}

static void
watch_all (CwCollection *self, GPtrArray *folders)
{
  g_autoptr (GHashTable) old = self->monitors;
  gboolean any_new = FALSE;

  self->monitors = new_monitors ();
  for (guint i = 0; i < folders->len; i++)
    any_new |= watch (self, old, folders->pdata[i], TRUE);
  for (char **source = self->sources; *source != NULL; source++)
    any_new |= watch (self, old, *source, FALSE);

  /* A file may have come between reading a folder and watching it. */
  if (any_new)
    on_file_changed (self);
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(CwDump *const *) a)->source.path, (*(CwDump *const *) b)->source.path);
}

/* The best version of every game, and then the others. */
static void
queue_trials (CwCollection *self)
{
  g_autoptr (GPtrArray) best = g_ptr_array_new ();
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  if (self->trials == NULL)
    return;

  for (guint i = 0; i < self->games->games->len; i++)
    {
      GPtrArray *versions = ((CwGame *) self->games->games->pdata[i])->versions;

      for (guint j = 0; j < versions->len; j++)
        if (cw_findings_is_due (self->findings, versions->pdata[j], self->bios))
          g_ptr_array_add (j == 0 ? best : others, versions->pdata[j]);
    }

  g_ptr_array_sort (best, compare_paths);
  g_ptr_array_sort (others, compare_paths);
  g_ptr_array_extend (best, others, NULL, NULL);
  cw_trial_queue_set_backlog (self->trials, best, self->bios);
}

static void
finish_scan (CwCollection *self, Report *last)
{
  g_thread_join (g_steal_pointer (&self->scanner));
  g_ptr_array_unref (self->problems);
  self->problems = g_ptr_array_ref (last->problems);
  watch_all (self, last->folders);
  queue_trials (self);
  if (self->scan_again)
    cw_collection_rescan (self);
}

static gboolean
take_reports (gpointer data)
{
  CwCollection *self = data;
  Report *report;

  while ((report = g_async_queue_try_pop (self->reports)) != NULL)
    {
      if (report->games != NULL)
        {
          cw_games_unref (self->games);
          self->games = g_steal_pointer (&report->games);
        }
      else
        finish_scan (self, report);
      report_free (report);
    }

  g_signal_emit (self, signals[CHANGED], 0);
  return G_SOURCE_CONTINUE;
}

static void
on_trials_changed (gpointer data)
{
  CwCollection *self = data;

  if (g_atomic_int_compare_and_exchange (&self->found_pending, FALSE, TRUE))
    g_source_set_ready_time (self->found_alarm,
                             g_get_monotonic_time () + FOUND_INTERVAL_MS * G_TIME_SPAN_MILLISECOND);
}

static gboolean
announce_findings (gpointer data)
{
  CwCollection *self = data;

  g_atomic_int_set (&self->found_pending, FALSE);
  g_signal_emit (self, signals[FOUND], 0);
  return G_SOURCE_CONTINUE;
}

static gboolean
ring_alarm (GSource *source, GSourceFunc callback, gpointer user_data)
{
  g_source_set_ready_time (source, -1);
  return callback (user_data);
}

/* A source that any thread can set off with g_source_set_ready_time(). */
static GSource *
new_alarm (CwCollection *self, GSourceFunc callback)
{
  static GSourceFuncs funcs = { .dispatch = ring_alarm };
  GSource *alarm = g_source_new (&funcs, sizeof (GSource));

  g_source_set_callback (alarm, callback, self, NULL);
  g_source_attach (alarm, NULL);
  return alarm;
}

CwCollection *
cw_collection_new (void)
{
  return g_object_new (CW_TYPE_COLLECTION, NULL);
}

void
cw_collection_set_sources (CwCollection *self, const char *const *paths)
{
  if (g_strv_equal ((const char *const *) self->sources, paths))
    return;

  if (self->trials == NULL)
    self->trials = cw_trial_queue_new (self->findings, on_trials_changed, self);

  g_strfreev (self->sources);
  self->sources = g_strdupv ((char **) paths);
  g_cancellable_cancel (self->cancellable);
  cw_collection_rescan (self);
}

gboolean
cw_collection_is_scanning (CwCollection *self)
{
  return self->scanner != NULL;
}

CwGames *
cw_collection_get_games (CwCollection *self)
{
  return self->games;
}

GPtrArray *
cw_collection_get_problems (CwCollection *self)
{
  return self->problems;
}

CwFindings *
cw_collection_get_findings (CwCollection *self)
{
  return self->findings;
}

void
cw_collection_set_bios (CwCollection *self, CwBios *bios)
{
  G_GNUC_UNUSED g_autoptr (CwBios) old = self->bios;

  self->bios = bios != NULL ? cw_bios_ref (bios) : NULL;
  if (self->scanner == NULL)
    queue_trials (self);
}

void
cw_collection_set_in_view (CwCollection *self, GPtrArray *dumps)
{
  if (self->trials != NULL)
    cw_trial_queue_set_urgent (self->trials, dumps);
}

guint
cw_collection_get_n_untried (CwCollection *self)
{
  return self->trials != NULL ? cw_trial_queue_get_length (self->trials) : 0;
}

static void
drop_alarm (GSource *alarm)
{
  g_source_destroy (alarm);
  g_source_unref (alarm);
}

static void
cw_collection_finalize (GObject *object)
{
  CwCollection *self = CW_COLLECTION (object);

  g_cancellable_cancel (self->cancellable);
  if (self->scanner != NULL)
    g_thread_join (self->scanner);
  g_clear_pointer (&self->trials, cw_trial_queue_free);

  g_clear_handle_id (&self->settle_source, g_source_remove);
  drop_alarm (self->report_alarm);
  drop_alarm (self->found_alarm);
  g_async_queue_unref (self->reports);
  g_hash_table_unref (self->monitors);
  g_ptr_array_unref (self->indexes);
  g_ptr_array_unref (self->problems);
  g_clear_pointer (&self->database, cw_database_free);
  g_clear_pointer (&self->bios, cw_bios_unref);
  cw_findings_unref (self->findings);
  cw_games_unref (self->games);
  g_object_unref (self->cancellable);
  g_strfreev (self->scanned_sources);
  g_strfreev (self->sources);

  G_OBJECT_CLASS (cw_collection_parent_class)->finalize (object);
}

static void
cw_collection_class_init (CwCollectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_collection_finalize;

  signals[CHANGED] = g_signal_new ("changed", CW_TYPE_COLLECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[FOUND] = g_signal_new ("found", CW_TYPE_COLLECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
cw_collection_init (CwCollection *self)
{
  g_autoptr (GPtrArray) none = cw_dumps_new ();

  self->sources = g_new0 (char *, 1);
  self->games = cw_games_new (none);
  self->problems = g_ptr_array_new ();
  self->findings = cw_findings_new ();
  self->monitors = new_monitors ();
  self->cancellable = g_cancellable_new ();
  self->indexes = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_index_free);
  self->reports = g_async_queue_new_full ((GDestroyNotify) report_free);
  self->report_alarm = new_alarm (self, take_reports);
  self->found_alarm = new_alarm (self, announce_findings);
}
