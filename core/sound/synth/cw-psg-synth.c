/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-psg-synth.h"

#include "core/sound/synth/cw-vector-private.h"

#include <math.h>
#include <string.h>

#define CYCLES_PER_TICK 16
#define TOP_LEVEL (CW_PSG_N_LEVELS - 1)
#define NEVER UINT64_MAX

#define NOISE_BITS 17
#define NOISE_TAP 3

/* Any but 0 would do. This one gives the same noise as openMSX, so that the two can be compared. */
#define NOISE_SEED 0x4001

enum
{
  SHAPE_HOLD = 0x01,
  SHAPE_ALTERNATE = 0x02,
  SHAPE_ATTACK = 0x04,
  SHAPE_CONTINUE = 0x08,
};

/* The generators move only on the chip's own ticks. */
static uint64_t
next_tick (uint64_t cycle)
{
  return cycle + -cycle % CYCLES_PER_TICK;
}

/* A period of 0 counts as 1. */
static uint32_t
ticks_to_cycles (unsigned ticks)
{
  return MAX (ticks, 1) * CYCLES_PER_TICK;
}

static uint32_t
tone_period (const CwPsgSynth *self, unsigned channel)
{
  const uint8_t *period = &self->registers[CW_PSG_TONE + 2 * channel];

  return ticks_to_cycles ((period[1] & 0x0f) << 8 | period[0]);
}

static uint32_t
noise_period (const CwPsgSynth *self)
{
  return 2 * ticks_to_cycles (self->registers[CW_PSG_NOISE] & 0x1f);
}

static uint32_t
envelope_period (const CwPsgSynth *self)
{
  const uint8_t *period = &self->registers[CW_PSG_ENVELOPE];

  return ticks_to_cycles (period[1] << 8 | period[0]);
}

/* This many new bits depend on old ones alone. */
#define NOISE_STRIDE (NOISE_BITS - NOISE_TAP)

static inline uint32_t
shift_noise_once (uint32_t noise, unsigned bits)
{
  return (noise | (noise ^ noise >> NOISE_TAP) << NOISE_BITS) >> bits & ((1u << NOISE_BITS) - 1);
}

static inline uint32_t
shift_noise (uint32_t noise, uint32_t count)
{
  for (; count > NOISE_STRIDE; count -= NOISE_STRIDE)
    noise = shift_noise_once (noise, NOISE_STRIDE);
  return shift_noise_once (noise, count);
}

static bool
shape_repeats (uint8_t shape)
{
  return (shape & (SHAPE_CONTINUE | SHAPE_HOLD)) == SHAPE_CONTINUE;
}

static bool
envelope_has_ended (uint8_t shape, uint32_t steps)
{
  return steps >= CW_PSG_N_LEVELS && !shape_repeats (shape);
}

static uint32_t
step_envelope (uint8_t shape, uint32_t steps, uint32_t count)
{
  return shape_repeats (shape) ? (steps + count) % (2 * CW_PSG_N_LEVELS)
                               : MIN (steps + count, CW_PSG_N_LEVELS);
}

static inline unsigned
envelope_level (uint8_t shape, uint32_t steps)
{
  bool turned = steps >= CW_PSG_N_LEVELS && (shape & SHAPE_ALTERNATE);
  bool rising = (bool) (shape & SHAPE_ATTACK) != turned;

  if (envelope_has_ended (shape, steps))
    return (shape & SHAPE_CONTINUE) && rising ? TOP_LEVEL : 0;
  return rising ? steps % CW_PSG_N_LEVELS : TOP_LEVEL - steps % CW_PSG_N_LEVELS;
}

/* One channel with its own copy of the generators, so that channels can run one after another. */
typedef struct
{
  CwPsgGenerator tone;
  CwPsgGenerator noise;
  CwPsgGenerator envelope;
  int amplitude;
} Voice;

/* A generator that is switched off stays high for ever. */
static const CwPsgGenerator switched_off = { { NEVER, 0 }, 1 };

static inline void
follow_envelope (const CwPsgSynth *self, Voice *voice)
{
  uint8_t shape = self->registers[CW_PSG_SHAPE];

  voice->amplitude = self->levels[envelope_level (shape, voice->envelope.state)];
  if (envelope_has_ended (shape, voice->envelope.state))
    voice->envelope.divider.next = NEVER;
}

static inline Voice
get_voice (const CwPsgSynth *self, unsigned channel)
{
  uint8_t disabled = self->registers[CW_PSG_ENABLE] >> channel;
  uint8_t volume = self->registers[CW_PSG_VOLUME + channel];
  Voice voice = {
    .tone = disabled & 1 ? switched_off : self->tones[channel],
    .noise = disabled >> CW_PSG_N_CHANNELS & 1 ? switched_off : self->noise,
    .envelope = switched_off,
    .amplitude = self->levels[2 * (volume & 0x0f) + 1],
  };

  if (volume & CW_PSG_VOLUME_FROM_ENVELOPE)
    {
      voice.envelope = self->envelope;
      follow_envelope (self, &voice);
    }
  return voice;
}

static inline int
voice_level (const Voice *voice)
{
  return (voice->tone.state & voice->noise.state & 1) * voice->amplitude;
}

static inline bool
fire (CwPsgGenerator *generator, uint64_t cycle)
{
  if (generator->divider.next != cycle)
    return false;

  generator->divider.next += generator->divider.period;
  return true;
}

static inline void
skip_noise (CwPsgGenerator *noise, uint64_t until)
{
  noise->state = shift_noise (noise->state, cw_divider_skip (&noise->divider, until));
}

/* The register holds the next bits to come, so a run of equal ones is passed in one go. */
static inline void
draw_noise (CwPsgGenerator *noise, CwLine *line, int amplitude, uint64_t until)
{
  for (;;)
    {
      uint32_t differing = noise->state ^ -(noise->state & 1);
      unsigned run = __builtin_ctz (differing | 1u << NOISE_STRIDE);
      uint64_t cycle = noise->divider.next + (run - 1) * noise->divider.period;

      if (cycle >= until)
        return;

      noise->state = shift_noise_once (noise->state, run);
      noise->divider.next = cycle + noise->divider.period;
      cw_line_set (line, cycle, (noise->state & 1) * amplitude);
    }
}

CW_ALSO_FOR_AVX2 static void
run_channel (CwPsgSynth *self, unsigned channel, uint64_t until, bool shortcuts)
{
  CwLine line = self->lines[channel];
  Voice voice = get_voice (self, channel);
  bool silent = voice.amplitude == 0 && voice.envelope.divider.next == NEVER;

  if (shortcuts && (silent || !line.needed))
    return;

  for (;;)
    {
      uint64_t cycle = MIN (voice.tone.divider.next, voice.envelope.divider.next);

      /* Between two moves of the tone or the envelope, only the noise can change the level. */
      if (voice.tone.state & 1)
        draw_noise (&voice.noise, &line, voice.amplitude, MIN (cycle, until));
      if (cycle >= until)
        break;

      skip_noise (&voice.noise, cycle + 1);
      if (fire (&voice.tone, cycle))
        voice.tone.state++;
      if (fire (&voice.envelope, cycle))
        {
          voice.envelope.state =
              step_envelope (self->registers[CW_PSG_SHAPE], voice.envelope.state, 1);
          follow_envelope (self, &voice);
        }

      cw_line_set (&line, cycle, voice_level (&voice));
    }

  self->lines[channel] = line;
}

void
cw_psg_synth_run (CwPsgSynth *self, uint64_t until, bool shortcuts)
{
  for (unsigned channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    {
      run_channel (self, channel, until, shortcuts);
      self->tones[channel].state += cw_divider_skip (&self->tones[channel].divider, until);
    }

  skip_noise (&self->noise, until);
  self->envelope.state = step_envelope (self->registers[CW_PSG_SHAPE], self->envelope.state,
                                        cw_divider_skip (&self->envelope.divider, until));
}

static void
update_lines (CwPsgSynth *self, uint64_t now)
{
  for (unsigned channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    {
      Voice voice = get_voice (self, channel);

      cw_line_set (&self->lines[channel], now, voice_level (&voice));
    }
}

void
cw_psg_synth_write (CwPsgSynth *self, uint8_t address, uint8_t value, uint64_t now)
{
  uint64_t tick = next_tick (now);

  self->registers[address] = value;

  if (address < CW_PSG_NOISE)
    cw_divider_set_period (&self->tones[address / 2].divider, tone_period (self, address / 2),
                           tick);
  else if (address == CW_PSG_NOISE)
    cw_divider_set_period (&self->noise.divider, noise_period (self), tick);
  else if (address == CW_PSG_SHAPE)
    {
      cw_divider_restart (&self->envelope.divider, envelope_period (self), tick - CYCLES_PER_TICK);
      self->envelope.state = 0;
    }
  else if (address >= CW_PSG_ENVELOPE)
    cw_divider_set_period (&self->envelope.divider, envelope_period (self), tick);

  update_lines (self, now);
}

void
cw_psg_synth_set_curve (CwPsgSynth *self, double decibels, uint64_t now)
{
  /* The two lowest levels, which a volume of 0 selects, are silent. */
  for (int level = 2; level < CW_PSG_N_LEVELS; level++)
    self->levels[level] = lround (CW_LEVEL_SWING * pow (10, (level - TOP_LEVEL) * decibels / 20));

  update_lines (self, now);
}

void
cw_psg_synth_start (CwPsgSynth *self, const CwPsg *psg, CwLine *lines, uint64_t now)
{
  /* An envelope that was started earlier is taken to have run its course. */
  *self = (CwPsgSynth){
    .lines = lines,
    .noise.state = NOISE_SEED,
    .envelope.state = CW_PSG_N_LEVELS,
  };
  memcpy (self->registers, psg->registers, sizeof self->registers);

  for (unsigned channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    cw_divider_restart (&self->tones[channel].divider, tone_period (self, channel),
                        next_tick (now));
  cw_divider_restart (&self->noise.divider, noise_period (self), next_tick (now));
  cw_divider_restart (&self->envelope.divider, envelope_period (self), next_tick (now));
}
