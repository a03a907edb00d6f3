/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The second device, a Sunrise IDE interface.
 *
 *   4000h-7FFFh  one of eight banks of the BIOS
 *   4104h        control: the bank, its bits reversed, in 7-5; bit 0 shows the following
 *   7C00h-7DFFh  the card's data, low byte at even addresses
 *   7E00h-7EFFh  the card's registers
 */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define BIOS_OFFSET 0x10000
#define CONTROL_ADDRESS 0x4104
#define CONTROL_SHOWS_CARD 0x01
#define FIRST_DATA 0x7c00
#define FIRST_REGISTER 0x7e00
#define LAST_REGISTER 0x7eff

static gboolean
is_card (const Carnivore2 *self, uint16_t address)
{
  return (self->latches.ide_control & CONTROL_SHOWS_CARD) && address >= FIRST_DATA &&
         address <= LAST_REGISTER;
}

static CwIdeRegister
get_register (uint16_t address)
{
  return address < FIRST_REGISTER ? CW_IDE_DATA : address % CW_IDE_N_REGISTERS;
}

static gboolean
is_high_byte (uint16_t address)
{
  return address < FIRST_REGISTER && address % 2 == 1;
}

static C2Window
locate (const Carnivore2 *self, guint window)
{
  uint8_t control = self->latches.ide_control;
  guint bank = (control >> 7 & 1) | (control >> 5 & 2) | (control >> 3 & 4);

  if (cw_c2_msx_page_of (window) != 1)
    return (C2Window){ CW_CART_SOURCE_NONE };
  return (C2Window){
    .source = CW_CART_SOURCE_IDE_BIOS,
    .chip = cw_c2_get_bios_chip (self),
    .offset = BIOS_OFFSET + bank * C2_MSX_PAGE_SIZE + cw_c2_offset_in_msx_page (window),
    .slow_reads =
        is_card (self, FIRST_DATA) ? cw_pages_between (window, FIRST_DATA, LAST_REGISTER) : 0,
  };
}

static int
peek (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  if (!is_card (self, address))
    return C2_NO_REGISTER;
  if (is_high_byte (address))
    return self->latches.ide_high_read;
  return (uint8_t) cw_ide_peek (&self->ide, self->disk, get_register (address));
}

static int
read_device (Carnivore2 *self, uint16_t address, uint64_t now)
{
  uint16_t word;

  if (!is_card (self, address) || is_high_byte (address))
    return C2_NO_REGISTER;

  word = cw_ide_read (&self->ide, self->disk, get_register (address));
  if (address < FIRST_REGISTER)
    self->latches.ide_high_read = word >> 8;
  return (uint8_t) word;
}

static void
write_device (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  C2Latches *latches = &self->latches;

  if (address == CONTROL_ADDRESS)
    {
      latches->ide_control = value;
      self->cart.stale_windows |= 3 << cw_window_of (CONTROL_ADDRESS);
    }
  if (!is_card (self, address))
    return;

  if (address >= FIRST_REGISTER)
    cw_ide_write (&self->ide, self->disk, get_register (address),
                  get_register (address) == CW_IDE_DATA ? value << 8 | value : value);
  else if (is_high_byte (address))
    cw_ide_write (&self->ide, self->disk, CW_IDE_DATA, value << 8 | latches->ide_low_written);
  else
    latches->ide_low_written = value;
}

const C2Device cw_c2_ide_device = { locate, peek, read_device, write_device };
