/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-prompt.h"

#include <string.h>

#define STRETCH CW_MACHINE_CYCLES (1)
#define STRETCHES_OF_WAITING 2
#define STRETCHES_OF_SILENCE 180 /* longer than erasing a whole flash chip */
#define KEY_CYCLES CW_MACHINE_CYCLES (0.08)

#define N_ROWS 24
#define VDP_MODE_0_WIDE 0x04
#define VDP_MODE_0_GRAPHICS 0x0a
#define VDP_MODE_1_TEXT 0x10

/* A program that waits for a key sits in the BIOS, or asks it in every frame. */
static gboolean
only_waited (const CwMachineStats *before, const CwMachineStats *after)
{
  guint n_frames = 0;

  for (CwDevice device = 0; device < CW_N_DEVICES; device++)
    n_frames += after->frames_in[device] - before->frames_in[device];
  return after->key_polls > 0 &&
         (after->key_polls - before->key_polls >= n_frames / 2 ||
          after->frames_in[CW_DEVICE_MAIN_ROM] - before->frames_in[CW_DEVICE_MAIN_ROM] == n_frames);
}

gboolean
cw_prompt_watch_is_over (CwPromptWatch *self, const CwMachine *machine)
{
  const CwMachineStats *stats = cw_machine_get_stats (machine);
  uint64_t now = cw_machine_get_time (machine);
  gboolean silent;

  if (now < self->stretch_end)
    return FALSE;

  silent = self->stretch_end != 0 && stats->vram_writes == self->stats.vram_writes;
  self->n_silent = silent ? self->n_silent + 1 : 0;
  self->n_waiting = silent && only_waited (&self->stats, stats) ? self->n_waiting + 1 : 0;
  self->stats = *stats;
  self->stretch_end = now + STRETCH;
  return self->n_waiting >= STRETCHES_OF_WAITING || self->n_silent >= STRETCHES_OF_SILENCE ||
         cw_machine_is_dead (machine);
}

static void
add_tap (GArray *events, uint64_t *time, CwKey key, gboolean shifted)
{
  const CwKeyEvent tap[] = {
    { *time, CW_KEY_SHIFT, shifted },
    { *time + KEY_CYCLES / 2, key, TRUE },
    { *time + 3 * KEY_CYCLES / 2, key, FALSE },
    { *time + 2 * KEY_CYCLES, CW_KEY_SHIFT, FALSE },
  };

  g_array_append_vals (events, tap, G_N_ELEMENTS (tap));
  *time += 5 * KEY_CYCLES / 2;
}

gboolean
cw_prompt_plan_line (const CwMachine *machine, const char *line, GArray *events)
{
  uint64_t time = cw_machine_get_time (machine);

  for (; *line != '\0'; line++)
    {
      gboolean shifted;
      CwKey key = cw_bios_find_key (cw_machine_get_bios (machine), (guchar) *line, &shifted);

      if (key == CW_KEY_NONE)
        return FALSE;
      add_tap (events, &time, key, shifted);
    }
  add_tap (events, &time, CW_KEY_RETURN, FALSE);
  return TRUE;
}

char *
cw_prompt_read_screen (const CwMachine *machine)
{
  const CwVdp *vdp = cw_machine_get_vdp (machine);
  g_autoptr (GBytes) vram = cw_vdp_dump_vram (vdp);
  uint8_t mode = cw_vdp_get_register (vdp, 0);
  gboolean is_text = (cw_vdp_get_register (vdp, 1) & VDP_MODE_1_TEXT) != 0;
  gsize width = !is_text ? 32 : mode & VDP_MODE_0_WIDE ? 80 : 40;
  gsize names = (gsize) (cw_vdp_get_register (vdp, 2) & (width == 80 ? 0x7c : 0x7f)) << 10;
  GString *text = g_string_new (NULL);

  for (gsize row = 0; row < N_ROWS && !(mode & VDP_MODE_0_GRAPHICS); row++)
    {
      const char *cells = g_bytes_get_region (vram, 1, names + row * width, width);
      char line[81] = "";

      for (gsize i = 0; cells != NULL && i < width; i++)
        line[i] = g_ascii_isprint (cells[i]) ? cells[i] : ' ';
      g_string_append_printf (text, "%s\n", g_strchomp (line));
    }
  return g_strchomp (g_string_free (text, FALSE));
}
