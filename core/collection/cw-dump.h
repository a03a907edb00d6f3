/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ROM or disk of the Collection: where it is and what is known of it, without its bytes. */
#pragma once

#include "core/rom/cw-database.h"
#include "core/rom/intake/cw-walk.h"

/* Immutable once sealed, so any thread may keep one. Texts but the paths are valid UTF-8. */
typedef struct
{
  CwSource source;
  CwSource patch;      /* to apply to `source`; its path is NULL if there is none */
  guint64 fingerprint; /* of the contents, after patching */
  guint64 original;    /* the fingerprint before patching */
  guint32 size;
  CwMapper mapper;
  gboolean is_disk;

  gboolean known; /* the fields below are the database's, and not read from the file's name */
  char *title;
  char *maker;  /* or NULL */
  char *remark; /* or NULL */
  CwDumpStatus status;
  guint year; /* or 0 */
  guint generation;

  /* Worked out by cw_dump_seal(). */
  char *name;  /* of its file, or its patch, with the path */
  char *words; /* to search in, as cw_fold_text() makes them */
  guint flaws; /* of a game's versions, that with the fewest is the best */
} CwDump;

/* Tells contents apart, whatever erased bytes pad their end. Not for security. */
guint64 cw_fingerprint (GBytes *bytes);

/* NULL if the file is no game after all. Only a disk that cannot be used sets `error`. */
CwDump *cw_dump_new (const CwWalkFile *file, const CwDatabase *database, GError **error);

/* Reads both files. NULL if the patch does not fit. */
CwDump *
cw_dump_new_patched (const CwDump *original, const CwSource *patch, const CwDatabase *database);

/* For the index: fill in the fields, then seal it. */
CwDump *cw_dump_new_empty (void);
void cw_dump_seal (CwDump *self);

CwDump *cw_dump_ref (const CwDump *self);
void cw_dump_unref (CwDump *self);

/* An array that owns its CwDumps. */
GPtrArray *cw_dumps_new (void);

/* The last part of `name`. */
const char *cw_dump_get_file_name (const CwDump *self);

/* Appends what adding needs to find it to an array from cw_sources_new(). */
void cw_dump_append_sources (const CwDump *self, GPtrArray *sources);

/* The ROM, not yet identified, for the `given` bytes of its source; with NULL they are read. A disk
 * is packed into one, with the remembered kernel. */
CwRom *cw_dump_load (const CwDump *self, GBytes *given, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDump, cw_dump_unref)
