/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-fm-patch.h"

/* The chip's instrument ROM as published, written as the user's registers would be. */
static const uint8_t instruments[][CW_OPLL_PATCH_SIZE] = {
  { 0x71, 0x61, 0x1e, 0x17, 0xd0, 0x78, 0x00, 0x17 }, /* violin */
  { 0x13, 0x41, 0x1a, 0x0d, 0xd8, 0xf7, 0x23, 0x13 }, /* guitar */
  { 0x13, 0x01, 0x99, 0x00, 0xf2, 0xc4, 0x11, 0x23 }, /* piano */
  { 0x31, 0x61, 0x0e, 0x07, 0xa8, 0x64, 0x70, 0x27 }, /* flute */
  { 0x32, 0x21, 0x1e, 0x06, 0xe0, 0x76, 0x00, 0x28 }, /* clarinet */
  { 0x31, 0x22, 0x16, 0x05, 0xe0, 0x71, 0x00, 0x18 }, /* oboe */
  { 0x21, 0x61, 0x1d, 0x07, 0x82, 0x81, 0x10, 0x07 }, /* trumpet */
  { 0x23, 0x21, 0x2d, 0x14, 0xa2, 0x72, 0x00, 0x07 }, /* organ */
  { 0x61, 0x61, 0x1b, 0x06, 0x64, 0x65, 0x10, 0x17 }, /* horn */
  { 0x41, 0x61, 0x0b, 0x18, 0x85, 0xf7, 0x71, 0x07 }, /* synthesizer */
  { 0x13, 0x01, 0x83, 0x11, 0xfa, 0xe4, 0x10, 0x04 }, /* harpsichord */
  { 0x17, 0xc1, 0x24, 0x07, 0xf8, 0xf8, 0x22, 0x12 }, /* vibraphone */
  { 0x61, 0x50, 0x0c, 0x05, 0xc2, 0xf5, 0x20, 0x42 }, /* synthesizer bass */
  { 0x01, 0x01, 0x55, 0x03, 0xc9, 0x95, 0x03, 0x02 }, /* acoustic bass */
  { 0x61, 0x41, 0x89, 0x03, 0xf1, 0xe4, 0x40, 0x13 }, /* electric guitar */
};

static const uint8_t drums[][CW_OPLL_PATCH_SIZE] = {
  { 0x01, 0x01, 0x18, 0x0f, 0xdf, 0xf8, 0x6a, 0x6d }, /* bass drum */
  { 0x01, 0x01, 0x00, 0x00, 0xc8, 0xd8, 0xa7, 0x48 }, /* hi-hat, snare drum */
  { 0x05, 0x01, 0x00, 0x00, 0xf8, 0xaa, 0x59, 0x55 }, /* tom, cymbal */
};

/* Each is a pair of bytes, the modulator's first. */
enum
{
  PATCH_FLAGS = 0,
  PATCH_LEVELS = 2,
  PATCH_ATTACK_DECAY = 4,
  PATCH_SUSTAIN_RELEASE = 6,
};

bool
cw_fm_plays_drums (const CwOpll *opll, unsigned channel)
{
  return channel >= CW_FM_FIRST_DRUM_CHANNEL &&
         (opll->registers[CW_OPLL_RHYTHM] & CW_OPLL_RHYTHM_MODE);
}

static const uint8_t *
find_instrument (const CwOpll *opll, unsigned channel)
{
  unsigned number = opll->registers[CW_OPLL_VOICE + channel] >> 4;

  if (cw_fm_plays_drums (opll, channel))
    return drums[channel - CW_FM_FIRST_DRUM_CHANNEL];
  return number == 0 ? &opll->registers[CW_OPLL_PATCH] : instruments[number - 1];
}

CwFmPatch
cw_fm_patch_get (const CwOpll *opll, unsigned channel, CwFmRole role)
{
  const uint8_t *bytes = find_instrument (opll, channel);
  uint8_t flags = bytes[PATCH_FLAGS + role];
  uint8_t waves_and_feedback = bytes[PATCH_LEVELS + CW_FM_CARRIER];

  return (CwFmPatch){
    .tremolo = flags & 0x80,
    .vibrato = flags & 0x40,
    .sustained = flags & 0x20,
    .scales_rate = flags & 0x10,
    .multiple = flags & 0x0f,
    .level_scaling = bytes[PATCH_LEVELS + role] >> 6,
    .total_level = bytes[PATCH_LEVELS + CW_FM_MODULATOR] & 0x3f,
    .half_wave = waves_and_feedback & 0x08 << role,
    .feedback = waves_and_feedback & 0x07,
    .attack_rate = bytes[PATCH_ATTACK_DECAY + role] >> 4,
    .decay_rate = bytes[PATCH_ATTACK_DECAY + role] & 0x0f,
    .sustain_level = bytes[PATCH_SUSTAIN_RELEASE + role] >> 4,
    .release_rate = bytes[PATCH_SUSTAIN_RELEASE + role] & 0x0f,
  };
}
