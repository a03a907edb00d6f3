/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Brings files, or another image's entries, into an image as one edit, and accounts for each of
 * them. Preparing and applying block; one thread at a time may use an import. */
#pragma once

#include "core/check/cw-identify.h"
#include "core/image/cw-image.h"

typedef struct CwImport CwImport;

typedef struct
{
  guint first; /* the position of the first new entry; the others follow it */
  guint n_added;
  guint n_refused;
  guint n_fragmented; /* those of the refused that would fit after compacting */
} CwImportOutcome;

/* The new entries go in at `position`, or last with CW_POSITION_END. */
CwImport *cw_import_new_for_paths (const char *const *paths, guint position);
CwImport *
cw_import_new_for_entries (CwImage *source, const guint *positions, guint count, guint position);
void cw_import_free (CwImport *self);

/* Reads and identifies the ROMs, and finds out what a cartridge of `model` makes of them. */
gboolean cw_import_prepare (CwImport *self,
                            const CwModel *model,
                            CwIntakeProgressFunc progress,
                            gpointer user_data,
                            GCancellable *cancellable,
                            GError **error);

/* A line for each ROM that would run but lose something, such as its saved games. */
GStrv cw_import_describe_losses (const CwImport *self);
void cw_import_skip_lossy (CwImport *self);

/* Adds all that can be added; fails only if cancelled or if compacting does.
 * Can be called again for another image, and then forgets the earlier outcome. */
gboolean
cw_import_apply (CwImport *self, CwImage *image, GCancellable *cancellable, GError **error);

CwImportOutcome cw_import_get_outcome (const CwImport *self);

/* A line for each refusal, then for whatever else the user should know. */
GStrv cw_import_describe_outcome (const CwImport *self);

/* Keeps only what would fit after compacting, which the next cw_import_apply() does first. */
void cw_import_retry_compacted (CwImport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwImport, cw_import_free)
