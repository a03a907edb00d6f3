/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-export.h"

#include "core/base/cw-file.h"
#include "core/image/cw-image-private.h"
#include "core/image/files/cw-file-set-private.h"

#include <errno.h>

#define README_NAME "README.TXT"

static CwModelFlags
get_needs (CwExportFormat format)
{
  if (format == CW_EXPORT_OPENMSX)
    return CW_MODEL_OPENMSX;
  return format == CW_EXPORT_CARD_ROMS ? CW_MODEL_PRESETS : 0;
}

gboolean
cw_model_can_export (const CwModel *model, CwExportFormat format)
{
  return cw_model_has (model, get_needs (format));
}

static void
file_free (gpointer data)
{
  CwExportFile *file = data;

  g_free (file->name);
  g_bytes_unref (file->contents);
  g_free (file);
}

void
cw_export_add_file (CwExport *self, const char *name, GBytes *contents)
{
  CwExportFile file = { g_strdup (name), g_bytes_ref (contents) };

  g_ptr_array_add (self->files, g_memdup2 (&file, sizeof file));
}

void
cw_export_add_text (CwExport *self, const char *name, const char *text)
{
  GString *dos_text = g_string_new (text);
  g_autoptr (GBytes) contents = NULL;

  g_string_replace (dos_text, "\n", "\r\n", 0);
  contents = g_string_free_to_bytes (dos_text);
  cw_export_add_file (self, name, contents);
}

void
cw_export_add_warning (CwExport *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_ptr_array_add (self->warnings, g_strdup_vprintf (format, values));
  va_end (values);
}

void
cw_export_add_step (CwExport *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_ptr_array_add (self->steps, g_strdup_vprintf (format, values));
  va_end (values);
}

static GBytes *
find_file (const CwExport *self, const char *name)
{
  for (guint i = 0; i < self->files->len; i++)
    {
      const CwExportFile *file = g_ptr_array_index (self->files, i);

      if (g_str_equal (file->name, name))
        return file->contents;
    }
  return NULL;
}

static void
add_readme (CwExport *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->warnings->len; i++)
    g_string_append_printf (text, "%s\n\n", (char *) g_ptr_array_index (self->warnings, i));
  for (guint i = 0; i < self->steps->len; i++)
    g_string_append_printf (text, "%u. %s\n", i + 1, (char *) g_ptr_array_index (self->steps, i));

  /* So that at least the English reads well on the MSX itself. */
  g_string_replace (text, "“", "\"", 0);
  g_string_replace (text, "”", "\"", 0);
  g_string_replace (text, "’", "'", 0);
  cw_export_add_text (self, README_NAME, text->str);
}

CwExport *
cw_export_new (const CwImage *image,
               CwExportFormat format,
               const guint *positions,
               guint count,
               GError **error)
{
  const CwModel *model = cw_image_get_model (image);
  g_autoptr (CwExport) self = g_new0 (CwExport, 1);

  self->format = format;
  self->positions = g_array_new (FALSE, FALSE, sizeof (guint));
  self->files = g_ptr_array_new_with_free_func (file_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->steps = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < (count > 0 ? count : cw_image_get_n_entries (image)); i++)
    {
      guint position = count > 0 ? positions[i] : i + 1;

      if (!cw_image_check_position (image, position, error))
        return NULL;
      g_array_append_val (self->positions, position);
    }

  if (!cw_model_require (model, get_needs (format), error) ||
      !model->ops->export(image, self, error))
    return NULL;

  if ((format == CW_EXPORT_CARD || format == CW_EXPORT_CARD_ROMS) &&
      find_file (self, README_NAME) == NULL)
    add_readme (self);
  return g_steal_pointer (&self);
}

void
cw_export_free (CwExport *self)
{
  g_array_unref (self->positions);
  g_ptr_array_unref (self->files);
  g_ptr_array_unref (self->warnings);
  g_ptr_array_unref (self->steps);
  g_free (self);
}

static char *
prepare_path (const CwExportFile *file, const char *path, GError **error)
{
  g_autofree char *child = g_build_filename (path, file->name, NULL);
  g_autofree char *folder = g_path_get_dirname (child);

  if (g_mkdir_with_parents (folder, 0777) == 0)
    return g_steal_pointer (&child);

  cw_file_fail_write (folder, errno, error);
  return NULL;
}

gboolean
cw_export_write (const CwExport *self, const char *path, GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autofree CwFileSetMember *members = g_new (CwFileSetMember, self->files->len);

  if (*path == '\0')
    return cw_file_fail_write (path, ENOENT, error);
  if (self->format == CW_EXPORT_RAW)
    return cw_image_write_raw (path, find_file (self, ""), find_file (self, ".cbk"),
                               find_file (self, ".srm"), error);

  for (guint i = 0; i < self->files->len; i++)
    {
      const CwExportFile *file = g_ptr_array_index (self->files, i);
      char *target = prepare_path (file, path, error);

      if (target == NULL)
        return FALSE;
      g_ptr_array_add (paths, target);
      members[i] = (CwFileSetMember){ target, file->contents };
    }

  return cw_file_set_write (members, self->files->len, error);
}

GStrv
cw_export_get_openmsx_command (const char *folder, GStrv *environment)
{
  g_autofree char *program = g_find_program_in_path ("openmsx");
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *user_data = g_build_filename (g_get_home_dir (), ".openMSX", "share", NULL);

  *environment = NULL;
  if (program == NULL)
    return NULL;

  /* The state comes from the folder; settings and system ROMs remain the user's own. */
  *environment = g_environ_setenv (NULL, "OPENMSX_HOME", absolute, TRUE);
  *environment = g_environ_setenv (*environment, "OPENMSX_USER_DATA",
                                   g_getenv ("OPENMSX_USER_DATA") ?: user_data, TRUE);
  return g_strdupv ((char *[]){ program, "-ext", "Carnivore2", NULL });
}
