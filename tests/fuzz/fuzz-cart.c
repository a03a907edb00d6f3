/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drives each cartridge's bus with the input, four bytes a step, and checks that a page pointer
 * always shows what a peek does. */
#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/cart/cw-yamanooto.h"

#define STEP_SIZE 4
#define STEP_CYCLES 20

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static CwCart *
make_cart (uint8_t kind, GBytes *contents)
{
  CwRom rom = { .bytes = contents,
                .mapper = kind % CW_N_MAPPERS,
                .extras = kind & 0x20 ? CW_ROM_EXTRA_SRAM | CW_ROM_EXTRA_DAC : 0 };

  if (kind & 0x80)
    return cw_carnivore2_new (kind & 1, contents, contents);
  if (kind & 0x40)
    return cw_yamanooto_new (kind & 1, contents);
  if (rom.mapper == CW_MAPPER_CUSTOM)
    rom.variant = kind / CW_N_MAPPERS % CW_N_VARIANTS;
  return cw_rom_cart_new (&rom);
}

static void
check_page (const CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  const uint8_t *reads[CW_CART_WINDOW_PAGES];
  uint8_t *writes[CW_CART_WINDOW_PAGES];
  const uint8_t *page;

  cw_cart_map_window (cart, slot, address / CW_CART_WINDOW_SIZE, reads, writes);
  page = reads[address / CW_CART_PAGE_SIZE % CW_CART_WINDOW_PAGES];
  if (page != NULL && page[address % CW_CART_PAGE_SIZE] != cw_cart_peek (cart, slot, address, now))
    g_error ("the pointer for %04Xh is wrong", address);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) contents = g_bytes_new (data, size);
  g_autoptr (CwCart) cart = size > 0 ? make_cart (data[0], contents) : NULL;
  CwSound sound;

  if (cart == NULL)
    return 0;

  cw_sound_init (&sound);
  cw_cart_plug (cart, CW_CART_DEFAULT_SLOT, &sound);
  for (size_t at = 1; at + STEP_SIZE <= size; at += STEP_SIZE)
    {
      const uint8_t *step = data + at;
      guint slot = CW_CART_DEFAULT_SLOT ^ (step[0] >> 6);
      uint16_t address = step[1] << 8 | step[2];
      uint64_t now = at * STEP_CYCLES;

      if (step[0] & 1)
        cw_cart_write (cart, slot, address, step[3], now);
      else if (step[0] & 2)
        cw_cart_read (cart, slot, address, now);
      else if (step[0] & 4)
        cw_cart_out (cart, step[2], step[3], now);
      else if (step[0] & 8)
        cw_cart_fetch_zero (cart, now);
      check_page (cart, slot, address, now);
    }
  return 0;
}
