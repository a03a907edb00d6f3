/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An image's bytes and the list of entries read from them. Edits are in cw-image-edit.c. */
#include "core/image/cw-image-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

struct CwImage
{
  const CwModel *model;
  GBytes *flash;
  gsize file_size; /* less than the flash for a file that leaves out the erased end */
  guint8 eeprom[CW_EEPROM_SIZE];
  gboolean eeprom_given; /* tells a blank EEPROM from a missing one */
  GBytes *sram;
  GArray *entries; /* replaced as a whole, so that copies can share it */
};

static GBytes *
pad (gconstpointer data, gsize size, gsize padded_size)
{
  guint8 *padded = g_malloc (padded_size);

  memcpy (padded, data, size);
  memset (padded + size, CW_ERASED, padded_size - size);
  return g_bytes_new_take (padded, padded_size);
}

static CwImage *
image_new_take (const CwModel *model, GBytes *flash, gsize file_size)
{
  CwImage *self = g_atomic_rc_box_new0 (CwImage);

  self->model = model;
  self->flash = flash;
  self->file_size = file_size;
  self->entries = g_array_new (FALSE, TRUE, sizeof (CwEntry));
  memset (self->eeprom, CW_ERASED, sizeof self->eeprom);
  self->eeprom_given = TRUE;
  return self;
}

CwImage *
cw_image_new (const CwModel *model, gsize flash_size, GError **error)
{
  const gsize *size = model->flash_sizes;
  CwImage *self;

  g_return_val_if_fail (model->ops->format != NULL, NULL);

  while (flash_size != 0 && *size != 0 && *size != flash_size)
    size++;
  if (*size == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED, _ ("There is no %s with %u KB of flash"),
                   model->name, (guint) (flash_size / CW_KIB (1)));
      return NULL;
    }

  self = image_new_take (model, pad ("", 0, *size), *size);
  model->ops->format (self);
  cw_image_refresh (self);
  return self;
}

CwImage *
cw_image_new_from_bytes (GBytes *contents, GError **error)
{
  const CwModel *model = cw_model_recognise (contents);
  gsize size, flash_size;
  const guint8 *data = g_bytes_get_data (contents, &size);
  CwImage *self;

  if (model == NULL)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID,
                           size == 0 ? _ ("The file is empty") : _ ("It is not a cartridge image"));
      return NULL;
    }

  flash_size = model->ops->measure (model, data, size, error);
  if (flash_size == 0)
    return NULL;

  g_assert (flash_size >= size);
  self = image_new_take (
      model, flash_size == size ? g_bytes_ref (contents) : pad (data, size, flash_size), size);
  cw_image_refresh (self);
  return self;
}

static void
image_clear (gpointer data)
{
  CwImage *self = data;

  g_bytes_unref (self->flash);
  g_clear_pointer (&self->sram, g_bytes_unref);
  g_array_unref (self->entries);
}

static CwImage
image_share (const CwImage *self)
{
  g_bytes_ref (self->flash);
  g_array_ref (self->entries);
  if (self->sram != NULL)
    g_bytes_ref (self->sram);
  return *self;
}

CwImage *
cw_image_copy (const CwImage *self)
{
  CwImage *copy = g_atomic_rc_box_new (CwImage);

  *copy = image_share (self);
  return copy;
}

void
cw_image_assign (CwImage *self, const CwImage *other)
{
  CwImage shared = image_share (other);

  image_clear (self);
  *self = shared;
}

CwImage *
cw_image_ref (CwImage *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
cw_image_unref (CwImage *self)
{
  g_atomic_rc_box_release_full (self, image_clear);
}

gboolean
cw_bytes_equal0 (GBytes *a, GBytes *b)
{
  return a == b || (a != NULL && b != NULL && g_bytes_equal (a, b));
}

gboolean
cw_image_equal (const CwImage *self, const CwImage *other)
{
  return self->model == other->model &&
         memcmp (self->eeprom, other->eeprom, sizeof self->eeprom) == 0 &&
         cw_bytes_equal0 (self->sram, other->sram) && cw_bytes_equal0 (self->flash, other->flash);
}

const CwModel *
cw_image_get_model (const CwImage *self)
{
  return self->model;
}

GBytes *
cw_image_get_flash (const CwImage *self)
{
  return self->flash;
}

const guint8 *
cw_image_get_eeprom (const CwImage *self)
{
  return self->eeprom;
}

GBytes *
cw_image_get_sram (const CwImage *self)
{
  return self->sram;
}

void
cw_image_set_flash (CwImage *self, GBytes *flash)
{
  GBytes *old = self->flash;

  g_return_if_fail (g_bytes_get_size (flash) == g_bytes_get_size (old));

  self->flash = g_bytes_ref (flash);
  g_bytes_unref (old);
  cw_image_refresh (self);
}

void
cw_image_set_eeprom (CwImage *self, const guint8 *eeprom)
{
  memmove (self->eeprom, eeprom, sizeof self->eeprom);
  self->eeprom_given = TRUE;
}

gboolean
cw_image_has_settings (const CwImage *self)
{
  return cw_model_has (self->model, CW_MODEL_EEPROM) &&
         (self->eeprom_given || !cw_is_erased (self->eeprom, sizeof self->eeprom));
}

void
cw_image_forget_settings (CwImage *self)
{
  memset (self->eeprom, CW_ERASED, sizeof self->eeprom);
  self->eeprom_given = FALSE;
}

void
cw_image_set_sram (CwImage *self, GBytes *sram)
{
  g_autoptr (GBytes) old = NULL;

  g_return_if_fail (sram == NULL || g_bytes_get_size (sram) == CW_SRAM_SIZE);

  old = self->sram;
  self->sram = sram != NULL ? g_bytes_ref (sram) : NULL;
}

const guint8 *
cw_image_peek (const CwImage *self)
{
  return g_bytes_get_data (self->flash, NULL);
}

gsize
cw_image_get_flash_size (const CwImage *self)
{
  return g_bytes_get_size (self->flash);
}

guint8 *
cw_image_edit_flash (CwImage *self)
{
  gsize size;
  /* Copies only while someone else holds a reference. */
  guint8 *data = g_bytes_unref_to_data (self->flash, &size);

  self->flash = g_bytes_new_take (data, size);
  return data;
}

guint8 *
cw_image_edit_eeprom (CwImage *self)
{
  return self->eeprom;
}

gboolean
cw_is_erased (const guint8 *data, gsize size)
{
  return size == 0 || (data[0] == CW_ERASED && memcmp (data, data + 1, size - 1) == 0);
}

GBytes *
cw_image_to_bytes (const CwImage *self)
{
  gsize left_out = cw_image_get_flash_size (self) - self->file_size;

  if (cw_is_erased (cw_image_peek (self) + self->file_size, left_out))
    return g_bytes_new_from_bytes (self->flash, 0, self->file_size);
  return g_bytes_ref (self->flash);
}

void
cw_image_refresh (CwImage *self)
{
  GArray *entries = g_array_new (FALSE, TRUE, sizeof (CwEntry));

  self->model->ops->list_entries (self, entries);
  for (guint i = 0; i < entries->len; i++)
    g_array_index (entries, CwEntry, i).position = i + 1;

  g_array_unref (self->entries);
  self->entries = entries;
}

guint
cw_image_get_n_entries (const CwImage *self)
{
  return self->entries->len;
}

const CwEntry *
cw_image_get_entry (const CwImage *self, guint position)
{
  if (position < 1 || position > self->entries->len)
    return NULL;
  return &g_array_index (self->entries, CwEntry, position - 1);
}

gboolean
cw_image_check_position (const CwImage *self, guint position, GError **error)
{
  guint count = cw_image_get_n_entries (self);

  if (cw_image_get_entry (self, position) != NULL)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
               ngettext ("There is no position %u; the image has %u entry",
                         "There is no position %u; the image has %u entries", count),
               position, count);
  return FALSE;
}

gboolean
cw_image_check_entry (const CwImage *self, CwModelFlags flags, guint position, GError **error)
{
  return cw_model_require (self->model, flags, error) &&
         cw_image_check_position (self, position, error);
}

guint
cw_image_get_menu_row (const CwImage *self, guint position)
{
  g_return_val_if_fail (cw_image_get_entry (self, position) != NULL, 0);

  if (self->model->ops->get_menu_row == NULL)
    return position - 1;
  return self->model->ops->get_menu_row (self, position);
}
