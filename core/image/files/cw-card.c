/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-card.h"

#include "core/base/cw-i18n.h"

#include <glib/gstdio.h>

/* A kernel and the command interpreter that it loads. */
static const char *const systems[][2] = {
  { "NEXTOR.SYS", "COMMAND2.COM" },
  { "MSXDOS2.SYS", "COMMAND2.COM" },
  { "MSXDOS.SYS", "COMMAND.COM" },
};

static gboolean
holds_system (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    g_hash_table_add (names, g_ascii_strup (name, -1));

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    if (g_hash_table_contains (names, systems[i][0]) &&
        g_hash_table_contains (names, systems[i][1]))
      return TRUE;
  return FALSE;
}

gboolean
cw_card_has_dos (const char *folder)
{
  g_autofree char *path = g_canonicalize_filename (folder, NULL);
  g_autofree char *parent = g_path_get_dirname (path);
  GStatBuf own, above;

  if (holds_system (path))
    return TRUE;
  return !g_str_equal (parent, path) && g_stat (path, &own) == 0 && g_stat (parent, &above) == 0 &&
         own.st_dev == above.st_dev && cw_card_has_dos (parent);
}

const char *
cw_card_explain_no_dos (void)
{
  return _ (
      "There are no DOS system files here. For the MSX to start from the card, its root folder "
      "needs NEXTOR.SYS and COMMAND2.COM, or those of another MSX-DOS.");
}
