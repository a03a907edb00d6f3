/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Grouping, choosing the best version, and searching. */
#include "tests/collection/cw-test-collection.h"

#define DATABASE                                                                                   \
  "<software title='Gradius 2 - Nemesis 2' company='Konami' year='1987' system='MSX'>"             \
  "<rom sha1='#1' status='Bad'/><rom sha1='#2' status='Hack' remark='Cheat'/>"                     \
  "<rom sha1='#3' status='GoodMSX'/><rom sha1='#4' status='Translated' remark='Spanish'/>"         \
  "<rom sha1='#5' status='GoodMSX' remark='Beta Release'/></software>"                             \
  "<software title='Golf' company='ASCII' year='1982'><rom sha1='#6'/></software>"                 \
  "<software title='Golf' company='Nidecom' system='MSX2'><rom sha1='#7'/></software>"

static void
put_known_games (void)
{
  cw_test_install_database (DATABASE);
  for (guint i = 1; i <= 7; i++)
    {
      g_autofree char *name = g_strdup_printf ("roms/f%c.rom", 'a' + i - 1);

      cw_test_put_game (name, i);
    }
}

static void
assert_version_name (const CwGame *game, guint index, const char *expected)
{
  g_autofree char *name = cw_game_name_version (game, game->versions->pdata[index]);

  g_assert_cmpstr (name, ==, expected);
}

static void
test_by_database (void)
{
  put_known_games ();
  cw_test_put_game ("roms/backup/copy of fc.rom", 3);
  cw_test_put_game ("roms/NEMESIS2.ROM", 20);
  cw_test_put_game ("roms/Nemesis 3.rom", 21);
  cw_test_put_game ("roms/Golf (1985)(Nidecom Soft).rom", 22);
  cw_test_assert_games ("roms", "Golf: ff.rom; Golf: fg.rom Golf (1985)(Nidecom Soft).rom; "
                                "Gradius 2 - Nemesis 2: fc.rom NEMESIS2.ROM fd.rom fb.rom fe.rom "
                                "fa.rom; Nemesis 3: Nemesis 3.rom");
}

static void
test_by_file_name (void)
{
  g_autoptr (CwGames) games = NULL;
  const CwGame *game;

  cw_test_put_game ("roms/Goonies, The (1986)(Konami)[b].rom", 1);
  cw_test_put_game ("roms/Goonies, The (1986)(Konami)[tr es].rom", 2);
  cw_test_put_game ("roms/Goonies, The (1986)(Konami)(JP).rom", 3);
  cw_test_put_game ("roms/Part 10.rom", 4);
  cw_test_put_game ("roms/Part 9.rom", 5);
  cw_test_put_game ("roms/Tetris (1987)(Mirrorsoft).rom", 6);
  cw_test_put_game ("roms/Tetris (1988)(BPS)(MSX2).rom", 7);
  cw_test_assert_games (
      "roms",
      "The Goonies: Goonies, The (1986)(Konami)(JP).rom Goonies, The (1986)(Konami)[tr "
      "es].rom Goonies, The (1986)(Konami)[b].rom; Part 9: Part 9.rom; Part 10: Part "
      "10.rom; Tetris: Tetris (1988)(BPS)(MSX2).rom; Tetris: Tetris (1987)(Mirrorsoft).rom");

  games = cw_test_scan ("roms");
  assert_version_name (games->games->pdata[0], 1, "Goonies, The [tr es].rom");
  game = games->games->pdata[3];
  g_assert_cmpstr (game->maker, ==, "BPS");
  g_assert_cmpuint (game->year, ==, 1988);
  g_assert_cmpuint (game->generation, ==, CW_MSX2);
  g_assert_cmpuint (games->makers->len, ==, 3);
}

static void
test_patches (void)
{
  static const char patch[] = "PATCH\0\0\x0e\0\1xEOF";
  const char *original = cw_test_put_game ("roms/Quest.rom", 1);

  cw_test_put_game ("roms/Other.rom", 2);
  cw_test_write ("roms/Quest (English).ips", patch, sizeof patch - 1);
  cw_test_write ("roms/Stray.ips", patch, sizeof patch - 1);
  for (guint i = 0; i < 2; i++)
    cw_test_assert_games ("roms", "Other: Other.rom; Quest: Quest.rom Quest (English).ips");

  g_assert_cmpint (g_unlink (original), ==, 0);
  cw_test_assert_games ("roms", "Other: Other.rom");
}

static void
test_patches_in_folders (void)
{
  static const char english[] = "PATCH\0\0\x0e\0\1eEOF", spanish[] = "PATCH\0\0\x0e\0\1sEOF";
  g_autoptr (CwGames) games = NULL;
  const CwGame *quest;

  cw_test_put_game ("roms/Quest/game.rom", 1);
  cw_test_put_game ("roms/Race/game.rom", 2);
  cw_test_write ("roms/Quest/English/game.ips", english, sizeof english - 1);
  cw_test_write ("roms/Quest/Spanish/game.ips", spanish, sizeof spanish - 1);
  cw_test_assert_games ("roms", "Quest: game.rom game.ips game.ips; Race: game.rom");

  games = cw_test_scan ("roms");
  quest = games->games->pdata[0];
  assert_version_name (quest, 0, "game.rom");
  assert_version_name (quest, 2, "Spanish/game.ips");
}

static void
assert_finds (const CwGames *games, CwQuery query, const char *expected)
{
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GArray) matches = cw_query_run (&query, games, findings);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < matches->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "",
                            cw_dump_get_file_name (g_array_index (matches, CwMatch, i).dump));
  g_assert_cmpstr (names->str, ==, expected);
}

static void
test_search (void)
{
  g_autoptr (CwGames) games = NULL;

  put_known_games ();
  cw_test_put_game ("roms/Capitán’s Ship.rom", 30);
  cw_test_put_game ("roms/魔城伝説.rom", 31);
  games = cw_test_scan ("roms");

  assert_finds (games, (CwQuery){ "NEMESIS" }, "fc.rom");
  assert_finds (games, (CwQuery){ "kon 87 nem" }, "");
  assert_finds (games, (CwQuery){ "kon 1987 nem" }, "fc.rom");
  assert_finds (games, (CwQuery){ "2" }, "fc.rom");
  assert_finds (games, (CwQuery){ "spanish" }, "fd.rom");
  assert_finds (games, (CwQuery){ "capitans" }, "Capitán’s Ship.rom");
  assert_finds (games, (CwQuery){ "伝" }, "魔城伝説.rom");
  assert_finds (games, (CwQuery){ "rom" }, "");
}

static void
test_copies (void)
{
  g_autoptr (CwGames) games = NULL;

  cw_test_put_game ("roms/a/game.rom", 1);
  cw_test_put_game ("roms/more/Bricks.ASCII8.rom", 1);
  cw_test_put_game ("roms/more/Wall Breaker Deluxe.rom", 1);
  cw_test_assert_games ("roms", "Bricks: Bricks.ASCII8.rom");

  games = cw_test_scan ("roms");
  assert_finds (games, (CwQuery){ "breaker" }, "Bricks.ASCII8.rom");
}

static void
test_cartridge_ram (void)
{
  g_autoptr (CwBios) msx2 = cw_bios_new (CW_MSX2, NULL);
  CwFinding hungry = { .needs.ram_kb = cw_bios_get_ram_size (msx2) / CW_KIB (1) * 2 };

  g_assert_true (
      cw_target_may_run (&(CwTarget){ cw_model_find ("carnivore2", NULL), msx2 }, &hungry, NULL));
  g_assert_false (
      cw_target_may_run (&(CwTarget){ cw_model_find ("yamanooto", NULL), msx2 }, &hungry, NULL));
}

static void
test_filters (void)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_get (0), 0, NULL);
  g_autoptr (GBytes) hack = cw_test_game_new (2);
  g_autoptr (CwRom) rom = cw_rom_new (hack, "Renamed", NULL);
  g_autoptr (CwBios) msx1 = cw_bios_new (CW_MSX1, NULL);
  g_autoptr (GHashTable) contents = NULL;
  g_autoptr (CwGames) games = NULL;

  put_known_games ();
  games = cw_test_scan ("roms");
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  contents = cw_list_contents (image);

  assert_finds (games, (CwQuery){ .maker = "konami" }, "fc.rom");
  assert_finds (games, (CwQuery){ .generations = 1 << CW_MSX2 }, "fg.rom");
  assert_finds (games, (CwQuery){ .runs = TRUE, .target.bios = msx1 }, "ff.rom fc.rom");
  assert_finds (games, (CwQuery){ .is_new = TRUE, .target.contents = contents }, "ff.rom fg.rom");
  assert_finds (games, (CwQuery){ .order = CW_ORDER_YEAR }, "ff.rom fc.rom fg.rom");
  assert_finds (games, (CwQuery){ .order = CW_ORDER_MAKER }, "ff.rom fc.rom fg.rom");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/games/by-database", test_by_database);
  g_test_add_func ("/games/by-file-name", test_by_file_name);
  g_test_add_func ("/games/patches", test_patches);
  g_test_add_func ("/games/patches-in-folders", test_patches_in_folders);
  g_test_add_func ("/games/copies", test_copies);
  g_test_add_func ("/games/cartridge-ram", test_cartridge_ram);
  g_test_add_func ("/games/search", test_search);
  g_test_add_func ("/games/filters", test_filters);
  return g_test_run ();
}
