/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/intake/cw-walk.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/rom/cw-archive.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-patch.h"
#include "core/rom/cw-rom-private.h"
#include "core/rom/intake/cw-intake-private.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define HEAD_SIZE 512
#define MAX_PRESET_SIZE CW_KIB (1)

/* A larger file is not read if its first bytes and its name show it to be something else. */
#define ALWAYS_READ_SIZE CW_KIB (2048)

/* These are archives in form only. */
#define PACKED_DOCUMENTS "docx xlsx pptx odt ods epub jar vgz oms omr"

typedef struct
{
  const CwWalker *walker;
  gpointer user_data;
  GCancellable *cancellable;
  GError *stop; /* once set, everything unwinds */
  GHashTable *folders_seen;

  const char *path;      /* on disk, of what is being read */
  const char *path_name; /* the same as UTF-8 */
  const char *inner;     /* the member that is the archive being read, or NULL */
  guint archive_depth;
  guint64 unpacked; /* from the outermost archive and all inside it */
} Walk;

static void take_path (Walk *walk, const char *path, guint depth);
static void take_archive (Walk *walk, const char *member, GBytes *bytes);

static gboolean
goes_on (Walk *walk)
{
  return walk->stop == NULL &&
         !g_cancellable_set_error_if_cancelled (walk->cancellable, &walk->stop);
}

static char *
get_name (const Walk *walk, const char *member)
{
  return g_strjoin ("/", walk->path_name, member, NULL);
}

static void
visit (Walk *walk, CwFileKind kind, const char *member, GBytes *bytes, const GError *error)
{
  g_autofree char *name = get_name (walk, member);

  if (goes_on (walk))
    walk->walker->visit (&(CwWalkFile){ kind, walk->path, member, name, bytes, error },
                         walk->user_data, &walk->stop);
}

static void
visit_too_deep (Walk *walk, const char *member, const char *format)
{
  g_autofree char *name = get_name (walk, member);
  g_autoptr (GError) error = g_error_new (CW_ERROR, CW_ERROR_TOO_LARGE, format, name);

  visit (walk, CW_FILE_UNREADABLE, member, NULL, error);
}

static void
visit_errno (Walk *walk)
{
  g_autoptr (GError) error = NULL;

  cw_file_fail_read (walk->path, errno, &error);
  visit (walk, CW_FILE_UNREADABLE, NULL, NULL, error);
}

static gboolean
is_archive (const char *name, const guint8 *data, gsize length)
{
  return cw_archive_recognise (data, length) && !cw_name_has_extension (name, PACKED_DOCUMENTS);
}

static CwFileKind
classify (GBytes *bytes, const char *name)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  g_autoptr (CwRom) rom = NULL;
  const char *what;

  if (cw_patch_recognise (data, size))
    return CW_FILE_PATCH;
  if (cw_name_has_extension (name, "rcp") && size < MAX_PRESET_SIZE)
    return CW_FILE_PRESET;
  if (cw_foreign_is_raw_disk (data, size, name))
    return CW_FILE_DISK;

  /* This spares nearly every ROM the scan of its code. */
  if (cw_header_is_anywhere (data, MIN (size, 2 * CW_PAGE_SIZE)) &&
      cw_foreign_recognise (data, size, size, name, &what) == CW_FOREIGN_NONE)
    return CW_FILE_ROM;

  rom = cw_rom_new (bytes, name, NULL);
  return rom != NULL ? CW_FILE_ROM : CW_FILE_OTHER;
}

static void
take_bytes (Walk *walk, const char *member, GBytes *bytes, gboolean named)
{
  CwFileKind kind = classify (bytes, member != NULL ? member : walk->path_name);

  visit (walk, kind, member, kind != CW_FILE_OTHER || named ? bytes : NULL, NULL);
}

static char *
get_member (const Walk *walk, const char *name)
{
  return walk->inner != NULL ? g_strconcat (walk->inner, "/", name, NULL) : g_strdup (name);
}

static gboolean
wants_member (const char *name, gpointer user_data)
{
  Walk *walk = user_data;
  g_autofree char *member = get_member (walk, name);

  return walk->walker->wants_member == NULL || walk->walker->wants_member (member, walk->user_data);
}

static gboolean
take_member (const CwArchiveMember *packed, gpointer user_data, GError **error)
{
  Walk *walk = user_data;
  g_autofree char *member = get_member (walk, packed->name);

  walk->unpacked += packed->unpacked;
  if (cw_foreign_is_litter_name (member))
    visit (walk, CW_FILE_OTHER, member, NULL, NULL);
  else if (packed->bytes == NULL)
    visit (walk, CW_FILE_UNREADABLE, member, NULL, packed->error);
  else if (is_archive (member, g_bytes_get_data (packed->bytes, NULL),
                       g_bytes_get_size (packed->bytes)))
    take_archive (walk, member, packed->bytes);
  else
    take_bytes (walk, member, packed->bytes, FALSE);

  if (walk->stop != NULL)
    *error = g_error_copy (walk->stop);
  else if (walk->unpacked > CW_ARCHIVE_MAX_UNPACKED_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE, _ ("“%s” unpacks to more than 1 GB"),
                 walk->path_name);
  return *error == NULL;
}

/* Reads the member's `bytes`, or with neither the file on disk. */
static void
take_archive (Walk *walk, const char *member, GBytes *bytes)
{
  const char *outer = walk->inner;
  g_autofree char *name = get_name (walk, member);
  g_autoptr (GError) error = NULL;

  if (walk->archive_depth == CW_INTAKE_MAX_ARCHIVE_DEPTH)
    {
      visit_too_deep (walk, member,
                      _ ("“%s” lies too deep inside other archives: unpack them first"));
      return;
    }

  if (member == NULL)
    walk->unpacked = 0;
  walk->inner = member;
  walk->archive_depth++;
  cw_archive_read_some (bytes, member != NULL ? name : walk->path, wants_member, take_member, walk,
                        walk->cancellable, &error);
  walk->archive_depth--;
  walk->inner = outer;

  /* An archive around this one is past the limit too, and says so itself. */
  if (error != NULL && (member == NULL || walk->unpacked <= CW_ARCHIVE_MAX_UNPACKED_SIZE))
    visit (walk, CW_FILE_UNREADABLE, member, NULL, error);
}

static gsize
read_head (const char *path, guint8 head[HEAD_SIZE])
{
  int fd = cw_system_open (path, O_RDONLY, 0);
  gssize length;

  if (fd < 0)
    return 0;
  length = read (fd, head, HEAD_SIZE);
  close (fd);
  return MAX (length, 0);
}

static gboolean
is_worth_reading (const char *name, const guint8 *head, gsize length, const GStatBuf *info)
{
  const char *what;

  if (!S_ISREG (info->st_mode) || (guint64) info->st_size > CW_ROM_MAX_SIZE)
    return FALSE;

  return (guint64) info->st_size <= ALWAYS_READ_SIZE ||
         cw_name_has_extension (name, CW_ROM_EXTENSIONS) ||
         cw_foreign_recognise (head, length, info->st_size, name, &what) == CW_FOREIGN_NONE;
}

static void
take_file (Walk *walk, const GStatBuf *info, gboolean named)
{
  guint8 head[HEAD_SIZE];
  gsize length = S_ISREG (info->st_mode) ? read_head (walk->path, head) : 0;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;

  if (is_archive (walk->path_name, head, length))
    take_archive (walk, NULL, NULL);
  else if (!named && !is_worth_reading (walk->path_name, head, length, info))
    visit (walk, CW_FILE_OTHER, NULL, NULL, NULL);
  else if ((bytes = cw_file_read (walk->path, CW_ROM_MAX_SIZE, &error)) != NULL)
    take_bytes (walk, NULL, bytes, named);
  else
    visit (walk, CW_FILE_UNREADABLE, NULL, NULL, error);
}

typedef struct
{
  char *name;
  char *key;
} Child;

static void
child_clear (gpointer data)
{
  Child *child = data;

  g_free (child->name);
  g_free (child->key);
}

static int
compare_children (gconstpointer a, gconstpointer b)
{
  const Child *first = a, *second = b;
  int order = strverscmp (first->key, second->key);

  return order != 0 ? order : strcmp (first->name, second->name);
}

int
cw_walk_compare_names (const char *a, const char *b)
{
  g_autofree char *key_a = g_utf8_casefold (a, -1);
  g_autofree char *key_b = g_utf8_casefold (b, -1);

  return compare_children (&(Child){ (char *) a, key_a }, &(Child){ (char *) b, key_b });
}

static void
take_folder (Walk *walk, const char *path, guint depth)
{
  g_autoptr (GArray) children = g_array_new (FALSE, FALSE, sizeof (Child));
  GDir *dir = g_dir_open (path, 0, NULL);
  const char *name;

  if (dir == NULL)
    {
      visit_errno (walk);
      return;
    }

  g_array_set_clear_func (children, child_clear);
  while ((name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *text = cw_name_to_utf8 (name);

      g_array_append_vals (children, &(Child){ g_strdup (name), g_utf8_casefold (text, -1) }, 1);
    }
  g_dir_close (dir);

  g_array_sort (children, compare_children);
  for (guint i = 0; i < children->len && goes_on (walk); i++)
    {
      g_autofree char *child =
          g_build_filename (path, g_array_index (children, Child, i).name, NULL);

      take_path (walk, child, depth + 1);
    }
}

/* Links can lead round in a circle. */
static gboolean
is_new_folder (Walk *walk, const char *path)
{
  return g_hash_table_add (walk->folders_seen, cw_system_get_file_id (path) ?: g_strdup (path));
}

static void
take_path (Walk *walk, const char *path, guint depth)
{
  g_autofree char *name = cw_name_to_utf8 (path);
  GStatBuf info;

  walk->path = path;
  walk->path_name = name;
  if (depth > 0 && cw_foreign_is_litter_name (name))
    visit (walk, CW_FILE_OTHER, NULL, NULL, NULL);
  else if (g_stat (path, &info) != 0)
    visit_errno (walk);
  else if (walk->walker->wants_path == NULL ||
           walk->walker->wants_path (path, &info, walk->user_data))
    {
      if (!S_ISDIR (info.st_mode))
        take_file (walk, &info, depth == 0);
      else if (depth > CW_INTAKE_MAX_FOLDER_DEPTH)
        visit_too_deep (walk, NULL,
                        _ ("“%s” lies too deep inside other folders: add it by itself"));
      else if (is_new_folder (walk, path))
        take_folder (walk, path, depth);
    }
  walk->path = walk->path_name = NULL;
}

gboolean
cw_walk (const char *path,
         const CwWalker *walker,
         gpointer user_data,
         GCancellable *cancellable,
         GError **error)
{
  g_autoptr (GHashTable) folders_seen =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Walk walk = { walker, user_data, cancellable, .folders_seen = folders_seen };

  take_path (&walk, path, 0);
  if (goes_on (&walk))
    return TRUE;

  g_propagate_error (error, walk.stop);
  return FALSE;
}

gboolean
cw_walk_leads_to (const char *member, const char *wanted)
{
  gsize length = strlen (member);

  return wanted != NULL && strncmp (member, wanted, length) == 0 &&
         (wanted[length] == '\0' || wanted[length] == '/');
}

typedef struct
{
  const char *member;
  GBytes *bytes;
} Search;

static gboolean
is_no_folder (const char *path, const GStatBuf *info, gpointer user_data)
{
  return !S_ISDIR (info->st_mode);
}

static gboolean
is_searched (const char *member, gpointer user_data)
{
  const Search *search = user_data;

  return search->bytes == NULL && cw_walk_leads_to (member, search->member);
}

static gboolean
take_searched (const CwWalkFile *file, gpointer user_data, GError **error)
{
  Search *search = user_data;

  if (search->bytes != NULL)
    return TRUE;

  if (file->error != NULL)
    g_propagate_error (error, g_error_copy (file->error));
  else if (file->bytes != NULL && g_strcmp0 (file->member, search->member) == 0)
    search->bytes = g_bytes_ref (file->bytes);
  return file->error == NULL;
}

GBytes *
cw_walk_read (const char *path, const char *member, GCancellable *cancellable, GError **error)
{
  static const CwWalker walker = { take_searched, is_no_folder, is_searched };
  Search search = { member };

  if (!cw_walk (path, &walker, &search, cancellable, error))
    g_clear_pointer (&search.bytes, g_bytes_unref);
  else if (search.bytes == NULL)
    {
      g_autofree char *name = g_strjoin ("/", path, member, NULL);

      cw_file_fail_read (name, ENOENT, error);
    }
  return search.bytes;
}

static void
source_free (gpointer data)
{
  CwSource *source = data;

  g_free (source->path);
  g_free (source->member);
  g_free (source);
}

GPtrArray *
cw_sources_new (void)
{
  return g_ptr_array_new_with_free_func (source_free);
}

void
cw_sources_add (GPtrArray *sources, const char *path, const char *member)
{
  CwSource source = { g_strdup (path), g_strdup (member) };

  g_ptr_array_add (sources, g_memdup2 (&source, sizeof source));
}
