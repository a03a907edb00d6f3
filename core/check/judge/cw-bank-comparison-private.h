/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Repeats on a flash cartridge each write that a ROM makes to a cartridge of its own, and sees
 * whether every window that the ROM then reads shows the same bytes on both. Unlike pictures this
 * is exact, but it cannot follow a ROM that was patched for the flash cartridge. */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/rom/cw-rom.h"

typedef struct
{
  gboolean strayed; /* a window showed other bytes; the rest tells of the first time */
  guint16 window;
  gboolean after_write;
  guint16 address;
  guint8 value;

  /* Private */
  CwCart *copy;
  GBytes *flash;
  CwCart *own;
  const CwRom *rom;
  gboolean scc_open;
} CwBankComparison;

/* `flash_cart` holds `flash` and is set up for the entry; it is copied. `own` is the ordinary
 * cartridge of `rom`, and is watched from now on, so `self` must stay where it is. */
void cw_bank_comparison_begin (
    CwBankComparison *self, const CwCart *flash_cart, GBytes *flash, CwCart *own, const CwRom *rom);

/* Stops watching. The findings stay. */
void cw_bank_comparison_end (CwBankComparison *self);
