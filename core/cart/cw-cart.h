/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cartridge as the MSX's bus sees it. The kinds are made by cw-carnivore2.h, cw-yamanooto.h
 * and cw-rom-cart.h; cw-cart-inspect.h describes one. Not emulated: /WAIT and interrupts.
 *
 * `now` counts Z80 cycles since power-on. `slot` is the primary slot that the address is in.
 * A cartridge expands its own slot, FFFFh included. A Carnivore2 can also answer in a second
 * one, so a machine hands over every slot and subslot in which it has nothing of its own;
 * whatever the cartridge leaves undriven reads as CW_CART_OPEN_BUS. */
#pragma once

#include <glib.h>
#include <stdint.h>

#include "core/cart/cw-disk.h"
#include "core/sound/cw-sound.h"

#define CW_CART_OPEN_BUS 0xff
#define CW_CART_DEFAULT_SLOT 1

/* In a slot expander, this is added to `slot` while another subslot is selected. */
#define CW_CART_OTHER_SUBSLOT 4

static inline guint
cw_cart_primary_slot (guint slot)
{
  return slot % CW_CART_OTHER_SUBSLOT;
}

/* The address space is eight windows, each of 32 pages. */
#define CW_CART_PAGE_SIZE 0x100
#define CW_CART_WINDOW_SIZE 0x2000
#define CW_CART_WINDOW_PAGES (CW_CART_WINDOW_SIZE / CW_CART_PAGE_SIZE)
#define CW_CART_N_WINDOWS 8

/* What a cartridge keeps when the power goes. */
typedef enum
{
  CW_CART_FLASH = 1 << 0,
  CW_CART_EEPROM = 1 << 1,
  CW_CART_SRAM = 1 << 2,
} CwCartStore;

typedef struct CwCartOps CwCartOps;

/* Callers may read these fields, and write none. */
typedef struct
{
  const CwCartOps *ops;
  CwSound *sound;        /* lent by the machine, or NULL */
  uint8_t slot;          /* the primary slot that it is plugged into */
  uint8_t stale_windows; /* see cw_cart_take_stale_windows() */
  uint8_t watches_fetch; /* see cw_cart_fetch_zero(); window 0 goes stale when this changes */
} CwCart;

/* A new cartridge is powered on in CW_CART_DEFAULT_SLOT, and works without a machine.
 * Plugging it in lends it the sound chips, which may be NULL, and resets it. */
void cw_cart_plug (CwCart *self, guint slot, CwSound *sound);

/* An independent cartridge in the same state, playing on `sound`. Unwritten flash is shared. */
CwCart *cw_cart_copy (const CwCart *self, CwSound *sound);
void cw_cart_free (CwCart *self);

/* The reset line. A power cycle also loses the RAM and the registers that survive a reset, and
 * ends whatever the flash was doing, so time may start again from 0. Reset the CwSound first. */
void cw_cart_reset (CwCart *self, uint64_t now);
void cw_cart_power_cycle (CwCart *self, uint64_t now);

/* These work at every address, whether or not cw_cart_map_window() gave a pointer for it. */
uint8_t cw_cart_peek (const CwCart *self, guint slot, uint16_t address, uint64_t now);
uint8_t cw_cart_read (CwCart *self, guint slot, uint16_t address, uint64_t now);
void cw_cart_write (CwCart *self, guint slot, uint16_t address, uint8_t value, uint64_t now);

/* Pass on every port but the VDP's, those of the machine's own PSG, PPI and memory mapper
 * included, and AND the result of a read with the machine's own. Reads change nothing. */
uint8_t cw_cart_in (const CwCart *self, uint8_t port, uint64_t now);
void cw_cart_out (CwCart *self, uint8_t port, uint8_t value, uint64_t now);

/* Tells of a write to FFFFh that a slot of the machine's own took, in place of cw_cart_write(). */
void cw_cart_snoop_subslots (CwCart *self, guint slot, uint8_t value);

/* While `watches_fetch` is set, call this just before an opcode fetch at 0000h in any slot. */
void cw_cart_fetch_zero (CwCart *self, uint64_t now);

/* Fills CW_CART_WINDOW_PAGES entries of each table with the address of the page's first byte,
 * or with NULL where cw_cart_read() or cw_cart_write() must be called. */
void cw_cart_map_window (const CwCart *self,
                         guint slot,
                         guint window,
                         const uint8_t **read_pages,
                         uint8_t **write_pages);

/* Bit n says that window n must be mapped again, in every slot, before its pointers are next
 * used. Any call that takes a non-const cartridge may set bits, cw_cart_read() too. */
static inline guint
cw_cart_take_stale_windows (CwCart *self)
{
  guint windows = self->stale_windows;

  self->stale_windows = 0;
  return windows;
}

/* The stores that now differ from what they were made with or last set to. */
CwCartStore cw_cart_get_changed_stores (const CwCart *self);

/* The contents of one store, or NULL if the cartridge has none. Unchanged flash is not copied. */
GBytes *cw_cart_dup_store (const CwCart *self, CwCartStore store);

/* Replaces one store and nothing else, which turns a snapshot taken before the cartridge was
 * first read into one of another image. Short or NULL `contents` leave the rest blank. */
void cw_cart_set_store (CwCart *self, CwCartStore store, GBytes *contents);

/* Inserts a card, or with NULL removes it, if the cartridge takes one. Copies fork the card. */
void cw_cart_insert_card (CwCart *self, CwDisk *card);

/* Whether it now also answers as a second cartridge, in another slot. */
gboolean cw_cart_has_second_cart (const CwCart *self);

/* Wears out the flash sector that holds `offset`: programming or erasing it fails from now on. */
void cw_cart_wear_out_sector (CwCart *self, uint32_t offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwCart, cw_cart_free)
