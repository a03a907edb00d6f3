/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-file.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_LINKS 40 /* as in Linux */

static gboolean
fail (const char *format, const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code), format, name,
               g_strerror (code));
  return FALSE;
}

gboolean
cw_file_fail_read (const char *path, int code, GError **error)
{
  return fail (_ ("Cannot read “%s”: %s"), path, code, error);
}

gboolean
cw_file_fail_write (const char *path, int code, GError **error)
{
  return fail (_ ("Cannot write “%s”: %s"), path, code, error);
}

static gboolean
check_readable (const char *path, gsize limit, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  GStatBuf info;

  if (g_stat (path, &info) != 0)
    return cw_file_fail_read (path, errno, error);
  if (S_ISDIR (info.st_mode))
    return cw_file_fail_read (path, EISDIR, error);
  if (g_access (path, R_OK) != 0)
    return cw_file_fail_read (path, errno, error);

  if (!S_ISREG (info.st_mode))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not an ordinary file"), name);
      return FALSE;
    }

  if ((guint64) info.st_size > limit)
    {
      g_autofree char *size = g_format_size_full (info.st_size, G_FORMAT_SIZE_IEC_UNITS);
      g_autofree char *most = g_format_size_full (limit, G_FORMAT_SIZE_IEC_UNITS);

      g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("“%s” is too large: it has %s and the limit is %s"), name, size, most);
      return FALSE;
    }

  return TRUE;
}

GBytes *
cw_file_read (const char *path, gsize limit, GError **error)
{
  char *data;
  gsize size;

  if (!check_readable (path, limit, error) || !g_file_get_contents (path, &data, &size, error))
    return NULL;

  return g_bytes_new_take (data, size);
}

gboolean
cw_file_is_same (const char *path, const char *other)
{
  g_autofree char *first = cw_system_get_file_id (path);
  g_autofree char *second = cw_system_get_file_id (other);

  return first != NULL && g_strcmp0 (first, second) == 0;
}

char *
cw_file_resolve (const char *path)
{
  char *resolved = cw_system_get_real_path (path);

  if (resolved != NULL)
    return resolved;

  resolved = g_strdup (path);
  for (guint i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *folder = g_path_get_dirname (resolved);
      g_autofree char *link = g_file_read_link (resolved, NULL);

      if (link == NULL)
        break;
      g_free (resolved);
      resolved =
          g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }

  return resolved;
}

const char *
cw_file_find_extension (const char *path)
{
  const char *name = path + strlen (path);
  const char *dot;

  while (name > path && !G_IS_DIR_SEPARATOR (name[-1]))
    name--;
  dot = strrchr (name, '.');
  return dot != NULL && dot != name ? dot : name + strlen (name);
}

int
cw_file_write_and_close (int fd, gconstpointer data, gsize size)
{
  int code = 0;

  for (gsize done = 0; done < size && code == 0;)
    {
      gssize written = write (fd, (const guint8 *) data + done, size - done);

      if (written >= 0)
        done += written;
      else if (errno != EINTR)
        code = errno;
    }

  if (code == 0 && g_fsync (fd) != 0 && errno != EINVAL)
    code = errno;
  if (close (fd) != 0 && code == 0)
    code = errno;
  return code;
}

/* Not g_file_set_contents(): its errors name its temporary file, and it would rename over a device
 * or a locked file. */
gboolean
cw_file_write (const char *path, gconstpointer data, gsize size, GError **error)
{
  g_autofree char *target = cw_file_resolve (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *temporary = g_build_filename (folder, "cartwright-XXXXXX.tmp", NULL);
  GStatBuf info;
  gboolean exists = g_stat (target, &info) == 0;
  int fd, code;

  if (exists && !S_ISREG (info.st_mode))
    return cw_file_fail_write (path, S_ISDIR (info.st_mode) ? EISDIR : EINVAL, error);
  if (exists && g_access (target, W_OK) != 0)
    return cw_file_fail_write (path, errno, error);

  fd = cw_system_create_temporary (temporary);
  if (fd < 0)
    return cw_file_fail_write (path, errno, error);

  if (exists)
    cw_system_copy_permissions (target, temporary);

  code = cw_file_write_and_close (fd, data, size);
  if (code == 0 && cw_system_replace (temporary, target))
    return TRUE;

  code = code != 0 ? code : errno;
  g_unlink (temporary);
  return cw_file_fail_write (path, code, error);
}
