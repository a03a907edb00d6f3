/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-fdc.h"

#include <glib.h>
#include <string.h>

#define PAGE_MASK 0x3fff

/* The WD2793 has four registers. The board shows its interrupt and data request in the next four:
 * here always "command done, no data". */
#define WD_N_ADDRESSES 8
#define WD_NOT_READY 0x80
#define WD_TRACK_ZERO 0x04
#define WD_MOVES_DATA 0x80
#define WD_FORCE_INTERRUPT 0xd

enum
{
  WD_COMMAND,
  WD_TRACK,
  WD_SECTOR,
  WD_DATA,
};

/* The TC8566AF is a µPD765. A turbo R has it at other addresses than the rest; both answer. */
#define TC_FIRST_ADDRESS 0x3ff0
#define TC_BANK_ADDRESS 0x7ff0
#define TC_WANTS_BYTE 0x80
#define TC_GIVES_BYTE 0x40
#define TC_BUSY 0x10
#define TC_NO_DISK_CHANGE 0x33
#define TC_COMMAND_MASK 0x1f
#define TC_UNIT_MASK 0x07
#define TC_N_TRANSFER_RESULTS 7

#define ST0_INVALID 0x80
#define ST0_FAILED 0x40
#define ST0_SEEK_END 0x20
#define ST0_NOT_READY 0x08
#define ST3_TRACK_ZERO 0x10
#define ST3_TWO_SIDED 0x08

enum
{
  TC_SPECIFY = 0x03,
  TC_SENSE_DRIVE = 0x04,
  TC_RECALIBRATE = 0x07,
  TC_SENSE_INTERRUPT = 0x08,
  TC_SEEK = 0x0f,
};

static const struct
{
  const char *name;
  uint16_t first_address;
  uint16_t ignored_bits;
  uint8_t signals;
} kinds[] = {
  [CW_FDC_PHILIPS] = { "Philips", 0x3ff8, 0, 0xbf },
  [CW_FDC_SONY] = { "Sony", 0x3ff8, 0, 0xbf },
  [CW_FDC_NATIONAL] = { "National", 0x3f80, 0x38, 0xff },
  [CW_FDC_TOSHIBA] = { "Toshiba", 0x3ff0, 0, 0xbf },
  [CW_FDC_SANYO] = { "Sanyo", 0x3ff8, 0, 0xbf },
  [CW_FDC_VICTOR] = { "Victor", 0x3ff8, 0, 0xbf },
  [CW_FDC_CANON] = { "Canon", 0x3ff8, 0, 0x70 },
  [CW_FDC_TC8566AF] = { "TC8566AF" },
};

CwFdcKind
cw_fdc_kind_from_name (const char *name)
{
  for (CwFdcKind kind = CW_FDC_PHILIPS; kind < G_N_ELEMENTS (kinds); kind++)
    if (strcmp (name, kinds[kind].name) == 0)
      return kind;
  return CW_FDC_NONE;
}

/* WD2793 */

static unsigned
find_wd_register (CwFdcKind kind, uint16_t address)
{
  return (unsigned) (address & PAGE_MASK & ~kinds[kind].ignored_bits) - kinds[kind].first_address;
}

static int
peek_wd (const CwFdc *self, CwFdcKind kind, uint16_t address)
{
  unsigned number = find_wd_register (kind, address);
  uint8_t command = self->bytes[WD_COMMAND];
  gboolean tells_of_head = !(command & WD_MOVES_DATA) || command >> 4 == WD_FORCE_INTERRUPT;

  if (number == WD_COMMAND)
    return WD_NOT_READY | (tells_of_head && self->bytes[WD_TRACK] == 0 ? WD_TRACK_ZERO : 0);
  if (number <= WD_DATA)
    return self->bytes[number];
  return number < WD_N_ADDRESSES ? kinds[kind].signals : CW_FDC_UNDRIVEN;
}

static void
write_wd (CwFdc *self, CwFdcKind kind, uint16_t address, uint8_t value)
{
  unsigned number = find_wd_register (kind, address);

  if (number <= WD_DATA)
    self->bytes[number] = value;

  /* Restore and seek */
  if (number == WD_COMMAND && value < 0x20)
    self->bytes[WD_TRACK] = value < 0x10 ? 0 : self->bytes[WD_DATA];
}

/* TC8566AF */

static gboolean
is_tc_status (uint16_t address)
{
  return (address & PAGE_MASK) == 0x3ff4 || (address & PAGE_MASK) == 0x3ffa;
}

static gboolean
is_tc_data (uint16_t address)
{
  return is_tc_status (address - 1);
}

static unsigned
get_command_length (uint8_t command)
{
  static const uint8_t lengths[] = { 1, 1, 9, 3, 2, 9, 9, 2, 1, 9, 2, 1, 9, 6, 1, 3 };

  command &= TC_COMMAND_MASK;
  return command < G_N_ELEMENTS (lengths) ? lengths[command] : 1;
}

static void
execute_tc_command (CwFdc *self)
{
  uint8_t command = self->bytes[0] & TC_COMMAND_MASK;
  uint8_t unit = self->bytes[1] & TC_UNIT_MASK;

  self->n_taken = self->n_given = self->n_results = 0;
  if (command == TC_RECALIBRATE || command == TC_SEEK)
    {
      self->track = command == TC_SEEK ? self->bytes[2] : 0;
      self->seek_status = ST0_SEEK_END | unit;
    }
  else if (command == TC_SENSE_INTERRUPT)
    {
      self->bytes[0] = self->seek_status;
      self->bytes[1] = self->track;
      self->n_results = 2;
    }
  else if (command == TC_SENSE_DRIVE)
    {
      self->bytes[0] = ST3_TWO_SIDED | (self->track == 0 ? ST3_TRACK_ZERO : 0) | unit;
      self->n_results = 1;
    }
  else if (command != TC_SPECIFY)
    {
      gboolean is_transfer = get_command_length (command) > 1;

      memset (self->bytes, 0, sizeof self->bytes);
      self->bytes[0] = is_transfer ? ST0_FAILED | ST0_NOT_READY | unit : ST0_INVALID;
      self->n_results = is_transfer ? TC_N_TRANSFER_RESULTS : 1;
    }
}

static int
peek_tc (const CwFdc *self, uint16_t address)
{
  gboolean has_result = self->n_given < self->n_results;

  if (is_tc_status (address))
    return TC_WANTS_BYTE | (has_result ? TC_GIVES_BYTE : 0) |
           (has_result || self->n_taken > 0 ? TC_BUSY : 0);
  if (is_tc_data (address))
    return has_result ? self->bytes[self->n_given] : 0xff;
  if (address == TC_BANK_ADDRESS)
    return self->bank;
  return (address & PAGE_MASK) == TC_FIRST_ADDRESS + 1 ? TC_NO_DISK_CHANGE : CW_FDC_UNDRIVEN;
}

static void
write_tc (CwFdc *self, uint16_t address, uint8_t value)
{
  if (address == TC_BANK_ADDRESS)
    self->bank = value;
  if (!is_tc_data (address))
    return;

  self->n_results = 0;
  self->bytes[self->n_taken++] = value;
  if (self->n_taken >= get_command_length (self->bytes[0]))
    execute_tc_command (self);
}

/* The bus */

int
cw_fdc_peek (const CwFdc *self, CwFdcKind kind, uint16_t address)
{
  if (kind == CW_FDC_NONE)
    return CW_FDC_UNDRIVEN;
  return kind == CW_FDC_TC8566AF ? peek_tc (self, address) : peek_wd (self, kind, address);
}

void
cw_fdc_note_read (CwFdc *self, CwFdcKind kind, uint16_t address)
{
  if (kind == CW_FDC_TC8566AF && is_tc_data (address) && self->n_given < self->n_results)
    self->n_given++;
}

void
cw_fdc_write (CwFdc *self, CwFdcKind kind, uint16_t address, uint8_t value)
{
  if (kind == CW_FDC_TC8566AF)
    write_tc (self, address, value);
  else if (kind != CW_FDC_NONE)
    write_wd (self, kind, address, value);
}
