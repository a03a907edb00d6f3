/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The live Collection: it scans its folders and archives in the background, watches them for
 * changes, and tries the games. Main thread only; no call waits for a file.
 *
 * Signals, without arguments:
 *   changed    there are other games, or a scan began or ended
 *   found      there are new findings; a few times a second at most */
#pragma once

#include "core/collection/cw-findings.h"
#include "core/collection/cw-games.h"

#define CW_TYPE_COLLECTION (cw_collection_get_type ())
G_DECLARE_FINAL_TYPE (CwCollection, cw_collection, CW, COLLECTION, GObject)

/* Empty. It starts no thread before it has a source. */
CwCollection *cw_collection_new (void);

/* Absolute paths. The cached index of a source that is taken away is deleted. */
void cw_collection_set_sources (CwCollection *self, const char *const *paths);

/* For changes that no monitor reports, as on a network drive. */
void cw_collection_rescan (CwCollection *self);
gboolean cw_collection_is_scanning (CwCollection *self);

/* Never NULL. Both are valid until the next `changed`. */
CwGames *cw_collection_get_games (CwCollection *self);
/* A sentence on each source or file that cannot be read. */
GPtrArray *cw_collection_get_problems (CwCollection *self);

CwFindings *cw_collection_get_findings (CwCollection *self);

/* As in cw_findings_is_due(). Games that could not be run are then tried again. */
void cw_collection_set_bios (CwCollection *self, CwBios *bios);

/* The CwDumps to try before any other, in order. */
void cw_collection_set_in_view (CwCollection *self, GPtrArray *dumps);

guint cw_collection_get_n_untried (CwCollection *self);
