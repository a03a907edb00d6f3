/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What dumping and copying add around a ROM: a preamble, repeats and padding. */
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define SMALLEST_BANK CW_KIB (8)
#define LARGEST_SURPLUS 512 /* a copier's header, or the rest of a disk sector */

static gboolean
is_padding (const guint8 *data, gsize size)
{
  static const guint8 fillers[] = { 0x00, 0xff, 0x1a };

  return memchr (fillers, data[0], sizeof fillers) != NULL &&
         memcmp (data, data + 1, size - 1) == 0;
}

GBytes *
cw_overdump_skip_preamble (GBytes *dump)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (dump, &size);
  gsize surplus = size % SMALLEST_BANK;

  if (size > SMALLEST_BANK && surplus <= LARGEST_SURPLUS && !cw_header_is_at (data, size, 0) &&
      !cw_header_is_at (data, size, CW_PAGE_SIZE) && cw_header_is_at (data, size, surplus))
    return g_bytes_new_from_bytes (dump, surplus, size - surplus);

  return g_bytes_ref (dump);
}

/* What a transfer as text adds: a line end, an end-of-file mark, or both. */
static gboolean
is_line_end (const guint8 *data, gsize size)
{
  static const char *const ends[] = { "\r\n", "\n", "\r\n\x1a", "\r\n\r\n" };

  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    if (size == strlen (ends[i]) && memcmp (data, ends[i], size) == 0)
      return TRUE;
  return FALSE;
}

/* Whether the `surplus` bytes after the first `whole` are no part of the ROM. */
static gboolean
is_surplus (const guint8 *data, gsize whole, gsize surplus, CwMapper mapper)
{
  if (mapper == CW_MAPPER_PLAIN && whole == CW_ROM_MAX_PLAIN_SIZE)
    return TRUE;
  return is_line_end (data + whole, surplus) ||
         (whole >= 2 * CW_PAGE_SIZE && is_padding (data + whole, surplus));
}

static gsize
cut_repeats (const guint8 *data, gsize size, gsize smallest)
{
  /* Only a power of two wraps round to the same banks once it is halved. */
  while (size > smallest && (size & (size - 1)) == 0 &&
         memcmp (data, data + size / 2, size / 2) == 0)
    size /= 2;
  return size;
}

GBytes *
cw_overdump_cut (GBytes *dump, CwMapper mapper)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (dump, &size);
  gsize surplus = size % SMALLEST_BANK;
  gsize kept = size;

  if (cw_set_up_get_disk_kind (dump) != CW_DISK_ROM_NONE)
    return g_bytes_ref (dump);

  if (size > SMALLEST_BANK && surplus > 0 && surplus <= LARGEST_SURPLUS &&
      is_surplus (data, size - surplus, surplus, mapper))
    kept -= surplus;

  kept = cut_repeats (data, kept, CW_ROM_MAX_PLAIN_SIZE);

  if (mapper == CW_MAPPER_PLAIN && kept > CW_ROM_MAX_PLAIN_SIZE - CW_PAGE_SIZE)
    {
      /* A ROM that begins with its header belongs at 4000h, where 32 KB fit below the RAM. */
      gboolean header_first =
          !cw_header_is_at (data, kept, CW_PAGE_SIZE) && cw_header_is_at (data, kept, 0);
      gsize room = header_first ? 2 * CW_PAGE_SIZE : CW_ROM_MAX_PLAIN_SIZE;

      kept = cut_repeats (data, kept, room);
      if (kept > room && is_padding (data + room, kept - room))
        kept = room;
    }

  return kept == size ? g_bytes_ref (dump) : g_bytes_new_from_bytes (dump, 0, kept);
}
