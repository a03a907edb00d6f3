/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-disk.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"

/* All that 28-bit sector numbers reach. */
#define MAX_SECTORS 0x0fffffff

struct CwDisk
{
  int fd;
  uint32_t n_sectors;
};

static void
clear_disk (gpointer data)
{
  CwDisk *self = data;

  if (self->fd >= 0)
    close (self->fd);
}

static gboolean
measure (CwDisk *self, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  struct stat info;

  if (fstat (self->fd, &info) != 0)
    return cw_file_fail_read (path, errno, error);

  if (!S_ISREG (info.st_mode) || info.st_size == 0 || info.st_size % CW_DISK_SECTOR_SIZE != 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is not a raw card image, which is a file of whole 512-byte sectors"),
                   name);
      return FALSE;
    }

  self->n_sectors = MIN (info.st_size / CW_DISK_SECTOR_SIZE, MAX_SECTORS);
  return TRUE;
}

CwDisk *
cw_disk_open (const char *path, CwDiskAccess access, GError **error)
{
  g_autoptr (CwDisk) self = g_atomic_rc_box_new0 (CwDisk);
  gboolean writable = access == CW_DISK_WRITABLE;

  /* Without O_NONBLOCK, opening a pipe would wait for its other end. */
  self->fd = open (path, (writable ? O_RDWR : O_RDONLY) | O_CLOEXEC | O_NONBLOCK);
  if (self->fd < 0)
    {
      (writable ? cw_file_fail_write : cw_file_fail_read) (path, errno, error);
      return NULL;
    }
  return measure (self, path, error) ? g_steal_pointer (&self) : NULL;
}

CwDisk *
cw_disk_ref (CwDisk *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
cw_disk_unref (CwDisk *self)
{
  g_atomic_rc_box_release_full (self, clear_disk);
}

uint32_t
cw_disk_get_n_sectors (const CwDisk *self)
{
  return self->n_sectors;
}

gboolean
cw_disk_read (const CwDisk *self, uint32_t sector, uint8_t *data)
{
  off_t offset = (off_t) sector * CW_DISK_SECTOR_SIZE;

  return sector < self->n_sectors &&
         pread (self->fd, data, CW_DISK_SECTOR_SIZE, offset) == CW_DISK_SECTOR_SIZE;
}

gboolean
cw_disk_write (CwDisk *self, uint32_t sector, const uint8_t *data)
{
  off_t offset = (off_t) sector * CW_DISK_SECTOR_SIZE;

  return sector < self->n_sectors &&
         pwrite (self->fd, data, CW_DISK_SECTOR_SIZE, offset) == CW_DISK_SECTOR_SIZE;
}
