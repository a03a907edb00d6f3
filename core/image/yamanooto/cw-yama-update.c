/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Storing games afresh: those of an image of version 1, or after a change of the ASCII setting. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-error.h"

gboolean
cw_yama_put_rom (CwImage *image, guint position, const CwRom *rom, const char *name, GError **error)
{
  g_autoptr (CwYamaGame) game =
      cw_yama_game_new (rom, cw_yama_get_header (image)->ascii_modes == TRUE, error);

  if (game == NULL || !cw_yama_store (image, position, game, name, error))
    return FALSE;

  /* The earlier menu cannot start the new record. */
  if (cw_yama_get_header (image)->version < CW_YAMA_VERSION)
    cw_yama_install_menu (image);
  return TRUE;
}

gboolean
cw_yama_remap (CwImage *image, guint position, const CwRom *rom, GError **error)
{
  CwYamaRecord record = cw_yama_get_record (image, position);
  g_autofree char *name = g_strndup (record.title, sizeof record.title);

  return cw_yama_put_rom (image, position, rom, name, error);
}

static gboolean
store_again (CwImage *image, guint position)
{
  g_autoptr (CwRom) rom = cw_yama_get_rom (image, position, NULL);
  g_autoptr (GError) error = NULL;

  if (rom == NULL)
    return FALSE;
  return cw_yama_remap (image, position, rom, &error) ||
         (!g_error_matches (error, CW_ERROR, CW_ERROR_UNSUPPORTED) &&
          cw_yama_compact (image, NULL) && cw_yama_remap (image, position, rom, NULL));
}

static gboolean
is_outdated (const CwImage *image, const CwYamaRecord *record)
{
  return record->version < CW_YAMA_VERSION && cw_yama_record_is_sound (record, image);
}

gboolean
cw_yama_is_outdated (const CwImage *image)
{
  const CwYamaHeader *header = cw_yama_get_header (image);

  for (guint position = 1; position <= header->count; position++)
    {
      CwYamaRecord record = cw_yama_get_record (image, position);

      if (is_outdated (image, &record))
        return TRUE;
    }
  return header->version < CW_YAMA_VERSION;
}

void
cw_yama_update (CwImage *image)
{
  cw_yama_install_menu (image);

  for (guint position = 1; position <= cw_yama_get_header (image)->count; position++)
    {
      CwYamaRecord record = cw_yama_get_record (image, position);

      /* A game that cannot be stored afresh starts as it did. */
      if (is_outdated (image, &record) && !store_again (image, position))
        {
          record = cw_yama_get_record (image, position);
          record.version = CW_YAMA_VERSION;
          cw_yama_set_record (image, position, &record);
        }
    }
}

void
cw_yama_set_ascii_modes (CwImage *image, gboolean on)
{
  cw_yama_edit_header (image)->ascii_modes = on;

  for (guint position = 1; position <= cw_yama_get_header (image)->count; position++)
    {
      CwYamaRecord record = cw_yama_get_record (image, position);

      if (cw_yama_has_ascii_mode (cw_yama_symbol_to_mapper (record.symbol)) &&
          cw_yama_record_is_sound (&record, image))
        store_again (image, position);
    }
  cw_image_refresh (image);
}
