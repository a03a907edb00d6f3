/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What reading a cartridge tells of it and of the adapter, besides its contents. */
#pragma once

#include "core/image/cw-fpga.h"
#include "core/link/cw-sector-map.h"

typedef struct
{
  char id[sizeof "00 00 00 00"];
  gboolean writable; /* a part that our commands are right for; only then is the rest set */
  gboolean has_buffer;
  CwSectorMap sectors;
} CwChipInfo;

typedef struct
{
  guint adapter_version; /* 143 for firmware 1.43 */
  CwHardware hardware;
  gboolean model_assumed; /* its FPGA is too old to tell the model */
  CwFpga fpga;
  CwChipInfo chip;
  gboolean lacks_eeprom; /* although its model has a place for one */
  gboolean read_in_full; /* no part of the contents was inferred from the adapter's hashes */
} CwCartridgeInfo;

/* One line, such as "Carnivore2+, FPGA 3.02 (SFG), flash chip 20 7E 10 00, adapter 2.10". */
char *cw_cartridge_info_describe (const CwCartridgeInfo *self);

/* Fails if the flash chip or the adapter's firmware rules out writing. */
gboolean cw_cartridge_info_check_writable (const CwCartridgeInfo *self, GError **error);

/* Appends translated sentences on what the owner should know of the adapter and the cartridge, and
 * on each menu or BIOS of `image`, which may be NULL, that does not suit the cartridge. */
void cw_cartridge_info_list_warnings (const CwCartridgeInfo *self,
                                      const CwImage *image,
                                      GPtrArray *list);
