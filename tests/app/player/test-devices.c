/* SPDX-License-Identifier: GPL-3.0-or-later */
/* SDL's disk driver stands in for a sound card, and a virtual joystick for a game pad. */
#include "app/player/cw-gamepads.h"
#include "app/player/cw-sdl.h"
#include "app/player/cw-speaker.h"
#include "tests/support/cw-test.h"

#define SLICE_FRAMES 400
#define MAX_SLICES 6000

static void
play_slice (CwSpeaker *speaker)
{
  int16_t frames[SLICE_FRAMES][2];
  gint64 wait;

  for (guint i = 0; i < SLICE_FRAMES; i++)
    {
      frames[i][0] = 1000;
      frames[i][1] = -2000;
    }

  while ((wait = cw_speaker_get_wait (speaker)) > 0)
    g_usleep (wait);
  cw_speaker_play (speaker, frames[0], SLICE_FRAMES, 0.5f);
}

static void
test_plays (void)
{
  static const int16_t expected[] = { 500, -1000, 500, -1000 };
  const char *path = cw_test_scratch_path ("device.raw");
  CwSpeaker *speaker = cw_speaker_new (NULL, NULL);
  g_autoptr (GBytes) played = NULL;

  g_setenv ("SDL_DISKAUDIOFILE", path, TRUE);
  for (guint i = 0; i < MAX_SLICES && cw_speaker_get_stats (speaker).played_seconds < 0.1; i++)
    play_slice (speaker);

  g_assert_true (cw_speaker_get_stats (speaker).audible);
  g_assert_cmpfloat (cw_speaker_get_stats (speaker).worst_latency, <, 0.05);

  /* Nothing more comes, which has to count as a gap. */
  for (guint before = cw_speaker_get_stats (speaker).underruns, i = 0;
       cw_speaker_get_stats (speaker).underruns == before; i++)
    {
      g_assert_cmpuint (i, <, MAX_SLICES);
      g_usleep (10 * G_TIME_SPAN_MILLISECOND);
      if (i % 50 == 49)
        for (guint n = 0; n < 8; n++)
          play_slice (speaker);
    }
  cw_speaker_free (speaker);

  played = cw_test_read (path);
  g_assert_nonnull (memmem (g_bytes_get_data (played, NULL), g_bytes_get_size (played), expected,
                            sizeof expected));
}

static void
on_running_low (gpointer data)
{
  static const int16_t silence[SLICE_FRAMES][2];
  CwSpeaker **speaker = data;

  cw_speaker_play (*speaker, silence[0], SLICE_FRAMES, 1);
}

/* The thread that fills the queue does so once, and then never gets to it again. */
static void
test_stands_in (void)
{
  CwSpeaker *speaker = cw_speaker_new (on_running_low, &speaker);
  CwSpeakerStats stats = { 0 };

  g_setenv ("SDL_DISKAUDIOFILE", cw_test_scratch_path ("device.raw"), TRUE);
  while (cw_speaker_get_wait (speaker) <= 0)
    on_running_low (&speaker);

  for (guint i = 0; i < MAX_SLICES && stats.played_seconds < 0.3 && stats.underruns == 0; i++)
    {
      g_usleep (10 * G_TIME_SPAN_MILLISECOND);
      stats = cw_speaker_get_stats (speaker);
    }
  cw_speaker_free (speaker);

  g_assert_cmpuint (stats.underruns, ==, 0);
  g_assert_cmpfloat (stats.played_seconds, >=, 0.3);
  g_assert_cmpfloat (stats.worst_latency, <, 0.05);
}

/* `path` is a file that the disk driver cannot open, or cannot write to: an unplugged device. */
static void
test_goes_on_silently (gconstpointer path)
{
  CwSpeaker *speaker = cw_speaker_new (NULL, NULL);

  g_setenv ("SDL_DISKAUDIOFILE", path, TRUE);
  for (guint i = 0; i < MAX_SLICES && cw_speaker_get_stats (speaker).audible; i++)
    play_slice (speaker);
  g_assert_false (cw_speaker_get_stats (speaker).audible);

  /* The clock has taken over the pace. */
  for (guint i = 0; i < 100; i++)
    cw_speaker_play (speaker, NULL, CW_SPEAKER_RATE, 1);
  g_assert_cmpint (cw_speaker_get_wait (speaker), >, 0);
  cw_speaker_free (speaker);
}

static void
test_gamepad (void)
{
  CwGamepads *pads = cw_gamepads_new ();
  CwJoystick joysticks[CW_N_JOYSTICKS];
  SDL_Joystick *device;
  int index;

  g_assert_nonnull (pads);
  index = SDL_JoystickAttachVirtual (SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                     SDL_CONTROLLER_BUTTON_MAX, 0);
  if (index > 0)
    {
      g_test_skip ("a real game pad is plugged in");
      cw_gamepads_free (pads);
      return;
    }

  device = SDL_JoystickOpen (index);
  cw_gamepads_read (pads, joysticks);
  SDL_JoystickSetVirtualButton (device, SDL_CONTROLLER_BUTTON_B, SDL_PRESSED);
  SDL_JoystickSetVirtualAxis (device, SDL_CONTROLLER_AXIS_LEFTX, SDL_JOYSTICK_AXIS_MIN);
  cw_gamepads_read (pads, joysticks);
  g_assert_cmphex (joysticks[0], ==, CW_JOYSTICK_B | CW_JOYSTICK_LEFT);
  g_assert_cmphex (joysticks[1], ==, 0);

  SDL_JoystickClose (device);
  SDL_JoystickDetachVirtual (index);
  cw_gamepads_read (pads, joysticks);
  g_assert_cmphex (joysticks[0], ==, 0);
  cw_gamepads_free (pads);
}

int
main (int argc, char **argv)
{
  g_setenv ("SDL_AUDIODRIVER", "disk", TRUE);
  cw_test_init (&argc, &argv);
  g_test_add_func ("/speaker/plays", test_plays);
  g_test_add_func ("/speaker/stands-in", test_stands_in);
  g_test_add_data_func ("/speaker/no-device", "/", test_goes_on_silently);
  g_test_add_data_func ("/speaker/unplugged", "/dev/full", test_goes_on_silently);
  g_test_add_func ("/gamepads/plug-and-unplug", test_gamepad);
  return g_test_run ();
}
