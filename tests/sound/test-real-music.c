/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Published ROMs and VGM files, recorded by us and by openMSX. Run with -m slow.
 *
 * How loud channels are together depends on their phases, which a few cycles can turn over. So the
 * PSG's loudness, and that of the whole, is judged with our PSG put in step with openMSX's. */
#include "tests/sound/cw-test-listen.h"
#include "tests/sound/cw-test-psg-log.h"
#include "tests/sound/cw-test-replay.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

/* Seconds from power-on. */
#define FIRST_KEY 8
#define KEY_INTERVAL 0.5
#define KEY_HELD 0.1
#define LISTEN_UNTIL 30

#define VGM_SECONDS 20

/* As a level, and as the share of moments whose loudness must agree. */
#define AUDIBLE 20
#define MIN_AGREEMENT 0.95

/* The SCC is not put in step, so a whole that has it agrees less. */
#define MIN_AGREEMENT_WITH_SCC 0.9

typedef struct
{
  const char *name;
  const char *file;
  const char *keys; /* '>' is cursor right, '1' is F1 and ' ' the space bar; NULL for a VGM file */
  CwMapper mapper;
  const char *openmsx_type;
  int ready; /* seconds after the first key at which the music has been chosen */
} Case;

static const Case cases[] = {
  { "arkos", "roms/msxgl_arkos.rom", "", CW_MAPPER_ASCII8, "ASCII8" },
  { "vgm-psg", "roms/msxgl_vgm.rom", "", CW_MAPPER_ASCII16, "ASCII16" },
  { "vgm-fm", "roms/msxgl_vgm.rom", "     ", CW_MAPPER_ASCII16, "ASCII16", .ready = 3 },
  { "trilo-scc", "roms/msxgl_trilo.rom", "", CW_MAPPER_KONAMI_SCC, "KonamiSCC" },
  { "trilo-fm", "roms/trilo_fm.rom", "", CW_MAPPER_PLAIN },
  { "pt3", "roms/mvac7_pt3.rom", "      11", CW_MAPPER_PLAIN, .ready = 4 },
  { "advtest", "roms/aburi_advtest.rom", "    ", CW_MAPPER_ASCII16, "ASCII16" },
  { "corridor-runner", "roms/aburi_c-runner.rom", "    ", CW_MAPPER_PLAIN },
  { "digital-invader", "roms/aburi_dgtl-inv.rom", "    >>>>>>>>>>>>", CW_MAPPER_PLAIN },
  { "f1-spirit", "vgm/scc_f1spirit_01.vgm" },
  { "nemesis-3", "vgm/scc_nemesis3_05.vgm" },
  { "final-fantasy", "vgm/mm_ff_03.vgm" },
  { "goemon", "vgm/psg_goemon_07.vgm" },
};

typedef struct
{
  CwChannelSet channels;
  const char *device; /* a pattern for openMSX's description of it */
  int number;         /* of the channel there, or 0 for all */
} Part;

static const Part whole = { G_MAXUINT32, "*" };

static const Part parts[] = {
  { CW_CHANNEL_BIT (CW_CHANNEL_MSX_PSG), "PSG*", 1 },
  { CW_CHANNEL_BIT (CW_CHANNEL_MSX_PSG + 1), "PSG*", 2 },
  { CW_CHANNEL_BIT (CW_CHANNEL_MSX_PSG + 2), "PSG*", 3 },
  { CW_CHANNEL_BIT (CW_CHANNEL_SCC), "*SCC*", 1 },
  { CW_CHANNEL_BIT (CW_CHANNEL_SCC + 1), "*SCC*", 2 },
  { CW_CHANNEL_BIT (CW_CHANNEL_SCC + 2), "*SCC*", 3 },
  { CW_CHANNEL_BIT (CW_CHANNEL_SCC + 3), "*SCC*", 4 },
  { CW_CHANNEL_BIT (CW_CHANNEL_SCC + 4), "*SCC*", 5 },
  { CW_CHANNEL_BIT (CW_CHANNEL_DAC) - CW_CHANNEL_BIT (CW_CHANNEL_FM), "*MUSIC*" },
};

static char *
write_solo (const Part *part)
{
  return g_strdup_printf (
      "set save_settings_on_exit off\n"
      "foreach device [machine_info sounddevice] {\n"
      "  if {![string match {%s} [machine_info sounddevice $device]]} {set ${device}_volume 0}\n"
      "  for {set n 1} {%d && [info exists ${device}_ch${n}_mute]} {incr n} {\n"
      "    set ${device}_ch${n}_mute [expr {$n != %d}]\n"
      "  }\n"
      "}\n",
      part->device, part->number, part->number);
}

static CwKey
get_key (char mark)
{
  return mark == '>' ? CW_KEY_RIGHT : mark == '1' ? CW_KEY_F1 : CW_KEY_SPACE;
}

/* Files log many writes at one instant, which a real YM2413 could not take. */
static CwTune *
load_spaced_out (GBytes *bytes)
{
  g_autoptr (CwTune) logged = cw_tune_new_from_bytes (bytes, "", NULL);
  CwTune *tune = cw_tune_new_empty ();
  uint32_t tick = 0;

  tune->length = MIN (logged->length, VGM_SECONDS * CW_TUNE_TICKS_PER_SECOND);
  for (guint i = 0; i < logged->writes->len; i++)
    {
      const CwTuneWrite *write = &g_array_index (logged->writes, CwTuneWrite, i);

      tick = MAX (tick + (write->target == CW_TUNE_OPLL ? 2 : 0), write->tick + 1);
      if (tick < tune->length)
        cw_tune_add_write (tune, tick, write->target, write->address, write->value);
    }
  return tune;
}

static GArray *
run_ours (const Case *test, GBytes *bytes, CwChannelSet channels)
{
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, test->name, test->mapper);
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_autoptr (CwMachine) machine = cw_test_machine_new (CW_MSX2_PLUS, rom);
  GArray *recording = cw_take_new ();
  const int16_t *frames;
  gsize n_frames;

  cw_sound_output_set_silenced (output, ~channels);
  cw_machine_set_sound_output (machine, output);
  for (int i = 0; test->keys[i] != '\0'; i++)
    {
      cw_machine_run_until (machine, CW_MACHINE_CYCLES (FIRST_KEY + i * KEY_INTERVAL));
      cw_machine_set_key (machine, get_key (test->keys[i]), TRUE);
      cw_machine_run_until (machine, CW_MACHINE_CYCLES (FIRST_KEY + i * KEY_INTERVAL + KEY_HELD));
      cw_machine_release_keys (machine);
    }

  cw_machine_run_until (machine, CW_MACHINE_CYCLES (LISTEN_UNTIL));
  frames = cw_sound_output_take (output, cw_machine_get_time (machine), &n_frames);
  cw_take_append (recording, frames, n_frames, CW_EAR_BOTH);
  return recording;
}

static GArray *
run_openmsx (const Case *test, GBytes *bytes, const char *tcl)
{
  const CwTestOpenmsx setup = {
    .machine = "C-BIOS_MSX2+",
    .rom = bytes,
    .rom_type = test->openmsx_type,
    .edit = { "</MSX-MUSIC>", "<ym2413-core>NukeYKT</ym2413-core></MSX-MUSIC>" },
  };
  /* It plays a game's SCC at 9/13 of the level of its SCC+ cartridge, which is the one we match. */
  g_autoptr (GString) script = g_string_new (
      "set resampler hq\n"
      "foreach device [machine_info sounddevice] {\n"
      "  if {![string match *SCC* [machine_info sounddevice $device]]} {set ${device}_volume 52}\n"
      "}\n"
      "after time 0 {soundlog start ./reference.wav}\n");

  for (int i = 0; test->keys[i] != '\0'; i++)
    g_string_append_printf (script, "press %g %d %d\n", FIRST_KEY + i * KEY_INTERVAL,
                            get_key (test->keys[i]) / 8, 1 << get_key (test->keys[i]) % 8);
  g_string_append_printf (script, "after time %d {soundlog stop; exit}\n", LISTEN_UNTIL);

  g_string_append (script, tcl);

  cw_test_openmsx_run (&setup, script->str, cw_test_scratch_path ("."));
  return cw_take_load (cw_test_scratch_path ("reference.wav"));
}

static GArray *
record_ours (const Case *test, GBytes *bytes, CwChannelSet channels)
{
  g_autoptr (CwTune) tune = NULL;

  if (test->keys != NULL)
    return run_ours (test, bytes, channels);

  tune = load_spaced_out (bytes);
  return cw_take_play (tune, cw_mixer_default (CW_MIXER_PLAIN), ~channels, CW_EAR_BOTH);
}

static GArray *
record_openmsx (const Case *test, GBytes *bytes, const Part *part)
{
  g_autofree char *solo = write_solo (part);
  g_autofree char *tcl = g_strconcat (solo, cw_psg_log_script, NULL);
  g_autoptr (CwTune) tune = NULL;

  if (test->keys != NULL)
    return run_openmsx (test, bytes, tcl);

  tune = load_spaced_out (bytes);
  return cw_take_play_in_openmsx (tune, tcl);
}

typedef struct
{
  CwLikeness as_played;
  CwLikeness in_step;
} Result;

/* Returns FALSE if the part is silent. */
static gboolean
compare_part (const Case *test, GBytes *bytes, const Part *part, Result *result)
{
  CwChannelSet psg = part->channels & cw_chip_get_channels (CW_CHIP_MSX_PSG);
  g_autoptr (GArray) ours = record_ours (test, bytes, part->channels);
  g_autoptr (GArray) theirs = NULL;
  g_autoptr (GArray) in_step = NULL;
  double start = test->keys == NULL ? 0.1 : FIRST_KEY + test->ready;

  if (cw_clip_get_level (cw_take_clip (ours, start, 8)) < AUDIBLE)
    return FALSE;

  theirs = record_openmsx (test, bytes, part);
  result->in_step = result->as_played = cw_take_compare (ours, theirs, start);
  if (psg == 0)
    return TRUE;

  in_step = record_ours (test, bytes, part->channels & ~psg);
  cw_psg_log_play_into (in_step, psg, test->keys != NULL);
  result->in_step = cw_take_compare (in_step, theirs, start);
  return TRUE;
}

static void
keep_worst (CwLikeness *worst, CwLikeness one)
{
  worst->cents = MAX (worst->cents, one.cents);
  worst->envelope = MAX (worst->envelope, one.envelope);
  worst->agreement = MIN (worst->agreement, one.agreement);
  worst->correlation = MIN (worst->correlation, one.correlation);
}

static void
append_loudness (GString *row, CwLikeness worst)
{
  if (worst.envelope > 0)
    g_string_append_printf (row, " %.1f%% (%.1f)", 100 * worst.agreement, worst.envelope);
  g_string_append (row, " |");
}

static void
test_music (gconstpointer data)
{
  const Case *test = data;
  const char *path = cw_test_outside_path (test->file);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GString) row = g_string_new (NULL);
  CwLikeness worst = { .agreement = 1, .correlation = 1 };
  CwLikeness psg = worst, others = worst;
  CwChannelSet heard = 0;
  Result mix, one;

  if (path == NULL)
    return;

  bytes = cw_test_read (path);
  g_assert_true (compare_part (test, bytes, &whole, &mix));
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (compare_part (test, bytes, &parts[i], &one))
      {
        gboolean is_psg = parts[i].channels & cw_chip_get_channels (CW_CHIP_MSX_PSG);

        heard |= parts[i].channels;
        keep_worst (&worst, one.as_played);
        keep_worst (is_psg ? &psg : &others, one.in_step);
      }
  worst.correlation = MIN (worst.correlation, mix.as_played.correlation);

  append_loudness (row, others);
  append_loudness (row, psg);
  append_loudness (row, mix.in_step);
  g_test_message ("| %s | %.2f | %.4f |%s %.1f%% |", test->name, worst.cents, worst.correlation,
                  row->str, 100 * mix.as_played.agreement);
  g_assert_cmpfloat (worst.cents, <=, CW_MAX_CENTS);
  g_assert_cmpfloat (worst.correlation, >=, CW_MIN_CORRELATION);
  g_assert_cmpfloat (psg.envelope, <=, CW_MAX_ENVELOPE_DECIBELS);
  g_assert_cmpfloat (others.agreement, >=, MIN_AGREEMENT);
  if (heard & cw_chip_get_channels (CW_CHIP_SCC))
    g_assert_cmpfloat (mix.in_step.agreement, >=, MIN_AGREEMENT_WITH_SCC);
  else
    g_assert_cmpfloat (mix.in_step.envelope, <=, CW_MAX_ENVELOPE_DECIBELS);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (gsize i = 0; g_test_slow () && i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/sound/real-music/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_music);
    }
  return g_test_run ();
}
