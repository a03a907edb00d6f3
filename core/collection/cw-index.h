/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dumps in one folder or archive, kept in the user's cache folder so that a later scan reads
 * only the files that changed. One thread at a time may use an index. */
#pragma once

#include "core/collection/cw-dump.h"

typedef struct CwIndex CwIndex;

/* With what the cache holds for the absolute path `source`, if anything. */
CwIndex *cw_index_new (const char *source);
void cw_index_free (CwIndex *self);

const char *cw_index_get_source (const CwIndex *self);

/* Each appends to an array that owns its elements. */
void cw_index_list_dumps (const CwIndex *self, GPtrArray *dumps);
/* Of the last scan: the paths of the folders, and a sentence on each file that cannot be read. */
void cw_index_list_folders (const CwIndex *self, GPtrArray *folders);
void cw_index_list_problems (const CwIndex *self, GPtrArray *problems);

/* Called now and then during a long scan, from any working thread, with the dumps so far. */
typedef void (*CwIndexProgressFunc) (GPtrArray *dumps, gpointer user_data);

/* Brings the index and its cache up to date, on all cores, and returns whether the dumps may have
 * changed. It never writes to the source. If cancelled, it keeps what it has read. `progress` may
 * be NULL. */
gboolean cw_index_scan (CwIndex *self,
                        const CwDatabase *database,
                        CwIndexProgressFunc progress,
                        gpointer user_data,
                        GCancellable *cancellable);

/* Deletes what the cache holds for `source`. */
void cw_index_forget (const char *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwIndex, cw_index_free)
