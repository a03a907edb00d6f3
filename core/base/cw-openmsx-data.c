/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-openmsx-data.h"

#include "config.h"
#include "core/base/cw-system.h"

#include <string.h>

#define LONGEST_DECLARATION 200

static void
add_folder (GPtrArray *folders, const char *parent, const char *name)
{
  g_autofree char *path = NULL;

  if (parent == NULL || *parent == '\0')
    return;

  path = g_build_filename (parent, name, NULL);
  if (g_file_test (path, G_FILE_TEST_IS_DIR) &&
      !g_ptr_array_find_with_equal_func (folders, path, g_str_equal, NULL))
    g_ptr_array_add (folders, g_steal_pointer (&path));
}

GStrv
cw_openmsx_list_folders (void)
{
  GPtrArray *folders = g_ptr_array_new ();
  g_autofree char *user_data = cw_system_get_openmsx_user_data ();
  g_autofree char *system_data = cw_system_get_openmsx_system_data ();

  add_folder (folders, g_getenv ("OPENMSX_USER_DATA"), NULL);
  add_folder (folders, g_getenv ("OPENMSX_HOME"), "share");
  add_folder (folders, user_data, NULL);
  add_folder (folders, g_get_home_dir (), ".openMSX/share");
  add_folder (folders, g_get_home_dir (), ".var/app/org.openmsx.openMSX/.openMSX/share");
  add_folder (folders, g_get_user_data_dir (), "openmsx");

  /* As in openMSX, this takes the place of the installed files. */
  if (g_getenv ("OPENMSX_SYSTEM_DATA") != NULL)
    add_folder (folders, g_getenv ("OPENMSX_SYSTEM_DATA"), NULL);
  else
    {
      for (const char *const *folder = g_get_system_data_dirs (); *folder != NULL; folder++)
        add_folder (folders, *folder, "openmsx");
      add_folder (folders, CW_DATADIR, "openmsx");
      add_folder (folders, system_data, NULL);
    }

  g_ptr_array_add (folders, NULL);
  return (GStrv) g_ptr_array_free (folders, FALSE);
}

/* The oldest files are in Latin-1. Going byte by byte keeps one stray byte from garbling the rest
 * of a UTF-8 file. */
static char *
decode_utf8_or_latin1 (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  const char *end = data + size;
  const char *stray;

  for (; !g_utf8_validate_len (data, end - data, &stray); data = stray + 1)
    {
      g_string_append_len (text, data, stray - data);
      g_string_append_unichar (text, (guchar) *stray);
    }

  return g_string_free (g_string_append_len (text, data, end - data), FALSE);
}

/* NULL unless the XML declaration names an encoding that the file is really in. Files that were
 * saved as UTF-8 often keep an older declaration. */
static char *
decode_as_declared (const char *data, gsize size)
{
  g_autofree char *start = g_strndup (data, MIN (size, LONGEST_DECLARATION));
  g_autoptr (GRegex) declaration =
      g_regex_new ("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)", G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *encoding = NULL;

  if (g_utf8_validate_len (data, size, NULL) || !g_regex_match (declaration, start, 0, &match))
    return NULL;

  /* What is called Shift-JIS or Latin-1 is nearly always Windows's extension of it. */
  encoding = g_match_info_fetch (match, 1);
  if (g_regex_match_simple ("^(shift.?jis|sjis)$", encoding, G_REGEX_CASELESS, 0))
    return g_convert (data, size, "UTF-8", "CP932", NULL, NULL, NULL);
  if (g_ascii_strcasecmp (encoding, "ISO-8859-1") == 0)
    return g_convert (data, size, "UTF-8", "CP1252", NULL, NULL, NULL);
  if (g_ascii_strncasecmp (encoding, "UTF", strlen ("UTF")) == 0)
    return NULL;
  return g_convert (data, size, "UTF-8", encoding, NULL, NULL, NULL);
}

char *
cw_openmsx_decode (GBytes *xml)
{
  gsize size;
  const char *data = g_bytes_get_data (xml, &size);
  char *text = NULL;

  if (size >= 2 && (memcmp (data, "\xff\xfe", 2) == 0 || memcmp (data, "\xfe\xff", 2) == 0))
    text = g_convert (data, size, "UTF-8", "UTF-16", NULL, NULL, NULL);
  else if (size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0)
    text = decode_utf8_or_latin1 (data + 3, size - 3);
  else if (size > 0 && (text = decode_as_declared (data, size)) == NULL)
    text = decode_utf8_or_latin1 (data, size);

  return text != NULL ? text : g_strdup ("");
}
