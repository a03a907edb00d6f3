/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/synth/cw-scc-synth.h"

#include "core/sound/cw-scc-private.h"
#include "core/sound/synth/cw-vector-private.h"

/* The chip multiplies a bit at a time, and never finishes within a shorter period. */
#define SHORTEST_PERIOD 9
#define NEVER UINT64_MAX

/* The product keeps its top 8 bits, which span 240. */
#define PRODUCT_SHIFT 4
#define LEVEL_PER_UNIT (CW_LEVEL_SWING / 240)

static int
get_volume (const CwSccSynth *self, unsigned channel)
{
  return self->registers.controls[CW_SCC_VOLUME + channel] & 0x0f;
}

static bool
is_enabled (const CwSccSynth *self, unsigned channel)
{
  return self->registers.controls[CW_SCC_ENABLE] >> channel & 1;
}

static inline void
hold_sample (CwSccVoice *voice, const int8_t *wave, int volume)
{
  voice->held =
      (wave[voice->position % CW_SCC_WAVE_SIZE] * volume >> PRODUCT_SHIFT) * LEVEL_PER_UNIT;
}

CW_ALSO_FOR_AVX2 static void
run_channel (CwSccSynth *self, unsigned channel, uint64_t until, bool shortcuts)
{
  CwSccVoice voice = self->voices[channel];
  CwLine line = self->lines[channel];
  const int8_t *wave = self->registers.waves[channel];
  int volume = get_volume (self, channel);
  bool enabled = is_enabled (self, channel);

  if (voice.divider.next >= until)
    return;

  if (shortcuts && (!enabled || !line.needed || (volume == 0 && voice.held == 0)))
    {
      voice.position += cw_divider_skip (&voice.divider, until);
      hold_sample (&voice, wave, volume);
    }

  for (; voice.divider.next < until; voice.divider.next += voice.divider.period)
    {
      voice.position++;
      hold_sample (&voice, wave, volume);
      cw_line_set (&line, voice.divider.next, enabled ? voice.held : 0);
    }

  self->voices[channel] = voice;
  self->lines[channel] = line;
}

void
cw_scc_synth_run (CwSccSynth *self, uint64_t until, bool shortcuts)
{
  for (unsigned channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    run_channel (self, channel, until, shortcuts);
}

void
cw_scc_synth_update_lines (CwSccSynth *self, uint64_t now)
{
  for (unsigned channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    {
      int level = is_enabled (self, channel) ? self->voices[channel].held : 0;

      cw_line_set (&self->lines[channel], now, level);
    }
}

/* On Konami's chip writing a period, even the same one, starts the present step afresh. */
static void
load_period (CwSccSynth *self, unsigned channel, uint64_t now)
{
  CwSccVoice *voice = &self->voices[channel];
  unsigned period = cw_scc_get_period (&self->registers, channel);
  bool restarts = self->registers.deformation & CW_SCC_DEFORM_RESTART;

  if (self->counts_on && !restarts && voice->divider.next != NEVER)
    voice->divider.period = period + 1;
  else
    cw_divider_restart (&voice->divider, period + 1, now);
  if (period < SHORTEST_PERIOD)
    voice->divider.next = NEVER;
  if (restarts)
    voice->position = 0;
  hold_sample (voice, self->registers.waves[channel], get_volume (self, channel));
}

void
cw_scc_synth_write (
    CwSccSynth *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now)
{
  uint8_t enabled = self->registers.controls[CW_SCC_ENABLE];
  int channel = cw_scc_write (&self->registers, layout, address, value, now);

  if (channel >= 0)
    load_period (self, channel, now);
  if (channel >= 0 || enabled != self->registers.controls[CW_SCC_ENABLE])
    cw_scc_synth_update_lines (self, now);
}

void
cw_scc_synth_start (CwSccSynth *self, const CwScc *scc, CwLine *lines, uint64_t now)
{
  *self = (CwSccSynth){ .lines = lines, .registers = *scc };

  for (unsigned channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    load_period (self, channel, now);
}
