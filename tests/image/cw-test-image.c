/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/image/cw-test-image.h"

#include "core/image/cw-settings.h"

CwImage *
cw_test_new_blank (const char *model_id)
{
  CwImage *image = cw_image_new (cw_model_find (model_id, NULL), 0, NULL);

  g_assert_nonnull (image);
  return image;
}

GBytes *
cw_test_noise (gsize size, guint32 seed)
{
  static const guint8 header[16] = { 'A', 'B', 0x10, 0x40 };
  guint64 *words = g_new (guint64, size / sizeof *words + 1);
  guint64 state = seed;

  for (gsize i = 0; i <= size / sizeof *words; i++)
    {
      state = state * 6364136223846793005u + 1442695040888963407u;
      words[i] = state ^ state >> 32;
    }

  memcpy (words, header, MIN (size, sizeof header));
  return g_bytes_new_take (words, size);
}

CwRom *
cw_test_noise_rom (const char *title, CwMapper mapper, gsize size, guint32 seed)
{
  g_autoptr (GBytes) bytes = cw_test_noise (size, seed);

  return cw_rom_new_with_mapper (bytes, title, mapper);
}

const CwEntry *
cw_test_add_entry (CwImage *image, const char *name, CwMapper mapper, gsize size)
{
  g_autoptr (CwRom) rom = cw_test_noise_rom (name, mapper, size, g_str_hash (name));
  GError *error = NULL;

  assert_done (cw_image_add (image, rom, CW_POSITION_END, &error));
  return cw_image_get_entry (image, cw_image_get_n_entries (image));
}

static const guint8 *
find_record (const CwImage *image, guint position)
{
  const guint8 *record = cw_test_image_peek (image, RECORD_OFFSET (0));

  while (position > 0)
    {
      record += RECORD_SIZE;
      position -= record[RECORD_NUMBER] != 0xff && record[RECORD_ACTIVE] != 0;
    }

  return record;
}

/* The hardware's address: block, plus the masked page times the bank's size. */
static gsize
get_first_bank_offset (const guint8 *record)
{
  const guint8 *bank = record + RECORD_BANKS;

  return record[RECORD_FIRST_BLOCK] * CW_KIB (64) +
         (bank[2] & bank[4]) * ((gsize) 512 << (bank[3] & 7));
}

void
cw_test_image_assert_intact (const CwImage *image, guint position, gsize size)
{
  const CwEntry *entry = cw_image_get_entry (image, position);
  g_autoptr (GBytes) expected = cw_test_noise (size, g_str_hash (entry->name));
  g_autoptr (GBytes) found = cw_image_extract (image, position, NULL);

  g_assert_cmpuint (entry->size, ==, size);
  g_assert_true (g_bytes_equal (found, expected));
  g_assert_cmphex (get_first_bank_offset (find_record (image, position)), ==, entry->data.offset);
}

void
cw_test_image_assert_names (const CwImage *image, const char *names)
{
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    g_string_append_printf (found, "%s%s", position > 1 ? " " : "",
                            cw_image_get_entry (image, position)->name);
  g_assert_cmpstr (found->str, ==, names);
}

const guint8 *
cw_test_image_peek (const CwImage *image, gsize offset)
{
  return (const guint8 *) g_bytes_get_data (cw_image_get_flash (image), NULL) + offset;
}

void
cw_test_image_write (CwImage *image, gsize offset, gconstpointer data, gsize size)
{
  gsize flash_size = g_bytes_get_size (cw_image_get_flash (image));
  guint8 *copy = g_memdup2 (cw_test_image_peek (image, 0), flash_size);
  g_autoptr (GBytes) flash = g_bytes_new_take (copy, flash_size);

  memcpy (copy + offset, data, size);
  cw_image_set_flash (image, flash);
}

void
cw_test_image_poke (CwImage *image, gsize offset, guint8 value)
{
  cw_test_image_write (image, offset, &value, 1);
}

void
cw_test_image_assert_setting (const CwImage *image, const char *key, const char *value)
{
  const CwSetting *setting = cw_model_find_setting (cw_image_get_model (image), key, NULL);
  g_autofree char *found = cw_image_get_setting_text (image, setting);

  if (!g_str_equal (found, value))
    g_error ("%s is %s, not %s", key, found, value);
}
