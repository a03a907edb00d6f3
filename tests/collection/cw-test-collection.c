/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/collection/cw-test-collection.h"

#include "core/collection/cw-index.h"

GBytes *
cw_test_game_new (guint number)
{
  static GBytes *pattern;
  const gsize unused_header_byte = 12;
  gsize size;
  guint8 *data;

  if (pattern == NULL)
    pattern = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000 });

  data = g_bytes_unref_to_data (g_bytes_ref (pattern), &size);
  data[unused_header_byte] = number;
  data[unused_header_byte + 1] = number >> 8;
  return g_bytes_new_take (data, size);
}

static void
make_parent (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
}

const char *
cw_test_put (const char *name, GBytes *bytes)
{
  make_parent (cw_test_scratch_path (name));
  return cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

const char *
cw_test_put_game (const char *name, guint number)
{
  g_autoptr (GBytes) bytes = cw_test_game_new (number);

  return cw_test_put (name, bytes);
}

static gboolean
append_hash (const GMatchInfo *match, GString *result, gpointer user_data)
{
  g_autofree char *number = g_match_info_fetch (match, 1);
  g_autoptr (GBytes) bytes = cw_test_game_new (g_ascii_strtoull (number, NULL, 10));
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);

  g_string_append (result, hash);
  return FALSE;
}

void
cw_test_install_database (const char *software)
{
  g_autoptr (GRegex) number = g_regex_new ("#(\\d+)", 0, 0, NULL);
  g_autofree char *body =
      g_regex_replace_eval (number, software, -1, 0, 0, append_hash, NULL, NULL);
  g_autofree char *xml = g_strconcat ("<softwaredb>", body, "</softwaredb>", NULL);
  g_autofree char *path =
      g_build_filename (g_get_user_data_dir (), "openmsx", "softwaredb.xml", NULL);

  make_parent (path);
  g_assert_true (g_file_set_contents (path, xml, -1, NULL));
}

CwGames *
cw_test_scan (const char *name)
{
  g_autoptr (CwIndex) index = cw_index_new (cw_test_scratch_path (name));
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GPtrArray) dumps = cw_dumps_new ();
  g_autofree char *path =
      g_build_filename (g_get_user_data_dir (), "openmsx", "softwaredb.xml", NULL);

  cw_database_add_file (database, path, NULL);
  cw_index_scan (index, database, NULL, NULL, NULL);
  cw_index_list_dumps (index, dumps);
  return cw_games_new (dumps);
}

char *
cw_test_describe_games (const CwGames *games)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < games->games->len; i++)
    {
      const CwGame *game = games->games->pdata[i];

      g_string_append_printf (text, "%s%s:", i > 0 ? "; " : "", game->title);
      for (guint j = 0; j < game->versions->len; j++)
        g_string_append_printf (text, " %s", cw_dump_get_file_name (game->versions->pdata[j]));
    }

  return g_string_free (text, FALSE);
}

void
cw_test_assert_games (const char *name, const char *expected)
{
  g_autoptr (CwGames) games = cw_test_scan (name);
  g_autofree char *text = cw_test_describe_games (games);

  g_assert_cmpstr (text, ==, expected);
}
