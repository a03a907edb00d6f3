/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/sound/cw-test-listen.h"

#include "core/sound/tune/cw-tune-player.h"

#include <complex.h>
#include <math.h>
#include <sndfile.h>

#define RATE CW_SOUND_DEFAULT_RATE

#define FRAME 4096
#define HOP 1024
#define BIN(hertz) ((gsize) (hertz) *FRAME / RATE)
#define FIRST_BIN BIN (60)
#define END_BIN BIN (16000)
#define NOISE_BAND_BINS 32

/* Loudness is compared while either is within this many decibels of the reference's peak. */
#define ENVELOPE_RANGE 40

/* A frame that only grazes a burst of noise holds too few random samples to be compared. */
#define NOISE_EDGE 12

#define MAX_LAG 64

#define QUARTER_TONE 1.03
#define PARTIAL_WIDTH_BINS 6

GArray *
cw_take_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (float));
}

void
cw_take_append (GArray *recording, const int16_t *frames, gsize n_frames, CwEar ear)
{
  guint start = recording->len;

  g_array_set_size (recording, start + n_frames);
  for (gsize i = 0; i < n_frames; i++)
    g_array_index (recording, float, start + i) =
        ear == CW_EAR_BOTH ? (frames[2 * i] + frames[2 * i + 1]) / 2.0f : frames[2 * i + ear];
}

GArray *
cw_take_load (const char *path)
{
  GArray *recording = cw_take_new ();
  SF_INFO info = { 0 };
  SNDFILE *file = sf_open (path, SFM_READ, &info);
  g_autofree int16_t *frames = g_new (int16_t, info.frames * info.channels);

  g_assert_nonnull (file);
  g_assert_cmpint (info.samplerate, ==, RATE);
  g_assert_cmpint (sf_readf_short (file, frames, info.frames), ==, info.frames);
  sf_close (file);

  g_array_set_size (recording, info.frames);
  for (sf_count_t i = 0; i < info.frames; i++)
    g_array_index (recording, float, i) =
        (frames[i * info.channels] + frames[(i + 1) * info.channels - 1]) / 2.0f;
  return recording;
}

GArray *
cw_take_play (CwTune *tune, CwMixer mixer, CwChannelSet silenced, CwEar ear)
{
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (RATE);
  g_autoptr (CwTunePlayer) player = cw_tune_player_new (tune, output, mixer);
  GArray *recording = cw_take_new ();

  cw_sound_output_set_silenced (output, silenced);
  while (!cw_tune_player_is_finished (player))
    {
      gsize n_frames;
      const int16_t *frames = cw_tune_player_render (player, 1, &n_frames);

      cw_take_append (recording, frames, n_frames, ear);
    }
  return recording;
}

CwClip
cw_take_clip (const GArray *recording, double start, double seconds)
{
  gsize first = lround (start * RATE);
  gsize length = lround (seconds * RATE);

  g_assert_cmpuint (first + length, <=, recording->len);
  return (CwClip){ &g_array_index (recording, float, first), length };
}

static double
to_decibels (double power)
{
  return 10 * log10 (power + 1e-9);
}

double
cw_clip_get_level (CwClip clip)
{
  double sum = 0;

  for (gsize i = 0; i < clip.length; i++)
    sum += clip.samples[i] * clip.samples[i];
  return to_decibels (sum / clip.length);
}

typedef struct
{
  gsize size;
  gsize length;
  double *window;
  double complex *turns;
  double complex *values;
  double *powers; /* of the first size / 2 bins */
} Analyser;

/* `length` samples, padded to at least `size`. Blackman-Harris keeps leakage below -90 dB. */
static Analyser *
analyser_new (gsize length, gsize size)
{
  Analyser *self = g_new (Analyser, 1);

  self->size = (gsize) 1 << g_bit_storage (size - 1);
  self->length = length;
  self->window = g_new (double, length);
  self->turns = g_new (double complex, self->size / 2);
  self->values = g_new (double complex, self->size);
  self->powers = g_new (double, self->size / 2);

  for (gsize i = 0; i < length; i++)
    {
      double angle = 2 * G_PI * i / length;

      self->window[i] =
          0.35875 - 0.48829 * cos (angle) + 0.14128 * cos (2 * angle) - 0.01168 * cos (3 * angle);
    }
  for (gsize i = 0; i < self->size / 2; i++)
    self->turns[i] = cexp (-2 * G_PI * I * i / self->size);
  return self;
}

static void
analyser_free (Analyser *self)
{
  g_free (self->window);
  g_free (self->turns);
  g_free (self->values);
  g_free (self->powers);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Analyser, analyser_free)

static void
analyse (Analyser *self, const float *samples)
{
  double complex *values = self->values;

  for (gsize i = 0, reversed = 0; i < self->size; i++)
    {
      gsize bit = self->size / 2;

      values[reversed] = i < self->length ? samples[i] * self->window[i] : 0;
      for (; reversed & bit; bit /= 2)
        reversed ^= bit;
      reversed |= bit;
    }

  for (gsize half = 1, stride = self->size / 2; half < self->size; half *= 2, stride /= 2)
    for (gsize start = 0; start < self->size; start += 2 * half)
      for (gsize i = 0; i < half; i++)
        {
          double complex odd = values[start + half + i] * self->turns[i * stride];

          values[start + half + i] = values[start + i] - odd;
          values[start + i] += odd;
        }

  for (gsize i = 0; i < self->size / 2; i++)
    self->powers[i] = creal (values[i] * conj (values[i]));
}

double
cw_clip_find_pitch (CwClip clip, double low, double high)
{
  g_autoptr (Analyser) analyser = analyser_new (clip.length, clip.length);
  double bins_per_hertz = (double) analyser->size / RATE;
  gsize peak = low * bins_per_hertz;
  double before, at, after;

  analyse (analyser, clip.samples);
  for (gsize i = peak; i <= (gsize) ceil (high * bins_per_hertz); i++)
    if (analyser->powers[i] > analyser->powers[peak])
      peak = i;

  /* Under this window a peak is very nearly a parabola in decibels. */
  before = to_decibels (analyser->powers[peak - 1]);
  at = to_decibels (analyser->powers[peak]);
  after = to_decibels (analyser->powers[peak + 1]);
  return (peak + (before - after) / (2 * (before - 2 * at + after))) / bins_per_hertz;
}

double
cw_clip_find_worst_alias (CwClip clip, double hertz)
{
  g_autoptr (Analyser) analyser = analyser_new (clip.length, clip.length);
  double hertz_per_bin = (double) RATE / analyser->size;
  double strongest = 0;
  double worst = 0;

  analyse (analyser, clip.samples);
  for (gsize i = 0; i < analyser->size / 2; i++)
    {
      double distance = fabs (remainder (i * hertz_per_bin, hertz));

      strongest = MAX (strongest, analyser->powers[i]);
      if (distance * clip.length / RATE > PARTIAL_WIDTH_BINS)
        worst = MAX (worst, analyser->powers[i]);
    }
  return to_decibels (worst) - to_decibels (strongest);
}

typedef struct
{
  GArray *loudness; /* decibels, as doubles */
  double peak;
  double spectrum[END_BIN];
} Profile;

static void
profile_clear (Profile *self)
{
  g_array_unref (self->loudness);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Profile, profile_clear)

static Profile
take_profile (CwClip clip, double gain)
{
  g_autoptr (Analyser) analyser = analyser_new (FRAME, FRAME);
  Profile profile = { g_array_new (FALSE, FALSE, sizeof (double)), -INFINITY };

  for (gsize start = 0; start + FRAME <= clip.length; start += HOP)
    {
      double power = 0;
      double loudness;

      analyse (analyser, clip.samples + start);
      for (gsize i = FIRST_BIN; i < END_BIN; i++)
        {
          power += analyser->powers[i];
          profile.spectrum[i] += analyser->powers[i];
        }

      loudness = to_decibels (power) + gain;
      profile.peak = MAX (profile.peak, loudness);
      g_array_append_val (profile.loudness, loudness);
    }
  return profile;
}

static double
get_amplitude (const Profile *profile, gsize first, gsize n_bins)
{
  double power = 0;

  for (gsize i = first; i < first + n_bins; i++)
    power += profile->spectrum[i];
  return sqrt (power);
}

static double
correlate (const Profile *a, const Profile *b, gsize band)
{
  double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;

  for (gsize i = FIRST_BIN; i + band <= END_BIN; i += band)
    {
      double first = get_amplitude (a, i, band);
      double second = get_amplitude (b, i, band);

      n++;
      x += first;
      y += second;
      xx += first * first;
      yy += second * second;
      xy += first * second;
    }
  return (n * xy - x * y) / sqrt ((n * xx - x * x) * (n * yy - y * y));
}

static gboolean
grazes (const GArray *loudness, guint i)
{
  double before = g_array_index (loudness, double, MAX (i, 1) - 1);
  double after = g_array_index (loudness, double, MIN (i + 1, loudness->len - 1));

  return MAX (before, after) > g_array_index (loudness, double, i) + NOISE_EDGE;
}

static void
compare_loudness (const Profile *ours,
                  const Profile *reference,
                  gboolean noisy,
                  CwLikeness *likeness)
{
  guint n_compared = 0;
  guint n_close = 0;

  for (guint i = 0; i < reference->loudness->len; i++)
    {
      double first = g_array_index (ours->loudness, double, i);
      double second = g_array_index (reference->loudness, double, i);
      double gap = fabs (first - second);

      if (MAX (first, second) > reference->peak - ENVELOPE_RANGE &&
          !(noisy && grazes (reference->loudness, i)))
        {
          likeness->envelope = MAX (likeness->envelope, gap);
          n_compared++;
          n_close += gap <= CW_MAX_ENVELOPE_DECIBELS;
        }
    }

  g_assert_cmpuint (n_compared, >, 0);
  likeness->agreement = (double) n_close / n_compared;
}

CwLikeness
cw_clip_compare (CwClip ours, CwClip reference, double gain, gboolean noisy)
{
  g_auto (Profile) our_profile = take_profile (ours, gain);
  g_auto (Profile) their_profile = take_profile (reference, 0);
  double pitch = cw_clip_find_pitch (reference, 60, 16000);
  double our_pitch = cw_clip_find_pitch (ours, pitch / QUARTER_TONE, pitch * QUARTER_TONE);
  CwLikeness likeness = {
    .cents = fabs (1200 * log2 (our_pitch / pitch)),
    .correlation = correlate (&our_profile, &their_profile, noisy ? NOISE_BAND_BINS : 1),
  };

  compare_loudness (&our_profile, &their_profile, noisy, &likeness);
  return likeness;
}

/* By how many samples ours is late, going by the moments at which the two change most. */
static int
find_lag (CwClip ours, CwClip reference)
{
  double best_score = -INFINITY;
  int best = 0;

  for (int lag = -MAX_LAG; lag <= MAX_LAG; lag++)
    {
      const float *shifted = ours.samples + lag;
      double score = 0;

      for (gsize i = 1; i < reference.length; i++)
        score += fabsf ((shifted[i] - shifted[i - 1]) *
                        (reference.samples[i] - reference.samples[i - 1]));
      if (score > best_score)
        {
          best_score = score;
          best = lag;
        }
    }
  return best;
}

CwLikeness
cw_take_compare (const GArray *ours, const GArray *reference, double start)
{
  double seconds = (double) (MIN (ours->len, reference->len) - 2 * MAX_LAG) / RATE - start;
  CwClip theirs = cw_take_clip (reference, start, seconds);
  CwClip mine = cw_take_clip (ours, start, seconds);

  mine.samples += find_lag (mine, theirs);
  return cw_clip_compare (mine, theirs, cw_clip_get_level (theirs) - cw_clip_get_level (mine),
                          FALSE);
}
