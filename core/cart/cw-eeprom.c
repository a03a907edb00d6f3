/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-eeprom.h"

#include <string.h>

#include "core/cart/cw-cart-private.h"

#define ADDRESS_BITS 7
#define COMMAND_BITS (2 + ADDRESS_BITS)
#define DATA_BITS 8
#define ERASED 0xff
#define NOISE_FACTOR 0x9e3779b97f4a7c15u

#define BYTE_TIME CW_MICROSECONDS (1750)
#define CHIP_TIME CW_MICROSECONDS (8000)

enum
{
  PHASE_START, /* waiting for the start bit */
  PHASE_COMMAND,
  PHASE_READING,
  PHASE_DATA,
  PHASE_ARMED, /* deselecting the chip starts the write */
  PHASE_DONE,
};

/* Opcode 00 takes two more bits from the address. */
typedef enum
{
  OPERATION_DISABLE_WRITES,
  OPERATION_WRITE_ALL,
  OPERATION_ERASE_ALL,
  OPERATION_ENABLE_WRITES,
  OPERATION_WRITE = 1 << 2,
  OPERATION_READ = 2 << 2,
  OPERATION_ERASE = 3 << 2,
} Operation;

void
cw_eeprom_power_on (CwEeprom *self)
{
  CwEeprom idle = { .absent = self->absent };

  memcpy (idle.cells, self->cells, sizeof idle.cells);
  *self = idle;
}

static Operation
get_operation (const CwEeprom *self)
{
  guint opcode = self->command >> ADDRESS_BITS;

  return opcode != 0 ? opcode << 2 : (guint) self->command >> (ADDRESS_BITS - 2);
}

static void
enter (CwEeprom *self, guint phase)
{
  self->phase = phase;
  self->n_bits = 0;
}

static void
execute_command (CwEeprom *self)
{
  switch (get_operation (self))
    {
    case OPERATION_READ:
      self->output = FALSE;
      enter (self, PHASE_READING);
      break;
    case OPERATION_WRITE:
    case OPERATION_WRITE_ALL:
      enter (self, PHASE_DATA);
      break;
    case OPERATION_ERASE:
    case OPERATION_ERASE_ALL:
      self->data = ERASED;
      enter (self, PHASE_ARMED);
      break;
    default:
      self->writable = get_operation (self) == OPERATION_ENABLE_WRITES;
      enter (self, PHASE_DONE);
    }
}

/* A read goes on through the following addresses for as long as the clock does. */
static void
shift_out (CwEeprom *self)
{
  self->output =
      (self->cells[self->command % CW_EEPROM_SIZE] >> (DATA_BITS - 1 - self->n_bits)) & 1;
  if (++self->n_bits == DATA_BITS)
    {
      self->command++;
      self->n_bits = 0;
    }
}

static void
tick (CwEeprom *self, gboolean input, uint64_t now)
{
  switch (self->phase)
    {
    case PHASE_START:
      self->command = 0;
      if (input && now >= self->busy_until)
        enter (self, PHASE_COMMAND);
      break;
    case PHASE_COMMAND:
      self->command = self->command << 1 | input;
      if (++self->n_bits == COMMAND_BITS)
        execute_command (self);
      break;
    case PHASE_DATA:
      self->data = self->data << 1 | input;
      if (++self->n_bits == DATA_BITS)
        enter (self, PHASE_ARMED);
      break;
    case PHASE_READING:
      shift_out (self);
      break;
    default:
      break;
    }
}

static void
store (CwEeprom *self, uint64_t now)
{
  gboolean everywhere = get_operation (self) < OPERATION_WRITE;

  if (everywhere)
    memset (self->cells, self->data, sizeof self->cells);
  else
    self->cells[self->command % CW_EEPROM_SIZE] = self->data;
  self->busy_until = now + (everywhere ? CHIP_TIME : BYTE_TIME);
}

void
cw_eeprom_set_pins (CwEeprom *self, gboolean select, gboolean clock, gboolean input, uint64_t now)
{
  if (self->absent)
    return;
  if (self->selected && clock && !self->clock)
    tick (self, input != FALSE, now);

  if (!select)
    {
      if (self->phase == PHASE_ARMED && self->writable)
        store (self, now);
      enter (self, PHASE_START);
    }
  self->selected = select;
  self->clock = clock;
}

gboolean
cw_eeprom_get_output (const CwEeprom *self, uint64_t now)
{
  /* Noise, which depends only on the time so that runs repeat. */
  if (self->absent)
    return __builtin_parityll (now * NOISE_FACTOR);
  if (self->phase == PHASE_READING)
    return self->output;
  return !self->selected || now >= self->busy_until;
}
