/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-ide.h"

#include <string.h>

/* The host pulls bit 7 down, so that an empty bus does not look busy. */
#define FLOATING_BUS 0x7f7f

#define DEFAULT_HEADS 16
#define DEFAULT_TRACK_LENGTH 32
#define MAX_CYLINDERS 0xffff

enum
{
  STATUS_ERROR = 0x01,
  STATUS_DATA_REQUEST = 0x08,
  STATUS_READY = 0x50,
  STATUS_BUSY = 0x80,

  ERROR_DIAGNOSTIC_PASSED = 0x01,
  ERROR_ABORTED = 0x04,
  ERROR_NO_SUCH_SECTOR = 0x10,
  ERROR_UNREADABLE = 0x40,

  HEAD_NUMBER = 0x0f,
  HEAD_SLAVE = 0x10,
  HEAD_LBA = 0x40,

  CONTROL_RESET = 0x04,
};

enum
{
  COMMAND_RECALIBRATE = 0x10,
  COMMAND_READ = 0x20,
  COMMAND_READ_ONCE = 0x21,
  COMMAND_WRITE = 0x30,
  COMMAND_WRITE_ONCE = 0x31,
  COMMAND_SEEK = 0x70,
  COMMAND_DIAGNOSE = 0x90,
  COMMAND_SET_GEOMETRY = 0x91,
  COMMAND_STAND_BY = 0xe0,
  COMMAND_IDLE = 0xe1,
  COMMAND_FLUSH = 0xe7,
  COMMAND_IDENTIFY = 0xec,
  COMMAND_SET_FEATURES = 0xef,
};

enum
{
  TRANSFER_NONE,
  TRANSFER_IDENTITY,
  TRANSFER_READ,
  TRANSFER_WRITE,
};

/* Words of the identity sector. */
enum
{
  WORD_KIND = 0,
  WORD_CYLINDERS = 1,
  WORD_HEADS = 3,
  WORD_TRACK_LENGTH = 6,
  WORD_SERIAL = 10,
  WORD_SERIAL_END = 20,
  WORD_REVISION = 23,
  WORD_MODEL = 27,
  WORD_MODEL_END = 47,
  WORD_CAPABILITIES = 49,
  WORD_VALIDITY = 53,
  WORD_CURRENT_CYLINDERS = 54,
  WORD_CURRENT_HEADS = 55,
  WORD_CURRENT_TRACK_LENGTH = 56,
  WORD_CURRENT_SECTORS = 57,
  WORD_SECTORS = 60,

  KIND_COMPACT_FLASH = 0x848a,
  CAPABLE_OF_LBA = 0x0200,
  CURRENT_GEOMETRY_VALID = 0x0001,
};

static void
finish (CwIde *self, uint8_t error)
{
  self->transfer = TRANSFER_NONE;
  self->registers[CW_IDE_ERROR] = error;
  self->registers[CW_IDE_STATUS] = STATUS_READY | (error != 0 ? STATUS_ERROR : 0);
}

static void
show_signature (CwIde *self)
{
  memset (self->registers, 0, sizeof self->registers);
  finish (self, 0);
  self->registers[CW_IDE_ERROR] = ERROR_DIAGNOSTIC_PASSED;
  self->registers[CW_IDE_COUNT] = 1;
  self->registers[CW_IDE_SECTOR] = 1;
}

void
cw_ide_reset (CwIde *self)
{
  *self = (CwIde){ .n_heads = DEFAULT_HEADS, .track_length = DEFAULT_TRACK_LENGTH };
  show_signature (self);
}

static void
request_data (CwIde *self, guint transfer)
{
  self->transfer = transfer;
  self->position = 0;
  self->registers[CW_IDE_STATUS] = STATUS_READY | STATUS_DATA_REQUEST;
}

/* Identity */

static void
put_word (CwIde *self, gsize word, uint16_t value)
{
  self->buffer[2 * word] = value;
  self->buffer[2 * word + 1] = value >> 8;
}

static void
put_long (CwIde *self, gsize word, uint32_t value)
{
  put_word (self, word, value);
  put_word (self, word + 1, value >> 16);
}

/* Text is padded with spaces, and has its first letter in a word's high byte. */
static void
put_text (CwIde *self, gsize word, gsize end, const char *text)
{
  for (gsize i = 2 * word; i < 2 * end; i++)
    self->buffer[i ^ 1] = *text != '\0' ? *text++ : ' ';
}

static void
identify (CwIde *self, const CwDisk *disk)
{
  uint32_t n_sectors = cw_disk_get_n_sectors (disk);
  guint cylinder_length = self->n_heads * self->track_length;
  guint n_cylinders = MIN (n_sectors / cylinder_length, MAX_CYLINDERS);

  memset (self->buffer, 0, sizeof self->buffer);
  put_word (self, WORD_KIND, KIND_COMPACT_FLASH);
  put_word (self, WORD_CYLINDERS,
            MIN (n_sectors / (DEFAULT_HEADS * DEFAULT_TRACK_LENGTH), MAX_CYLINDERS));
  put_word (self, WORD_HEADS, DEFAULT_HEADS);
  put_word (self, WORD_TRACK_LENGTH, DEFAULT_TRACK_LENGTH);
  put_text (self, WORD_SERIAL, WORD_SERIAL_END, "1");
  put_text (self, WORD_REVISION, WORD_MODEL, "1.0");
  put_text (self, WORD_MODEL, WORD_MODEL_END, "Cartwright card image");
  put_word (self, WORD_CAPABILITIES, CAPABLE_OF_LBA);
  put_word (self, WORD_VALIDITY, CURRENT_GEOMETRY_VALID);
  put_word (self, WORD_CURRENT_CYLINDERS, n_cylinders);
  put_word (self, WORD_CURRENT_HEADS, self->n_heads);
  put_word (self, WORD_CURRENT_TRACK_LENGTH, self->track_length);
  put_long (self, WORD_CURRENT_SECTORS, n_cylinders * cylinder_length);
  put_long (self, WORD_SECTORS, n_sectors);
  request_data (self, TRANSFER_IDENTITY);
}

/* Sectors */

/* Returns a number past any disk's end for an address that the geometry does not have. */
static uint32_t
get_addressed_sector (const CwIde *self)
{
  const uint8_t *registers = self->registers;
  uint32_t cylinder = registers[CW_IDE_CYLINDER_HIGH] << 8 | registers[CW_IDE_CYLINDER_LOW];
  uint32_t head = registers[CW_IDE_HEAD] & HEAD_NUMBER;
  uint32_t sector = registers[CW_IDE_SECTOR];

  if (registers[CW_IDE_HEAD] & HEAD_LBA)
    return head << 24 | cylinder << 8 | sector;
  if (sector == 0 || sector > self->track_length || head >= self->n_heads)
    return G_MAXUINT32;
  return (cylinder * self->n_heads + head) * self->track_length + sector - 1;
}

static void
show_sector (CwIde *self)
{
  uint8_t *registers = self->registers;
  gboolean lba = registers[CW_IDE_HEAD] & HEAD_LBA;
  uint32_t track = self->sector / self->track_length;
  uint32_t cylinder = lba ? self->sector >> 8 : track / self->n_heads;
  uint32_t head = lba ? self->sector >> 24 : track % self->n_heads;

  registers[CW_IDE_SECTOR] = lba ? self->sector : self->sector % self->track_length + 1;
  registers[CW_IDE_CYLINDER_LOW] = cylinder;
  registers[CW_IDE_CYLINDER_HIGH] = cylinder >> 8;
  registers[CW_IDE_HEAD] = (registers[CW_IDE_HEAD] & ~HEAD_NUMBER) | (head & HEAD_NUMBER);
}

static void
begin_sector (CwIde *self, const CwDisk *disk, guint transfer, uint32_t sector)
{
  self->sector = sector;
  if (sector >= cw_disk_get_n_sectors (disk))
    finish (self, ERROR_NO_SUCH_SECTOR);
  else if (transfer == TRANSFER_READ && !cw_disk_read (disk, sector, self->buffer))
    finish (self, ERROR_UNREADABLE);
  else
    request_data (self, transfer);
}

static void
advance (CwIde *self, CwDisk *disk)
{
  self->position += 2;
  if (self->position < CW_DISK_SECTOR_SIZE)
    return;

  if (self->transfer == TRANSFER_WRITE && !cw_disk_write (disk, self->sector, self->buffer))
    {
      finish (self, ERROR_ABORTED);
    }
  else if (self->transfer == TRANSFER_IDENTITY || --self->registers[CW_IDE_COUNT] == 0)
    {
      finish (self, 0);
    }
  else
    {
      begin_sector (self, disk, self->transfer, self->sector + 1);
      show_sector (self);
    }
}

static void
set_geometry (CwIde *self)
{
  if (self->registers[CW_IDE_COUNT] == 0)
    {
      finish (self, ERROR_ABORTED);
      return;
    }
  self->track_length = self->registers[CW_IDE_COUNT];
  self->n_heads = (self->registers[CW_IDE_HEAD] & HEAD_NUMBER) + 1;
}

static void
execute_command (CwIde *self, const CwDisk *disk, uint8_t command)
{
  finish (self, 0);
  switch (command)
    {
    case COMMAND_READ:
    case COMMAND_READ_ONCE:
      begin_sector (self, disk, TRANSFER_READ, get_addressed_sector (self));
      break;
    case COMMAND_WRITE:
    case COMMAND_WRITE_ONCE:
      begin_sector (self, disk, TRANSFER_WRITE, get_addressed_sector (self));
      break;
    case COMMAND_IDENTIFY:
      identify (self, disk);
      break;
    case COMMAND_DIAGNOSE:
      show_signature (self);
      break;
    case COMMAND_SET_GEOMETRY:
      set_geometry (self);
      break;
    case COMMAND_RECALIBRATE:
    case COMMAND_SEEK:
    case COMMAND_STAND_BY:
    case COMMAND_IDLE:
    case COMMAND_FLUSH:
    case COMMAND_SET_FEATURES:
      break;
    default:
      finish (self, ERROR_ABORTED);
    }
}

/* The bus */

static gboolean
is_slave_selected (const CwIde *self)
{
  return (self->registers[CW_IDE_HEAD] & HEAD_SLAVE) != 0;
}

static gboolean
has_data (const CwIde *self)
{
  return self->transfer == TRANSFER_READ || self->transfer == TRANSFER_IDENTITY;
}

uint16_t
cw_ide_peek (const CwIde *self, const CwDisk *disk, CwIdeRegister reg)
{
  if (disk == NULL)
    return FLOATING_BUS;

  /* A master answers for an absent slave with a status of 0. */
  if (reg == CW_IDE_STATUS || reg == CW_IDE_CONTROL)
    return is_slave_selected (self) ? 0 : self->registers[CW_IDE_STATUS];
  if (reg == CW_IDE_DATA && has_data (self))
    return self->buffer[self->position + 1] << 8 | self->buffer[self->position];
  return reg > CW_IDE_DATA && reg < CW_IDE_STATUS ? self->registers[reg] : FLOATING_BUS;
}

uint16_t
cw_ide_read (CwIde *self, CwDisk *disk, CwIdeRegister reg)
{
  uint16_t value = cw_ide_peek (self, disk, reg);

  if (disk != NULL && reg == CW_IDE_DATA && has_data (self))
    advance (self, disk);
  return value;
}

void
cw_ide_write (CwIde *self, CwDisk *disk, CwIdeRegister reg, uint16_t value)
{
  gboolean resetting = self->registers[CW_IDE_STATUS] == STATUS_BUSY;

  if (disk == NULL)
    return;

  if (reg == CW_IDE_CONTROL && (value & CONTROL_RESET))
    {
      cw_ide_reset (self);
      self->registers[CW_IDE_STATUS] = STATUS_BUSY;
    }
  else if (resetting)
    {
      if (reg == CW_IDE_CONTROL)
        show_signature (self);
    }
  else if (reg == CW_IDE_DATA && self->transfer == TRANSFER_WRITE)
    {
      put_word (self, self->position / 2, value);
      advance (self, disk);
    }
  else if (reg == CW_IDE_STATUS && (!is_slave_selected (self) || value == COMMAND_DIAGNOSE))
    {
      execute_command (self, disk, value);
    }
  else if (reg >= CW_IDE_COUNT && reg <= CW_IDE_HEAD)
    {
      self->registers[reg] = value;
    }
}
