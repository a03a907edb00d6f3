/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A patch becomes a version of the ROM beside it that it is named for. */
#include "core/collection/cw-index-private.h"

#include "core/rom/cw-names.h"
#include "core/rom/intake/cw-inventory.h"

/* Folders and archives by name, each with an array of its dumps. */
static GHashTable *
sort_into_folders (CwIndex *self)
{
  GHashTable *folders =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  GHashTableIter iter;
  CwIndexRecord *record;

  g_hash_table_iter_init (&iter, self->records);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &record))
    for (guint i = 0; i < record->dumps->len; i++)
      {
        CwDump *dump = record->dumps->pdata[i];
        g_autofree char *folder = g_path_get_dirname (dump->name);

        if (!g_hash_table_contains (folders, folder))
          g_hash_table_insert (folders, g_strdup (folder), g_ptr_array_new ());
        g_ptr_array_add (g_hash_table_lookup (folders, folder), dump);
      }

  return folders;
}

/* "Nemesis 2 English.ips" is named for "Nemesis.rom" too, so the longest name wins. */
static const CwDump *
find_original (GHashTable *folders, const CwSource *patch)
{
  g_autofree char *path = cw_name_to_utf8 (patch->path);
  g_autofree char *name = g_strjoin ("/", path, patch->member, NULL);
  g_autofree char *folder = g_path_get_dirname (name);
  GPtrArray *beside = g_hash_table_lookup (folders, folder);
  const CwDump *best = NULL;

  for (guint i = 0; beside != NULL && i < beside->len; i++)
    {
      const CwDump *dump = beside->pdata[i];

      /* The first letter spares a large folder nearly all of the full comparisons. */
      if (g_ascii_tolower (*cw_dump_get_file_name (dump)) ==
              g_ascii_tolower (name[strlen (folder) + 1]) &&
          (best == NULL || strlen (dump->name) > strlen (best->name)) &&
          cw_companion_is_named_for (name, dump->name))
        best = dump;
    }

  return best;
}

static CwDump *
find_earlier (GPtrArray *patched, const CwDump *original, const CwSource *patch)
{
  for (guint i = 0; i < patched->len; i++)
    {
      const CwDump *dump = patched->pdata[i];

      if (dump->original == original->fingerprint &&
          g_strcmp0 (dump->patch.member, patch->member) == 0 &&
          g_str_equal (dump->source.path, original->source.path))
        return cw_dump_ref (dump);
    }

  return NULL;
}

static void
pair_record (CwIndexRecord *record, GHashTable *folders, const CwDatabase *database)
{
  g_autoptr (GPtrArray) earlier = record->patched;

  record->patched = cw_dumps_new ();
  for (guint i = 0; i < record->patches->len; i++)
    {
      char *member = record->patches->pdata[i];
      CwSource patch = { record->path, *member != '\0' ? member : NULL };
      const CwDump *original = find_original (folders, &patch);
      CwDump *dump = original != NULL ? find_earlier (earlier, original, &patch) : NULL;

      if (original != NULL && dump == NULL)
        dump = cw_dump_new_patched (original, &patch, database);
      if (dump != NULL)
        g_ptr_array_add (record->patched, dump);
    }
}

void
cw_index_pair_patches (CwIndex *self, const CwDatabase *database, GCancellable *cancellable)
{
  g_autoptr (GHashTable) folders = NULL;
  GHashTableIter iter;
  CwIndexRecord *record;

  g_hash_table_iter_init (&iter, self->records);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &record))
    {
      if (record->patches == NULL)
        continue;

      if (folders == NULL)
        folders = sort_into_folders (self);
      if (g_cancellable_is_cancelled (cancellable))
        record->changed_at = CW_INDEX_UNFINISHED;
      else
        pair_record (record, folders, database);
    }
}
