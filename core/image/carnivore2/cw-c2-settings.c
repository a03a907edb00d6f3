/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The settings and colours in the 128-byte EEPROM, read as menu 2.54 reads them. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/settings/cw-menu-colours-private.h"

enum
{
  EEPROM_VOLUMES = 0x01,
  EEPROM_FREQUENCY = 0x02,
  EEPROM_PSG = 0x03,
  EEPROM_FADES = 0x05,
  EEPROM_KEY_DELAY = 0x06,
  EEPROM_COLOURS = 0x07,
  EEPROM_DOUBLE_RESET = 0x18,
  EEPROM_MONO = 0x19,
  EEPROM_MUSIC = 0x1b,
  EEPROM_SCROLLER = 0x1d,
  EEPROM_PSG_PORTS = 0x1e,
  EEPROM_AUTOSTART_DELAY = 0x1f,
  EEPROM_SLOT_3 = 0x20,
  EEPROM_ID_PORT = 0x21,
  EEPROM_SN76489 = 0x22,
};

enum
{
  UPPER_LEVEL = 0x38,
  LOWER_LEVEL = 0x07,
  PSG_ON = 0x80,
  CLICKER_ON = 0x40,
  SN76489_MODE = 0x30,

  LEVELS_MARK_MASK = 0xc0,
  LEVELS_MARK = 0x80, /* without it the cartridge keeps its power-on levels */
  POWER_ON_LEVELS = 0x1b,

  FREQUENCY_MASK = 0x03, /* of a value for the VDP's register 9 */
  FREQUENCY_60 = 0x00,
  FREQUENCY_50 = 0x02,

  DEFAULT_KEY_DELAY = 1,
  DEFAULT_AUTOSTART_DELAY = 3,
  FIRST_ID_PORT = 0xf0,
  LAST_ID_PORT = 0xf2,
  AUTOMATIC = 0xff,
};

/* clang-format off */
#define SCREENS(list, help, volume, psg)                                                           \
  {                                                                                                \
    { "main", N_("Main list"), NULL, { WHITE, COLOUR list } },                                     \
    { "help", N_("Help"), "h", { WHITE, COLOUR help } },                                           \
    { "volume", N_("Volume"), "v", { WHITE, COLOUR volume } },                                     \
    { "psg", N_("PSG and key click"), "p", { WHITE, COLOUR psg } },                                \
  }
#define COLOUR(red, green, blue) { red, green, blue }
#define WHITE COLOUR (7, 7, 7)

const CwScreen cw_c2_screens[] = SCREENS ((4, 1, 3), (1, 1, 4), (1, 4, 3), (4, 1, 1));
const CwScreen cw_c2_plus_screens[] = SCREENS ((1, 3, 5), (1, 3, 2), (3, 1, 3), (5, 2, 2));
/* clang-format on */

static gboolean
is_customised (const CwImage *image)
{
  return cw_image_get_eeprom (image)[CW_C2_EEPROM_CUSTOM] == CW_C2_CUSTOM_MARK;
}

static gsize
get_colours_address (guint screen)
{
  return EEPROM_COLOURS + screen * CW_STORED_COLOURS_SIZE;
}

/* One mark validates sorting, fades, key delay and colours, so all get their defaults with it. */
static guint8 *
customise (CwImage *image)
{
  guint8 *eeprom = cw_image_edit_eeprom (image);

  if (is_customised (image))
    return eeprom;

  eeprom[CW_C2_EEPROM_CUSTOM] = CW_C2_CUSTOM_MARK;
  eeprom[CW_C2_EEPROM_SORT] = FALSE;
  eeprom[EEPROM_FADES] = FALSE;
  eeprom[EEPROM_KEY_DELAY] = DEFAULT_KEY_DELAY;
  for (guint screen = 0; screen < CW_C2_N_SCREENS; screen++)
    cw_screen_colours_store (cw_image_get_model (image)->screens[screen].defaults,
                             eeprom + get_colours_address (screen));
  return eeprom;
}

CwScreenColours
cw_c2_get_colours (const CwImage *image, guint screen)
{
  if (!is_customised (image))
    return cw_image_get_model (image)->screens[screen].defaults;
  return cw_screen_colours_load (cw_image_get_eeprom (image) + get_colours_address (screen));
}

void
cw_c2_set_colours (CwImage *image, guint screen, CwScreenColours colours)
{
  cw_screen_colours_store (colours, customise (image) + get_colours_address (screen));
}

static int
get_byte (const CwImage *image, const CwSetting *setting)
{
  return cw_image_get_eeprom (image)[setting->address];
}

static void
set_byte (CwImage *image, const CwSetting *setting, int value)
{
  cw_image_edit_eeprom (image)[setting->address] = value;
}

static int
get_unless_zero (const CwImage *image, const CwSetting *setting)
{
  return get_byte (image, setting) != 0;
}

static int
get_if_one (const CwImage *image, const CwSetting *setting)
{
  return get_byte (image, setting) == 1;
}

static int
get_custom_switch (const CwImage *image, const CwSetting *setting)
{
  return is_customised (image) && get_byte (image, setting) != 0;
}

static int
get_key_delay (const CwImage *image, const CwSetting *setting)
{
  int value = get_byte (image, setting);

  return is_customised (image) && value <= setting->maximum ? value : DEFAULT_KEY_DELAY;
}

static void
set_custom (CwImage *image, const CwSetting *setting, int value)
{
  customise (image)[setting->address] = value;
}

/* Autostart counts in the sorted list, so it has to be worked out again. */
static void
set_sort (CwImage *image, const CwSetting *setting, int value)
{
  CwC2Directory directory;

  cw_c2_directory_load (&directory, image);
  set_custom (image, setting, value);
  cw_c2_directory_store (&directory, image);
}

static int
get_autostart_delay (const CwImage *image, const CwSetting *setting)
{
  int value = get_byte (image, setting);

  return value <= setting->maximum ? value : DEFAULT_AUTOSTART_DELAY;
}

static int
extract_field (guint8 byte, const CwSetting *setting)
{
  return ((byte & setting->mask) >> g_bit_nth_lsf (setting->mask, -1)) + setting->minimum;
}

static guint8
insert_field (guint8 byte, const CwSetting *setting, int value)
{
  return (byte & ~setting->mask) | (value - setting->minimum) << g_bit_nth_lsf (setting->mask, -1);
}

static int
get_field (const CwImage *image, const CwSetting *setting)
{
  return extract_field (get_byte (image, setting), setting);
}

static void
set_field (CwImage *image, const CwSetting *setting, int value)
{
  set_byte (image, setting, insert_field (get_byte (image, setting), setting, value));
}

static guint8
get_levels (const CwImage *image, const CwSetting *setting)
{
  guint8 byte = get_byte (image, setting);
  guint8 kept = setting->address == EEPROM_SN76489 ? SN76489_MODE : 0; /* read even unmarked */

  if ((byte & LEVELS_MARK_MASK) == LEVELS_MARK)
    return byte;
  return LEVELS_MARK | (byte & kept) | (POWER_ON_LEVELS & (kept != 0 ? LOWER_LEVEL : ~0));
}

static int
get_level (const CwImage *image, const CwSetting *setting)
{
  return extract_field (get_levels (image, setting), setting);
}

static void
set_level (CwImage *image, const CwSetting *setting, int value)
{
  set_byte (image, setting, insert_field (get_levels (image, setting), setting, value));
}

static int
get_sn76489 (const CwImage *image, const CwSetting *setting)
{
  return get_field (image, setting) != 1;
}

static void
set_sn76489 (CwImage *image, const CwSetting *setting, int value)
{
  set_field (image, setting, !value);
}

static int
get_psg_ports (const CwImage *image, const CwSetting *setting)
{
  return get_byte (image, setting) != CW_ERASED && (get_byte (image, setting) & 1);
}

static int
get_frequency (const CwImage *image, const CwSetting *setting)
{
  int value = get_byte (image, setting) & FREQUENCY_MASK;

  return value == FREQUENCY_50 || value == FREQUENCY_60 ? value : AUTOMATIC;
}

/* The menu gives the VDP the whole byte, so a blank one's other bits must not stay set. */
static void
set_frequency (CwImage *image, const CwSetting *setting, int value)
{
  int others = get_frequency (image, setting) != AUTOMATIC ? get_byte (image, setting) : 0;

  set_byte (image, setting, (others & ~FREQUENCY_MASK) | value);
}

static int
get_id_port (const CwImage *image, const CwSetting *setting)
{
  int value = get_byte (image, setting);

  return value == AUTOMATIC || (value >= FIRST_ID_PORT && value <= LAST_ID_PORT) ? value
                                                                                 : FIRST_ID_PORT;
}

static int *
find_pointer (CwC2Directory *directory, const CwSetting *setting)
{
  return setting->address == CW_C2_EEPROM_AUTOSTART ? &directory->autostart : &directory->last_used;
}

static int
get_entry (const CwImage *image, const CwSetting *setting)
{
  CwC2Directory directory;
  int slot;

  cw_c2_directory_load (&directory, image);
  slot = *find_pointer (&directory, setting);
  return slot == 0 ? CW_DEFAULT_ENTRY : (int) cw_c2_directory_get_position (&directory, slot);
}

static void
set_entry (CwImage *image, const CwSetting *setting, int value)
{
  CwC2Directory directory;
  int *slot = find_pointer (&directory, setting);

  cw_c2_directory_load (&directory, image);
  if (value == CW_POSITION_NONE)
    *slot = CW_C2_NO_SLOT;
  else
    *slot = value == CW_DEFAULT_ENTRY ? 0 : cw_c2_directory_find_slot (&directory, value);

  /* Last used goes by number, and c2man gives every configuration entry the same one. */
  if (slot == &directory.last_used)
    cw_c2_directory_renumber (&directory);
  cw_c2_directory_store (&directory, image);
}

/* clang-format off */
static const CwChoice frequencies[] = {
  { AUTOMATIC, "auto", N_("As the MSX has it") },
  { FREQUENCY_50, "50", N_("50 Hz") },
  { FREQUENCY_60, "60", N_("60 Hz") },
  { 0 },
};

static const CwChoice psg_ports[] = {
  { 0, "a0", N_("Same as the MSX’s (A0h)") },
  { 1, "10", N_("Second PSG (10h)") },
  { 0 },
};

static const CwChoice id_ports[] = {
  { AUTOMATIC, "auto", N_("By slot") },
  { 0xf0, "f0", "F0h" },
  { 0xf1, "f1", "F1h" },
  { 0xf2, "f2", "F2h" },
  { 0 },
};

#define SWITCH .type = CW_SETTING_SWITCH, .maximum = 1
#define DIGIT .type = CW_SETTING_NUMBER, .maximum = 9
#define LEVEL .type = CW_SETTING_NUMBER, .minimum = 1, .maximum = 8
#define ENTRY .type = CW_SETTING_ENTRY, .minimum = CW_DEFAULT_ENTRY
#define CHOICE(list) .type = CW_SETTING_CHOICE, .choices = (list)
#define STORED(getter, setter, ...) .get = (getter), .set = (setter), .address = __VA_ARGS__

const CwSetting cw_c2_settings[] = {
  { "autostart", N_("Start automatically"),
    N_("The entry that starts by itself; hold Esc to reach the menu"),
    CW_SETTING_GROUP_START, ENTRY, STORED (get_entry, set_entry, CW_C2_EEPROM_AUTOSTART) },
  { "autostart-delay", N_("Seconds to wait"),
    N_("How long there is to cancel an automatic start"),
    CW_SETTING_GROUP_START, DIGIT, STORED (get_autostart_delay, set_byte, EEPROM_AUTOSTART_DELAY) },
  { "last-used", N_("Last used"),
    N_("The entry that the L key goes to in RBSC’s menu"),
    CW_SETTING_GROUP_START, ENTRY, STORED (get_entry, set_entry, CW_C2_EEPROM_LAST_USED) },
  { "double-reset", N_("Reset twice at power-on"),
    N_("Helps an MSX that starts before the cartridge is ready"),
    CW_SETTING_GROUP_START, SWITCH, STORED (get_if_one, set_byte, EEPROM_DOUBLE_RESET) },

  { "sort", N_("Sort by name"),
    N_("The menu orders entries by their first five characters"),
    CW_SETTING_GROUP_MENU, SWITCH, STORED (get_custom_switch, set_sort, CW_C2_EEPROM_SORT) },
  { "key-delay", N_("Key repeat delay"),
    N_("Higher values slow the cursor down"),
    CW_SETTING_GROUP_MENU, DIGIT, STORED (get_key_delay, set_custom, EEPROM_KEY_DELAY) },
  { "fades", N_("Fade between screens"),
    N_("In RBSC’s menu, on an MSX2 or later"),
    CW_SETTING_GROUP_MENU, SWITCH, STORED (get_custom_switch, set_custom, EEPROM_FADES) },
  { "music", N_("Play music"),
    N_("In RBSC’s menu"),
    CW_SETTING_GROUP_MENU, SWITCH, STORED (get_unless_zero, set_byte, EEPROM_MUSIC) },
  { "scroller", N_("Show scrolling help"),
    N_("In RBSC’s menu"),
    CW_SETTING_GROUP_MENU, SWITCH, STORED (get_unless_zero, set_byte, EEPROM_SCROLLER) },

  { "fm-volume", N_("FM volume"),
    N_("From 1 to 8; the lowest is quiet, not silent"),
    CW_SETTING_GROUP_SOUND, LEVEL, STORED (get_level, set_level, EEPROM_VOLUMES, UPPER_LEVEL) },
  { "fm-mono", N_("FM in mono"),
    N_("Otherwise melody is on the left and drums are on the right"),
    CW_SETTING_GROUP_SOUND, SWITCH, STORED (get_if_one, set_byte, EEPROM_MONO) },
  { "scc-volume", N_("SCC volume"),
    N_("From 1 to 8; the lowest is quiet, not silent"),
    CW_SETTING_GROUP_SOUND, LEVEL, STORED (get_level, set_level, EEPROM_VOLUMES, LOWER_LEVEL) },
  { "psg", N_("Cartridge’s PSG"),
    N_("Plays the MSX’s own sound through the cartridge’s socket too"),
    CW_SETTING_GROUP_SOUND, SWITCH, STORED (get_field, set_field, EEPROM_PSG, PSG_ON) },
  { "psg-volume", N_("PSG volume"),
    N_("From 1 to 8; the lowest is quiet, not silent"),
    CW_SETTING_GROUP_SOUND, LEVEL, STORED (get_field, set_field, EEPROM_PSG, UPPER_LEVEL) },
  { "clicker", N_("Cartridge’s key click"),
    N_("Plays the MSX’s own sound through the cartridge’s socket too"),
    CW_SETTING_GROUP_SOUND, SWITCH, STORED (get_field, set_field, EEPROM_PSG, CLICKER_ON) },
  { "clicker-volume", N_("Key click volume"),
    N_("From 1 to 8; the lowest is quiet, not silent"),
    CW_SETTING_GROUP_SOUND, LEVEL, STORED (get_field, set_field, EEPROM_PSG, LOWER_LEVEL) },

  { "frequency", N_("Screen frequency"),
    N_("For the menu and the games, on an MSX2 or later"),
    CW_SETTING_GROUP_HARDWARE, CHOICE (frequencies),
    STORED (get_frequency, set_frequency, EEPROM_FREQUENCY) },
  { "psg-ports", N_("PSG ports"),
    N_("As a second PSG it is heard only in programs made for two"),
    CW_SETTING_GROUP_HARDWARE, CHOICE (psg_ports),
    STORED (get_psg_ports, set_byte, EEPROM_PSG_PORTS) },
  { "slot-3", N_("Allow slot 3"),
    N_("Otherwise RBSC’s menu stops when the cartridge is in slot 3"),
    CW_SETTING_GROUP_HARDWARE, SWITCH, STORED (get_unless_zero, set_byte, EEPROM_SLOT_3) },
  { "id-port", N_("Control port"),
    N_("Where programs find the cartridge; two cartridges need different ports"),
    CW_SETTING_GROUP_HARDWARE, CHOICE (id_ports), STORED (get_id_port, set_byte, EEPROM_ID_PORT) },

  [CW_C2_N_SETTINGS] =
  { "sn76489", N_("SN76489 sound chip"),
    N_("For games converted from Sega and Coleco consoles"),
    CW_SETTING_GROUP_HARDWARE, SWITCH,
    STORED (get_sn76489, set_sn76489, EEPROM_SN76489, SN76489_MODE) },
  { "sn76489-volume", N_("SN76489 volume"),
    N_("From 1 to 8; the lowest is quiet, not silent"),
    CW_SETTING_GROUP_HARDWARE, LEVEL, STORED (get_level, set_level, EEPROM_SN76489, LOWER_LEVEL) },
};
/* clang-format on */
