/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Library page: the list of entries, with search above it and the flash map below. */
#pragma once

#include "app/document/cw-checks.h"
#include "app/player/cw-player.h"

#include <gtk/gtk.h>

#define CW_TYPE_LIBRARY (cw_library_get_type ())
G_DECLARE_FINAL_TYPE (CwLibrary, cw_library, CW, LIBRARY, GtkBox)

CwLibrary *cw_library_new (CwDocument *document, CwPlayer *player, CwChecks *checks);

/* The window inserts these as "library", so that the details can use them too. */
GActionGroup *cw_library_get_actions (CwLibrary *self);

void cw_library_focus_search (CwLibrary *self);
