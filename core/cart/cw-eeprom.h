/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A 93C46 serial EEPROM, wired for 128 bytes. Not emulated: its timing limits and wear. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define CW_EEPROM_SIZE 128

/* No pointers, and all zeros is an idle chip that refuses writes. */
typedef struct
{
  uint8_t cells[CW_EEPROM_SIZE];
  uint64_t busy_until;
  uint8_t phase;
  uint8_t n_bits;   /* shifted in this phase */
  uint16_t command; /* two bits of opcode and seven of address */
  uint8_t data;
  gboolean selected;
  gboolean clock;
  gboolean output;
  gboolean writable;
  gboolean absent; /* left off the board: the data line floats */
} CwEeprom;

/* Keeps the cells, and whether it is absent. */
void cw_eeprom_power_on (CwEeprom *self);

void
cw_eeprom_set_pins (CwEeprom *self, gboolean select, gboolean clock, gboolean input, uint64_t now);

/* High when the chip does not drive it. */
gboolean cw_eeprom_get_output (const CwEeprom *self, uint64_t now);
