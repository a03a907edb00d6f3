/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One file of an inventory, and reading it again from its place. */
#include "core/rom/intake/cw-intake-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-rom-private.h"

#include <zlib.h>

static guint32
get_crc (GBytes *bytes)
{
  return crc32 (0, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

CwFound *
cw_found_new (const CwWalkFile *file, gboolean named)
{
  CwFound *self = g_new0 (CwFound, 1);

  self->kind = file->kind;
  self->source = (CwSource){ g_strdup (file->path), g_strdup (file->member) };
  self->name = g_strdup (file->name);
  self->named = named;
  self->crc = get_crc (file->bytes);
  cw_found_set_bytes (self, file->bytes);
  return self;
}

static GBytes *
ref_bytes (GBytes *bytes)
{
  return bytes != NULL ? g_bytes_ref (bytes) : NULL;
}

CwFound *
cw_found_copy (const CwFound *self)
{
  CwFound *copy = g_memdup2 (self, sizeof *self);

  copy->source = (CwSource){ g_strdup (self->source.path), g_strdup (self->source.member) };
  copy->name = g_strdup (self->name);
  copy->bytes = ref_bytes (self->bytes);
  copy->unpatched = ref_bytes (self->unpatched);
  copy->patch_name = g_strdup (self->patch_name);
  copy->edition = g_strdup (self->edition);
  copy->preset = ref_bytes (self->preset);
  copy->preset_name = g_strdup (self->preset_name);
  return copy;
}

void
cw_found_free (CwFound *self)
{
  if (self == NULL)
    return;

  g_free (self->source.path);
  g_free (self->source.member);
  g_free (self->name);
  g_bytes_unref (self->bytes);
  g_bytes_unref (self->unpatched);
  g_free (self->patch_name);
  g_free (self->edition);
  g_bytes_unref (self->preset);
  g_free (self->preset_name);
  g_free (self);
}

void
cw_found_set_bytes (CwFound *self, GBytes *bytes)
{
  g_bytes_unref (self->bytes);
  self->bytes = g_bytes_ref (bytes);
  self->size = g_bytes_get_size (bytes);
  if (self->kind == CW_FILE_ROM && self->size > 0)
    {
      g_autoptr (GBytes) dump = cw_overdump_skip_preamble (bytes);
      g_autoptr (GBytes) cut = cw_overdump_cut (dump, CW_MAPPER_PLAIN);

      self->size = g_bytes_get_size (cut);
    }
}

void
cw_found_release (CwFound *self)
{
  if (self->unpatched == NULL)
    g_clear_pointer (&self->bytes, g_bytes_unref);
}

CwRom *
cw_found_to_rom (const CwFound *self, GError **error)
{
  g_autoptr (CwRom) original = NULL;
  CwRom *rom;

  if (self->bytes == NULL)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_CHANGED, _ ("“%s” changed while it was being added"),
                   self->name);
      return NULL;
    }

  rom = cw_rom_new (self->bytes, self->name, error);
  if (rom == NULL)
    return NULL;

  if (self->unpatched != NULL)
    original = cw_rom_new (self->unpatched, self->name, NULL);
  if (original != NULL)
    cw_rom_set_original (rom, original);
  rom->patch_name = g_strdup (self->patch_name);
  if (self->preset != NULL)
    cw_rom_set_preset (rom, self->preset, self->preset_name);
  return rom;
}

/* Neighbours that lie in one file on disk. */
typedef struct
{
  CwFound **first;
  CwFound **end;
} Run;

static gboolean
wants_member (const char *member, gpointer user_data)
{
  const Run *run = user_data;

  for (CwFound **game = run->first; game < run->end; game++)
    if ((*game)->bytes == NULL && cw_walk_leads_to (member, (*game)->source.member))
      return TRUE;
  return FALSE;
}

/* The checksum also tells apart an archive's members of the same name. */
static gboolean
take_file (const CwWalkFile *file, gpointer user_data, GError **error)
{
  const Run *run = user_data;

  for (CwFound **game = run->first; file->bytes != NULL && game < run->end; game++)
    if ((*game)->bytes == NULL && g_strcmp0 ((*game)->source.member, file->member) == 0 &&
        (*game)->crc == get_crc (file->bytes))
      (*game)->bytes = g_bytes_ref (file->bytes);
  return TRUE;
}

gboolean
cw_inventory_fetch (GPtrArray *games, GCancellable *cancellable, GError **error)
{
  static const CwWalker walker = { take_file, .wants_member = wants_member };
  CwFound **all = (CwFound **) games->pdata;

  for (guint first = 0, end = 0; first < games->len; first = end)
    {
      const char *path = all[first]->source.path;
      gboolean missing = FALSE;

      for (; end < games->len && g_str_equal (all[end]->source.path, path); end++)
        missing |= all[end]->bytes == NULL;
      if (missing && !cw_walk (path, &walker, &(Run){ all + first, all + end }, cancellable, error))
        return FALSE;
    }

  return TRUE;
}
