/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/tune/cw-score.h"

#include "core/base/cw-i18n.h"
#include "core/sound/cw-sound.h"
#include "core/sound/tune/cw-tune-private.h"

#include <math.h>
#include <string.h>

#define TICKS_PER_FRAME (CW_TUNE_TICKS_PER_SECOND / 50)
#define EIGHTHS_PER_BAR 8
#define SEMITONES 12
#define CONCERT_A (4 * SEMITONES + 9)
#define CONCERT_A_HERTZ 440.0
#define MAX_VOLUME 15

#define VIBRATO_DELAY_FRAMES 12
#define VIBRATO_FRAMES 9
#define VIBRATO_SEMITONES 0.16

/* Both the PSG and the SCC take this many cycles times their period for one wave. */
#define CYCLES_PER_WAVE 32
#define PSG_TONES_ONLY 0xb8
#define SCC_ALL_CHANNELS 0x1f

#define FM_NUMBER_LIMIT 512
#define FM_PHASE_BITS 19

typedef struct
{
  CwTune *tune;
  const CwPart *part;
  uint32_t start; /* in ticks */
  guint held;     /* frames */
  guint free;     /* frames from the start until the next note */
  int pitch;      /* semitones above C0 */
} Note;

static GStrv
split_words (const char *text)
{
  g_auto (GStrv) pieces = g_strsplit_set (text, " |", -1);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (char **piece = pieces; *piece != NULL; piece++)
    if (**piece != '\0')
      g_strv_builder_add (words, *piece);
  return g_strv_builder_end (words);
}

static int
read_semitone (const char *word)
{
  static const char scale[] = "c d ef g a b";

  return strchr (scale, word[0]) - scale + (word[1] == '#');
}

static int
read_pitch (const char *word, const char *chord, int octave)
{
  int root = octave * SEMITONES + read_semitone (chord);

  switch (word[0])
    {
    case '1':
      return root;
    case '3':
      return root + (g_str_has_suffix (chord, "m") ? 3 : 4);
    case '5':
      return root + 7;
    case '8':
      return root + SEMITONES;
    default:
      return read_semitone (word) + g_ascii_digit_value (word[strlen (word) - 1]) * SEMITONES;
    }
}

static double
to_hertz (double pitch)
{
  return CONCERT_A_HERTZ * exp2 ((pitch - CONCERT_A) / SEMITONES);
}

/* An echo that runs past the end comes round to the start. */
static void
put (const Note *note, uint32_t ticks_in, CwTuneTarget target, guint address, guint value)
{
  cw_tune_add_write (note->tune, (note->start + ticks_in) % note->tune->length, target, address,
                     value);
}

static int
shape_volume (const Note *note, int frame)
{
  const CwTimbre *timbre = note->part->timbre;
  int fade = MIN (frame / timbre->fade_frames, timbre->fade_depth);
  int release = MAX (frame - (int) note->held, 0);

  return MAX (note->part->volume - fade - release, 0);
}

static guint
shape_period (const Note *note, int frame)
{
  gboolean shakes = note->part->timbre->vibrato && frame > VIBRATO_DELAY_FRAMES;
  double bend =
      shakes * VIBRATO_SEMITONES * sin (2 * G_PI * (frame - VIBRATO_DELAY_FRAMES) / VIBRATO_FRAMES);

  return lround (CW_SOUND_CLOCK / (CYCLES_PER_WAVE * to_hertz (note->pitch + bend)));
}

static void
play_shaped (const Note *note)
{
  gboolean scc = note->part->kind == CW_PART_SCC;
  CwTuneTarget target = scc ? CW_TUNE_SCC_PLUS : CW_TUNE_PSG;
  guint periods = (scc ? CW_TUNE_SCC_CONTROLS : CW_PSG_TONE) + 2 * note->part->channel;
  guint volume = (scc ? CW_TUNE_SCC_CONTROLS + CW_SCC_VOLUME : CW_PSG_VOLUME) + note->part->channel;

  for (int frame = 0; frame < (int) note->free; frame++)
    {
      uint32_t tick = frame * TICKS_PER_FRAME;

      if (frame == 0 || shape_period (note, frame) != shape_period (note, frame - 1))
        {
          /* The SCC counts one more than it is told. */
          guint period = shape_period (note, frame) - scc;

          put (note, tick, target, periods, period & 0xff);
          put (note, tick, target, periods + 1, period >> 8);
        }
      if (frame == 0 || shape_volume (note, frame) != shape_volume (note, frame - 1))
        put (note, tick, target, volume, shape_volume (note, frame));
    }
}

static void
play_fm (const Note *note)
{
  double number =
      to_hertz (note->pitch) * (CW_OPLL_CYCLES_PER_SAMPLE << FM_PHASE_BITS) / CW_SOUND_CLOCK;
  guint block = 0;
  guint control;

  for (; lround (number) >= FM_NUMBER_LIMIT; number /= 2)
    block++;
  control = block << 1 | lround (number) >> 8;

  put (note, 0, CW_TUNE_OPLL, CW_OPLL_FREQUENCY + note->part->channel, lround (number) & 0xff);
  put (note, 0, CW_TUNE_OPLL, CW_OPLL_CONTROL + note->part->channel, control | CW_OPLL_CONTROL_KEY);
  put (note, (note->held - 1) * TICKS_PER_FRAME, CW_TUNE_OPLL,
       CW_OPLL_CONTROL + note->part->channel, control);
}

static void
play_drums (const Note *note, const char *word)
{
  /* In the order of their bits. */
  static const char letters[] = "HCTSB";
  guint keys = CW_OPLL_RHYTHM_MODE;

  for (; *word != '\0'; word++)
    keys |= 1u << (strchr (letters, *word) - letters);

  put (note, 0, CW_TUNE_OPLL, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE);
  put (note, 0, CW_TUNE_OPLL, CW_OPLL_RHYTHM, keys);
}

static void
play_click (const Note *note)
{
  double hertz = to_hertz (note->pitch);
  guint n_waves = ceil (hertz * note->part->volume / 1000);

  for (guint edge = 0; edge < 2 * n_waves; edge++)
    put (note, lround (edge * CW_TUNE_TICKS_PER_SECOND / (2 * hertz)), CW_TUNE_CLICK, 0,
         edge % 2 == 0);
}

static void
set_up_wave (const Note *setup)
{
  double wave[CW_SCC_WAVE_SIZE] = { 0 };
  double peak = 0;

  for (int i = 0; i < CW_SCC_WAVE_SIZE; i++)
    {
      for (int n = 0; n < CW_SCORE_N_HARMONICS; n++)
        wave[i] +=
            setup->part->timbre->harmonics[n] * sin (2 * G_PI * (n + 1) * i / CW_SCC_WAVE_SIZE);
      peak = MAX (peak, fabs (wave[i]));
    }

  for (int i = 0; i < CW_SCC_WAVE_SIZE; i++)
    put (setup, 0, CW_TUNE_SCC_PLUS, setup->part->channel * CW_SCC_WAVE_SIZE + i,
         lround (wave[i] / peak * G_MAXINT8));
}

static void
set_up_drums (const Note *setup)
{
  /* Yamaha's recommended pitches; the hi-hat and cymbal are kept well below the drums. */
  static const struct
  {
    guint8 frequency, control, softer;
  } channels[] = { { 0x20, 0x05, 0x00 }, { 0x50, 0x05, 0x42 }, { 0xc0, 0x01, 0x14 } };
  const guint first = CW_OPLL_N_CHANNELS - G_N_ELEMENTS (channels);
  guint both_volumes = (MAX_VOLUME - setup->part->volume) * 0x11;

  put (setup, 0, CW_TUNE_OPLL, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE);
  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      put (setup, 0, CW_TUNE_OPLL, CW_OPLL_FREQUENCY + first + i, channels[i].frequency);
      put (setup, 0, CW_TUNE_OPLL, CW_OPLL_CONTROL + first + i, channels[i].control);
      put (setup, 0, CW_TUNE_OPLL, CW_OPLL_VOICE + first + i, both_volumes + channels[i].softer);
    }
}

static void
set_up_part (CwTune *tune, const CwPart *part)
{
  const Note setup = { tune, part };

  if (part->kind == CW_PART_PSG)
    put (&setup, 0, CW_TUNE_PSG, CW_PSG_ENABLE, PSG_TONES_ONLY);
  else if (part->kind == CW_PART_FM)
    put (&setup, 0, CW_TUNE_OPLL, CW_OPLL_VOICE + part->channel,
         part->instrument << 4 | (MAX_VOLUME - part->volume));
  else if (part->kind == CW_PART_DRUMS)
    set_up_drums (&setup);
  else if (part->kind == CW_PART_SCC)
    {
      set_up_wave (&setup);
      put (&setup, 0, CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS + CW_SCC_ENABLE, SCC_ALL_CHANNELS);
    }
}

/* The eighths from `eighth` up to the next word that does not start with one of `marks`. */
static guint
count_eighths (GStrv words, guint eighth, const char *marks)
{
  guint n_words = g_strv_length (words);
  guint count = 1;

  while (strchr (marks, words[(eighth + count) % n_words][0]) != NULL)
    count++;
  return count;
}

static void
play_part (CwTune *tune, const CwScore *score, GStrv chords, const CwPart *part)
{
  g_auto (GStrv) words = split_words (part->words);
  guint n_words = g_strv_length (words);
  guint n_eighths = g_strv_length (chords) * EIGHTHS_PER_BAR;

  for (guint eighth = 0; eighth < n_eighths; eighth++)
    {
      const char *word = words[eighth % n_words];
      Note note = {
        .tune = tune,
        .part = part,
        .start = (eighth + part->delay) * score->frames_per_eighth * TICKS_PER_FRAME,
        .held = count_eighths (words, eighth, "-") * score->frames_per_eighth,
        .free = count_eighths (words, eighth, "-.") * score->frames_per_eighth,
      };

      if (word[0] == '-' || word[0] == '.')
        continue;

      if (part->kind == CW_PART_DRUMS)
        {
          play_drums (&note, word);
          continue;
        }

      note.pitch = read_pitch (word, chords[eighth / EIGHTHS_PER_BAR], part->octave);
      if (part->kind == CW_PART_FM)
        play_fm (&note);
      else if (part->kind == CW_PART_CLICK)
        play_click (&note);
      else
        play_shaped (&note);
    }
}

static int
compare_writes (gconstpointer a, gconstpointer b)
{
  const CwTuneWrite *first = a;
  const CwTuneWrite *second = b;

  return (first->tick > second->tick) - (first->tick < second->tick);
}

CwTune *
cw_score_compose (const CwScore *score)
{
  g_auto (GStrv) chords = split_words (score->chords);
  CwTune *tune = cw_tune_new_empty ();

  tune->title = g_strdup (_ (score->title));
  tune->has_loop = TRUE;
  tune->length =
      g_strv_length (chords) * EIGHTHS_PER_BAR * score->frames_per_eighth * TICKS_PER_FRAME;

  for (const CwPart *part = score->parts; part->words != NULL; part++)
    {
      set_up_part (tune, part);
      play_part (tune, score, chords, part);
    }

  /* The sort is stable, so writes at one time keep their order. */
  g_array_sort (tune->writes, compare_writes);
  return tune;
}
