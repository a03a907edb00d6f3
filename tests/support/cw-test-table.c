/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-table.h"

GPtrArray *
cw_test_table_load (const char *path)
{
  GPtrArray *table = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;
  g_auto (GStrv) heading = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  lines = g_strsplit (text, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) fields = NULL;
      GHashTable *row;

      if (**line == '#' || **line == '\0')
        continue;

      fields = g_strsplit (*line, "\t", -1);
      if (heading == NULL)
        {
          heading = g_steal_pointer (&fields);
          continue;
        }

      row = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
      for (guint i = 0; heading[i] != NULL && fields[i] != NULL; i++)
        g_hash_table_insert (row, g_strdup (heading[i]), g_strdup (fields[i]));
      g_ptr_array_add (table, row);
    }

  g_assert_cmpuint (table->len, >, 0);
  return table;
}

const char *
cw_test_table_get (GPtrArray *table, guint row, const char *column)
{
  const char *text = g_hash_table_lookup (table->pdata[row], column);

  return text != NULL ? text : "";
}
