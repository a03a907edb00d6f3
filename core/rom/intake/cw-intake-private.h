/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files of this folder share. */
#pragma once

#include "core/rom/intake/cw-inventory.h"

/* A file called one of these was meant as a ROM. */
#define CW_ROM_EXTENSIONS "rom mx1 mx2 ri"

/* cw-found.c */

CwFound *cw_found_new (const CwWalkFile *file, gboolean named);
CwFound *cw_found_copy (const CwFound *self);
void cw_found_free (CwFound *self);

/* Gives it other `bytes`, and works out `size`. */
void cw_found_set_bytes (CwFound *self, GBytes *bytes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFound, cw_found_free)

/* cw-companions.c */

/* The arrays hold CwFound. Each preset and patch ends up in a game or is accounted for. Patched
 * games may take `room` bytes in all. `owners` maps a patch to the game that it was chosen for. */
void cw_companions_attach_presets (CwInventory *inventory, GPtrArray *presets);
void cw_companions_apply_patches (CwInventory *inventory,
                                  GPtrArray *patches,
                                  GHashTable *owners,
                                  gsize room,
                                  GCancellable *cancellable);

/* cw-foreign.c */

/* Whether a file is meant as a disk's sectors in a row, whole or not. */
gboolean cw_foreign_is_raw_disk (const guint8 *data, gsize size, const char *name);

/* Whether the name's extension is that of something other than a ROM or a disk. */
gboolean cw_foreign_has_extension (const char *name);

/* cw-patch.c */

/* The CRC-32 of the file that a BPS patch is for. FALSE for any other patch. */
gboolean cw_patch_get_source_crc (GBytes *patch, guint32 *crc);

/* cw-inventory.c */

char *cw_describe_passed_over (GPtrArray *names);
