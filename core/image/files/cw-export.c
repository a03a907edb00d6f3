/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-export.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/image/cw-image-private.h"
#include "core/image/files/cw-keeping-private.h"
#include "core/image/files/cw-readme-private.h"

#include <errno.h>
#include <glib/gstdio.h>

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

G_GNUC_PRINTF (3, 0)
static void
add_note (GPtrArray *notes, GPtrArray *plain_notes, const char *format, va_list values)
{
  g_autofree char *english = NULL;
  char *translated;
  va_list again;

  va_copy (again, values);
  english = g_strdup_vprintf (format, values);
  translated = g_strdup_vprintf (_ (format), again);
  va_end (again);

  g_ptr_array_add (notes, translated);
  g_ptr_array_add (plain_notes, cw_readme_choose (translated, english));
}

void
cw_export_add_warning (CwExport *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  add_note (self->warnings, self->plain_warnings, format, values);
  va_end (values);
}

void
cw_export_add_step (CwExport *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  add_note (self->steps, self->plain_steps, format, values);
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

/* The steps come last, since that is what TYPE leaves on the screen. */
void
cw_export_add_readme (CwExport *self, const char *name)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->plain_warnings->len; i++)
    cw_readme_append (text, "", self->plain_warnings->pdata[i]);
  for (guint i = 0; i < self->plain_steps->len; i++)
    {
      g_autofree char *label = g_strdup_printf ("%u. ", i + 1);

      cw_readme_append (text, label, self->plain_steps->pdata[i]);
    }

  cw_export_add_text (self, name, text->str);
}

CwExport *
cw_export_new_empty (CwExportFormat format)
{
  CwExport *self = g_new0 (CwExport, 1);

  self->format = format;
  self->positions = g_array_new (FALSE, FALSE, sizeof (guint));
  self->files = g_ptr_array_new_with_free_func (file_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->steps = g_ptr_array_new_with_free_func (g_free);
  self->plain_warnings = g_ptr_array_new_with_free_func (g_free);
  self->plain_steps = g_ptr_array_new_with_free_func (g_free);
  return self;
}

CwExport *
cw_export_new_full (const CwImage *image,
                    CwExportFormat format,
                    const CwExportOptions *options,
                    GError **error)
{
  const CwModel *model = cw_image_get_model (image);
  g_autoptr (CwExport) self = cw_export_new_empty (format);

  g_return_val_if_fail (format != CW_EXPORT_UPDATE, NULL);

  self->keep_firmware = options->keep_firmware;
  self->tools = options->tools != NULL ? g_hash_table_ref (options->tools) : NULL;
  for (guint i = 0; i < (options->count ?: cw_image_get_n_entries (image)); i++)
    {
      guint position = options->count > 0 ? options->positions[i] : i + 1;

      if (!cw_image_check_position (image, position, error))
        return NULL;
      g_array_append_val (self->positions, position);
    }

  if (!cw_model_require (model, get_needs (format), error) ||
      (options->keep_firmware && !cw_model_require (model, CW_MODEL_FIRMWARE, error)) ||
      !model->ops->export(image, self, error))
    return NULL;

  if (format == CW_EXPORT_CARD || format == CW_EXPORT_CARD_ROMS)
    cw_export_add_readme (self, README_NAME);
  return g_steal_pointer (&self);
}

CwExport *
cw_export_new (const CwImage *image,
               CwExportFormat format,
               const guint *positions,
               guint count,
               GError **error)
{
  return cw_export_new_full (image, format, &(CwExportOptions){ positions, count }, error);
}

void
cw_export_free (CwExport *self)
{
  g_array_unref (self->positions);
  g_ptr_array_unref (self->files);
  g_ptr_array_unref (self->warnings);
  g_ptr_array_unref (self->steps);
  g_ptr_array_unref (self->plain_warnings);
  g_ptr_array_unref (self->plain_steps);
  g_clear_pointer (&self->tools, g_hash_table_unref);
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

static gboolean
write_raw (const CwExport *self, const char *path, GPtrArray *notes, GError **error)
{
  GBytes *flash = find_file (self, ""), *eeprom = find_file (self, ".cbk");
  GBytes *sram = find_file (self, ".srm");

  if (notes == NULL)
    return cw_image_write_raw (path, flash, eeprom, sram, error);
  return cw_dump_write_keeping (path, flash, eeprom, sram, notes, error);
}

/* Settings and saves that an earlier export left must not pass for the new image's. */
static void
add_absent_companions (const CwExport *self, const char *folder, GPtrArray *paths, GArray *members)
{
  for (const char *const *name = self->companions; name != NULL && *name != NULL; name++)
    if (find_file (self, *name) == NULL)
      {
        char *path = g_build_filename (folder, *name, NULL);

        g_ptr_array_add (paths, path);
        g_array_append_vals (members, &(CwFileSetMember){ path }, 1);
      }
}

/* Without `notes`, nothing is kept. */
static gboolean
write_files (const CwExport *self, const char *path, GPtrArray *notes, GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (CwFileSetMember));

  if (*path == '\0')
    return cw_file_fail_write (path, ENOENT, error);
  if (self->format == CW_EXPORT_RAW)
    return write_raw (self, path, notes, error);

  for (guint i = 0; i < self->files->len; i++)
    {
      const CwExportFile *file = g_ptr_array_index (self->files, i);
      char *target = prepare_path (file, path, error);

      if (target == NULL)
        return FALSE;
      g_ptr_array_add (paths, target);
      g_array_append_vals (members, &(CwFileSetMember){ target, file->contents }, 1);
    }

  if (notes == NULL)
    return cw_file_set_write ((CwFileSetMember *) members->data, members->len, error);

  add_absent_companions (self, path, paths, members);
  return cw_file_set_write_keeping ((CwFileSetMember *) members->data, members->len, notes, error);
}

gboolean
cw_export_write (const CwExport *self, const char *path, GError **error)
{
  return write_files (self, path, NULL, error);
}

/* A small card has no room for the old files and the new at once. */
static gboolean
write_update (const CwExport *self, const char *folder, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (write_files (self, folder, NULL, &failure))
    return TRUE;

  if (!g_error_matches (failure, G_FILE_ERROR, G_FILE_ERROR_NOSPC))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  /* The program stays, since undoing an earlier update needs it. */
  for (guint i = 0; i < self->files->len; i++)
    {
      const CwExportFile *file = g_ptr_array_index (self->files, i);
      g_autofree char *path = g_build_filename (folder, file->name, NULL);

      if (!g_str_has_suffix (file->name, ".COM"))
        g_unlink (path);
    }

  return write_files (self, folder, NULL, error);
}

gboolean
cw_export_write_keeping (const CwExport *self, const char *path, GPtrArray *notes, GError **error)
{
  g_return_val_if_fail (notes != NULL, FALSE);

  if (self->format == CW_EXPORT_UPDATE)
    return write_update (self, path, error);
  return write_files (self, path, notes, error);
}

static GStrv
get_command (const char *const *arguments, const char *folder, GStrv *environment)
{
  g_autofree char *program = cw_system_find_openmsx ();
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *user_data = cw_system_get_openmsx_user_data ();
  g_autoptr (GStrvBuilder) command = g_strv_builder_new ();

  *environment = NULL;
  if (program == NULL)
    return NULL;

  /* The state comes from the folder; settings and system ROMs remain the user's own. */
  *environment = g_environ_setenv (NULL, "OPENMSX_HOME", absolute, TRUE);
  *environment = g_environ_setenv (*environment, "OPENMSX_USER_DATA",
                                   g_getenv ("OPENMSX_USER_DATA") ?: user_data, TRUE);

  g_strv_builder_add (command, program);
  for (; *arguments != NULL; arguments++)
    {
      g_autoptr (GString) argument = g_string_new (*arguments);

      g_string_replace (argument, "%s", absolute, 1);
      g_strv_builder_add (command, argument->str);
    }

  return g_strv_builder_end (command);
}

GStrv
cw_export_get_openmsx_command (const char *folder, GStrv *environment)
{
  return get_command ((const char *[]){ "-ext", "Carnivore2", NULL }, folder, environment);
}

GStrv
cw_export_get_command (const CwExport *self, const char *folder, GStrv *environment)
{
  g_return_val_if_fail (self->format == CW_EXPORT_OPENMSX, NULL);

  if (self->openmsx_arguments == NULL)
    return cw_export_get_openmsx_command (folder, environment);
  return get_command (self->openmsx_arguments, folder, environment);
}
