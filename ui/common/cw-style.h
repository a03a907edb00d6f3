/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How widgets look: the style sheets and icons that each folder compiles into its resources, and
 * the MSX's colours. */
#pragma once

#include "core/image/cw-palette.h"

#include <gtk/gtk.h>

#define CW_RESOURCE(path) "/org/cartwright/Cartwright/" path

/* Loads every sheet under CW_RESOURCE ("styles"), once for each display. */
void cw_style_load (GdkDisplay *display);

void cw_widget_set_css_class (GtkWidget *widget, const char *name, gboolean present);

GdkRGBA cw_colour_to_rgba (CwColour colour);
