/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One channel's scope, with its Mute and Solo buttons. */
#pragma once

#include "core/sound/cw-sound-output.h"

#include <adwaita.h>

#define CW_TYPE_CHANNEL_TILE (cw_channel_tile_get_type ())
G_DECLARE_FINAL_TYPE (CwChannelTile, cw_channel_tile, CW, CHANNEL_TILE, GtkBox)

/* `chip` and `name` are translated; the first is only for screen readers. */
CwChannelTile *cw_channel_tile_new (const char *chip, const char *name);

GtkToggleButton *cw_channel_tile_get_mute (CwChannelTile *self);
GtkToggleButton *cw_channel_tile_get_solo (CwChannelTile *self);

void cw_channel_tile_show_scope (CwChannelTile *self, const int8_t points[CW_SCOPE_POINTS]);

/* A channel that does not reach the output is drawn in grey. */
void cw_channel_tile_set_heard (CwChannelTile *self, gboolean heard);
