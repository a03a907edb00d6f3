/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-archive.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-patch.h"
#include "core/rom/cw-rom-private.h"
#include "core/rom/intake/cw-intake-private.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define HEAD_SIZE 512
#define NAMES_IN_SUMMARY 3

/* A file called one of these was meant as a ROM, so it is never passed over. */
#define ROM_EXTENSIONS "rom mx1 mx2 ri"
/* These are archives in form only. */
#define PACKED_DOCUMENTS "docx xlsx pptx odt ods epub jar vgz oms omr"

typedef struct
{
  CwIntake *intake;
  GPtrArray *roms; /* CwFound, as are the next two */
  GPtrArray *patches;
  GPtrArray *presets;
  GHashTable *folders_seen;

  const char *folder;  /* of the file that the user named and that is being read */
  const char *archive; /* the name of the one being read */
  guint archive_depth;
  guint n_files;
  gsize held;
  guint64 unpacked; /* from the outermost archive and all inside it */

  CwIntakeProgressFunc progress;
  gpointer user_data;
  GCancellable *cancellable;
  GError *fatal; /* once set, everything unwinds */
} Walk;

static void take_bytes (Walk *walk, const char *name, GBytes *bytes, gboolean named);
static void take_path (Walk *walk, const char *path, guint depth);

static void
found_free (gpointer data)
{
  CwFound *self = data;

  g_free (self->name);
  g_free (self->folder);
  g_bytes_unref (self->bytes);
  g_clear_pointer (&self->rom, cw_rom_unref);
  g_clear_error (&self->error);
  g_free (self);
}

static void
add_problem (Walk *walk, CwError code, const char *format, const char *name)
{
  g_ptr_array_add (walk->intake->problems, g_error_new (CW_ERROR, code, format, name));
}

static void
pass_over (Walk *walk, const char *name)
{
  g_ptr_array_add (walk->intake->passed_over, g_strdup (name));
}

static gboolean
count_file (Walk *walk, const char *name)
{
  if (walk->fatal != NULL || g_cancellable_set_error_if_cancelled (walk->cancellable, &walk->fatal))
    return FALSE;

  if (walk->n_files == CW_INTAKE_MAX_FILES)
    {
      g_set_error (&walk->fatal, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("Stopped at “%s”: there are more than 50,000 files. Add fewer at a time"),
                   name);
      return FALSE;
    }

  if (walk->progress != NULL)
    walk->progress (CW_INTAKE_READING, walk->n_files, 0, name, walk->user_data);
  walk->n_files++;
  return TRUE;
}

static gboolean
hold (Walk *walk, const char *name, GBytes *bytes)
{
  walk->held += g_bytes_get_size (bytes);
  if (walk->held <= CW_INTAKE_MAX_ROM_BYTES)
    return TRUE;

  g_set_error (&walk->fatal, CW_ERROR, CW_ERROR_TOO_LARGE,
               _ ("Stopped at “%s”: there are more than 256 MB of ROMs. Add fewer at a time"),
               name);
  return FALSE;
}

static CwFound *
keep (Walk *walk, GPtrArray *list, const char *name, GBytes *bytes, gboolean named)
{
  CwFound *found = g_new0 (CwFound, 1);

  found->name = g_strdup (name);
  found->bytes = g_bytes_ref (bytes);
  found->named = named;
  found->folder = g_strdup (walk->folder);
  g_ptr_array_add (list, found);
  hold (walk, name, bytes);
  return found;
}

/* Whether a file that turned out to be no ROM needs no message of its own. */
static gboolean
is_harmless (const char *name, const guint8 *data, gsize length, gsize size)
{
  const char *what;
  CwForeign foreign = cw_foreign_recognise (data, length, size, name, &what);

  if (foreign == CW_FOREIGN_SOFTWARE || cw_name_has_extension (name, ROM_EXTENSIONS))
    return FALSE;
  return foreign == CW_FOREIGN_LITTER ||
         !cw_name_has_extension (name, "bin zip 7z lzh lha gz ips bps");
}

static gboolean
is_archive (const char *name, const guint8 *data, gsize length)
{
  return cw_archive_recognise (data, length) && !cw_name_has_extension (name, PACKED_DOCUMENTS);
}

static gboolean
take_member (const CwArchiveMember *member, gpointer user_data, GError **error)
{
  Walk *walk = user_data;
  g_autofree char *name = g_strconcat (walk->archive, "/", member->name, NULL);

  if (count_file (walk, name))
    {
      walk->unpacked += member->unpacked;
      if (cw_foreign_is_litter_name (name))
        pass_over (walk, name);
      else if (member->bytes == NULL)
        g_ptr_array_add (walk->intake->problems, g_error_copy (member->error));
      else
        take_bytes (walk, name, member->bytes, FALSE);
    }

  if (walk->fatal != NULL)
    *error = g_error_copy (walk->fatal);
  else if (walk->unpacked > CW_ARCHIVE_MAX_UNPACKED_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE, _ ("“%s” unpacks to more than 1 GB"),
                 walk->archive);
  return *error == NULL;
}

static int
compare_names (const char *a, const char *b)
{
  g_autofree char *folded_a = g_utf8_casefold (a, -1);
  g_autofree char *folded_b = g_utf8_casefold (b, -1);
  int order = strverscmp (folded_a, folded_b);

  return order != 0 ? order : strcmp (a, b);
}

static int
compare_found (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return compare_names ((*(CwFound *const *) a)->name, (*(CwFound *const *) b)->name);
}

/* Reads `bytes`, or else the file at `path`. */
static void
take_archive (Walk *walk, const char *name, const char *path, GBytes *bytes)
{
  const char *outer = walk->archive;
  g_autoptr (GError) error = NULL;

  if (walk->archive_depth == CW_INTAKE_MAX_ARCHIVE_DEPTH)
    {
      add_problem (walk, CW_ERROR_TOO_LARGE,
                   _ ("“%s” lies too deep inside other archives: unpack them first"), name);
      return;
    }

  walk->archive = name;
  walk->archive_depth++;
  if (bytes == NULL)
    {
      walk->unpacked = 0;
      cw_archive_read_file (path, take_member, walk, walk->cancellable, &error);
    }
  else if (hold (walk, name, bytes))
    {
      cw_archive_read_bytes (bytes, name, take_member, walk, walk->cancellable, &error);
      walk->held -= g_bytes_get_size (bytes);
    }
  walk->archive_depth--;
  walk->archive = outer;

  /* An archive around this one is past the limit too, and says so itself. */
  if (error != NULL && (outer == NULL || walk->unpacked <= CW_ARCHIVE_MAX_UNPACKED_SIZE))
    g_ptr_array_add (walk->intake->problems, g_steal_pointer (&error));
}

static void
take_rom (Walk *walk, const char *name, GBytes *bytes, gboolean named)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  g_autoptr (GError) error = NULL;
  CwRom *rom = cw_rom_new (bytes, name, &error);

  if (rom != NULL)
    keep (walk, walk->roms, name, bytes, named)->rom = rom;
  else if (named)
    keep (walk, walk->roms, name, bytes, named)->error = g_steal_pointer (&error);
  else if (is_harmless (name, data, size, size))
    pass_over (walk, name);
  else
    g_ptr_array_add (walk->intake->problems, g_steal_pointer (&error));
}

static void
take_bytes (Walk *walk, const char *name, GBytes *bytes, gboolean named)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (is_archive (name, data, size))
    take_archive (walk, name, NULL, bytes);
  else if (cw_patch_recognise (data, size))
    keep (walk, walk->patches, name, bytes, named);
  else if (cw_name_has_extension (name, "rcp") && size < CW_KIB (1))
    keep (walk, walk->presets, name, bytes, named);
  else
    take_rom (walk, name, bytes, named);
}

static gsize
read_head (const char *path, guint8 head[HEAD_SIZE])
{
  FILE *file = g_fopen (path, "rbe");
  gsize length;

  if (file == NULL)
    return 0;
  length = fread (head, 1, HEAD_SIZE, file);
  fclose (file);
  return length;
}

static void
take_file (Walk *walk, const char *path, const char *name, const GStatBuf *info, gboolean named)
{
  guint8 head[HEAD_SIZE];
  gsize length = S_ISREG (info->st_mode) ? read_head (path, head) : 0;
  gboolean unfit = !S_ISREG (info->st_mode) || (guint64) info->st_size > CW_ROM_MAX_SIZE;
  g_autoptr (GBytes) bytes = NULL;
  GError *error = NULL;
  guint first = walk->roms->len;

  if (is_archive (name, head, length))
    {
      take_archive (walk, name, path, NULL);
      if (walk->roms->len > first)
        g_qsort_with_data (walk->roms->pdata + first, walk->roms->len - first, sizeof (gpointer),
                           compare_found, NULL);
    }
  else if (unfit && !named && is_harmless (name, head, length, info->st_size))
    pass_over (walk, name);
  else if ((bytes = cw_file_read (path, CW_ROM_MAX_SIZE, &error)) != NULL)
    take_bytes (walk, name, bytes, named);
  else
    g_ptr_array_add (walk->intake->problems, error);
}

static int
compare_children (gconstpointer a, gconstpointer b)
{
  g_autofree char *name_a = cw_name_to_utf8 (*(char *const *) a);
  g_autofree char *name_b = cw_name_to_utf8 (*(char *const *) b);

  return compare_names (name_a, name_b);
}

static void
take_folder (Walk *walk, const char *path, guint depth)
{
  g_autoptr (GPtrArray) children = g_ptr_array_new_with_free_func (g_free);
  GDir *dir = g_dir_open (path, 0, NULL);
  GError *error = NULL;
  const char *child;

  if (dir == NULL)
    {
      cw_file_fail_read (path, errno, &error);
      g_ptr_array_add (walk->intake->problems, error);
      return;
    }

  while (children->len <= CW_INTAKE_MAX_FILES && (child = g_dir_read_name (dir)) != NULL)
    g_ptr_array_add (children, g_strdup (child));
  g_dir_close (dir);

  g_ptr_array_sort (children, compare_children);
  for (guint i = 0; i < children->len && walk->fatal == NULL; i++)
    {
      g_autofree char *child_path = g_build_filename (path, children->pdata[i], NULL);

      take_path (walk, child_path, depth + 1);
    }
}

/* Links can lead round in a circle. */
static gboolean
is_new_folder (Walk *walk, const GStatBuf *info)
{
  return g_hash_table_add (walk->folders_seen,
                           g_strdup_printf ("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT,
                                            (guint64) info->st_dev, (guint64) info->st_ino));
}

static void
take_path (Walk *walk, const char *path, guint depth)
{
  g_autofree char *name = cw_name_to_utf8 (path);
  gboolean named = depth == 0;
  GError *error = NULL;
  GStatBuf info;

  if (!count_file (walk, name))
    return;

  if (!named && cw_foreign_is_litter_name (name))
    pass_over (walk, name);
  else if (g_stat (path, &info) != 0)
    {
      cw_file_fail_read (path, errno, &error);
      g_ptr_array_add (walk->intake->problems, error);
    }
  else if (!S_ISDIR (info.st_mode))
    {
      g_autofree char *folder = named ? g_path_get_dirname (path) : NULL;

      walk->folder = folder;
      take_file (walk, path, name, &info, named);
      walk->folder = NULL;
    }
  else if (depth > CW_INTAKE_MAX_FOLDER_DEPTH)
    add_problem (walk, CW_ERROR_TOO_LARGE,
                 _ ("“%s” lies too deep inside other folders: add it by itself"), name);
  else if (is_new_folder (walk, &info))
    take_folder (walk, path, depth);
}

static guint
count_results (const Walk *walk)
{
  return walk->roms->len + walk->patches->len + walk->presets->len + walk->intake->problems->len;
}

static void
take_named (Walk *walk, const char *path)
{
  guint before = count_results (walk);

  g_hash_table_remove_all (walk->folders_seen);
  take_path (walk, path, 0);
  if (count_results (walk) == before)
    {
      g_autofree char *name = cw_name_to_utf8 (path);

      add_problem (walk, CW_ERROR_NOT_FOUND, _ ("“%s” holds no MSX ROM"), name);
    }
}

static void
finish (Walk *walk)
{
  CwIntake *intake = walk->intake;

  cw_companions_apply_patches (walk->roms, walk->patches, CW_INTAKE_MAX_ROM_BYTES - walk->held,
                               intake->problems);
  cw_companions_attach_presets (walk->roms, walk->presets, intake->problems);

  for (guint i = 0; i < walk->roms->len; i++)
    {
      CwFound *found = walk->roms->pdata[i];

      if (found->rom != NULL)
        g_ptr_array_add (intake->roms, g_steal_pointer (&found->rom));
      else
        g_ptr_array_add (intake->problems, g_steal_pointer (&found->error));
    }
}

CwIntake *
cw_intake_read (const char *const *paths,
                CwIntakeProgressFunc progress,
                gpointer user_data,
                GCancellable *cancellable,
                GError **error)
{
  g_autoptr (CwIntake) self = g_new (CwIntake, 1);
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func (found_free);
  g_autoptr (GPtrArray) patches = g_ptr_array_new_with_free_func (found_free);
  g_autoptr (GPtrArray) presets = g_ptr_array_new_with_free_func (found_free);
  g_autoptr (GHashTable) folders_seen =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Walk walk = { self,
                roms,
                patches,
                presets,
                folders_seen,
                .progress = progress,
                .user_data = user_data,
                .cancellable = cancellable };

  self->roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  self->problems = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free);
  self->passed_over = g_ptr_array_new_with_free_func (g_free);

  for (const char *const *path = paths; *path != NULL && walk.fatal == NULL; path++)
    take_named (&walk, *path);

  if (walk.fatal != NULL || g_cancellable_set_error_if_cancelled (cancellable, &walk.fatal))
    {
      g_propagate_error (error, walk.fatal);
      return NULL;
    }

  finish (&walk);
  return g_steal_pointer (&self);
}

void
cw_intake_free (CwIntake *self)
{
  g_ptr_array_unref (self->roms);
  g_ptr_array_unref (self->problems);
  g_ptr_array_unref (self->passed_over);
  g_free (self);
}

char *
cw_intake_describe_passed_over (const CwIntake *self)
{
  guint count = self->passed_over->len;
  g_autoptr (GString) names = g_string_new (NULL);

  if (count == 0)
    return NULL;

  for (guint i = 0; i < MIN (count, NAMES_IN_SUMMARY); i++)
    {
      g_autofree char *base = g_path_get_basename (self->passed_over->pdata[i]);

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", base);
    }
  if (count > NAMES_IN_SUMMARY)
    g_string_append (names, "…");

  return g_strdup_printf (ngettext ("Passed over %u file that is not a ROM: %s",
                                    "Passed over %u files that are not ROMs: %s", count),
                          count, names->str);
}
