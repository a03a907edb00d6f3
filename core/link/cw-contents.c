/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-contents.h"

#include "core/base/cw-file.h"
#include "core/image/cw-image-file.h"

#define EEPROM_EXTENSION ".cbk"

const CwModel *
cw_hardware_get_model (CwHardware hardware)
{
  for (guint i = 0; cw_model_get (i) != NULL; i++)
    if (cw_model_get (i)->hardware == hardware)
      return cw_model_get (i);
  g_return_val_if_reached (NULL);
}

static CwContents *
contents_new (CwHardware hardware, GBytes *flash, const guint8 *eeprom)
{
  CwContents *self = g_atomic_rc_box_new0 (CwContents);

  self->hardware = hardware;
  self->flash = g_bytes_ref (flash);
  memset (self->eeprom, CW_ERASED, sizeof self->eeprom);
  self->has_settings =
      eeprom != NULL && cw_model_has (cw_hardware_get_model (hardware), CW_MODEL_EEPROM);
  if (self->has_settings)
    memcpy (self->eeprom, eeprom, sizeof self->eeprom);
  return self;
}

CwContents *
cw_contents_new (CwHardware hardware, GBytes *flash, const guint8 *eeprom)
{
  CwContents *self = contents_new (hardware, flash, eeprom);
  g_autoptr (CwImage) image = cw_image_new_from_bytes (flash, NULL);

  if (image != NULL && cw_image_get_model (image)->hardware == hardware)
    {
      if (self->has_settings)
        cw_image_set_eeprom (image, self->eeprom);
      else
        cw_image_forget_settings (image);
      self->image = g_steal_pointer (&image);
    }

  return self;
}

CwContents *
cw_contents_new_from_image (CwImage *image)
{
  CwContents *self =
      contents_new (cw_image_get_model (image)->hardware, cw_image_get_flash (image),
                    cw_image_has_settings (image) ? cw_image_get_eeprom (image) : NULL);

  self->image = cw_image_copy (image);
  return self;
}

CwContents *
cw_contents_ref (CwContents *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
contents_clear (gpointer data)
{
  CwContents *self = data;

  g_bytes_unref (self->flash);
  g_free (self->info);
  g_clear_pointer (&self->image, cw_image_unref);
}

void
cw_contents_unref (CwContents *self)
{
  g_atomic_rc_box_release_full (self, contents_clear);
}

static const CwModel *
guess_model (const char *path)
{
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *name = g_ascii_strdown (base, -1);
  const char *dot = strrchr (name, '.');
  const CwModel *model, *by_extension = NULL;

  for (guint i = 0; (model = cw_model_get (i)) != NULL; i++)
    {
      if (g_str_has_prefix (name, model->id) && name[strlen (model->id)] == '-')
        return model;
      if (by_extension == NULL && dot != NULL && g_str_equal (dot + 1, model->extension))
        by_extension = model;
    }

  return by_extension;
}

static gboolean
is_flash_size (const CwModel *model, gsize size)
{
  for (const gsize *known = model->flash_sizes; *known != 0; known++)
    if (*known == size)
      return TRUE;
  return FALSE;
}

/* The hardware that a backup was read from is known, whatever its bytes look like. */
static gboolean
is_backup (const char *path, const CwModel *model)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *pattern = g_strdup_printf ("%s-????????T??????.%s", model->id, model->extension);

  return g_pattern_match_simple (pattern, name);
}

/* The file, if it has the size of the model's flash and is to be taken as no image. */
static GBytes *
read_raw_flash (const char *path, const CwModel *model)
{
  g_autoptr (GBytes) flash = cw_file_read (path, *model->flash_sizes, NULL);
  g_autoptr (CwContents) contents = NULL;

  if (flash == NULL || !is_flash_size (model, g_bytes_get_size (flash)))
    return NULL;

  /* Any other file that looks like an image did not load for a reason that the user must hear. */
  if (!is_backup (path, model))
    return cw_model_recognise (flash) == NULL ? g_steal_pointer (&flash) : NULL;

  contents = cw_contents_new (model->hardware, flash, NULL);
  return contents->image == NULL ? g_steal_pointer (&flash) : NULL;
}

static CwContents *
load_raw (const char *path, const CwModel *model, GBytes *flash, GError **error)
{
  g_autofree char *eeprom_path = cw_image_get_companion_path (path, EEPROM_EXTENSION);
  g_autoptr (GBytes) eeprom = NULL;

  if (!cw_model_has (model, CW_MODEL_EEPROM) || !g_file_test (eeprom_path, G_FILE_TEST_EXISTS))
    return contents_new (model->hardware, flash, NULL);

  eeprom = cw_file_read (eeprom_path, CW_EEPROM_SIZE, error);
  if (eeprom == NULL || !cw_image_check_companion_size (eeprom_path, eeprom, CW_EEPROM_SIZE, error))
    return NULL;
  return contents_new (model->hardware, flash, g_bytes_get_data (eeprom, NULL));
}

CwContents *
cw_contents_load (const char *path, GError **error)
{
  const CwModel *model = guess_model (path);
  g_autoptr (GError) failure = NULL;
  g_autoptr (CwImage) image = cw_image_load (path, &failure);
  g_autoptr (GBytes) raw = NULL;

  if (model != NULL && (image == NULL || cw_image_get_model (image)->hardware != model->hardware))
    raw = read_raw_flash (path, model);
  if (raw != NULL)
    return load_raw (path, model, raw, error);
  if (image != NULL)
    return cw_contents_new_from_image (image);

  g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}

gboolean
cw_contents_save (const CwContents *self, const char *path, GError **error)
{
  g_autofree char *eeprom_path = cw_image_get_companion_path (path, EEPROM_EXTENSION);

  if (self->image != NULL)
    return cw_image_save (self->image, path, error);
  if (self->has_settings && !cw_file_write (eeprom_path, self->eeprom, sizeof self->eeprom, error))
    return FALSE;
  return cw_file_write (path, g_bytes_get_data (self->flash, NULL), g_bytes_get_size (self->flash),
                        error);
}
