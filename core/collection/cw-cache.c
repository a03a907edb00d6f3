/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-cache-private.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-mapper.h"

#include <glib/gstdio.h>

#define MAX_FILE_SIZE CW_KIB (256 * 1024)

/* Another version may identify ROMs differently. */
static char *
get_path (const char *name)
{
  return g_build_filename (g_get_user_cache_dir (), "cartwright", "collection-" CW_VERSION, name,
                           NULL);
}

GBytes *
cw_cache_read (const char *name)
{
  g_autofree char *path = get_path (name);

  return cw_file_read (path, MAX_FILE_SIZE, NULL);
}

gboolean
cw_cache_write (const char *name, GBytes *bytes)
{
  g_autofree char *path = get_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  return g_mkdir_with_parents (folder, 0700) == 0 &&
         g_file_set_contents_full (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                                   G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

void
cw_cache_remove (const char *name)
{
  g_autofree char *path = get_path (name);

  g_unlink (path);
}
