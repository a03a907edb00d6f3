/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A card with one FAT16 partition that shows the files of some folders. Their contents are read
 * when asked for, so a folder may be large. Immutable, so any number of threads may share one. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct CwFatVolume CwFatVolume;

/* `folders` ends with NULL, and may be empty. They are merged; of two files with one name, the
 * first is taken. Long names are shortened as on a PC, and names that start with a dot left out. */
CwFatVolume *cw_fat_volume_new (const char *const *folders, GError **error);
void cw_fat_volume_free (CwFatVolume *self);

uint32_t cw_fat_volume_get_n_sectors (const CwFatVolume *self);

/* Fails if a file has gone, or has become shorter. */
gboolean cw_fat_volume_read (const CwFatVolume *self, uint32_t sector, uint8_t *data);

/* Adds the files' names, sizes and times. */
void cw_fat_volume_hash (const CwFatVolume *self, GChecksum *checksum);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFatVolume, cw_fat_volume_free)
