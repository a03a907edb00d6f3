/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plays the same register writes on our chips and on openMSX's, and compares the recordings.
 * With --verbose it prints the figures for docs/accuracy.md. */
#include "tests/sound/cw-test-listen.h"
#include "tests/sound/cw-test-replay.h"
#include "tests/sound/cw-test-sequences.h"
#include "tests/support/cw-test.h"

#include <math.h>

#define MARK_THRESHOLD 900
#define MARK_SECONDS 0.01
#define STEP_SECONDS 0.4

/* A real YM2413 takes a write up one operator after another, and ours all at once. That can move
 * an envelope, or the oscillators behind the drums, by one sample. */
#define SWEEP_MAX_DECIBELS 2.5
#define SWEEP_MIN_CORRELATION 0.95

/* Each emulator's filter delays its sound a little. */
static double
find_delay (const GArray *recording, double mark)
{
  const double start = mark - MARK_SECONDS;
  CwClip clip = cw_take_clip (recording, start, 2 * MARK_SECONDS);
  gsize i = 0;

  while (fabsf (clip.samples[i]) < MARK_THRESHOLD)
    g_assert_cmpuint (++i, <, clip.length);
  return start + (double) i / CW_SOUND_DEFAULT_RATE - mark;
}

static CwClip
cut (const GArray *recording, const CwSequence *sequence)
{
  return cw_take_clip (recording, sequence->start + find_delay (recording, sequence->mark),
                       sequence->length);
}

/* One gain serves every chip and sequence. */
static double
find_common_gain (const GArray *ours, const GArray *theirs, const GArray *sequences)
{
  double sum = 0;

  for (guint i = 0; i < sequences->len; i++)
    {
      const CwSequence *sequence = &g_array_index (sequences, CwSequence, i);

      sum += cw_clip_get_level (cut (theirs, sequence)) - cw_clip_get_level (cut (ours, sequence));
    }
  return sum / sequences->len;
}

static void
judge (const CwSequence *sequence, CwLikeness likeness, CwLikeness limit)
{
  g_autofree char *cents =
      sequence->noisy ? g_strdup ("noise") : g_strdup_printf ("%.2f", likeness.cents);
  gboolean in_tune = sequence->noisy || likeness.cents <= limit.cents;
  gboolean alike =
      in_tune && likeness.envelope <= limit.envelope && likeness.correlation >= limit.correlation;

  g_test_message ("| %s | %s | %.2f | %.4f |%s", sequence->name, cents, likeness.envelope,
                  likeness.correlation, alike ? "" : " DIFFERS");
  if (!alike)
    g_test_fail ();
}

/* Frees both. */
static void
compare (CwTune *tune, GArray *sequences, CwLikeness limit)
{
  g_autoptr (GArray) theirs = cw_take_play_in_openmsx (tune, "");
  g_autoptr (GArray) ours = cw_take_play (tune, cw_mixer_default (CW_MIXER_PLAIN), 0, CW_EAR_BOTH);
  double gain = find_common_gain (ours, theirs, sequences);

  g_test_message ("Common gain: %.2f dB", gain);
  for (guint i = 0; i < sequences->len; i++)
    {
      const CwSequence *sequence = &g_array_index (sequences, CwSequence, i);

      judge (sequence,
             cw_clip_compare (cut (ours, sequence), cut (theirs, sequence), gain, sequence->noisy),
             limit);
    }
  g_array_unref (sequences);
  cw_tune_unref (tune);
}

static void
test_sequences (void)
{
  GArray *sequences;
  CwTune *tune = cw_test_sequences_new (&sequences);

  compare (tune, sequences,
           (CwLikeness){ .cents = CW_MAX_CENTS,
                         .envelope = CW_MAX_ENVELOPE_DECIBELS,
                         .correlation = CW_MIN_CORRELATION });
}

static void
test_fm_phases (void)
{
  for (guint phase = 0; phase < CW_TEST_N_FM_PHASES; phase++)
    {
      GArray *sequences;
      CwTune *tune = cw_test_fm_sweep_new (phase, g_test_slow (), &sequences);

      g_test_message ("Writes in part %u of a sample", phase + 1);
      compare (tune, sequences,
               (CwLikeness){ .cents = CW_MAX_CENTS,
                             .envelope = SWEEP_MAX_DECIBELS,
                             .correlation = SWEEP_MIN_CORRELATION });
    }
}

/* Long enough for STEP_SECONDS at each of the levels. */
static CwTune *
make_steady_note (CwChip chip)
{
  static const CwTuneWrite notes[][4] = {
    [CW_CHIP_SCC] = { { 0, CW_TUNE_SCC, 0x00, 127 },
                      { 0, CW_TUNE_SCC, 0x80, 200 },
                      { 0, CW_TUNE_SCC, 0x8a, 15 },
                      { 0, CW_TUNE_SCC, 0x8f, 1 } },
    [CW_CHIP_FM] = { { 0, CW_TUNE_OPLL, 0x0e, 0 },
                     { 0, CW_TUNE_OPLL, 0x30, 0x80 },
                     { 0, CW_TUNE_OPLL, 0x10, 0x22 },
                     { 0, CW_TUNE_OPLL, 0x20, 0x19 } },
  };
  CwTune *tune = cw_tune_new_empty ();

  for (guint i = 0; i < G_N_ELEMENTS (notes[chip]); i++)
    cw_tune_add_write (tune, 100 + 10 * i, notes[chip][i].target, notes[chip][i].address,
                       notes[chip][i].value);
  tune->length = (CW_MIXER_N_LEVELS + 1) * STEP_SECONDS * CW_TUNE_TICKS_PER_SECOND;
  return tune;
}

/* The two differ by one gain, whatever the level. */
static void
test_carnivore2_levels (gconstpointer data)
{
  CwChip chip = GPOINTER_TO_INT (data);
  g_autoptr (CwTune) tune = make_steady_note (chip);
  g_autoptr (GString) tcl = g_string_new ("at 1 poke 0x4f80 0x30\n");
  g_autoptr (GArray) theirs = NULL;
  double gains[CW_MIXER_N_LEVELS];

  for (int level = 0; level < CW_MIXER_N_LEVELS; level++)
    g_string_append_printf (tcl, "after time %g {poke 0x4fa2 %d}\n", (level + 0.1) * STEP_SECONDS,
                            level << 3 | level);
  theirs = cw_take_play_in_openmsx_carnivore2 (tune, tcl->str);

  for (int level = 0; level < CW_MIXER_N_LEVELS; level++)
    {
      g_autoptr (GArray) ours =
          cw_take_play (tune, cw_mixer_carnivore2 (level << 3 | level, 0), 0, CW_EAR_LEFT);
      double start = (level + 0.5) * STEP_SECONDS;

      gains[level] = cw_clip_get_level (cw_take_clip (theirs, start, STEP_SECONDS / 2)) -
                     cw_clip_get_level (cw_take_clip (ours, start, STEP_SECONDS / 2));
      g_test_message ("Level %d: %.2f dB", level, gains[level]);
      g_assert_cmpfloat_with_epsilon (gains[level], gains[0], 0.1);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/sound/openmsx/sequences", test_sequences);
  g_test_add_func ("/sound/openmsx/fm-phases", test_fm_phases);
  g_test_add_data_func ("/sound/openmsx/carnivore2-scc-levels", GINT_TO_POINTER (CW_CHIP_SCC),
                        test_carnivore2_levels);
  g_test_add_data_func ("/sound/openmsx/carnivore2-fm-levels", GINT_TO_POINTER (CW_CHIP_FM),
                        test_carnivore2_levels);
  return g_test_run ();
}
