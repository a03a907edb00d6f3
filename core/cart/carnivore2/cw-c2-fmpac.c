/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fourth device, an FMPAC.
 *
 *   4000h-7FFFh  one of four banks of the BIOS
 *   4000h-5FFDh  SRAM instead, while 5FFEh and 5FFFh hold their keys
 *   7FF4h-7FF5h  the OPLL's ports
 *   7FF6h        bit 0 enables those, and ports 7Ch-7Dh
 *   7FF7h        the bank
 */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#include <string.h>

#define BIOS_OFFSET 0x30000
#define OPLL_PORT 0x7c

enum
{
  FIRST_ADDRESS = 0x4000,
  SIGNATURE_ADDRESS = 0x401c,
  KEYS_ADDRESS = 0x5ffe,
  OPLL_ADDRESS = 0x7ff4,
  ENABLE_ADDRESS = 0x7ff6,
  BANK_ADDRESS = 0x7ff7,

  ENABLE_OPLL = 0x01,
  ENABLE_BITS = 0x11,
  BANK_BITS = 0x03,
};

static const uint8_t sram_keys[] = { 0x4d, 0x69 };
static const char signature[] = { 'O', 'P', 'L', 'L' };

/* What games look for, and the two FM-BIOS calls that they need to play their own music. It has
 * no "AB" header, so the BIOS passes it over. */
/* clang-format off */
static const uint8_t stand_in[] = {
  [0x018] = 'P', 'A', 'C', '2', 'O', 'P', 'L', 'L',
  [0x110] = 0xc3, 0x30, 0x41, /* WRTOPL: JP 4130h */
            0xc3, 0x38, 0x41, /* INIOPL: JP 4138h */
            0xc9, 0x00, 0x00, /* MSTART: RET */
            0xc9, 0x00, 0x00, /* MSTOP:  RET */
            0xc9, 0x00, 0x00, /* RDDATA: RET */
            0xc9, 0x00, 0x00, /* OPLDRV: RET */
            0xaf, 0xc9,       /* TSTBGM: XOR A; RET */
  [0x130] = 0xd3, 0x7c,       /* OUT (7Ch),A */
            0xf5, 0x7b,       /* PUSH AF; LD A,E */
            0xd3, 0x7d,       /* OUT (7Dh),A */
            0xf1, 0xc9,       /* POP AF; RET */
  [0x138] = 0x3e, 0x11,       /* LD A,11h */
            0x32, 0xf6, 0x7f, /* LD (7FF6h),A */
            0xc9,             /* RET */
};
/* clang-format on */

static gboolean
shows_sram (const Carnivore2 *self)
{
  return memcmp (self->latches.fm_keys, sram_keys, sizeof sram_keys) == 0;
}

static gboolean
shows_stand_in (const Carnivore2 *self)
{
  uint32_t offset = BIOS_OFFSET + SIGNATURE_ADDRESS - FIRST_ADDRESS;

  return self->fm_stand_in_allowed && self->latches.fm_bank == 0 && !shows_sram (self) &&
         memcmp (cw_cells_get (&self->flash_cells, offset), signature, sizeof signature) != 0;
}

static gboolean
is_stand_in (const Carnivore2 *self, uint16_t address)
{
  return address >= FIRST_ADDRESS && address < FIRST_ADDRESS + sizeof stand_in &&
         shows_stand_in (self);
}

static C2Window
locate (const Carnivore2 *self, guint window)
{
  uint32_t register_pages = cw_page_at (window, KEYS_ADDRESS) | cw_page_at (window, BANK_ADDRESS);
  C2Window found = { .slow_reads = register_pages, .slow_writes = register_pages };
  gboolean first = window == cw_window_of (FIRST_ADDRESS);

  if (cw_c2_msx_page_of (window) != 1 || (shows_sram (self) && !first))
    return found;

  if (shows_sram (self))
    {
      found.source = CW_CART_SOURCE_SRAM;
      found.chip = C2_CHIP_RAM;
      found.offset = C2_SRAM_OFFSET;
      found.writable = TRUE;
      return found;
    }

  found.source = shows_stand_in (self) ? CW_CART_SOURCE_FM_STAND_IN : CW_CART_SOURCE_FM_BIOS;
  found.chip = cw_c2_get_bios_chip (self);
  found.offset =
      BIOS_OFFSET + self->latches.fm_bank * C2_MSX_PAGE_SIZE + cw_c2_offset_in_msx_page (window);

  /* Slow whenever allowed, since programming the flash can bring the stand-in or end it. */
  if (self->fm_stand_in_allowed)
    found.slow_reads |= cw_pages_between (window, FIRST_ADDRESS, FIRST_ADDRESS + sizeof stand_in);
  return found;
}

static int
peek (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  if (address == ENABLE_ADDRESS)
    return self->latches.fm_enable;
  if (address == BANK_ADDRESS)
    return self->latches.fm_bank;
  if ((address & ~1) == KEYS_ADDRESS && shows_sram (self))
    return sram_keys[address & 1];
  return is_stand_in (self, address) ? stand_in[address - FIRST_ADDRESS] : C2_NO_REGISTER;
}

static int
read_device (Carnivore2 *self, uint16_t address, uint64_t now)
{
  if (address == SIGNATURE_ADDRESS + sizeof signature - 1 && shows_stand_in (self))
    self->fm_stand_in_used = TRUE;
  return C2_NO_REGISTER;
}

static void
set_paging (Carnivore2 *self, uint8_t *latch, uint8_t value)
{
  *latch = value;
  self->cart.stale_windows |= 3 << cw_window_of (FIRST_ADDRESS);
}

static void
write_device (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  C2Latches *latches = &self->latches;

  if ((address & ~1) == KEYS_ADDRESS)
    set_paging (self, &latches->fm_keys[address & 1], value);
  else if (address == BANK_ADDRESS)
    set_paging (self, &latches->fm_bank, value & BANK_BITS);
  else if (address == ENABLE_ADDRESS)
    latches->fm_enable = value & ENABLE_BITS;
  else if ((address & ~1) == OPLL_ADDRESS && (latches->fm_enable & ENABLE_OPLL))
    cw_cart_write_opll (&self->cart, address, value, now);
  else if (cw_window_of (address) == cw_window_of (FIRST_ADDRESS) && shows_sram (self))
    cw_c2_write_ram (self, C2_SRAM_OFFSET + cw_offset_in_window (address), value);
}

const C2Device cw_c2_fmpac_device = { locate, peek, read_device, write_device };

void
cw_c2_fmpac_out (Carnivore2 *self, uint8_t port, uint8_t value, uint64_t now)
{
  if ((port & ~1) == OPLL_PORT &&
      ((self->latches.fm_enable & ENABLE_OPLL) || (self->live[CW_C2_MCONF] & CW_DEVICES_FM_PORTS)))
    cw_cart_write_opll (&self->cart, port, value, now);
}
