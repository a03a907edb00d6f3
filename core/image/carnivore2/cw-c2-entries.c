/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operations that concern both an entry's record and its data. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "core/image/cw-preset-analysis.h"

void
cw_c2_list_entries (const CwImage *image, GArray *entries)
{
  CwC2Directory directory;

  cw_c2_directory_load (&directory, image);
  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    {
      const CwC2Record *record = &directory.records[slot];
      CwEntry *entry;

      if (!cw_c2_record_is_live (record))
        continue;

      g_array_set_size (entries, entries->len + 1);
      entry = &g_array_index (entries, CwEntry, entries->len - 1);
      cw_name_decode (record->name, sizeof record->name, entry->name);
      entry->mapper = cw_preset_get_mapper (&record->setup, NULL);
      entry->size = cw_c2_record_get_rom_size (record, cw_image_peek (image));
      entry->data = cw_c2_record_get_range (record);
      entry->in_ram = cw_c2_record_is_in_ram (record);
    }
}

void
cw_c2_get_preset (const CwImage *image, guint position, CwPreset *preset)
{
  CwC2Directory directory;

  cw_c2_directory_load (&directory, image);
  *preset = cw_c2_record_get_preset (cw_c2_directory_get_record (&directory, position));
}

/* Where the first byte of a plain ROM appears, or `fallback` if it does not. */
static guint16
find_start (const CwPreset *preset, guint16 fallback)
{
  for (guint i = 0; i < CW_N_BANKS; i++)
    if (cw_preset_is_bank_enabled (preset, i) && preset->banks[i].page == 0)
      return (preset->banks[i].address << 8) &
             ~(MAX (cw_preset_get_bank_size (preset, i), CW_KIB (16)) - 1);
  return fallback;
}

CwRom *
cw_c2_get_rom (const CwImage *image, guint position, GError **error)
{
  const CwEntry *entry = cw_image_get_entry (image, position);
  g_autoptr (GBytes) bytes = g_bytes_new (cw_image_peek (image) + entry->data.offset, entry->size);
  CwRom *rom = cw_rom_new_with_mapper (bytes, entry->name, entry->mapper);
  CwPreset preset, derived;

  /* An entry is taken as it is, even if it looks like an overdump. */
  g_bytes_unref (rom->bytes);
  rom->bytes = g_bytes_ref (bytes);

  cw_c2_get_preset (image, position, &preset);
  cw_preset_get_mapper (&preset, &rom->variant);
  rom->needs_reset = (preset.start & CW_START_RESET) != 0;
  rom->needs_own_slot = !(preset.devices & CW_DEVICES_EXPANDED);
  if (!rom->needs_own_slot)
    rom->needs_disk_off = rom->needs_reset && !(preset.devices & CW_DEVICES_IDE);
  if (rom->mapper == CW_MAPPER_PLAIN)
    rom->start = find_start (&preset, rom->start);

  if (!cw_preset_init_for_rom (&derived, rom, NULL) ||
      memcmp (&derived, &preset, sizeof preset) != 0)
    {
      rom->preset = g_bytes_new (&preset, sizeof preset);
      rom->preset_name = g_strdup (entry->name);
    }

  return rom;
}

/* A preset makes up for the board, but neither keeps saves nor is sure to suit the ROM. */
static char *
describe_losses_with_preset (const CwRom *rom)
{
  g_autoptr (CwRom) imitated = cw_rom_copy (rom);
  g_autoptr (GPtrArray) warnings = NULL;
  char *losses;
  CwPreset preset;

  imitated->extras &= ~CW_ROM_EXTRA_OTHER_BOARD;
  losses = cw_rom_describe_losses (imitated);
  memcpy (&preset, g_bytes_get_data (rom->preset, NULL), sizeof preset);
  warnings = cw_preset_get_warnings (&preset, rom->bytes);

  for (guint i = 0; i < warnings->len; i++)
    {
      const CwPresetWarning *warning = warnings->pdata[i];
      g_autofree char *before = warning->serious ? losses : NULL;

      if (warning->serious)
        return g_strjoin (". ", warning->message, before, NULL);
    }
  return losses;
}

gboolean
cw_c2_assess (const CwModel *model, const CwRom *rom, char **loss, GError **error)
{
  const CwC2Layout *layout = model->details;
  gsize capacity = CW_C2_FLASH_SIZE - layout->first_rom_block * CW_C2_BLOCK_SIZE;
  CwPreset preset;

  /* A preset is the user's word that it runs. */
  if (rom->preset == NULL && !cw_preset_init_for_rom (&preset, rom, error))
    return FALSE;

  if (cw_rom_get_size (rom) > capacity)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("It is too large: the whole cartridge holds %u KB"),
                   (guint) (capacity / CW_KIB (1)));
      return FALSE;
    }

  *loss = rom->preset == NULL ? cw_rom_describe_losses (rom) : describe_losses_with_preset (rom);
  return TRUE;
}

gboolean
cw_c2_add (
    CwImage *image, const CwRom *rom, const char *name, const CwPreset *preset, GError **error)
{
  CwC2Record record = cw_c2_record_new (name);
  CwC2Directory directory;
  CwPreset derived;

  if (preset == NULL && !cw_preset_init_for_rom (&derived, rom, error))
    return FALSE;

  cw_c2_directory_load (&directory, image);
  cw_c2_record_shape (&record, preset != NULL ? preset : &derived, cw_rom_get_size (rom));
  if (!cw_c2_allocate (image, &directory, &record, error))
    return FALSE;

  cw_c2_record_write_rom (&record, rom->bytes, cw_image_edit_flash (image));
  cw_c2_directory_append (&directory, &record);
  cw_c2_directory_store (&directory, image);
  return TRUE;
}

gboolean
cw_c2_relocate (CwImage *image, guint position, const CwPreset *preset, GError **error)
{
  CwC2Directory directory;
  CwC2Record *record, moved;
  g_autoptr (GBytes) rom = NULL;

  cw_c2_directory_load (&directory, image);
  record = cw_c2_directory_get_record (&directory, position);
  rom = cw_c2_record_read_rom (record, image);

  moved = *record;
  cw_c2_record_shape (&moved, preset, g_bytes_get_size (rom));
  if (!cw_c2_allocate (image, &directory, &moved, error))
    return FALSE;

  cw_c2_record_write_rom (&moved, rom, cw_image_edit_flash (image));
  *record = moved;
  cw_c2_directory_store (&directory, image);
  return TRUE;
}

/* Whether the record has its blocks to itself, from their first byte. */
static gboolean
owns_its_blocks (const CwC2Directory *directory, const CwC2Record *record, const CwC2Layout *layout)
{
  gsize start = cw_c2_record_get_range (record).offset;
  gsize end = start + record->n_blocks * CW_C2_BLOCK_SIZE;

  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    {
      CwRange other = cw_c2_record_get_range (&directory->records[slot]);

      if (&directory->records[slot] != record && other.offset < end &&
          other.offset + other.size > start)
        return FALSE;
    }

  return start % CW_C2_BLOCK_SIZE == 0 && record->first_block >= layout->first_rom_block &&
         end <= CW_C2_FLASH_SIZE;
}

/* Whether the record describes the same ROM with another PosSiz. */
static gboolean
can_take_place (const CwC2Record *record, guint8 place, const CwImage *image)
{
  CwC2Record changed = *record;
  CwRange before = cw_c2_record_get_range (record), after;

  changed.setup.place = place;
  after = cw_c2_record_get_range (&changed);
  return before.offset == after.offset && before.size == after.size &&
         cw_c2_record_get_rom_size (record, cw_image_peek (image)) ==
             cw_c2_record_get_rom_size (&changed, cw_image_peek (image));
}

/* Leaves the ROM where it is, and changes how much of its blocks it claims. */
static void
reshape (CwC2Record *record, const CwPreset *preset, CwImage *image)
{
  g_autoptr (GBytes) rom = cw_c2_record_read_rom (record, image);
  CwRange range = cw_c2_record_get_range (record);
  guint8 *flash = cw_image_edit_flash (image);

  memset (flash + range.offset, CW_ERASED, range.size);
  cw_c2_record_shape (record, preset, g_bytes_get_size (rom));
  cw_c2_record_move (record, range.offset);
  cw_c2_record_write_rom (record, rom, flash);
}

gboolean
cw_c2_set_preset (CwImage *image, guint position, const CwPreset *preset, GError **error)
{
  CwPreset wanted = cw_c2_preset_from_rom_start (preset);
  CwC2Directory directory;
  CwC2Record *record;

  cw_c2_directory_load (&directory, image);
  record = cw_c2_directory_get_record (&directory, position);

  if (!cw_c2_preset_reaches (&wanted, cw_c2_record_get_range (record).offset % CW_C2_BLOCK_SIZE))
    return cw_c2_relocate (image, position, &wanted, error);

  if (can_take_place (record, wanted.place, image))
    record->setup.place = wanted.place;
  else if (owns_its_blocks (&directory, record, cw_c2_get_layout (image)))
    reshape (record, &wanted, image);

  cw_c2_record_set_registers (record, &wanted);
  cw_c2_directory_store (&directory, image);
  return TRUE;
}

gboolean
cw_c2_remap (CwImage *image, guint position, const CwRom *rom, GError **error)
{
  CwPreset preset, old;

  if (!cw_preset_init_for_rom (&preset, rom, error))
    return FALSE;

  /* Which devices are on is the user's choice, and has nothing to do with the mapper. */
  cw_c2_get_preset (image, position, &old);
  if ((old.devices & CW_DEVICES_ROM) && !((old.devices ^ preset.devices) & CW_DEVICES_EXPANDED))
    preset.devices = rom->needs_disk_off ? old.devices & ~CW_DEVICES_IDE : old.devices;
  return cw_c2_set_preset (image, position, &preset, error);
}

gboolean
cw_c2_add_linked (
    CwImage *image, guint source, const char *name, const CwPreset *preset, GError **error)
{
  g_autoptr (CwImage) trial = cw_image_copy (image);
  CwC2Record record = cw_c2_record_new (name);
  CwC2Directory directory;

  cw_c2_directory_load (&directory, trial);
  if (source != CW_POSITION_NONE)
    {
      record = *cw_c2_directory_get_record (&directory, source);
      cw_c2_record_set_name (&record, name);
    }
  cw_c2_directory_append (&directory, &record);
  cw_c2_directory_store (&directory, trial);

  if (!cw_c2_set_preset (trial, cw_image_get_n_entries (image) + 1, preset, error))
    return FALSE;

  cw_image_assign (image, trial);
  return TRUE;
}
