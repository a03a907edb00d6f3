/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order in which flash is written so that a cut leaves only whole things in use. A plan follows
 * it, and so does the update by memory card. Commit marks are explained in cw-commit-marks.h. */
#pragma once

#include "core/link/cw-plan.h"

typedef struct
{
  CwRange range;
  CwPhase phase;
} CwOrderedSector;

/* Every sector of `map` as a CwOrderedSector, in the order of writing, whatever the cartridge
 * holds. `image` is what it is to hold, or NULL if that is no image. */
GArray *cw_write_order_list_sectors (const CwImage *image, const CwSectorMap *map);

/* The gsize offset of each byte that is programmed only when the rest of its sector is right.
 * `image` may be NULL as above. */
GArray *cw_write_order_list_showing_marks (CwHardware hardware, const CwImage *image);
