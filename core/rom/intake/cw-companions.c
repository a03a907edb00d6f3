/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pairs patches and presets with the games that they came for. */
#include "core/rom/intake/cw-intake-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-patch.h"

/* MSX-DOS tools may round a file up to whole records. */
#define MAX_PRESET_FILE_SIZE 128

typedef struct
{
  GPtrArray *games;
  GHashTable *by_name; /* a file name, with or without extension -> array of CwFound */
  GHashTable *by_crc;  /* likewise */
  GHashTable *folders; /* that hold a game */
} Index;

static char *
get_base_stem (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);

  return cw_name_get_stem (base);
}

static char *
fold_base_name (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);

  return g_utf8_casefold (base, -1);
}

/* Turns "game (english) [v2]" into "game (english)". FALSE if it does not end in a tag. */
static gboolean
cut_last_tag (char *stem)
{
  char *tag = NULL;

  if (g_str_has_suffix (stem, ")") || g_str_has_suffix (stem, "]"))
    tag = strrchr (stem, g_str_has_suffix (stem, ")") ? '(' : '[');
  if (tag == NULL || tag == stem)
    return FALSE;

  *tag = '\0';
  g_strchomp (stem);
  return TRUE;
}

static gboolean
is_named_for (const char *companion_name, const char *game_name)
{
  g_autofree char *stem = get_base_stem (companion_name);
  g_autofree char *game_stem = get_base_stem (game_name);
  g_autofree char *game_base = fold_base_name (game_name);

  while (!g_str_equal (stem, game_stem) && !g_str_equal (stem, game_base))
    if (!cut_last_tag (stem))
      return FALSE;
  return TRUE;
}

static GHashTable *
new_lists (GHashFunc hash, GEqualFunc equal, GDestroyNotify free_key)
{
  return g_hash_table_new_full (hash, equal, free_key, (GDestroyNotify) g_ptr_array_unref);
}

/* Takes the key. */
static void
add_to_list (GHashTable *lists, gpointer key, gpointer item)
{
  GPtrArray *list = g_hash_table_lookup (lists, key);

  list = list != NULL ? g_ptr_array_ref (list) : g_ptr_array_new ();
  if (list->len == 0 || list->pdata[list->len - 1] != item)
    g_ptr_array_add (list, item);
  g_hash_table_insert (lists, key, list);
}

static void
index_init (Index *self, GPtrArray *games, gboolean with_disks)
{
  *self = (Index){ games, new_lists (g_str_hash, g_str_equal, g_free), new_lists (NULL, NULL, NULL),
                   g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  for (guint i = 0; i < games->len; i++)
    {
      CwFound *game = games->pdata[i];

      if (game->kind == CW_FILE_DISK && !with_disks)
        continue;

      add_to_list (self->by_name, get_base_stem (game->name), game);
      add_to_list (self->by_name, fold_base_name (game->name), game);
      add_to_list (self->by_crc, GUINT_TO_POINTER (game->crc), game);
      g_hash_table_add (self->folders, g_path_get_dirname (game->name));
    }
}

static void
index_clear (Index *self)
{
  g_hash_table_unref (self->by_name);
  g_hash_table_unref (self->by_crc);
  g_hash_table_unref (self->folders);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Index, index_clear)

/* How closely a game lies to a companion. It is 0 if the companion lies among other games, in a
 * folder that is neither above nor below the game's: many a folder has a "game.rom" of its own. */
static guint
measure_closeness (const Index *index, const CwFound *companion, const CwFound *game)
{
  g_autofree char *folder = g_path_get_dirname (companion->name);
  const char *a = companion->name, *b = game->name;
  guint n_shared = 0, n_apart;

  for (gsize i = 0; companion->name[i] == game->name[i] && game->name[i] != '\0'; i++)
    if (game->name[i] == '/')
      {
        n_shared++;
        a = companion->name + i + 1;
        b = game->name + i + 1;
      }

  n_apart = (strchr (a, '/') != NULL) + (strchr (b, '/') != NULL);
  if (n_apart == 2 && !companion->named && g_hash_table_contains (index->folders, folder))
    return 0;
  return 3 * (n_shared + 1) - n_apart;
}

/* NULL if different games lie equally close. */
static CwFound *
find_closest (const Index *index, const CwFound *companion, GPtrArray *games)
{
  CwFound *closest = NULL;
  gboolean tied = FALSE;
  guint best = 0;

  for (guint i = 0; games != NULL && i < games->len; i++)
    {
      CwFound *game = games->pdata[i];
      guint closeness = measure_closeness (index, companion, game);

      if (closeness > best)
        {
          best = closeness;
          closest = game;
          tied = FALSE;
        }
      else if (closeness == best && closest != NULL && game->crc != closest->crc)
        tied = TRUE;
    }
  return tied ? NULL : closest;
}

static CwFound *
find_owner (const Index *index, const CwFound *companion)
{
  g_autofree char *stem = get_base_stem (companion->name);
  GPtrArray *namesakes;
  CwFound *owner;

  while ((namesakes = g_hash_table_lookup (index->by_name, stem)) == NULL && cut_last_tag (stem))
    continue;

  owner = find_closest (index, companion, namesakes);
  if (owner == NULL && companion->named && index->games->len == 1)
    owner = index->games->pdata[0];
  return owner;
}

GPtrArray *
cw_companions_find_owners (GPtrArray *games, GPtrArray *companions)
{
  GPtrArray *owners = g_ptr_array_sized_new (companions->len);
  g_auto (Index) index;

  index_init (&index, games, TRUE);
  for (guint i = 0; i < companions->len; i++)
    g_ptr_array_add (owners, find_owner (&index, companions->pdata[i]));
  return owners;
}

static void
account_for_stray (CwInventory *inventory, const CwFound *companion, const char *format)
{
  if (companion->named)
    g_ptr_array_add (inventory->problems,
                     g_error_new (CW_ERROR, CW_ERROR_NOT_FOUND, format, companion->name));
  else
    g_ptr_array_add (inventory->strays, g_strdup (companion->name));
}

/* Patches */

typedef struct
{
  CwInventory *inventory;
  GHashTable *patches; /* game -> array of its patches */
  gsize room;
} Patching;

static GBytes *
make_patched (CwFound *game, const CwFound *patch, gsize room, GError **error)
{
  g_autoptr (GBytes) patched = cw_patch_apply (patch->bytes, game->bytes, error);
  g_autoptr (CwRom) rom = NULL;

  if (patched == NULL)
    return NULL;
  if (g_bytes_get_size (patched) > room)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                           _ ("The result would bring the ROMs to more than 256 MB"));
      return NULL;
    }
  if (game->kind != CW_FILE_DISK && (rom = cw_rom_new (patched, game->name, error)) == NULL)
    return NULL;
  return g_steal_pointer (&patched);
}

static gboolean
apply_patch (Patching *self, CwFound *game, const CwFound *patch)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) patched = make_patched (game, patch, self->room, &cause);
  g_autofree char *base = g_path_get_basename (patch->name);
  g_autofree char *earlier = g_steal_pointer (&game->patch_name);

  if (patched == NULL)
    {
      g_ptr_array_add (patch->named ? self->inventory->problems : self->inventory->remarks,
                       g_error_new (cause->domain, cause->code,
                                    _ ("Cannot patch “%s” with “%s”: %s"), game->name, patch->name,
                                    cause->message));
      return FALSE;
    }

  self->room -= g_bytes_get_size (patched);
  if (game->kind == CW_FILE_OTHER)
    game->kind = CW_FILE_ROM;
  if (game->unpatched == NULL)
    game->unpatched = g_bytes_ref (game->bytes);
  cw_found_set_bytes (game, patched);
  game->patch_name = earlier != NULL ? g_strjoin (", ", earlier, base, NULL) : g_strdup (base);
  return TRUE;
}

static gboolean
has_namesake (GPtrArray *patches, const CwFound *patch)
{
  g_autofree char *stem = get_base_stem (patch->name);

  for (guint i = 0; i < patches->len; i++)
    {
      const CwFound *other = patches->pdata[i];
      g_autofree char *other_stem = get_base_stem (other->name);

      if (other != patch && g_str_equal (stem, other_stem))
        return TRUE;
    }
  return FALSE;
}

/* The patch's folder, or else what its name adds to the game's. */
static char *
name_edition (GPtrArray *patches, const CwFound *patch, const CwFound *game)
{
  g_autofree char *folder = g_path_get_dirname (patch->name);
  g_autofree char *base = g_path_get_basename (patch->name);
  g_autofree char *stem = get_base_stem (patch->name);
  g_autofree char *game_stem = get_base_stem (game->name);

  if (has_namesake (patches, patch))
    return g_path_get_basename (folder);
  if (g_str_equal (stem, game_stem))
    return NULL;
  if (is_named_for (patch->name, game->name) && cut_last_tag (stem))
    return g_strdup (base + strcspn (base, "(["));
  return cw_name_to_title (base);
}

/* Patches that the user named for a game are applied one after another. Those that merely lie
 * there, or share a name, are alternatives. */
static gboolean
are_alternatives (GPtrArray *patches)
{
  for (guint i = 0; i < patches->len; i++)
    if (!((CwFound *) patches->pdata[i])->named || has_namesake (patches, patches->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
repeats_earlier (GPtrArray *patches, guint index)
{
  for (guint i = 0; i < index; i++)
    if (g_bytes_equal (((CwFound *) patches->pdata[i])->bytes,
                       ((CwFound *) patches->pdata[index])->bytes))
      return TRUE;
  return FALSE;
}

/* Appends what becomes of `game`. */
static void
patch_game (Patching *self, const CwFound *game, GPtrArray *patches, GPtrArray *games)
{
  gboolean alternatives = are_alternatives (patches);
  g_autoptr (CwFound) patched = NULL;
  guint before = games->len;

  for (guint i = 0; i < patches->len; i++)
    {
      const CwFound *patch = patches->pdata[i];

      if (alternatives && repeats_earlier (patches, i))
        continue;
      if (patched == NULL)
        patched = cw_found_copy (game);

      if (!apply_patch (self, patched, patch))
        {
          /* Adding it without a patch that was asked for would pass for success. */
          if (patch->named)
            return;
        }
      else if (alternatives || i == patches->len - 1)
        {
          patched->edition = name_edition (patches, patch, game);
          g_ptr_array_add (games, g_steal_pointer (&patched));
        }
    }

  if (games->len == before)
    g_ptr_array_add (games, cw_found_copy (game));
}

static CwFound *
find_patch_owner (const Index *index, const CwFound *patch)
{
  CwFound *named = find_owner (index, patch);
  GPtrArray *exact = NULL;
  guint32 crc;

  if (cw_patch_get_source_crc (patch->bytes, &crc))
    exact = g_hash_table_lookup (index->by_crc, GUINT_TO_POINTER (crc));
  return exact == NULL || g_ptr_array_find (exact, named, NULL) ? named : exact->pdata[0];
}

static void
assign_patches (Patching *self, GPtrArray *patches, GHashTable *owners)
{
  g_auto (Index) index;

  index_init (&index, self->inventory->games, TRUE);
  for (guint i = 0; i < patches->len; i++)
    {
      CwFound *patch = patches->pdata[i];
      gpointer owner;

      if (!g_hash_table_lookup_extended (owners, patch, NULL, &owner))
        owner = find_patch_owner (&index, patch);

      if (owner != NULL)
        add_to_list (self->patches, owner, patch);
      else
        account_for_stray (self->inventory, patch,
                           _ ("“%s” is a patch: add it together with its ROM alone, or give both "
                              "the same name"));
    }
}

void
cw_companions_apply_patches (CwInventory *inventory,
                             GPtrArray *patches,
                             GHashTable *owners,
                             gsize room,
                             GCancellable *cancellable)
{
  g_autoptr (GHashTable) assigned = new_lists (NULL, NULL, NULL);
  g_autoptr (GPtrArray) wanted = g_ptr_array_new ();
  g_autoptr (GPtrArray) unpatched = NULL;
  Patching patching = { inventory, assigned, room };

  if (patches->len == 0)
    return;

  assign_patches (&patching, patches, owners);
  for (guint i = 0; i < inventory->games->len; i++)
    if (g_hash_table_contains (assigned, inventory->games->pdata[i]))
      g_ptr_array_add (wanted, inventory->games->pdata[i]);
  cw_inventory_fetch (wanted, cancellable, NULL);

  unpatched = inventory->games;
  inventory->games = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_found_free);
  for (guint i = 0; i < unpatched->len; i++)
    {
      CwFound *game = unpatched->pdata[i];
      GPtrArray *own = g_hash_table_lookup (assigned, game);

      if (own != NULL && game->bytes != NULL)
        patch_game (&patching, game, own, inventory->games);
      else
        g_ptr_array_add (inventory->games, g_steal_pointer (&unpatched->pdata[i]));
    }
}

/* Presets */

static void
attach_preset (CwFound *game, GBytes *file, const char *name, GPtrArray *problems)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (file, &size);

  if (size < CW_ROM_PRESET_SIZE || size > MAX_PRESET_FILE_SIZE || data[0] == 0)
    {
      g_ptr_array_add (
          problems,
          g_error_new (CW_ERROR, CW_ERROR_INVALID,
                       _ ("“%s” is not a usable preset, so “%s” was identified without it"), name,
                       game->name));
      return;
    }

  game->preset = g_bytes_new (data, CW_ROM_PRESET_SIZE);
  game->preset_name = g_path_get_basename (name);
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
  g_hash_table_insert (listings, g_strdup (folder), listing);
  dir = g_dir_open (folder, 0, NULL);
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (cw_name_has_extension (name, "rcp"))
      g_hash_table_replace (listing, cw_name_get_stem (name),
                            g_build_filename (folder, name, NULL));
  return listing;
}

static void
look_beside (CwInventory *inventory, CwFound *game, GHashTable *listings, GHashTable *seen)
{
  g_autofree char *folder = g_path_get_dirname (game->source.path);
  g_autofree char *stem = get_base_stem (game->name);
  const char *path = g_hash_table_lookup (list_presets (listings, folder), stem);
  g_autofree char *name = NULL;
  g_autoptr (GBytes) file = NULL;
  GPtrArray *problems = game->named ? inventory->problems : inventory->remarks;
  GError *error = NULL;

  if (path == NULL || g_hash_table_contains (seen, path))
    return;

  name = cw_name_to_utf8 (path);
  file = cw_file_read (path, MAX_PRESET_FILE_SIZE, &error);
  if (file != NULL)
    attach_preset (game, file, name, problems);
  else
    g_ptr_array_add (problems, error);
}

void
cw_companions_attach_presets (CwInventory *inventory, GPtrArray *presets)
{
  g_autoptr (GHashTable) served = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) listings =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_hash_table_unref);
  g_auto (Index) index;

  index_init (&index, inventory->games, FALSE);
  for (guint i = 0; i < presets->len; i++)
    {
      const CwFound *preset = presets->pdata[i];
      CwFound *owner = find_owner (&index, preset);

      g_hash_table_add (seen, preset->source.path);
      if (owner != NULL && g_hash_table_add (served, owner))
        attach_preset (owner, preset->bytes, preset->name,
                       preset->named ? inventory->problems : inventory->remarks);
      else
        account_for_stray (inventory, preset,
                           _ ("“%s” is a preset, and no ROM of that name came with it"));
    }

  for (guint i = 0; i < inventory->games->len; i++)
    {
      CwFound *game = inventory->games->pdata[i];

      if (game->kind == CW_FILE_ROM && !g_hash_table_contains (served, game))
        look_beside (inventory, game, listings, seen);
    }
}
