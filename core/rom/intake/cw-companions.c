/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pairs patches and presets with the ROMs that they came for. */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-patch.h"
#include "core/rom/intake/cw-intake-private.h"

/* MSX-DOS tools may round a file up to whole records. */
#define MAX_PRESET_FILE_SIZE 128

/* Checksumming every ROM for every patch would take too long in a large collection. */
#define MAX_CHECKSUM_TRIES 20000

static char *
get_base_stem (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);

  return cw_name_get_stem (base);
}

/* By full name and by base name; of several, the first. */
static GHashTable *
index_by_stem (GPtrArray *roms)
{
  GHashTable *index = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = roms->len; i-- > 0;)
    g_hash_table_replace (index, get_base_stem (((CwFound *) roms->pdata[i])->name),
                          roms->pdata[i]);
  for (guint i = roms->len; i-- > 0;)
    g_hash_table_replace (index, cw_name_get_stem (((CwFound *) roms->pdata[i])->name),
                          roms->pdata[i]);
  return index;
}

static CwFound *
find_owner (const CwFound *companion, GHashTable *index, GPtrArray *roms, guint n_companions)
{
  g_autofree char *stem = cw_name_get_stem (companion->name);
  g_autofree char *base = get_base_stem (companion->name);
  CwFound *owner = g_hash_table_lookup (index, stem);

  if (owner == NULL)
    owner = g_hash_table_lookup (index, base);
  if (owner == NULL && roms->len == 1 && (companion->named || n_companions == 1))
    owner = roms->pdata[0];
  return owner;
}

static CwFound *
find_by_checksum (const CwFound *patch, GPtrArray *roms)
{
  for (guint i = 0; i < roms->len; i++)
    if (cw_patch_is_made_for (patch->bytes, ((CwFound *) roms->pdata[i])->bytes))
      return roms->pdata[i];
  return NULL;
}

static void
apply_patch (CwFound *owner, const CwFound *patch, gsize *room)
{
  g_autoptr (CwRom) before = g_steal_pointer (&owner->rom);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) patched = cw_patch_apply (patch->bytes, owner->bytes, &cause);
  g_autofree char *base = g_path_get_basename (patch->name);

  g_clear_error (&owner->error);
  if (patched != NULL && g_bytes_get_size (patched) > *room + g_bytes_get_size (owner->bytes))
    g_set_error_literal (&cause, CW_ERROR, CW_ERROR_TOO_LARGE,
                         _ ("The result would bring the ROMs to more than 256 MB"));
  else if (patched != NULL)
    owner->rom = cw_rom_new (patched, owner->name, &cause);

  /* Adding it unpatched would pass for success. */
  if (owner->rom == NULL)
    {
      g_set_error (&owner->error, cause->domain, cause->code, _ ("Cannot patch “%s” with “%s”: %s"),
                   owner->name, patch->name, cause->message);
      return;
    }

  *room += g_bytes_get_size (owner->bytes) - g_bytes_get_size (patched);
  g_bytes_unref (owner->bytes);
  owner->bytes = g_steal_pointer (&patched);
  owner->rom->patch_name = before != NULL && before->patch_name != NULL
                               ? g_strconcat (before->patch_name, ", ", base, NULL)
                               : g_steal_pointer (&base);
}

void
cw_companions_apply_patches (GPtrArray *roms, GPtrArray *patches, gsize room, GPtrArray *problems)
{
  g_autoptr (GHashTable) index = index_by_stem (roms);
  g_autoptr (GHashTable) spoilt = g_hash_table_new (NULL, NULL);
  gboolean try_checksums = (guint64) roms->len * patches->len <= MAX_CHECKSUM_TRIES;

  for (guint i = 0; i < patches->len; i++)
    {
      const CwFound *patch = patches->pdata[i];
      CwFound *owner = try_checksums ? find_by_checksum (patch, roms) : NULL;

      if (owner == NULL)
        owner = find_owner (patch, index, roms, patches->len);

      if (owner == NULL)
        g_ptr_array_add (problems, g_error_new (CW_ERROR, CW_ERROR_NOT_FOUND,
                                                _ ("“%s” is a patch: add it together with its ROM "
                                                   "alone, or give both the same name"),
                                                patch->name));
      else if (!g_hash_table_contains (spoilt, owner))
        {
          apply_patch (owner, patch, &room);
          if (owner->rom == NULL)
            g_hash_table_add (spoilt, owner);
        }
    }
}

static void
attach_preset (CwRom *rom, GBytes *file, const char *name, GPtrArray *problems)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (file, &size);
  g_autofree char *base = g_path_get_basename (name);
  g_autoptr (GBytes) preset = NULL;

  if (size < CW_ROM_PRESET_SIZE || size > MAX_PRESET_FILE_SIZE || data[0] == 0)
    {
      g_ptr_array_add (
          problems,
          g_error_new (CW_ERROR, CW_ERROR_INVALID,
                       _ ("“%s” is not a usable preset, so “%s” was identified without it"), name,
                       rom->file_name));
      return;
    }

  preset = g_bytes_new (data, CW_ROM_PRESET_SIZE);
  cw_rom_set_preset (rom, preset, base);
}

/* Stem -> path. A folder is listed once, however many ROMs come from it. */
static GHashTable *
list_presets (GHashTable *listings, const char *folder)
{
  GHashTable *listing = g_hash_table_lookup (listings, folder);
  g_autoptr (GDir) dir = NULL;
  const char *name;

  if (listing != NULL)
    return listing;

  listing = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_hash_table_insert (listings, (char *) folder, listing);
  dir = g_dir_open (folder, 0, NULL);
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (cw_name_has_extension (name, "rcp"))
      g_hash_table_replace (listing, cw_name_get_stem (name),
                            g_build_filename (folder, name, NULL));
  return listing;
}

static void
look_beside (CwFound *found, GHashTable *listings, GPtrArray *problems)
{
  g_autofree char *stem = get_base_stem (found->name);
  const char *path = g_hash_table_lookup (list_presets (listings, found->folder), stem);
  g_autofree char *name = NULL;
  g_autoptr (GBytes) file = NULL;
  GError *error = NULL;

  if (path == NULL)
    return;

  name = cw_name_to_utf8 (path);
  file = cw_file_read (path, MAX_PRESET_FILE_SIZE, &error);
  if (file != NULL)
    attach_preset (found->rom, file, name, problems);
  else
    g_ptr_array_add (problems, error);
}

void
cw_companions_attach_presets (GPtrArray *roms, GPtrArray *presets, GPtrArray *problems)
{
  g_autoptr (GHashTable) index = index_by_stem (roms);
  g_autoptr (GHashTable) served = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) listings =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_hash_table_unref);

  for (guint i = 0; i < presets->len; i++)
    {
      const CwFound *preset = presets->pdata[i];
      CwFound *owner = find_owner (preset, index, roms, presets->len);

      if (owner != NULL && owner->rom != NULL && g_hash_table_add (served, owner))
        attach_preset (owner->rom, preset->bytes, preset->name, problems);
      else
        g_ptr_array_add (problems,
                         g_error_new (CW_ERROR, CW_ERROR_NOT_FOUND,
                                      _ ("“%s” is a preset, and no ROM of that name came with it"),
                                      preset->name));
    }

  for (guint i = 0; i < roms->len; i++)
    {
      CwFound *found = roms->pdata[i];

      if (found->rom != NULL && found->folder != NULL && !g_hash_table_contains (served, found))
        look_beside (found, listings, problems);
    }
}
