/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/files/cw-companion-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/files/cw-file-set-private.h"

#define MAX_IMAGE_SIZE CW_KIB (8192)

static char *
replace_extension (const char *path, const char *extension)
{
  const char *own = cw_file_find_extension (path);
  gsize kept = g_ascii_strcasecmp (own, extension) != 0 ? (gsize) (own - path) : strlen (path);

  return g_strdup_printf ("%.*s%s", (int) kept, path, extension);
}

static char *
fold_case (const char *name)
{
  return g_utf8_validate (name, -1, NULL) ? g_utf8_casefold (name, -1) : g_ascii_strdown (name, -1);
}

/* The names in the folder of `path` that differ from its own only by letter case, sorted. */
static GPtrArray *
list_spellings (const char *path)
{
  g_autofree char *folder_path = g_path_get_dirname (path);
  g_autofree char *own = g_path_get_basename (path);
  g_autofree char *wanted = fold_case (own);
  g_autoptr (GDir) folder = g_dir_open (folder_path, 0, NULL);
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *folded = fold_case (name);
      guint at = 0;

      if (!g_str_equal (folded, wanted))
        continue;
      while (at < names->len && strcmp (names->pdata[at], name) < 0)
        at++;
      g_ptr_array_insert (names, at, g_strdup (name));
    }

  return names;
}

/* Whether `companion` spells its base name as another of `images` than `own` does. */
static gboolean
goes_with_another (const char *companion, const GPtrArray *images, const char *own)
{
  for (guint i = 0; i < images->len; i++)
    {
      g_autofree char *its =
          replace_extension (images->pdata[i], cw_file_find_extension (companion));

      if (g_str_equal (its, companion) && !g_str_equal (images->pdata[i], own))
        return TRUE;
    }
  return FALSE;
}

/* MSX-DOS writes names in capitals, and a PC shows or copies them in any case. */
static char *
find_in_any_case (const char *path, const char *usual)
{
  g_autoptr (GPtrArray) companions = list_spellings (usual);
  g_autoptr (GPtrArray) images = companions->len > 0 ? list_spellings (path) : NULL;
  g_autofree char *own = g_path_get_basename (path);
  int folder_length = strlen (path) - strlen (own);

  for (guint i = 0; i < companions->len; i++)
    if (!goes_with_another (companions->pdata[i], images, own))
      return g_strdup_printf ("%.*s%s", folder_length, path, (char *) companions->pdata[i]);
  return NULL;
}

static char *
find_beside (const char *path, const char *extension)
{
  const char *own = cw_file_find_extension (path);
  gboolean is_upper = *own != '\0' && g_ascii_isupper (own[1]);
  g_autofree char *capitals = g_ascii_strup (extension, -1);
  g_autofree char *usual = replace_extension (path, is_upper ? capitals : extension);
  g_autofree char *other = replace_extension (path, is_upper ? extension : capitals);

  if (cw_file_set_mentions (usual))
    return g_steal_pointer (&usual);
  if (cw_file_set_mentions (other))
    return g_steal_pointer (&other);
  return find_in_any_case (path, usual) ?: g_steal_pointer (&usual);
}

/* openMSX pairs carnivore2.flash with carnivore2.eeprom. */
static char *
find_companion (const char *path, const char *extension)
{
  if (g_str_equal (extension, ".cbk") && g_str_has_suffix (path, ".flash"))
    {
      g_autofree char *openmsx = find_beside (path, ".eeprom");

      if (cw_file_set_mentions (openmsx))
        return g_steal_pointer (&openmsx);
    }
  return find_beside (path, extension);
}

char *
cw_image_get_companion_path (const char *path, const char *extension)
{
  g_autofree char *beside = find_companion (path, extension);
  g_autofree char *target =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? cw_file_resolve (path) : NULL;

  if (target != NULL && !cw_file_set_mentions (beside))
    return find_companion (target, extension);
  return g_steal_pointer (&beside);
}

static gboolean
has_precedence (const char *other, const char *path)
{
  g_autoptr (GBytes) contents = cw_file_read (other, MAX_IMAGE_SIZE, NULL);
  const CwModel *model = contents != NULL ? cw_model_recognise (contents) : NULL;
  const char *extension = cw_file_find_extension (other);

  if (model == NULL || !cw_model_has (model, CW_MODEL_EEPROM) || cw_file_is_same (other, path))
    return FALSE;

  return !g_file_test (path, G_FILE_TEST_EXISTS) ||
         (*extension != '\0' && g_ascii_strcasecmp (extension + 1, model->extension) == 0);
}

/* The path of another image that has a better claim to `companion`, or NULL. */
static char *
find_owner (const char *path, const char *companion)
{
  g_autofree char *folder_path = g_path_get_dirname (companion);
  g_autofree char *companion_name = g_path_get_basename (companion);
  g_autoptr (GDir) folder = g_dir_open (folder_path, 0, NULL);
  const char *extension = cw_file_find_extension (companion_name);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *its_name = replace_extension (name, extension);
      g_autofree char *other = g_build_filename (folder_path, name, NULL);

      if (g_str_equal (its_name, companion_name) && has_precedence (other, path))
        return g_steal_pointer (&other);
    }
  return NULL;
}

gboolean
cw_companion_check_owner (const char *path, const char *companion, GError **error)
{
  g_autofree char *owner =
      g_file_test (companion, G_FILE_TEST_EXISTS) ? find_owner (path, companion) : NULL;
  g_autofree char *name = g_filename_display_name (companion);
  g_autofree char *owner_name = owner != NULL ? g_filename_display_basename (owner) : NULL;

  if (owner != NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 _ ("“%s” belongs to “%s”; give the two images different names"), name, owner_name);
  return owner == NULL;
}

gboolean
cw_image_check_companion_size (const char *companion, GBytes *contents, gsize size, GError **error)
{
  g_autofree char *name = g_filename_display_name (companion);

  if (g_bytes_get_size (contents) == size)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
               _ ("“%s” belongs to the image but has the wrong size: %u in place of %u bytes"),
               name, (guint) g_bytes_get_size (contents), (guint) size);
  return FALSE;
}
