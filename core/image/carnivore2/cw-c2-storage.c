/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How one record describes its ROM: where it lies, how the pages reach it, and its exact size.
 *
 * RBSC's records give a size only in blocks or in shares of a block. When the ROM is shorter than
 * that, its size is noted where no RBSC program looks: in a trailer at the end of the ROM's own
 * padding or, if there is no room for one, in the record's reserved byte. */
#include "core/image/carnivore2/cw-c2-private.h"

/* The reserved byte, unless bit 7 is set as it is in every other tool's records. */
enum
{
  NOTE_ABSENT = 0x80,
  NOTE_WHOLE_BLOCK = 0x40, /* a preset's PosSiz promises a smaller ROM than this one */
  NOTE_PADDING_MASK = 0x0f,
  NOTE_SEE_TRAILER = 0x0f,
};

#define TRAILER_MAGIC "CWSZ"
#define TRAILER_VERSION 1

typedef struct
{
  char magic[4];
  guint32 fields;     /* little-endian: the version in the low byte, the size above it */
  guint32 complement; /* of `fields` */
} Trailer;

G_STATIC_ASSERT (sizeof (Trailer) < NOTE_SEE_TRAILER);

static gboolean
has_note (const CwC2Record *self)
{
  return !(self->setup.reserved & NOTE_ABSENT);
}

static guint
get_index (guint8 place)
{
  return (place & CW_PLACE_INDEX_MASK) >> CW_PLACE_INDEX_SHIFT;
}

static gsize
get_place_share (guint8 place)
{
  guint code = place & CW_PLACE_SIZE_MASK;
  gsize share = code >= CW_SIZE_8K && code <= CW_SIZE_32K ? CW_KIB (8) << (code - CW_SIZE_8K) : 0;

  return get_index (place) * share < CW_C2_BLOCK_SIZE ? share : 0;
}

gsize
cw_c2_record_get_share (const CwC2Record *self)
{
  if (self->n_blocks != 1 || (has_note (self) && (self->setup.reserved & NOTE_WHOLE_BLOCK)))
    return 0;
  return get_place_share (self->setup.place);
}

static gsize
get_offset_in_block (const CwC2Record *self)
{
  return cw_c2_record_get_share (self) * get_index (self->setup.place);
}

CwRange
cw_c2_record_get_range (const CwC2Record *self)
{
  gsize offset = self->first_block * CW_C2_BLOCK_SIZE + get_offset_in_block (self);
  gsize share = cw_c2_record_get_share (self);
  gsize size = share != 0 ? share : self->n_blocks * CW_C2_BLOCK_SIZE;

  if (!cw_c2_record_is_live (self) || cw_c2_record_is_in_ram (self) || size == 0 ||
      offset >= CW_C2_FLASH_SIZE)
    return (CwRange){ 0, 0 };
  return (CwRange){ offset, MIN (size, CW_C2_FLASH_SIZE - offset) };
}

static Trailer
make_trailer (gsize size)
{
  guint32 fields = GUINT32_TO_LE (size << 8 | TRAILER_VERSION);
  Trailer trailer = { .fields = fields, .complement = ~fields };

  memcpy (trailer.magic, TRAILER_MAGIC, sizeof trailer.magic);
  return trailer;
}

/* 0 when the range does not end in a trailer. */
static gsize
read_trailer (CwRange range, const guint8 *flash)
{
  Trailer found, expected;
  gsize size;

  memcpy (&found, flash + range.offset + range.size - sizeof found, sizeof found);
  size = GUINT32_FROM_LE (found.fields) >> 8;
  expected = make_trailer (size);

  return memcmp (&found, &expected, sizeof found) == 0 && size + sizeof found <= range.size ? size
                                                                                            : 0;
}

gsize
cw_c2_record_get_rom_size (const CwC2Record *self, const guint8 *flash)
{
  CwRange range = cw_c2_record_get_range (self);
  guint padding = has_note (self) ? self->setup.reserved & NOTE_PADDING_MASK : NOTE_SEE_TRAILER;
  gsize noted;

  if (range.size == 0)
    return 0;
  if (padding != NOTE_SEE_TRAILER)
    return range.size - padding;

  noted = read_trailer (range, flash);
  if (noted != 0)
    return noted;

  if (self->n_blocks == 1 && (self->setup.place & CW_PLACE_SIZE_MASK) == CW_PLACE_48K)
    return CW_KIB (48);
  return range.size;
}

/* A copy, since a slice would make the next edit copy the whole flash. */
GBytes *
cw_c2_record_read_rom (const CwC2Record *self, const CwImage *image)
{
  const guint8 *flash = cw_image_peek (image);

  return g_bytes_new (flash + cw_c2_record_get_range (self).offset,
                      cw_c2_record_get_rom_size (self, flash));
}

void
cw_c2_record_write_rom (CwC2Record *self, GBytes *rom, guint8 *flash)
{
  CwRange range = cw_c2_record_get_range (self);
  gsize size = g_bytes_get_size (rom);
  gsize padding = range.size - size;
  Trailer trailer = make_trailer (size);

  g_assert (size <= range.size);
  memcpy (flash + range.offset, g_bytes_get_data (rom, NULL), size);
  memset (flash + range.offset + size, CW_ERASED, padding);

  if (cw_c2_record_get_rom_size (self, flash) == size)
    return;

  if (padding >= sizeof trailer)
    memcpy (flash + range.offset + range.size - sizeof trailer, &trailer, sizeof trailer);
  else
    self->setup.reserved = (has_note (self) ? NOTE_WHOLE_BLOCK : 0) | padding;
}

/* How many of a bank's pages lie before `offset`. */
static guint
get_page_shift (const CwPreset *preset, guint bank, gsize offset)
{
  gsize size = cw_preset_get_bank_size (preset, bank);

  return size == 0 || (preset->banks[bank].mode & CW_BANK_RAM) ? 0 : offset / size;
}

gboolean
cw_c2_preset_reaches (const CwPreset *preset, gsize offset)
{
  /* A game's own page numbers count from the block, and cannot be shifted. */
  if (offset > 0 && preset->symbol != CW_SYMBOL_PLAIN && preset->symbol != CW_SYMBOL_CONFIG)
    return FALSE;

  for (guint i = 0; i < CW_N_BANKS; i++)
    {
      const CwBank *bank = &preset->banks[i];
      guint shift = get_page_shift (preset, i, offset);

      if (!cw_preset_is_bank_enabled (preset, i) || (bank->mode & CW_BANK_RAM))
        continue;
      if (offset % cw_preset_get_bank_size (preset, i) != 0 ||
          ((bank->page + shift) & bank->page_mask) != (bank->page & bank->page_mask) + shift)
        return FALSE;
    }

  return TRUE;
}

CwPreset
cw_c2_preset_from_rom_start (const CwPreset *preset)
{
  gsize offset = get_place_share (preset->place) * get_index (preset->place);
  CwPreset result = *preset;

  for (guint i = 0; i < CW_N_BANKS; i++)
    result.banks[i].page -= get_page_shift (preset, i, offset);
  if (offset > 0)
    result.place &= ~CW_PLACE_INDEX_MASK;
  result.reserved = CW_ERASED;
  return result;
}

CwPreset
cw_c2_record_get_preset (const CwC2Record *self)
{
  CwPreset preset = self->setup;

  preset.reserved = CW_ERASED;
  return get_offset_in_block (self) > 0 ? cw_c2_preset_from_rom_start (&preset) : preset;
}

void
cw_c2_record_set_registers (CwC2Record *self, const CwPreset *preset)
{
  CwPreset setup = *preset;

  setup.place = self->setup.place;
  setup.reserved = self->setup.reserved;
  for (guint i = 0; i < CW_N_BANKS; i++)
    setup.banks[i].page += get_page_shift (preset, i, get_offset_in_block (self));
  cw_c2_record_set_setup (self, &setup);
}

void
cw_c2_record_clip (CwC2Record *self)
{
  if (self->first_block + self->n_blocks <= CW_C2_N_BLOCKS)
    return;

  self->n_blocks = CW_C2_N_BLOCKS - self->first_block;

  /* PosSiz means nothing in a record of several blocks, and must not start to. */
  if (self->n_blocks == 1)
    self->setup.place = 0;
}

void
cw_c2_record_move (CwC2Record *self, gsize offset)
{
  CwPreset preset = cw_c2_record_get_preset (self);
  gsize share = cw_c2_record_get_share (self);

  self->first_block = offset / CW_C2_BLOCK_SIZE;
  if (share == 0)
    return;

  self->setup.place &= ~CW_PLACE_INDEX_MASK;
  self->setup.place |= offset % CW_C2_BLOCK_SIZE / share << CW_PLACE_INDEX_SHIFT;
  cw_c2_record_set_registers (self, &preset);
}

void
cw_c2_record_shape (CwC2Record *self, const CwPreset *preset, gsize size)
{
  CwPreset setup = cw_c2_preset_from_rom_start (preset);
  gsize share;

  cw_c2_record_set_setup (self, &setup);
  self->first_block = 0;
  self->n_blocks = (size + CW_C2_BLOCK_SIZE - 1) / CW_C2_BLOCK_SIZE;

  share = cw_c2_record_get_share (self);
  if (share != 0 && share < size)
    self->setup.reserved = NOTE_WHOLE_BLOCK | NOTE_SEE_TRAILER;
}
