/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-preferences.h"

#include "config.h"

static GSettingsSchema *
find_in_folder (const char *folder)
{
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, CW_APP_ID, FALSE) : NULL;
}

/* An uninstalled program must not use the schema of another version that is installed. */
static GSettingsSchema *
find_in_build_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = NULL;

  if (program == NULL)
    return NULL;

  folder = g_canonicalize_filename ("../../data", program);
  return find_in_folder (folder);
}

GSettings *
cw_preferences_new (void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchema) schema = find_in_build_folder ();

  if (schema == NULL && system != NULL)
    schema = g_settings_schema_source_lookup (system, CW_APP_ID, TRUE);
  if (schema == NULL)
    schema = find_in_folder (CW_DATADIR "/glib-2.0/schemas");
  if (schema == NULL)
    g_error ("The settings schema %s is not installed", CW_APP_ID);

  return g_settings_new_full (schema, NULL, NULL);
}
