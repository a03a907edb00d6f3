/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A raw image of a CompactFlash card, read and written in place. Any thread may use it.
 * It knows nothing of partitions or file systems. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define CW_DISK_SECTOR_SIZE 512

typedef struct CwDisk CwDisk;

typedef enum
{
  CW_DISK_READ_ONLY,
  CW_DISK_WRITABLE,
} CwDiskAccess;

CwDisk *cw_disk_open (const char *path, CwDiskAccess access, GError **error);
CwDisk *cw_disk_ref (CwDisk *self);
void cw_disk_unref (CwDisk *self);

uint32_t cw_disk_get_n_sectors (const CwDisk *self);

/* Each moves one sector. They fail past the end, on an I/O error, and writing when read-only. */
gboolean cw_disk_read (const CwDisk *self, uint32_t sector, uint8_t *data);
gboolean cw_disk_write (CwDisk *self, uint32_t sector, const uint8_t *data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDisk, cw_disk_unref)
