/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All 512 colours of the V9938 side by side, to pick from by pointer or with the arrow keys.
 *
 * Signals: `picked`, for each colour that the user moves on to, and `held` (gboolean) when a
 * drag begins and ends. */
#pragma once

#include "core/image/cw-palette.h"

#include <gtk/gtk.h>

#define CW_TYPE_COLOUR_GRID (cw_colour_grid_get_type ())
G_DECLARE_FINAL_TYPE (CwColourGrid, cw_colour_grid, CW, COLOUR_GRID, GtkWidget)

CwColour cw_colour_grid_get_colour (CwColourGrid *self);
void cw_colour_grid_set_colour (CwColourGrid *self, CwColour colour);
