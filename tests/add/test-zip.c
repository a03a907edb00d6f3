/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Zip files as Windows makes them. */
#include "core/rom/cw-archive.h"
#include "core/rom/intake/cw-deflate64.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test.h"

static gboolean
append_name (const CwArchiveMember *member, gpointer names, GError **error)
{
  g_string_append_printf (names, "%s%s", ((GString *) names)->len > 0 ? "|" : "", member->name);
  return TRUE;
}

static void
test_code_pages (void)
{
  /* A zip file for each line. Alone, "Ñu" would pass for Chinese. */
  static const char *const cases[][2] = {
    { "CP850", "Capitán Sevilla|Ação São João|Misión España|Ñu" },
    { "CP850", "Pokémon" },
    { "CP437", "Straße" },
    { "CP1252", "Capitán" },
    { "CP866", "Тетрис|Игры/Королевская долина|Пингвин" },
    { "CP866", "Удав" },
    { "CP866", "ТЕТРИС" },
    { "CP1251", "Шахматы" },
    { "CP932", "三国志" },
    { "CP932", "ｸﾞﾗﾃﾞｨｳｽ" },
    { "CP932", "MSX版" },
    { "CP949", "갤러그" },
    { "CP936", "坦克大战" },
    { "CP950", "魔城傳說" },
  };
  g_autoptr (GBytes) content = g_bytes_new_static ("x", 1);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *raw = g_convert (cases[i][1], -1, cases[i][0], "UTF-8", NULL, NULL, NULL);
      g_auto (GStrv) names = g_strsplit (raw, "|", -1);
      g_autofree CwTestMember *members = g_new0 (CwTestMember, g_strv_length (names) + 1);
      g_autoptr (GString) found = g_string_new (NULL);
      g_autoptr (GBytes) zip = NULL;

      for (guint n = 0; names[n] != NULL; n++)
        members[n] = (CwTestMember){ names[n], content };
      zip = cw_test_zip (members);
      g_assert_true (cw_archive_read_bytes (zip, "a.zip", append_name, found, NULL, NULL));
      g_assert_cmpstr (found->str, ==, cases[i][1]);
    }
}

static gboolean
append_checksum (const CwArchiveMember *member, gpointer sums, GError **error)
{
  g_autofree char *sum =
      member->bytes != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_MD5, member->bytes) : NULL;

  g_string_append_printf (sums, "%s %.8s;", member->name, sum != NULL ? sum : "damaged");
  return TRUE;
}

/* 7-Zip made it: 7zz a -tzip -mm=Deflate64. The large file repeats itself 40 and 60 KB later. */
static void
test_deflate64 (void)
{
  const char *path = cw_test_source_path ("tests/add/deflate64.zip");
  GByteArray *array = g_bytes_unref_to_array (cw_test_read (path));
  g_autoptr (GString) sums = g_string_new (NULL);
  g_autoptr (GBytes) damaged = NULL;

  g_assert_true (cw_archive_read_file (path, append_checksum, sums, NULL, NULL));
  g_assert_cmpstr (sums->str, ==, "d/far.bin c53073be;d/text.txt adc0e69d;");

  array->data[array->len / 2] ^= 1;
  damaged = g_byte_array_free_to_bytes (array);
  g_assert_true (cw_archive_read_bytes (damaged, "a.zip", append_checksum, sums, NULL, NULL));
  g_assert_nonnull (strstr (sums->str, "far.bin damaged;"));
}

static void
test_deflate64_blocks (void)
{
  /* A stored "A", then with the fixed code the longest match, of 65,538 bytes, at distance 1. */
  static const guint8 packed[] = { 0, 1, 0, 0xfe, 0xff, 'A', 0x1b, 0xfd, 0xff, 0x07, 0x00 };
  const gsize size = 1 + 65538;
  g_autofree guint8 *out = g_malloc (size + 1);
  g_autofree char *expected = g_strnfill (size, 'A');

  g_assert_true (cw_deflate64_unpack (packed, sizeof packed, out, size));
  g_assert_cmpmem (out, size, expected, size);
  g_assert_false (cw_deflate64_unpack (packed, sizeof packed, out, size - 1));
  g_assert_false (cw_deflate64_unpack (packed, sizeof packed, out, size + 1));
  g_assert_false (cw_deflate64_unpack (packed, sizeof packed - 1, out, size));
  g_assert_false (cw_deflate64_unpack (packed + 6, sizeof packed - 6, out, size - 1));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/zip/code-pages", test_code_pages);
  g_test_add_func ("/zip/deflate64", test_deflate64);
  g_test_add_func ("/zip/deflate64-blocks", test_deflate64_blocks);
  return g_test_run ();
}
