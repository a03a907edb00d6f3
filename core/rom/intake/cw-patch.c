/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-patch.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/rom/intake/cw-intake-private.h"

#include <string.h>
#include <zlib.h>

#define IPS_MAGIC "PATCH"
#define IPS_END 0x454f46 /* "EOF" */
#define BPS_MAGIC "BPS1"

/* The CRC-32s that close a BPS patch, by their distance from its end. */
#define BPS_SOURCE_CRC 12
#define BPS_TARGET_CRC 8
#define BPS_PATCH_CRC 4

typedef enum
{
  BPS_SOURCE_READ,
  BPS_TARGET_READ,
  BPS_SOURCE_COPY,
  BPS_TARGET_COPY,
} BpsAction;

/* Reading past the end sets `damaged` and gives zeros. */
typedef struct
{
  const guint8 *next;
  const guint8 *end;
  gboolean damaged;
} Reader;

static const guint8 *
read_bytes (Reader *reader, guint64 count)
{
  const guint8 *bytes = reader->next;

  if (reader->damaged || count > (guint64) (reader->end - reader->next))
    {
      reader->damaged = TRUE;
      return NULL;
    }
  reader->next += count;
  return bytes;
}

static guint32
read_big_endian (Reader *reader, guint count)
{
  const guint8 *bytes = read_bytes (reader, count);
  guint32 value = 0;

  for (guint i = 0; bytes != NULL && i < count; i++)
    value = value << 8 | bytes[i];
  return value;
}

static gboolean
starts_with (const guint8 *data, gsize size, const char *magic)
{
  return size >= strlen (magic) && memcmp (data, magic, strlen (magic)) == 0;
}

static GBytes *
fail_damaged (GError **error)
{
  g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID, _ ("The patch is damaged or cut short"));
  return NULL;
}

static void
grow (GByteArray *target, guint size)
{
  guint old_size = target->len;

  if (size <= old_size)
    return;
  g_byte_array_set_size (target, size);
  memset (target->data + old_size, 0, size - old_size);
}

static GBytes *
apply_ips (Reader *reader, GBytes *source, GError **error)
{
  g_autoptr (GByteArray) target = g_bytes_unref_to_array (g_bytes_ref (source));
  guint64 written = 0;
  guint32 offset;

  read_bytes (reader, strlen (IPS_MAGIC));
  while ((offset = read_big_endian (reader, 3)) != IPS_END)
    {
      guint length = read_big_endian (reader, 2);
      gboolean is_run = length == 0;
      const guint8 *bytes;

      if (is_run)
        length = read_big_endian (reader, 2);
      bytes = read_bytes (reader, is_run ? 1 : length);

      /* No real patch writes the largest ROM over and over. */
      written += length;
      if (bytes == NULL || written > CW_ROM_MAX_SIZE)
        return fail_damaged (error);
      if (length == 0)
        continue;

      grow (target, offset + length);
      if (is_run)
        memset (target->data + offset, *bytes, length);
      else
        memcpy (target->data + offset, bytes, length);
    }

  /* An extension of the format: three more bytes give a length to cut the result to. */
  if (reader->end - reader->next == 3)
    {
      guint length = read_big_endian (reader, 3);

      g_byte_array_set_size (target, MIN (length, target->len));
    }

  return g_byte_array_free_to_bytes (g_steal_pointer (&target));
}

static guint64
read_bps_number (Reader *reader)
{
  guint64 value = 0;

  for (guint shift = 0; shift < 49 && !reader->damaged; shift += 7)
    {
      guint64 byte = read_big_endian (reader, 1);

      value += (byte & 0x7f) << shift;
      if (byte & 0x80)
        return value;
      value += (guint64) 1 << (shift + 7);
    }
  reader->damaged = TRUE;
  return 0;
}

/* Moves a copy's cursor. One that goes below zero wraps, and so fails the caller's range check. */
static guint64
read_bps_cursor (Reader *reader, guint64 cursor)
{
  guint64 number = read_bps_number (reader);

  return number & 1 ? cursor - (number >> 1) : cursor + (number >> 1);
}

static gboolean
has_checksum (GBytes *patch, guint from_end, gconstpointer data, gsize size)
{
  gsize patch_size;
  const guint8 *end = (const guint8 *) g_bytes_get_data (patch, &patch_size) + patch_size;
  guint32 stated;

  memcpy (&stated, end - from_end, sizeof stated);
  return GUINT32_FROM_LE (stated) == crc32_z (0, data, size);
}

static gboolean
run_bps_actions (Reader *reader, GBytes *source, guint8 *target, gsize size)
{
  guint64 source_cursor = 0;
  guint64 target_cursor = 0;
  gsize done = 0;

  while (reader->next < reader->end)
    {
      guint64 command = read_bps_number (reader);
      guint64 length = (command >> 2) + 1;
      const guint8 *from = NULL;

      if (length > size - done)
        return FALSE;

      switch ((BpsAction) (command & 3))
        {
        case BPS_SOURCE_READ:
          from = g_bytes_get_region (source, 1, done, length);
          break;
        case BPS_TARGET_READ:
          from = read_bytes (reader, length);
          break;
        case BPS_SOURCE_COPY:
          source_cursor = read_bps_cursor (reader, source_cursor);
          from = g_bytes_get_region (source, 1, MIN (source_cursor, G_MAXINT), length);
          source_cursor += length;
          break;
        case BPS_TARGET_COPY:
          target_cursor = read_bps_cursor (reader, target_cursor);
          from = target_cursor < done ? target + target_cursor : NULL;
          target_cursor += length;
          break;
        }
      if (from == NULL || reader->damaged)
        return FALSE;

      /* Byte by byte: a copy from the target may overlap itself to repeat a pattern. */
      while (length-- > 0)
        target[done++] = *from++;
    }
  return done == size;
}

static GBytes *
apply_bps (Reader *reader, GBytes *patch, GBytes *source, GError **error)
{
  gsize patch_size = reader->end - reader->next;
  g_autofree guint8 *target = NULL;
  guint64 size;

  if (patch_size < strlen (BPS_MAGIC) + BPS_SOURCE_CRC ||
      !has_checksum (patch, BPS_PATCH_CRC, reader->next, patch_size - BPS_PATCH_CRC))
    return fail_damaged (error);

  if (!cw_patch_is_made_for (patch, source))
    {
      g_set_error_literal (
          error, CW_ERROR, CW_ERROR_INVALID,
          _ ("The patch was made for another ROM, or another version of this one"));
      return NULL;
    }

  reader->end -= BPS_SOURCE_CRC;
  read_bytes (reader, strlen (BPS_MAGIC));
  read_bps_number (reader); /* the source's size, which its checksum has covered */
  size = read_bps_number (reader);
  read_bytes (reader, read_bps_number (reader)); /* notes */
  if (reader->damaged)
    return fail_damaged (error);

  if (size > CW_ROM_MAX_SIZE)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                           _ ("The patch would make a ROM of more than 64 MB"));
      return NULL;
    }

  target = g_malloc (size);
  if (!run_bps_actions (reader, source, target, size) ||
      !has_checksum (patch, BPS_TARGET_CRC, target, size))
    return fail_damaged (error);

  return g_bytes_new_take (g_steal_pointer (&target), size);
}

gboolean
cw_patch_recognise (const guint8 *data, gsize size)
{
  /* A note that opens with the word PATCH goes on with a space or a letter, and so would change
   * an offset beyond 2 MB first. Real patches start low. */
  gsize magic_size = strlen (IPS_MAGIC);

  if (starts_with (data, size, IPS_MAGIC))
    return memchr (data, 0, MIN (size, 512)) != NULL || size <= magic_size + 3 ||
           data[magic_size] < '\t';

  return starts_with (data, size, BPS_MAGIC);
}

gboolean
cw_patch_get_source_crc (GBytes *patch, guint32 *crc)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (patch, &size);

  if (!starts_with (data, size, BPS_MAGIC) || size < strlen (BPS_MAGIC) + BPS_SOURCE_CRC)
    return FALSE;

  *crc = cw_read_le32 (data + size - BPS_SOURCE_CRC);
  return TRUE;
}

gboolean
cw_patch_is_made_for (GBytes *patch, GBytes *source)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (patch, &size);
  Reader reader;

  if (!starts_with (data, size, BPS_MAGIC) || size < strlen (BPS_MAGIC) + BPS_SOURCE_CRC)
    return FALSE;

  reader = (Reader){ data + strlen (BPS_MAGIC), data + size };
  return read_bps_number (&reader) == g_bytes_get_size (source) &&
         has_checksum (patch, BPS_SOURCE_CRC, g_bytes_get_data (source, NULL),
                       g_bytes_get_size (source));
}

GBytes *
cw_patch_apply (GBytes *patch, GBytes *source, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (patch, &size);

  if (starts_with (data, size, IPS_MAGIC))
    return apply_ips (&(Reader){ data, data + size }, source, error);
  if (starts_with (data, size, BPS_MAGIC))
    return apply_bps (&(Reader){ data, data + size }, patch, source, error);

  g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID, _ ("This is not an IPS or BPS patch"));
  return NULL;
}
