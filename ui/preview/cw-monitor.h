/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The MSX's picture at 4:3 with sharp pixels. While it has the focus it takes the keyboard, all
 * but Tab and the window's shortcuts, and the game pads. */
#pragma once

#include "app/player/cw-player.h"

#include <gtk/gtk.h>

#define CW_TYPE_MONITOR (cw_monitor_get_type ())
G_DECLARE_FINAL_TYPE (CwMonitor, cw_monitor, CW, MONITOR, GtkWidget)

/* Call it once. */
void cw_monitor_set_player (CwMonitor *self, CwPlayer *player);
