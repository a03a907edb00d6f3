/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The room that ROMs would take in an image, worked out before they are added or even read. It is
 * an estimate: a Yamanooto also stores copies of banks, which only the ROM's code tells. */
#pragma once

#include "core/image/cw-image.h"

typedef struct
{
  gsize size;
  CwMapper mapper; /* plain if unknown */
  gboolean fits;   /* set by cw_space_measure() */
} CwRomShape;

typedef struct
{
  guint n_offered;
  guint n_fitting; /* if they are added in order, leaving out each that has no room */
  guint64 needed;  /* by all of them, with the padding that the cartridge adds */
  gsize fitting;   /* the same for those that fit */
  gsize free_bytes;
  guint free_entries;
} CwSpace;

/* Places stand-ins in a copy of the image, which takes some milliseconds for a full cartridge. */
CwSpace cw_space_measure (const CwImage *image, CwRomShape *shapes, guint count);

/* One translated sentence on how much was offered and how much of it fits. */
char *cw_space_describe (const CwSpace *self);
