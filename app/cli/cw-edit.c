/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-edit.h"

#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-card.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-fpga.h"
#include "core/image/cw-keeping.h"
#include "core/image/cw-tools.h"

#define MAX_MEGABYTES 1024

CwEdit *
cw_edit_begin (const char *path, GError **error)
{
  g_autoptr (CwEdit) self = g_new0 (CwEdit, 1);

  self->file = cw_image_file_new (path);
  cw_image_file_lock (self->file);
  self->original = cw_image_file_load (self->file, error);
  if (self->original == NULL)
    return NULL;

  self->image = cw_image_copy (self->original);
  return g_steal_pointer (&self);
}

gboolean
cw_edit_commit (CwEdit *self, GError **error)
{
  if (cw_image_equal (self->image, self->original) &&
      cw_image_has_settings (self->image) == cw_image_has_settings (self->original))
    return TRUE;
  return cw_image_file_save (self->file, self->image, CW_SAVE_CHECKED, error);
}

void
cw_edit_free (CwEdit *self)
{
  g_clear_pointer (&self->image, cw_image_unref);
  g_clear_pointer (&self->original, cw_image_unref);
  cw_image_file_free (self->file);
  g_free (self);
}

CwImage *
cw_edit_apply (const CwArguments *arguments, CwChangeFunc func, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (CwEdit) edit = cw_edit_begin (path, error);

  if (edit == NULL)
    return NULL;

  if (!func (edit->image, arguments, error))
    {
      cw_edit_blame_image (path, error);
      return NULL;
    }

  return cw_edit_commit (edit, error) ? cw_image_ref (edit->image) : NULL;
}

gboolean
cw_edit_run (const CwArguments *arguments, CwChangeFunc func, GError **error)
{
  g_autoptr (CwImage) image = cw_edit_apply (arguments, func, error);

  return image != NULL;
}

gboolean
cw_edit_get_place (const CwArguments *arguments, guint *position, GError **error)
{
  const char *text = cw_arguments_value (arguments, "at");

  *position = CW_POSITION_END;
  return text == NULL || cw_parse_number (text, 1, G_MAXUINT16, position, error);
}

static gboolean
is_companion (const char *path, const char *extension, const char *output)
{
  g_autofree char *companion = cw_image_get_companion_path (path, extension);

  return cw_file_is_same (companion, output);
}

gboolean
cw_edit_check_output (const CwArguments *arguments, const char *output, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);

  if (cw_file_is_same (path, output))
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_EXIST,
                 _ ("“%s” is the image itself; choose another file"), output);
  else if (is_companion (path, ".cbk", output) || is_companion (path, ".srm", output))
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_EXIST,
                 _ ("“%s” already holds the image’s settings or saves; choose another file"),
                 output);
  else
    return TRUE;
  return FALSE;
}

gboolean
cw_edit_finish_recording (CwRecorder *recorder, const char *output, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  const char *recording = cw_recorder_close (recorder, error);

  if (recording == NULL || !cw_file_move_keeping (recording, output, notes, error))
    return FALSE;

  cw_print_remarks (notes);
  return TRUE;
}

gboolean
cw_edit_write_output (const CwArguments *arguments,
                      const char *output,
                      GBytes *contents,
                      GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);

  if (!cw_edit_check_output (arguments, output, error) ||
      !cw_file_write_keeping (output, contents, notes, error))
    return FALSE;

  cw_print_remarks (notes);
  return TRUE;
}

gboolean
cw_edit_write_export (const CwExport *export, const char *output, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);

  if (!cw_export_write_keeping (export, output, notes, error))
    return FALSE;

  cw_print_remarks (notes);
  for (guint i = 0; i < export->warnings->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) export->warnings->pdata[i]);
  if (export->format == CW_EXPORT_UPDATE && !cw_card_has_dos (output))
    cw_print_remark (_ ("Warning: %s"), cw_card_explain_no_dos ());
  return TRUE;
}

void
cw_edit_print_steps (const CwExport *export)
{
  for (guint i = 0; i < export->steps->len; i++)
    cw_print ("%s", (char *) export->steps->pdata[i]);
}

GPtrArray *
cw_edit_install_firmware (CwImage *image, const char *const *paths, GError **error)
{
  g_autoptr (CwImage) before = cw_image_copy (image);
  g_autoptr (CwFirmware) firmware = cw_firmware_load (paths, error);
  GPtrArray *parts = firmware != NULL ? cw_image_install_firmware (image, firmware, error) : NULL;
  g_autofree char *warning = cw_image_explain_music_change (before, image);

  if (parts != NULL)
    cw_tools_remember (cw_image_get_model (image), paths);
  if (warning != NULL)
    cw_print_remark (_ ("Warning: %s"), warning);
  return parts;
}

gboolean
cw_edit_blame_image (const char *path, GError **error)
{
  if (*error != NULL && (*error)->domain == CW_ERROR)
    g_prefix_error (error, "%s: ", path);
  return FALSE;
}

CwImage *
cw_edit_new_image (const CwArguments *arguments, GError **error)
{
  const char *id = cw_arguments_value (arguments, "cartridge");
  const char *size = cw_arguments_value (arguments, "flash-size");
  const CwModel *model = id != NULL ? cw_model_find (id, error) : cw_model_get (0);
  guint megabytes = 0;

  if (model != NULL &&
      (size == NULL || cw_parse_number (size, 1, MAX_MEGABYTES, &megabytes, error)))
    return cw_image_new (model, CW_KIB (1024) * megabytes, error);

  cw_blame_usage (error);
  return NULL;
}
