/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tune that is playing: its title, position, and pause, loop and stop. Hidden without one. */
#pragma once

#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_TRANSPORT (cw_transport_get_type ())
G_DECLARE_FINAL_TYPE (CwTransport, cw_transport, CW, TRANSPORT, GtkBox)

/* Once, before it is shown. */
void cw_transport_set_player (CwTransport *self, CwPlayer *player);

/* Catches up with the tune's position. */
void cw_transport_refresh (CwTransport *self);

/* As minutes and seconds: "1:05". */
char *cw_format_play_time (double seconds);
