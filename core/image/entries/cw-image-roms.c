/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading ROMs back out of an image, and comparing them. */
#include "core/image/cw-image-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-preset.h"

CwRom *
cw_image_get_rom (const CwImage *self, guint position, GError **error)
{
  const CwEntry *entry = cw_image_get_entry (self, position);

  if (!cw_image_check_position (self, position, error))
    return NULL;

  if (entry->size == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” has no ROM in the image"),
                   entry->name);
      return NULL;
    }

  return cw_image_get_model (self)->ops->get_rom (self, position, error);
}

/* The ROM's bytes in the flash itself, or NULL when the model has to work them out. */
static const guint8 *
peek_rom (const CwImage *self, const CwEntry *entry)
{
  if (entry == NULL || entry->size == 0 ||
      !cw_model_has (cw_image_get_model (self), CW_MODEL_VERBATIM))
    return NULL;
  return cw_image_peek (self) + entry->data.offset;
}

GBytes *
cw_image_extract (const CwImage *self, guint position, GError **error)
{
  const CwEntry *entry = cw_image_get_entry (self, position);
  const guint8 *stored = peek_rom (self, entry);
  g_autoptr (CwRom) rom = NULL;

  if (stored != NULL)
    return g_bytes_new (stored, entry->size);

  rom = cw_image_get_rom (self, position, error);
  return rom != NULL ? g_bytes_ref (rom->bytes) : NULL;
}

static gboolean
holds_rom (const CwImage *self, const CwEntry *entry, GBytes *rom)
{
  const guint8 *stored = peek_rom (self, entry);
  g_autoptr (GBytes) extracted = NULL;

  if (entry->size != g_bytes_get_size (rom))
    return FALSE;
  if (stored != NULL)
    return memcmp (stored, g_bytes_get_data (rom, NULL), entry->size) == 0;

  extracted = cw_image_extract (self, entry->position, NULL);
  return cw_bytes_equal0 (extracted, rom);
}

guint
cw_image_find_rom (const CwImage *self, GBytes *rom)
{
  for (guint position = 1; position <= cw_image_get_n_entries (self); position++)
    if (holds_rom (self, cw_image_get_entry (self, position), rom))
      return position;
  return CW_POSITION_NONE;
}

GArray *
cw_image_find_duplicates (const CwImage *self)
{
  GArray *originals = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) first_holders =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (guint position = 1; position <= cw_image_get_n_entries (self); position++)
    {
      const CwEntry *entry = cw_image_get_entry (self, position);
      g_autoptr (GBytes) rom = cw_image_extract (self, position, NULL);
      const CwEntry *first = rom != NULL ? g_hash_table_lookup (first_holders, rom) : NULL;
      guint original = CW_POSITION_NONE;

      if (rom != NULL && first == NULL)
        g_hash_table_insert (first_holders, g_steal_pointer (&rom), (gpointer) entry);
      else if (first != NULL && first->data.offset != entry->data.offset)
        original = first->position;

      g_array_append_val (originals, original);
    }

  return originals;
}

/* MD5, since this only keys a cache and is asked for every entry after an edit. */
char *
cw_image_get_entry_digest (const CwImage *self, guint position)
{
  const CwEntry *entry = cw_image_get_entry (self, position);
  const guint8 *flash = cw_image_peek (self);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GArray) regions = cw_image_get_regions (self);
  g_autoptr (CwRom) rom = cw_image_get_rom (self, position, NULL);
  g_autofree char *setup = NULL;
  CwPreset preset;

  g_return_val_if_fail (entry != NULL, NULL);

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);

      if (region->kind == CW_REGION_FIRMWARE)
        g_checksum_update (checksum, flash + region->range.offset, region->range.size);
    }

  if (cw_image_get_preset (self, position, &preset, NULL))
    g_checksum_update (checksum, (const guint8 *) &preset, sizeof preset);

  if (rom != NULL)
    {
      setup =
          g_strdup_printf ("%d %d %d %d", rom->mapper, rom->variant, rom->start, rom->needs_reset);
      g_checksum_update (checksum, (const guint8 *) setup, -1);
      g_checksum_update (checksum, flash + entry->data.offset, entry->data.size);
    }

  return g_strdup (g_checksum_get_string (checksum));
}
