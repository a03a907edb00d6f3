/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-collection.h"
#include "core/collection/cw-index-private.h"
#include "tests/collection/cw-test-collection.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-disk.h"

static void
test_untidy_folder (void)
{
  g_autoptr (GBytes) text = g_bytes_new_static ("Read me\n", 8);
  g_autoptr (GBytes) zipped = cw_test_game_new (2);
  g_autoptr (GBytes) nested = cw_test_game_new (3);
  g_autoptr (GBytes) inner = cw_test_zip ((CwTestMember[]){ { "game.rom", nested }, { NULL } });
  g_autoptr (GBytes) zip = cw_test_zip ((CwTestMember[]){
      { "Beta.rom", zipped }, { "a.txt", text }, { "Gamma.zip", inner }, { NULL } });
  g_autoptr (GBytes) broken = g_bytes_new_from_bytes (zip, 0, 100);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (disk, 0, CW_KIB (100));
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (CwImage) image = cw_image_new (cw_model_find ("yamanooto", NULL), 0, NULL);
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (CwIndex) index = NULL;
  g_autofree char *said = NULL;

  cw_test_put_game ("roms/deep/er/Alpha.rom", 1);
  cw_test_put_game ("roms/Caf\xe9.rom", 4);
  cw_test_put ("roms/set.zip", zip);
  cw_test_put ("roms/broken.zip", broken);
  cw_test_put ("roms/readme.txt", text);
  cw_test_put ("roms/Delta.dsk", disk);
  cw_test_put ("roms/cut.dsk", cut);
  cw_test_put ("roms/dsk2rom.rom", kernel);
  cw_test_put ("roms/My cartridge.rom", cw_image_get_flash (image));

  /* Read, and then remembered. */
  for (guint i = 0; i < 2; i++)
    cw_test_assert_games ("roms", "Alpha: Alpha.rom; Beta: Beta.rom; Café: Café.rom; "
                                  "Delta: Delta.dsk; Gamma: game.rom");

  index = cw_index_new (cw_test_scratch_path ("roms"));
  cw_index_list_problems (index, problems);
  g_assert_cmpuint (problems->len, ==, 2);
  said = g_strconcat (problems->pdata[0], problems->pdata[1], NULL);
  g_assert_nonnull (strstr (said, "broken.zip"));
  g_assert_nonnull (strstr (said, "cut.dsk"));
}

static void
test_reads_only_changes (void)
{
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GPtrArray) before = cw_dumps_new ();
  g_autoptr (GPtrArray) after = cw_dumps_new ();
  g_autoptr (CwIndex) index = NULL;
  const char *doomed = cw_test_put_game ("roms/B.rom", 2);
  guint n_kept = 0;

  cw_test_put_game ("roms/A.rom", 1);
  cw_test_put_game ("roms/C.rom", 3);
  cw_test_assert_games ("roms", "A: A.rom; B: B.rom; C: C.rom");

  index = cw_index_new (cw_test_scratch_path ("roms"));
  cw_index_list_dumps (index, before);
  g_assert_cmpuint (before->len, ==, 3);
  g_assert_false (cw_index_scan (index, database, NULL, NULL, NULL));

  g_assert_cmpint (g_unlink (doomed), ==, 0);
  cw_test_put_game ("roms/D.rom", 4);
  cw_test_write ("roms/C.rom", "Gone", 4);
  g_assert_true (cw_index_scan (index, database, NULL, NULL, NULL));
  cw_index_list_dumps (index, after);
  for (guint i = 0; i < after->len; i++)
    n_kept += g_ptr_array_find (before, after->pdata[i], NULL);

  g_assert_cmpuint (n_kept, ==, 1);
  cw_test_assert_games ("roms", "A: A.rom; D: D.rom");
}

static void
test_cache_is_dispensable (void)
{
  const char *source = cw_test_scratch_path ("roms");
  g_autoptr (CwIndex) index = NULL;
  g_autoptr (GBytes) whole = NULL;

  cw_test_put_game ("roms/A.rom", 1);
  cw_test_assert_games ("roms", "A: A.rom");
  index = cw_index_new (source);
  whole = cw_index_encode (index);
  cw_index_forget (source);

  for (gsize size = 0; size < g_bytes_get_size (whole); size++)
    {
      g_autoptr (CwIndex) damaged = cw_index_new (source);
      g_autoptr (GBytes) part = g_bytes_new_from_bytes (whole, 0, size);
      g_autoptr (GPtrArray) dumps = cw_dumps_new ();

      cw_index_decode (damaged, part);
      cw_index_list_dumps (damaged, dumps);
      g_assert_cmpuint (dumps->len, ==, 0);
    }

  cw_test_assert_games ("roms", "A: A.rom");
}

static void
test_new_database (void)
{
  cw_test_put_game ("roms/a.rom", 1);
  cw_test_assert_games ("roms", "A: a.rom");
  cw_test_install_database ("<software title='Athletic Land'><rom sha1='#1'/></software>");
  cw_test_assert_games ("roms", "Athletic Land: a.rom");
}

static void
test_unplugged_and_cancelled (void)
{
  const char *source = cw_test_scratch_path ("drive");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (CwDatabase) database = cw_database_new ();
  g_autoptr (GPtrArray) dumps = cw_dumps_new ();
  g_autoptr (CwIndex) index = NULL;

  cw_test_put_game ("drive/A.rom", 1);
  cw_test_assert_games ("drive", "A: A.rom");
  g_assert_cmpint (g_rename (source, cw_test_scratch_path ("away")), ==, 0);
  cw_test_assert_games ("drive", "");
  g_assert_cmpint (g_rename (cw_test_scratch_path ("away"), source), ==, 0);

  index = cw_index_new (source);
  g_cancellable_cancel (cancellable);
  cw_index_scan (index, database, NULL, NULL, cancellable);
  cw_index_list_dumps (index, dumps);
  g_assert_cmpuint (dumps->len, ==, 1);
}

static void
wait_for_games (CwCollection *collection, const char *expected)
{
  for (;; g_main_context_iteration (NULL, TRUE))
    {
      g_autofree char *text = cw_test_describe_games (cw_collection_get_games (collection));

      if (g_str_equal (text, expected) && !cw_collection_is_scanning (collection))
        return;
    }
}

static void
test_watches (void)
{
  g_autoptr (CwCollection) collection = cw_collection_new ();
  const char *first = cw_test_put_game ("roms/A.rom", 1);
  g_autoptr (CwGames) games = NULL;
  const CwDump *dump;

  cw_collection_set_sources (collection, (const char *[]){ cw_test_scratch_path ("roms"), NULL });
  wait_for_games (collection, "A: A.rom");
  cw_test_put_game ("roms/new/B.rom", 2);
  wait_for_games (collection, "A: A.rom; B: B.rom");
  g_assert_cmpint (g_unlink (first), ==, 0);
  wait_for_games (collection, "B: B.rom");

  games = cw_games_ref (cw_collection_get_games (collection));
  dump = ((CwGame *) games->games->pdata[0])->versions->pdata[0];
  while (!cw_findings_get (cw_collection_get_findings (collection), dump).has_screen)
    g_main_context_iteration (NULL, TRUE);

  cw_collection_set_sources (collection, (const char *[]){ NULL });
  wait_for_games (collection, "");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/index/untidy-folder", test_untidy_folder);
  g_test_add_func ("/index/reads-only-changes", test_reads_only_changes);
  g_test_add_func ("/index/cache-is-dispensable", test_cache_is_dispensable);
  g_test_add_func ("/index/new-database", test_new_database);
  g_test_add_func ("/index/unplugged-and-cancelled", test_unplugged_and_cancelled);
  g_test_add_func ("/index/watches", test_watches);
  return g_test_run ();
}
