/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The appendix of a converted ROM: the routines that it calls, and what is needed to undo the
 * patches and to make them again. */
#pragma once

#include "core/image/yamanooto/cw-mapper-conversion-private.h"

/* Without a `conversion`, for a ROM that is stored as it is. */
GByteArray *cw_yama_appendix_new (const CwRom *original, const CwMapperConversion *conversion);

/* Unpatches the `rom_size` bytes of `rom`. FALSE if the appendix, which is at least a segment
 * long, is damaged. */
gboolean cw_yama_appendix_undo (const guint8 *appendix, gsize size, guint8 *rom, gsize rom_size);

/* Gives `rom` what its trial run found, from an appendix that is not damaged. */
void cw_yama_appendix_read_trial (const guint8 *appendix, gsize size, CwRom *rom);
