/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One thread reads and unpacks, in the order that suits a disk, while others identify. */
#include "core/collection/cw-index-private.h"

#include "core/base/cw-file.h"
#include "core/base/cw-system.h"

#include <errno.h>

#define MAX_HELPERS 3
#define MAX_QUEUED_FILES 8
#define MAX_QUEUED_SIZE CW_KIB (2048)
#define FIRST_REPORT_US (50 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  CwIndex *index;
  const CwDatabase *database;
  GHashTable *unseen;    /* the records of the last scan that this one has not come to */
  CwIndexRecord *record; /* of the file being read */
  gboolean changed;
  GAsyncQueue *queue; /* of Job, and the scan itself to end a helper */
  GPtrArray *helpers;

  GMutex lock; /* over every record's `dumps` and `problem`, and the rest */
  GPtrArray *found;
  CwIndexProgressFunc progress;
  gpointer user_data;
  gint64 started_at, report_at;
} Scan;

typedef struct
{
  CwIndexRecord *record;
  CwFileKind kind;
  char *member;
  char *name;
  GBytes *bytes;
} Job;

/* Reports get rarer as they get longer, so that together they take linear time. */
static void
report (Scan *scan)
{
  gint64 now = g_get_monotonic_time ();

  if (scan->progress == NULL || now < scan->report_at)
    return;

  scan->progress (scan->found, scan->user_data);
  now = g_get_monotonic_time ();
  scan->report_at = now + (now - scan->started_at) * 2 / 3;
}

static void
keep_first_problem (Scan *scan, CwIndexRecord *record, const GError *error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&scan->lock);

  if (record->problem == NULL)
    record->problem = g_utf8_make_valid (error->message, -1);
}

static void
run_job (Scan *scan, Job *job)
{
  CwWalkFile file = { job->kind, job->record->path, job->member, job->name, job->bytes };
  g_autoptr (GError) error = NULL;
  CwDump *dump = cw_dump_new (&file, scan->database, &error);

  if (dump != NULL)
    {
      G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&scan->lock);

      g_ptr_array_add (job->record->dumps, dump);
      g_ptr_array_add (scan->found, dump);
      report (scan);
    }
  else if (error != NULL)
    keep_first_problem (scan, job->record, error);

  g_bytes_unref (job->bytes);
  g_free (job->member);
  g_free (job->name);
  g_free (job);
}

static gpointer
help (gpointer data)
{
  Scan *scan = data;
  gpointer job;

  while ((job = g_async_queue_pop (scan->queue)) != scan)
    run_job (scan, job);
  return NULL;
}

static void
identify (Scan *scan, const CwWalkFile *file)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ scan->record, file->kind, g_strdup (file->member), g_strdup (file->name),
                g_bytes_ref (file->bytes) };
  if (scan->helpers->len > 0 && g_async_queue_length (scan->queue) < MAX_QUEUED_FILES &&
      g_bytes_get_size (file->bytes) <= MAX_QUEUED_SIZE)
    g_async_queue_push (scan->queue, job);
  else
    run_job (scan, job);
}

static void
begin_record (Scan *scan, const char *path, guint64 size, gint64 changed_at)
{
  scan->record = cw_index_record_new (path, size, changed_at);
  scan->changed = TRUE;
  g_hash_table_replace (scan->index->records, scan->record->path, scan->record);
}

static void
note_patch (CwIndexRecord *record, const char *member)
{
  if (record->patches == NULL)
    {
      record->patches = g_ptr_array_new_with_free_func (g_free);
      record->patched = cw_dumps_new ();
    }
  g_ptr_array_add (record->patches, g_strdup (member != NULL ? member : ""));
}

static void
note_problem (Scan *scan, const CwWalkFile *file)
{
  /* A folder, or a link to nothing. */
  if (scan->record == NULL || !g_str_equal (scan->record->path, file->path))
    begin_record (scan, file->path, 0, CW_INDEX_UNFINISHED);

  keep_first_problem (scan, scan->record, file->error);
  if (file->error->domain == G_FILE_ERROR)
    scan->record->changed_at = CW_INDEX_UNFINISHED;
}

static gboolean
visit (const CwWalkFile *file, gpointer user_data, GError **error)
{
  Scan *scan = user_data;

  if (file->kind == CW_FILE_ROM || file->kind == CW_FILE_DISK)
    identify (scan, file);
  else if (file->kind == CW_FILE_PATCH)
    note_patch (scan->record, file->member);
  else if (file->kind == CW_FILE_UNREADABLE)
    note_problem (scan, file);
  return TRUE;
}

/* Both times count: copying can preserve that of modification, and FAT has no other. */
static gint64
get_changed_at (const char *path, const GStatBuf *info)
{
  return cw_system_get_change_time (path, info) + info->st_mtime;
}

static gboolean
wants_path (const char *path, const GStatBuf *info, gpointer user_data)
{
  Scan *scan = user_data;
  CwIndexRecord *old = g_hash_table_lookup (scan->unseen, path);
  g_autoptr (GMutexLocker) locker = NULL;

  scan->record = NULL;
  if (S_ISDIR (info->st_mode))
    {
      g_ptr_array_add (scan->index->folders, g_strdup (path));
      return TRUE;
    }

  if (old == NULL || old->size != (guint64) info->st_size ||
      old->changed_at != get_changed_at (path, info))
    {
      begin_record (scan, path, info->st_size, get_changed_at (path, info));
      return TRUE;
    }

  g_hash_table_steal (scan->unseen, path);
  g_hash_table_replace (scan->index->records, old->path, old);
  locker = g_mutex_locker_new (&scan->lock);
  g_ptr_array_extend (scan->found, old->dumps, NULL, NULL);
  return FALSE;
}

static void
keep_unseen (Scan *scan)
{
  GHashTableIter iter;
  gpointer path, record;

  if (scan->record != NULL)
    scan->record->changed_at = CW_INDEX_UNFINISHED;

  g_hash_table_iter_init (&iter, scan->unseen);
  while (g_hash_table_iter_next (&iter, &path, &record))
    if (!g_hash_table_contains (scan->index->records, path))
      {
        g_hash_table_iter_steal (&iter);
        g_hash_table_insert (scan->index->records, path, record);
      }
}

static void
walk (Scan *scan, GCancellable *cancellable)
{
  static const CwWalker walker = { visit, wants_path };
  gboolean finished;

  for (guint i = 0; i < MIN (g_get_num_processors () - 1, MAX_HELPERS); i++)
    g_ptr_array_add (scan->helpers, g_thread_new ("cw-index", help, scan));

  finished = cw_walk (scan->index->source, &walker, scan, cancellable, NULL);

  for (guint i = 0; i < scan->helpers->len; i++)
    g_async_queue_push (scan->queue, scan);
  for (guint i = 0; i < scan->helpers->len; i++)
    g_thread_join (scan->helpers->pdata[i]);

  if (!finished)
    keep_unseen (scan);
  scan->changed |= g_hash_table_size (scan->unseen) > 0;
}

/* A drive that is unplugged keeps its records for when it comes back. */
static gboolean
check_source (CwIndex *self)
{
  g_autoptr (GError) error = NULL;
  GStatBuf info;

  g_clear_pointer (&self->problem, g_free);
  if (g_stat (self->source, &info) == 0)
    return TRUE;

  cw_file_fail_read (self->source, errno, &error);
  self->problem = g_strdup (error->message);
  return FALSE;
}

gboolean
cw_index_scan (CwIndex *self,
               const CwDatabase *database,
               CwIndexProgressFunc progress,
               gpointer user_data,
               GCancellable *cancellable)
{
  gboolean was_missing = self->problem != NULL;
  g_autoptr (GHashTable) unseen = NULL;
  g_autoptr (GAsyncQueue) queue = g_async_queue_new ();
  g_autoptr (GPtrArray) helpers = g_ptr_array_new ();
  g_autoptr (GPtrArray) found = g_ptr_array_new ();
  Scan scan = { self, database, .queue = queue, .helpers = helpers, .found = found };

  g_ptr_array_set_size (self->folders, 0);
  if (!check_source (self))
    return !was_missing;

  if (self->database_size != cw_database_get_size (database))
    {
      scan.changed = g_hash_table_size (self->records) > 0;
      g_hash_table_remove_all (self->records);
      self->database_size = cw_database_get_size (database);
    }

  /* In a later scan, a part of the list would be a step back from the old one. */
  scan.progress = g_hash_table_size (self->records) == 0 ? progress : NULL;
  scan.user_data = user_data;
  scan.started_at = g_get_monotonic_time ();
  scan.report_at = scan.started_at + FIRST_REPORT_US;
  scan.unseen = unseen = self->records;
  self->records = cw_index_records_new ();

  g_mutex_init (&scan.lock);
  walk (&scan, cancellable);
  g_mutex_clear (&scan.lock);

  if (scan.changed)
    {
      cw_index_pair_patches (self, database, cancellable);
      cw_index_save (self);
    }
  return scan.changed || was_missing;
}
