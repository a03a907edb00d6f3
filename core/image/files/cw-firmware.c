/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the files that may be firmware. What each one is, the model decides by its contents. */
#include "core/image/files/cw-firmware-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-private.h"

#define MAX_PART_SIZE CW_KIB (128)

/* All of RBSC's are named like BOOTCMFC.BIN. Its alternatives, *.ALT, count only when named. */
static const char *const patterns[] = { "*cmfc.bin", NULL };

CwFirmware *
cw_firmware_load (const char *const *paths, GError **error)
{
  g_autoptr (CwFirmware) self = g_new0 (CwFirmware, 1);

  self->files = g_ptr_array_new ();

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_name (paths[i]);
      g_autoptr (GPtrArray) found = cw_file_search (paths[i], patterns, MAX_PART_SIZE, error);

      if (found == NULL)
        return NULL;

      if (found->len == 0)
        {
          g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                       _ ("“%s” holds no firmware. Look for RBSC’s release, which has "
                          "BOOTCMFC.BIN and BIDECMFC.BIN"),
                       name);
          return NULL;
        }

      g_ptr_array_extend_and_steal (found, g_steal_pointer (&self->files));
      self->files = g_steal_pointer (&found);
    }

  return g_steal_pointer (&self);
}

void
cw_firmware_free (CwFirmware *self)
{
  g_ptr_array_unref (self->files);
  g_free (self);
}

static void
part_free (gpointer data)
{
  CwFirmwarePart *part = data;

  g_free (part->version);
  g_free (part);
}

CwFirmwarePart *
cw_firmware_parts_add (
    GPtrArray *parts, const char *key, const char *label, const char *version, CwRange range)
{
  CwFirmwarePart *part = g_new (CwFirmwarePart, 1);

  *part = (CwFirmwarePart){ key, label, g_strdup (version), .range = range };
  g_ptr_array_add (parts, part);
  return part;
}

GPtrArray *
cw_image_list_firmware (const CwImage *self)
{
  const CwModelOps *ops = cw_image_get_model (self)->ops;
  GPtrArray *parts = g_ptr_array_new_with_free_func (part_free);

  if (ops->list_firmware != NULL)
    ops->list_firmware (self, parts);
  return parts;
}

GPtrArray *
cw_image_install_firmware (CwImage *self, const CwFirmware *firmware, GError **error)
{
  const CwModel *model = cw_image_get_model (self);
  g_autoptr (GPtrArray) installed = g_ptr_array_new_with_free_func (part_free);

  if (!cw_model_require (model, CW_MODEL_FIRMWARE, error) ||
      !model->ops->install_firmware (self, firmware, installed, error))
    return NULL;
  return g_steal_pointer (&installed);
}

char *
cw_image_describe_missing_firmware (const CwImage *self)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self);
  g_autoptr (GString) labels = g_string_new (NULL);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      if (part->version == NULL)
        g_string_append_printf (labels, "%s%s", labels->len > 0 ? ", " : "", _ (part->label));
    }

  return labels->len > 0 ? g_strdup (labels->str) : NULL;
}

gboolean
cw_image_has_makers_menu (const CwImage *self)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      if (g_str_equal (part->key, "menu"))
        return part->version != NULL && !part->built_in &&
               cw_model_has (cw_image_get_model (self), CW_MODEL_FIRMWARE);
    }

  return FALSE;
}
