/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sound chips alone: processor time for each second of sound, taken a frame at a time. */
#include "core/sound/tune/cw-tune-player.h"
#include "tests/support/cw-test-timing.h"

#define SECONDS 20
#define FRAMES_PER_SECOND 60
#define N_ROUNDS 7

/* With no tune, the chips stay as at power-on. */
static double
time_round (CwTune *tune, gboolean monitored)
{
  const CwMixer everything_on = cw_mixer_carnivore2 (CW_MIXER_REGISTER_DEFAULT, 0xff);
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_autoptr (CwTunePlayer) player =
      tune != NULL ? cw_tune_player_new (tune, output, everything_on) : NULL;
  double start = cw_test_cpu_seconds ();
  gsize n_frames;

  cw_sound_output_set_monitored (output, monitored);
  if (player != NULL)
    cw_tune_player_set_looping (player, TRUE);

  for (uint64_t frame = 1; frame <= SECONDS * FRAMES_PER_SECOND; frame++)
    if (player != NULL)
      cw_tune_player_render (player, 1.0 / FRAMES_PER_SECOND, &n_frames);
    else
      cw_sound_output_take (output, frame * CW_SOUND_CLOCK / FRAMES_PER_SECOND, &n_frames);

  return cw_test_cpu_seconds () - start;
}

static double
measure (CwTune *tune, gboolean monitored)
{
  double times[N_ROUNDS];

  for (int i = 0; i < N_ROUNDS; i++)
    times[i] = time_round (tune, monitored);
  return 1000 * cw_test_median (times, N_ROUNDS) / SECONDS;
}

static void
report (const char *name, CwTune *tune)
{
  g_print ("%-12s %8.2f %12.2f\n", name, measure (tune, FALSE), measure (tune, TRUE));
}

int
main (void)
{
  g_print ("Median milliseconds for each second of sound (the whole preview may take 30)\n");
  g_print ("%-12s %8s %12s\n", "Tune", "Alone", "With scopes");
  report ("Silence", NULL);

  for (CwAudition audition = 0; audition < CW_N_AUDITIONS; audition++)
    {
      g_autoptr (CwTune) tune = cw_tune_new_audition (audition);

      report (cw_tune_get_title (tune), tune);
    }
  return 0;
}
