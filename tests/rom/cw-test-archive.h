/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes archives for the tests. Zip and LHA are written here, so that names stay raw bytes. */
#pragma once

#include <glib.h>

/* Lists end with a NULL name. Neighbours with the same GBytes are compressed only once. */
typedef struct
{
  const char *name;
  GBytes *bytes;
} CwTestMember;

GBytes *cw_test_zip (const CwTestMember *members);
GBytes *cw_test_lha (const CwTestMember *members);
GBytes *cw_test_gzip (GBytes *bytes);

/* `format` is libarchive's name for it, such as "7zip". */
GBytes *cw_test_pack (const char *format, const CwTestMember *members);
