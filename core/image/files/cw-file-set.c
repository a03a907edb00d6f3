/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/files/cw-file-set-private.h"

#include "core/base/cw-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define STAGED_SUFFIX ".cartwright-new"

typedef struct
{
  char *target; /* with links followed, so that they survive */
  char *folder;
  char *staged;
} Place;

static Place
place_for (const char *path)
{
  Place self = { .target = cw_file_resolve (path) };
  g_autofree char *name = g_path_get_basename (self.target);

  if (strlen (name) + strlen ("." STAGED_SUFFIX) > NAME_MAX)
    {
      g_autofree char *long_name = name;

      name = g_compute_checksum_for_string (G_CHECKSUM_SHA1, long_name, -1);
    }

  self.folder = g_path_get_dirname (self.target);
  self.staged = g_strconcat (self.folder, "/.", name, STAGED_SUFFIX, NULL);
  return self;
}

static void
place_clear (Place *self)
{
  g_free (self->target);
  g_free (self->folder);
  g_free (self->staged);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Place, place_clear)

static gboolean
exists (const char *path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

/* An empty staged file stands for a removal. */
static gboolean
is_removal (const Place *place)
{
  GStatBuf info;

  return g_stat (place->staged, &info) == 0 && info.st_size == 0;
}

/* Not every file system can, and the files are sound without it, so failure is not reported. */
static void
sync_folder (const Place *place)
{
  int fd = open (place->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

  if (fd < 0)
    return;
  fsync (fd);
  close (fd);
}

/* The functions that return an int return 0 or an errno value. */

static int
write_durably (int fd, GBytes *contents)
{
  gsize left = 0;
  const guint8 *data = contents != NULL ? g_bytes_get_data (contents, &left) : NULL;

  while (left > 0)
    {
      gssize written = write (fd, data, left);

      if (written < 0 && errno != EINTR)
        return errno;
      data += MAX (written, 0);
      left -= MAX (written, 0);
    }

  return fsync (fd) == 0 || errno == EINVAL ? 0 : errno;
}

static int
stage (const CwFileSetMember *member)
{
  g_auto (Place) place = place_for (member->path);
  GStatBuf info;
  gboolean replaces = g_stat (place.target, &info) == 0;
  int fd, code;

  if (replaces && !S_ISREG (info.st_mode))
    return S_ISDIR (info.st_mode) ? EISDIR : EINVAL;
  if (replaces && g_access (place.target, W_OK) != 0)
    return errno;

  fd = open (place.staged, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (fd < 0)
    return errno;

  if (replaces)
    fchmod (fd, info.st_mode & ACCESSPERMS);
  code = write_durably (fd, member->contents);
  if (close (fd) != 0 && code == 0)
    code = errno;

  sync_folder (&place);
  return code;
}

static int
publish (const char *path)
{
  g_auto (Place) place = place_for (path);
  gboolean done;

  if (is_removal (&place))
    done = (unlink (place.target) == 0 || errno == ENOENT) && unlink (place.staged) == 0;
  else
    done = rename (place.staged, place.target) == 0;
  if (!done)
    return errno;

  sync_folder (&place);
  return 0;
}

static gboolean
is_staged (const char *path)
{
  g_auto (Place) place = place_for (path);

  return exists (place.staged);
}

/* The leader goes last: without it, the others would look committed. */
static void
discard (const char *const *paths, guint count)
{
  while (count-- > 0)
    {
      g_auto (Place) place = place_for (paths[count]);

      if (unlink (place.staged) != 0 && exists (place.staged))
        return;
    }
}

gboolean
cw_file_set_write (const CwFileSetMember *members, guint count, GError **error)
{
  g_autofree const char **paths = g_new (const char *, count);

  for (guint i = 0; i < count; i++)
    paths[i] = members[i].path;

  for (guint i = 0; i < count; i++)
    {
      int code = stage (&members[i]);

      if (code != 0)
        {
          discard (paths, count);
          return cw_file_fail_write (paths[i], code, error);
        }
    }

  for (guint i = 0; i < count; i++)
    {
      int code = publish (paths[i]);

      if (code != 0 && i == 0)
        discard (paths, count);
      if (code != 0)
        return cw_file_fail_write (paths[i], code, error);
    }

  return TRUE;
}

void
cw_file_set_recover (const char *const *paths)
{
  guint count = g_strv_length ((char **) paths);

  if (is_staged (paths[0]))
    discard (paths, count);
  else
    for (guint i = 1; i < count; i++)
      if (is_staged (paths[i]))
        publish (paths[i]);
}

gboolean
cw_file_set_read (
    const char *leader, const char *follower, gsize limit, GBytes **contents, GError **error)
{
  g_auto (Place) place = place_for (follower);
  gboolean pending = exists (place.staged) && !is_staged (leader);

  *contents = NULL;
  if (pending ? is_removal (&place) : !exists (follower))
    return TRUE;

  *contents = cw_file_read (pending ? place.staged : follower, limit, error);
  return *contents != NULL;
}

gboolean
cw_file_set_mentions (const char *follower)
{
  return exists (follower) || is_staged (follower);
}

char *
cw_file_set_get_folder (const char *path)
{
  g_auto (Place) place = place_for (path);

  return g_steal_pointer (&place.folder);
}
