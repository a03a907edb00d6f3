/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A patch of background colour with sample letters on it. The style sheet gives it its size. */
#pragma once

#include "core/image/cw-palette.h"

#include <gtk/gtk.h>

#define CW_TYPE_SWATCH (cw_swatch_get_type ())
G_DECLARE_FINAL_TYPE (CwSwatch, cw_swatch, CW, SWATCH, GtkWidget)

void cw_swatch_set_colours (CwSwatch *self, CwScreenColours colours);
