/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/files/cw-keeping-private.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#include <errno.h>
#include <string.h>

#define COMPARED_AT_ONCE 16384

static gboolean
differs (const CwFileSetMember *member)
{
  g_autoptr (GBytes) old = NULL;

  if (member->contents == NULL || !g_file_test (member->path, G_FILE_TEST_IS_REGULAR))
    return FALSE;

  old = cw_file_read (member->path, g_bytes_get_size (member->contents), NULL);
  return old == NULL || !g_bytes_equal (old, member->contents);
}

static gboolean
share_base_name (const char *path, const char *other)
{
  gsize length = cw_file_find_extension (path) - path;

  return cw_file_find_extension (other) == other + length &&
         g_ascii_strncasecmp (path, other, length) == 0;
}

/* Whether member `i` is one of the files that go with `first`, which is to be kept. */
static gboolean
follows (const CwFileSetMember *members, guint first, guint i)
{
  return i == first || (share_base_name (members[first].path, members[i].path) &&
                        g_file_test (members[i].path, G_FILE_TEST_IS_REGULAR));
}

/* A number under which no file of the set would meet one that was kept before. */
static guint
find_free_number (const CwFileSetMember *members, guint count, guint first)
{
  for (guint number = 1;; number++)
    {
      gboolean taken = FALSE;

      for (guint i = 0; i < count && !taken; i++)
        {
          g_autofree char *name = cw_file_set_get_kept_path (members[i].path, number);

          taken = share_base_name (members[first].path, members[i].path) &&
                  g_file_test (name, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK);
        }

      if (!taken)
        return number;
    }
}

static void
choose_kept_paths (const CwFileSetMember *members, guint count, GPtrArray *kept)
{
  for (guint first = 0; first < count; first++)
    {
      guint number;

      if (kept->pdata[first] != NULL || !differs (&members[first]))
        continue;

      number = find_free_number (members, count, first);
      for (guint i = first; i < count; i++)
        if (kept->pdata[i] == NULL && follows (members, first, i))
          kept->pdata[i] = cw_file_set_get_kept_path (members[i].path, number);
    }
}

static void
add_note (GPtrArray *notes, const CwFileSetMember *member)
{
  g_autofree char *name = g_filename_display_name (member->path);
  g_autofree char *kept_name = g_filename_display_basename (member->kept_as);

  g_ptr_array_add (
      notes, g_strdup_printf (_ ("The “%s” that was there is kept as “%s”."), name, kept_name));
}

gboolean
cw_file_set_write_keeping (const CwFileSetMember *members,
                           guint count,
                           GPtrArray *notes,
                           GError **error)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  g_autofree CwFileSetMember *changes = g_new (CwFileSetMember, count);
  guint n_changes = 0;

  g_ptr_array_set_size (kept, count);
  choose_kept_paths (members, count, kept);
  for (guint i = 0; i < count; i++)
    if (members[i].contents != NULL || kept->pdata[i] != NULL)
      changes[n_changes++] =
          (CwFileSetMember){ members[i].path, members[i].contents, kept->pdata[i] };

  if (!cw_file_set_write (changes, n_changes, error))
    return FALSE;

  for (guint i = 0; i < n_changes; i++)
    if (changes[i].kept_as != NULL)
      add_note (notes, &changes[i]);
  return TRUE;
}

gboolean
cw_file_write_keeping (const char *path, GBytes *contents, GPtrArray *notes, GError **error)
{
  g_return_val_if_fail (g_bytes_get_size (contents) > 0, FALSE);

  return cw_file_set_write_keeping (&(CwFileSetMember){ path, contents }, 1, notes, error);
}

static gboolean
have_same_contents (const char *path, const char *other_path)
{
  FILE *file = g_fopen (path, "rb");
  FILE *other = g_fopen (other_path, "rb");
  gboolean same = file != NULL && other != NULL;
  char ours[COMPARED_AT_ONCE], theirs[COMPARED_AT_ONCE];

  for (gsize size = 1; same && size > 0;)
    {
      size = fread (ours, 1, sizeof ours, file);
      same = fread (theirs, 1, sizeof theirs, other) == size && memcmp (ours, theirs, size) == 0 &&
             !ferror (file) && !ferror (other);
    }

  g_clear_pointer (&file, fclose);
  g_clear_pointer (&other, fclose);
  return same;
}

gboolean
cw_file_move_keeping (const char *from, const char *path, GPtrArray *notes, GError **error)
{
  g_autofree char *real_path = cw_system_get_real_path (path);
  CwFileSetMember member = { real_path != NULL ? real_path : path };
  g_autofree char *kept = NULL;

  if (g_file_test (member.path, G_FILE_TEST_IS_REGULAR) && !have_same_contents (from, member.path))
    {
      member.kept_as = kept =
          cw_file_set_get_kept_path (member.path, find_free_number (&member, 1, 0));
      if (!cw_system_replace (member.path, kept))
        return cw_file_fail_write (path, errno, error);
    }

  if (!cw_system_replace (from, member.path))
    {
      cw_file_fail_write (path, errno, error);
      if (kept != NULL)
        cw_system_replace (kept, member.path);
      return FALSE;
    }

  if (kept != NULL)
    add_note (notes, &member);
  return TRUE;
}
