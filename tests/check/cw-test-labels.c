/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/check/cw-test-labels.h"

#include "tests/support/cw-test.h"

static const char *
get_field (char **heading, char **row, const char *name)
{
  for (guint i = 0; heading[i] != NULL && row[i] != NULL; i++)
    if (g_str_equal (heading[i], name))
      return row[i];
  return "";
}

static void
clear_label (gpointer data)
{
  g_free (((CwTestLabel *) data)->path);
  g_free (((CwTestLabel *) data)->mapper);
}

GArray *
cw_test_labels_load (const char *table, const char *folder)
{
  const char *table_path = cw_test_outside_path (table);
  const char *folder_path = table_path != NULL ? cw_test_outside_path (folder) : NULL;
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;
  g_auto (GStrv) heading = NULL;
  GArray *labels;

  if (folder_path == NULL)
    return NULL;

  g_assert_true (g_file_get_contents (table_path, &text, NULL, NULL));
  lines = g_strsplit (g_strchomp (text), "\n", -1);
  heading = g_strsplit (lines[0], "\t", -1);
  labels = g_array_new (FALSE, FALSE, sizeof (CwTestLabel));
  g_array_set_clear_func (labels, clear_label);

  for (char **line = lines + 1; *line != NULL; line++)
    {
      g_auto (GStrv) row = g_strsplit (*line, "\t", -1);
      CwTestLabel label = {
        .path = g_build_filename (folder_path, get_field (heading, row, "file"), NULL),
        .mapper = g_strdup (get_field (heading, row, "mapper")),
        .starts = g_str_equal (get_field (heading, row, "cbios"), "starts"),
      };

      g_array_append_val (labels, label);
    }
  g_assert_cmpuint (labels->len, >, 0);
  return labels;
}
