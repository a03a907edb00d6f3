/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The recorder, and the `render` command around it. */
#include "core/base/cw-error.h"
#include "core/sound/cw-recorder.h"
#include "tests/sound/cw-test-listen.h"
#include "tests/support/cw-test-vgm.h"
#include "tests/support/cw-test.h"

#include <math.h>

#ifdef G_OS_UNIX
#include <signal.h>
#include <sys/resource.h>
#endif

#define RATE CW_SOUND_DEFAULT_RATE

static int16_t *
make_second (void)
{
  int16_t *frames = g_new (int16_t, 2 * RATE);

  for (int i = 0; i < 2 * RATE; i++)
    frames[i] = 8000 * sin (2 * G_PI * 1000 * (i >> 1) / RATE);
  return frames;
}

static void
assert_file_starts (const char *path, const char *text)
{
  g_autoptr (GBytes) bytes = cw_test_read (path);

  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), MIN (g_bytes_get_size (bytes), strlen (text)),
                   text, strlen (text));
}

static void
assert_no_leftovers (void)
{
  g_autoptr (GDir) folder = g_dir_open (cw_test_scratch_path ("."), 0, NULL);
  const char *name;

  while ((name = g_dir_read_name (folder)) != NULL)
    g_assert_false (g_str_has_prefix (name, ".recording"));
}

static void
test_formats (void)
{
  static const char *const cases[][2] = { { "a.wav", "RIFF" },
                                          { "b.FLAC", "fLaC" },
                                          { "c.ogg", "OggS" } };
  g_autofree int16_t *frames = make_second ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = cw_test_write (cases[i][0], "old", 3);
      g_autoptr (CwRecorder) recorder = NULL;
      g_autoptr (GArray) recording = NULL;
      CwRecordingFormat format;

      g_assert_true (cw_recording_format_from_path (path, &format, NULL));
      recorder = cw_recorder_new (path, format, RATE, NULL);
      g_assert_true (cw_recorder_write (recorder, frames, RATE, NULL));
      g_assert_true (cw_recorder_write (recorder, frames, RATE / 2, NULL));
      assert_file_starts (path, "old");
      g_assert_true (cw_recorder_finish (recorder, NULL));

      assert_file_starts (path, cases[i][1]);
      recording = cw_take_load (path);
      g_assert_cmpuint (recording->len, ==, RATE * 3 / 2);
      g_assert_cmpfloat_with_epsilon (cw_clip_get_level (cw_take_clip (recording, 0, 1.5)),
                                      20 * log10 (8000 / G_SQRT2), 0.1);
      if (format != CW_RECORDING_OGG)
        g_assert_cmpfloat (g_array_index (recording, float, 1234), ==, frames[2 * 1234]);
    }
  assert_no_leftovers ();
}

static void
test_refusals (void)
{
  g_autofree char *nowhere = g_strconcat (cw_test_scratch_path ("no"), "/a.wav", NULL);
  g_autoptr (GError) error = NULL;
  CwRecordingFormat format;

  g_assert_false (cw_recording_format_from_path ("tune.mp3", &format, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  g_assert_null (cw_recorder_new (nowhere, CW_RECORDING_WAV, RATE, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  g_assert_nonnull (strstr (error->message, "no/a.wav"));
  g_clear_error (&error);

  g_assert_null (cw_recorder_new (cw_test_scratch_path ("."), CW_RECORDING_WAV, RATE, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_ISDIR);
}

#ifdef G_OS_UNIX
/* A limit on file sizes stands in for a full disk. */
static void
test_full_disk (void)
{
  g_autofree int16_t *frames = make_second ();
  const char *path = cw_test_write ("old", "old", 3);
  struct rlimit usual;

  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  signal (SIGXFSZ, SIG_IGN);

  for (CwRecordingFormat format = CW_RECORDING_WAV; format <= CW_RECORDING_OGG; format++)
    {
      g_autoptr (CwRecorder) recorder = cw_recorder_new (path, format, RATE, NULL);
      g_autoptr (GError) error = NULL;

      g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 10000, usual.rlim_max }));
      for (int second = 0; second < 20 && error == NULL; second++)
        cw_recorder_write (recorder, frames, RATE, &error);
      g_clear_pointer (&recorder, cw_recorder_free);
      g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

      g_assert_nonnull (error);
      g_assert_nonnull (strstr (error->message, g_strerror (EFBIG)));
    }

  assert_file_starts (path, "old");
  assert_no_leftovers ();
}
#endif

static const char *
write_tune (void)
{
  g_autoptr (GByteArray) vgm =
      CW_TEST_VGM (CW_VGM_FM_ORGAN, 0x5c, 0, 0, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_END);

  cw_test_vgm_set_loop (vgm, 15);
  return cw_test_vgm_write (vgm, "tune.vgm");
}

static double
measure_file (const char *path, double seconds)
{
  g_autoptr (GArray) recording = cw_take_load (path);
  CwClip clip = cw_take_clip (recording, 0.5, 0.5);

  g_assert_cmpuint (recording->len, ==, seconds * RATE);
  g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (clip, 300, 800), 440, 0.1);
  return cw_clip_get_level (clip);
}

static void
test_render (void)
{
  const char *tune = write_tune ();
  const char *flac = cw_test_scratch_path ("out.flac");
  const char *image = cw_test_scratch_path ("image.frb");
  g_autofree char *remarks = NULL;
  double usual;

  g_assert_cmpint (cw_test_run_cli (NULL, &remarks, "render", tune, "-o", flac), ==, 0);
  g_assert_nonnull (strstr (remarks, "Y8950"));
  usual = measure_file (flac, 2);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "render", tune, "-o", flac, "--loops", "3"), ==, 0);
  measure_file (flac, 5);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "settings", image, "fm-volume=8"), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "render", tune, "-o", flac, "--seconds", "2.25",
                                    "--image", image),
                   ==, 0);
  g_assert_cmpfloat_with_epsilon (measure_file (flac, 2.25) - usual, 6.02, 0.1);
}

static void
test_render_refusals (void)
{
  const char *tune = write_tune ();
  const char *junk = cw_test_write ("junk.vgz", "junk", 4);
  const char *wav = cw_test_write ("out.wav", "old", 3);
  g_autofree char *cause = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, &cause, "render", junk, "-o", wav), ==, 1);
  g_assert_nonnull (strstr (cause, "junk.vgz"));
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "render", tune, "-o", junk), ==, 1);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "render", tune), ==, 2);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "render", tune, "-o", wav, "--rate", "5"), ==, 2);
  assert_file_starts (wav, "old");
  assert_file_starts (junk, "junk");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/sound/recorder/formats", test_formats);
  g_test_add_func ("/sound/recorder/refusals", test_refusals);
#ifdef G_OS_UNIX
  g_test_add_func ("/sound/recorder/full-disk", test_full_disk);
#endif
  g_test_add_func ("/sound/render/plays", test_render);
  g_test_add_func ("/sound/render/refusals", test_render_refusals);
  return g_test_run ();
}
