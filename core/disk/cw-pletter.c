/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stream of bytes with a stream of bits woven in: a byte of eight bits, highest first, stands
 * where the first of them is needed. After the sector's first byte come items:
 *
 *   0, byte                 that byte
 *   1, number, distance     a copy of number + 1 earlier bytes
 *   1, 17-bit number        the end
 *
 * A number is its binary digits after the leading one, each preceded by a 1, and then a 0.
 * A distance up to 128 is the byte distance - 1. A longer one is nine bits, distance - 129: a byte
 * of the low seven with bit 7 set, then the other two. */
#include "core/disk/cw-pletter-private.h"

#include <string.h>

#define SIZE CW_FLOPPY_SECTOR_SIZE
#define MIN_COPY 2
#define MAX_NEAR 128
#define FAR_FLAG 0x80
#define FAR_LOW_BITS 7
#define FAR_HIGH_BITS 2
#define END_DIGITS 16

#define LITERAL_BITS (1 + 8)
#define END_BITS (1 + 2 * END_DIGITS)

/* Choosing the items */

typedef struct
{
  guint16 length; /* 1 for a byte as it is */
  guint16 distance;
} Item;

static guint
count_digits (guint number)
{
  return g_bit_storage (number) - 1;
}

static guint
count_copy_bits (Item copy)
{
  return 1 + 2 * count_digits (copy.length - 1) + 1 + 8 +
         (copy.distance > MAX_NEAR ? FAR_HIGH_BITS : 0);
}

/* Going backwards, finds the item at each position that makes the rest shortest. A copy's cost
 * depends only on its length and on whether it is near, so the longest of each kind is enough.
 * Returns the length of the stream in bits. */
static guint
choose_items (const guint8 *sector, Item *items)
{
  guint16 matching[SIZE] = { 0 }; /* by distance, from the current position on */
  guint bits_from[SIZE + 1];

  bits_from[SIZE] = END_BITS;
  for (guint at = SIZE - 1; at > 0; at--)
    {
      Item near = { 0 };
      Item longest = { 0 };

      for (guint distance = 1; distance <= at; distance++)
        {
          matching[distance] = sector[at] == sector[at - distance] ? matching[distance] + 1 : 0;
          if (matching[distance] <= longest.length)
            continue;

          longest = (Item){ matching[distance], distance };
          if (distance <= MAX_NEAR)
            near = longest;
        }

      items[at] = (Item){ .length = 1 };
      bits_from[at] = LITERAL_BITS + bits_from[at + 1];
      for (guint length = MIN_COPY; length <= longest.length; length++)
        {
          Item copy = { length, length <= near.length ? near.distance : longest.distance };
          guint bits = count_copy_bits (copy) + bits_from[at + length];

          if (bits < bits_from[at])
            {
              items[at] = copy;
              bits_from[at] = bits;
            }
        }
    }
  return 8 + bits_from[1];
}

/* Writing */

typedef struct
{
  guint8 *next;
  guint8 *bits;
  guint8 next_bit; /* 0 when `bits` is full */
} Writer;

static void
put_bit (Writer *writer, gboolean bit)
{
  if (writer->next_bit == 0)
    {
      writer->bits = writer->next++;
      *writer->bits = 0;
      writer->next_bit = 0x80;
    }

  if (bit)
    *writer->bits |= writer->next_bit;
  writer->next_bit >>= 1;
}

static void
put_digits (Writer *writer, guint number)
{
  for (guint digit = count_digits (number); digit-- > 0;)
    {
      put_bit (writer, TRUE);
      put_bit (writer, number >> digit & 1);
    }
}

static void
put_copy (Writer *writer, Item copy)
{
  put_digits (writer, copy.length - 1);
  put_bit (writer, FALSE);

  if (copy.distance <= MAX_NEAR)
    {
      *writer->next++ = copy.distance - 1;
    }
  else
    {
      guint far = copy.distance - MAX_NEAR - 1;

      *writer->next++ = FAR_FLAG | far;
      for (guint bit = FAR_HIGH_BITS; bit-- > 0;)
        put_bit (writer, far >> (FAR_LOW_BITS + bit) & 1);
    }
}

gsize
cw_pletter_pack (const guint8 sector[SIZE], guint8 packed[SIZE])
{
  Item items[SIZE];
  gsize size = (choose_items (sector, items) + 7) / 8;
  Writer writer = { packed };

  if (size >= SIZE)
    {
      memcpy (packed, sector, SIZE);
      return SIZE;
    }

  *writer.next++ = sector[0];
  for (guint at = 1; at < SIZE; at += items[at].length)
    {
      put_bit (&writer, items[at].length >= MIN_COPY);
      if (items[at].length >= MIN_COPY)
        put_copy (&writer, items[at]);
      else
        *writer.next++ = sector[at];
    }

  put_bit (&writer, TRUE);
  put_digits (&writer, 1 << END_DIGITS);
  return size;
}

/* Reading */

typedef struct
{
  const guint8 *next;
  const guint8 *end;
  guint8 bits;
  guint8 next_bit;
  gboolean overrun;
} Reader;

static guint8
get_byte (Reader *reader)
{
  reader->overrun |= reader->next == reader->end;
  return reader->overrun ? 0 : *reader->next++;
}

static guint
get_bit (Reader *reader)
{
  guint bit;

  if (reader->next_bit == 0)
    {
      reader->bits = get_byte (reader);
      reader->next_bit = 0x80;
    }

  bit = (reader->bits & reader->next_bit) != 0;
  reader->next_bit >>= 1;
  return bit;
}

static Item
get_copy (Reader *reader)
{
  guint number = 1;
  guint distance;

  while (number < SIZE && get_bit (reader))
    number = number << 1 | get_bit (reader);

  distance = get_byte (reader);
  if (distance & FAR_FLAG)
    for (guint bit = FAR_HIGH_BITS; bit-- > 0;)
      distance += get_bit (reader) << (FAR_LOW_BITS + bit);
  return (Item){ number + 1, distance + 1 };
}

gboolean
cw_pletter_unpack (const guint8 *packed, gsize size, guint8 sector[SIZE])
{
  Reader reader = { packed, packed + size };
  guint at = 0;

  while (at < SIZE)
    {
      Item copy;

      if (at == 0 || !get_bit (&reader))
        {
          sector[at++] = get_byte (&reader);
          continue;
        }

      copy = get_copy (&reader);
      if (copy.distance > at || copy.length > SIZE - at)
        return FALSE;
      for (guint end = at + copy.length; at < end; at++)
        sector[at] = sector[at - copy.distance];
    }
  return !reader.overrun;
}
