/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A tile for every channel, chip by chip. Emits `silenced-changed` on mute and solo. */
#pragma once

#include "core/sound/cw-sound-output.h"

#include <adwaita.h>

#define CW_TYPE_CHANNEL_GROUP (cw_channel_group_get_type ())
G_DECLARE_FINAL_TYPE (CwChannelGroup, cw_channel_group, CW, CHANNEL_GROUP, AdwPreferencesGroup)

/* Hides the chips that this mix has no place for, and drops their mute and solo. */
void cw_channel_group_set_mixer (CwChannelGroup *self, const CwMixer *mixer);

void cw_channel_group_show_monitor (CwChannelGroup *self, const CwSoundMonitor *monitor);

CwChannelSet cw_channel_group_get_silenced (CwChannelGroup *self);
