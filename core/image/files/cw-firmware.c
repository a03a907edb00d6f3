/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the files that may be firmware. What each one is, the model decides by its contents. */
#include "core/image/files/cw-firmware-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-private.h"
#include "core/rom/cw-archive.h"

#include <stdio.h>

/* All of RBSC's are named like BOOTCMFC.BIN. Its alternatives, *.ALT, count only when named. */
#define NAME_ENDING "cmfc.bin"
#define MAX_FILE_SIZE CW_KIB (8192)
#define MAX_PART_SIZE CW_KIB (128)
#define MAX_DEPTH 4
#define MAX_FILES 1000
#define SNIFF_SIZE 512

typedef struct
{
  GPtrArray *files;
  guint source;
} Search;

static void
file_free (gpointer data)
{
  CwFirmwareFile *file = data;

  g_free (file->name);
  g_bytes_unref (file->bytes);
  g_free (file);
}

static void
add_file (Search *search, const char *name, GBytes *bytes, guint rank)
{
  CwFirmwareFile file = { g_filename_display_name (name), g_bytes_ref (bytes), search->source,
                          rank };

  g_ptr_array_add (search->files, g_memdup2 (&file, sizeof file));
}

/* macOS leaves a "._" twin beside each file. */
static gboolean
is_wanted (const Search *search, const char *path)
{
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *name = g_ascii_strdown (base, -1);

  return g_str_has_suffix (name, NAME_ENDING) && *name != '.' && search->files->len < MAX_FILES;
}

/* A release keeps its older and special builds in deeper folders, so depth is the rank. */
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
      g_autoptr (GBytes) bytes = NULL;

      if (is_wanted (search, name))
        {
          bytes = cw_file_read (child, MAX_PART_SIZE, error);
          if (bytes == NULL)
            return FALSE;
          add_file (search, child, bytes, depth);
        }
      else if (*name != '.' && depth < MAX_DEPTH &&
               !search_folder (search, child, depth + 1, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
take_member (const CwArchiveMember *member, gpointer user_data, GError **error)
{
  guint depth = 1;

  if (!is_wanted (user_data, member->name))
    return TRUE;

  if (member->bytes == NULL)
    {
      g_propagate_error (error, g_error_copy (member->error));
      return FALSE;
    }

  for (const char *c = member->name; *c != '\0'; c++)
    depth += *c == '/';
  if (g_bytes_get_size (member->bytes) <= MAX_PART_SIZE)
    add_file (user_data, member->name, member->bytes, depth);
  return TRUE;
}

static gboolean
is_archive (const char *path)
{
  FILE *stream = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? fopen (path, "rbe") : NULL;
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

  bytes = cw_file_read (path, MAX_FILE_SIZE, error);
  if (bytes != NULL)
    add_file (search, path, bytes, 0);
  return bytes != NULL;
}

static int
compare_files (gconstpointer a, gconstpointer b)
{
  const CwFirmwareFile *first = *(CwFirmwareFile *const *) a;
  const CwFirmwareFile *second = *(CwFirmwareFile *const *) b;

  if (first->source != second->source)
    return first->source > second->source ? -1 : 1;
  if (first->rank != second->rank)
    return first->rank < second->rank ? -1 : 1;
  return g_ascii_strcasecmp (first->name, second->name);
}

CwFirmware *
cw_firmware_load (const char *const *paths, GError **error)
{
  g_autoptr (CwFirmware) self = g_new0 (CwFirmware, 1);

  self->files = g_ptr_array_new_with_free_func (file_free);

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_name (paths[i]);
      guint count = self->files->len;

      if (!search_path (&(Search){ self->files, i }, paths[i], error))
        return NULL;

      if (self->files->len == count)
        {
          g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                       _ ("“%s” holds no firmware. Look for RBSC’s release, which has "
                          "BOOTCMFC.BIN and BIDECMFC.BIN"),
                       name);
          return NULL;
        }
    }

  g_ptr_array_sort (self->files, compare_files);
  return g_steal_pointer (&self);
}

void
cw_firmware_free (CwFirmware *self)
{
  g_ptr_array_unref (self->files);
  g_free (self);
}

static void
part_free (gpointer data)
{
  CwFirmwarePart *part = data;

  g_free (part->version);
  g_free (part);
}

CwFirmwarePart *
cw_firmware_parts_add (
    GPtrArray *parts, const char *key, const char *label, const char *version, CwRange range)
{
  CwFirmwarePart *part = g_new (CwFirmwarePart, 1);

  *part = (CwFirmwarePart){ key, label, g_strdup (version), .range = range };
  g_ptr_array_add (parts, part);
  return part;
}

GPtrArray *
cw_image_list_firmware (const CwImage *self)
{
  const CwModelOps *ops = cw_image_get_model (self)->ops;
  GPtrArray *parts = g_ptr_array_new_with_free_func (part_free);

  if (ops->list_firmware != NULL)
    ops->list_firmware (self, parts);
  return parts;
}

GPtrArray *
cw_image_install_firmware (CwImage *self, const CwFirmware *firmware, GError **error)
{
  const CwModel *model = cw_image_get_model (self);
  g_autoptr (GPtrArray) installed = g_ptr_array_new_with_free_func (part_free);

  if (!cw_model_require (model, CW_MODEL_FIRMWARE, error) ||
      !model->ops->install_firmware (self, firmware, installed, error))
    return NULL;
  return g_steal_pointer (&installed);
}

gboolean
cw_image_has_makers_menu (const CwImage *self)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      if (g_str_equal (part->key, "menu"))
        return part->version != NULL && !part->built_in &&
               cw_model_has (cw_image_get_model (self), CW_MODEL_FIRMWARE);
    }

  return FALSE;
}
