/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The battery-backed SRAM of the boards that have some. cw-rom-cart.c maps it. */
#pragma once

#include <stdint.h>

#include "core/rom/cw-rom.h"

typedef struct
{
  const char *board; /* the start of the database's name, or NULL for any other */
  CwMapper mapper;
  uint16_t size;
  uint16_t bank_size; /* repeats to fill a window */
  uint8_t key;        /* the bank bit that selects it; 0 for the first bit past the ROM's size */
  uint8_t bank_shift; /* to the bank bits that choose a part of it */
  uint8_t writable_windows; /* a bit for each 8 KB */
} CwSramKind;

/* NULL if the ROM's board has none. */
const CwSramKind *cw_sram_kind_find (const CwRom *rom);
