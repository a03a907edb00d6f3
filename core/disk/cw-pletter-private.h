/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pletter, the compression that dsk2rom's kernel unpacks, for one sector at a time. */
#pragma once

#include "core/disk/cw-floppy.h"

/* The shortest form that the format allows. If that is no shorter than the sector, `packed` is the
 * sector itself and the result CW_FLOPPY_SECTOR_SIZE. */
gsize cw_pletter_pack (const guint8 sector[CW_FLOPPY_SECTOR_SIZE],
                       guint8 packed[CW_FLOPPY_SECTOR_SIZE]);

/* FALSE unless the data makes a whole sector. */
gboolean cw_pletter_unpack (const guint8 *packed, gsize size, guint8 sector[CW_FLOPPY_SECTOR_SIZE]);
