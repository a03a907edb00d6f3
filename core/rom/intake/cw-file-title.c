/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/intake/cw-file-title.h"

#include "core/rom/cw-names.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

gboolean
cw_file_title_is_generic (const char *name)
{
  static const char *const generic[] = { "game",  "rom",  "main", "out", "bin",
                                         "build", "disk", "msx",  NULL };
  g_autofree char *title = cw_name_to_title (name);
  g_autofree char *lower = g_ascii_strdown (title, -1);

  return g_strv_contains (generic, lower);
}

char *
cw_file_title_find (const char *path)
{
  g_autofree char *name = cw_name_drop_hint (path);
  char *slash;

  /* A folder at the top, such as /home, is no title either. */
  while (cw_file_title_is_generic (name) && (slash = strrchr (name, '/')) != NULL && slash > name &&
         memchr (name + 1, '/', slash - name - 1) != NULL)
    *slash = '\0';

  return cw_name_to_title (name);
}
