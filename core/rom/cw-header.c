/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sixteen bytes by which the BIOS knows a cartridge, and what follows from them. */
#include "core/base/cw-endian.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define SIGNATURE_SIZE 8

gboolean
cw_header_is_at (const guint8 *data, gsize length, gsize offset)
{
  return offset + CW_ROM_HEADER_SIZE <= length && data[offset] == 'A' && data[offset + 1] == 'B';
}

static gboolean
read_header (GBytes *bytes, gsize offset, guint16 address, CwRomHeader *header)
{
  const guint8 *data = g_bytes_get_region (bytes, 1, offset, CW_ROM_HEADER_SIZE);

  if (data == NULL || !cw_header_is_at (data, CW_ROM_HEADER_SIZE, 0))
    return FALSE;

  *header = (CwRomHeader){ offset,
                           address,
                           cw_read_le16 (data + 2),
                           cw_read_le16 (data + 4),
                           cw_read_le16 (data + 6),
                           cw_read_le16 (data + 8) };
  return TRUE;
}

static gboolean
find_in_window (GBytes *bytes, const CwLayout *layout, guint16 address, CwRomHeader *header)
{
  for (guint i = 0; i < layout->n_windows; i++)
    if (layout->windows[i].address == address)
      return read_header (bytes, layout->windows[i].first_bank * layout->bank_size, address,
                          header);

  return FALSE;
}

gboolean
cw_header_find (GBytes *bytes, const CwCandidate *candidate, CwRomHeader *header)
{
  /* A ROM in page 0 is found through its mirrors. */
  static const guint16 addresses[] = { 0x4000, 0x8000, 0x0000 };
  CwLayout layout;
  gboolean banked = cw_mapper_get_layout (candidate->mapper, candidate->variant,
                                          g_bytes_get_size (bytes), &layout);

  for (guint i = 0; i < G_N_ELEMENTS (addresses); i++)
    {
      guint16 address = addresses[i];

      if (banked ? find_in_window (bytes, &layout, address, header)
                 : address >= candidate->start &&
                       read_header (bytes, address - candidate->start, address, header))
        return TRUE;
    }
  return FALSE;
}

gboolean
cw_header_is_anywhere (const guint8 *data, gsize length)
{
  for (gsize offset = 0; offset < length; offset += CW_PAGE_SIZE)
    if (cw_header_is_at (data, length, offset))
      return TRUE;

  return FALSE;
}

static guint16
get_entry_point (const CwRomHeader *header)
{
  if (header->init != 0)
    return header->init;
  if (header->text != 0)
    return header->text;
  return header->statement != 0 ? header->statement : header->device;
}

/* Negative if the ROM cannot be started there. */
static int
rate_start (GBytes *bytes, guint start)
{
  gsize size = g_bytes_get_size (bytes);
  gsize end = start + size;
  CwCandidate candidate = { CW_MAPPER_PLAIN, CW_VARIANT_NONE, start };
  CwRomHeader header;
  guint entry;
  int rating = 0;

  if (end > CW_ROM_MAX_PLAIN_SIZE || !cw_header_find (bytes, &candidate, &header))
    return -1;

  entry = get_entry_point (&header);
  if (header.address == 0 && (size > 2 * CW_PAGE_SIZE || entry == 0 || entry >= CW_PAGE_SIZE))
    return -1;

  if (entry != 0 && entry >= start && entry < end)
    rating += 8;
  if (entry != 0 && CW_PAGE_OF (entry) == header.address)
    rating += 2;

  /* Page 3 is RAM to nearly every program, and page 0 the BIOS to most. */
  if (end <= 3 * CW_PAGE_SIZE)
    rating += 3;
  if (start == CW_PAGE_SIZE)
    rating += 1;
  return rating;
}

guint
cw_header_list_starts (GBytes *bytes, guint16 starts[CW_MAX_STARTS])
{
  int ratings[CW_MAX_STARTS];
  guint count = 0;

  for (guint start = 0; start < CW_MAX_STARTS * CW_PAGE_SIZE; start += CW_PAGE_SIZE)
    {
      int rating = rate_start (bytes, start);
      guint place = count;

      if (rating < 0)
        continue;
      for (; place > 0 && ratings[place - 1] < rating; place--)
        {
          ratings[place] = ratings[place - 1];
          starts[place] = starts[place - 1];
        }
      ratings[place] = rating;
      starts[place] = start;
      count++;
    }
  return count;
}

const char *
cw_header_read_signature (GBytes *bytes, CwCandidate *candidate)
{
  static const struct
  {
    char text[SIGNATURE_SIZE + 1];
    CwMapper mapper;
    CwVariant variant;
  } signatures[] = {
    { "ROM_ASC8", CW_MAPPER_ASCII8 },
    { "ROM_AS16", CW_MAPPER_ASCII16 },
    { "ROM_KON4", CW_MAPPER_KONAMI },
    { "ROM_KON5", CW_MAPPER_KONAMI_SCC },
    { "ROM_NEO8", CW_MAPPER_NEO8 },
    { "ROM_NE16", CW_MAPPER_NEO16 },
    { "ASCII16X", CW_MAPPER_ASCII16X },
    { "ROM_YAM8", CW_MAPPER_YAMANOOTO },
    { "ROM_GEN8", CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8 },
    { "ROM_GN16", CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC16 },
  };
  const char *text = g_bytes_get_region (bytes, 1, CW_ROM_HEADER_SIZE, SIGNATURE_SIZE);

  for (guint i = 0; text != NULL && i < G_N_ELEMENTS (signatures); i++)
    if (memcmp (text, signatures[i].text, SIGNATURE_SIZE) == 0)
      {
        *candidate = (CwCandidate){ signatures[i].mapper, signatures[i].variant, CW_PAGE_SIZE };
        return signatures[i].text;
      }

  return NULL;
}
