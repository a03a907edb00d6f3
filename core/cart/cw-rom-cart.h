/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A game on an ordinary cartridge of its own: the board that it was made for, with its SCC, sample
 * player, SRAM or, for ASCII16-X, flash chip. A plain ROM shows only from its start address on. */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/rom/cw-rom.h"

/* Reads `bytes`, `mapper`, `variant`, `start`, `extras` and `board`, and keeps only the bytes.
 * Returns NULL where no board is known: for a configuration, or a custom mapper with no variant.
 * A Yamanooto ROM gets a Yamanooto. */
CwCart *cw_rom_cart_new (const CwRom *rom);

typedef enum
{
  CW_ROM_WRITE_IGNORED,
  CW_ROM_WRITE_BANK,
  CW_ROM_WRITE_SOUND,
  CW_ROM_WRITE_SRAM,
} CwRomWriteEffect;

/* Called after each write to the cartridge's slot, with what the cartridge made of it. */
typedef void (*CwRomWriteFunc) (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data);

/* For trial runs; NULL stops it. Copies keep the observer. Flash cartridges ignore this. */
void cw_rom_cart_observe (CwCart *cart, CwRomWriteFunc func, gpointer user_data);

/* Called at the first read of each 8 KB window of its slot, and again at the first one after each
 * write to that window's bank register. Set like the observer of writes. */
typedef void (*CwRomReadFunc) (guint window, uint64_t now, gpointer user_data);

void cw_rom_cart_observe_reads (CwCart *cart, CwRomReadFunc func, gpointer user_data);
