/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-dump.h"

#include "core/add/cw-addition.h"
#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "core/collection/cw-file-tags.h"
#include "core/disk/cw-disk-rom.h"
#include "core/image/cw-image-types.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-patch.h"
#include "core/rom/intake/cw-file-title.h"

#include <zlib.h>

guint64
cw_fingerprint (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  while (size > 0 && data[size - 1] == CW_ERASED)
    size--;

  return (guint64) crc32_z (0, data, size) << 32 | adler32_z (1, data, size);
}

CwDump *
cw_dump_new_empty (void)
{
  return g_atomic_rc_box_new0 (CwDump);
}

CwDump *
cw_dump_ref (const CwDump *self)
{
  return g_atomic_rc_box_acquire ((CwDump *) self);
}

static void
clear (gpointer data)
{
  CwDump *self = data;

  g_free (self->source.path);
  g_free (self->source.member);
  g_free (self->patch.path);
  g_free (self->patch.member);
  g_free (self->title);
  g_free (self->maker);
  g_free (self->remark);
  g_free (self->name);
  g_free (self->words);
}

void
cw_dump_unref (CwDump *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

GPtrArray *
cw_dumps_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) cw_dump_unref);
}

static char *
get_source_name (const CwSource *source)
{
  g_autofree char *path = g_str_is_ascii (source->path)
                              ? g_strdelimit (g_strdup (source->path), G_DIR_SEPARATOR_S, '/')
                              : cw_name_to_utf8 (source->path);

  return g_strjoin ("/", path, source->member, NULL);
}

const char *
cw_dump_get_file_name (const CwDump *self)
{
  const char *slash = strrchr (self->name, '/');

  return slash != NULL ? slash + 1 : self->name;
}

/* Each flaw outweighs all those after it. */
static guint
count_flaws (const CwDump *self)
{
  static const char *const unfinished[] = { "demo",  "beta",    "proto",  "prototype",
                                            "alpha", "preview", "sample", NULL };
  g_autofree char *title = cw_fold_text (self->title);
  const gboolean flaws[] = {
    self->status == CW_DUMP_BAD,
    cw_has_word (self->words, unfinished) && !cw_has_word (title, unfinished),
    self->is_disk,
    self->status == CW_DUMP_HACK,
    self->patch.path != NULL,
    self->status == CW_DUMP_OVERDUMP,
    self->status == CW_DUMP_TRANSLATED,
    !self->known,
    self->status != CW_DUMP_GOOD,
    self->remark != NULL || strchr (cw_dump_get_file_name (self), '[') != NULL,
    cw_file_title_is_generic (self->name),
  };
  guint weight = 0;

  for (guint i = 0; i < G_N_ELEMENTS (flaws); i++)
    weight = weight << 1 | flaws[i];
  return weight;
}

void
cw_dump_seal (CwDump *self)
{
  g_autofree char *year = cw_format_year (self->year);
  g_autofree char *text = NULL;
  char *dot;

  self->name = get_source_name (self->patch.path != NULL ? &self->patch : &self->source);
  text = cw_join_facts (self->title, self->maker, year, self->remark, cw_dump_get_file_name (self));
  dot = strrchr (text, '.');
  if (dot != NULL && cw_name_has_extension (text, "rom mx1 mx2 bin ips bps"))
    *dot = '\0';

  self->words = cw_fold_text (text);
  self->flaws = count_flaws (self);
}

static CwDump *
new_at (const char *path, const char *member, GBytes *contents)
{
  CwDump *self = cw_dump_new_empty ();

  self->source = (CwSource){ g_strdup (path), g_strdup (member) };
  self->fingerprint = self->original = cw_fingerprint (contents);
  self->size = g_bytes_get_size (contents);
  return self;
}

static CwDump *
new_for_rom (const char *path, const char *member, CwRom *rom, const CwDatabase *database)
{
  gboolean known = cw_database_identify (database, rom);
  CwDump *self = new_at (path, member, rom->bytes);

  self->mapper = rom->mapper;
  self->known = known;
  if (known)
    {
      self->title = g_strdup (rom->title);
      self->maker = g_strdup (rom->maker);
      self->remark = g_strdup (rom->remark);
      self->status = rom->status;
      self->year = rom->year;
      self->generation = rom->generation;
    }
  else
    cw_file_tags_apply (self, rom->file_name);

  return self;
}

static CwDump *
new_for_disk (const CwWalkFile *file, GError **error)
{
  g_autoptr (CwFloppy) floppy = cw_floppy_new (file->bytes, file->name, error);
  CwDump *self;

  if (floppy == NULL)
    {
      g_prefix_error (error, _ ("Cannot add “%s”: "), file->name);
      return NULL;
    }

  self = new_at (file->path, file->member, floppy->sectors);
  self->mapper = CW_MAPPER_KONAMI_SCC;
  self->is_disk = TRUE;
  cw_file_tags_apply (self, file->name);
  return self;
}

CwDump *
cw_dump_new (const CwWalkFile *file, const CwDatabase *database, GError **error)
{
  g_autoptr (CwRom) rom = NULL;
  CwDump *self = NULL;

  if (file->kind == CW_FILE_DISK)
    self = new_for_disk (file, error);
  else if (cw_add_is_game (file->bytes) &&
           (rom = cw_rom_new (file->bytes, file->name, NULL)) != NULL)
    self = new_for_rom (file->path, file->member, rom, database);

  if (self != NULL)
    cw_dump_seal (self);
  return self;
}

static CwRom *
apply_patch (const CwRom *original, GBytes *bytes, const CwSource *source, GError **error)
{
  g_autoptr (GBytes) patch = cw_walk_read (source->path, source->member, NULL, error);
  g_autoptr (GBytes) patched = patch != NULL ? cw_patch_apply (patch, bytes, error) : NULL;
  CwRom *rom = patched != NULL ? cw_rom_new (patched, original->file_name, error) : NULL;

  if (rom != NULL)
    cw_rom_set_original (rom, original);
  return rom;
}

static CwRom *
pack_disk (GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (GBytes) kernel = cw_disk_kernel_find (NULL, error);
  g_autoptr (CwFloppy) floppy = kernel != NULL ? cw_floppy_new (bytes, name, error) : NULL;
  g_autoptr (GBytes) packed = floppy != NULL ? cw_disk_rom_pack (kernel, floppy) : NULL;
  g_autofree char *title = cw_name_to_title (name);

  return packed != NULL ? cw_rom_new (packed, title, error) : NULL;
}

CwRom *
cw_dump_load (const CwDump *self, GBytes *given, GError **error)
{
  g_autofree char *name = get_source_name (&self->source);
  g_autoptr (GBytes) bytes =
      given != NULL ? g_bytes_ref (given)
                    : cw_walk_read (self->source.path, self->source.member, NULL, error);
  g_autoptr (CwRom) rom = NULL;

  if (bytes == NULL)
    return NULL;
  if (self->is_disk)
    return pack_disk (bytes, name, error);

  rom = cw_rom_new (bytes, name, error);
  if (rom == NULL || self->patch.path == NULL)
    return g_steal_pointer (&rom);

  return apply_patch (rom, bytes, &self->patch, error);
}

CwDump *
cw_dump_new_patched (const CwDump *original, const CwSource *patch, const CwDatabase *database)
{
  const CwDump plan = { original->source, *patch };
  g_autoptr (CwRom) rom = original->is_disk ? NULL : cw_dump_load (&plan, NULL, NULL);
  CwDump *self;

  if (rom == NULL)
    return NULL;

  self = new_for_rom (original->source.path, original->source.member, rom, database);
  self->patch = (CwSource){ g_strdup (patch->path), g_strdup (patch->member) };
  self->original = original->fingerprint;
  cw_dump_seal (self);
  return self;
}

void
cw_dump_append_sources (const CwDump *self, GPtrArray *sources)
{
  cw_sources_add (sources, self->source.path, self->source.member);
  if (self->patch.path != NULL)
    cw_sources_add (sources, self->patch.path, self->patch.member);
}
