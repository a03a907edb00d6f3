/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/intake/cw-intake-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"

#define NAMES_IN_SUMMARY 3

/* Games are kept up to here, so that a drop that fits a cartridge is read only once. */
#define KEPT_BYTES CW_KIB (16 * 1024)

typedef struct
{
  CwInventory *inventory;
  const CwInventoryOptions *options;
  GCancellable *cancellable;
  GPtrArray *patches; /* CwFound, as are the presets */
  GPtrArray *presets;
  GHashTable *owners; /* patch -> the game that it was chosen for */

  const char *path;   /* being walked */
  GHashTable *chosen; /* the members of it that are wanted, to their CwFounds; NULL for all */
  guint n_files;
  gsize held;
} Search;

static void
search_init (Search *self, const CwInventoryOptions *options, GCancellable *cancellable)
{
  CwInventory *inventory = g_new (CwInventory, 1);

  *inventory = (CwInventory){
    .games = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_found_free),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free),
    .remarks = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free),
    .passed_over = g_ptr_array_new_with_free_func (g_free),
    .strays = g_ptr_array_new_with_free_func (g_free),
  };
  *self = (Search){ inventory,
                    options,
                    cancellable,
                    g_ptr_array_new_with_free_func ((GDestroyNotify) cw_found_free),
                    g_ptr_array_new_with_free_func ((GDestroyNotify) cw_found_free),
                    g_hash_table_new (NULL, NULL) };
}

static void
search_clear (Search *self)
{
  g_clear_pointer (&self->inventory, cw_inventory_free);
  g_ptr_array_unref (self->patches);
  g_ptr_array_unref (self->presets);
  g_hash_table_unref (self->owners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

static gboolean
count_file (Search *self, const char *name, GError **error)
{
  if (self->n_files == CW_INTAKE_MAX_FILES)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("Stopped at “%s”: there are more than 50,000 files. Add fewer at a time"),
                   name);
      return FALSE;
    }

  if (self->options->progress != NULL)
    self->options->progress (CW_INTAKE_READING, self->n_files, 0, name, self->options->user_data);
  self->n_files++;
  return TRUE;
}

static gboolean
hold (Search *self, CwFound *found, GError **error)
{
  gsize size = g_bytes_get_size (found->bytes);
  gboolean is_game = found->kind == CW_FILE_ROM || found->kind == CW_FILE_DISK;

  if (is_game && !self->options->keep_all && self->held + size > KEPT_BYTES)
    cw_found_release (found);
  else
    self->held += size;
  if (self->held <= CW_INTAKE_MAX_ROM_BYTES)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
               _ ("Stopped at “%s”: there are more than 256 MB of ROMs. Add fewer at a time"),
               found->name);
  return FALSE;
}

static void
keep (Search *self, CwFound *found)
{
  if (found->kind == CW_FILE_PATCH)
    g_ptr_array_add (self->patches, found);
  else if (found->kind == CW_FILE_PRESET)
    g_ptr_array_add (self->presets, found);
  else
    g_ptr_array_add (self->inventory->games, found);
}

static gboolean
take_file (const CwWalkFile *file, gpointer user_data, GError **error)
{
  Search *self = user_data;
  CwInventory *inventory = self->inventory;
  gboolean in_named_file = g_str_equal (file->path, self->path);
  gboolean named = in_named_file && file->member == NULL;
  gboolean is_other = file->kind == CW_FILE_OTHER ||
                      (file->kind == CW_FILE_DISK && !self->options->take_disks) ||
                      (file->kind == CW_FILE_UNREADABLE && cw_foreign_has_extension (file->name));
  CwFound *found;

  if (!count_file (self, file->name, error))
    return FALSE;

  if (file->kind == CW_FILE_ROM && !named && self->options->is_game != NULL)
    is_other = !self->options->is_game (file->bytes, self->options->is_game_data);

  if (is_other && !named)
    g_ptr_array_add (inventory->passed_over, g_strdup (file->name));
  else if (file->kind == CW_FILE_UNREADABLE)
    g_ptr_array_add (in_named_file ? inventory->problems : inventory->remarks,
                     g_error_copy (file->error));
  else
    {
      /* A patch may yet make a ROM of a named file that is none. */
      found = cw_found_new (file, named);
      if (is_other)
        found->kind = CW_FILE_OTHER;
      keep (self, found);
      return hold (self, found, error);
    }
  return TRUE;
}

static int
compare_found (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const CwFound *first = *(CwFound *const *) a, *second = *(CwFound *const *) b;

  return cw_walk_compare_names (first->name, second->name);
}

static void
sort_members (GPtrArray *games, guint from)
{
  CwFound **all = (CwFound **) games->pdata;

  for (guint first = from, end = from; first < games->len; first = end)
    {
      while (end < games->len && g_str_equal (all[end]->source.path, all[first]->source.path))
        end++;
      g_qsort_with_data (all + first, (int) (end - first), sizeof (gpointer), compare_found, NULL);
    }
}

static guint
count_results (const Search *self)
{
  return self->inventory->games->len + self->patches->len + self->presets->len +
         self->inventory->problems->len;
}

static gboolean
take_path (Search *self, const char *path, GError **error)
{
  static const CwWalker walker = { take_file };
  guint first = self->inventory->games->len;

  self->path = path;
  if (!cw_walk (path, &walker, self, self->cancellable, error))
    return FALSE;

  sort_members (self->inventory->games, first);
  return TRUE;
}

static void
refuse_others (CwInventory *inventory)
{
  g_autoptr (GPtrArray) all = inventory->games;

  inventory->games = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_found_free);
  for (guint i = 0; i < all->len; i++)
    {
      CwFound *found = all->pdata[i];
      GError *error = NULL;
      g_autoptr (CwRom) rom = found->kind == CW_FILE_OTHER ? cw_found_to_rom (found, &error) : NULL;

      if (found->kind == CW_FILE_OTHER && rom == NULL)
        g_ptr_array_add (inventory->problems, error);
      else
        g_ptr_array_add (inventory->games, g_steal_pointer (&all->pdata[i]));
    }
}

static CwInventory *
finish (Search *self, GError **error)
{
  cw_companions_attach_presets (self->inventory, self->presets);
  cw_companions_apply_patches (self->inventory, self->patches, self->owners,
                               CW_INTAKE_MAX_ROM_BYTES - self->held, self->cancellable);
  refuse_others (self->inventory);

  if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return NULL;
  return g_steal_pointer (&self->inventory);
}

static void
refuse_empty (CwInventory *inventory, GPtrArray *paths)
{
  g_ptr_array_extend_and_steal (inventory->problems, inventory->remarks);
  inventory->remarks = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autofree char *name = cw_name_to_utf8 (paths->pdata[i]);

      g_ptr_array_add (inventory->problems, g_error_new (CW_ERROR, CW_ERROR_NOT_FOUND,
                                                         _ ("“%s” holds no MSX ROM"), name));
    }
}

CwInventory *
cw_inventory_new (const char *const *paths,
                  const CwInventoryOptions *options,
                  GCancellable *cancellable,
                  GError **error)
{
  g_autoptr (GPtrArray) empty = g_ptr_array_new ();
  g_auto (Search) search;

  search_init (&search, options, cancellable);
  for (const char *const *path = paths; *path != NULL; path++)
    {
      guint before = count_results (&search) + search.inventory->remarks->len;

      if (!take_path (&search, *path, error))
        return NULL;
      if (count_results (&search) + search.inventory->remarks->len == before)
        g_ptr_array_add (empty, (char *) *path);
    }

  /* Beside games, a folder of manuals is only more to pass over. */
  if (search.inventory->games->len == 0)
    refuse_empty (search.inventory, empty);
  return finish (&search, error);
}

static gboolean
wants_chosen (const char *member, gpointer user_data)
{
  const Search *self = user_data;
  GHashTableIter iter;
  gpointer wanted;

  g_hash_table_iter_init (&iter, self->chosen);
  while (g_hash_table_iter_next (&iter, &wanted, NULL))
    if (cw_walk_leads_to (member, wanted))
      return TRUE;
  return cw_name_has_extension (member, "rcp");
}

static gboolean
take_chosen (const CwWalkFile *file, gpointer user_data, GError **error)
{
  Search *self = user_data;
  const char *member = file->member != NULL ? file->member : "";
  gboolean chosen = g_hash_table_contains (self->chosen, member);
  CwFound *found;

  if (file->bytes == NULL || (!chosen && file->kind != CW_FILE_PRESET))
    return TRUE;
  if (!count_file (self, file->name, error))
    return FALSE;

  found = cw_found_new (file, chosen);
  if (chosen)
    g_hash_table_insert (self->chosen, g_strdup (member), found);
  else
    keep (self, found);
  return hold (self, found, error);
}

static GHashTable *
new_member_table (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) cw_found_free);
}

/* Path -> member, or "" for the file itself -> CwFound, or NULL if it is not there. */
static GHashTable *
read_sources (Search *self, GPtrArray *sources, GError **error)
{
  static const CwWalker walker = { take_chosen, .wants_member = wants_chosen };
  g_autoptr (GHashTable) files =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_hash_table_unref);
  GHashTableIter iter;
  gpointer path, members;

  for (guint i = 0; i < sources->len; i++)
    {
      const CwSource *source = sources->pdata[i];

      if (!g_hash_table_contains (files, source->path))
        g_hash_table_insert (files, source->path, new_member_table ());
      g_hash_table_insert (g_hash_table_lookup (files, source->path),
                           g_strdup (source->member != NULL ? source->member : ""), NULL);
    }

  g_hash_table_iter_init (&iter, files);
  while (g_hash_table_iter_next (&iter, &path, &members))
    {
      self->chosen = members;
      if (!cw_walk (path, &walker, self, self->cancellable, error))
        return NULL;
    }
  return g_steal_pointer (&files);
}

CwInventory *
cw_inventory_new_for_sources (GPtrArray *sources,
                              const CwInventoryOptions *options,
                              GCancellable *cancellable,
                              GError **error)
{
  g_autoptr (GHashTable) files = NULL;
  g_auto (Search) search;
  CwFound *game = NULL;
  CwInventory *self;

  search_init (&search, options, cancellable);
  files = read_sources (&search, sources, error);
  if (files == NULL)
    return NULL;

  for (guint i = 0; i < sources->len; i++)
    {
      const CwSource *source = sources->pdata[i];
      const CwFound *read = g_hash_table_lookup (g_hash_table_lookup (files, source->path),
                                                 source->member != NULL ? source->member : "");
      CwFound *found = read != NULL ? cw_found_copy (read) : NULL;
      GError *problem = NULL;

      if (found == NULL)
        {
          g_bytes_unref (cw_walk_read (source->path, source->member, cancellable, &problem));
          if (problem != NULL)
            g_ptr_array_add (search.inventory->problems, problem);
          game = NULL;
          continue;
        }

      keep (&search, found);
      if (found->kind == CW_FILE_PATCH)
        g_hash_table_insert (search.owners, found, game);
      else
        game = found;
    }

  /* The presets of an archive's other games were never offered. */
  self = finish (&search, error);
  if (self != NULL)
    g_ptr_array_set_size (self->strays, 0);
  return self;
}

void
cw_inventory_free (CwInventory *self)
{
  g_ptr_array_unref (self->games);
  g_ptr_array_unref (self->problems);
  g_ptr_array_unref (self->remarks);
  g_ptr_array_unref (self->passed_over);
  g_ptr_array_unref (self->strays);
  g_free (self);
}

char *
cw_list_base_names (GPtrArray *names)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (names->len, NAMES_IN_SUMMARY); i++)
    {
      g_autofree char *base = g_path_get_basename (names->pdata[i]);

      g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", base);
    }
  if (names->len > NAMES_IN_SUMMARY)
    g_string_append (list, "…");
  return g_string_free (list, FALSE);
}

char *
cw_describe_passed_over (GPtrArray *names)
{
  g_autofree char *list = cw_list_base_names (names);

  if (names->len == 0)
    return NULL;

  return g_strdup_printf (ngettext ("Passed over %u file that is not a ROM: %s",
                                    "Passed over %u files that are not ROMs: %s", names->len),
                          names->len, list);
}

char *
cw_inventory_describe_passed_over (const CwInventory *self)
{
  g_autofree char *others = cw_describe_passed_over (self->passed_over);
  g_autofree char *list = cw_list_base_names (self->strays);
  g_autofree char *strays = NULL;

  if (self->strays->len == 0)
    return g_steal_pointer (&others);

  strays = g_strdup_printf (
      ngettext ("Did not apply %u patch or preset that is named for none of the ROMs: %s",
                "Did not apply %u patches or presets that are named for none of the ROMs: %s",
                self->strays->len),
      self->strays->len, list);
  return others != NULL ? g_strjoin (". ", others, strays, NULL) : g_steal_pointer (&strays);
}
