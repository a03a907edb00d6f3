/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Visits the files in folders and archives one at a time, holding none of them, and reads one
 * again later. It only reads, and any number of threads may walk at once. */
#pragma once

#include <gio/gio.h>
#include <glib/gstdio.h>

/* Told from the first bytes and the name. cw_rom_new() may still refuse a CW_FILE_ROM. */
typedef enum
{
  CW_FILE_ROM,
  CW_FILE_DISK,
  CW_FILE_PATCH,
  CW_FILE_PRESET,
  CW_FILE_OTHER,
  CW_FILE_UNREADABLE, /* also a damaged archive, after those of its members that could be read */
} CwFileKind;

typedef struct
{
  CwFileKind kind;
  const char *path;    /* on disk: the file, or the outermost archive that holds it */
  const char *member;  /* valid UTF-8, "inner.zip/Nemesis.rom"; NULL outside archives */
  const char *name;    /* both, in valid UTF-8, for messages and for cw_rom_new() */
  GBytes *bytes;       /* NULL if unreadable, and for CW_FILE_OTHER unless the walk began at it */
  const GError *error; /* for CW_FILE_UNREADABLE */
} CwWalkFile;

typedef struct
{
  /* `file` is borrowed. Return FALSE, with `error` set, to stop. */
  gboolean (*visit) (const CwWalkFile *file, gpointer user_data, GError **error);

  /* Optional: FALSE skips a file, archive or folder on disk without opening it. */
  gboolean (*wants_path) (const char *path, const GStatBuf *info, gpointer user_data);
  /* Optional: FALSE skips a member without unpacking it. Asked about inner archives too. */
  gboolean (*wants_member) (const char *member, gpointer user_data);
} CwWalker;

/* `path` is a file, an archive or a folder. A folder's files come by name, an archive's in its
 * own order. Fails only when cancelled or stopped by `visit`. */
gboolean cw_walk (const char *path,
                  const CwWalker *walker,
                  gpointer user_data,
                  GCancellable *cancellable,
                  GError **error);

/* The bytes that a walk gave for this `path` and `member`. For many members of one archive, a
 * single walk with `wants_member` is faster. */
GBytes *
cw_walk_read (const char *path, const char *member, GCancellable *cancellable, GError **error);

/* Files that were chosen from what a walk found. */

typedef struct
{
  char *path;
  char *member;
} CwSource;

/* An array of CwSource, which owns them. */
GPtrArray *cw_sources_new (void);
void cw_sources_add (GPtrArray *sources, const char *path, const char *member);

/* The order of a folder's files: without case, and with numbers in numeric order. */
int cw_walk_compare_names (const char *a, const char *b);

/* For `wants_member`: whether `member` is `wanted`, which may be NULL, or an archive around it. */
gboolean cw_walk_leads_to (const char *member, const char *wanted);
