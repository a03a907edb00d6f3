/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/collection/cw-index.h"

/* A time that no file has, for a record that the next scan must read again. */
#define CW_INDEX_UNFINISHED G_MININT64

/* What one file on disk held when it had this size and time. */
typedef struct
{
  char *path;
  guint64 size;
  gint64 changed_at;
  GPtrArray *dumps;
  GPtrArray *patches; /* members, or "" for the file itself; NULL if there are none */
  GPtrArray *patched; /* the dumps that those make; likewise */
  char *problem;      /* or NULL */
} CwIndexRecord;

struct CwIndex
{
  char *source;
  guint database_size; /* another database may know other ROMs */
  GHashTable *records; /* by path */
  GPtrArray *folders;
  char *problem; /* with the source as a whole */
};

CwIndexRecord *cw_index_record_new (const char *path, guint64 size, gint64 changed_at);
GHashTable *cw_index_records_new (void);

GBytes *cw_index_encode (const CwIndex *self);
/* Adds the records that are sound. */
void cw_index_decode (CwIndex *self, GBytes *bytes);
void cw_index_save (const CwIndex *self);

/* Makes the patched dumps of every record. */
void cw_index_pair_patches (CwIndex *self, const CwDatabase *database, GCancellable *cancellable);
