/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The open image with its file, undo history and selection. Main thread only; no GTK.
 *
 * The current image is never changed, so any thread may keep and read a reference to it. To edit:
 *
 *   g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));
 *
 *   if (cw_image_rename (edited, position, name, &error))
 *     cw_document_commit (document, edited, _("Rename"));
 *
 * A window keeps one document for life: opening a file replaces what is in it.
 *
 * Signals, all without arguments:
 *   changed            the image is another one: after an edit, undo, redo or replacement
 *   replaced           follows `changed` when the image is unrelated to the one before
 *   selection-changed  follows `changed` when both happen
 *   changed-on-disk    another program wrote to the file
 *
 * Properties, all read-only: title, path, modified, can-undo, can-redo. */
#pragma once

#include "core/image/cw-image-file.h"

#include <gio/gio.h>

#define CW_TYPE_DOCUMENT (cw_document_get_type ())
G_DECLARE_FINAL_TYPE (CwDocument, cw_document, CW, DOCUMENT, GObject)

CwDocument *cw_document_new (CwImage *image);

/* Never NULL. Valid until the next `changed`; take a reference to keep it. */
CwImage *cw_document_get_image (CwDocument *self);

/* Starts afresh with no file and no history. `title` may be NULL. With `modified`, as for a dump
 * just read from a cartridge, closing asks first. */
void cw_document_replace (CwDocument *self, CwImage *image, const char *title, gboolean modified);

/* Editing */

/* Makes `edited`, which must not change again, the current image as one undo step named by the
 * translated `label`. Returns FALSE, and records nothing, if it equals the current image. */
gboolean cw_document_commit (CwDocument *self, CwImage *edited, const char *label);

/* For drags: commits in a row with the same `merge_key` make one undo step. A second's rest,
 * any other edit, undo, saving or cw_document_end_merge() closes the step. */
gboolean cw_document_commit_merged (CwDocument *self,
                                    CwImage *edited,
                                    const char *label,
                                    const char *merge_key);
void cw_document_end_merge (CwDocument *self);

/* For a press and its release: each closes the step, and between them a rest does not. */
void cw_document_hold_merge (CwDocument *self, gboolean held);

/* Changes `copy` on a worker thread. It is called again, on a new copy, if the user edited the
 * document meanwhile, so neither edit is lost. */
typedef gboolean (*CwEditFunc) (CwImage *copy,
                                gpointer data,
                                GCancellable *cancellable,
                                GError **error);

/* Commits what `edit` made. Fails with G_IO_ERROR_CANCELLED if the document was replaced.
 * `edit_data` must last until the callback. */
void cw_document_edit_async (CwDocument *self,
                             const char *label,
                             CwEditFunc edit,
                             gpointer edit_data,
                             GCancellable *cancellable,
                             GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean cw_document_edit_finish (CwDocument *self, GAsyncResult *result, GError **error);

/* Stands for the edit that Undo would take back, or is 0. */
guint64 cw_document_get_last_edit (CwDocument *self);

/* Returns whether it changed `copy`. */
typedef gboolean (*CwAmendFunc) (CwImage *copy, gpointer data);

/* Makes a change part of an earlier edit, with no undo step of its own. `amend` is called for each
 * image in the history that follows from that edit, the current one first. Returns whether the
 * current image changed. */
gboolean cw_document_amend (CwDocument *self, guint64 edit, CwAmendFunc amend, gpointer data);

/* The labels are NULL when there is no such step, and undo and redo then do nothing. */
const char *cw_document_get_undo_label (CwDocument *self);
const char *cw_document_get_redo_label (CwDocument *self);
void cw_document_undo (CwDocument *self);
void cw_document_redo (CwDocument *self);

/* Selection, as positions of entries. Edits drop positions that no longer exist, and undo and
 * redo bring back the selection of their time. */

/* Ascending. Valid until the selection changes. */
const guint *cw_document_get_selection (CwDocument *self, guint *n_positions);
void cw_document_set_selection (CwDocument *self, const guint *positions, guint n_positions);
gboolean cw_document_is_selected (CwDocument *self, guint position);

/* The first selected position, or 0 when nothing is selected. */
guint cw_document_get_selected (CwDocument *self);
void cw_document_select (CwDocument *self, guint position);

/* Files */

/* NULL until the document is loaded or saved. */
const char *cw_document_get_path (CwDocument *self);

/* Valid UTF-8: the file's name, or the title given to cw_document_replace(). */
const char *cw_document_get_title (CwDocument *self);

gboolean cw_document_get_modified (CwDocument *self);

/* The image as it was last loaded or saved, or NULL. */
CwImage *cw_document_get_saved_image (CwDocument *self);

/* On failure the document is as it was. An edit made meanwhile fails it with G_IO_ERROR_BUSY. */
void cw_document_load_async (CwDocument *self,
                             const char *path,
                             GCancellable *cancellable,
                             GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean cw_document_load_finish (CwDocument *self, GAsyncResult *result, GError **error);

/* Saves to `path`, or with NULL to the document's own file. A checked save fails with
 * CW_ERROR_CHANGED if another program changed that file. Editing may go on meanwhile. */
void cw_document_save_async (CwDocument *self,
                             const char *path,
                             CwSaveMode mode,
                             GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean cw_document_save_finish (CwDocument *self, GAsyncResult *result, GError **error);
