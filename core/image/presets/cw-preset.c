/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Preset files, and the edits that take a preset. Deriving one is cw-preset-derive.c's job. */
#include "core/image/cw-preset.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-private.h"

/* CP/M-style copying pads a file to a whole record. */
#define DOS_RECORD_SIZE 128
#define MAX_FILE_SIZE CW_KIB (64)

gboolean
cw_preset_init_from_bytes (CwPreset *self, GBytes *bytes, const char *name, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if ((size != sizeof *self && size != DOS_RECORD_SIZE) || !g_ascii_isalpha (data[0]))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is not an RCP preset, which has 30 bytes and starts with a mapper’s "
                      "letter"),
                   name);
      return FALSE;
    }

  memcpy (self, data, sizeof *self);
  return TRUE;
}

gboolean
cw_preset_load (CwPreset *self, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = cw_file_read (path, MAX_FILE_SIZE, error);
  g_autofree char *name = g_filename_display_name (path);

  return bytes != NULL && cw_preset_init_from_bytes (self, bytes, name, error);
}

gboolean
cw_preset_save (const CwPreset *self, const char *path, GError **error)
{
  return cw_file_write (path, self, sizeof *self, error);
}

gsize
cw_preset_get_bank_size (const CwPreset *self, guint bank)
{
  guint code = self->banks[bank].mode & CW_SIZE_MASK;

  if (bank == CW_N_BANKS - 1 && code == CW_SIZE_AS_BANK_3)
    code = self->banks[bank - 1].mode & CW_SIZE_MASK;

  return code >= CW_SIZE_8K ? CW_KIB (8) << (code - CW_SIZE_8K) : 0;
}

gboolean
cw_preset_is_bank_enabled (const CwPreset *self, guint bank)
{
  return !(self->banks[bank].mode & CW_BANK_DISABLED) && cw_preset_get_bank_size (self, bank) > 0;
}

gboolean
cw_image_get_preset (const CwImage *self, guint position, CwPreset *preset, GError **error)
{
  if (!cw_image_check_entry (self, CW_MODEL_PRESETS, position, error))
    return FALSE;

  cw_image_get_model (self)->ops->get_preset (self, position, preset);
  return TRUE;
}

gboolean
cw_image_set_preset (CwImage *self, guint position, const CwPreset *preset, GError **error)
{
  if (!cw_image_check_entry (self, CW_MODEL_PRESETS, position, error) ||
      !cw_image_get_model (self)->ops->set_preset (self, position, preset, error))
    return FALSE;

  cw_image_refresh (self);
  return TRUE;
}

static gboolean
add_linked (CwImage *self,
            guint source,
            const char *name,
            const CwPreset *preset,
            guint position,
            GError **error)
{
  g_autofree char *fitted = cw_image_fit_name (self, name, error);

  if (fitted == NULL || !cw_image_check_insertion (self, position, error) ||
      !cw_image_get_model (self)->ops->add_linked (self, source, fitted, preset, error))
    return FALSE;

  cw_image_finish_insertion (self, position);
  return TRUE;
}

gboolean
cw_image_add_config (
    CwImage *self, const char *name, const CwPreset *preset, guint position, GError **error)
{
  return cw_model_require (cw_image_get_model (self), CW_MODEL_PRESETS, error) &&
         add_linked (self, CW_POSITION_NONE, name, preset, position, error);
}

gboolean
cw_image_add_linked (CwImage *self,
                     guint source,
                     const char *name,
                     const CwPreset *preset,
                     guint position,
                     GError **error)
{
  CwPreset own;

  return cw_image_get_preset (self, source, &own, error) &&
         add_linked (self, source, name != NULL ? name : cw_image_get_entry (self, source)->name,
                     preset != NULL ? preset : &own, position, error);
}
