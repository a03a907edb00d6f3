/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-fm-envelope.h"

#include <glib.h>

/* A rate's upper four bits are its octave: each one doubles the speed. */
#define OCTAVE(rate) ((rate) >> 2)
#define EVERY_SAMPLE_OCTAVE 13
#define FAST_ATTACK_OCTAVE 12
#define TOP_OCTAVE 15

/* A slow attack moves in bursts of four samples, by a sixteenth of the way each time. */
#define BURST_MASK 3u
#define SLOW_ATTACK_SHIFT 4

#define LEVELS_PER_SUSTAIN_STEP 8

/* The lower two bits of a rate choose on which of eight turns it moves: 4, 5, 6 or 7 of them. */
static bool
takes_turn (unsigned rate, uint32_t turn)
{
  static const uint8_t turns[] = { 0xaa, 0xba, 0xee, 0xfe };

  return turns[rate & 3] >> (turn & 7) & 1;
}

/* Fast rates instead move twice as far, in none to three of every four runs of four samples. */
static bool
takes_extra_step (unsigned rate, uint32_t counter)
{
  return takes_turn (rate, counter >> 1 & 6);
}

static bool
is_slow_turn (unsigned rate, uint32_t counter, uint32_t ignored_bits)
{
  unsigned shift = EVERY_SAMPLE_OCTAVE - OCTAVE (rate);

  return (counter & ((1u << shift) - 1) & ~ignored_bits) == 0 &&
         takes_turn (rate, counter >> shift);
}

static unsigned
measure_fall (unsigned rate, uint32_t counter)
{
  switch (OCTAVE (rate))
    {
    case 0:
      return 0;
    case EVERY_SAMPLE_OCTAVE:
      return takes_extra_step (rate, counter) || (counter & 1);
    case EVERY_SAMPLE_OCTAVE + 1:
      return 1 + takes_extra_step (rate, counter);
    case TOP_OCTAVE:
      return 2;
    default:
      return is_slow_turn (rate, counter, 0);
    }
}

static unsigned
measure_rise (unsigned rate, uint32_t counter, unsigned level)
{
  unsigned octave = OCTAVE (rate);

  /* The top rate acts only at the start of a note. */
  if (octave == 0 || octave == TOP_OCTAVE)
    return 0;
  if (octave < FAST_ATTACK_OCTAVE)
    return is_slow_turn (rate, counter, BURST_MASK) ? (level >> SLOW_ATTACK_SHIFT) + 1 : 0;
  return (level >>
          (SLOW_ATTACK_SHIFT + FAST_ATTACK_OCTAVE - octave - takes_extra_step (rate, counter))) +
         1;
}

static bool
stage_is_over (const CwFmEnvelope *self)
{
  switch (self->stage)
    {
    case CW_FM_DAMP:
      return cw_fm_envelope_is_off (self);
    case CW_FM_ATTACK:
      return self->level == 0;
    case CW_FM_DECAY:
      return self->level / LEVELS_PER_SUSTAIN_STEP == self->sustain_level;
    default:
      return false;
    }
}

void
cw_fm_envelope_set_key (CwFmEnvelope *self, bool down)
{
  if (!down)
    self->stage = CW_FM_RELEASE;
  else if (self->stage == CW_FM_RELEASE)
    self->stage = CW_FM_DAMP;
}

static bool
step (CwFmEnvelope *self, uint32_t counter)
{
  unsigned rate = self->rates[self->stage];

  if (stage_is_over (self))
    {
      bool begins = ++self->stage == CW_FM_ATTACK;

      if (begins && OCTAVE (self->rates[CW_FM_ATTACK]) == TOP_OCTAVE)
        self->level = 0;
      return begins;
    }

  if (self->stage == CW_FM_ATTACK)
    self->level -= measure_rise (rate, counter, self->level);
  else if (cw_fm_envelope_is_off (self))
    self->level = CW_FM_LEVEL_MAX;
  else
    self->level += measure_fall (rate, counter);
  return false;
}

static inline uint32_t
count_idle (const CwFmEnvelope *self, uint32_t counter)
{
  unsigned octave = OCTAVE (self->rates[self->stage]);
  bool attacking = self->stage == CW_FM_ATTACK;
  uint32_t mask;

  if (stage_is_over (self))
    return 0;
  if (!attacking && cw_fm_envelope_is_off (self))
    return self->level == CW_FM_LEVEL_MAX ? UINT32_MAX : 0;
  if (octave == 0)
    return UINT32_MAX;
  if (octave >= EVERY_SAMPLE_OCTAVE)
    return 0;

  mask = (1u << (EVERY_SAMPLE_OCTAVE - octave)) - 1;
  return attacking && (counter & mask) <= BURST_MASK ? 0 : -counter & mask;
}

CwFmMove
cw_fm_envelope_step (CwFmEnvelope *self, uint32_t counter)
{
  bool begins = step (self, counter);

  return (CwFmMove){ begins, count_idle (self, counter + 1) };
}

uint32_t
cw_fm_envelope_count_idle (const CwFmEnvelope *self, uint32_t counter)
{
  return count_idle (self, counter);
}
