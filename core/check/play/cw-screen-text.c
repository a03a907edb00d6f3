/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-screen-text-private.h"

#include "core/check/cw-prompt.h"

#include <string.h>

#define LONGEST_COMPLAINT 240

#define BASIC_CURRENT_LINE 0xf41c /* FFFFh while no program runs */
#define BIOS_CURSOR_ROW 0xf3dc

enum
{
  R0_M3 = 0x02,
  R0_M4 = 0x04,
  R0_M5 = 0x08,
  R1_M2 = 0x08,
  R1_M1 = 0x10,
  R1_DISPLAY = 0x40,
};

gboolean
cw_screen_is_in_text_mode (const CwMachine *machine)
{
  const CwVdp *vdp = cw_machine_get_vdp (machine);
  uint8_t r0 = cw_vdp_get_register (vdp, 0), r1 = cw_vdp_get_register (vdp, 1);

  return (r1 & R1_DISPLAY) && !(r1 & R1_M2) && !(r0 & (R0_M3 | R0_M5)) &&
         ((r1 & R1_M1) || !(r0 & R0_M4));
}

/* Without the spaces at their ends. */
static GStrv
read_lines (const CwMachine *machine)
{
  g_autofree char *text =
      cw_screen_is_in_text_mode (machine) ? cw_prompt_read_screen (machine) : NULL;
  GStrv lines = g_strsplit (text != NULL ? text : "", "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    g_strstrip (*line);
  return lines;
}

static gboolean
holds_any (const char *line, const char *const *words)
{
  for (; *words != NULL; words++)
    if (strcasestr (line, *words) != NULL)
      return TRUE;
  return FALSE;
}

/* "A>" or "A:\GAMES>", with nothing typed after it. */
static gboolean
is_dos_prompt (const char *line)
{
  return line[0] >= 'A' && line[0] <= 'H' && (line[1] == '>' || line[1] == ':') &&
         g_str_has_suffix (line, ">");
}

static gboolean
is_basic_idle (const CwMachine *machine)
{
  return cw_machine_peek (machine, BASIC_CURRENT_LINE + 1) == 0xff &&
         cw_machine_get_mapping (machine, 1).device == CW_DEVICE_MAIN_ROM &&
         cw_machine_get_pc (machine) < 0x8000;
}

/* BASIC shows them while it loads a program. */
static gboolean
shows_only_function_keys (GStrv lines)
{
  g_autofree char *text = g_strstrip (g_strjoinv ("\n", lines));

  return strchr (text, '\n') == NULL && strstr (text, "goto") != NULL &&
         strstr (text, "list") != NULL;
}

CwSystemScreen
cw_screen_find_system (const CwMachine *machine)
{
  static const char *const banners[] = {
    "MSX BASIC",  "MSX  system",  "MSX-DOS version", "Disk BASIC",     "Nextor",
    "Bytes free", "by Microsoft", "Enter date (",    "Enter new date", NULL,
  };
  g_auto (GStrv) lines = read_lines (machine);
  guint cursor_row = cw_machine_peek (machine, BIOS_CURSOR_ROW) - 1u;
  CwSystemScreen found =
      shows_only_function_keys (lines) ? CW_SYSTEM_SCREEN_BANNER : CW_SYSTEM_SCREEN_NONE;

  for (guint row = 0; lines[row] != NULL; row++)
    {
      if (g_str_equal (lines[row], "Ok") ? is_basic_idle (machine)
                                         : row == cursor_row && is_dos_prompt (lines[row]))
        return CW_SYSTEM_SCREEN_PROMPT;
      if (holds_any (lines[row], banners))
        found = CW_SYSTEM_SCREEN_BANNER;
    }
  return found;
}

char *
cw_screen_find_complaint (const CwMachine *machine)
{
  static const char *const complaints[] = {
    "requir",       "needs ",      "needed",     "not enough", "no enough",
    "insufficient", "not support", "not compat", "only for",   "only work",
    "only run",     "not found",   "error",      "sorry",      NULL,
  };
  g_auto (GStrv) lines = read_lines (machine);
  const char *found = NULL;
  gsize length = 0;

  for (char **line = lines; *line != NULL; line++)
    {
      length += strlen (*line);
      if (found == NULL && holds_any (*line, complaints))
        found = *line;
    }
  return length <= LONGEST_COMPLAINT ? g_strdup (found) : NULL;
}
