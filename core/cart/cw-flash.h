/* SPDX-License-Identifier: GPL-3.0-or-later */
/* AMD-style NOR flash on an 8-bit bus: sectors of 64 KB, one of which may be split into
 * smaller boot sectors. Asked to turn a 0 into a 1, or worn out, it shows DQ5 until it is reset.
 * An operation changes the cells as it starts, and the chip then stays busy for its typical time.
 * Not emulated: suspend, unlock bypass, sector locks and the one-time programmable block. */
#pragma once

#include "core/cart/cw-cells.h"

#define CW_FLASH_MAX_SIZE (8 * 1024 * 1024)
#define CW_FLASH_MAX_SECTORS 135
#define CW_FLASH_BUFFER_SIZE 32

/* The size is that of the cells, whatever the part. */
typedef enum
{
  CW_FLASH_M29W640GB,   /* the Carnivore2's: eight boot sectors of 8 KB at the bottom */
  CW_FLASH_S29GL064N,   /* the Yamanooto's: likewise */
  CW_FLASH_M29W640GT,   /* the boot sectors at the top */
  CW_FLASH_M29W640GH,   /* no boot sectors */
  CW_FLASH_M29W640GL,   /* likewise */
  CW_FLASH_S29GL064S,   /* ASCII16-X's: as the S29GL064N, but ignores a 0 programmed to 1 */
  CW_FLASH_S29AL016J,   /* a usual 2 MB part: 16, 8, 8 and 32 KB at the bottom, and no buffer */
  CW_FLASH_MX29LV160B,  /* another maker's of the same */
  CW_FLASH_WITHOUT_CFI, /* stands for any part too old to describe itself */
} CwFlashPart;

typedef enum
{
  CW_FLASH_READING,
  CW_FLASH_IDENTIFYING,
  CW_FLASH_QUERYING, /* the Common Flash Interface table */
  CW_FLASH_PROGRAMMING,
  CW_FLASH_ERASING,
  CW_FLASH_FAILED,
} CwFlashMode;

/* No pointers: assigning the struct copies the chip's control state. */
typedef struct
{
  CwFlashPart part;
  CwFlashMode mode;
  uint64_t busy_until;
  uint64_t erase_starts; /* until then, more sectors may join an erase */
  uint8_t step;          /* position in the command sequence */
  uint8_t status;
  gboolean will_fail;

  /* The bytes that a program command has gathered, all in one page. */
  uint32_t page;
  uint32_t loaded; /* a bit for each byte of `buffer` */
  uint8_t n_awaited;
  uint8_t buffer[CW_FLASH_BUFFER_SIZE];

  uint8_t worn[CW_FLASH_MAX_SECTORS];
} CwFlash;

void cw_flash_init (CwFlash *self, CwFlashPart part);

/* The reset pin. */
void cw_flash_reset (CwFlash *self);

void cw_flash_wear_out (CwFlash *self, const CwCells *cells, uint32_t offset);

uint8_t cw_flash_peek (const CwFlash *self, const CwCells *cells, uint32_t offset, uint64_t now);
uint8_t cw_flash_read (CwFlash *self, const CwCells *cells, uint32_t offset, uint64_t now);
void cw_flash_write (CwFlash *self, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now);

/* Whether reads give the cells. A chip that has finished says so after its next read or write. */
static inline gboolean
cw_flash_shows_cells (const CwFlash *self)
{
  return self->mode == CW_FLASH_READING;
}
