/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/files/cw-file-set-private.h"

#include "core/base/cw-file.h"
#include "core/base/cw-system.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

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

/* The functions that return an int return 0 or an errno value. */

static int
stage (const CwFileSetMember *member)
{
  g_auto (Place) place = place_for (member->path);
  GStatBuf info;
  gboolean replaces = g_stat (place.target, &info) == 0;
  gsize size = 0;
  gconstpointer data = member->contents != NULL ? g_bytes_get_data (member->contents, &size) : NULL;
  int fd, code;

  if (replaces && !S_ISREG (info.st_mode))
    return S_ISDIR (info.st_mode) ? EISDIR : EINVAL;
  if (replaces && g_access (place.target, W_OK) != 0)
    return errno;

  fd = cw_system_open (place.staged, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, 0666);
  if (fd < 0)
    return errno;

  if (replaces)
    cw_system_copy_permissions (place.target, place.staged);
  code = cw_file_write_and_close (fd, data, size);
  cw_system_sync_folder (place.folder);
  return code;
}

static int
publish (const char *path)
{
  g_auto (Place) place = place_for (path);
  gboolean done;

  if (is_removal (&place))
    done = (g_unlink (place.target) == 0 || errno == ENOENT) && g_unlink (place.staged) == 0;
  else
    done = cw_system_replace (place.staged, place.target);
  if (!done)
    return errno;

  cw_system_sync_folder (place.folder);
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

      if (g_unlink (place.staged) != 0 && exists (place.staged))
        return;
    }
}

static int
move_aside (const CwFileSetMember *member, gboolean back)
{
  g_autofree char *target = cw_file_resolve (member->path);

  if (member->kept_as == NULL)
    return 0;
  if (back)
    return cw_system_replace (member->kept_as, target) ? 0 : errno;
  return cw_system_replace (target, member->kept_as) ? 0 : errno;
}

/* Up to the rename of the leader. If that is not reached, `culprit` is the member that failed. */
static int
commit (const CwFileSetMember *members, guint count, guint *culprit)
{
  guint moved = 0;
  int code = 0;

  for (*culprit = 0; *culprit < count; ++*culprit)
    if ((code = stage (&members[*culprit])) != 0)
      return code;

  while (moved < count && (code = move_aside (&members[moved], FALSE)) == 0)
    moved++;
  *culprit = moved < count ? moved : 0;
  if (code == 0)
    code = publish (members[0].path);

  while (code != 0 && moved > 0)
    move_aside (&members[--moved], TRUE);
  return code;
}

gboolean
cw_file_set_write (const CwFileSetMember *members, guint count, GError **error)
{
  g_autofree const char **paths = g_new (const char *, count);
  guint culprit;
  int code = commit (members, count, &culprit);

  for (guint i = 0; i < count; i++)
    paths[i] = members[i].path;

  if (code != 0)
    {
      discard (paths, count);
      return cw_file_fail_write (paths[culprit], code, error);
    }

  for (guint i = 1; i < count; i++)
    if ((code = publish (paths[i])) != 0)
      return cw_file_fail_write (paths[i], code, error);

  return TRUE;
}

/* Both times are in microseconds, and 0 if there is no such file. */
static gint64
get_modification_time (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, "time::*", 0, NULL, NULL);

  if (info == NULL)
    return 0;
  return (gint64) g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED) *
             G_USEC_PER_SEC +
         g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC);
}

static gint64
get_change_time (const char *path)
{
  GStatBuf info;

  return g_stat (path, &info) == 0 ? cw_system_get_change_time (path, &info) : 0;
}

/* Whether the user has put either file in place since the follower was staged. A copy may keep its
 * time of modification, but not that of its last change. The leader's is that of its renaming. */
static gboolean
is_overtaken (const char *leader, const Place *follower)
{
  gint64 staged = get_modification_time (follower->staged);

  return get_change_time (follower->target) > staged || get_modification_time (leader) > staged;
}

static void
keep_staged (const Place *place)
{
  g_autofree char *kept = NULL;

  for (guint number = 1; kept == NULL || exists (kept); number++)
    {
      g_free (kept);
      kept = cw_file_set_get_kept_path (place->target, number);
    }

  if (is_removal (place))
    g_unlink (place->staged);
  else
    cw_system_replace (place->staged, kept);
}

static void
finish (const char *leader, const char *follower)
{
  g_auto (Place) place = place_for (follower);

  if (is_overtaken (leader, &place))
    keep_staged (&place);
  else
    publish (follower);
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
        finish (paths[0], paths[i]);
}

gboolean
cw_file_set_read (
    const char *leader, const char *follower, gsize limit, GBytes **contents, GError **error)
{
  g_auto (Place) place = place_for (follower);
  gboolean pending = exists (place.staged) && !is_staged (leader) && !is_overtaken (leader, &place);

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
cw_file_set_get_staged_target (const char *name)
{
  if (*name != '.' || !g_str_has_suffix (name + 1, STAGED_SUFFIX))
    return NULL;
  return g_strndup (name + 1, strlen (name + 1) - strlen (STAGED_SUFFIX));
}

char *
cw_file_set_get_kept_path (const char *path, guint number)
{
  g_autofree char *target = cw_file_resolve (path);
  const char *extension = cw_file_find_extension (target);

  return g_strdup_printf ("%.*s-old%u%s", (int) (extension - target), target, number, extension);
}

char *
cw_file_set_get_folder (const char *path)
{
  g_auto (Place) place = place_for (path);

  return g_steal_pointer (&place.folder);
}
