/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-difference.h"

/* The size of a directory record, so that renaming an entry costs one chunk. */
#define CHUNK_SIZE 64
#define SKIP_SIZE CW_KIB (4)

typedef struct
{
  guint32 offset;
  guint32 size;
  gboolean erased; /* has no bytes in `data`: undoing an added ROM is nearly free */
} Run;

struct CwDifference
{
  CwImage *whole; /* in place of the rest, for an image of another model or size */

  GArray *runs;
  GBytes *data;
  guint8 eeprom[CW_EEPROM_SIZE];
  gboolean has_settings;
  GBytes *sram;
};

static gboolean
is_erased (const guint8 *data, gsize size)
{
  return data[0] == CW_ERASED && memcmp (data, data + 1, size - 1) == 0;
}

static void
add_chunk (GArray *runs, GByteArray *data, const guint8 *flash, gsize offset, gsize size)
{
  Run run = { offset, size, is_erased (flash + offset, size) };
  Run *last = runs->len > 0 ? &g_array_index (runs, Run, runs->len - 1) : NULL;

  if (last != NULL && last->offset + last->size == offset && last->erased == run.erased)
    last->size += size;
  else
    g_array_append_val (runs, run);

  if (!run.erased)
    g_byte_array_append (data, flash + offset, size);
}

static void
compare_flash (CwDifference *self, GBytes *from, GBytes *to)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();
  gsize size;
  const guint8 *before = g_bytes_get_data (from, &size);
  const guint8 *after = g_bytes_get_data (to, NULL);

  for (gsize start = 0; before != after && start < size; start += SKIP_SIZE)
    {
      gsize end = MIN (start + SKIP_SIZE, size);

      if (memcmp (before + start, after + start, end - start) == 0)
        continue;

      for (gsize offset = start; offset < end; offset += CHUNK_SIZE)
        {
          gsize length = MIN (CHUNK_SIZE, end - offset);

          if (memcmp (before + offset, after + offset, length) != 0)
            add_chunk (self->runs, data, after, offset, length);
        }
    }

  self->data = g_bytes_new (data->data, data->len);
}

CwDifference *
cw_difference_new (CwImage *from, CwImage *to)
{
  CwDifference *self = g_new0 (CwDifference, 1);
  GBytes *old_flash = cw_image_get_flash (from);
  GBytes *new_flash = cw_image_get_flash (to);
  GBytes *sram = cw_image_get_sram (to);

  if (cw_image_get_model (from) != cw_image_get_model (to) ||
      g_bytes_get_size (old_flash) != g_bytes_get_size (new_flash))
    {
      self->whole = cw_image_ref (to);
      return self;
    }

  self->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  compare_flash (self, old_flash, new_flash);
  memcpy (self->eeprom, cw_image_get_eeprom (to), CW_EEPROM_SIZE);
  self->has_settings = cw_image_has_settings (to);
  self->sram = sram != NULL ? g_bytes_ref (sram) : NULL;
  return self;
}

void
cw_difference_free (CwDifference *self)
{
  g_clear_pointer (&self->whole, cw_image_unref);
  g_clear_pointer (&self->runs, g_array_unref);
  g_clear_pointer (&self->data, g_bytes_unref);
  g_clear_pointer (&self->sram, g_bytes_unref);
  g_free (self);
}

static GBytes *
patch_flash (const CwDifference *self, GBytes *from)
{
  gsize size = g_bytes_get_size (from);
  guint8 *flash = g_memdup2 (g_bytes_get_data (from, NULL), size);
  const guint8 *data = g_bytes_get_data (self->data, NULL);

  for (guint i = 0; i < self->runs->len; i++)
    {
      const Run *run = &g_array_index (self->runs, Run, i);

      if (run->erased)
        {
          memset (flash + run->offset, CW_ERASED, run->size);
        }
      else
        {
          memcpy (flash + run->offset, data, run->size);
          data += run->size;
        }
    }

  return g_bytes_new_take (flash, size);
}

CwImage *
cw_difference_apply (const CwDifference *self, CwImage *from)
{
  CwImage *image;

  if (self->whole != NULL)
    return cw_image_ref (self->whole);

  image = cw_image_copy (from);
  if (self->runs->len > 0)
    {
      g_autoptr (GBytes) flash = patch_flash (self, cw_image_get_flash (from));

      cw_image_set_flash (image, flash);
    }

  if (self->has_settings)
    cw_image_set_eeprom (image, self->eeprom);
  else
    cw_image_forget_settings (image);
  cw_image_set_sram (image, self->sram);
  return image;
}

gsize
cw_difference_get_size (const CwDifference *self)
{
  if (self->whole != NULL)
    return g_bytes_get_size (cw_image_get_flash (self->whole));

  return sizeof *self + self->runs->len * sizeof (Run) + g_bytes_get_size (self->data);
}
