/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/cw-channel.h"

static const CwChannel first_channels[CW_N_CHIPS + 1] = {
  [CW_CHIP_MSX_PSG] = CW_CHANNEL_MSX_PSG,   [CW_CHIP_MSX_CLICK] = CW_CHANNEL_MSX_CLICK,
  [CW_CHIP_CART_PSG] = CW_CHANNEL_CART_PSG, [CW_CHIP_CART_CLICK] = CW_CHANNEL_CART_CLICK,
  [CW_CHIP_SCC] = CW_CHANNEL_SCC,           [CW_CHIP_FM] = CW_CHANNEL_FM,
  [CW_CHIP_DAC] = CW_CHANNEL_DAC,           [CW_N_CHIPS] = CW_N_CHANNELS,
};

CwChannelSet
cw_chip_get_channels (CwChip chip)
{
  g_return_val_if_fail (chip < CW_N_CHIPS, 0);

  return CW_CHANNEL_BIT (first_channels[chip + 1]) - CW_CHANNEL_BIT (first_channels[chip]);
}

CwChip
cw_channel_get_chip (CwChannel channel)
{
  CwChip chip = 0;

  g_return_val_if_fail (channel < CW_N_CHANNELS, 0);

  while (channel >= first_channels[chip + 1])
    chip++;
  return chip;
}

CwChannelSet
cw_channels_silenced (CwChannelSet muted, CwChannelSet soloed)
{
  return soloed != 0 ? (CW_CHANNEL_BIT (CW_N_CHANNELS) - 1) & ~soloed : muted;
}
