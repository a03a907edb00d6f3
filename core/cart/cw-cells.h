/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bytes of a memory chip, in blocks of one window that take up room only once written.
 * Until then a block shows the shared bytes that the chip started with, or FFh past their end. */
#pragma once

#include "core/cart/cw-cart.h"

#define CW_CELLS_BLOCK_SIZE CW_CART_WINDOW_SIZE
#define CW_CELLS_BLANK 0xff

typedef struct
{
  GBytes *original;
  const uint8_t *shared;
  uint32_t shared_size; /* whole blocks */
  uint32_t size;        /* a power of two; offsets wrap at it */
  uint8_t **written;    /* a block or NULL for each block; NULL until the first write */
} CwCells;

/* `original` may be NULL. */
void cw_cells_init (CwCells *self, uint32_t size, GBytes *original);
void cw_cells_init_copy (CwCells *self, const CwCells *other);
void cw_cells_clear (CwCells *self);

/* Starts again from `original`, at the same size. */
void cw_cells_replace (CwCells *self, GBytes *original);

/* Pointers reach to the end of the block. The first write to a block moves it. */
const uint8_t *cw_cells_get (const CwCells *self, uint32_t offset);
uint8_t *cw_cells_get_for_writing (CwCells *self, uint32_t offset);

/* NULL for a block that has not been written yet. */
uint8_t *cw_cells_get_if_written (const CwCells *self, uint32_t offset);

/* Blanks whole blocks. */
void cw_cells_erase (CwCells *self, uint32_t offset, uint32_t size);

gboolean cw_cells_have_changed (const CwCells *self);
GBytes *cw_cells_dup (const CwCells *self);

/* Fills `data` from `contents`, which may be short or NULL, and blanks the rest. */
void cw_copy_padded (uint8_t *data, gsize size, GBytes *contents);
