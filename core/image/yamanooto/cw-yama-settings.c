/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menu's settings and colours, which live in the directory's header. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "core/image/settings/cw-menu-colours-private.h"

#define FREQUENCY_60 0x00
#define FREQUENCY_50 0x02
#define FREQUENCY_OWN 0xff
#define DEFAULT_AUTOSTART_DELAY 3
#define DEFAULT_KEY_DELAY 1
#define DEFAULT_HEADING "YAMANOOTO"

CwScreenColours
cw_yama_get_colours (const CwImage *image, guint screen)
{
  return cw_screen_colours_load (cw_yama_get_header (image)->colours[screen]);
}

void
cw_yama_set_colours (CwImage *image, guint screen, CwScreenColours colours)
{
  cw_screen_colours_store (colours, cw_yama_edit_header (image)->colours[screen]);
}

void
cw_yama_format_settings (CwImage *image)
{
  CwYamaHeader *header = cw_yama_edit_header (image);

  header->frequency = FREQUENCY_OWN;
  header->autostart_delay = DEFAULT_AUTOSTART_DELAY;
  header->key_delay = DEFAULT_KEY_DELAY;
  g_strlcpy (header->heading, DEFAULT_HEADING, sizeof header->heading);
  for (guint screen = 0; screen < CW_YAMA_N_SCREENS; screen++)
    cw_yama_set_colours (image, screen, cw_yama_screens[screen].defaults);
}

static void
set_field (CwImage *image, const CwSetting *setting, int value)
{
  G_STRUCT_MEMBER (guint8, cw_yama_edit_header (image), setting->address) = value;
}

static int
get_autostart (const CwImage *image, const CwSetting *setting)
{
  const CwYamaHeader *header = cw_yama_get_header (image);

  return header->autostart <= header->count ? header->autostart : CW_POSITION_NONE;
}

static int
get_autostart_delay (const CwImage *image, const CwSetting *setting)
{
  int value = cw_yama_get_header (image)->autostart_delay;

  return value <= setting->maximum ? value : DEFAULT_AUTOSTART_DELAY;
}

static int
get_key_delay (const CwImage *image, const CwSetting *setting)
{
  int value = cw_yama_get_header (image)->key_delay;

  return value <= setting->maximum ? value : DEFAULT_KEY_DELAY;
}

static int
get_frequency (const CwImage *image, const CwSetting *setting)
{
  int value = cw_yama_get_header (image)->frequency;

  return value & 1 ? FREQUENCY_OWN : value & FREQUENCY_50;
}

static int
get_ascii_modes (const CwImage *image, const CwSetting *setting)
{
  return cw_yama_get_header (image)->ascii_modes == TRUE;
}

static void
set_ascii_modes (CwImage *image, const CwSetting *setting, int value)
{
  cw_yama_set_ascii_modes (image, value);
}

static char *
get_heading (const CwImage *image, const CwSetting *setting)
{
  char *text = g_malloc (CW_ENTRY_NAME_SIZE);

  cw_name_decode ((const guint8 *) cw_yama_get_header (image)->heading, CW_YAMA_HEADING_LENGTH,
                  text);
  return text;
}

static void
set_heading (CwImage *image, const CwSetting *setting, const char *text)
{
  CwYamaHeader *header = cw_yama_edit_header (image);

  memset (header->heading, 0, sizeof header->heading);
  memcpy (header->heading, text, strnlen (text, sizeof header->heading));
}

/* clang-format off */
const CwScreen cw_yama_screens[CW_YAMA_N_SCREENS] = {
  { "main", N_("Main list"), NULL, { { 7, 7, 7 }, { 1, 2, 5 } } },
  { "help", N_("Help"), "f1", { { 7, 7, 7 }, { 1, 3, 3 } } },
};

static const CwChoice frequencies[] = {
  { FREQUENCY_OWN, "auto", N_("As the MSX has it") },
  { FREQUENCY_50, "50", N_("50 Hz") },
  { FREQUENCY_60, "60", N_("60 Hz") },
  { 0 },
};

#define FIELD(name) .get = get_##name, .set = set_field, .address = offsetof (CwYamaHeader, name)

const CwSetting cw_yama_settings[CW_YAMA_N_SETTINGS] = {
  { "autostart", N_("Start automatically"),
    N_("The entry that starts by itself; hold Esc to reach the menu"),
    CW_SETTING_GROUP_START, CW_SETTING_ENTRY, FIELD (autostart) },
  { "autostart-delay", N_("Seconds to wait"),
    N_("How long there is to cancel an automatic start"),
    CW_SETTING_GROUP_START, CW_SETTING_NUMBER, .maximum = 9, FIELD (autostart_delay) },
  { "title", N_("Title"),
    N_("Shown at the top of the menu"),
    CW_SETTING_GROUP_MENU, CW_SETTING_TEXT, .maximum = CW_YAMA_HEADING_LENGTH,
    .get_text = get_heading, .set_text = set_heading },
  { "key-delay", N_("Key repeat delay"),
    N_("Higher values slow the cursor down"),
    CW_SETTING_GROUP_MENU, CW_SETTING_NUMBER, .maximum = 9, FIELD (key_delay) },
  { "frequency", N_("Screen frequency"),
    N_("For the menu and the games, on an MSX2 or later"),
    CW_SETTING_GROUP_HARDWARE, CW_SETTING_CHOICE, .choices = frequencies, FIELD (frequency) },
  { "ascii-modes", N_("Use the core’s ASCII mappers"),
    N_("Runs ASCII8 and ASCII16 games unpatched; needs the 2025 core"),
    CW_SETTING_GROUP_HARDWARE, CW_SETTING_SWITCH, .get = get_ascii_modes, .set = set_ascii_modes },
};
/* clang-format on */
