/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-preset-analysis.h"

#include "core/base/cw-i18n.h"

#define ADDRESS_SPACE_SIZE CW_KIB (64)
#define MIRROR_BIT 0x8000
#define SELECT_STEP 0x100
#define FAULTY_BANK 2

static gboolean
covers (const CwPreset *self, guint bank, guint address)
{
  gsize size = cw_preset_get_bank_size (self, bank);
  guint differences = (address ^ self->banks[bank].address << 8) & ~(size - 1);

  if (size == CW_SEGMENT_SIZE && !(self->banks[bank].mode & CW_BANK_NO_MIRROR))
    differences &= ~MIRROR_BIT;
  return cw_preset_is_bank_enabled (self, bank) && differences == 0;
}

/* The lowest bank that covers an address wins. */
static CwSegment
get_segment (const CwPreset *self, gsize rom_size, guint address)
{
  for (guint i = 0; i < CW_N_BANKS; i++)
    if (covers (self, i, address))
      {
        const CwBank *bank = &self->banks[i];
        gsize size = cw_preset_get_bank_size (self, i);
        gsize offset = (bank->page & bank->page_mask) * size + address % size;
        CwSegmentKind in_flash = offset < rom_size ? CW_SEGMENT_ROM : CW_SEGMENT_OUTSIDE;

        return (CwSegment){
          .address = address,
          .kind = bank->mode & CW_BANK_RAM ? CW_SEGMENT_RAM : in_flash,
          .bank = i,
          .offset = offset,
          .mirror = size == CW_SEGMENT_SIZE && ((address ^ bank->address << 8) & MIRROR_BIT),
          .writable = (bank->mode & CW_BANK_WRITABLE) != 0,
        };
      }

  return (CwSegment){ .address = address, .kind = CW_SEGMENT_EMPTY, .bank = CW_NO_BANK };
}

void
cw_preset_get_segments (const CwPreset *self, gsize rom_size, CwSegment *segments)
{
  for (guint i = 0; i < CW_N_SEGMENTS; i++)
    segments[i] = get_segment (self, rom_size, i * CW_SEGMENT_SIZE);
}

GArray *
cw_preset_get_switching_ranges (const CwPreset *self, guint bank)
{
  const CwBank *registers = &self->banks[bank];
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (CwRange));
  gboolean continues = FALSE;

  for (gsize address = 0; address < ADDRESS_SPACE_SIZE; address += SELECT_STEP)
    {
      gboolean switches = (registers->mode & CW_BANK_SWITCHABLE) &&
                          ((address >> 8 ^ registers->select) & registers->select_mask) == 0;

      if (switches && continues)
        g_array_index (ranges, CwRange, ranges->len - 1).size += SELECT_STEP;
      else if (switches)
        g_array_append_vals (ranges, &(CwRange){ address, SELECT_STEP }, 1);
      continues = switches;
    }

  return ranges;
}

static void
warning_free (gpointer data)
{
  g_free (((CwPresetWarning *) data)->message);
  g_free (data);
}

G_GNUC_PRINTF (3, 4)
static void
warn (GPtrArray *warnings, gboolean serious, const char *format, ...)
{
  CwPresetWarning *warning = g_new (CwPresetWarning, 1);
  va_list values;

  va_start (values, format);
  *warning = (CwPresetWarning){ serious, g_strdup_vprintf (format, values) };
  va_end (values);
  g_ptr_array_add (warnings, warning);
}

static gboolean
is_shown (const CwPreset *self, guint bank)
{
  for (guint address = 0; address < ADDRESS_SPACE_SIZE; address += CW_SEGMENT_SIZE)
    if (get_segment (self, 0, address).bank == (int) bank)
      return TRUE;
  return FALSE;
}

static void
check_bank (const CwPreset *self, guint index, gsize rom_size, GPtrArray *warnings)
{
  const CwBank *bank = &self->banks[index];
  gsize size = cw_preset_get_bank_size (self, index);
  gboolean in_flash = !(bank->mode & CW_BANK_RAM);
  guint number = index + 1;

  if ((bank->mode & CW_BANK_DISABLED) || (bank->mode & CW_SIZE_MASK) == 0)
    return;

  if (size == 0)
    warn (warnings, TRUE, _ ("Bank %u has a size that the cartridge does not support"), number);
  else if (index == FAULTY_BANK && size >= CW_KIB (32))
    warn (warnings, TRUE, _ ("Bank 3 is faulty at 32 and 64 KB on the real cartridge"));
  else if (!is_shown (self, index))
    warn (warnings, FALSE, _ ("Bank %u is hidden behind a lower bank"), number);
  else if (in_flash && rom_size > 0 && (bank->page & bank->page_mask) * size >= rom_size)
    warn (warnings, FALSE, _ ("Bank %u starts past the end of the ROM"), number);

  if (in_flash && (bank->mode & CW_BANK_WRITABLE))
    warn (warnings, FALSE, _ ("Bank %u lets the game change the flash"), number);
}

static void
check_devices (const CwPreset *self, gboolean has_rom, GPtrArray *warnings)
{
  int count = __builtin_popcount (self->devices & CW_DEVICES_SUBSLOTS);

  if (has_rom && !(self->devices & CW_DEVICES_ROM))
    warn (warnings, TRUE, _ ("The ROM’s subslot is switched off"));
  if (count > 1 && !(self->devices & CW_DEVICES_EXPANDED))
    warn (warnings, TRUE, _ ("Several devices need an expanded slot"));
  if (self->control & CW_CONTROL_SHADOW_BIOS)
    warn (warnings, TRUE, _ ("The BIOSes are read from RAM, which is empty after power-on"));
}

static gboolean
has_header_at (const CwPreset *self, GBytes *rom, guint address)
{
  gsize size;
  const char *data = g_bytes_get_data (rom, &size);
  CwSegment segment = get_segment (self, size, address);

  return segment.kind == CW_SEGMENT_ROM && segment.offset + 2 <= size &&
         memcmp (data + segment.offset, "AB", 2) == 0;
}

static void
check_start (const CwPreset *self, GBytes *rom, GPtrArray *warnings)
{
  gboolean resets = self->start & CW_START_RESET;
  gboolean jumps = !resets && (self->start & CW_START_JUMP);
  guint target = self->start & CW_START_AT_8000 ? 0x8000 : 0x4000;

  if (!resets && (self->control & CW_CONTROL_DELAYED) &&
      !(self->control & CW_CONTROL_APPLY_ON_READ))
    warn (warnings, TRUE, _ ("The banks wait for a restart, but the entry starts without one"));

  if (rom != NULL && get_segment (self, 0, target).kind == CW_SEGMENT_RAM &&
      !has_header_at (self, rom, 0x8000))
    warn (warnings, TRUE,
          _ ("This preset is for a ROM loaded into the cartridge’s RAM, and will not start one in "
             "flash"));
  else if (jumps && (rom == NULL || !has_header_at (self, rom, target)))
    warn (warnings, TRUE, _ ("The menu jumps in at %04Xh, where there is no ROM header"), target);
  else if (rom != NULL && !has_header_at (self, rom, 0x4000) && !has_header_at (self, rom, 0x8000))
    warn (warnings, TRUE, _ ("The MSX will find no ROM header at 4000h or 8000h"));
  else if (rom != NULL && !resets && !jumps)
    warn (warnings, FALSE, _ ("The ROM is put in place but not started"));
}

static gsize
get_reach (const CwPreset *self)
{
  gsize reach = 0;

  for (guint i = 0; i < CW_N_BANKS; i++)
    if (cw_preset_is_bank_enabled (self, i))
      {
        const CwBank *bank = &self->banks[i];
        guint last = bank->page_mask & (bank->mode & CW_BANK_SWITCHABLE ? 0xff : bank->page);

        reach = MAX (reach, (last + 1) * cw_preset_get_bank_size (self, i));
      }

  return reach;
}

GPtrArray *
cw_preset_get_warnings (const CwPreset *self, GBytes *rom)
{
  GPtrArray *warnings = g_ptr_array_new_with_free_func (warning_free);
  gsize size = rom != NULL ? g_bytes_get_size (rom) : 0;

  check_devices (self, rom != NULL, warnings);
  check_start (self, rom, warnings);
  for (guint i = 0; i < CW_N_BANKS; i++)
    check_bank (self, i, size, warnings);

  if (get_reach (self) < size)
    warn (warnings, TRUE, _ ("The banks reach only %u KB of the ROM’s %u KB"),
          (guint) (get_reach (self) / CW_KIB (1)), (guint) (size / CW_KIB (1)));
  if (rom != NULL && !(self->control & CW_CONTROL_HIDDEN))
    warn (warnings, FALSE, _ ("The game can see the cartridge’s registers, and may upset them"));

  return warnings;
}
