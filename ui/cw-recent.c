/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/cw-recent.h"

#define MAX_RECENT 8

static void
store (GSettings *preferences, const char *path, gboolean put_first)
{
  g_auto (GStrv) old = g_settings_get_strv (preferences, CW_RECENT_KEY);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *uris[MAX_RECENT + 1] = { NULL };
  guint count = 0;

  if (uri == NULL)
    return;

  if (put_first)
    uris[count++] = uri;
  for (guint i = 0; old[i] != NULL && count < MAX_RECENT; i++)
    if (!g_str_equal (old[i], uri))
      uris[count++] = old[i];

  g_settings_set_strv (preferences, CW_RECENT_KEY, uris);
}

void
cw_recent_add (GSettings *preferences, const char *path)
{
  store (preferences, path, TRUE);
}

void
cw_recent_remove (GSettings *preferences, const char *path)
{
  store (preferences, path, FALSE);
}

char *
cw_recent_get_latest (GSettings *preferences)
{
  g_auto (GStrv) uris = g_settings_get_strv (preferences, CW_RECENT_KEY);

  return uris[0] != NULL ? g_filename_from_uri (uris[0], NULL, NULL) : NULL;
}

static char *
make_label (const char *path)
{
  g_autofree char *folder_path = g_path_get_dirname (path);
  g_autofree char *folder = g_filename_display_basename (folder_path);
  g_autofree char *name = g_filename_display_basename (path);
  GString *label = g_string_new (NULL);

  g_string_printf (label, "%s — %s", name, folder);

  /* A single underscore would mark a mnemonic. */
  g_string_replace (label, "_", "__", 0);
  return g_string_free (label, FALSE);
}

void
cw_recent_fill_menu (GSettings *preferences, GMenu *menu, const char *action)
{
  g_auto (GStrv) uris = g_settings_get_strv (preferences, CW_RECENT_KEY);

  g_menu_remove_all (menu);
  for (guint i = 0; uris[i] != NULL; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);
      g_autofree char *label = NULL;
      g_autoptr (GMenuItem) item = NULL;

      if (path == NULL)
        continue;

      label = make_label (path);
      item = g_menu_item_new (label, NULL);
      g_menu_item_set_action_and_target_value (item, action, g_variant_new_bytestring (path));
      g_menu_append_item (menu, item);
    }
}
