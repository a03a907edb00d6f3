/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tables of tab-separated columns under a heading row, such as those in tests/tables. */
#pragma once

#include <glib.h>

/* The rows, of which there is at least one. Lines that start with # are comments. */
GPtrArray *cw_test_table_load (const char *path);

/* A row's text under the heading `column`, or "" if the table has no such column. */
const char *cw_test_table_get (GPtrArray *table, guint row, const char *column);
