/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The document's fields, shared by its editing and its file halves. */
#pragma once

#include "app/document/cw-document.h"

typedef struct CwDocumentFile CwDocumentFile;

struct _CwDocument
{
  GObject parent_instance;

  CwImage *image;
  GArray *selection;
  char *title;

  /* Each image that an edit makes gets a number, which undo and redo bring back. */
  guint64 state;
  guint64 last_state;
  guint64 saved_state;
  guint generation; /* counts replacements */

  GQueue undo_steps; /* the latest first, like `redo_steps` */
  GQueue redo_steps;
  gsize history_size;

  char *merge_key;
  CwImage *merge_base; /* the image before the step that is still open */
  gint64 merge_time;
  gboolean merge_held;

  CwDocumentFile *file;
};

/* Notifies of every property. */
void cw_document_notify_all (CwDocument *self);

/* cw_document_replace(), but leaves the file alone. */
void cw_document_restart (CwDocument *self, CwImage *image, const char *title, gboolean modified);

CwDocumentFile *cw_document_file_new (void);
void cw_document_file_forget (CwDocumentFile *self);
void cw_document_file_free (CwDocumentFile *self);
