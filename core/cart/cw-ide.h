/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A CompactFlash card as the only device, the master, on an IDE bus. `disk` may be NULL for an
 * empty socket. Commands finish at once. Not emulated: interrupts, DMA and 8-bit transfers. */
#pragma once

#include "core/cart/cw-disk.h"

typedef enum
{
  CW_IDE_DATA,
  CW_IDE_ERROR, /* written, it is the feature register */
  CW_IDE_COUNT,
  CW_IDE_SECTOR,
  CW_IDE_CYLINDER_LOW,
  CW_IDE_CYLINDER_HIGH,
  CW_IDE_HEAD,
  CW_IDE_STATUS, /* written, it is the command register */
  CW_IDE_CONTROL = 14,
  CW_IDE_N_REGISTERS = 16
} CwIdeRegister;

/* No pointers: assigning the struct copies the card's control state. */
typedef struct
{
  uint8_t registers[CW_IDE_STATUS + 1];
  uint8_t transfer;
  uint8_t n_heads;
  uint8_t track_length; /* in sectors */
  uint16_t position;    /* in `buffer` */
  uint32_t sector;      /* that `buffer` stands for */
  uint8_t buffer[CW_DISK_SECTOR_SIZE];
} CwIde;

void cw_ide_reset (CwIde *self);

/* CW_IDE_DATA is 16 bits wide, and the others 8. */
uint16_t cw_ide_peek (const CwIde *self, const CwDisk *disk, CwIdeRegister reg);
uint16_t cw_ide_read (CwIde *self, CwDisk *disk, CwIdeRegister reg);
void cw_ide_write (CwIde *self, CwDisk *disk, CwIdeRegister reg, uint16_t value);
