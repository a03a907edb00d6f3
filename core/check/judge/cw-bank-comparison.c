/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/judge/cw-bank-comparison-private.h"

#include "core/cart/cw-cart-inspect.h"
#include "core/cart/cw-rom-cart.h"
#include "core/rom/cw-scc-access.h"

#include <string.h>

#define SUBSLOT_REGISTER 0xffff

static void
repeat_write (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data)
{
  CwBankComparison *self = user_data;

  if (self->strayed || address == SUBSLOT_REGISTER)
    return;

  cw_cart_write (self->copy, self->copy->slot, address, value, now);
  if ((address & CW_SCC_AREA_MASK) == CW_SCC_BANK)
    self->scc_open = (value & CW_SCC_KEY) == CW_SCC_KEY;

  self->after_write = TRUE;
  self->address = address;
  self->value = value;
}

/* Mirrors, and the bank behind an open SCC, are read only by programs that search the slots. */
static gboolean
matters (const CwBankComparison *self, guint window)
{
  guint address = window * CW_CART_WINDOW_SIZE;
  CwLayout layout;

  if (self->scc_open && window == CW_SCC_BANK / CW_CART_WINDOW_SIZE &&
      self->rom->mapper == CW_MAPPER_KONAMI_SCC)
    return FALSE;
  if (!cw_rom_get_layout (self->rom, &layout))
    return address - self->rom->start < cw_rom_get_size (self->rom);

  for (guint i = 0; i < layout.n_windows; i++)
    if (address - layout.windows[i].address < layout.bank_size)
      return TRUE;
  return FALSE;
}

/* The BIOS looks there for a header, but a plain ROM has no use for it. */
static gboolean
is_padding (const CwRom *rom, const guint8 *bytes, gsize length)
{
  return rom->mapper == CW_MAPPER_PLAIN && memcmp (bytes, bytes + 1, length - 1) == 0;
}

static void
compare_window (guint window, uint64_t now, gpointer user_data)
{
  CwBankComparison *self = user_data;
  CwCartMapping own = cw_cart_get_mapping (self->own, self->own->slot, window);
  CwCartMapping copy = cw_cart_get_mapping (self->copy, self->copy->slot, window);
  gsize size = cw_rom_get_size (self->rom);
  gsize length;
  const guint8 *wanted, *shown;

  if (self->strayed || own.source != CW_CART_SOURCE_ROM || own.offset >= size ||
      copy.source == CW_CART_SOURCE_RAM || !matters (self, window))
    return;

  length = MIN (size - own.offset, CW_CART_WINDOW_SIZE);
  wanted = g_bytes_get_region (self->rom->bytes, 1, own.offset, length);
  shown = copy.source == CW_CART_SOURCE_FLASH
              ? g_bytes_get_region (self->flash, 1, copy.offset, length)
              : NULL;
  self->strayed = (shown == NULL || memcmp (shown, wanted, length) != 0) &&
                  !is_padding (self->rom, wanted, length);
  self->window = window * CW_CART_WINDOW_SIZE;
}

void
cw_bank_comparison_begin (
    CwBankComparison *self, const CwCart *flash_cart, GBytes *flash, CwCart *own, const CwRom *rom)
{
  *self = (CwBankComparison){
    .copy = cw_cart_copy (flash_cart, NULL), .flash = flash, .own = own, .rom = rom
  };

  /* The ROM is in the first subslot, if there are any. */
  if (cw_cart_get_mapping (self->copy, self->copy->slot, 0).subslot >= 0)
    cw_cart_write (self->copy, self->copy->slot, SUBSLOT_REGISTER, 0, 0);

  cw_rom_cart_observe (own, repeat_write, self);
  cw_rom_cart_observe_reads (own, compare_window, self);
}

void
cw_bank_comparison_end (CwBankComparison *self)
{
  cw_rom_cart_observe (self->own, NULL, NULL);
  cw_rom_cart_observe_reads (self->own, NULL, NULL);
  g_clear_pointer (&self->copy, cw_cart_free);
}
