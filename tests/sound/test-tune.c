/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/sound/tune/cw-tune-player.h"
#include "tests/sound/cw-test-listen.h"
#include "tests/support/cw-test-vgm.h"
#include "tests/support/cw-test.h"

#include <math.h>
#include <unistd.h>

#define FIELD_END 0x04
#define FIELD_VERSION 0x08
#define FIELD_TAGS 0x14
#define FIELD_COMMANDS 0x34
#define FIELD_PSG_CLOCK 0x74

#define PSG_HERTZ(period) (CW_SOUND_CLOCK / 32.0 / (period))

static CwTune *
load (const GByteArray *vgm, const char *name)
{
  g_autoptr (GError) error = NULL;
  CwTune *tune = cw_tune_load (cw_test_vgm_write (vgm, name), &error);

  g_assert_no_error (error);
  return tune;
}

/* Takes `vgm` over. */
static void
assert_refused (GByteArray *vgm, CwError code, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_tune_load (cw_test_vgm_write (vgm, "bad%s.vgm"), &error));
  g_assert_error (error, CW_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, "bad%s.vgm"));
  g_assert_nonnull (strstr (error->message, cause));
  g_byte_array_unref (vgm);
}

static GByteArray *
gzip (const GByteArray *plain, gsize extra_zeros)
{
  static const guint8 zeros[65536];
  g_autoptr (GZlibCompressor) compressor = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream) stream =
      g_converter_output_stream_new (memory, G_CONVERTER (compressor));

  g_assert_true (g_output_stream_write_all (stream, plain->data, plain->len, NULL, NULL, NULL));
  for (gsize done = 0; done < extra_zeros; done += sizeof zeros)
    g_assert_true (g_output_stream_write_all (stream, zeros, sizeof zeros, NULL, NULL, NULL));
  g_assert_true (g_output_stream_close (stream, NULL, NULL));
  return g_bytes_unref_to_array (
      g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory)));
}

static double
find_pitch (CwTune *tune, CwChip chip)
{
  g_autoptr (GArray) recording = cw_take_play (tune, cw_mixer_default (CW_MIXER_YAMANOOTO),
                                               ~cw_chip_get_channels (chip), CW_EAR_BOTH);
  CwClip clip = cw_take_clip (recording, 0.3, 0.5);

  g_assert_true (cw_tune_uses_chip (tune, chip));
  g_assert_cmpfloat (cw_clip_get_level (clip), >, 40);
  return cw_clip_find_pitch (clip, 300, 800);
}

static void
test_chips (void)
{
  g_autoptr (GByteArray) vgm =
      CW_TEST_VGM (CW_VGM_PSG_TONE (200), CW_VGM_FM_ORGAN,
                   /* A second PSG. */
                   0xa0, 0x87, 0xbe, 0xa0, 0x80, 150, 0xa0, 0x88, 15,
                   /* The SCC's fifth channel, through the wave that it shares. */
                   0xd2, 0, 0x60, 127, 0xd2, 0, 0x61, 127, 0xd2, 1, 8, 179, 0xd2, 2, 4, 15, 0xd2, 3,
                   0, 0x10, CW_VGM_WAIT_1S, 0x62, 0x63, 0x7f, CW_VGM_END);
  g_autoptr (CwTune) tune = load (vgm, "Three Chips.VGM");

  g_assert_cmpstr (cw_tune_get_title (tune), ==, "Three Chips");
  g_assert_null (cw_tune_get_note (tune));
  g_assert_cmpfloat (cw_tune_get_length (tune), ==, (44100 + 735 + 882 + 16) / 44100.0);
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_MSX_PSG), PSG_HERTZ (200), 0.1);
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_CART_PSG), PSG_HERTZ (150), 0.1);
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_SCC), PSG_HERTZ (180), 0.1);
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_FM), 440, 0.1);
}

static void
test_tags_and_gzip (void)
{
  g_autoptr (GByteArray) vgm = CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S, CW_VGM_END);
  g_autoptr (GByteArray) packed = NULL;
  g_autoptr (CwTune) tune = NULL;
  g_autoptr (CwTune) untitled = NULL;

  cw_test_vgm_add_tags (vgm, (const char *[]){ "<b>A\nB</b>", "曲", "", "ゲーム", "MSX", NULL });
  packed = gzip (vgm, 0);
  tune = load (packed, "packed though named.vgm");
  g_assert_cmpstr (cw_tune_get_title (tune), ==, "<b>A B</b>");
  g_assert_cmpstr (cw_tune_get_game (tune), ==, "ゲーム");
  g_assert_cmpstr (cw_tune_get_author (tune), ==, "");

  cw_test_vgm_set_field (vgm, FIELD_TAGS, G_MAXUINT32);
  untitled = load (vgm, "caf\xe9.vgz");
  g_assert_cmpstr (cw_tune_get_title (untitled), ==, "caf\uFFFD");

  g_assert_true (cw_tune_is_file_name ("A.VGZ"));
  g_assert_true (cw_tune_is_file_name ("a.vgm.gz"));
  g_assert_false (cw_tune_is_file_name ("a.rom.gz"));
}

static void
test_skipped (void)
{
  g_autoptr (GByteArray) vgm =
      CW_TEST_VGM (0x50, 0x66, 0x5c, 0x66, 0x66, 0xa1, 1, 2, 0x67, 0x66, 0x88, 2, 0, 0, 0, 0x66,
                   0x66, CW_VGM_PSG_TONE (200), 0x85, CW_VGM_WAIT_1S, CW_VGM_END);
  g_autoptr (CwTune) tune = NULL;

  cw_test_vgm_set_field (vgm, FIELD_PSG_CLOCK, 2000000);
  tune = load (vgm, "mixed.vgm");
  g_assert_cmpstr (cw_tune_get_note (tune), ==,
                   "Skipped, because the cartridge lacks the chip: SN76489, Y8950, YM2612, second "
                   "YM2413. It was written for another machine, so its pitch differs here.");
  g_assert_cmpfloat (cw_tune_get_length (tune), ==, 44105 / 44100.0);
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_MSX_PSG), PSG_HERTZ (200), 0.1);
}

/* Before version 1.50 the commands always start at 40h; and some loggers omit the end mark. */
static void
test_old_file (void)
{
  g_autoptr (GByteArray) vgm = CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S);
  g_autoptr (CwTune) tune = NULL;

  g_byte_array_remove_range (vgm, 0x40, CW_TEST_VGM_HEADER_SIZE - 0x40);
  cw_test_vgm_set_field (vgm, FIELD_VERSION, 0x101);
  cw_test_vgm_set_field (vgm, FIELD_END, vgm->len - FIELD_END);
  tune = load (vgm, "old.vgm");
  g_assert_cmpfloat_with_epsilon (find_pitch (tune, CW_CHIP_FM), 440, 0.1);
}

static void
test_broken (void)
{
  g_autoptr (GByteArray) good = CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S, CW_VGM_END);
  GByteArray *vgm;

  for (guint size = 0; size < good->len; size++)
    assert_refused (g_byte_array_append (g_byte_array_sized_new (1), good->data, size),
                    CW_ERROR_INVALID, size < 4 ? "not a VGM" : "ends too early");

  vgm = gzip (good, 0);
  assert_refused (g_byte_array_set_size (vgm, vgm->len / 2), CW_ERROR_INVALID,
                  "cannot be unpacked");

  vgm = CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S, CW_VGM_END);
  cw_test_vgm_set_field (vgm, FIELD_COMMANDS, G_MAXUINT32);
  assert_refused (vgm, CW_ERROR_INVALID, "ends too early");

  assert_refused (CW_TEST_VGM (0x67, 0x66, 0, 0xff, 0xff, 0xff, 0xff, CW_VGM_END), CW_ERROR_INVALID,
                  "ends too early");
  assert_refused (CW_TEST_VGM (0x62, 0x21, CW_VGM_END), CW_ERROR_INVALID, "command at byte 257");
  assert_refused (CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_END), CW_ERROR_INVALID, "no music");
  assert_refused (CW_TEST_VGM (CW_VGM_WAIT_1S, CW_VGM_END), CW_ERROR_INVALID, "no music");
  assert_refused (CW_TEST_VGM (0x52, 1, 2, 0x62, CW_VGM_END), CW_ERROR_UNSUPPORTED, "YM2612");
}

static void
test_huge (void)
{
  g_autoptr (GByteArray) good = CW_TEST_VGM (CW_VGM_FM_ORGAN, CW_VGM_WAIT_1S, CW_VGM_END);
  g_autoptr (GError) error = NULL;
  GByteArray *endless = CW_TEST_VGM (CW_VGM_FM_ORGAN);
  const char *path = cw_test_vgm_write (good, "huge.vgm");

  g_assert_no_errno (truncate (path, CW_TUNE_MAX_SIZE + 1));
  g_assert_null (cw_tune_load (path, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_TOO_LARGE);

  assert_refused (gzip (good, CW_TUNE_MAX_SIZE), CW_ERROR_TOO_LARGE, "unpacks to more than");

  for (int i = 0; i <= CW_TUNE_MAX_HOURS * 3600; i++)
    g_byte_array_append (endless, (const guint8[]){ CW_VGM_WAIT_1S }, 3);
  assert_refused (endless, CW_ERROR_TOO_LARGE, "2 hours");
}

static void
assert_next_period (CwTunePlayer *player, double seconds, int period)
{
  g_autoptr (GArray) recording = cw_take_new ();
  gsize n_frames;
  const int16_t *frames = cw_tune_player_render (player, seconds, &n_frames);

  cw_take_append (recording, frames, n_frames, CW_EAR_BOTH);
  g_assert_cmpuint (n_frames, ==, seconds * CW_SOUND_DEFAULT_RATE);
  g_assert_cmpfloat_with_epsilon (
      cw_clip_find_pitch (cw_take_clip (recording, 0, seconds), 60, 16000), PSG_HERTZ (period),
      0.5);
}

static void
test_loop_and_seek (void)
{
  g_autoptr (GByteArray) vgm =
      CW_TEST_VGM (CW_VGM_PSG_TONE (250), CW_VGM_WAIT_1S, 0xa0, 0, 200, CW_VGM_WAIT_1S, 0xa0, 0,
                   150, CW_VGM_WAIT_1S, CW_VGM_END);
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_autoptr (CwTunePlayer) player = NULL;
  g_autoptr (CwTune) tune = NULL;
  gsize n_frames;

  cw_test_vgm_set_loop (vgm, 12);
  tune = load (vgm, "loop.vgm");
  g_assert_cmpfloat (cw_tune_get_loop_length (tune), ==, 2);

  player = cw_tune_player_new (tune, output, cw_mixer_default (CW_MIXER_PLAIN));
  cw_tune_player_set_looping (player, TRUE);
  assert_next_period (player, 1, 250);
  assert_next_period (player, 1, 200);
  assert_next_period (player, 1, 150);
  assert_next_period (player, 0.5, 200);
  g_assert_cmpfloat (cw_tune_player_get_position (player), ==, 1.5);

  cw_tune_player_seek (player, -3);
  assert_next_period (player, 0.5, 250);
  cw_tune_player_seek (player, 2.25);
  assert_next_period (player, 0.5, 150);

  cw_tune_player_set_looping (player, FALSE);
  g_assert_false (cw_tune_player_is_finished (player));
  cw_tune_player_render (player, 10, &n_frames);
  g_assert_cmpuint (n_frames, ==, CW_SOUND_DEFAULT_RATE / 4);
  g_assert_true (cw_tune_player_is_finished (player));
}

/* A loop point that is inside a command, or at the very end, repeats the whole tune. */
static void
test_bad_loop (void)
{
  static const gsize points[] = { 1, 18, 5000 };

  for (gsize i = 0; i < G_N_ELEMENTS (points); i++)
    {
      g_autoptr (GByteArray) vgm = CW_TEST_VGM (CW_VGM_PSG_TONE (250), CW_VGM_WAIT_1S, 0xa0, 0, 200,
                                                CW_VGM_WAIT_1S, 0xa0, 0, 100, CW_VGM_END);
      g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
      g_autoptr (CwTunePlayer) player = NULL;
      g_autoptr (CwTune) tune = NULL;

      cw_test_vgm_set_loop (vgm, points[i]);
      tune = load (vgm, "loop.vgm");
      g_assert_cmpfloat (cw_tune_get_loop_length (tune), ==, 0);

      player = cw_tune_player_new (tune, output, cw_mixer_default (CW_MIXER_PLAIN));
      cw_tune_player_set_looping (player, TRUE);
      cw_tune_player_seek (player, 99);
      assert_next_period (player, 1, 250);
    }
}

/* Each is heard on its own chips alone, and has room to spare at the top levels. */
static void
test_auditions (void)
{
  static const CwChip chips[CW_N_AUDITIONS] = {
    [CW_AUDITION_FM] = CW_CHIP_FM,
    [CW_AUDITION_SCC] = CW_CHIP_SCC,
    [CW_AUDITION_PSG] = CW_CHIP_CART_PSG,
    [CW_AUDITION_CLICK] = CW_CHIP_CART_CLICK,
  };

  for (CwAudition audition = 0; audition < CW_N_AUDITIONS; audition++)
    {
      g_autoptr (CwTune) tune = cw_tune_new_audition (audition);
      g_autoptr (GArray) loudest =
          cw_take_play (tune, cw_mixer_carnivore2 (0x3f, 0xff), 0, CW_EAR_LEFT);
      float peak = 0;

      for (CwAudition part = CW_AUDITION_FM; part < CW_N_AUDITIONS; part++)
        g_assert_cmpint (cw_tune_uses_chip (tune, chips[part]), ==,
                         audition == CW_AUDITION_ALL || audition == part);

      for (guint i = 0; i < loudest->len; i++)
        peak = MAX (peak, fabsf (g_array_index (loudest, float, i)));
      g_test_message ("%s peaks at %.0f", cw_tune_get_title (tune), peak);
      g_assert_cmpfloat (peak, <, 30000);
      for (int second = 0; second + 1 < cw_tune_get_length (tune); second++)
        g_assert_cmpfloat (cw_clip_get_level (cw_take_clip (loudest, second, 1)), >, 55);
    }
}

/* The FM tune opens on a vibraphone's A and the PSG's on a B, both in concert pitch. */
static void
test_audition_pitch (void)
{
  static const struct
  {
    CwAudition audition;
    CwChannel channel;
    double hertz;
  } cases[] = {
    { CW_AUDITION_FM, CW_CHANNEL_FM, 440 },
    { CW_AUDITION_PSG, CW_CHANNEL_MSX_PSG, 493.88 },
    { CW_AUDITION_SCC, CW_CHANNEL_SCC, 587.33 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwTune) tune = cw_tune_new_audition (cases[i].audition);
      g_autoptr (GArray) solo = cw_take_play (tune, cw_mixer_default (CW_MIXER_PLAIN),
                                              ~CW_CHANNEL_BIT (cases[i].channel), CW_EAR_BOTH);

      g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (cw_take_clip (solo, 0, 0.2), 60, 2000),
                                      cases[i].hertz, 3);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/sound/vgm/chips", test_chips);
  g_test_add_func ("/sound/vgm/tags-and-gzip", test_tags_and_gzip);
  g_test_add_func ("/sound/vgm/skipped", test_skipped);
  g_test_add_func ("/sound/vgm/old-file", test_old_file);
  g_test_add_func ("/sound/vgm/broken", test_broken);
  g_test_add_func ("/sound/vgm/huge", test_huge);
  g_test_add_func ("/sound/tune/loop-and-seek", test_loop_and_seek);
  g_test_add_func ("/sound/tune/bad-loop", test_bad_loop);
  g_test_add_func ("/sound/audition/chips-and-levels", test_auditions);
  g_test_add_func ("/sound/audition/pitch", test_audition_pitch);
  return g_test_run ();
}
