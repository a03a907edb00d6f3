/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/card/cw-card-monitor.h"

#include "core/base/cw-file.h"
#include "core/base/cw-system.h"
#include "core/image/cw-card.h"

#define DIGEST_LENGTH 40
#define MAX_SEEN_SIZE (64 * DIGEST_LENGTH)

struct _CwCardMonitor
{
  GObject parent_instance;

  GVolumeMonitor *volumes;
  GPtrArray *folders;
  GPtrArray *cards;
  gboolean scanning;
  gboolean outdated;
};

G_DEFINE_FINAL_TYPE (CwCardMonitor, cw_card_monitor, G_TYPE_OBJECT)

static guint changed_signal, returned_signal;

typedef struct
{
  GPtrArray *candidates; /* CwCard, with only their path, name and mount */
  GPtrArray *removable;  /* those of them on a drive that can be taken out */
  GPtrArray *cards;
  GPtrArray *returned;
} Scan;

static void
card_clear (gpointer data)
{
  CwCard *self = data;

  g_free (self->path);
  g_free (self->name);
  g_clear_object (&self->mount);
  g_clear_pointer (&self->log, cw_update_log_free);
  g_strfreev (self->backups);
}

CwCard *
cw_card_ref (CwCard *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
cw_card_unref (CwCard *self)
{
  g_atomic_rc_box_release_full (self, card_clear);
}

static GPtrArray *
new_card_list (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) cw_card_unref);
}

static CwCard *
find_card (const GPtrArray *cards, const char *path)
{
  for (guint i = 0; i < cards->len; i++)
    if (g_strcmp0 (((CwCard *) cards->pdata[i])->path, path) == 0)
      return cards->pdata[i];
  return NULL;
}

/* On the worker thread */

/* Records a log's digest, and returns whether it is new. The card itself is not written to. */
static gboolean
note_log (const CwUpdateLog *log)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "cartwright", NULL);
  g_autofree char *path = g_build_filename (folder, "seen-logs", NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA1, log->text, -1);
  g_autofree char *earlier = NULL, *all = NULL;

  if (g_file_get_contents (path, &earlier, NULL, NULL) && strstr (earlier, digest) != NULL)
    return FALSE;

  all = g_strconcat (digest, earlier, NULL);
  g_mkdir_with_parents (folder, 0700);
  cw_file_write (path, all, MIN (strlen (all), MAX_SEEN_SIZE), NULL);
  return TRUE;
}

static void
scan_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Scan *scan = data;

  for (guint i = 0; i < scan->candidates->len; i++)
    {
      CwCard *card = scan->candidates->pdata[i];

      card->is_foreign = card->mount != NULL && !cw_system_is_small_fat (card->path);
      if (!g_file_test (card->path, G_FILE_TEST_IS_DIR) ||
          (card->is_foreign && !g_ptr_array_find (scan->removable, card, NULL)))
        continue;

      card->has_dos = cw_card_has_dos (card->path);
      card->log = cw_update_log_load (card->path, NULL);
      card->backups = cw_update_list_backups (card->path);
      g_ptr_array_add (scan->cards, cw_card_ref (card));
      if (card->log != NULL && note_log (card->log))
        g_ptr_array_add (scan->returned, card);
    }

  g_task_return_boolean (task, TRUE);
}

/* On the main thread */

/* The likeliest card comes first. The sort is stable. */
static int
compare_cards (gconstpointer a, gconstpointer b)
{
  const CwCard *first = *(CwCard *const *) a, *second = *(CwCard *const *) b;

  if (first->has_dos != second->has_dos)
    return second->has_dos - first->has_dos;
  return first->is_foreign - second->is_foreign;
}

static void
on_scanned (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwCardMonitor) self = data;
  g_autofree Scan *scan = g_task_get_task_data (G_TASK (result));

  g_ptr_array_sort (scan->cards, compare_cards);
  g_ptr_array_unref (self->cards);
  self->cards = scan->cards;

  g_signal_emit (self, changed_signal, 0);
  for (guint i = 0; i < scan->returned->len; i++)
    g_signal_emit (self, returned_signal, 0, scan->returned->pdata[i]);

  g_ptr_array_unref (scan->candidates);
  g_ptr_array_unref (scan->removable);
  g_ptr_array_unref (scan->returned);
  self->scanning = FALSE;
  if (self->outdated)
    cw_card_monitor_rescan (self);
}

static CwCard *
add_candidate (Scan *scan, const char *path, GMount *mount)
{
  CwCard *card = g_atomic_rc_box_new0 (CwCard);

  card->path = g_strdup (path);
  card->name = mount != NULL ? g_mount_get_name (mount) : g_filename_display_basename (path);
  card->mount = mount != NULL ? g_object_ref (mount) : NULL;
  g_ptr_array_add (scan->candidates, card);
  return card;
}

static void
add_mount (Scan *scan, GMount *mount)
{
  g_autoptr (GFile) root = g_mount_get_root (mount);
  CwCard *card;

  if (!g_file_is_native (root) || g_mount_is_shadowed (mount))
    return;

  card = add_candidate (scan, g_file_peek_path (root), mount);
  if (cw_system_is_removable (mount))
    g_ptr_array_add (scan->removable, card);
}

void
cw_card_monitor_rescan (CwCardMonitor *self)
{
  g_autolist (GMount) mounts = NULL;
  g_autoptr (GTask) task = NULL;
  Scan *scan;

  self->outdated = self->scanning;
  if (self->scanning)
    return;

  scan = g_new (Scan, 1);
  *scan = (Scan){ new_card_list (), g_ptr_array_new (), new_card_list (), g_ptr_array_new () };
  mounts = g_volume_monitor_get_mounts (self->volumes);
  for (GList *link = mounts; link != NULL; link = link->next)
    add_mount (scan, link->data);
  for (guint i = 0; i < self->folders->len; i++)
    {
      CwCard *mounted = find_card (scan->candidates, self->folders->pdata[i]);

      if (mounted != NULL)
        g_ptr_array_add (scan->removable, mounted);
      else
        add_candidate (scan, self->folders->pdata[i], NULL);
    }

  self->scanning = TRUE;
  task = g_task_new (NULL, NULL, on_scanned, g_object_ref (self));
  g_task_set_task_data (task, scan, NULL);
  g_task_run_in_thread (task, scan_in_thread);
}

void
cw_card_monitor_add_folder (CwCardMonitor *self, const char *path)
{
  if (!g_ptr_array_find_with_equal_func (self->folders, path, g_str_equal, NULL))
    g_ptr_array_add (self->folders, g_strdup (path));
  cw_card_monitor_rescan (self);
}

const GPtrArray *
cw_card_monitor_get_cards (CwCardMonitor *self)
{
  return self->cards;
}

CwCard *
cw_card_monitor_find (CwCardMonitor *self, const char *path)
{
  return find_card (self->cards, path);
}

CwCardMonitor *
cw_card_monitor_dup (void)
{
  static CwCardMonitor *shared;

  if (shared != NULL)
    return g_object_ref (shared);

  shared = g_object_new (CW_TYPE_CARD_MONITOR, NULL);
  g_object_add_weak_pointer (G_OBJECT (shared), (gpointer *) &shared);
  cw_card_monitor_rescan (shared);
  return shared;
}

static void
cw_card_monitor_finalize (GObject *object)
{
  CwCardMonitor *self = CW_CARD_MONITOR (object);

  g_object_unref (self->volumes);
  g_ptr_array_unref (self->folders);
  g_ptr_array_unref (self->cards);
  G_OBJECT_CLASS (cw_card_monitor_parent_class)->finalize (object);
}

static void
cw_card_monitor_class_init (CwCardMonitorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_card_monitor_finalize;

  changed_signal = g_signal_new ("changed", CW_TYPE_CARD_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  returned_signal = g_signal_new ("returned", CW_TYPE_CARD_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
cw_card_monitor_init (CwCardMonitor *self)
{
  self->volumes = g_volume_monitor_get ();
  self->folders = g_ptr_array_new_with_free_func (g_free);
  self->cards = new_card_list ();

  cw_system_watch_mounts (self->volumes, G_CALLBACK (cw_card_monitor_rescan), self);
}
