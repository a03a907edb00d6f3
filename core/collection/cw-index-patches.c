/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A patch becomes a version of the ROM that adding would apply it to. */
#include "core/collection/cw-index-private.h"

#include "core/rom/cw-names.h"
#include "core/rom/intake/cw-inventory.h"

/* A game or a patch, as cw_companions_find_owners() sees it. */
typedef struct
{
  CwFound found;
  const CwDump *dump;
} Candidate;

static void
candidate_free (gpointer data)
{
  g_free (((Candidate *) data)->found.name);
  g_free (data);
}

static void
add_candidate (GPtrArray *candidates, char *name, const CwDump *dump)
{
  Candidate candidate = { { .name = name, .crc = dump != NULL ? dump->fingerprint >> 32 : 0 },
                          dump };

  g_ptr_array_add (candidates, g_memdup2 (&candidate, sizeof candidate));
}

static CwSource
get_patch (const CwIndexRecord *record, guint index)
{
  char *member = record->patches->pdata[index];

  return (CwSource){ record->path, *member != '\0' ? member : NULL };
}

static GPtrArray *
list_patches (GPtrArray *records)
{
  GPtrArray *patches = g_ptr_array_new_with_free_func (candidate_free);

  for (guint i = 0; i < records->len; i++)
    {
      const CwIndexRecord *record = records->pdata[i];

      for (guint j = 0; record->patches != NULL && j < record->patches->len; j++)
        {
          g_autofree char *path = cw_name_to_utf8 (record->path);

          add_candidate (patches, g_strjoin ("/", path, get_patch (record, j).member, NULL), NULL);
        }
    }

  return patches;
}

static GPtrArray *
list_games (GPtrArray *records)
{
  GPtrArray *games = g_ptr_array_new_with_free_func (candidate_free);

  for (guint i = 0; i < records->len; i++)
    {
      GPtrArray *dumps = ((CwIndexRecord *) records->pdata[i])->dumps;

      for (guint j = 0; j < dumps->len; j++)
        add_candidate (games, g_strdup (((CwDump *) dumps->pdata[j])->name), dumps->pdata[j]);
    }

  return games;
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

/* `owners` has a Candidate or NULL for each of the record's patches. */
static void
pair_record (CwIndexRecord *record, gpointer *owners, const CwDatabase *database)
{
  g_autoptr (GPtrArray) earlier = record->patched;

  record->patched = cw_dumps_new ();
  for (guint i = 0; i < record->patches->len; i++)
    {
      CwSource patch = get_patch (record, i);
      const CwDump *original = owners[i] != NULL ? ((Candidate *) owners[i])->dump : NULL;
      CwDump *dump = original != NULL ? find_earlier (earlier, original, &patch) : NULL;

      if (original != NULL && dump == NULL)
        dump = cw_dump_new_patched (original, &patch, database);
      if (dump != NULL)
        g_ptr_array_add (record->patched, dump);
    }
}

static void
append_record (gpointer path, gpointer record, gpointer records)
{
  g_ptr_array_add (records, record);
}

void
cw_index_pair_patches (CwIndex *self, const CwDatabase *database, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) records = g_ptr_array_new ();
  g_autoptr (GPtrArray) patches = NULL;
  g_autoptr (GPtrArray) games = NULL;
  g_autoptr (GPtrArray) owners = NULL;

  g_hash_table_foreach (self->records, append_record, records);
  patches = list_patches (records);
  if (patches->len == 0)
    return;

  games = list_games (records);
  owners = cw_companions_find_owners (games, patches);
  for (guint i = 0, next = 0; i < records->len; i++)
    {
      CwIndexRecord *record = records->pdata[i];

      if (record->patches == NULL)
        continue;

      if (g_cancellable_is_cancelled (cancellable))
        record->changed_at = CW_INDEX_UNFINISHED;
      else
        pair_record (record, owners->pdata + next, database);
      next += record->patches->len;
    }
}
