/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The directory: a header, then a record for each entry in the menu's order. */
#include "core/image/yamanooto/cw-yama-private.h"

/* The letters are those of a Carnivore2's directory, which the menus' shared code knows. */
static const char symbols[CW_N_MAPPERS] = {
  [CW_MAPPER_PLAIN] = 'M',    [CW_MAPPER_ASCII8] = 'a',     [CW_MAPPER_ASCII16] = 'A',
  [CW_MAPPER_KONAMI] = 'k',   [CW_MAPPER_KONAMI_SCC] = 'K', [CW_MAPPER_CUSTOM] = 'U',
  [CW_MAPPER_ASCII16X] = 'X',
};

CwMapper
cw_yama_symbol_to_mapper (char symbol)
{
  const char *found = symbol != 0 ? memchr (symbols, symbol, sizeof symbols) : NULL;

  return found != NULL ? (CwMapper) (found - symbols) : CW_MAPPER_CUSTOM;
}

char
cw_yama_symbol_from_mapper (CwMapper mapper)
{
  return symbols[mapper];
}

const CwYamaHeader *
cw_yama_get_header (const CwImage *image)
{
  return (const CwYamaHeader *) (cw_image_peek (image) + CW_YAMA_DIRECTORY);
}

CwYamaHeader *
cw_yama_edit_header (CwImage *image)
{
  return (CwYamaHeader *) (cw_image_edit_flash (image) + CW_YAMA_DIRECTORY);
}

static gsize
locate_record (guint position)
{
  return CW_YAMA_DIRECTORY + position * sizeof (CwYamaRecord);
}

/* To or from the order in flash. */
static CwYamaRecord
swap_bytes (CwYamaRecord record)
{
  record.segment = GUINT16_TO_LE (record.segment);
  record.size = GUINT32_TO_LE (record.size);
  record.appendix = GUINT16_TO_LE (record.appendix);
  record.routines = GUINT16_TO_LE (record.routines);
  record.routines_address = GUINT16_TO_LE (record.routines_address);
  return record;
}

CwYamaRecord
cw_yama_get_record (const CwImage *image, guint position)
{
  CwYamaRecord record;

  memcpy (&record, cw_image_peek (image) + locate_record (position), sizeof record);
  return swap_bytes (record);
}

void
cw_yama_set_record (CwImage *image, guint position, const CwYamaRecord *record)
{
  CwYamaRecord stored = swap_bytes (*record);

  memcpy (cw_image_edit_flash (image) + locate_record (position), &stored, sizeof stored);
}

void
cw_yama_arrange (CwImage *image, const guint *positions, guint count)
{
  g_autofree CwYamaRecord *kept = g_new (CwYamaRecord, count);
  CwYamaHeader *header = cw_yama_edit_header (image);
  guint autostart = CW_POSITION_NONE;

  for (guint i = 0; i < count; i++)
    {
      kept[i] = cw_yama_get_record (image, positions[i]);
      if (positions[i] == header->autostart)
        autostart = i + 1;
    }

  memset (cw_image_edit_flash (image) + locate_record (1), CW_ERASED,
          header->count * sizeof (CwYamaRecord));
  for (guint i = 0; i < count; i++)
    cw_yama_set_record (image, i + 1, &kept[i]);
  header->count = count;
  header->autostart = autostart;
}

guint
cw_yama_count_segments (gsize size)
{
  return (size + CW_YAMA_SEGMENT_SIZE - 1) / CW_YAMA_SEGMENT_SIZE;
}

guint
cw_yama_record_wrap (const CwYamaRecord *record, guint bank)
{
  guint last = cw_yama_count_segments (record->size) - 1;

  return last == 0 ? 0 : bank & ((1U << g_bit_storage (last)) - 1);
}

gsize
cw_yama_record_locate (const CwYamaRecord *record, guint bank)
{
  return (record->segment + bank) * CW_YAMA_SEGMENT_SIZE;
}

CwRange
cw_yama_record_get_range (const CwYamaRecord *record)
{
  guint count = record->appendix + cw_yama_count_segments (record->size) + record->padding;

  return (CwRange){ (record->segment - record->appendix) * CW_YAMA_SEGMENT_SIZE,
                    count * CW_YAMA_SEGMENT_SIZE };
}

gboolean
cw_yama_record_is_sound (const CwYamaRecord *record, const CwImage *image)
{
  gsize flash_size = cw_image_get_flash_size (image);
  guint n_banks;

  if (record->variant >= CW_N_VARIANTS ||
      (cw_yama_symbol_to_mapper (record->symbol) == CW_MAPPER_CUSTOM) !=
          (record->variant != CW_VARIANT_NONE) ||
      record->size == 0 || record->size > CW_YAMA_MAX_ROM_SIZE ||
      record->segment < CW_YAMA_FIRST_SEGMENT + record->appendix)
    return FALSE;

  n_banks = cw_yama_count_segments (record->size);
  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    if (cw_bank_set_has (record->mirrors, bank) &&
        (bank < n_banks + record->padding || cw_yama_record_wrap (record, bank) >= n_banks ||
         cw_yama_record_locate (record, bank) >= flash_size))
      return FALSE;

  return cw_yama_record_locate (record, n_banks + record->padding) <= flash_size;
}
