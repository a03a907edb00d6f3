/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A block is made in passes. The first walks the envelopes and lays out each operator's phase and
 * attenuation, mostly in one stretch. The next runs all modulators side by side, since feedback
 * makes each wait for its own last sample. The last runs the carriers and the drums. */
#include "core/sound/synth/cw-fm-chip.h"

#include "core/sound/synth/cw-vector-private.h"

#include <math.h>

/* Logarithms count 256 to an octave, and are doubled to make room for the sign. */
#define LOG_OCTAVE 256
#define LOG_PER_LEVEL 16
#define LOG_ZERO (12 * LOG_OCTAVE)
#define LOG_OFF (20 * LOG_OCTAVE)
#define POWER_INDEX(log, negative) (2 * (log) + (negative))
#define POWER_MANTISSA 1024
G_STATIC_ASSERT (POWER_INDEX (LOG_ZERO + LOG_OFF, true) < CW_FM_POWERS_SIZE);

#define MODULATOR_SHIFT 1
#define CARRIER_SHIFT 4
#define FEEDBACK_SHIFT 8

#define TREMOLO_BLOCKS 210
#define TREMOLO_BLOCKS_PER_LEVEL 8
#define VIBRATO_SAMPLES_PER_STEP 1024

#define NOISE_BITS 23
#define NOISE_TAP 14
#define NOISE_SNARE_BIT 3

#define HALF_TURN (CW_FM_WAVE_SIZE / 2)
#define QUARTER_TURN (CW_FM_WAVE_SIZE / 4)
#define HI_HAT_LOUD 0xd0
#define HI_HAT_SOFT 0x34

enum
{
  BASS_DRUM_CHANNEL = CW_FM_FIRST_DRUM_CHANNEL,
  HI_HAT_SNARE_CHANNEL,
  TOM_CYMBAL_CHANNEL,
};

/* A stretch is always filled for a whole block, which takes a few vectors and no test. */
typedef struct
{
  uint16_t phases[2 * CW_FM_BLOCK];
  uint16_t attenuations[2 * CW_FM_BLOCK]; /* to add to an entry of a wave */
  bool sounds;
} Plan;

typedef struct
{
  CwFmChannel *channel;
  Plan plans[CW_FM_N_ROLES];
  const uint16_t *modulator_wave;
  int feedback_gain;
  int16_t modulation[2 + CW_FM_BLOCK]; /* begins with the history */
  int16_t *output;
} Pair;

typedef struct
{
  uint32_t counter;
  guint n_samples;
  unsigned tremolo;
  unsigned vibrato;
  bool shortcuts;
} Moment;

void
cw_fm_tables_init (CwFmTables *self)
{
  for (int i = 0; i < CW_FM_WAVE_SIZE; i++)
    {
      double sine = sin ((i + 0.5) * 2 * G_PI / CW_FM_WAVE_SIZE);
      int log = lround (-log2 (fabs (sine)) * LOG_OCTAVE);

      self->waves[false][i] = POWER_INDEX (log, sine < 0);
      self->waves[true][i] = POWER_INDEX (sine < 0 ? LOG_ZERO : log, sine < 0);
    }

  /* Negative values are ones' complement, so a faint wave still swings between 0 and -1. */
  for (int log = 0; log < CW_FM_POWERS_SIZE / 2; log++)
    {
      double fraction = (LOG_OCTAVE - 1.0 - log % LOG_OCTAVE) / LOG_OCTAVE;
      int power =
          log < LOG_ZERO ? 2 * lround (exp2 (fraction) * POWER_MANTISSA) >> log / LOG_OCTAVE : 0;

      self->powers[POWER_INDEX (log, false)] = power;
      self->powers[POWER_INDEX (log, true)] = log < LOG_OFF ? ~power : 0;
    }
}

static void
set_up_channels (CwFmChip *self, unsigned first, unsigned end)
{
  for (unsigned channel = first; channel < end; channel++)
    for (CwFmRole role = 0; role < CW_FM_N_ROLES; role++)
      cw_fm_operator_set_up (&self->channels[channel].operators[role], &self->registers, channel,
                             role);
}

/* The register's first bits, and as many again. */
static uint64_t
seed_noise (void)
{
  uint64_t noise = 1;

  for (int i = 0; i < NOISE_BITS; i++)
    noise |= ((noise >> i ^ noise >> (i + NOISE_TAP)) & 1) << (i + NOISE_BITS);
  return noise;
}

void
cw_fm_chip_start (CwFmChip *self, const CwOpll *opll)
{
  *self = (CwFmChip){ .registers = *opll, .noise = seed_noise () };

  for (unsigned channel = 0; channel < CW_OPLL_N_CHANNELS; channel++)
    for (CwFmRole role = 0; role < CW_FM_N_ROLES; role++)
      cw_fm_operator_init (&self->channels[channel].operators[role]);
  set_up_channels (self, 0, CW_OPLL_N_CHANNELS);
}

void
cw_fm_chip_write (CwFmChip *self, uint8_t address, uint8_t value)
{
  self->registers.registers[address] = value;

  if (address >= CW_OPLL_FREQUENCY)
    set_up_channels (self, address & 0x0f, (address & 0x0f) + 1);
  else if (address == CW_OPLL_RHYTHM)
    set_up_channels (self, CW_FM_FIRST_DRUM_CHANNEL, CW_OPLL_N_CHANNELS);
  else if (address < CW_OPLL_PATCH_SIZE)
    set_up_channels (self, 0, CW_OPLL_N_CHANNELS);
}

/* This and the next plan from sample `start` to the end of the block. The oscillator then stands
 * at `phase`. */
static void
plan_phases (Plan *plan, CwFmOperator *op, const Moment *moment, gsize start, uint32_t phase)
{
  uint32_t speed = op->speeds[moment->vibrato];

  op->phase = phase + speed * (moment->n_samples - start);
#pragma GCC unroll 4
  for (gsize i = 0; i < CW_FM_BLOCK; i++, phase += speed)
    plan->phases[start + i] = phase >> CW_FM_PHASE_FRACTION_BITS;
}

static inline void
plan_level (Plan *plan, const CwFmOperator *op, const Moment *moment, gsize start, bool off)
{
  unsigned level = op->envelope.level + op->attenuation + (op->tremolo ? moment->tremolo : 0);
  unsigned log = off ? LOG_OFF : MIN (level, CW_FM_LEVEL_MAX) * LOG_PER_LEVEL;

#pragma GCC unroll 4
  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    plan->attenuations[start + i] = POWER_INDEX (log, false);
  plan->sounds |= !off;
}

/* An envelope is stepped only at the samples at which it may move. */
static inline bool
step_envelope (CwFmOperator *op, const Moment *moment, guint sample, guint *due)
{
  CwFmMove move;

  if (sample < *due)
    return false;

  move = cw_fm_envelope_step (&op->envelope, moment->counter + sample);
  *due = sample + 1 + (moment->shortcuts ? MIN (move.idle, CW_FM_BLOCK) : 0);
  return move.begins;
}

/* `coupled` is false for the two channels whose operators are drums of their own. */
static void
plan_channel (Pair *pair, const Moment *moment, bool coupled)
{
  CwFmOperator *modulator = &pair->channel->operators[CW_FM_MODULATOR];
  CwFmOperator *carrier = &pair->channel->operators[CW_FM_CARRIER];
  Plan *modulator_plan = &pair->plans[CW_FM_MODULATOR];
  Plan *carrier_plan = &pair->plans[CW_FM_CARRIER];
  guint modulator_due = 0;
  guint carrier_due = 0;

  modulator_plan->sounds = carrier_plan->sounds = !moment->shortcuts;
  plan_phases (modulator_plan, modulator, moment, 0, modulator->phase);
  plan_phases (carrier_plan, carrier, moment, 0, carrier->phase);

  for (guint start = 0; start < moment->n_samples; start = MIN (modulator_due, carrier_due))
    {
      bool modulator_begins = step_envelope (modulator, moment, start, &modulator_due);
      bool carrier_begins = step_envelope (carrier, moment, start, &carrier_due);
      bool carrier_off = cw_fm_envelope_is_off (&carrier->envelope);
      bool modulator_off = cw_fm_envelope_is_off (&modulator->envelope) || (coupled && carrier_off);

      if (carrier_begins)
        plan_phases (carrier_plan, carrier, moment, start, 0);
      if (coupled ? carrier_begins : modulator_begins)
        plan_phases (modulator_plan, modulator, moment, start, 0);

      plan_level (modulator_plan, modulator, moment, start, modulator_off);
      plan_level (carrier_plan, carrier, moment, start, carrier_off);
    }
}

static bool
is_at_rest (const CwFmChannel *channel, const Moment *moment, bool coupled)
{
  const CwFmEnvelope *modulator = &channel->operators[CW_FM_MODULATOR].envelope;
  const CwFmEnvelope *carrier = &channel->operators[CW_FM_CARRIER].envelope;

  return moment->shortcuts && cw_fm_envelope_is_off (carrier) &&
         (coupled || cw_fm_envelope_is_off (modulator)) &&
         (channel->history[0] | channel->history[1]) == 0 &&
         cw_fm_envelope_count_idle (carrier, moment->counter) >= moment->n_samples &&
         cw_fm_envelope_count_idle (modulator, moment->counter) >= moment->n_samples;
}

static void
skip_channel (CwFmChannel *channel, const Moment *moment)
{
  for (CwFmRole role = 0; role < CW_FM_N_ROLES; role++)
    {
      CwFmOperator *op = &channel->operators[role];

      op->phase += op->speeds[moment->vibrato] * moment->n_samples;
    }
}

static inline int
run_modulator (const Pair *pair, const CwFmTables *tables, gsize i)
{
  const Plan *plan = &pair->plans[CW_FM_MODULATOR];
  int recent = pair->modulation[i] + pair->modulation[i + 1];
  unsigned phase = plan->phases[i] + (recent * pair->feedback_gain >> FEEDBACK_SHIFT);
  gsize log = pair->modulator_wave[phase % CW_FM_WAVE_SIZE];

  return tables->powers[log + plan->attenuations[i]] >> MODULATOR_SHIFT;
}

static void
run_modulators (Pair *pairs, guint n_pairs, const CwFmTables *tables, gsize n_samples)
{
  for (Pair *pair = pairs; pair < pairs + n_pairs; pair++)
    {
      const CwFmOperator *op = &pair->channel->operators[CW_FM_MODULATOR];

      pair->modulator_wave = tables->waves[op->half_wave];
      pair->feedback_gain = op->feedback == 0 ? 0 : 1 << op->feedback;
      pair->modulation[0] = pair->channel->history[0];
      pair->modulation[1] = pair->channel->history[1];
    }

  for (gsize i = 0; i < n_samples; i++)
#pragma GCC unroll 9
    for (guint k = 0; k < CW_OPLL_N_CHANNELS; k++)
      {
        if (k == n_pairs)
          break;
        pairs[k].modulation[i + 2] = run_modulator (&pairs[k], tables, i);
      }
}

static void
play_wave (const CwFmTables *tables,
           const uint16_t *wave,
           const Plan *plan,
           gsize n_samples,
           int16_t *restrict output)
{
  uint16_t phases[CW_FM_BLOCK];

  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    phases[i] = plan->phases[i] % CW_FM_WAVE_SIZE;

    /* The tables must be read a sample at a time, so the rest is kept out of this loop. */
#pragma GCC unroll 8
  for (gsize i = 0; i < n_samples; i++)
    output[i] = tables->powers[(gsize) wave[phases[i]] + plan->attenuations[i]];

  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    output[i] >>= CARRIER_SHIFT;
}

static void
run_carrier (Pair *pair, const CwFmTables *tables, gsize n_samples)
{
  Plan *plan = &pair->plans[CW_FM_CARRIER];
  const uint16_t *wave = tables->waves[pair->channel->operators[CW_FM_CARRIER].half_wave];

  /* The carrier hears the modulator one sample late. */
  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    plan->phases[i] += 2 * pair->modulation[i + 1];
  play_wave (tables, wave, plan, n_samples, pair->output);

  pair->channel->history[0] = pair->modulation[n_samples];
  pair->channel->history[1] = pair->modulation[n_samples + 1];
}

/* The register shifts once for each of the 18 operators. The sequence also obeys the square of
 * its polynomial, so a register of twice the length gives those 18 bits in one step. */
static inline uint64_t
shift_noise (uint64_t noise)
{
  const unsigned bits = 2 * (NOISE_BITS - NOISE_TAP);

  return noise >> bits | ((noise ^ noise >> 2 * NOISE_TAP) & ((1 << bits) - 1)) << 2 * NOISE_TAP;
}

/* The metallic ring of the hi-hat and the cymbal: five phase bits of two oscillators.
 * Nuke.YKT read this formula, and the fixed points below, from the chip's die. */
static inline uint16_t
ring (uint16_t hi_hat, uint16_t cymbal)
{
  return ((hi_hat >> 2 ^ hi_hat >> 7) | (hi_hat >> 3 ^ cymbal >> 5) | (cymbal >> 3 ^ cymbal >> 5)) &
         1;
}

/* Three drums replace their phase by a few fixed points on the wave. */
static void
render_noise_drums (CwFmChip *self,
                    Plan *restrict hi_hat,
                    Plan *restrict snare,
                    Plan *restrict cymbal,
                    gsize n_samples)
{
  const uint16_t off = POWER_INDEX (LOG_OFF, 0);
  uint16_t noises[CW_FM_BLOCK] = { 0 };
  uint64_t noise = self->noise;

  for (gsize i = 0; i < n_samples; i++)
    {
      noises[i] = noise;

      /* Any stretch of noise is as good as another, so it waits while nobody hears it. */
      if (hi_hat->attenuations[i] != off || snare->attenuations[i] != off)
        noise = shift_noise (noise);
    }
  self->noise = noise;

  for (gsize i = 0; i < CW_FM_BLOCK; i++)
    {
      uint16_t ringing = ring (hi_hat->phases[i], cymbal->phases[i]);
      uint16_t skin = hi_hat->phases[i] / QUARTER_TURN & 1;
      uint16_t hi_hat_noise = noises[i] & 1;
      uint16_t snare_noise = noises[i] >> NOISE_SNARE_BIT & 1;

      hi_hat->phases[i] =
          ringing * HALF_TURN + (ringing != hi_hat_noise ? HI_HAT_LOUD : HI_HAT_SOFT);
      snare->phases[i] = skin * HALF_TURN + (skin ^ snare_noise) * QUARTER_TURN;
      cymbal->phases[i] = ringing * HALF_TURN + QUARTER_TURN;
    }
}

static void
run_drum (const Plan *plan, const CwFmTables *tables, CwChannel drum, CwFmBlock *block)
{
  if (!plan->sounds)
    return;

  play_wave (tables, tables->waves[false], plan, block->n_samples,
             block->outputs[CW_FM_OUTPUT (drum)]);
  block->sounding |= 1 << CW_FM_OUTPUT (drum);
}

static void
run_drums (CwFmChip *self, const CwFmTables *tables, const Moment *moment, CwFmBlock *block)
{
  Pair first, second;

  first.channel = &self->channels[HI_HAT_SNARE_CHANNEL];
  second.channel = &self->channels[TOM_CYMBAL_CHANNEL];
  if (is_at_rest (first.channel, moment, false) && is_at_rest (second.channel, moment, false))
    {
      skip_channel (first.channel, moment);
      skip_channel (second.channel, moment);
      return;
    }

  plan_channel (&first, moment, false);
  plan_channel (&second, moment, false);
  render_noise_drums (self, &first.plans[CW_FM_MODULATOR], &first.plans[CW_FM_CARRIER],
                      &second.plans[CW_FM_CARRIER], moment->n_samples);

  run_drum (&first.plans[CW_FM_MODULATOR], tables, CW_CHANNEL_HI_HAT, block);
  run_drum (&first.plans[CW_FM_CARRIER], tables, CW_CHANNEL_SNARE_DRUM, block);
  run_drum (&second.plans[CW_FM_MODULATOR], tables, CW_CHANNEL_TOM, block);
  run_drum (&second.plans[CW_FM_CARRIER], tables, CW_CHANNEL_CYMBAL, block);
}

static Moment
get_moment (const CwFmChip *self, guint limit, bool shortcuts)
{
  /* A triangle of 14 levels at 3.7 Hz; the vibrato turns at 6.1 Hz. */
  unsigned tremolo = self->counter / CW_FM_BLOCK % TREMOLO_BLOCKS;

  return (Moment){
    .counter = self->counter,
    .n_samples = MIN (limit, CW_FM_BLOCK - self->counter % CW_FM_BLOCK),
    .tremolo = MIN (tremolo, TREMOLO_BLOCKS - tremolo) / TREMOLO_BLOCKS_PER_LEVEL,
    .vibrato = self->counter / VIBRATO_SAMPLES_PER_STEP % CW_FM_VIBRATO_STEPS,
    .shortcuts = shortcuts,
  };
}

CW_ALSO_FOR_AVX2 void
cw_fm_chip_render (
    CwFmChip *self, const CwFmTables *tables, guint limit, bool shortcuts, CwFmBlock *block)
{
  Moment moment = get_moment (self, limit, shortcuts);
  bool drums = cw_fm_plays_drums (&self->registers, BASS_DRUM_CHANNEL);
  unsigned n_coupled = drums ? BASS_DRUM_CHANNEL + 1 : CW_OPLL_N_CHANNELS;
  Pair pairs[CW_OPLL_N_CHANNELS];
  guint n_pairs = 0;

  block->n_samples = moment.n_samples;
  block->sounding = 0;

  for (unsigned i = 0; i < n_coupled; i++)
    {
      unsigned output = drums && i == BASS_DRUM_CHANNEL ? CW_FM_OUTPUT (CW_CHANNEL_BASS_DRUM) : i;

      if (is_at_rest (&self->channels[i], &moment, true))
        {
          skip_channel (&self->channels[i], &moment);
          continue;
        }

      pairs[n_pairs].channel = &self->channels[i];
      pairs[n_pairs].output = block->outputs[output];
      plan_channel (&pairs[n_pairs++], &moment, true);
      block->sounding |= 1 << output;
    }

  if (n_pairs > 0)
    run_modulators (pairs, n_pairs, tables, moment.n_samples);
  for (guint i = 0; i < n_pairs; i++)
    run_carrier (&pairs[i], tables, moment.n_samples);
  if (drums)
    run_drums (self, tables, &moment, block);

  self->counter += moment.n_samples;
}
