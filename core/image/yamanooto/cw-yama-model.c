/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table for a Yamanooto with our own menu. */
#include "core/image/yamanooto/cw-yama-model.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-name.h"
#include "core/image/yamanooto/cw-yama-private.h"

#define MEGABYTE CW_KIB (1024)
#define MENU_VERSION_OFFSET 0x21
#define MENU_VERSION_LENGTH 4

static const CwRange menu_range = { 0, CW_YAMA_DIRECTORY };

static gboolean
recognise (const guint8 *data, gsize size)
{
  return size >= CW_YAMA_DIRECTORY + sizeof (CwYamaHeader) &&
         memcmp (data + CW_YAMA_DIRECTORY, CW_YAMA_MAGIC, strlen (CW_YAMA_MAGIC)) == 0;
}

/* A 2 MB image that was read back from an 8 MB cartridge may use all of that. */
static gsize
measure (const CwModel *model, const guint8 *data, gsize size, GError **error)
{
  const CwYamaHeader *header = (const CwYamaHeader *) (data + CW_YAMA_DIRECTORY);
  gsize made_for = header->flash_megabytes * MEGABYTE == CW_YAMA_SMALL_FLASH ? CW_YAMA_SMALL_FLASH
                                                                             : CW_YAMA_LARGE_FLASH;

  if (header->version == 0 || header->version > CW_YAMA_VERSION)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("Its directory has version %u, which needs a newer Cartwright"),
                 header->version);
  else
    return cw_yama_measure_whole (size, made_for, error);
  return 0;
}

static void
format (CwImage *image)
{
  CwYamaHeader *header = cw_yama_edit_header (image);

  *header = (CwYamaHeader){ .version = CW_YAMA_VERSION,
                            .flash_megabytes = cw_image_get_flash_size (image) / MEGABYTE };
  memcpy (header->magic, CW_YAMA_MAGIC, sizeof header->magic);
  cw_yama_format_settings (image);
  cw_yama_install_menu (image);
}

static void
list_entries (const CwImage *image, GArray *entries)
{
  for (guint position = 1; position <= cw_yama_get_header (image)->count; position++)
    {
      CwYamaRecord record = cw_yama_get_record (image, position);
      CwEntry entry = { .position = position, .mapper = cw_yama_symbol_to_mapper (record.symbol) };

      cw_name_decode ((const guint8 *) record.title, sizeof record.title, entry.name);
      if (cw_yama_record_is_sound (&record, image))
        {
          entry.size = record.size;
          entry.copied_to_ram = (record.start & CW_YAMA_START_FROM_RAM) != 0;
          entry.data = cw_yama_record_get_range (&record);
        }
      g_array_append_val (entries, entry);
    }
}

static void
list_mirrors (const CwImage *image, guint position, GArray *regions)
{
  CwYamaRecord record = cw_yama_get_record (image, position);
  CwRegion mirror = { { 0, CW_YAMA_SEGMENT_SIZE }, CW_REGION_ENTRY, position };

  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    if (cw_bank_set_has (record.mirrors, bank))
      {
        mirror.range.offset = cw_yama_record_locate (&record, bank);
        g_array_append_val (regions, mirror);
      }
}

static void
list_system_regions (const CwImage *image, GArray *regions)
{
  const CwRegion system[] = {
    { menu_range, CW_REGION_FIRMWARE, .label = N_ ("Boot menu") },
    { { CW_YAMA_DIRECTORY, CW_YAMA_FIRST_SEGMENT * CW_YAMA_SEGMENT_SIZE - CW_YAMA_DIRECTORY },
      CW_REGION_DIRECTORY,
      .label = N_ ("Directory") },
  };

  g_array_append_vals (regions, system, G_N_ELEMENTS (system));
  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    if (cw_image_get_entry (image, position)->size > 0)
      list_mirrors (image, position, regions);
}

static const char *
describe_limit (const CwYamaRecord *record)
{
  if (record->config & CW_YAMA_CONFIG_ASCII)
    return _ ("It cannot be converted, so it needs the 2025 core and the setting “Use the core’s "
              "ASCII mappers”.");
  if (record->page_3_rows > 0)
    return _ ("It runs from RAM, where it may overwrite its own data at C000h.");
  if (record->start & CW_YAMA_START_FROM_RAM)
    return _ ("It runs from RAM, so it needs an MSX with 64 KB.");
  if (record->appendix > 0 && record->scc_mode != CW_YAMA_SCC_PLUS)
    return _ ("The Yamanooto’s SCC can hide parts of a converted ROM of over 1 MB.");
  return NULL;
}

static gboolean
assess (const CwModel *model, const CwRom *rom, char **loss, GError **error)
{
  g_autoptr (CwYamaGame) game = cw_yama_game_new (rom, FALSE, NULL);

  if (game == NULL && (game = cw_yama_game_new (rom, TRUE, error)) == NULL)
    return FALSE;

  *loss = cw_rom_describe_losses (rom);
  if (*loss == NULL)
    *loss = g_strdup (describe_limit (&game->record));
  return TRUE;
}

static gboolean
add (CwImage *image, const CwRom *rom, const char *name, const CwPreset *preset, GError **error)
{
  return cw_yama_put_rom (image, cw_image_get_n_entries (image) + 1, rom, name, error);
}

static void
rename_entry (CwImage *image, guint position, const char *name)
{
  CwYamaRecord record = cw_yama_get_record (image, position);

  memset (record.title, 0, sizeof record.title);
  memcpy (record.title, name, strnlen (name, sizeof record.title));
  cw_yama_set_record (image, position, &record);
}

static void
list_firmware (const CwImage *image, GPtrArray *parts)
{
  const guint8 *flash = cw_image_peek (image);
  g_autofree char *version = NULL;
  char number[CW_ENTRY_NAME_SIZE];

  cw_name_decode (flash + MENU_VERSION_OFFSET, MENU_VERSION_LENGTH, number);
  if (memcmp (flash, "AB", 2) == 0)
    version = g_strconcat ("Cartwright ", number, NULL);
  cw_firmware_parts_add (parts, "menu", N_ ("Boot menu"), version, menu_range)->built_in = TRUE;
}

static const CwModelOps ops = {
  .recognise = recognise,
  .measure = measure,
  .format = format,
  .list_entries = list_entries,
  .list_system_regions = list_system_regions,
  .get_rom = cw_yama_get_rom,
  .assess = assess,
  .add = add,
  .arrange = cw_yama_arrange,
  .rename = rename_entry,
  .remap = cw_yama_remap,
  .compact = cw_yama_compact,
  .get_colours = cw_yama_get_colours,
  .set_colours = cw_yama_set_colours,
  .diagnose = cw_yama_diagnose,
  .repair = cw_yama_repair,
  .list_firmware = list_firmware,
  .export = cw_yama_export,
  .list_hiding_marks = cw_yama_list_hiding_marks,
  .list_showing_marks = cw_yama_list_showing_marks,
  .needs_later_core = cw_yama_needs_2025_core,
};

static const CwMapper mappers[] = {
  CW_MAPPER_PLAIN, CW_MAPPER_ASCII8, CW_MAPPER_ASCII16, CW_MAPPER_KONAMI, CW_MAPPER_KONAMI_SCC,
};

const CwModel cw_model_yamanooto = {
  .id = "yamanooto",
  .name = "Yamanooto",
  CW_YAMA_SHARED_LIMITS,
  .flags = CW_MODEL_EDITABLE | CW_MODEL_OPENMSX,
  .max_entries = CW_YAMA_MAX_ENTRIES,
  .max_name_length = CW_YAMA_TITLE_LENGTH,
  .mappers = mappers,
  .n_mappers = G_N_ELEMENTS (mappers),
  .settings = cw_yama_settings,
  .n_settings = CW_YAMA_N_SETTINGS,
  .screens = cw_yama_screens,
  .n_screens = CW_YAMA_N_SCREENS,
  .ops = &ops,
};

gboolean
cw_yama_needs_2025_core (const CwImage *image)
{
  if (cw_image_get_model (image) != &cw_model_yamanooto)
    return FALSE;

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    if (cw_yama_get_record (image, position).config & CW_YAMA_CONFIG_ASCII)
      return TRUE;
  return FALSE;
}
