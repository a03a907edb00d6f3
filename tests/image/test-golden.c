/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our records against those that c2man wrote, and RBSC's own presets. Needs outside files. */
#include "core/image/cw-preset.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

enum
{
  COLUMN_NAME,
  COLUMN_KIB,
  COLUMN_HEADERS,
  COLUMN_WRITES,
  COLUMN_RECORD,
  N_COLUMNS,
};

/* Zeros, but for a header and eight rounds of LD (address),A. */
static GBytes *
build_rom (char **columns)
{
  gsize size = CW_KIB (g_ascii_strtoull (columns[COLUMN_KIB], NULL, 10));
  g_auto (GStrv) header = g_strsplit (columns[COLUMN_HEADERS], ":", -1);
  g_auto (GStrv) writes = g_strsplit (columns[COLUMN_WRITES], " ", -1);
  guint8 *data = g_malloc0 (size);
  guint8 *start = data + g_ascii_strtoull (header[0], NULL, 16);
  guint16 init = GUINT16_TO_LE (g_ascii_strtoull (header[1], NULL, 16));
  guint16 text = GUINT16_TO_LE (g_ascii_strtoull (header[2], NULL, 16));
  guint8 *code = data + 0x100;

  start[0] = 'A';
  start[1] = 'B';
  memcpy (start + 2, &init, sizeof init);
  memcpy (start + 8, &text, sizeof text);

  for (guint round = 0; round < 8 && **writes != '-'; round++)
    for (char **write = writes; *write != NULL; write++, code += 3)
      {
        code[0] = 0x32;
        code[2] = g_ascii_strtoull (*write, NULL, 16) >> 8;
      }

  return g_bytes_new_take (data, size);
}

/* Turns c2man's record into ours by the differences that docs/carnivore2-images.md lists. */
static void
apply_differences (guint8 *record, const char *name, gsize size)
{
  CwBank *banks = (CwBank *) (record + RECORD_BANKS);
  guint8 symbol = record[RECORD_SYMBOL];
  guint n_pages = size / CW_KIB (symbol == CW_SYMBOL_ASCII16 ? 16 : 8);

  for (guint i = 0; i < CW_N_BANKS; i++)
    {
      if (symbol == CW_SYMBOL_PLAIN)
        banks[i].mode &= ~CW_BANK_SWITCHABLE;
      else
        banks[i].page_mask = (1 << g_bit_storage (n_pages - 1)) - 1;

      if (symbol == CW_SYMBOL_KONAMI && i > 0)
        banks[i].select_mask = 0xe0;
    }

  if (g_str_equal (name, "BAS16"))
    record[RECORD_PLACE - 2] &= ~CW_DEVICES_IDE;
  if (g_str_equal (name, "P32B"))
    {
      banks[0].address = 0x40;
      banks[1].address = 0x80;
      record[RECORD_PLACE - 1] &= ~CW_CONTROL_APPLY_ON_READ;
      record[RECORD_PLACE + 1] = CW_START_RESET;
    }
  if (g_str_equal (name, "P32Z") || g_str_equal (name, "P16Z"))
    banks[1].address = 0x40;
  if (g_str_equal (name, "P16Z"))
    {
      banks[1].mode = banks[0].mode;
      banks[1].page = banks[0].page;
    }
}

static void
check_record (CwImage *image, char **columns)
{
  g_autoptr (GBytes) bytes = build_rom (columns);
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (GString) found = g_string_new (NULL);
  g_autoptr (GString) wanted = g_string_new (NULL);
  const char *hex = columns[COLUMN_RECORD];
  guint8 record[RECORD_SIZE];
  GError *error = NULL;
  guint slot;

  for (guint i = 0; i < RECORD_SIZE; i++)
    record[i] = g_ascii_xdigit_value (hex[2 * i]) << 4 | g_ascii_xdigit_value (hex[2 * i + 1]);
  apply_differences (record, columns[COLUMN_NAME], g_bytes_get_size (bytes));

  assert_done (rom = cw_rom_new (bytes, columns[COLUMN_NAME], &error));
  assert_done (cw_image_add_full (image, rom, columns[COLUMN_NAME], NULL, CW_POSITION_END, &error));
  slot = cw_image_get_n_entries (image);
  g_assert_cmpuint (cw_image_find_rom (image, bytes), !=, CW_POSITION_NONE);

  for (guint i = 0; i < RECORD_SIZE; i++)
    {
      g_string_append_printf (found, "%02x", *cw_test_image_peek (image, RECORD_OFFSET (slot) + i));
      g_string_append_printf (wanted, "%02x", record[i]);
    }
  g_assert_cmpstr (found->str, ==, wanted->str);
}

static void
test_records (void)
{
  const char *path = cw_test_source_path ("tests/tables/c2man-entries.tsv");
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  lines = g_strsplit (text, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) columns = g_strsplit (*line, "\t", -1);

      if (g_strv_length (columns) == N_COLUMNS && g_ascii_isdigit (*columns[COLUMN_KIB]))
        check_record (image, columns);
    }

  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 23);
}

/* Entries 1 to 3 have their blocks to themselves; 5 shares one with 4. */
static void
check_preset (const CwImage *original, const char *path)
{
  g_autoptr (CwImage) image = cw_image_copy (original);
  g_autoptr (GBytes) file = cw_test_read (path);
  CwPreset preset, saved;
  GError *error = NULL;

  assert_done (cw_preset_load (&preset, path, &error));

  for (guint position = 1; position <= 5; position++)
    {
      assert_done (cw_image_set_preset (image, position, &preset, &error));
      assert_done (cw_image_get_preset (image, position, &saved, &error));
      if (position >= 4)
        saved.place = preset.place;
      g_assert_cmpmem (&saved, sizeof saved, g_bytes_get_data (file, NULL),
                       g_bytes_get_size (file));
    }

  for (guint position = 1; position <= 5; position++)
    {
      g_autoptr (GBytes) rom = cw_image_extract (original, position, NULL);

      g_assert_cmpuint (cw_image_find_rom (image, rom), ==, position);
    }

  if (preset.symbol == CW_SYMBOL_PLAIN && preset.place == CW_SIZE_32K)
    {
      g_assert_cmphex (cw_image_get_entry (image, 5)->data.offset, ==,
                       cw_image_get_entry (original, 5)->data.offset);
      cw_test_image_assert_intact (image, 5, CW_KIB (32));
    }
}

static void
test_presets (void)
{
  const char *folder = cw_test_outside_path ("golden/rcp");
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (GDir) dir = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  const char *name;
  guint count = 0;

  if (folder == NULL)
    return;

  cw_test_add_entry (image, "A", CW_MAPPER_KONAMI, CW_KIB (128));
  cw_test_add_entry (image, "B", CW_MAPPER_PLAIN, CW_KIB (48));
  cw_test_add_entry (image, "C", CW_MAPPER_PLAIN, CW_KIB (16));
  cw_test_add_entry (image, "D", CW_MAPPER_PLAIN, CW_KIB (32));
  cw_test_add_entry (image, "E", CW_MAPPER_PLAIN, CW_KIB (32));

  for (; (name = g_dir_read_name (dir)) != NULL; count++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      check_preset (image, path);
    }
  g_assert_cmpuint (count, ==, 53);
}

static void
test_scc_plus (void)
{
  const char *path = cw_test_outside_path ("golden/rcp/SCCPLUS.RCP");
  CwPreset theirs, ours;

  if (path == NULL)
    return;

  g_assert_true (cw_preset_load (&theirs, path, NULL));
  cw_preset_init_config (&ours, CW_CONFIG_SCC_PLUS);
  g_assert_cmpmem (&ours, sizeof ours, &theirs, sizeof theirs);
}

void
add_golden_tests (void)
{
  g_test_add_func ("/golden/records", test_records);
  g_test_add_func ("/golden/presets", test_presets);
  g_test_add_func ("/golden/scc-plus", test_scc_plus);
}
