/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/sound/cw-test-psg-log.h"

#include "tests/sound/cw-test-listen.h"
#include "tests/support/cw-test.h"

#define LOG_NAME "psg.log"

#define OPCODE_OUT_N 0xd3
#define OPCODE_BLOCK_BIT 0x80 /* after EDh, in OUTI and its kin */

/* A line for each write: the cycle, the opcode, 1 for the data port or else 0, and the value.
 * Cycles count from the start of the recording, at which openMSX restarts its chips' clocks. */
const char cw_psg_log_script[] =
    "set psg_log [open " LOG_NAME " w]\n"
    "fconfigure $psg_log -buffering line\n"
    "proc cycle {} {expr {round([machine_info time] * " G_STRINGIFY (
        CW_SOUND_CLOCK) ")}}\n"
                        "after time 0 {set origin [cycle]}\n"
                        "debug set_watchpoint write_io {0xa0 0xa1} {} {\n"
                        "  puts $::psg_log [list [expr {[cycle] - $::origin}] [peek [reg pc]] \\\n"
                        "                        [expr {$::wp_last_address & 1}] "
                        "$::wp_last_value]\n"
                        "}\n";

/* A watchpoint is told the time at which the instruction began. */
static guint
count_cycles_to_write (uint8_t opcode)
{
  return opcode == OPCODE_OUT_N ? 9 : opcode & OPCODE_BLOCK_BIT ? 15 : 11;
}

static void
make_writes (CwSound *sound, char *log, gboolean by_z80)
{
  while (*log != '\0')
    {
      /* openMSX lets a tick that falls on the write's own cycle come first. */
      uint64_t cycle = g_ascii_strtoull (log, &log, 10) + 1;
      uint8_t opcode = g_ascii_strtoull (log, &log, 10);
      gboolean is_data = g_ascii_strtoull (log, &log, 10) != 0;
      uint8_t value = g_ascii_strtoull (log, &log, 10);

      g_assert_cmpint (*log++, ==, '\n');
      if (by_z80)
        cycle += count_cycles_to_write (opcode);

      if (is_data)
        cw_sound_psg_write (sound, CW_SOUND_MSX, value, cycle);
      else
        cw_sound_psg_select (sound, CW_SOUND_MSX, value);
    }
}

void
cw_psg_log_play_into (GArray *recording, CwChannelSet channels, gboolean by_z80)
{
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  uint64_t end = ((uint64_t) recording->len + 1) * CW_SOUND_CLOCK / CW_SOUND_DEFAULT_RATE;
  g_autoptr (GArray) psg = cw_take_new ();
  g_autofree char *log = NULL;
  const int16_t *frames;
  gsize n_frames;
  CwSound sound;

  g_assert_true (g_file_get_contents (cw_test_scratch_path (LOG_NAME), &log, NULL, NULL));
  cw_sound_output_set_silenced (output, ~channels);
  cw_sound_init (&sound);
  cw_sound_attach (&sound, output, 0);
  make_writes (&sound, log, by_z80);

  frames = cw_sound_output_take (output, end, &n_frames);
  cw_take_append (psg, frames, n_frames, CW_EAR_BOTH);
  g_assert_cmpuint (psg->len, >=, recording->len);
  for (guint i = 0; i < recording->len; i++)
    g_array_index (recording, float, i) += g_array_index (psg, float, i);
}
