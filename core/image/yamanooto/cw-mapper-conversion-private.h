/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Patches a ROM of an ASCII or similar mapper to switch banks as a Konami SCC ROM does. A bank
 * write that neither a scan nor the ROM's trial run shows stays as it is. */
#pragma once

#include "core/rom/cw-rom.h"

typedef struct
{
  GByteArray *rom;      /* patched, and of the original's size */
  GByteArray *routines; /* empty when the patches call none */
  guint16 address;      /* of the routines: in RAM, or in the padding of `rom`'s first bank */
  gboolean moves_offset;
} CwMapperConversion;

/* Whether the ROM's windows are ones that the Yamanooto has. */
gboolean cw_mapper_conversion_suits (const CwRom *rom);

CwMapperConversion *cw_mapper_conversion_new (const CwRom *rom, GError **error);
void cw_mapper_conversion_free (CwMapperConversion *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwMapperConversion, cw_mapper_conversion_free)
