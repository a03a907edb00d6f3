/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps a draft of a document for as long as it has unsaved changes, and brings drafts back.
 * The signal `failed`, with a GError, says once that drafts cannot be written. */
#pragma once

#include "app/document/cw-document.h"
#include "app/document/cw-draft.h"

#define CW_TYPE_RECOVERY (cw_recovery_get_type ())
G_DECLARE_FINAL_TYPE (CwRecovery, cw_recovery, CW, RECOVERY, GObject)

CwRecovery *cw_recovery_new (CwDocument *document);

/* The user gave the changes up: deletes the draft and writes no more. */
void cw_recovery_discard (CwRecovery *self);

/* Writes the draft now, and blocks: for when the program is told to end. */
void cw_recovery_flush (CwRecovery *self);

/* Puts an abandoned draft in the document, as an undoable edit of its file. If that file is gone
 * or has changed since, the document gets no file, so that saving overwrites nothing. If the
 * document is edited meanwhile, it fails with G_IO_ERROR_BUSY and leaves both as they are. */
void cw_recovery_restore_async (CwRecovery *self,
                                CwDraft *draft,
                                GAsyncReadyCallback callback,
                                gpointer user_data);
gboolean cw_recovery_restore_finish (CwRecovery *self, GAsyncResult *result, GError **error);
