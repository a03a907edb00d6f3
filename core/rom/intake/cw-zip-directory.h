/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A zip file's central directory, for the two things that libarchive cannot do: seeing all names
 * before the first is decoded, and reaching the packed bytes of a Deflate64 member. */
#pragma once

#include <glib.h>

typedef struct CwZipDirectory CwZipDirectory;

/* Of `bytes`, or with NULL of the open file. Both must outlast it. It is empty if they are damaged.
 */
CwZipDirectory *cw_zip_directory_new (GBytes *bytes, int descriptor);
void cw_zip_directory_free (CwZipDirectory *self);

/* Of the names that are not UTF-8, as cw_code_page_guess() gives it; NULL if there are none. */
const char *cw_zip_directory_get_code_page (const CwZipDirectory *self);

/* Unpacks the member that is at `index` in the order of their data, folders included. FALSE unless
 * it is sound Deflate64 and fills `out`. */
gboolean
cw_zip_directory_read_deflate64 (const CwZipDirectory *self, guint index, guint8 *out, gsize size);
