/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/cw-mixer.h"

#define LEVEL_MASK (CW_MIXER_N_LEVELS - 1)
#define UPPER_LEVEL_SHIFT 3
#define SOUND_LEVEL_MONO 0x80
#define PSG_CONTROL_PSG 0x80
#define PSG_CONTROL_CLICK 0x40

/* Peak to peak of one channel in the Carnivore2's 16-bit sum, at the top level. */
#define CARNIVORE2_FM 6100
#define CARNIVORE2_SCC 4850
#define CARNIVORE2_PSG 2600
#define CARNIVORE2_CLICK 8200

/* From here on the mix is analogue, and varies with the MSX. These are openMSX's proportions, in
 * which a Carnivore2 at its usual levels is about as loud as the chips that it stands in for. */
#define CARNIVORE2_GAIN 1.5f
#define PLAIN_PSG 3900
#define PLAIN_CLICK 2930
#define PLAIN_SCC 4570
#define PLAIN_FM 3360
#define PLAIN_DAC 7800

/* What is left on the far side of a Yamanooto's panned SCC channel. */
#define PANNED_AWAY 0.33f

static const unsigned plain_swings[CW_N_CHIPS] = {
  [CW_CHIP_MSX_PSG] = PLAIN_PSG, [CW_CHIP_MSX_CLICK] = PLAIN_CLICK, [CW_CHIP_SCC] = PLAIN_SCC,
  [CW_CHIP_FM] = PLAIN_FM,       [CW_CHIP_DAC] = PLAIN_DAC,
};

CwMixer
cw_mixer_default (CwMixerKind kind)
{
  CwMixer self = cw_mixer_carnivore2 (CW_MIXER_REGISTER_DEFAULT, CW_MIXER_REGISTER_DEFAULT);

  self.kind = kind;
  return self;
}

CwMixer
cw_mixer_carnivore2 (uint8_t sound_level, uint8_t psg_control)
{
  return (CwMixer){
    .kind = CW_MIXER_CARNIVORE2,
    .fm_level = sound_level >> UPPER_LEVEL_SHIFT & LEVEL_MASK,
    .scc_level = sound_level & LEVEL_MASK,
    .psg_level = psg_control >> UPPER_LEVEL_SHIFT & LEVEL_MASK,
    .click_level = psg_control & LEVEL_MASK,
    .psg_enabled = psg_control & PSG_CONTROL_PSG,
    .click_enabled = psg_control & PSG_CONTROL_CLICK,
    .fm_mono = sound_level & SOUND_LEVEL_MONO,
  };
}

static float
to_gain (unsigned level)
{
  static const uint8_t sixteenths[CW_MIXER_N_LEVELS] = { 5, 6, 7, 8, 10, 12, 14, 16 };

  return CARNIVORE2_GAIN * sixteenths[level & LEVEL_MASK] / 16.0f;
}

static CwStereo
centred (float swing)
{
  return (CwStereo){ swing, swing };
}

static CwStereo
carnivore2_fm_swing (const CwMixer *self, CwChannel channel)
{
  float swing = CARNIVORE2_FM * to_gain (self->fm_level);

  if (self->fm_mono)
    return centred (swing / 2);
  return channel < CW_CHANNEL_BASS_DRUM ? (CwStereo){ swing, 0 } : (CwStereo){ 0, swing };
}

static CwStereo
carnivore2_swing (const CwMixer *self, CwChannel channel)
{
  CwChip chip = cw_channel_get_chip (channel);

  switch (chip)
    {
    case CW_CHIP_FM:
      return carnivore2_fm_swing (self, channel);
    case CW_CHIP_SCC:
      return centred (CARNIVORE2_SCC * to_gain (self->scc_level));
    case CW_CHIP_CART_PSG:
      return centred (self->psg_enabled * CARNIVORE2_PSG * to_gain (self->psg_level));
    case CW_CHIP_CART_CLICK:
      return centred (self->click_enabled * CARNIVORE2_CLICK * to_gain (self->click_level));
    case CW_CHIP_DAC:
      return centred (0);
    default:
      return centred (plain_swings[chip]);
    }
}

static CwStereo
yamanooto_swing (CwChannel channel)
{
  CwChip chip = cw_channel_get_chip (channel);

  if (chip == CW_CHIP_CART_PSG)
    return centred (PLAIN_PSG);
  if (chip != CW_CHIP_SCC || channel == CW_CHANNEL_SCC)
    return centred (plain_swings[chip]);
  if ((channel - CW_CHANNEL_SCC) % 2 == 1)
    return (CwStereo){ PLAIN_SCC, PLAIN_SCC * PANNED_AWAY };
  return (CwStereo){ PLAIN_SCC * PANNED_AWAY, PLAIN_SCC };
}

CwStereo
cw_mixer_get_gain (const CwMixer *self, CwChannel channel)
{
  if (self->kind == CW_MIXER_CARNIVORE2)
    return carnivore2_swing (self, channel);
  if (self->kind == CW_MIXER_YAMANOOTO)
    return yamanooto_swing (channel);
  return centred (plain_swings[cw_channel_get_chip (channel)]);
}
