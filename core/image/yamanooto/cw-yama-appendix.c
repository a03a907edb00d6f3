/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/yamanooto/cw-yama-appendix-private.h"

#include "core/image/cw-image-types.h"
#include "core/image/yamanooto/cw-routines-private.h"

/* After the routines come 32-bit words: two counts, a word for each patched byte, and two for
 * each bank write. Version 2 goes on with two words on the use of memory, the bank values
 * and the stores from RAM. */
#define WORDS_OFFSET CW_ROUTINES_MAX_SIZE
#define N_COUNTS 2
#define PATCH_OFFSET_BITS 24
#define N_RAM_STORES 4
#define VERSION_2_SIZE 120

G_STATIC_ASSERT (sizeof ((CwMemoryUse *) NULL)->ram_stores == N_RAM_STORES * (2 + 16));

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
cw_yama_appendix_new (const CwRom *original, const CwMapperConversion *conversion)
{
  gsize size;
  const guint8 *before = g_bytes_get_data (original->bytes, &size);
  const guint8 *after = conversion != NULL ? conversion->rom->data : before;
  const CwMemoryUse *use = &original->memory_use;
  guint n_writes = original->bank_writes != NULL ? original->bank_writes->len : 0;
  GByteArray *appendix = g_byte_array_set_size (g_byte_array_new (), WORDS_OFFSET);
  guint n_patches = 0;

  memset (appendix->data, CW_ERASED, appendix->len);
  if (conversion != NULL && conversion->routines->len > 0)
    memcpy (appendix->data, conversion->routines->data, conversion->routines->len);

  for (guint i = 0; i < size; i++)
    n_patches += before[i] != after[i];
  append_word (appendix, n_patches);
  append_word (appendix, n_writes);

  for (guint i = 0; i < size; i++)
    if (before[i] != after[i])
      append_word (appendix, (guint32) before[i] << PATCH_OFFSET_BITS | i);

  for (guint i = 0; i < n_writes; i++)
    {
      const CwBankWrite *write = &g_array_index (original->bank_writes, CwBankWrite, i);

      append_word (appendix, write->offset);
      append_word (appendix, (guint32) write->address << 16 | write->pc);
    }

  append_word (appendix, (guint32) use->spare_size << 16 | use->spare_ram);
  append_word (appendix, (use->switches_unseen != 0) << 1 | (use->looked != 0));
  g_byte_array_append (appendix, original->bank_values, sizeof original->bank_values);

  for (guint i = 0; i < N_RAM_STORES; i++)
    {
      append_word (appendix, use->ram_stores[i].pc);
      g_byte_array_append (appendix, use->ram_stores[i].code, sizeof use->ram_stores[i].code);
    }
  return appendix;
}

gboolean
cw_yama_appendix_undo (const guint8 *appendix, gsize size, guint8 *rom, gsize rom_size)
{
  const guint8 *cursor = appendix + WORDS_OFFSET;
  guint64 n_patches = take_word (&cursor);
  guint64 n_writes = take_word (&cursor);

  if (WORDS_OFFSET + (N_COUNTS + n_patches + 2 * n_writes) * sizeof (guint32) > size)
    return FALSE;

  for (guint i = 0; i < n_patches; i++)
    {
      guint32 patch = take_word (&cursor);
      guint32 offset = patch % (1U << PATCH_OFFSET_BITS);

      if (offset >= rom_size)
        return FALSE;
      rom[offset] = patch >> PATCH_OFFSET_BITS;
    }

  return TRUE;
}

/* In version 1, erased flash follows the bank writes. */
static void
read_memory_use (const guint8 *cursor, CwRom *rom)
{
  guint32 spare = take_word (&cursor);
  guint32 flags = take_word (&cursor);

  if (flags == G_MAXUINT32)
    return;

  rom->memory_use = (CwMemoryUse){ spare & G_MAXUINT16, spare >> 16, flags & 1, (flags >> 1) & 1 };
  memcpy (rom->bank_values, cursor, sizeof rom->bank_values);
  cursor += sizeof rom->bank_values;

  for (guint i = 0; i < N_RAM_STORES; i++)
    {
      CwRamStore *store = &rom->memory_use.ram_stores[i];

      store->pc = take_word (&cursor);
      memcpy (store->code, cursor, sizeof store->code);
      cursor += sizeof store->code;
    }
}

void
cw_yama_appendix_read_trial (const guint8 *appendix, gsize size, CwRom *rom)
{
  const guint8 *cursor = appendix + WORDS_OFFSET;
  guint32 n_patches = take_word (&cursor);
  guint32 n_writes = take_word (&cursor);

  cursor += n_patches * sizeof (guint32);
  rom->bank_writes = g_array_new (FALSE, FALSE, sizeof (CwBankWrite));
  for (guint i = 0; i < n_writes; i++)
    {
      guint32 offset = take_word (&cursor);
      guint32 addresses = take_word (&cursor);
      CwBankWrite write = { offset, addresses & G_MAXUINT16, addresses >> 16 };

      g_array_append_val (rom->bank_writes, write);
    }

  if ((gsize) (cursor - appendix) + VERSION_2_SIZE <= size)
    read_memory_use (cursor, rom);
}
