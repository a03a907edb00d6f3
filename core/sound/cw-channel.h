/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The channels that can be heard, muted and watched, and the chips that they belong to. */
#pragma once

#include <glib.h>

typedef enum
{
  CW_CHIP_MSX_PSG,
  CW_CHIP_MSX_CLICK,
  CW_CHIP_CART_PSG,
  CW_CHIP_CART_CLICK,
  CW_CHIP_SCC,
  CW_CHIP_FM,
  CW_CHIP_DAC,
  CW_N_CHIPS,
} CwChip;

/* The first channel of each chip; its others follow. */
typedef enum
{
  CW_CHANNEL_MSX_PSG = 0,
  CW_CHANNEL_MSX_CLICK = 3,
  CW_CHANNEL_CART_PSG = 4,
  CW_CHANNEL_CART_CLICK = 7,
  CW_CHANNEL_SCC = 8,
  CW_CHANNEL_FM = 13,
  CW_CHANNEL_BASS_DRUM = 22,
  CW_CHANNEL_HI_HAT,
  CW_CHANNEL_SNARE_DRUM,
  CW_CHANNEL_TOM,
  CW_CHANNEL_CYMBAL,
  CW_CHANNEL_DAC,
  CW_N_CHANNELS,
} CwChannel;

/* One bit for each CwChannel. */
typedef guint32 CwChannelSet;

#define CW_CHANNEL_BIT(channel) ((CwChannelSet) 1 << (channel))

CwChannelSet cw_chip_get_channels (CwChip chip);
CwChip cw_channel_get_chip (CwChannel channel);

/* What is not heard when the user has muted some channels and soloed others. Solo wins. */
CwChannelSet cw_channels_silenced (CwChannelSet muted, CwChannelSet soloed);
