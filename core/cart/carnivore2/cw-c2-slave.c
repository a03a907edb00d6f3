/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The second cartridge: up to 512 KB of read-only flash at 4000h-BFFFh, in four 8 KB banks. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define FIRST_WINDOW 2
#define BANK_MASK 0x3f
#define KIND_FIELD 3 /* of SCART_SLT */

typedef enum
{
  KIND_PLAIN,
  KIND_KONAMI,
  KIND_KONAMI_SCC_SILENT,
  KIND_KONAMI_SCC,
} Kind;

static Kind
get_kind (const Carnivore2 *self)
{
  return cw_c2_get_pair (self->live[CW_C2_SCART_SLT], KIND_FIELD);
}

static C2Window
locate (const Carnivore2 *self, guint window)
{
  guint bank = window - FIRST_WINDOW;
  guint segment;

  if (bank >= C2_N_BANKS)
    return (C2Window){ CW_CART_SOURCE_NONE };

  segment = (self->latches.slave_banks[bank] & BANK_MASK) + self->written[CW_C2_MROM_OFFS];
  return (C2Window){
    .source = CW_CART_SOURCE_FLASH,
    .chip = C2_CHIP_FLASH,
    .offset = (self->live[CW_C2_SCART_STBL] * C2_BLOCK_SIZE + segment * CW_CART_WINDOW_SIZE) %
              CW_FLASH_MAX_SIZE,
    .slow_reads = get_kind (self) == KIND_KONAMI_SCC ? cw_c2_get_scc_pages (self, window) : 0,
  };
}

static int
peek (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  return get_kind (self) == KIND_KONAMI_SCC ? cw_c2_peek_scc (self, address, now) : C2_NO_REGISTER;
}

static void
write_device (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  Kind kind = get_kind (self);
  guint bank = cw_window_of (address) - FIRST_WINDOW;

  if (bank >= C2_N_BANKS || kind == KIND_PLAIN)
    return;

  if (kind == KIND_KONAMI ? bank > 0 : (address & 0x1800) == 0x1000)
    {
      self->latches.slave_banks[bank] = value;
      self->cart.stale_windows |= 1 << cw_window_of (address);
    }
  if (kind == KIND_KONAMI_SCC)
    cw_c2_write_scc (self, address, value, now);
}

const C2Device cw_c2_slave_device = { locate, peek, NULL, write_device };
