/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"

#include <locale.h>

/* A program run from the build folder has its translations in ../po. */
static char *
find_locale_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);

  if (program != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (program);
      g_autofree char *uninstalled = g_build_filename (folder, "..", "po", NULL);

      if (g_file_test (uninstalled, G_FILE_TEST_IS_DIR))
        return g_steal_pointer (&uninstalled);
    }

  return g_strdup (CW_LOCALEDIR);
}

void
cw_i18n_init (void)
{
  g_autofree char *folder = find_locale_folder ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
