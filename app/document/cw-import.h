/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A core/add/cw-addition.h as a window needs it: one edit, an account of each file, and corrections
 * that follow in the background. Preparing and applying block; one thread at a time may use it. */
#pragma once

#include "app/document/cw-document.h"
#include "core/add/cw-addition.h"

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
CwImport *cw_import_new_for_sources (GPtrArray *sources, guint position);
void cw_import_free (CwImport *self);

/* For taking its first steps one by one, in place of cw_import_prepare(). It is set to add what
 * fits. */
CwAddition *cw_import_get_addition (CwImport *self);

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

/* Call it just after what was applied has been committed to `document`. It tries the new entries on
 * other threads, and makes their corrections part of that edit, whatever edits have followed.
 * The import may be freed meanwhile. */
void cw_import_settle_async (CwImport *self,
                             CwDocument *document,
                             GCancellable *cancellable,
                             GAsyncReadyCallback callback,
                             gpointer user_data);

/* A line for each entry that was corrected in the current image. */
GStrv cw_import_settle_finish (GAsyncResult *result, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwImport, cw_import_free)
