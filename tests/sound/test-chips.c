/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Registers, the mixer and the output, against figures from data sheets and the cartridges. */
#include "core/sound/tune/cw-tune-player.h"
#include "tests/sound/cw-test-listen.h"
#include "tests/sound/cw-test-sequences.h"
#include "tests/support/cw-test.h"

#include <math.h>

#define SCC_CONTROLS 0x80
#define SCC_PLUS_DEFORMATION 0xc0
#define PSG_ON 0x80
#define CLICK_ON 0x40
#define MONO 0x80
#define SILENT (-10.0)

typedef struct
{
  CwSound sound;
  CwSoundOutput *output;
  uint64_t now;
  GArray *ears[2]; /* what the last play_on() heard */
} Rig;

static void
rig_clear (Rig *rig)
{
  cw_sound_output_free (rig->output);
  g_array_unref (rig->ears[CW_EAR_LEFT]);
  g_array_unref (rig->ears[CW_EAR_RIGHT]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rig, rig_clear)

static Rig
rig_new (CwMixer mixer)
{
  Rig rig = {
    .output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE),
    .ears = { cw_take_new (), cw_take_new () },
  };

  cw_sound_init (&rig.sound);
  cw_sound_set_mixer (&rig.sound, mixer, 0);
  cw_sound_attach (&rig.sound, rig.output, 0);
  return rig;
}

/* Returns the left of 0.3 s, after as long again for the sound to settle. */
static CwClip
play_on (Rig *rig)
{
  gsize n_frames;
  const int16_t *frames;

  rig->now += CW_SOUND_CLOCK * 0.61;
  frames = cw_sound_output_take (rig->output, rig->now, &n_frames);
  for (CwEar ear = CW_EAR_LEFT; ear <= CW_EAR_RIGHT; ear++)
    {
      g_array_set_size (rig->ears[ear], 0);
      cw_take_append (rig->ears[ear], frames, n_frames, ear);
    }
  return cw_take_clip (rig->ears[CW_EAR_LEFT], 0.3, 0.3);
}

static double
heard (const Rig *rig, CwEar ear)
{
  return cw_clip_get_level (cw_take_clip (rig->ears[ear], 0.3, 0.3));
}

static void
put_psg (Rig *rig, CwSoundSide side, uint8_t address, uint8_t value)
{
  cw_sound_psg_select (&rig->sound, side, address);
  cw_sound_psg_write (&rig->sound, side, value, rig->now);
}

static void
put_scc (Rig *rig, uint8_t address, uint8_t value)
{
  cw_sound_scc_write (&rig->sound, CW_SCC_LAYOUT_SCC, address, value, rig->now);
}

static void
put_opll (Rig *rig, uint8_t address, uint8_t value)
{
  cw_sound_opll_select (&rig->sound, address);
  cw_sound_opll_write (&rig->sound, value, rig->now);
}

static void
start_psg (Rig *rig, CwSoundSide side, uint8_t period)
{
  put_psg (rig, side, CW_PSG_ENABLE, 0xbe);
  put_psg (rig, side, CW_PSG_TONE, period);
  put_psg (rig, side, CW_PSG_VOLUME, 15);
}

static void
start_scc_saw (Rig *rig, unsigned channel, uint8_t period)
{
  for (int i = 0; i < CW_SCC_WAVE_SIZE; i++)
    put_scc (rig, MIN (channel, 3) * CW_SCC_WAVE_SIZE + i, i * 8 - 128);
  put_scc (rig, SCC_CONTROLS + 2 * channel, period);
  put_scc (rig, SCC_CONTROLS + CW_SCC_VOLUME + channel, 15);
  put_scc (rig, SCC_CONTROLS + CW_SCC_ENABLE, 1 << channel);
}

static void
start_organ (Rig *rig)
{
  put_opll (rig, CW_OPLL_VOICE, 0x80);
  put_opll (rig, CW_OPLL_FREQUENCY, 0x22);
  put_opll (rig, CW_OPLL_CONTROL, 0x19);
}

static void
test_scc_layouts (void)
{
  CwSound sound;

  cw_sound_init (&sound);
  cw_sound_scc_write (&sound, CW_SCC_LAYOUT_COMPATIBLE, 0x61, 11, 0);
  g_assert_cmpint (cw_sound_scc_peek (&sound, CW_SCC_LAYOUT_COMPATIBLE, 0xa1, 0), ==, 11);
  g_assert_cmpint (cw_sound_scc_peek (&sound, CW_SCC_LAYOUT_SCC, 0xa1, 0), ==, 0xff);

  cw_sound_scc_write (&sound, CW_SCC_LAYOUT_COMPATIBLE, 0xa1, 22, 0);
  cw_sound_scc_write (&sound, CW_SCC_LAYOUT_PLUS, 0x61, 33, 0);
  g_assert_cmpint (cw_sound_scc_peek (&sound, CW_SCC_LAYOUT_PLUS, 0x61, 0), ==, 33);
  g_assert_cmpint (cw_sound_scc_peek (&sound, CW_SCC_LAYOUT_PLUS, 0x81, 0), ==, 11);

  /* The controls repeat, and cannot be read. */
  cw_sound_scc_write (&sound, CW_SCC_LAYOUT_SCC, 0x90, 0x34, 0);
  cw_sound_scc_write (&sound, CW_SCC_LAYOUT_PLUS, 0xa1, 0xf2, 0);
  g_assert_cmpuint (cw_scc_get_period (&sound.scc, 0), ==, 0x234);
  g_assert_cmpint (cw_sound_scc_peek (&sound, CW_SCC_LAYOUT_SCC, 0x80, 0), ==, 0xff);
}

static void
test_scc_rotation (void)
{
  const CwSccLayout plus = CW_SCC_LAYOUT_PLUS;
  CwSound sound;

  cw_sound_init (&sound);
  for (int i = 0; i < CW_SCC_WAVE_SIZE; i++)
    cw_sound_scc_write (&sound, plus, i, i, 0);
  cw_sound_scc_write (&sound, plus, 0xa0, 99, 0);
  cw_sound_scc_write (&sound, plus, SCC_PLUS_DEFORMATION, CW_SCC_DEFORM_ROTATE_ALL, 1000);

  cw_sound_scc_write (&sound, plus, 5, 0x77, 1000);
  g_assert_cmpint (cw_sound_scc_peek (&sound, plus, 2, 1399), ==, 5);
  g_assert_cmpint (cw_sound_scc_peek (&sound, plus, 2, 1400), ==, 6);

  cw_sound_scc_peek (&sound, plus, SCC_PLUS_DEFORMATION, 1400);
  g_assert_cmphex (sound.scc.deformation, ==, CW_SCC_DEFORM_ROTATE_ALL);
  cw_sound_scc_read (&sound, plus, SCC_PLUS_DEFORMATION, 1400);
  g_assert_cmphex (sound.scc.deformation, ==, 0xff);
}

static void
test_aliases (void)
{
  static const guint8 periods[] = { 9, 10, 13, 17, 23, 37, 100 };
  double worst = -INFINITY;

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (periods); i++)
    {
      g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_PLAIN));
      guint8 period = periods[i / 2];
      double hertz = CW_SOUND_CLOCK / 32.0 / (period + i % 2);
      CwClip clip;

      if (i % 2 == 0)
        start_psg (&rig, CW_SOUND_MSX, period);
      else
        start_scc_saw (&rig, 0, period);

      clip = play_on (&rig);
      g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (clip, 60, 20000), hertz, hertz / 5000);
      worst = MAX (worst, cw_clip_find_worst_alias (clip, hertz));
    }

  g_test_message ("Worst alias: %.1f dB", worst);
  g_assert_cmpfloat (worst, <, -60);
}

/* The centre of a pulse moves with each cycle, though a frame lasts 81 of them. */
static void
test_writes_at_their_cycle (void)
{
  double centres[2];

  for (int i = 0; i < 2; i++)
    {
      g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_PLAIN));
      double energy = 0, moment = 0;

      put_psg (&rig, CW_SOUND_MSX, CW_PSG_ENABLE, 0xbf);
      rig.now = 1000 + 7 * i;
      put_psg (&rig, CW_SOUND_MSX, CW_PSG_VOLUME, 15);
      rig.now += 200;
      put_psg (&rig, CW_SOUND_MSX, CW_PSG_VOLUME, 0);
      play_on (&rig);

      for (int frame = 0; frame < 60; frame++)
        {
          double power = pow (g_array_index (rig.ears[CW_EAR_LEFT], float, frame), 2);

          energy += power;
          moment += power * frame;
        }
      centres[i] = moment / energy * CW_SOUND_CLOCK / CW_SOUND_DEFAULT_RATE;
    }

  g_assert_cmpfloat_with_epsilon (centres[1] - centres[0], 7, 0.5);
}

static void
test_carnivore2_levels (void)
{
  static const int sixteenths[] = { 5, 6, 7, 8, 10, 12, 14, 16 };

  for (int chip = 0; chip < 3; chip++)
    {
      g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_CARNIVORE2));
      double top = 0;

      if (chip == 0)
        start_scc_saw (&rig, 0, 200);
      else if (chip == 1)
        start_organ (&rig);
      else
        start_psg (&rig, CW_SOUND_CART, 200);

      for (int level = CW_MIXER_N_LEVELS - 1; level >= 0; level--)
        {
          uint8_t sound_level = chip == 0 ? level : chip == 1 ? level << 3 : 0;
          uint8_t psg_control = PSG_ON | (chip == 2 ? level << 3 : 0);
          double now;

          cw_sound_set_mixer (&rig.sound, cw_mixer_carnivore2 (sound_level, psg_control), rig.now);
          now = cw_clip_get_level (play_on (&rig));
          top = MAX (top, now);
          g_assert_cmpfloat_with_epsilon (now - top, 20 * log10 (sixteenths[level] / 16.0), 0.1);
        }
    }
}

static double
measure_click (uint8_t psg_control)
{
  g_auto (Rig) rig = rig_new (cw_mixer_carnivore2 (0, psg_control));

  for (int edge = 0; edge < 1200; edge++)
    cw_sound_set_click (&rig.sound, CW_SOUND_CART, edge % 2, edge / 2000.0 * CW_SOUND_CLOCK);
  return cw_clip_get_level (play_on (&rig));
}

static void
test_carnivore2_switches (void)
{
  g_auto (Rig) rig = rig_new (cw_mixer_carnivore2 (0, 0x3f));

  start_psg (&rig, CW_SOUND_CART, 200);
  g_assert_cmpfloat (cw_clip_get_level (play_on (&rig)), <, SILENT);

  /* No setting of the cartridge's reaches the MSX's own PSG. */
  start_psg (&rig, CW_SOUND_MSX, 200);
  g_assert_cmpfloat (cw_clip_get_level (play_on (&rig)), >, 60);

  g_assert_cmpfloat (measure_click (7), <, SILENT);
  g_assert_cmpfloat (measure_click (CLICK_ON | 7), >, 70);
  g_assert_cmpfloat_with_epsilon (measure_click (CLICK_ON | 7) - measure_click (CLICK_ON | 3), 6.02,
                                  0.1);
}

static void
test_carnivore2_stereo (void)
{
  g_auto (Rig) rig = rig_new (cw_mixer_carnivore2 (0, 0));
  double melody;

  start_organ (&rig);
  melody = cw_clip_get_level (play_on (&rig));
  g_assert_cmpfloat (melody, >, 50);
  g_assert_cmpfloat (heard (&rig, CW_EAR_RIGHT), <, SILENT);

  cw_sound_set_mixer (&rig.sound, cw_mixer_carnivore2 (MONO, 0), rig.now);
  play_on (&rig);
  g_assert_cmpfloat_with_epsilon (heard (&rig, CW_EAR_LEFT), melody - 6.02, 0.1);
  g_assert_cmpfloat_with_epsilon (heard (&rig, CW_EAR_RIGHT), melody - 6.02, 0.1);

  cw_sound_reset (&rig.sound, rig.now);
  cw_sound_set_mixer (&rig.sound, cw_mixer_carnivore2 (0, 0), rig.now);
  put_opll (&rig, CW_OPLL_FREQUENCY + 8, 0xc0);
  put_opll (&rig, CW_OPLL_RHYTHM, CW_OPLL_RHYTHM_MODE | CW_OPLL_RHYTHM_CYMBAL);
  play_on (&rig);
  g_assert_cmpfloat (heard (&rig, CW_EAR_LEFT), <, SILENT);
  g_assert_cmpfloat (heard (&rig, CW_EAR_RIGHT), >, 20);
}

/* Konami's chip drops a little when its period is rewritten; the Carnivore2's does not. */
static void
test_carnivore2_scc_counts_on (void)
{
  const double hertz = CW_SOUND_CLOCK / 32.0 / 251;

  for (CwMixerKind kind = CW_MIXER_PLAIN; kind <= CW_MIXER_CARNIVORE2; kind++)
    {
      g_auto (Rig) rig = rig_new (cw_mixer_default (kind));
      double lost = kind == CW_MIXER_PLAIN ? 200 : 0;

      for (rig.now = 0; rig.now < CW_SOUND_CLOCK * 0.6; rig.now += 100 * 251 + 200)
        start_scc_saw (&rig, 0, 250);
      rig.now = 0;
      g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (play_on (&rig), 400, 500),
                                      hertz * (1 - lost / 25300), 0.1);
    }
}

static void
test_yamanooto (void)
{
  static const double leftwards[CW_SCC_N_CHANNELS] = { 0, 9.63, -9.63, 9.63, -9.63 };
  g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_YAMANOOTO));

  for (unsigned channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    {
      start_scc_saw (&rig, channel, 200);
      play_on (&rig);
      g_assert_cmpfloat_with_epsilon (heard (&rig, CW_EAR_LEFT) - heard (&rig, CW_EAR_RIGHT),
                                      leftwards[channel], 0.1);
    }

  cw_sound_reset (&rig.sound, rig.now);
  for (int i = 0; i < 4800; i++)
    cw_sound_dac_write (&rig.sound, 128 + 100 * sin (i * G_PI / 8),
                        rig.now + i / 8000.0 * CW_SOUND_CLOCK);
  g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (play_on (&rig), 60, 16000), 500, 0.1);

  start_psg (&rig, CW_SOUND_CART, 200);
  g_assert_cmpfloat (cw_clip_get_level (play_on (&rig)), >, 60);
}

static void
test_mute_and_monitor (void)
{
  g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_PLAIN));
  CwChannelSet psg = CW_CHANNEL_BIT (CW_CHANNEL_MSX_PSG);
  CwChannelSet fm = cw_chip_get_channels (CW_CHIP_FM);
  CwSoundMonitor monitor;

  start_psg (&rig, CW_SOUND_MSX, 254);
  start_organ (&rig);
  cw_sound_output_set_monitored (rig.output, TRUE);

  cw_sound_output_set_silenced (rig.output, cw_channels_silenced (fm, 0));
  g_assert_cmpfloat (cw_clip_find_worst_alias (play_on (&rig), CW_SOUND_CLOCK / 32.0 / 254), <,
                     -60);
  cw_sound_output_get_monitor (rig.output, &monitor);
  g_assert_cmpfloat_with_epsilon (monitor.chip_peaks[CW_CHIP_MSX_PSG], 1950 / 32768.0, 0.001);
  g_assert_cmpfloat_with_epsilon (monitor.peak.right, 1950 / 32768.0, 0.02);
  g_assert_cmpfloat (monitor.chip_peaks[CW_CHIP_FM], ==, 0);

  /* Half a wave of 440 Hz is 14 points. */
  g_assert_cmpint (monitor.scopes[CW_CHANNEL_MSX_PSG][7], ==, 127);
  g_assert_cmpint (monitor.scopes[CW_CHANNEL_MSX_PSG][21], ==, -127);
  g_assert_cmpint (monitor.scopes[CW_CHANNEL_FM][3], >, 10);
  g_assert_cmpint (monitor.scopes[CW_CHANNEL_FM + 1][3], ==, 0);

  cw_sound_output_set_silenced (rig.output, cw_channels_silenced (fm, fm));
  play_on (&rig);
  cw_sound_output_get_monitor (rig.output, &monitor);
  g_assert_cmpfloat (monitor.chip_peaks[CW_CHIP_MSX_PSG], ==, 0);
  g_assert_cmpfloat (monitor.chip_peaks[CW_CHIP_FM], >, 0.02);

  cw_sound_output_set_silenced (rig.output, fm | psg);
  g_assert_cmpfloat (cw_clip_get_level (play_on (&rig)), <, SILENT);
}

/* A snapshot taken with no output, at another time, sounds as soon as it is given one. */
static void
test_attach (void)
{
  g_auto (Rig) rig = rig_new (cw_mixer_default (CW_MIXER_PLAIN));
  CwSound snapshot;

  start_scc_saw (&rig, 0, 253);
  cw_sound_copy (&snapshot, &rig.sound);
  g_assert_null (snapshot.output);
  cw_sound_reset (&rig.sound, rig.now);
  g_assert_cmpfloat (cw_clip_get_level (play_on (&rig)), <, SILENT);

  rig.now = 5;
  cw_sound_attach (&snapshot, rig.output, rig.now);
  g_assert_cmpfloat_with_epsilon (cw_clip_find_pitch (play_on (&rig), 60, 16000), 440.4, 0.1);
}

static void
test_rates (void)
{
  static const guint rates[] = { CW_SOUND_MIN_RATE, 44100, 48000, CW_SOUND_MAX_RATE };

  for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      g_autoptr (CwSoundOutput) output = cw_sound_output_new (rates[i]);
      gsize total = 0;
      gsize n_frames;

      for (uint64_t frame = 1; frame <= 600; frame++, total += n_frames)
        cw_sound_output_take (output, frame * CW_SOUND_CLOCK / 60, &n_frames);
      g_assert_cmpuint (total, ==, 10 * rates[i]);
    }
}

static char *
hash_tune (CwTune *tune, gboolean shortcuts, gboolean monitored, double block)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_autoptr (CwTunePlayer) player =
      cw_tune_player_new (tune, output, cw_mixer_default (CW_MIXER_CARNIVORE2));

  cw_sound_output_set_shortcuts (output, shortcuts);
  cw_sound_output_set_monitored (output, monitored);
  while (!cw_tune_player_is_finished (player))
    {
      gsize n_frames;
      const int16_t *frames = cw_tune_player_render (player, block, &n_frames);

      g_checksum_update (checksum, (const guchar *) frames, 2 * n_frames * sizeof *frames);
    }
  return g_strdup (g_checksum_get_string (checksum));
}

static CwTune *
make_random_tune (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2413);
  CwTune *tune = cw_tune_new_empty ();

  for (int i = 0; i < 12000; i++)
    {
      CwTuneTarget target =
          g_rand_boolean (random) ? CW_TUNE_OPLL : g_rand_int_range (random, 0, CW_TUNE_CLICK + 1);

      cw_tune_add_write (tune, tune->length, target, g_rand_int (random), g_rand_int (random));
      tune->length += g_rand_int_range (random, 0, 50);
    }
  return tune;
}

/* Neither the shortcuts, nor watching, nor how often frames are taken changes a sample. */
static void
test_same_samples (void)
{
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (CwTune) tune =
          i == 0 ? make_random_tune () : cw_tune_new_audition (CW_AUDITION_ALL);
      g_autofree char *usual = hash_tune (tune, TRUE, FALSE, 1);
      g_autofree char *thorough = hash_tune (tune, FALSE, FALSE, 1);
      g_autofree char *watched = hash_tune (tune, TRUE, TRUE, 0.0037);

      g_assert_cmpstr (thorough, ==, usual);
      g_assert_cmpstr (watched, ==, usual);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/sound/scc/layouts", test_scc_layouts);
  g_test_add_func ("/sound/scc/rotation", test_scc_rotation);
  g_test_add_func ("/sound/output/aliases", test_aliases);
  g_test_add_func ("/sound/output/writes-at-their-cycle", test_writes_at_their_cycle);
  g_test_add_func ("/sound/output/mute-and-monitor", test_mute_and_monitor);
  g_test_add_func ("/sound/output/attach", test_attach);
  g_test_add_func ("/sound/output/rates", test_rates);
  g_test_add_func ("/sound/output/same-samples", test_same_samples);
  g_test_add_func ("/sound/carnivore2/levels", test_carnivore2_levels);
  g_test_add_func ("/sound/carnivore2/switches", test_carnivore2_switches);
  g_test_add_func ("/sound/carnivore2/stereo", test_carnivore2_stereo);
  g_test_add_func ("/sound/carnivore2/scc-counts-on", test_carnivore2_scc_counts_on);
  g_test_add_func ("/sound/yamanooto", test_yamanooto);
  return g_test_run ();
}
