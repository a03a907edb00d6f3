/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Authors' ROMs from outside the repository, with the mappers that their sources give. */
#pragma once

#include <glib.h>

typedef struct
{
  char *path;
  char *mapper;
  gboolean starts; /* it is known to start on C-BIOS */
} CwTestLabel;

/* The table has the columns "mapper" and "file", and may have "cbios". `folder` is for
 * cw_test_outside_path(); the result is NULL when that skips the test, or `table_path` is NULL. */
GArray *cw_test_labels_load (const char *table_path, const char *folder);
