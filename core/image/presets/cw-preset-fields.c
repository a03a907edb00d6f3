/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-preset-fields.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"

#define START_METHOD_MASK (CW_START_RESET | CW_START_JUMP | CW_START_AT_8000)
#define RAM_DEVICES (CW_DEVICES_RAM | CW_DEVICES_RAM_PORT | CW_DEVICES_RAM_READBACK)
#define FM_DEVICES (CW_DEVICES_FMPAC | CW_DEVICES_FM_PORTS)

static void
set_bits (guint8 *byte, guint8 mask, gboolean on)
{
  *byte = on ? *byte | mask : *byte & ~mask;
}

/* The menu looks at the reset bit first, then at the jump bit. */
static int
get_start (const CwPreset *preset, const CwField *field)
{
  if (preset->start & CW_START_RESET)
    return CW_START_RESET;
  return preset->start & CW_START_JUMP ? preset->start & START_METHOD_MASK : 0;
}

static void
set_start (CwPreset *preset, const CwField *field, int value)
{
  preset->start = (preset->start & ~START_METHOD_MASK) | value;
  set_bits (&preset->control, CW_CONTROL_APPLY_ON_READ, value != CW_START_RESET);
}

static void
switch_devices (CwPreset *preset, guint8 devices, gboolean on)
{
  set_bits (&preset->devices, devices, on);
  set_bits (&preset->devices, CW_DEVICES_EXPANDED,
            __builtin_popcount (preset->devices & CW_DEVICES_SUBSLOTS) > 1);
}

static int
get_device (const CwPreset *preset, const CwField *field)
{
  return (preset->devices & field->mask & CW_DEVICES_SUBSLOTS) != 0;
}

static void
set_device (CwPreset *preset, const CwField *field, int value)
{
  switch_devices (preset, field->mask, value);
}

static int
get_scc (const CwPreset *preset, const CwField *field)
{
  return (preset->control & CW_CONTROL_SCC) && (preset->devices & CW_DEVICES_ROM);
}

/* The SCC lives in the ROM's subslot, for which a configuration entry has no other use. */
static void
set_scc (CwPreset *preset, const CwField *field, int value)
{
  set_bits (&preset->control, CW_CONTROL_SCC, value);
  if (value || preset->symbol == CW_SYMBOL_CONFIG)
    switch_devices (preset, CW_DEVICES_ROM, value);
}

/* clang-format off */
static const CwChoice start_methods[] = {
  { CW_START_RESET, "reset", N_("Restart the MSX") },
  { CW_START_JUMP, "jump", N_("Jump straight in") },
  { CW_START_JUMP | CW_START_AT_8000, "jump-8000", N_("Jump in at 8000h") },
  { 0, "none", N_("Carry on booting") },
  { 0 },
};

static const CwChoice bank_sizes[] = {
  { 0, "none", N_("None") },
  { CW_SIZE_8K, "8k", N_("8 KB") },
  { CW_SIZE_16K, "16k", N_("16 KB") },
  { CW_SIZE_32K, "32k", N_("32 KB") },
  { CW_SIZE_64K, "64k", N_("64 KB") },
  { CW_SIZE_AS_BANK_3, "scc-plus", N_("SCC+ (bank 4 only)") },
  { 0 },
};

static const CwChoice register_addresses[] = {
  { 0, "0f80", "0F80h" }, { 1, "4f80", "4F80h" }, { 2, "8f80", "8F80h" }, { 3, "cf80", "CF80h" },
  { 0 },
};

static const CwChoice symbols[] = {
  { CW_SYMBOL_PLAIN, "plain", N_("Plain") },
  { CW_SYMBOL_ASCII8, "ascii8", "ASCII8" },
  { CW_SYMBOL_ASCII16, "ascii16", "ASCII16" },
  { CW_SYMBOL_KONAMI, "konami", "Konami" },
  { CW_SYMBOL_KONAMI_SCC, "konami-scc", "Konami SCC" },
  { CW_SYMBOL_CONFIG, "config", N_("Configuration") },
  { CW_SYMBOL_UNKNOWN, "custom", N_("Custom") },
  { 0 },
};

#define AT(member) .offset = offsetof (CwPreset, member)
#define BYTE(member) CW_FIELD_BYTE, AT (member), .mask = 0xff
#define BIT(member, bit) CW_FIELD_SWITCH, AT (member), .mask = (bit)
#define CHOICE(member, bits, list) CW_FIELD_CHOICE, (list), AT (member), .mask = (bits)
#define DEVICE(bits) CW_FIELD_SWITCH, .mask = (bits), .get = get_device, .set = set_device

#define BASIC NULL, CW_FIELD_GROUP_BASIC
#define SLOT "Mconf", CW_FIELD_GROUP_SLOT
#define CONTROL "CardMDR", CW_FIELD_GROUP_CONTROL
#define MULT(n) "R" #n "Mult", CW_FIELD_GROUP_BANK_##n

#define BANK(n)                                                                                    \
  { "bank" #n ".enabled", N_("Enabled"), N_("Whether the bank shows anything"),                    \
    MULT (n), BIT (banks[(n) - 1].mode, CW_BANK_DISABLED), .inverted = TRUE },                     \
  { "bank" #n ".address", N_("Address"), N_("High byte of the address where the bank appears"),    \
    "B" #n "AdrD", CW_FIELD_GROUP_BANK_##n, BYTE (banks[(n) - 1].address) },                       \
  { "bank" #n ".size", N_("Size"), N_("The size of the bank, and so of each page"),                \
    MULT (n), CHOICE (banks[(n) - 1].mode, CW_SIZE_MASK, bank_sizes) },                            \
  { "bank" #n ".page", N_("First page"), N_("The page of the ROM that it shows at the start"),     \
    "R" #n "Reg", CW_FIELD_GROUP_BANK_##n, BYTE (banks[(n) - 1].page) },                           \
  { "bank" #n ".page-mask", N_("Page mask"),                                                       \
    N_("The bits of a page number that count, so that numbers wrap at the ROM’s end"),             \
    "B" #n "MaskR", CW_FIELD_GROUP_BANK_##n, BYTE (banks[(n) - 1].page_mask) },                    \
  { "bank" #n ".switchable", N_("Switchable"), N_("Whether a write can choose another page"),      \
    MULT (n), BIT (banks[(n) - 1].mode, CW_BANK_SWITCHABLE) },                                     \
  { "bank" #n ".select", N_("Switching address"),                                                  \
    N_("High byte of the address that the game writes page numbers to"),                           \
    "R" #n "Addr", CW_FIELD_GROUP_BANK_##n, BYTE (banks[(n) - 1].select) },                        \
  { "bank" #n ".select-mask", N_("Switching mask"),                                                \
    N_("The bits of that byte that must match; F8 gives a range of 2 KB"),                         \
    "R" #n "Mask", CW_FIELD_GROUP_BANK_##n, BYTE (banks[(n) - 1].select_mask) },                   \
  { "bank" #n ".mirror", N_("Mirrored"), N_("An 8 KB bank also appears 32 KB away"),               \
    MULT (n), BIT (banks[(n) - 1].mode, CW_BANK_NO_MIRROR), .inverted = TRUE },                    \
  { "bank" #n ".ram", N_("From RAM"), N_("Shows the cartridge’s RAM in place of its flash"),       \
    MULT (n), BIT (banks[(n) - 1].mode, CW_BANK_RAM) },                                            \
  { "bank" #n ".writable", N_("Writable"), N_("Passes writes on to the RAM or the flash chip"),    \
    MULT (n), BIT (banks[(n) - 1].mode, CW_BANK_WRITABLE) }

static const CwField fields[] = {
  { "start", N_("Start method"), N_("Restarting is slower, but suits every ROM"),
    BASIC, CW_FIELD_CHOICE, start_methods, .get = get_start, .set = set_start },
  { "scc", N_("SCC sound"), N_("Konami’s wavetable sound chip"),
    BASIC, CW_FIELD_SWITCH, .get = get_scc, .set = set_scc },
  { "fmpac", N_("FM sound"), N_("MSX-MUSIC, with the FMPAC’s save memory"),
    BASIC, DEVICE (FM_DEVICES) },
  { "ram", N_("Extra RAM"), N_("A memory mapper of 1 MB"),
    BASIC, DEVICE (RAM_DEVICES) },
  { "ide", N_("Disk"), N_("The memory card; some games need the RAM that DOS takes"),
    BASIC, DEVICE (CW_DEVICES_IDE) },

  BANK (1), BANK (2), BANK (3), BANK (4),

  { "slot.expanded", N_("Expanded slot"), N_("Needed for more than one device"),
    SLOT, BIT (devices, CW_DEVICES_EXPANDED) },
  { "slot.rom", N_("ROM and SCC"), N_("Subslot 0"), SLOT, BIT (devices, CW_DEVICES_ROM) },
  { "slot.ide", N_("Disk"), N_("Subslot 1"), SLOT, BIT (devices, CW_DEVICES_IDE) },
  { "slot.ram", N_("Extra RAM"), N_("Subslot 2"), SLOT, BIT (devices, CW_DEVICES_RAM) },
  { "slot.fmpac", N_("Music BIOS"), N_("Subslot 3"), SLOT, BIT (devices, CW_DEVICES_FMPAC) },
  { "slot.fm-ports", N_("FM ports"), N_("The FM chip listens on 7Ch and 7Dh from the start"),
    SLOT, BIT (devices, CW_DEVICES_FM_PORTS) },
  { "slot.ram-port", N_("Mapper control port"), N_("Port 3Ch, as on the Musical Memory Mapper"),
    SLOT, BIT (devices, CW_DEVICES_RAM_PORT) },
  { "slot.ram-readback", N_("Readable mapper ports"), N_("Ports FCh to FFh answer reads"),
    SLOT, BIT (devices, CW_DEVICES_RAM_READBACK) },

  { "control.hidden", N_("Hide the registers"), N_("Otherwise they cover 64 bytes of the ROM"),
    CONTROL, BIT (control, CW_CONTROL_HIDDEN) },
  { "control.address", N_("Address"), N_("Where the registers are, unless hidden"),
    CONTROL, CHOICE (control, CW_CONTROL_PAGE_MASK, register_addresses) },
  { "control.write-only", N_("Write-only registers"), N_("Reading them gives the ROM beneath"),
    CONTROL, BIT (control, CW_CONTROL_WRITE_ONLY) },
  { "control.scc", N_("SCC sound"), N_("Konami’s wavetable sound chip"),
    CONTROL, BIT (control, CW_CONTROL_SCC) },
  { "control.delayed", N_("Delay changes"), N_("New banks wait until the menu has finished"),
    CONTROL, BIT (control, CW_CONTROL_DELAYED) },
  { "control.apply-on-read", N_("Apply on reading 4000h"),
    N_("Otherwise delayed changes wait for a restart"),
    CONTROL, BIT (control, CW_CONTROL_APPLY_ON_READ) },
  { "control.shadow-bios", N_("BIOSes from RAM"),
    N_("Works only after a program has copied them there"),
    CONTROL, BIT (control, CW_CONTROL_SHADOW_BIOS) },

  { "record.symbol", N_("Mapper symbol"),
    N_("Shown in the menu, and decides what may go in the second slot"),
    "MAP", CW_FIELD_GROUP_RECORD, CHOICE (symbol, 0xff, symbols) },
  { "record.place", N_("Size of a small ROM"),
    N_("04, 05 or 06 lets other ROMs of 8, 16 or 32 KB share its block"),
    "PosSiz", CW_FIELD_GROUP_RECORD, BYTE (place) },
  { "record.start", N_("Start bits"), N_("Bit 0 restarts, bit 1 jumps, bit 2 jumps in at 8000h"),
    "RstRun", CW_FIELD_GROUP_RECORD, BYTE (start) },
};
/* clang-format on */

const CwField *
cw_field_get (guint index)
{
  return index < G_N_ELEMENTS (fields) ? &fields[index] : NULL;
}

const CwField *
cw_field_find (const char *key, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (key, -1);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (g_ascii_strcasecmp (fields[i].key, key) == 0)
      return &fields[i];

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("An entry has no field “%s”"), shown);
  return NULL;
}

const char *
cw_field_group_get_label (CwFieldGroup group)
{
  static const char *const labels[CW_N_FIELD_GROUPS] = {
    [CW_FIELD_GROUP_BASIC] = N_ ("Start and devices"),
    [CW_FIELD_GROUP_BANK_1] = N_ ("Bank 1"),
    [CW_FIELD_GROUP_BANK_2] = N_ ("Bank 2"),
    [CW_FIELD_GROUP_BANK_3] = N_ ("Bank 3"),
    [CW_FIELD_GROUP_BANK_4] = N_ ("Bank 4"),
    [CW_FIELD_GROUP_SLOT] = N_ ("Slot"),
    [CW_FIELD_GROUP_CONTROL] = N_ ("Control register"),
    [CW_FIELD_GROUP_RECORD] = N_ ("Directory record"),
  };

  g_return_val_if_fail (group < CW_N_FIELD_GROUPS, NULL);

  return _ (labels[group]);
}

int
cw_preset_get_field (const CwPreset *self, const CwField *field)
{
  guint8 byte = ((const guint8 *) self)[field->offset];

  if (field->get != NULL)
    return field->get (self, field);
  return ((byte & field->mask) >> g_bit_nth_lsf (field->mask, -1)) ^ field->inverted;
}

void
cw_preset_set_field (CwPreset *self, const CwField *field, int value)
{
  guint8 *byte = (guint8 *) self + field->offset;

  if (value == cw_preset_get_field (self, field))
    return;

  if (field->set != NULL)
    field->set (self, field, value);
  else
    *byte = (*byte & ~field->mask) |
            ((value ^ field->inverted) << g_bit_nth_lsf (field->mask, -1) & field->mask);
}

char *
cw_preset_get_field_text (const CwPreset *self, const CwField *field)
{
  int value = cw_preset_get_field (self, field);
  const CwChoice *choice = field->choices != NULL ? cw_choices_find (field->choices, value) : NULL;

  if (field->type == CW_FIELD_SWITCH)
    return g_strdup (cw_switch_format (value));
  return choice != NULL ? g_strdup (choice->key) : g_strdup_printf ("%02X", value);
}

static gboolean
parse_byte (const char *text, int *value, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);

  if (!g_regex_match_simple ("^(0x|#)?[[:xdigit:]]{1,2}h?$", shown, G_REGEX_CASELESS, 0))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is not a hexadecimal byte from 00 to FF"), shown);
      return FALSE;
    }

  *value = g_ascii_strtoull (text + (*text == '#'), NULL, 16);
  return TRUE;
}

static gboolean
parse (const CwField *field, const char *text, int *value, GError **error)
{
  if (field->type == CW_FIELD_SWITCH)
    return cw_switch_parse (text, value, error);
  if (field->type == CW_FIELD_CHOICE)
    return cw_choices_parse (field->choices, text, value, error);
  return parse_byte (text, value, error);
}

gboolean
cw_preset_set_field_text (CwPreset *self, const CwField *field, const char *text, GError **error)
{
  int value;

  if (!parse (field, text, &value, error))
    return FALSE;

  cw_preset_set_field (self, field, value);
  return TRUE;
}
