/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file for each result, named by its key. The folder's name carries the format's version. */
#include "core/base/cw-file.h"
#include "core/check/judge/cw-verdict-private.h"

#include <glib/gstdio.h>
#include <string.h>
#include <utime.h>

/* Verdict, reason, thumbnail, fix label; the fix's mapper, variant, start, reset, slot, disk,
 * writes, values and use of memory; the needs' MSX, RAM, BASIC, chips and video memory */
#define FORMAT "(usaymsuuqbbbma(uqq)ayayuubuu)"
#define FORMAT_WITH_ARRAYS "(us@aymsuuqbbbm@a(uqq)@ay@ayuubuu)"

#define MAX_FILE_SIZE CW_KIB (256)
#define MOST_FILES 4096

static char *
get_path (const char *key)
{
  return g_build_filename (g_get_user_cache_dir (), "cartwright", "checks-2", key, NULL);
}

static GVariant *
pack_array (const char *type, gconstpointer data, gsize count, gsize element_size)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE (type), data, count, element_size);
}

static GVariant *
pack (const CwCheckResult *result)
{
  const CwFix *fix = &result->fix;
  const CwNeeds *needs = &result->needs;
  gsize size = 0;
  gconstpointer png = result->thumbnail != NULL ? g_bytes_get_data (result->thumbnail, &size) : "";
  GVariant *writes = NULL;

  if (fix->bank_writes != NULL)
    writes =
        pack_array ("(uqq)", fix->bank_writes->data, fix->bank_writes->len, sizeof (CwBankWrite));

  return g_variant_new (FORMAT_WITH_ARRAYS, result->verdict, result->reason,
                        pack_array ("y", png, size, 1), result->fix_label, fix->mapper,
                        fix->variant, fix->start, fix->needs_reset, fix->needs_own_slot,
                        fix->needs_disk_off, writes,
                        pack_array ("y", fix->bank_values, sizeof fix->bank_values, 1),
                        pack_array ("y", &fix->memory_use, sizeof fix->memory_use, 1), needs->msx,
                        needs->ram_kb, needs->basic, needs->chips, needs->vram_kb);
}

static CwCheckResult *
unpack (GVariant *packed)
{
  g_autoptr (CwCheckResult) result = cw_check_result_new (CW_VERDICT_UNSURE, NULL);
  g_autoptr (GVariant) png = NULL;
  g_autoptr (GVariant) writes = NULL;
  g_autoptr (GVariant) values = NULL;
  g_autoptr (GVariant) use = NULL;
  CwFix *fix = &result->fix;
  CwNeeds *needs = &result->needs;

  g_variant_get (packed, FORMAT_WITH_ARRAYS, &result->verdict, &result->reason, &png,
                 &result->fix_label, &fix->mapper, &fix->variant, &fix->start, &fix->needs_reset,
                 &fix->needs_own_slot, &fix->needs_disk_off, &writes, &values, &use, &needs->msx,
                 &needs->ram_kb, &needs->basic, &needs->chips, &needs->vram_kb);
  if (result->verdict > CW_VERDICT_UNSURE || needs->msx >= CW_N_MSX ||
      fix->mapper >= CW_N_MAPPERS || fix->variant >= CW_N_VARIANTS ||
      g_variant_get_size (values) != sizeof fix->bank_values ||
      g_variant_get_size (use) != sizeof fix->memory_use)
    return NULL;

  memcpy (fix->bank_values, g_variant_get_data (values), sizeof fix->bank_values);
  memcpy (&fix->memory_use, g_variant_get_data (use), sizeof fix->memory_use);
  if (g_variant_get_size (png) > 0)
    result->thumbnail = g_variant_get_data_as_bytes (png);
  if (writes != NULL)
    fix->bank_writes =
        g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (CwBankWrite)),
                             g_variant_get_data (writes), g_variant_n_children (writes));
  return g_steal_pointer (&result);
}

GBytes *
cw_check_cache_encode (const CwCheckResult *result)
{
  g_autoptr (GVariant) packed = g_variant_ref_sink (pack (result));

  return g_variant_get_data_as_bytes (packed);
}

CwCheckResult *
cw_check_cache_decode (GBytes *bytes)
{
  g_autoptr (GVariant) packed =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (FORMAT), bytes, FALSE));

  return g_variant_is_normal_form (packed) ? unpack (packed) : NULL;
}

CwCheckResult *
cw_check_cache_load (const char *key)
{
  g_autofree char *path = get_path (key);
  g_autoptr (GBytes) bytes = cw_file_read (path, MAX_FILE_SIZE, NULL);

  if (bytes == NULL)
    return NULL;

  g_utime (path, NULL);
  return cw_check_cache_decode (bytes);
}

void
cw_check_cache_store (const char *key, const CwCheckResult *result)
{
  g_autofree char *path = get_path (key);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GBytes) bytes = cw_check_cache_encode (result);

  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_file_set_contents_full (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                              G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_ONLY_EXISTING,
                              0600, NULL);
}

typedef struct
{
  char *path;
  gint64 used_at;
} Cached;

static void
clear_cached (gpointer data)
{
  g_free (((Cached *) data)->path);
}

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  gint64 difference = ((const Cached *) b)->used_at - ((const Cached *) a)->used_at;

  return (difference > 0) - (difference < 0);
}

void
cw_check_cache_trim (void)
{
  g_autofree char *folder = get_path (NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GArray) files = g_array_new (FALSE, FALSE, sizeof (Cached));
  const char *name;

  g_array_set_clear_func (files, clear_cached);
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      Cached file = { get_path (name) };
      GStatBuf info;

      file.used_at = g_stat (file.path, &info) == 0 ? info.st_mtime : 0;
      g_array_append_val (files, file);
    }

  g_array_sort (files, compare_newest_first);
  for (guint i = MOST_FILES; i < files->len; i++)
    g_unlink (g_array_index (files, Cached, i).path);
}
