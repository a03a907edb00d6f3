/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-backup.h"

#include "core/base/cw-file.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-keeping.h"
#include "core/link/cw-link.h"

#include <errno.h>

#define FOLDER_MODE 0755
#define TIME_FORMAT "%Y%m%dT%H%M%S"

char *
cw_backup_get_folder (const char *port)
{
  return g_build_filename (g_get_user_data_dir (), "cartwright",
                           cw_port_is_practice (port) ? "practice-backups" : "backups", NULL);
}

static char *
make_path (const char *folder, const CwModel *model, GDateTime *time)
{
  g_autofree char *stamp = g_date_time_format (time, TIME_FORMAT);
  g_autofree char *name = g_strdup_printf ("%s-%s.%s", model->id, stamp, model->extension);

  return g_build_filename (folder, name, NULL);
}

/* As a set, image or not, so that a kill leaves only what cw_image_folder_sweep() knows. */
static gboolean
write_backup (const CwContents *contents, const char *path, GError **error)
{
  g_autoptr (GBytes) eeprom =
      contents->has_settings ? g_bytes_new (contents->eeprom, sizeof contents->eeprom) : NULL;
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);

  return cw_dump_write_keeping (path, contents->flash, eeprom, NULL, notes, error);
}

char *
cw_backup_save (const CwContents *contents, const char *folder, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  if (g_mkdir_with_parents (folder, FOLDER_MODE) != 0)
    {
      cw_file_fail_write (folder, errno, error);
      return NULL;
    }

  cw_image_folder_sweep (folder);

  /* A name that is taken gives way to the next second's. */
  for (guint delay = 0;; delay++)
    {
      g_autoptr (GDateTime) time = g_date_time_add_seconds (now, delay);
      g_autofree char *path = make_path (folder, cw_hardware_get_model (contents->hardware), time);

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        return write_backup (contents, path, error) ? g_steal_pointer (&path) : NULL;
    }
}

static void
backup_free (gpointer data)
{
  CwBackup *self = data;

  g_free (self->path);
  g_date_time_unref (self->time);
  g_free (self);
}

/* NULL if `name` is not a backup's. */
static CwBackup *
backup_new (const char *folder, const char *name)
{
  g_auto (GStrv) parts = g_strsplit_set (name, "-.", 3);
  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();
  CwBackup found = { NULL };

  if (!g_str_is_ascii (name) || g_strv_length (parts) != 3 ||
      (found.model = cw_model_find (parts[0], NULL)) == NULL ||
      !g_str_equal (parts[2], found.model->extension) ||
      (found.time = g_date_time_new_from_iso8601 (parts[1], zone)) == NULL)
    return NULL;

  found.path = g_build_filename (folder, name, NULL);
  return g_memdup2 (&found, sizeof found);
}

static int
compare_backups (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(CwBackup *const *) b)->time, (*(CwBackup *const *) a)->time);
}

GPtrArray *
cw_backups_list (const char *folder)
{
  GPtrArray *backups = g_ptr_array_new_with_free_func (backup_free);
  g_autoptr (GDir) dir = NULL;
  const char *name;

  cw_image_folder_sweep (folder);
  dir = g_dir_open (folder, 0, NULL);
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      CwBackup *backup = backup_new (folder, name);

      if (backup != NULL)
        g_ptr_array_add (backups, backup);
    }

  g_ptr_array_sort (backups, compare_backups);
  return backups;
}
