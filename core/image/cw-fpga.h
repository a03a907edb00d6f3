/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a cartridge's FPGA says of itself, and whether an image's menu and BIOSes suit it. */
#pragma once

#include "core/image/cw-image.h"

/* In the order of bits 0-2 of a Carnivore2+'s register 38h, from 0. */
typedef enum
{
  CW_MUSIC_UNKNOWN,
  CW_MUSIC_FMPAC,
  CW_MUSIC_SFG,
  CW_MUSIC_MSX_AUDIO,
} CwMusicModule;

struct CwFpga
{
  guint version; /* 250 for 2.50; 0 when unknown */
  CwMusicModule music;
};

/* From a Carnivore2's registers 2Ch-2Eh and 38h. Only a Carnivore2+ has the last. */
CwFpga cw_fpga_from_registers (CwHardware hardware, const guint8 version[3], guint8 music);

/* Such as "SFG"; NULL for CW_MUSIC_UNKNOWN. */
const char *cw_music_module_get_name (CwMusicModule music);

/* Such as "3.02 (SFG)"; NULL when the version is unknown. */
char *cw_fpga_describe (CwFpga self);

/* A sentence that says why the firmware part `key` (see CwFirmwarePart) does not suit `fpga`. NULL
 * when it does, when the image lacks it, and when there is no telling. */
char *cw_image_explain_misfit (const CwImage *self, const char *key, CwFpga fpga);

/* A warning if installing firmware gave the image another module's music BIOS; otherwise NULL. */
char *cw_image_explain_music_change (const CwImage *before, const CwImage *after);

/* cw_image_explain_misfit() for every part: sentences, freed with the array. */
GPtrArray *cw_image_list_misfits (const CwImage *self, CwFpga fpga);
