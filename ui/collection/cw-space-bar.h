/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The foot of the Collection: the space that the selection would take against what is free. */
#pragma once

#include "core/add/cw-space.h"

#include <gtk/gtk.h>

#define CW_TYPE_SPACE_BAR (cw_space_bar_get_type ())
G_DECLARE_FINAL_TYPE (CwSpaceBar, cw_space_bar, CW, SPACE_BAR, GtkBox)

/* Takes over `shapes`, an array of CwRomShape, and measures them in the background. `warning` may
 * be NULL. */
void cw_space_bar_show (CwSpaceBar *self, CwImage *image, GArray *shapes, const char *warning);
