/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-disk.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/cart/cw-fat-volume.h"

/* All that 28-bit sector numbers reach. */
#define MAX_SECTORS 0x0fffffff

/* One of `fd`, `volume` and `origin` has the sectors. */
struct CwDisk
{
  int fd;
  CwFatVolume *volume;
  CwDisk *origin;
  GHashTable *written; /* on a scratch card: from sector to GBytes */
  uint32_t n_sectors;
  char *id;
};

static void
clear_disk (gpointer data)
{
  CwDisk *self = data;

  if (self->fd >= 0)
    close (self->fd);
  g_clear_pointer (&self->volume, cw_fat_volume_free);
  g_clear_pointer (&self->origin, cw_disk_unref);
  g_clear_pointer (&self->written, g_hash_table_unref);
  g_free (self->id);
}

static CwDisk *
new_empty (void)
{
  CwDisk *self = g_atomic_rc_box_new0 (CwDisk);

  self->fd = -1;
  return self;
}

static CwDisk *
new_scratch (CwDisk *origin)
{
  CwDisk *self = new_empty ();

  self->origin = cw_disk_ref (origin);
  self->n_sectors = origin->n_sectors;
  self->written = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);
  return self;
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
  self->id =
      g_strdup_printf ("%s %u %" G_GINT64_FORMAT, name, self->n_sectors, (gint64) info.st_mtime);
  return TRUE;
}

static gboolean
open_image (CwDisk *self, const char *path, gboolean writable, GError **error)
{
  /* Without O_NONBLOCK, opening a pipe would wait for its other end. */
  self->fd = cw_system_open (path, (writable ? O_RDWR : O_RDONLY) | O_NONBLOCK, 0);
  if (self->fd < 0)
    return (writable ? cw_file_fail_write : cw_file_fail_read) (path, errno, error);
  return measure (self, path, error);
}

static gboolean
open_folders (CwDisk *self, const char *const *paths, gboolean writable, GError **error)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);

  if (writable)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                           _ ("A folder is never written to. Use a card image to keep changes."));
      return FALSE;
    }

  self->volume = cw_fat_volume_new (paths, error);
  if (self->volume == NULL)
    return FALSE;

  cw_fat_volume_hash (self->volume, checksum);
  self->id = g_strdup (g_checksum_get_string (checksum));
  self->n_sectors = cw_fat_volume_get_n_sectors (self->volume);
  return TRUE;
}

CwDisk *
cw_disk_open_all (const char *const *paths, CwDiskAccess access, GError **error)
{
  g_autoptr (CwDisk) self = new_empty ();
  gboolean writable = access == CW_DISK_WRITABLE;
  gboolean is_image =
      paths[0] != NULL && paths[1] == NULL && !g_file_test (paths[0], G_FILE_TEST_IS_DIR);

  if (is_image ? !open_image (self, paths[0], writable, error)
               : !open_folders (self, paths, writable, error))
    return NULL;
  return access == CW_DISK_SCRATCH ? new_scratch (self) : g_steal_pointer (&self);
}

CwDisk *
cw_disk_open (const char *path, CwDiskAccess access, GError **error)
{
  return cw_disk_open_all ((const char *const[]){ path, NULL }, access, error);
}

CwDisk *
cw_disk_new_blank (void)
{
  return cw_disk_open_all ((const char *const[]){ NULL }, CW_DISK_SCRATCH, NULL);
}

static void
copy_sector (gpointer sector, gpointer bytes, gpointer written)
{
  g_hash_table_insert (written, sector, g_bytes_ref (bytes));
}

CwDisk *
cw_disk_fork (CwDisk *self)
{
  CwDisk *fork;

  if (self->origin == NULL)
    return cw_disk_ref (self);

  fork = new_scratch (self->origin);
  g_hash_table_foreach (self->written, copy_sector, fork->written);
  return fork;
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

const char *
cw_disk_get_id (const CwDisk *self)
{
  return self->origin != NULL ? self->origin->id : self->id;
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
  GBytes *written =
      self->written != NULL ? g_hash_table_lookup (self->written, GUINT_TO_POINTER (sector)) : NULL;

  if (written != NULL)
    {
      memcpy (data, g_bytes_get_data (written, NULL), CW_DISK_SECTOR_SIZE);
      return TRUE;
    }

  if (self->origin != NULL)
    self = self->origin;
  if (sector >= self->n_sectors)
    return FALSE;
  if (self->volume != NULL)
    return cw_fat_volume_read (self->volume, sector, data);
  return pread (self->fd, data, CW_DISK_SECTOR_SIZE, offset) == CW_DISK_SECTOR_SIZE;
}

gboolean
cw_disk_write (CwDisk *self, uint32_t sector, const uint8_t *data)
{
  off_t offset = (off_t) sector * CW_DISK_SECTOR_SIZE;

  if (sector >= self->n_sectors)
    return FALSE;
  if (self->written != NULL)
    g_hash_table_insert (self->written, GUINT_TO_POINTER (sector),
                         g_bytes_new (data, CW_DISK_SECTOR_SIZE));
  return self->written != NULL ||
         pwrite (self->fd, data, CW_DISK_SECTOR_SIZE, offset) == CW_DISK_SECTOR_SIZE;
}
