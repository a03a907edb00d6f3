/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What cw-intake.c finds and cw-companions.c pairs up. */
#pragma once

#include "core/rom/cw-intake.h"

typedef struct
{
  char *name;     /* valid UTF-8 */
  char *folder;   /* on disk, for a file named outright or packed in one; otherwise NULL */
  GBytes *bytes;  /* as they came */
  CwRom *rom;     /* NULL for a patch or preset, */
  GError *error;  /* and for a file that only a patch could still make a ROM of */
  gboolean named; /* by the user, not found in a folder or archive */
} CwFound;

/* All arrays hold CwFound. Each patch and preset ends up in a ROM or among the problems.
 * Patches may make the ROMs grow by `room` bytes in all. */
void
cw_companions_apply_patches (GPtrArray *roms, GPtrArray *patches, gsize room, GPtrArray *problems);
void cw_companions_attach_presets (GPtrArray *roms, GPtrArray *presets, GPtrArray *problems);

/* Whether a file is meant as a disk's sectors in a row, whole or not. */
gboolean cw_foreign_is_raw_disk (const guint8 *data, gsize size, const char *name);

/* A file called one of these was meant as a ROM. */
#define CW_ROM_EXTENSIONS "rom mx1 mx2 ri"
