/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sectors of a CompactFlash card: a raw image, or made up from folders. Any thread may use it,
 * except that a scratch card that is written to belongs to one. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define CW_DISK_SECTOR_SIZE 512

typedef struct CwDisk CwDisk;

typedef enum
{
  CW_DISK_READ_ONLY,
  CW_DISK_WRITABLE, /* in place; for an image only */
  CW_DISK_SCRATCH,  /* what is written stays in memory */
} CwDiskAccess;

/* `path` is an image or a folder. */
CwDisk *cw_disk_open (const char *path, CwDiskAccess access, GError **error);

/* The same for one image, or for any number of folders, which are merged. With none, the card is
 * formatted and empty. `paths` ends with NULL. */
CwDisk *cw_disk_open_all (const char *const *paths, CwDiskAccess access, GError **error);

/* An empty scratch card. */
CwDisk *cw_disk_new_blank (void);

/* For another cartridge. A scratch card goes its own way from here on; any other is shared. */
CwDisk *cw_disk_fork (CwDisk *self);

CwDisk *cw_disk_ref (CwDisk *self);
void cw_disk_unref (CwDisk *self);

/* For cache keys. It changes with the size or time of any file. */
const char *cw_disk_get_id (const CwDisk *self);

uint32_t cw_disk_get_n_sectors (const CwDisk *self);

/* Each moves one sector. They fail past the end, on an I/O error, and writing when read-only. */
gboolean cw_disk_read (const CwDisk *self, uint32_t sector, uint8_t *data);
gboolean cw_disk_write (CwDisk *self, uint32_t sector, const uint8_t *data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDisk, cw_disk_unref)
