/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each kind of cartridge implements, and the pieces that they share. */
#pragma once

#include "core/cart/cw-cart-inspect.h"
#include "core/cart/cw-flash.h"
#include "core/rom/cw-scc-access.h"

#define CW_MICROSECONDS(n) ((uint32_t) ((n) * (CW_SOUND_CLOCK / 1e6)))

#define CW_ALL_WINDOWS 0xff
#define CW_ALL_PAGES 0xffffffffu

#define CW_PORT_PSG 0xa0
#define CW_PORT_SECOND_PSG 0x10

/* The memory behind a window, and a bit for each page of it that must go the slow way. */
typedef struct
{
  const uint8_t *read; /* NULL for all pages */
  uint8_t *write;      /* likewise */
  uint32_t slow_reads;
  uint32_t slow_writes;
} CwCartView;

/* Those marked optional may be NULL. */
struct CwCartOps
{
  gsize size;
  void (*finish_copy) (CwCart *copy, const CwCart *self); /* after a copy of the bytes */
  void (*clear) (CwCart *self);
  void (*power_on) (CwCart *self); /* optional; a reset follows */
  void (*reset) (CwCart *self, uint64_t now);

  uint8_t (*peek) (const CwCart *self, guint slot, uint16_t address, uint64_t now);
  uint8_t (*read) (CwCart *self, guint slot, uint16_t address, uint64_t now);
  void (*write) (CwCart *self, guint slot, uint16_t address, uint8_t value, uint64_t now);
  CwCartView (*view) (const CwCart *self, guint slot, guint window);

  /* Optional */
  uint8_t (*in) (const CwCart *self, uint8_t port);
  void (*out) (CwCart *self, uint8_t port, uint8_t value, uint64_t now);
  void (*snoop_subslots) (CwCart *self, guint slot, uint8_t value);
  void (*fetch_zero) (CwCart *self);
  void (*wear_out_sector) (CwCart *self, uint32_t offset);
  CwFlash *(*get_flash) (CwCart *self);
  void (*insert_card) (CwCart *self, CwDisk *card);
  gboolean (*has_second_cart) (const CwCart *self);

  CwCartStore (*get_changed_stores) (const CwCart *self);
  GBytes *(*dup_store) (const CwCart *self, CwCartStore store);
  void (*set_store) (CwCart *self, CwCartStore store, GBytes *contents);

  CwCartMapping (*get_mapping) (const CwCart *self, guint slot, guint window);
  void (*list_registers) (const CwCart *self, GArray *registers);
};

/* All zeros beyond the CwCart. The caller finishes with cw_cart_power_cycle(). */
gpointer cw_cart_alloc (const CwCartOps *ops);

/* A window of nothing but open bus. */
CwCartView cw_cart_view_nothing (void);

/* Translates `group`. */
void cw_cart_add_register (GArray *registers, const char *group, const char *name, guint value);

/* Accesses that make every window stale when the chip starts or stops showing its cells. */
uint8_t cw_cart_read_flash (
    CwCart *self, CwFlash *flash, const CwCells *cells, uint32_t offset, uint64_t now);
void cw_cart_write_flash (
    CwCart *self, CwFlash *flash, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now);

/* Sound, for cartridges that may have no chips lent to them. The PSG's ports are a pair. */
uint8_t cw_cart_peek_scc (const CwCart *self, CwSccLayout layout, uint8_t address, uint64_t now);
uint8_t cw_cart_read_scc (CwCart *self, CwSccLayout layout, uint8_t address, uint64_t now);
void
cw_cart_write_scc (CwCart *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now);
void cw_cart_write_psg (CwCart *self, uint8_t port, uint8_t value, uint64_t now);
void cw_cart_write_opll (CwCart *self, uint8_t port, uint8_t value, uint64_t now);
void cw_cart_write_dac (CwCart *self, uint8_t value, uint64_t now);
void cw_cart_set_mixer (CwCart *self, CwMixer mixer, uint64_t now);

static inline guint
cw_window_of (uint16_t address)
{
  return address / CW_CART_WINDOW_SIZE;
}

static inline guint
cw_offset_in_window (uint16_t address)
{
  return address % CW_CART_WINDOW_SIZE;
}

/* The pages of `window` from `first` to `last`, two addresses that share a window. */
static inline uint32_t
cw_pages_between (guint window, uint16_t first, uint16_t last)
{
  guint from = cw_offset_in_window (first) / CW_CART_PAGE_SIZE;
  guint to = cw_offset_in_window (last) / CW_CART_PAGE_SIZE;

  if (cw_window_of (first) != window)
    return 0;
  return (CW_ALL_PAGES << from) & (CW_ALL_PAGES >> (CW_CART_WINDOW_PAGES - 1 - to));
}

static inline uint32_t
cw_page_at (guint window, uint16_t address)
{
  return cw_pages_between (window, address, address);
}

/* Whether the SCC+ mode register makes RAM of an 8 KB bank, counted from 4000h. */
static inline gboolean
cw_scc_mode_is_ram (uint8_t mode, guint bank)
{
  static const uint8_t own_bits[] = { 0x01, 0x02, 0x04 | CW_SCC_MODE_PLUS, CW_SCC_MODE_ALL_RAM };

  return (mode & CW_SCC_MODE_ALL_RAM) || (mode & own_bits[bank]) == own_bits[bank];
}
