/* SPDX-License-Identifier: GPL-3.0-or-later */
/* ROMs without a mapper. The Yamanooto shows 32 KB, and the same again in the other half of memory;
 * a ROM that needs more at once is copied to the MSX's RAM. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#define PAGE_SIZE 0x4000
#define PAGE_2 0x8000
#define PAGE_3 0xc000
#define REPEAT_DISTANCE 0x8000
#define NO_BANK 0xff
#define ALL_WINDOWS 0x0f

/* A ROM of up to 8 KB fills its page twice over. */
static guint
find_bank (const CwRom *rom, guint address)
{
  gsize size = cw_rom_get_size (rom);

  if (address < rom->start || address - rom->start >= MAX (size, PAGE_SIZE))
    return NO_BANK;
  return (address - rom->start) / CW_YAMA_SEGMENT_SIZE % cw_yama_count_segments (size);
}

static const guint8 *
get_bank (const CwYamaGame *self, guint bank)
{
  return self->data->data + bank * CW_YAMA_SEGMENT_SIZE;
}

static gboolean
holds_data (const CwYamaGame *self, guint bank)
{
  return bank != NO_BANK &&
         memcmp (get_bank (self, bank), get_bank (self, bank) + 1, CW_YAMA_SEGMENT_SIZE - 1) != 0;
}

/* A window serves two addresses, so at most one of them can have data of its own. Where the ROM
 * has nothing it stays blank, or the BIOS would find the header twice. */
static gboolean
plan_windows (CwYamaGame *self, const CwRom *rom)
{
  for (guint window = 0; window < CW_YAMA_N_WINDOWS; window++)
    {
      guint address = CW_YAMA_FIRST_WINDOW + window * CW_YAMA_SEGMENT_SIZE;
      guint bank = find_bank (rom, address);
      guint repeat = find_bank (rom, address ^ REPEAT_DISTANCE);

      if (holds_data (self, bank) && holds_data (self, repeat) &&
          memcmp (get_bank (self, bank), get_bank (self, repeat), CW_YAMA_SEGMENT_SIZE) != 0)
        return FALSE;

      if (bank == NO_BANK || (!holds_data (self, bank) && holds_data (self, repeat)))
        bank = repeat;
      self->record.banks[window] = bank != NO_BANK ? bank : 0;
      self->record.blanks |= (bank == NO_BANK) << window;
    }
  return TRUE;
}

/* How much of page 3 is neither padding nor a repeat of another page. */
static gsize
measure_page_3 (const CwRom *rom)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (rom->bytes, &size);
  gsize start = PAGE_3 - rom->start, end = size;

  if (size <= start)
    return 0;
  for (gsize other = 0; other < start; other += PAGE_SIZE)
    if (memcmp (data + other, data + start, size - start) == 0)
      return 0;

  /* A page that the file does not fill has no padding. */
  while (end > start && size - start == PAGE_SIZE && data[end - 1] == data[size - 1])
    end--;
  return end - start;
}

/* Page 3 is the game's own RAM too, so only a little of it can be filled, below the stack. */
static gboolean
plan_ram (CwYamaGame *self, const CwRom *rom, GError **error)
{
  CwYamaRecord *record = &self->record;
  gsize page_3 = measure_page_3 (rom);

  if (page_3 > CW_YAMA_SEGMENT_SIZE)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("On a Yamanooto it must run from RAM, where its data at C000h-FFFFh would "
                      "not fit"));
      return FALSE;
    }

  record->start = CW_YAMA_START_JUMP | CW_YAMA_START_FROM_RAM;
  record->blanks = ALL_WINDOWS;
  record->page_3_rows = (page_3 + 0xff) / 0x100;
  for (guint page = 0; page < CW_YAMA_N_WINDOWS; page++)
    record->banks[page] = find_bank (rom, page * PAGE_SIZE);
  return TRUE;
}

gboolean
cw_yama_plan_plain (CwYamaGame *self, const CwRom *rom, GError **error)
{
  CwYamaRecord *record = &self->record;
  CwRomHeader header;

  record->config = CW_YAMA_CONFIG_FROZEN;
  record->plain_start = rom->start >> 8;
  if (!plan_windows (self, rom) && !plan_ram (self, rom, error))
    return FALSE;

  /* The sample player needs K4 mode, in which a core may offset all four windows alike. */
  if ((rom->extras & CW_ROM_EXTRA_DAC) && !(record->start & CW_YAMA_START_FROM_RAM))
    {
      record->config |= CW_YAMA_CONFIG_K4;
      record->blanks = 0;
    }

  if (cw_rom_get_header (rom, &header) && header.address == PAGE_2)
    record->start |= CW_YAMA_START_AT_8000;
  return TRUE;
}
