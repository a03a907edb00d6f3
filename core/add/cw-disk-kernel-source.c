/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/add/cw-disk-kernel-source.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-disk-rom.h"
#include "core/image/cw-file-search.h"

#include <errno.h>

#define FILE_NAME "dsk2rom.rom"
#define MAX_DISK_ROM_SIZE CW_KIB (1024)

static char *
dup_remembered_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "cartwright", FILE_NAME, NULL);
}

GBytes *
cw_disk_kernel_load (const char *path, GError **error)
{
  g_autoptr (GPtrArray) files =
      cw_file_search (path, (const char *[]){ "dsk2rom*.rom", NULL }, MAX_DISK_ROM_SIZE, error);
  g_autofree char *name = g_filename_display_name (path);

  if (files == NULL)
    return NULL;

  for (guint i = 0; i < files->len; i++)
    {
      GBytes *kernel = cw_disk_rom_get_kernel (((CwFoundFile *) files->pdata[i])->bytes, NULL);

      if (kernel != NULL)
        return kernel;
    }

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
               /* Translators: a file or folder, and a web address. */
               _ ("“%s” does not hold version 0.80 of dsk2rom.rom. Get it from %s"), name,
               CW_DISK_KERNEL_URL);
  return NULL;
}

static GBytes *
find_in_image (const CwImage *image)
{
  GBytes *kernel = NULL;

  for (guint position = 1; position <= cw_image_get_n_entries (image) && kernel == NULL; position++)
    {
      g_autoptr (GBytes) rom = cw_image_extract (image, position, NULL);

      if (rom != NULL)
        kernel = cw_disk_rom_get_kernel (rom, NULL);
    }
  return kernel;
}

GBytes *
cw_disk_kernel_find (const CwImage *image, GError **error)
{
  g_autofree char *remembered = dup_remembered_path ();
  GBytes *kernel = image != NULL ? find_in_image (image) : NULL;

  if (kernel == NULL)
    kernel = cw_disk_kernel_load (remembered, NULL);
  if (kernel == NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                 /* Translators: %s is a web address. */
                 _ ("Disks need the file dsk2rom.rom, which cannot come with Cartwright. Get it "
                    "from %s"),
                 CW_DISK_KERNEL_URL);
  return kernel;
}

gboolean
cw_disk_kernel_remember (GBytes *kernel, GError **error)
{
  g_autofree char *path = dup_remembered_path ();
  g_autofree char *folder = g_path_get_dirname (path);

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return cw_file_fail_write (path, errno, error);
  return cw_file_write (path, g_bytes_get_data (kernel, NULL), g_bytes_get_size (kernel), error);
}
