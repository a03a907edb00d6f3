/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/sound/cw-test-sequences.h"

#include "core/sound/cw-sound.h"

#include <math.h>

/* A real YM2413 needs this long after each write. */
#define TICKS_PER_WRITE 2
#define MARGIN_SECONDS 0.1

/* Writes in this part of a sample count for the same sample in both emulators. */
#define AGREED_PHASE 6

typedef struct
{
  CwTune *tune;
  GArray *sequences;
  double mark;
  guint phase; /* of the YM2413's sample, in which its writes fall */
} Writer;

static void
pause_for (Writer *w, double seconds)
{
  w->tune->length += lround (seconds * CW_TUNE_TICKS_PER_SECOND);
}

static guint
get_phase (uint64_t tick)
{
  guint cycle = tick * CW_SOUND_CLOCK / CW_TUNE_TICKS_PER_SECOND % CW_OPLL_CYCLES_PER_SAMPLE;

  return cycle * CW_TEST_N_FM_PHASES / CW_OPLL_CYCLES_PER_SAMPLE;
}

static void
put (Writer *w, CwTuneTarget target, guint address, guint value)
{
  while (target == CW_TUNE_OPLL && get_phase (w->tune->length) != w->phase)
    w->tune->length++;

  cw_tune_add_write (w->tune, w->tune->length, target, address, value);
  w->tune->length += TICKS_PER_WRITE;
}

static void
put_period (Writer *w, CwTuneTarget target, guint address, guint period)
{
  put (w, target, address, period & 0xff);
  put (w, target, address + 1, period >> 8);
}

G_GNUC_PRINTF (3, 4)
static void
begin (Writer *w, gboolean noisy, const char *format, ...)
{
  CwSequence sequence = { .start = cw_tune_get_length (w->tune), .mark = w->mark, .noisy = noisy };
  va_list arguments;

  va_start (arguments, format);
  g_vsnprintf (sequence.name, sizeof sequence.name, format, arguments);
  va_end (arguments);
  g_array_append_val (w->sequences, sequence);
  pause_for (w, MARGIN_SECONDS);
}

static void
end (Writer *w)
{
  CwSequence *sequence = &g_array_index (w->sequences, CwSequence, w->sequences->len - 1);

  pause_for (w, MARGIN_SECONDS);
  sequence->length = cw_tune_get_length (w->tune) - sequence->start;
}

/* `pitch` is the control register above the frequency register. */
static void
play_fm_note (Writer *w, guint channel, guint pitch, double held, double released)
{
  put (w, CW_TUNE_OPLL, CW_OPLL_FREQUENCY + channel, pitch & 0xff);
  put (w, CW_TUNE_OPLL, CW_OPLL_CONTROL + channel, pitch >> 8 | CW_OPLL_CONTROL_KEY);
  pause_for (w, held);
  put (w, CW_TUNE_OPLL, CW_OPLL_CONTROL + channel, pitch >> 8);
  pause_for (w, released);
}

/* Some instruments ring for many seconds. The user's, with its fastest release, ends them. */
static void
end_fm (Writer *w, guint channel)
{
  put (w, CW_TUNE_OPLL, CW_OPLL_PATCH + 1, 0x21);
  put (w, CW_TUNE_OPLL, CW_OPLL_PATCH + 7, 0x0f);
  put (w, CW_TUNE_OPLL, CW_OPLL_VOICE + channel, 0);
  put (w, CW_TUNE_OPLL, CW_OPLL_CONTROL + channel, 0);
  end (w);
}

static void
add_instruments (Writer *w)
{
  static const char *const names[] = {
    "violin",
    "guitar",
    "piano",
    "flute",
    "clarinet",
    "oboe",
    "trumpet",
    "organ",
    "horn",
    "synthesizer",
    "harpsichord",
    "vibraphone",
    "synthesizer bass",
    "acoustic bass",
    "electric guitar",
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      guint channel = i % CW_OPLL_N_CHANNELS;

      begin (w, FALSE, "FM %s", names[i]);
      put (w, CW_TUNE_OPLL, CW_OPLL_VOICE + channel, (i + 1) << 4);
      play_fm_note (w, channel, 0x922, 0.6, 0.15);
      play_fm_note (w, channel, 0x6ac, 0.2, 0.1);
      end_fm (w, channel);
    }
}

static void
add_user_instruments (Writer *w)
{
  static const struct
  {
    const char *name;
    guint8 patch[CW_OPLL_PATCH_SIZE];
    guint pitch;
  } cases[] = {
    { "sine", { 0x21, 0x21, 0x3f, 0x00, 0x00, 0xf0, 0x00, 0x08 }, 0x0922 },
    { "tremolo", { 0xa1, 0xa1, 0x18, 0x00, 0xf0, 0xf0, 0x00, 0x08 }, 0x0922 },
    { "vibrato", { 0x62, 0x61, 0x18, 0x00, 0xf0, 0xf0, 0x00, 0x08 }, 0x09f0 },
    { "feedback, half waves", { 0x21, 0x22, 0x14, 0x1d, 0xf0, 0xf0, 0x00, 0x08 }, 0x0722 },
    { "level scaling", { 0x21, 0x21, 0x88, 0x40, 0xf0, 0xf0, 0x00, 0x08 }, 0x0ba0 },
    { "rate scaling", { 0x13, 0x11, 0x10, 0x02, 0x62, 0x42, 0x33, 0x34 }, 0x0ba0 },
    { "slow attack, sustain bit", { 0x20, 0x21, 0x12, 0x03, 0x30, 0x45, 0x00, 0x2f }, 0x2922 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      begin (w, FALSE, "FM user's: %s", cases[i].name);
      for (guint j = 0; j < CW_OPLL_PATCH_SIZE; j++)
        put (w, CW_TUNE_OPLL, CW_OPLL_PATCH + j, cases[i].patch[j]);
      play_fm_note (w, 0, cases[i].pitch, 0.6, 0.2);
      end_fm (w, 0);
    }
}

static void
add_drums (Writer *w)
{
  static const guint8 setup[][2] = {
    { 0x16, 0x20 }, { 0x17, 0x50 }, { 0x18, 0xc0 }, { 0x26, 0x05 }, { 0x27, 0x05 }, { 0x28, 0x01 },
  };
  static const struct
  {
    const char *name;
    guint8 key;
    gboolean noisy;
  } drums[] = {
    { "bass drum", CW_OPLL_RHYTHM_BASS, FALSE }, { "snare drum", CW_OPLL_RHYTHM_SNARE, TRUE },
    { "tom", CW_OPLL_RHYTHM_TOM, FALSE },        { "cymbal", CW_OPLL_RHYTHM_CYMBAL, TRUE },
    { "hi-hat", CW_OPLL_RHYTHM_HI_HAT, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (setup); i++)
    put (w, CW_TUNE_OPLL, setup[i][0], setup[i][1]);
  put (w, CW_TUNE_OPLL, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE);

  for (guint i = 0; i < G_N_ELEMENTS (drums); i++)
    {
      begin (w, drums[i].noisy, "FM %s", drums[i].name);
      for (guint stroke = 0; stroke < 8; stroke++)
        {
          put (w, CW_TUNE_OPLL, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE | drums[i].key);
          pause_for (w, stroke == 0 ? 0.25 : 0.03);
          put (w, CW_TUNE_OPLL, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE);
          pause_for (w, 0.07);
        }
      pause_for (w, 0.4);
      end (w);
    }
}

static void
end_psg (Writer *w, double seconds)
{
  pause_for (w, seconds);
  for (guint channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    put (w, CW_TUNE_PSG, CW_PSG_VOLUME + channel, 0);
  end (w);
}

/* No write sets a tone's phase, which would decide when a sudden note is first heard. So these
 * swell and fade, through every volume. */
static void
add_psg_tones (Writer *w)
{
  static const guint periods[] = { 1000, 254, 14 };

  put (w, CW_TUNE_PSG, CW_PSG_ENABLE, 0xb8);
  for (guint channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    {
      begin (w, FALSE, "PSG tone, period %u", periods[channel]);
      put_period (w, CW_TUNE_PSG, CW_PSG_TONE + 2 * channel, periods[channel]);
      for (int step = -14; step <= 14; step++)
        {
          put (w, CW_TUNE_PSG, CW_PSG_VOLUME + channel, 15 - ABS (step));
          pause_for (w, 0.04);
        }
      end_psg (w, 0);
    }
}

static void
add_psg_envelopes (Writer *w)
{
  put_period (w, CW_TUNE_PSG, CW_PSG_TONE, 30);
  put_period (w, CW_TUNE_PSG, CW_PSG_ENVELOPE, 1400);
  for (guint shape = 0; shape < 16; shape++)
    {
      begin (w, FALSE, "PSG envelope %u", shape);
      put (w, CW_TUNE_PSG, CW_PSG_SHAPE, shape);
      put (w, CW_TUNE_PSG, CW_PSG_VOLUME, CW_PSG_VOLUME_FROM_ENVELOPE);
      end_psg (w, 0.5);
    }

  begin (w, FALSE, "PSG envelope as a tone");
  put (w, CW_TUNE_PSG, CW_PSG_ENABLE, 0xbf);
  put_period (w, CW_TUNE_PSG, CW_PSG_ENVELOPE, 16);
  put (w, CW_TUNE_PSG, CW_PSG_SHAPE, 10);
  put (w, CW_TUNE_PSG, CW_PSG_VOLUME, CW_PSG_VOLUME_FROM_ENVELOPE);
  end_psg (w, 0.4);

  begin (w, FALSE, "PSG samples");
  for (guint i = 0; i < 2000; i++)
    {
      put (w, CW_TUNE_PSG, CW_PSG_VOLUME, lround (11 + 4 * sin (i * 0.5)));
      w->tune->length += 3;
    }
  end_psg (w, 0);
}

static void
add_psg_noise (Writer *w)
{
  static const struct
  {
    const char *name;
    guint8 enable, period;
  } cases[] = { { "noise", 0xb7, 4 }, { "noise", 0xb7, 16 }, { "noise and tone", 0xb6, 8 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      begin (w, TRUE, "PSG %s, period %u", cases[i].name, cases[i].period);
      put (w, CW_TUNE_PSG, CW_PSG_ENABLE, cases[i].enable);
      put (w, CW_TUNE_PSG, CW_PSG_NOISE, cases[i].period);
      put (w, CW_TUNE_PSG, CW_PSG_VOLUME, 15);
      end_psg (w, 2);
    }
}

typedef enum
{
  SINE,
  SQUARE,
  SAW,
  TRIANGLE,
  JAGGED,
  N_WAVES,
} Wave;

static void
put_wave (Writer *w, CwTuneTarget target, guint channel, Wave wave)
{
  for (int i = 0; i < CW_SCC_WAVE_SIZE; i++)
    {
      const int values[N_WAVES] = {
        [SINE] = lround (127 * sin (i * G_PI / 16)),
        [SQUARE] = i < 16 ? 127 : -128,
        [SAW] = i * 8 - 128,
        [TRIANGLE] = ABS (i - 16) * 15 - 120,
        [JAGGED] = i * i * 37,
      };

      put (w, target, channel * CW_SCC_WAVE_SIZE + i, values[wave] & 0xff);
    }
}

static void
put_scc_control (Writer *w, guint control, guint value)
{
  put (w, CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS + control, value);
}

static void
start_scc (Writer *w, guint channel, guint period)
{
  put_period (w, CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS + 2 * channel, period);
  put_scc_control (w, CW_SCC_VOLUME + channel, 15);
  put_scc_control (w, CW_SCC_ENABLE, 1 << channel);
}

static void
end_scc (Writer *w, double seconds)
{
  pause_for (w, seconds);
  put_scc_control (w, CW_SCC_ENABLE, 0);
  put (w, CW_TUNE_SCC_PLUS, CW_TUNE_SCC_DEFORMATION, 0);
  end (w);
}

static void
add_scc_waves (Writer *w)
{
  static const char *const names[] = { "sine", "square", "saw", "triangle", "jagged wave" };

  for (Wave wave = 0; wave < N_WAVES; wave++)
    {
      begin (w, FALSE, "SCC+ channel %u, %s", wave + 1, names[wave]);
      put_wave (w, CW_TUNE_SCC_PLUS, wave, wave);
      start_scc (w, wave, 100 + 77 * wave);
      end_scc (w, 0.4);
    }

  begin (w, FALSE, "SCC channel 5, sharing wave 4");
  put_wave (w, CW_TUNE_SCC, 3, SAW);
  start_scc (w, 4, 253);
  end_scc (w, 0.4);

  begin (w, FALSE, "SCC high tone");
  start_scc (w, 1, 20);
  end_scc (w, 0.4);

  begin (w, FALSE, "SCC volumes");
  start_scc (w, 2, 253);
  for (guint volume = 15; volume > 0; volume--)
    {
      put_scc_control (w, CW_SCC_VOLUME + 2, volume);
      pause_for (w, 0.05);
    }
  end_scc (w, 0);
}

static void
add_scc_deformations (Writer *w)
{
  static const struct
  {
    const char *name;
    guint8 deformation;
    guint period;
    gboolean rewritten;
  } cases[] = {
    { "period rewritten each frame", 0, 0x155, TRUE },
    { "4-bit period", CW_SCC_DEFORM_4_BIT, 0xe55 },
    { "8-bit period", CW_SCC_DEFORM_8_BIT, 0x155 },
    { "wave restarted each frame", CW_SCC_DEFORM_RESTART, 0x155, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      begin (w, FALSE, "SCC %s", cases[i].name);
      put (w, CW_TUNE_SCC_PLUS, CW_TUNE_SCC_DEFORMATION, cases[i].deformation);
      for (guint frame = 0; frame < 25; frame++)
        {
          if (frame == 0 || cases[i].rewritten)
            start_scc (w, 2, cases[i].period);
          pause_for (w, 0.02);
        }
      end_scc (w, 0);
    }
}

static void
add_mark (Writer *w, CwTuneTarget target, guint address)
{
  pause_for (w, 2 * MARGIN_SECONDS);
  w->mark = cw_tune_get_length (w->tune);
  put (w, target, address, target == CW_TUNE_CLICK ? 1 : 15);
  pause_for (w, 0.001);
  put (w, target, address, 0);
  pause_for (w, MARGIN_SECONDS);
}

/* openMSX delays its key click by another amount than its chips, hence the second mark. */
static void
add_clicks (Writer *w)
{
  add_mark (w, CW_TUNE_CLICK, 0);
  begin (w, FALSE, "Key click as a tone");
  for (guint edge = 0; edge < 400; edge++)
    {
      put (w, CW_TUNE_CLICK, 0, edge % 2 == 0);
      pause_for (w, 0.001);
    }
  end (w);
}

static Writer
start_writing (guint phase)
{
  Writer w = { cw_tune_new_empty (), g_array_new (FALSE, FALSE, sizeof (CwSequence)),
               .phase = phase };

  put (&w, CW_TUNE_PSG, CW_PSG_ENABLE, 0xbf);
  add_mark (&w, CW_TUNE_PSG, CW_PSG_VOLUME);
  return w;
}

static CwTune *
finish_writing (Writer *w, GArray **sequences)
{
  pause_for (w, MARGIN_SECONDS);
  *sequences = w->sequences;
  return w->tune;
}

CwTune *
cw_test_fm_sweep_new (guint phase, gboolean with_instruments, GArray **sequences)
{
  Writer w = start_writing (phase);

  if (with_instruments)
    {
      add_instruments (&w);
      add_user_instruments (&w);
    }
  add_drums (&w);
  return finish_writing (&w, sequences);
}

CwTune *
cw_test_sequences_new (GArray **sequences)
{
  Writer w = start_writing (AGREED_PHASE);

  add_instruments (&w);
  add_user_instruments (&w);
  add_psg_tones (&w);
  add_psg_envelopes (&w);
  add_psg_noise (&w);
  add_scc_waves (&w);
  add_scc_deformations (&w);
  add_clicks (&w);
  return finish_writing (&w, sequences);
}
