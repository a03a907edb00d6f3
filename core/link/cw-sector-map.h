/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a flash chip is divided into sectors, the units that it erases. */
#pragma once

#include "core/image/cw-image-types.h"

#define CW_MAX_SECTOR_SIZE CW_KIB (64)
#define CW_MAX_SECTOR_RUNS 4

typedef struct
{
  guint count;
  guint size;
} CwSectorRun;

/* Runs of equal sectors from address 0 upwards. Those that are not needed are all zeros. */
typedef struct
{
  CwSectorRun runs[CW_MAX_SECTOR_RUNS];
} CwSectorMap;

/* The map of both cartridges' usual chips: eight sectors of 8 KB, then sectors of 64 KB. */
CwSectorMap cw_sector_map_get_usual (gsize flash_size);

/* The sector that holds `offset`. Past the chip's end, its size is 0. */
CwRange cw_sector_map_find (const CwSectorMap *self, gsize offset);

/* The sector after `sector`. */
static inline CwRange
cw_sector_map_get_next (const CwSectorMap *self, CwRange sector)
{
  return cw_sector_map_find (self, sector.offset + sector.size);
}
