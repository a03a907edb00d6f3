/* SPDX-License-Identifier: GPL-3.0-or-later */
/* VGM and VGZ files, and the sound chips under whatever writes they hold. */
#include "core/sound/tune/cw-tune-player.h"

#define SECONDS_PLAYED 0.05

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
play (CwTune *tune, CwMixerKind kind)
{
  /* Its tables take longer to make than a run. */
  static CwSoundOutput *output;
  g_autoptr (CwTunePlayer) player = NULL;
  CwSoundMonitor monitor;
  gsize n_frames;

  if (output == NULL)
    output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);

  cw_sound_output_set_monitored (output, TRUE);
  player = cw_tune_player_new (tune, output, cw_mixer_default (kind));
  cw_tune_player_set_looping (player, TRUE);
  cw_tune_player_render (player, SECONDS_PLAYED, &n_frames);
  cw_tune_player_seek (player, cw_tune_get_length (tune) - SECONDS_PLAYED / 2);
  cw_tune_player_render (player, SECONDS_PLAYED, &n_frames);
  cw_sound_output_get_monitor (output, &monitor);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwTune) tune = cw_tune_new_from_bytes (bytes, "fuzz.vgm", &error);

  g_assert_true ((tune == NULL) == (error != NULL));
  if (tune != NULL)
    {
      g_assert_true (g_utf8_validate (cw_tune_get_title (tune), -1, NULL));
      play (tune, size % (CW_MIXER_YAMANOOTO + 1));
    }
  return 0;
}
