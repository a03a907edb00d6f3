/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What we read of a zip file ourselves: its directory, Deflate64, and names down to the menu's. */
#include "core/image/cw-name.h"
#include "core/image/entries/cw-name-tags-private.h"
#include "core/rom/intake/cw-deflate64.h"
#include "core/rom/intake/cw-zip-directory.h"

#include <stdint.h>

#define UNPACKED_SIZE 256
#define LONGEST_NAME 80

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GBytes) filler = g_bytes_new_static ("AB", 2);
  g_autofree guint8 *out = g_malloc (UNPACKED_SIZE);
  g_autofree char *name = g_strndup (size > 0 ? (const char *) data : "", MIN (size, LONGEST_NAME));
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (filler, name, CW_MAPPER_PLAIN);
  g_autoptr (GArray) tags = cw_name_list_tags (rom, NULL);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  CwZipDirectory *directory = cw_zip_directory_new (bytes, -1);

  cw_zip_directory_read_deflate64 (directory, 0, out, UNPACKED_SIZE);
  cw_zip_directory_free (directory);
  cw_deflate64_unpack (data, size, out, UNPACKED_SIZE);

  g_assert_true (g_utf8_validate (rom->file_name, -1, NULL));
  for (guint i = 0; i < tags->len; i++)
    g_assert_true (g_str_is_ascii (g_array_index (tags, CwTag, i).text));
  for (guint i = 0; i < 2; i++)
    g_assert_cmpuint (strlen (cw_name_to_dos_name (rom->file_name, taken)), <=, 8);
  return 0;
}
