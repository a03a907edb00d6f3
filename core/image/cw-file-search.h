/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds files by name in whatever the user points at: a file, a folder or an archive. */
#pragma once

#include <glib.h>

typedef struct
{
  char *name; /* for messages */
  GBytes *bytes;
  guint depth; /* 0 for a file named outright, 1 at the top of a folder or archive, and so on */
} CwFoundFile;

/* The CwFoundFiles whose base names match one of `patterns`, the shallowest first; they are freed
 * with the array, which may be empty. The patterns are lower-case globs, and end with NULL. Letter
 * case is ignored, and so are hidden files and those of more than `limit` bytes. A `path` that is
 * neither folder nor archive is the one result, whatever its name. */
GPtrArray *
cw_file_search (const char *path, const char *const *patterns, gsize limit, GError **error);
