/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each chip runs only when it is written to or when frames are taken, so it works in long
 * stretches. Time here is the output's own, which goes on across restarts. */
#include "core/sound/cw-sound-output-private.h"

#include "core/sound/synth/cw-fm-synth.h"
#include "core/sound/synth/cw-psg-synth.h"
#include "core/sound/synth/cw-scc-synth.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* No chip gets further ahead of the frames than this, which the step buffer has room for. */
#define MAX_STRETCH 65536
G_STATIC_ASSERT ((gint64) MAX_STRETCH *CW_SOUND_MAX_RATE / CW_SOUND_CLOCK + 2 <
                 CW_STEP_BUFFER_FRAMES);

#define FULL_SCALE 32768.0f
#define PEAK_WINDOWS_PER_SECOND 40
#define DAC_STEPS 256

struct _CwSoundOutput
{
  guint rate;
  uint64_t skew;     /* from the caller's clock to ours, modulo 2^64 */
  uint64_t now;      /* the latest time we were told of */
  uint64_t finished; /* everything before this is in `frames` */
  GArray *frames;
  bool frames_taken;

  CwMixer mixer;
  CwChannelSet silenced;
  bool shortcuts;

  CwTrace *traces;   /* one for each channel while monitored, or NULL */
  CwStereo peaks[2]; /* of the last whole window, and of the one being filled */
  guint frames_in_peak;

  CwLine lines[CW_N_CHANNELS];
  CwPsgSynth psg[CW_SOUND_N_SIDES];
  CwSccSynth scc;
  CwFmSynth fm;
  CwStepBuffer buffer;
};

static const CwChannel psg_channels[] = { CW_CHANNEL_MSX_PSG, CW_CHANNEL_CART_PSG };
static const CwChannel click_channels[] = { CW_CHANNEL_MSX_CLICK, CW_CHANNEL_CART_CLICK };

static void
measure_peaks (CwSoundOutput *self, const int16_t *frames, gsize n_frames)
{
  for (gsize i = 0; i < n_frames; i++)
    {
      CwStereo *peak = &self->peaks[1];

      peak->left = MAX (peak->left, abs (frames[2 * i]) / FULL_SCALE);
      peak->right = MAX (peak->right, abs (frames[2 * i + 1]) / FULL_SCALE);

      if (++self->frames_in_peak * PEAK_WINDOWS_PER_SECOND >= self->rate)
        {
          self->peaks[0] = *peak;
          *peak = (CwStereo){ 0, 0 };
          self->frames_in_peak = 0;
        }
    }
}

static int16_t *
append_frames (CwSoundOutput *self, gsize n_frames)
{
  guint n_kept = self->frames_taken ? 0 : self->frames->len;

  self->frames_taken = false;
  g_array_set_size (self->frames, n_kept + 2 * n_frames);
  return &g_array_index (self->frames, int16_t, n_kept);
}

static void
finish_until (CwSoundOutput *self, uint64_t cycle)
{
  gsize n_frames = cw_step_buffer_count (&self->buffer, cycle);
  int16_t *frames = append_frames (self, n_frames);

  for (CwSoundSide side = 0; side < CW_SOUND_N_SIDES; side++)
    cw_psg_synth_run (&self->psg[side], cycle, self->shortcuts);
  cw_scc_synth_run (&self->scc, cycle, self->shortcuts);
  cw_fm_synth_run (&self->fm, cycle, self->shortcuts);
  cw_step_buffer_read (&self->buffer, frames, n_frames);
  self->finished = cycle;

  if (self->traces == NULL)
    return;

  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    cw_trace_hold (&self->traces[channel], cycle, self->lines[channel].level);
  measure_peaks (self, frames, n_frames);
}

/* Moves our clock to the caller's `now`, and returns it. */
static uint64_t
arrive (CwSoundOutput *self, uint64_t now)
{
  if ((int64_t) (now + self->skew - self->now) <= 0)
    return self->now;

  self->now = now + self->skew;
  while (self->now - self->finished > MAX_STRETCH)
    finish_until (self, self->finished + MAX_STRETCH);
  return self->now;
}

static CwStereo
get_gain (const CwSoundOutput *self, CwChannel channel)
{
  if (self->silenced & CW_CHANNEL_BIT (channel))
    return (CwStereo){ 0, 0 };
  return cw_mixer_get_gain (&self->mixer, channel);
}

/* Applies the mixer, muting and monitoring from now on. */
static void
connect_lines (CwSoundOutput *self)
{
  bool carnivore2 = self->mixer.kind == CW_MIXER_CARNIVORE2;
  const CwChannel held[] = { CW_CHANNEL_MSX_CLICK, CW_CHANNEL_CART_CLICK, CW_CHANNEL_DAC };

  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    {
      CwLine *line = &self->lines[channel];
      CwStereo gain = get_gain (self, channel);

      line->buffer = &self->buffer;
      line->trace = self->traces != NULL ? &self->traces[channel] : NULL;
      line->gains[CW_BUS_MID] = lroundf ((gain.left + gain.right) / 2);
      line->gains[CW_BUS_SIDE] = lroundf ((gain.left - gain.right) / 2);
      line->needed = line->trace != NULL || line->gains[CW_BUS_MID] != 0;
    }

  cw_psg_synth_set_curve (&self->psg[CW_SOUND_MSX], CW_PSG_CURVE_YM2149, self->now);
  cw_psg_synth_set_curve (&self->psg[CW_SOUND_CART],
                          carnivore2 ? CW_PSG_CURVE_CARNIVORE2 : CW_PSG_CURVE_YM2149, self->now);
  self->scc.counts_on = carnivore2;
  cw_scc_synth_update_lines (&self->scc, self->now);
  for (gsize i = 0; i < G_N_ELEMENTS (held); i++)
    cw_line_set (&self->lines[held[i]], self->now, self->lines[held[i]].level);
}

static int
click_level (bool high)
{
  return high ? CW_LEVEL_SWING : 0;
}

static int
dac_level (uint8_t value)
{
  return (value - CW_SOUND_DAC_SILENCE) * (CW_LEVEL_SWING / DAC_STEPS);
}

static void
start_chips (CwSoundOutput *self, const CwSound *sound)
{
  for (CwSoundSide side = 0; side < CW_SOUND_N_SIDES; side++)
    {
      cw_psg_synth_start (&self->psg[side], &sound->psg[side], &self->lines[psg_channels[side]],
                          self->now);
      self->lines[click_channels[side]].level = click_level (sound->click[side]);
    }

  cw_scc_synth_start (&self->scc, &sound->scc, &self->lines[CW_CHANNEL_SCC], self->now);
  cw_fm_synth_start (&self->fm, &sound->opll, self->now);
  self->lines[CW_CHANNEL_DAC].level = dac_level (sound->dac);
  self->mixer = sound->mixer;
  connect_lines (self);
}

CwSoundOutput *
cw_sound_output_new (guint rate)
{
  CwSoundOutput *self;
  CwSound silence;

  g_return_val_if_fail (rate >= CW_SOUND_MIN_RATE && rate <= CW_SOUND_MAX_RATE, NULL);

  self = g_new0 (CwSoundOutput, 1);
  self->rate = rate;
  self->frames = g_array_sized_new (FALSE, FALSE, sizeof (int16_t), 2 * CW_STEP_BUFFER_FRAMES);
  self->shortcuts = true;
  cw_step_buffer_init (&self->buffer, rate);
  cw_fm_synth_init (&self->fm, &self->lines[CW_CHANNEL_FM]);

  cw_sound_init (&silence);
  start_chips (self, &silence);
  return self;
}

void
cw_sound_output_free (CwSoundOutput *self)
{
  if (self == NULL)
    return;

  g_array_unref (self->frames);
  g_free (self->traces);
  g_free (self);
}

void
cw_sound_output_advance (CwSoundOutput *self, uint64_t now)
{
  finish_until (self, arrive (self, now));
}

const int16_t *
cw_sound_output_take (CwSoundOutput *self, uint64_t now, gsize *n_frames)
{
  cw_sound_output_advance (self, now);
  self->frames_taken = true;
  *n_frames = self->frames->len / 2;
  return &g_array_index (self->frames, int16_t, 0);
}

void
cw_sound_output_restart (CwSoundOutput *self, const CwSound *sound, uint64_t now)
{
  finish_until (self, self->now);
  self->skew = self->now - now;
  start_chips (self, sound);
}

void
cw_sound_output_set_mixer (CwSoundOutput *self, const CwMixer *mixer, uint64_t now)
{
  cw_sound_output_advance (self, now);
  self->mixer = *mixer;
  connect_lines (self);
}

void
cw_sound_output_write_psg (
    CwSoundOutput *self, CwSoundSide side, uint8_t address, uint8_t value, uint64_t now)
{
  cw_psg_synth_run (&self->psg[side], arrive (self, now), self->shortcuts);
  cw_psg_synth_write (&self->psg[side], address, value, self->now);
}

void
cw_sound_output_write_scc (
    CwSoundOutput *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now)
{
  cw_scc_synth_run (&self->scc, arrive (self, now), self->shortcuts);
  cw_scc_synth_write (&self->scc, layout, address, value, self->now);
}

void
cw_sound_output_write_opll (CwSoundOutput *self, uint8_t address, uint8_t value, uint64_t now)
{
  cw_fm_synth_run (&self->fm, arrive (self, now), self->shortcuts);
  cw_fm_chip_write (&self->fm.chip, address, value);
}

void
cw_sound_output_set_click (CwSoundOutput *self, CwSoundSide side, bool high, uint64_t now)
{
  cw_line_set (&self->lines[click_channels[side]], arrive (self, now), click_level (high));
}

void
cw_sound_output_write_dac (CwSoundOutput *self, uint8_t value, uint64_t now)
{
  cw_line_set (&self->lines[CW_CHANNEL_DAC], arrive (self, now), dac_level (value));
}

void
cw_sound_output_set_silenced (CwSoundOutput *self, CwChannelSet channels)
{
  if (channels == self->silenced)
    return;

  finish_until (self, self->now);
  self->silenced = channels;
  connect_lines (self);
}

void
cw_sound_output_set_shortcuts (CwSoundOutput *self, gboolean shortcuts)
{
  self->shortcuts = shortcuts;
}

void
cw_sound_output_set_monitored (CwSoundOutput *self, gboolean monitored)
{
  if (!monitored == (self->traces == NULL))
    return;

  finish_until (self, self->now);
  g_clear_pointer (&self->traces, g_free);
  memset (self->peaks, 0, sizeof self->peaks);

  if (monitored)
    {
      self->traces = g_new (CwTrace, CW_N_CHANNELS);
      for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
        cw_trace_start (&self->traces[channel], self->now);
    }
  connect_lines (self);
}

/* On the louder side of each channel. */
static float
measure_chip (const CwSoundOutput *self, CwChip chip)
{
  CwChannelSet channels = cw_chip_get_channels (chip);
  CwChannel first = g_bit_nth_lsf (channels, -1);
  guint n_channels = g_bit_storage (channels) - first;
  float gains[CW_N_CHANNELS];

  for (guint i = 0; i < n_channels; i++)
    {
      CwStereo gain = get_gain (self, first + i);

      gains[i] = MAX (gain.left, gain.right) / FULL_SCALE;
    }
  return cw_trace_measure_peak (&self->traces[first], gains, n_channels);
}

void
cw_sound_output_get_monitor (const CwSoundOutput *self, CwSoundMonitor *monitor)
{
  memset (monitor, 0, sizeof *monitor);
  if (self->traces == NULL)
    return;

  for (CwChannel channel = 0; channel < CW_N_CHANNELS; channel++)
    cw_trace_draw_scope (&self->traces[channel], monitor->scopes[channel]);
  for (CwChip chip = 0; chip < CW_N_CHIPS; chip++)
    monitor->chip_peaks[chip] = measure_chip (self, chip);

  monitor->peak.left = MAX (self->peaks[0].left, self->peaks[1].left);
  monitor->peak.right = MAX (self->peaks[0].right, self->peaks[1].right);
}
