/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-collection-sources.h"

#include "ui/common/cw-preferences.h"

#define MAX_FILES_OF_ONE_FOLDER 8

GStrv
cw_collection_sources_get (GSettings *preferences)
{
  GStrv paths;

  g_settings_get (preferences, CW_COLLECTION_SOURCES_KEY, "^aay", &paths);
  return paths;
}

gboolean
cw_collection_sources_exist (GSettings *preferences)
{
  g_auto (GStrv) paths = cw_collection_sources_get (preferences);

  return *paths != NULL;
}

static gboolean
is_within (const char *path, const char *folder)
{
  gsize length = strlen (folder);

  return strncmp (path, folder, length) == 0 &&
         (path[length] == '\0' || G_IS_DIR_SEPARATOR (path[length]));
}

static void
store (GSettings *preferences, GPtrArray *sources)
{
  g_settings_set_value (preferences, CW_COLLECTION_SOURCES_KEY,
                        g_variant_new_bytestring_array ((gpointer) sources->pdata, sources->len));
}

static void
add_source (GPtrArray *sources, const char *path)
{
  for (guint i = 0; i < sources->len; i++)
    if (is_within (path, sources->pdata[i]))
      return;

  for (guint i = sources->len; i-- > 0;)
    if (is_within (sources->pdata[i], path))
      g_ptr_array_remove_index (sources, i);
  g_ptr_array_add (sources, g_strdup (path));
}

static GHashTable *
count_by_folder (const char *const *paths)
{
  GHashTable *counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (; *paths != NULL; paths++)
    {
      char *folder = g_path_get_dirname (*paths);
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, folder));

      g_hash_table_insert (counts, folder, GUINT_TO_POINTER (count + 1));
    }

  return counts;
}

void
cw_collection_sources_add (GSettings *preferences, const char *const *paths)
{
  g_auto (GStrv) old = cw_collection_sources_get (preferences);
  g_autoptr (GPtrArray) sources = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) counts = count_by_folder (paths);

  for (char **source = old; *source != NULL; source++)
    add_source (sources, *source);

  for (; *paths != NULL; paths++)
    {
      g_autofree char *folder = g_path_get_dirname (*paths);
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, folder));
      g_autofree char *source =
          g_canonicalize_filename (count > MAX_FILES_OF_ONE_FOLDER ? folder : *paths, NULL);

      add_source (sources, source);
    }

  store (preferences, sources);
}

void
cw_collection_sources_remove (GSettings *preferences, const char *path)
{
  g_auto (GStrv) old = cw_collection_sources_get (preferences);
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();

  for (char **source = old; *source != NULL; source++)
    if (!g_str_equal (*source, path))
      g_ptr_array_add (sources, *source);

  store (preferences, sources);
}

static void
follow_preferences (GSettings *preferences, const char *key, CwCollection *collection)
{
  g_auto (GStrv) paths = cw_collection_sources_get (preferences);

  cw_collection_set_sources (collection, (const char *const *) paths);
}

CwCollection *
cw_collection_dup_shared (void)
{
  static CwCollection *shared;
  GSettings *preferences;

  if (shared != NULL)
    return g_object_ref (shared);

  g_set_weak_pointer (&shared, cw_collection_new ());
  preferences = cw_preferences_new ();
  g_object_set_data_full (G_OBJECT (shared), "preferences", preferences, g_object_unref);
  g_signal_connect_object (preferences, "changed::" CW_COLLECTION_SOURCES_KEY,
                           G_CALLBACK (follow_preferences), shared, 0);
  follow_preferences (preferences, NULL, shared);
  return shared;
}
