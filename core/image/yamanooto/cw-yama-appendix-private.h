/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The appendix of a converted ROM: the routines that it calls, and what is needed to undo the
 * patches and to make them again. */
#pragma once

#include "core/image/yamanooto/cw-ascii-conversion-private.h"

GByteArray *cw_yama_appendix_new (const CwRom *original, const CwAsciiConversion *conversion);

/* Unpatches the `rom_size` bytes of `rom`, and returns the CwBankWrites that a trial run found.
 * NULL if the appendix, which is at least a segment long, is damaged. */
GArray *cw_yama_appendix_undo (const guint8 *appendix, gsize size, guint8 *rom, gsize rom_size);
