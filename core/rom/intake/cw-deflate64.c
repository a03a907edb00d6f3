/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/intake/cw-deflate64.h"

#include <string.h>

#define MAX_CODE_LENGTH 15
#define N_LITERALS 288
#define N_DISTANCES 32
#define END_OF_BLOCK 256
#define LAST_LENGTH_SYMBOL 285
#define MIN_MATCH 3

enum
{
  BLOCK_STORED,
  BLOCK_FIXED,
  BLOCK_DYNAMIC,
};

/* Once `damaged` is set, reading gives zeros and nothing is written. */
typedef struct
{
  const guint8 *in;
  gsize bit, n_bits;
  guint8 *out;
  gsize done, size;
  gboolean damaged;
} Stream;

/* A canonical Huffman code. */
typedef struct
{
  guint16 counts[MAX_CODE_LENGTH + 1]; /* of the codes of each length */
  guint16 symbols[N_LITERALS];         /* in the order of their codes */
} Code;

static guint
read_bits (Stream *self, guint count)
{
  guint value = 0;

  self->damaged |= count > self->n_bits - self->bit;
  for (guint i = 0; i < count && !self->damaged; i++, self->bit++)
    value |= (self->in[self->bit / 8] >> self->bit % 8 & 1u) << i;
  return value;
}

static void
put_byte (Stream *self, guint8 value)
{
  self->damaged |= self->done == self->size;
  if (!self->damaged)
    self->out[self->done++] = value;
}

static void
code_init (Code *self, const guint8 *lengths, guint count)
{
  guint n_symbols = 0;

  *self = (Code){ 0 };
  for (guint length = 1; length <= MAX_CODE_LENGTH; length++)
    for (guint symbol = 0; symbol < count; symbol++)
      if (lengths[symbol] == length)
        {
          self->counts[length]++;
          self->symbols[n_symbols++] = symbol;
        }
}

static guint
read_symbol (Stream *self, const Code *code)
{
  guint rank = 0; /* among the codes of this length and the prefixes of longer ones */
  guint n_shorter = 0;

  for (guint length = 1; length <= MAX_CODE_LENGTH; length++)
    {
      rank = 2 * rank + read_bits (self, 1);
      if (rank < code->counts[length])
        return code->symbols[n_shorter + rank];
      rank -= code->counts[length];
      n_shorter += code->counts[length];
    }

  self->damaged = TRUE;
  return 0;
}

/* The first two groups of indices stand for themselves; each later group has one extra bit more. */
static guint
read_offset (Stream *self, guint index, guint group_size)
{
  guint n_extra = index < group_size ? 0 : index / group_size - 1;

  return index < group_size
             ? index
             : ((group_size + index % group_size) << n_extra) + read_bits (self, n_extra);
}

static void
copy_match (Stream *self, guint symbol, const Code *distances)
{
  guint length =
      MIN_MATCH + (symbol == LAST_LENGTH_SYMBOL ? read_bits (self, 16)
                                                : read_offset (self, symbol - END_OF_BLOCK - 1, 4));
  guint distance = 1 + read_offset (self, read_symbol (self, distances), 2);

  self->damaged |= symbol > LAST_LENGTH_SYMBOL || distance > self->done;
  for (guint i = 0; i < length && !self->damaged; i++)
    put_byte (self, self->out[self->done - distance]);
}

static void
unpack_coded (Stream *self, const guint8 *lengths, guint n_literals, guint n_distances)
{
  Code literals, distances;
  guint symbol;

  code_init (&literals, lengths, n_literals);
  code_init (&distances, lengths + n_literals, n_distances);
  while (!self->damaged && (symbol = read_symbol (self, &literals)) != END_OF_BLOCK)
    if (symbol < END_OF_BLOCK)
      put_byte (self, symbol);
    else
      copy_match (self, symbol, &distances);
}

static void
unpack_stored (Stream *self)
{
  guint length;

  read_bits (self, -self->bit % 8);
  length = read_bits (self, 16);
  if ((read_bits (self, 16) ^ length) != G_MAXUINT16)
    self->damaged = TRUE;
  for (guint i = 0; i < length && !self->damaged; i++)
    put_byte (self, read_bits (self, 8));
}

static void
unpack_fixed (Stream *self)
{
  guint8 lengths[N_LITERALS + N_DISTANCES];

  memset (lengths, 8, N_LITERALS);
  memset (lengths + 144, 9, END_OF_BLOCK - 144);
  memset (lengths + END_OF_BLOCK, 7, 280 - END_OF_BLOCK);
  memset (lengths + N_LITERALS, 5, N_DISTANCES);
  unpack_coded (self, lengths, N_LITERALS, N_DISTANCES);
}

static void
read_lengths (Stream *self, const Code *code, guint8 *lengths, guint count)
{
  /* Symbol 16 repeats the length before it; 17 and 18 give zeros. */
  static const struct
  {
    guint least, n_extra;
  } runs[] = { { 3, 2 }, { 3, 3 }, { 11, 7 } };
  const guint repeat = MAX_CODE_LENGTH + 1;

  for (guint done = 0; done < count && !self->damaged;)
    {
      guint symbol = read_symbol (self, code);
      guint run = symbol < repeat ? 1
                                  : runs[symbol - repeat].least +
                                        read_bits (self, runs[symbol - repeat].n_extra);

      self->damaged |= run > count - done || (symbol == repeat && done == 0);
      if (!self->damaged)
        memset (lengths + done,
                symbol < repeat    ? (int) symbol
                : symbol == repeat ? lengths[done - 1]
                                   : 0,
                run);
      done += run;
    }
}

static void
unpack_dynamic (Stream *self)
{
  static const guint8 order[] = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };
  guint n_literals = read_bits (self, 5) + END_OF_BLOCK + 1;
  guint n_distances = read_bits (self, 5) + 1;
  guint n_given = read_bits (self, 4) + 4;
  guint8 code_lengths[G_N_ELEMENTS (order)] = { 0 };
  guint8 lengths[N_LITERALS + N_DISTANCES] = { 0 };
  Code code;

  for (guint i = 0; i < n_given; i++)
    code_lengths[order[i]] = read_bits (self, 3);
  code_init (&code, code_lengths, G_N_ELEMENTS (order));
  read_lengths (self, &code, lengths, n_literals + n_distances);
  unpack_coded (self, lengths, n_literals, n_distances);
}

gboolean
cw_deflate64_unpack (const guint8 *packed, gsize packed_size, guint8 *out, gsize size)
{
  Stream stream = { packed, .n_bits = packed_size * 8, .out = out, .size = size };
  gboolean last = FALSE;

  while (!last && !stream.damaged)
    {
      guint type;

      last = read_bits (&stream, 1) != 0;
      type = read_bits (&stream, 2);
      if (type == BLOCK_STORED)
        unpack_stored (&stream);
      else if (type == BLOCK_FIXED)
        unpack_fixed (&stream);
      else if (type == BLOCK_DYNAMIC)
        unpack_dynamic (&stream);
      else
        stream.damaged = TRUE;
    }

  return !stream.damaged && stream.done == size;
}
