/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The index and its file. Scanning is in cw-index-scan.c. */
#include "core/collection/cw-index-private.h"

#include "core/collection/cw-cache-private.h"
#include "core/machine/cw-bios.h"

/* Paths and members of source and patch, with "" for none; fingerprint and original; size, mapper,
 * is a disk, known; title, maker, remark; status, year, generation */
#define DUMP_TYPE "(aysaysttuubbsssuuu)"
#define DUMP_FORMAT "(^&ay&s^&ay&sttuubb&s&s&suuu)"
/* Path, size, time, problem, patches, dumps */
#define RECORD_TYPE "(aytxsasa" DUMP_TYPE ")"
/* The database's size, records */
#define FILE_TYPE "(ua" RECORD_TYPE ")"

CwIndexRecord *
cw_index_record_new (const char *path, guint64 size, gint64 changed_at)
{
  CwIndexRecord record = { g_strdup (path), size, changed_at, cw_dumps_new () };

  return g_memdup2 (&record, sizeof record);
}

static void
record_free (gpointer data)
{
  CwIndexRecord *record = data;

  g_ptr_array_unref (record->dumps);
  g_clear_pointer (&record->patches, g_ptr_array_unref);
  g_clear_pointer (&record->patched, g_ptr_array_unref);
  g_free (record->problem);
  g_free (record->path);
  g_free (record);
}

GHashTable *
cw_index_records_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, record_free);
}

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static char *
copy_unless_empty (const char *text)
{
  return *text != '\0' ? g_strdup (text) : NULL;
}

static void
pack_dumps (GVariantBuilder *builder, GPtrArray *dumps)
{
  for (guint i = 0; dumps != NULL && i < dumps->len; i++)
    {
      const CwDump *dump = dumps->pdata[i];

      g_variant_builder_add (builder, DUMP_FORMAT, dump->source.path,
                             or_empty (dump->source.member), or_empty (dump->patch.path),
                             or_empty (dump->patch.member), dump->fingerprint, dump->original,
                             dump->size, dump->mapper, dump->is_disk, dump->known, dump->title,
                             or_empty (dump->maker), or_empty (dump->remark), dump->status,
                             dump->year, dump->generation);
    }
}

static CwDump *
unpack_dump (GVariant *packed)
{
  g_autoptr (CwDump) dump = cw_dump_new_empty ();
  const char *path, *member, *patch_path, *patch_member, *title, *maker, *remark;

  g_variant_get (packed, DUMP_FORMAT, &path, &member, &patch_path, &patch_member,
                 &dump->fingerprint, &dump->original, &dump->size, &dump->mapper, &dump->is_disk,
                 &dump->known, &title, &maker, &remark, &dump->status, &dump->year,
                 &dump->generation);
  if (*path == '\0' || *title == '\0' || dump->size > CW_ROM_MAX_SIZE ||
      dump->mapper >= CW_N_MAPPERS || dump->status > CW_DUMP_BAD || dump->generation >= CW_N_MSX)
    return NULL;

  dump->source = (CwSource){ g_strdup (path), copy_unless_empty (member) };
  dump->patch = (CwSource){ copy_unless_empty (patch_path), copy_unless_empty (patch_member) };
  dump->title = g_strdup (title);
  dump->maker = copy_unless_empty (maker);
  dump->remark = copy_unless_empty (remark);
  cw_dump_seal (dump);
  return g_steal_pointer (&dump);
}

static GVariant *
pack_record (const CwIndexRecord *record)
{
  GPtrArray *patches = record->patches;
  GVariantBuilder dumps;
  GVariant *packed;

  g_variant_builder_init (&dumps, G_VARIANT_TYPE ("a" DUMP_TYPE));
  pack_dumps (&dumps, record->dumps);
  pack_dumps (&dumps, record->patched);
  packed = g_variant_new ("(^aytxs@asa" DUMP_TYPE ")", record->path, record->size,
                          record->changed_at, or_empty (record->problem),
                          g_variant_new_strv (patches != NULL ? (gpointer) patches->pdata : NULL,
                                              patches != NULL ? patches->len : 0),
                          &dumps);

  /* Serialising frees its tree of values, which is ten times as large. */
  g_variant_get_data (packed);
  return packed;
}

static void
unpack_patches (CwIndexRecord *record, GVariant *patches)
{
  if (g_variant_n_children (patches) == 0)
    return;

  record->patches = g_ptr_array_new_with_free_func (g_free);
  record->patched = cw_dumps_new ();
  for (gsize i = 0; i < g_variant_n_children (patches); i++)
    {
      char *member;

      g_variant_get_child (patches, i, "s", &member);
      g_ptr_array_add (record->patches, member);
    }
}

static CwIndexRecord *
unpack_record (GVariant *packed)
{
  g_autoptr (GVariant) patches = NULL;
  g_autoptr (GVariant) dumps = NULL;
  const char *path, *problem;
  CwIndexRecord *record;
  gint64 changed_at;
  guint64 size;

  g_variant_get (packed, "(^&aytx&s@as@a" DUMP_TYPE ")", &path, &size, &changed_at, &problem,
                 &patches, &dumps);
  record = cw_index_record_new (path, size, changed_at);
  record->problem = copy_unless_empty (problem);
  unpack_patches (record, patches);

  for (gsize i = 0; i < g_variant_n_children (dumps); i++)
    {
      g_autoptr (GVariant) child = g_variant_get_child_value (dumps, i);
      g_autoptr (CwDump) dump = unpack_dump (child);

      if (dump == NULL || (dump->patch.path != NULL && record->patched == NULL))
        {
          record_free (record);
          return NULL;
        }
      g_ptr_array_add (dump->patch.path != NULL ? record->patched : record->dumps,
                       cw_dump_ref (dump));
    }

  return record;
}

GBytes *
cw_index_encode (const CwIndex *self)
{
  g_autoptr (GVariant) packed = NULL;
  GVariantBuilder records;
  GHashTableIter iter;
  gpointer record;

  g_variant_builder_init (&records, G_VARIANT_TYPE ("a" RECORD_TYPE));
  g_hash_table_iter_init (&iter, self->records);
  while (g_hash_table_iter_next (&iter, NULL, &record))
    g_variant_builder_add_value (&records, pack_record (record));

  packed = g_variant_ref_sink (g_variant_new (FILE_TYPE, self->database_size, &records));
  return g_variant_get_data_as_bytes (packed);
}

void
cw_index_decode (CwIndex *self, GBytes *bytes)
{
  g_autoptr (GVariant) packed =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (FILE_TYPE), bytes, FALSE));
  g_autoptr (GVariant) records = NULL;

  if (!g_variant_is_normal_form (packed))
    return;

  g_variant_get (packed, "(u@a" RECORD_TYPE ")", &self->database_size, &records);
  for (gsize i = 0; i < g_variant_n_children (records); i++)
    {
      g_autoptr (GVariant) child = g_variant_get_child_value (records, i);
      CwIndexRecord *record = unpack_record (child);

      if (record != NULL)
        g_hash_table_replace (self->records, record->path, record);
    }
}

static char *
get_cache_name (const char *source)
{
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA1, source, -1);

  return g_strconcat ("index-", hash, NULL);
}

void
cw_index_save (const CwIndex *self)
{
  g_autofree char *name = get_cache_name (self->source);
  g_autoptr (GBytes) bytes = cw_index_encode (self);

  cw_cache_write (name, bytes);
}

void
cw_index_forget (const char *source)
{
  g_autofree char *name = get_cache_name (source);

  cw_cache_remove (name);
}

CwIndex *
cw_index_new (const char *source)
{
  CwIndex *self = g_new0 (CwIndex, 1);
  g_autofree char *name = get_cache_name (source);
  g_autoptr (GBytes) bytes = cw_cache_read (name);

  self->source = g_strdup (source);
  self->records = cw_index_records_new ();
  self->folders = g_ptr_array_new_with_free_func (g_free);
  if (bytes != NULL)
    cw_index_decode (self, bytes);
  return self;
}

void
cw_index_free (CwIndex *self)
{
  g_hash_table_unref (self->records);
  g_ptr_array_unref (self->folders);
  g_free (self->problem);
  g_free (self->source);
  g_free (self);
}

const char *
cw_index_get_source (const CwIndex *self)
{
  return self->source;
}

static gpointer
copy_dump (gconstpointer dump, gpointer user_data)
{
  return cw_dump_ref (dump);
}

void
cw_index_list_dumps (const CwIndex *self, GPtrArray *dumps)
{
  GHashTableIter iter;
  CwIndexRecord *record;

  g_hash_table_iter_init (&iter, self->records);
  while (self->problem == NULL && g_hash_table_iter_next (&iter, NULL, (gpointer *) &record))
    {
      g_ptr_array_extend (dumps, record->dumps, copy_dump, NULL);
      if (record->patched != NULL)
        g_ptr_array_extend (dumps, record->patched, copy_dump, NULL);
    }
}

void
cw_index_list_folders (const CwIndex *self, GPtrArray *folders)
{
  for (guint i = 0; i < self->folders->len; i++)
    g_ptr_array_add (folders, g_strdup (self->folders->pdata[i]));
}

void
cw_index_list_problems (const CwIndex *self, GPtrArray *problems)
{
  GHashTableIter iter;
  CwIndexRecord *record;

  if (self->problem != NULL)
    g_ptr_array_add (problems, g_strdup (self->problem));

  g_hash_table_iter_init (&iter, self->records);
  while (self->problem == NULL && g_hash_table_iter_next (&iter, NULL, (gpointer *) &record))
    if (record->problem != NULL)
      g_ptr_array_add (problems, g_strdup (record->problem));
}
