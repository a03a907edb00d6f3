/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A copy of unsaved work in the user's state folder. A draft is locked while a program holds it,
 * so one that is not locked was left by a crash. Everything here blocks. */
#pragma once

#include "core/image/cw-image.h"

typedef struct CwDraft CwDraft;

/* Touches nothing on disk until it is written. */
CwDraft *cw_draft_new (void);
CwDraft *cw_draft_ref (CwDraft *self);

/* Leaves the files where they are. */
void cw_draft_unref (CwDraft *self);

/* Locks and returns the CwDrafts that no running program holds. */
GPtrArray *cw_draft_list_abandoned (void);

/* Of an abandoned draft. The path is NULL for an image that was never saved. */
const char *cw_draft_get_title (CwDraft *self);
const char *cw_draft_get_path (CwDraft *self);

/* Whether `saved` is what the file held when the work on it began. */
gboolean cw_draft_is_based_on (CwDraft *self, const CwImage *saved);

CwImage *cw_draft_read (CwDraft *self, GError **error);

/* From any thread. `path` and `saved` are both NULL for an image with no file. */
gboolean cw_draft_write (CwDraft *self,
                         const CwImage *image,
                         const char *title,
                         const char *path,
                         const CwImage *saved,
                         GError **error);

/* Waits for a write that is under way and deletes the files. Later writes do nothing. */
void cw_draft_discard (CwDraft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDraft, cw_draft_unref)
