/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-file-search.h"

#include "core/base/cw-file.h"
#include "core/rom/cw-archive.h"

#include <glib/gstdio.h>

#define MAX_NAMED_SIZE CW_KIB (8192)
#define MAX_DEPTH 4
#define MAX_FILES 1000
#define SNIFF_SIZE 512

typedef struct
{
  const char *const *patterns;
  gsize limit;
  GPtrArray *files;
} Search;

static void
found_file_free (gpointer data)
{
  CwFoundFile *file = data;

  g_free (file->name);
  g_bytes_unref (file->bytes);
  g_free (file);
}

static void
add_file (Search *search, const char *name, GBytes *bytes, guint depth)
{
  CwFoundFile file = { g_filename_display_name (name), g_bytes_ref (bytes), depth };

  g_ptr_array_add (search->files, g_memdup2 (&file, sizeof file));
}

/* macOS leaves a "._" twin beside each file. */
static gboolean
is_wanted (const Search *search, const char *path)
{
  g_autofree char *base = g_filename_display_basename (path);
  g_autofree char *name = g_ascii_strdown (base, -1);

  if (*name == '.' || search->files->len >= MAX_FILES)
    return FALSE;

  for (const char *const *pattern = search->patterns; *pattern != NULL; pattern++)
    if (g_pattern_match_simple (*pattern, name))
      return TRUE;
  return FALSE;
}

static gboolean
take_file (Search *search, const char *path, guint depth, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  GStatBuf info;

  if (g_stat (path, &info) == 0 && (guint64) info.st_size > search->limit)
    return TRUE;

  bytes = cw_file_read (path, search->limit, error);
  if (bytes != NULL)
    add_file (search, path, bytes, depth);
  return bytes != NULL;
}

static gboolean
search_folder (Search *search, const char *path, guint depth, GError **error)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, depth == 1 ? error : NULL);
  const char *name;

  if (folder == NULL)
    return depth > 1;

  while ((name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      if (g_file_test (child, G_FILE_TEST_IS_DIR))
        {
          if (*name != '.' && depth < MAX_DEPTH)
            if (!search_folder (search, child, depth + 1, error))
              return FALSE;
        }
      else if (is_wanted (search, name) && !take_file (search, child, depth, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
take_member (const CwArchiveMember *member, gpointer user_data, GError **error)
{
  Search *search = user_data;
  guint depth = 1;

  if (!is_wanted (search, member->name))
    return TRUE;

  if (member->bytes == NULL)
    {
      g_propagate_error (error, g_error_copy (member->error));
      return FALSE;
    }

  for (const char *c = member->name; *c != '\0'; c++)
    depth += *c == '/';
  if (g_bytes_get_size (member->bytes) <= search->limit)
    add_file (search, member->name, member->bytes, depth);
  return TRUE;
}

static gboolean
is_archive (const char *path)
{
  FILE *stream = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? g_fopen (path, "rb") : NULL;
  guint8 start[SNIFF_SIZE];
  gsize size;

  if (stream == NULL)
    return FALSE;

  size = fread (start, 1, sizeof start, stream);
  fclose (stream);
  return cw_archive_recognise (start, size);
}

static gboolean
search_path (Search *search, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return search_folder (search, path, 1, error);
  if (is_archive (path))
    return cw_archive_read_file (path, take_member, search, NULL, error);

  bytes = cw_file_read (path, MAX_NAMED_SIZE, error);
  if (bytes != NULL)
    add_file (search, path, bytes, 0);
  return bytes != NULL;
}

static int
compare_files (gconstpointer a, gconstpointer b)
{
  const CwFoundFile *first = *(CwFoundFile *const *) a;
  const CwFoundFile *second = *(CwFoundFile *const *) b;

  if (first->depth != second->depth)
    return first->depth < second->depth ? -1 : 1;
  return g_ascii_strcasecmp (first->name, second->name);
}

GPtrArray *
cw_file_search (const char *path, const char *const *patterns, gsize limit, GError **error)
{
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (found_file_free);

  if (!search_path (&(Search){ patterns, limit, files }, path, error))
    return NULL;

  g_ptr_array_sort (files, compare_files);
  return g_steal_pointer (&files);
}
