/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/yamanooto/cw-yama-appendix-private.h"

#include "core/image/cw-image-types.h"

/* After the routines come 32-bit words: two counts, a word for each patched byte, and two for
 * each bank write. */
#define WORDS_OFFSET CW_ROUTINES_MAX_SIZE
#define N_COUNTS 2
#define PATCH_OFFSET_BITS 24

static void
append_word (GByteArray *appendix, guint32 word)
{
  word = GUINT32_TO_LE (word);
  g_byte_array_append (appendix, (const guint8 *) &word, sizeof word);
}

static guint32
take_word (const guint8 **cursor)
{
  guint32 word;

  memcpy (&word, *cursor, sizeof word);
  *cursor += sizeof word;
  return GUINT32_FROM_LE (word);
}

GByteArray *
cw_yama_appendix_new (const CwRom *original, const CwAsciiConversion *conversion)
{
  const guint8 *before = g_bytes_get_data (original->bytes, NULL);
  const GByteArray *after = conversion->rom;
  guint n_writes = original->bank_writes != NULL ? original->bank_writes->len : 0;
  GByteArray *appendix = g_byte_array_set_size (g_byte_array_new (), WORDS_OFFSET);
  guint n_patches = 0;

  memset (appendix->data, CW_ERASED, appendix->len);
  memcpy (appendix->data, conversion->routines->data, conversion->routines->len);

  for (guint i = 0; i < after->len; i++)
    n_patches += before[i] != after->data[i];
  append_word (appendix, n_patches);
  append_word (appendix, n_writes);

  for (guint i = 0; i < after->len; i++)
    if (before[i] != after->data[i])
      append_word (appendix, (guint32) before[i] << PATCH_OFFSET_BITS | i);

  for (guint i = 0; i < n_writes; i++)
    {
      const CwBankWrite *write = &g_array_index (original->bank_writes, CwBankWrite, i);

      append_word (appendix, write->offset);
      append_word (appendix, (guint32) write->address << 16 | write->pc);
    }

  return appendix;
}

GArray *
cw_yama_appendix_undo (const guint8 *appendix, gsize size, guint8 *rom, gsize rom_size)
{
  const guint8 *cursor = appendix + WORDS_OFFSET;
  guint64 n_patches = take_word (&cursor);
  guint64 n_writes = take_word (&cursor);
  GArray *writes;

  if (WORDS_OFFSET + (N_COUNTS + n_patches + 2 * n_writes) * sizeof (guint32) > size)
    return NULL;

  for (guint i = 0; i < n_patches; i++)
    {
      guint32 patch = take_word (&cursor);
      guint32 offset = patch % (1U << PATCH_OFFSET_BITS);

      if (offset >= rom_size)
        return NULL;
      rom[offset] = patch >> PATCH_OFFSET_BITS;
    }

  writes = g_array_new (FALSE, FALSE, sizeof (CwBankWrite));
  for (guint i = 0; i < n_writes; i++)
    {
      guint32 offset = take_word (&cursor);
      guint32 addresses = take_word (&cursor);
      CwBankWrite write = { offset, addresses & G_MAXUINT16, addresses >> 16 };

      g_array_append_val (writes, write);
    }

  return writes;
}
