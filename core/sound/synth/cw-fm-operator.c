/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-fm-operator.h"

#include <glib.h>

#define MAX_RATE 63
#define DAMP_RATE 12
#define PEDAL_RELEASE_RATE 5
#define PERCUSSIVE_RELEASE_RATE 7

#define LEVELS_PER_VOLUME_STEP 8
#define LEVELS_PER_TOTAL_LEVEL 2
#define LEVELS_PER_OCTAVE 16
#define TOP_BLOCK 7

typedef struct
{
  unsigned number; /* 9 bits */
  unsigned block;  /* the octave */
} Pitch;

static Pitch
get_pitch (const CwOpll *opll, unsigned channel)
{
  uint8_t control = opll->registers[CW_OPLL_CONTROL + channel];

  return (Pitch){ (control & 1) << 8 | opll->registers[CW_OPLL_FREQUENCY + channel],
                  control >> 1 & TOP_BLOCK };
}

static void
set_up_speeds (CwFmOperator *self, const CwFmPatch *patch, Pitch pitch)
{
  static const uint8_t doubled_multiples[] = { 1,  2,  4,  6,  8,  10, 12, 14,
                                               16, 18, 20, 20, 24, 24, 30, 30 };
  int depth = patch->vibrato ? pitch.number >> 6 : 0;
  const int bends[CW_FM_VIBRATO_STEPS] = { 0, depth / 2,  depth,  depth / 2,
                                           0, -depth / 2, -depth, -depth / 2 };

  for (int i = 0; i < CW_FM_VIBRATO_STEPS; i++)
    {
      unsigned base = (2 * pitch.number + bends[i]) << pitch.block >> 1;

      self->speeds[i] = base * doubled_multiples[patch->multiple] >> 1;
    }
}

/* Higher notes are quieter, by 1.5, 3 or 6 dB an octave. */
static unsigned
scale_level (const CwFmPatch *patch, Pitch pitch)
{
  static const uint8_t in_top_block[] = { 0,  48,  64,  74,  80,  86,  90,  94,
                                          96, 100, 102, 104, 106, 108, 110, 112 };
  int steepest = in_top_block[pitch.number >> 5] - LEVELS_PER_OCTAVE * (TOP_BLOCK - pitch.block);

  return patch->level_scaling == 0 ? 0 : MAX (steepest, 0) >> (3 - patch->level_scaling);
}

static unsigned
choose_release_rate (const CwFmPatch *patch, CwFmRole role, bool heard, bool pedal)
{
  /* A true modulator keeps its level when the key goes up; one that is a drum fades on. */
  if (role == CW_FM_MODULATOR)
    return heard ? patch->release_rate : 0;
  if (pedal)
    return PEDAL_RELEASE_RATE;
  return patch->sustained ? patch->release_rate : PERCUSSIVE_RELEASE_RATE;
}

static void
set_up_rates (CwFmEnvelope *envelope, const CwFmPatch *patch, Pitch pitch, unsigned release_rate)
{
  unsigned scaling = (pitch.block << 1 | pitch.number >> 8) >> (patch->scales_rate ? 0 : 2);
  const uint8_t rates[CW_FM_N_STAGES] = {
    [CW_FM_DAMP] = DAMP_RATE,          [CW_FM_ATTACK] = patch->attack_rate,
    [CW_FM_DECAY] = patch->decay_rate, [CW_FM_SUSTAIN] = patch->sustained ? 0 : patch->release_rate,
    [CW_FM_RELEASE] = release_rate,
  };

  for (CwFmStage stage = 0; stage < CW_FM_N_STAGES; stage++)
    envelope->rates[stage] = rates[stage] == 0 ? 0 : MIN (4 * rates[stage] + scaling, MAX_RATE);
  envelope->sustain_level = patch->sustain_level;
}

static bool
is_drum_struck (const CwOpll *opll, unsigned channel, CwFmRole role)
{
  static const uint8_t keys[][CW_FM_N_ROLES] = {
    { CW_OPLL_RHYTHM_BASS, CW_OPLL_RHYTHM_BASS },
    { CW_OPLL_RHYTHM_HI_HAT, CW_OPLL_RHYTHM_SNARE },
    { CW_OPLL_RHYTHM_TOM, CW_OPLL_RHYTHM_CYMBAL },
  };

  return cw_fm_plays_drums (opll, channel) &&
         (opll->registers[CW_OPLL_RHYTHM] & keys[channel - CW_FM_FIRST_DRUM_CHANNEL][role]);
}

void
cw_fm_operator_init (CwFmOperator *self)
{
  *self = (CwFmOperator){ .envelope = { .stage = CW_FM_RELEASE, .level = CW_FM_LEVEL_MAX } };
}

void
cw_fm_operator_set_up (CwFmOperator *self, const CwOpll *opll, unsigned channel, CwFmRole role)
{
  CwFmPatch patch = cw_fm_patch_get (opll, channel, role);
  Pitch pitch = get_pitch (opll, channel);
  uint8_t control = opll->registers[CW_OPLL_CONTROL + channel];
  uint8_t voice = opll->registers[CW_OPLL_VOICE + channel];

  /* The hi-hat and the tom are modulators that are heard, with a volume for an instrument. */
  bool heard = role == CW_FM_CARRIER ||
               (channel > CW_FM_FIRST_DRUM_CHANNEL && cw_fm_plays_drums (opll, channel));
  unsigned volume = role == CW_FM_CARRIER ? voice & 0x0f : voice >> 4;

  self->attenuation =
      scale_level (&patch, pitch) +
      (heard ? volume * LEVELS_PER_VOLUME_STEP : patch.total_level * LEVELS_PER_TOTAL_LEVEL);
  self->feedback = patch.feedback;
  self->tremolo = patch.tremolo;
  self->half_wave = patch.half_wave;
  set_up_speeds (self, &patch, pitch);
  set_up_rates (&self->envelope, &patch, pitch,
                choose_release_rate (&patch, role, heard, control & CW_OPLL_CONTROL_SUSTAIN));
  cw_fm_envelope_set_key (&self->envelope,
                          (control & CW_OPLL_CONTROL_KEY) || is_drum_struck (opll, channel, role));
}
