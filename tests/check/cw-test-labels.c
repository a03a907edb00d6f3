/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/check/cw-test-labels.h"

#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

static void
clear_label (gpointer data)
{
  g_free (((CwTestLabel *) data)->path);
  g_free (((CwTestLabel *) data)->mapper);
}

GArray *
cw_test_labels_load (const char *table_path, const char *folder)
{
  const char *folder_path = table_path != NULL ? cw_test_outside_path (folder) : NULL;
  g_autoptr (GPtrArray) table = NULL;
  GArray *labels;

  if (folder_path == NULL)
    return NULL;

  table = cw_test_table_load (table_path);
  labels = g_array_new (FALSE, FALSE, sizeof (CwTestLabel));
  g_array_set_clear_func (labels, clear_label);
  for (guint row = 0; row < table->len; row++)
    {
      CwTestLabel label = {
        .path = g_build_filename (folder_path, cw_test_table_get (table, row, "file"), NULL),
        .mapper = g_strdup (cw_test_table_get (table, row, "mapper")),
        .starts = g_str_equal (cw_test_table_get (table, row, "cbios"), "starts"),
      };

      g_array_append_val (labels, label);
    }
  return labels;
}
