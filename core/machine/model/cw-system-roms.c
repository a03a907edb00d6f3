/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-system-roms.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-openmsx-data.h"
#include "core/rom/cw-archive.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define ROM_UNIT CW_KIB (8)
#define MAX_ROM_SIZE CW_KIB (4096)

/* A folder that is chosen by mistake may hold anything. */
#define MAX_DEPTH 4
#define MAX_ENTRIES 20000
#define MAX_BYTES_READ CW_KIB (1024 * 1024)

struct _CwSystemRoms
{
  GHashTable *paths; /* from hash to the file, or to the archive that holds it */
  guint n_entries;
  gsize bytes_read;
};

typedef void (*RomFunc) (GBytes *rom, const char *path, gpointer data);

typedef struct
{
  RomFunc func;
  const char *path;
  gpointer data;
} Visit;

static gboolean
has_rom_size (gsize size)
{
  return size > 0 && size <= MAX_ROM_SIZE && size % ROM_UNIT == 0;
}

static gboolean
visit_member (const CwArchiveMember *member, gpointer data, GError **error)
{
  const Visit *visit = data;

  if (member->bytes != NULL && has_rom_size (g_bytes_get_size (member->bytes)))
    visit->func (member->bytes, visit->path, visit->data);
  return TRUE;
}

/* A file that cannot be read is one that holds no ROM. */
static void
visit_file (const char *path, RomFunc func, gpointer data)
{
  Visit visit = { func, path, data };
  g_autoptr (GBytes) rom = NULL;
  GStatBuf info;

  if (g_regex_match_simple ("\\.(zip|gz|7z|lzh)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    cw_archive_read_file (path, visit_member, &visit, NULL, NULL);
  else if (g_stat (path, &info) == 0 && has_rom_size (info.st_size))
    rom = cw_file_read (path, MAX_ROM_SIZE, NULL);

  if (rom != NULL)
    func (rom, path, data);
}

static void
index_rom (GBytes *rom, const char *path, gpointer data)
{
  CwSystemRoms *self = data;

  self->bytes_read += g_bytes_get_size (rom);
  g_hash_table_replace (self->paths, g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom),
                        g_strdup (path));
}

/* Level by level, so that the limits cut off what lies deepest. */
static void
index_tree (CwSystemRoms *self, const char *root)
{
  g_autoptr (GPtrArray) level = g_ptr_array_new_with_free_func (g_free);

  self->n_entries = 0;
  self->bytes_read = 0;
  g_ptr_array_add (level, g_strdup (root));
  for (guint depth = 0; depth <= MAX_DEPTH; depth++)
    {
      g_autoptr (GPtrArray) paths = g_steal_pointer (&level);

      level = g_ptr_array_new_with_free_func (g_free);
      for (guint i = 0; i < paths->len && self->bytes_read < MAX_BYTES_READ; i++)
        {
          g_autoptr (GDir) dir = g_dir_open (paths->pdata[i], 0, NULL);
          const char *name;

          if (dir == NULL)
            visit_file (paths->pdata[i], index_rom, self);
          while (dir != NULL && self->n_entries++ < MAX_ENTRIES &&
                 (name = g_dir_read_name (dir)) != NULL)
            g_ptr_array_add (level, g_build_filename (paths->pdata[i], name, NULL));
        }
    }
}

/* A folder may still be empty, but a file was meant to be a ROM. */
static gboolean
index_chosen (CwSystemRoms *self, const char *path, GError **error)
{
  g_autofree char *shown = g_filename_display_name (path);

  if (g_access (path, R_OK) != 0)
    {
      cw_file_fail_read (path, errno, error);
      return FALSE;
    }

  index_tree (self, path);
  if (self->bytes_read > 0 || g_file_test (path, G_FILE_TEST_IS_DIR))
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” holds no system ROM."), shown);
  return FALSE;
}

CwSystemRoms *
cw_system_roms_new (const char *const *paths, GError **error)
{
  g_autoptr (CwSystemRoms) self = g_new0 (CwSystemRoms, 1);
  g_auto (GStrv) folders = cw_openmsx_list_folders ();

  self->paths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (gsize i = 0; paths != NULL && paths[i] != NULL; i++)
    if (!index_chosen (self, paths[i], error))
      return NULL;

  for (gsize i = 0; folders[i] != NULL; i++)
    {
      g_autofree char *system_roms = g_build_filename (folders[i], "systemroms", NULL);
      g_autofree char *machines = g_build_filename (folders[i], "machines", NULL);

      index_tree (self, system_roms);
      index_tree (self, machines);
    }
  return g_steal_pointer (&self);
}

void
cw_system_roms_free (CwSystemRoms *self)
{
  g_hash_table_unref (self->paths);
  g_free (self);
}

typedef struct
{
  const char *hash;
  GBytes *rom;
} Search;

static void
keep_match (GBytes *rom, const char *path, gpointer data)
{
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
  Search *search = data;

  if (search->rom == NULL && g_str_equal (hash, search->hash))
    search->rom = g_bytes_ref (rom);
}

GBytes *
cw_system_roms_find (const CwSystemRoms *self, const char *hash)
{
  const char *path = g_hash_table_lookup (self->paths, hash);
  Search search = { hash };

  if (path != NULL)
    visit_file (path, keep_match, &search);
  return search.rom;
}
