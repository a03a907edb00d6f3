/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Patches an ASCII8 or ASCII16 ROM to switch banks as a Konami SCC ROM does. A bank write that
 * neither a scan nor the ROM's trial run shows stays as it is. */
#pragma once

#include "core/rom/cw-rom.h"

/* BASIC's three music queues, where the menu puts the routines. */
#define CW_ROUTINES_ADDRESS 0xf975
#define CW_ROUTINES_MAX_SIZE 384

typedef struct
{
  GByteArray *rom;      /* patched, and of the original's size */
  GByteArray *routines; /* empty when the patches call none */
} CwAsciiConversion;

CwAsciiConversion *cw_ascii_conversion_new (const CwRom *rom, GError **error);
void cw_ascii_conversion_free (CwAsciiConversion *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwAsciiConversion, cw_ascii_conversion_free)
