/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flash chip of the cartridge in the adapter: AMD-style NOR. Offsets and sizes are whole
 * windows. Failures are kept by the link. */
#pragma once

#include "core/link/cw-driver-private.h"

#define CW_NOR_MIN_SIZE CW_KIB (2048)
#define CW_NOR_MAX_SIZE CW_KIB (8192)
#define CW_NOR_PAGE_SIZE 32

#define CW_NOR_ERASE_TIME 0.5
#define CW_NOR_PAGE_TIME 420e-6            /* with its script */
#define CW_NOR_UNBUFFERED_PAGE_TIME 2.1e-3 /* on a chip that takes a byte at a time */
#define CW_NOR_HASH_BYTE_TIME (1.02 * CW_TRANSFER_BYTE_TIME)
#define CW_NOR_READ_BYTE_TIME (1.12 * CW_WIRE_BYTE_TIME)

typedef struct
{
  CwAdapter *adapter;
  const CwDriver *driver;
  CwChipInfo chip;
  gsize size;           /* 0 if no flash chip answers */
  gboolean size_unsure; /* the chip does not say, so `size` is the most that it can be */
} CwNor;

/* Fills in the rest from `adapter` and `driver`. */
void cw_nor_identify (CwNor *self);

/* At most CW_MAX_SECTOR_SIZE. `hashes` gets one for each window. Either may be NULL. */
void cw_nor_read (CwNor *self, CwRange range, guint32 *hashes, guint8 *data);

/* These return FALSE if the chip fails or the link does. Programming turns `before` into `after`,
 * and leaves alone the pages in which they agree. */
gboolean cw_nor_erase (CwNor *self, gsize offset);
gboolean cw_nor_program (CwNor *self, CwRange range, const guint8 *before, const guint8 *after);
