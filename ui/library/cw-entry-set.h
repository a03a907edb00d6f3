/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Entries on their way to another place: the clipboard, a drag, or files. */
#pragma once

#include "app/document/cw-document.h"

#include <gtk/gtk.h>

/* Holds its image, so it outlives any edit, and the window that it came from. */
typedef struct
{
  CwImage *image;
  GArray *positions; /* guint, ascending */
} CwEntrySet;

#define CW_TYPE_ENTRY_SET (cw_entry_set_get_type ())
GType cw_entry_set_get_type (void);

CwEntrySet *cw_entry_set_new_from_selection (CwDocument *document);
CwEntrySet *cw_entry_set_ref (CwEntrySet *self);
void cw_entry_set_unref (CwEntrySet *self);

/* Writes each ROM to `folder` under a name that no file there has, and returns the paths.
 * Entries without a ROM are passed over. */
GStrv cw_entry_set_extract (const CwEntrySet *self, const char *folder, GError **error);

/* Offers the set itself to our windows, and ROM files to other programs. The files are written,
 * to the user's cache folder, only when one asks for them. */
GdkContentProvider *cw_entry_set_new_provider (CwEntrySet *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwEntrySet, cw_entry_set_unref)
