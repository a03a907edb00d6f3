/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-name.h"
#include "core/image/entries/cw-naming.h"
#include "tests/support/cw-test.h"

/* Adds a different ROM for each of `files` at once, and checks the names of these entries. Both
 * lists have "|" between their items, and an asterisk marks a title that was not kept. */
static void
assert_named (CwImage *image, const char *files, const char *expected)
{
  g_auto (GStrv) names = g_strsplit (files, "|", -1);
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  g_autofree CwNaming *namings = g_new (CwNaming, g_strv_length (names));
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; names[i] != NULL; i++)
    {
      guint position = cw_image_get_n_entries (image) + 1;
      guint8 data[0x2000] = { 'A', 'B', 0x10, 0x40, [0x20] = position };
      g_autoptr (GBytes) bytes = g_bytes_new (data, sizeof data);

      g_ptr_array_add (roms, cw_rom_new (bytes, names[i], NULL));
      g_assert_true (cw_image_add (image, roms->pdata[i], CW_POSITION_END, NULL));
      namings[i] = (CwNaming){ position, roms->pdata[i] };
    }

  cw_image_name_entries (image, namings, roms->len);
  for (guint i = 0; i < roms->len; i++)
    g_string_append_printf (found, "%s%s%s", i > 0 ? "|" : "",
                            cw_image_get_entry (image, namings[i].position)->name,
                            namings[i].title_lost ? "*" : "");
  g_assert_cmpstr (found->str, ==, expected);
}

static CwImage *
new_image (void)
{
  return cw_image_new (cw_model_find ("carnivore2", NULL), 0, NULL);
}

static void
test_together (void)
{
  static const char *const cases[][2] = {
    { "Zanac (1986)(Pony)[a].rom|Nemesis (JP).rom", "Zanac|Nemesis" },
    { "Zanac (1986)(JP)[a].rom|Zanac (1986)(JP).rom|Zanac (1986)(JP)[tr en].rom|"
      "Zanac (1986)(JP)[h Bob].rom|Zanac (1986)(JP)[a2].rom",
      "Zanac (alt)|Zanac|Zanac (EN)|Zanac (hack Bob)|Zanac (alt 2)" },
    { "Zanac (Japan).rom|ZANAC (Europe).rom", "Zanac (Japan)|ZANAC (Europe)" },
    { "Zanac [T+Eng1.0].rom|Zanac [T+Eng2.0].rom", "Zanac (EN 1.0)|Zanac (EN 2.0)" },
    { "Golf (1984)(ASCII).rom|Golf (1984)(Konami).rom", "Golf (ASCII)|Golf (Konami)" },
    { "Bricks/game.rom|Snake/game.rom", "Game (Bricks)|Game (Snake)" },
    { "Zanac (Japan).zip/z.rom|Zanac (Korea).zip/z.rom", "Z (Japan)|Z (Korea)" },
    { "a.rom|a.mx1|a.mx2", "A|A (alt)|A (alt 2)" },
    { "Ys (Disk 1 of 2).rom|Ys (Disk 2 of 2).rom", "Ys (Disk 1)|Ys (Disk 2)" },
    { "Nemesis 2.rom|Nemesis 2 [SCC].rom", "Nemesis 2|Nemesis 2 (SCC)" },
    { "The Great Collection of Many Games Volume 12.rom", "The Great Collection of Vol 12*" },
    { "The Great Collection of Many Games Red.rom|The Great Collection of Many Games Blue.rom",
      "The Great Collection of Red*|The Great Collection of Blue*" },
    { "Knightmare - Majou Densetsu.rom|Knightmare - Majou Densetsu [tr es].rom",
      "Knightmare - Majou Densetsu|Knightmare - Majou (ES)" },
    { "魔城伝説 (1986)(コナミ).rom|夢大陸アドベンチャー.rom|갤러그.rom|Why?.rom",
      "ROM 1986 Konami*|Adobencha*|Gaelleogeu|Why?" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwImage) image = new_image ();

      assert_named (image, cases[i][0], cases[i][1]);
    }
}

static void
test_one_by_one (void)
{
  g_autoptr (CwImage) image = new_image ();

  assert_named (image, "Zanac (1986).rom", "Zanac");
  assert_named (image, "Zanac (1986)[tr en].rom", "Zanac (EN)");
  assert_named (image, "zanac (1987).rom", "Zanac (alt)");
  assert_named (image, "The Great Collection of Many Games Red.rom",
                "The Great Collection of Many G*");
  assert_named (image, "The Great Collection of Many Games Blue.rom",
                "The Great Collection of Blue*");
  g_assert_cmpstr (cw_image_get_entry (image, 1)->name, ==, "Zanac");

  /* The Carnivore2 stores this name with a semicolon. */
  assert_named (image, "RAM: x.rom", "RAM; x");
  assert_named (image, "RAM: x.rom", "RAM; x (alt)");
}

static void
test_never_alike (void)
{
  static const char *const titles[] = {
    "三国志", "大戦略", "a", "A (alt)",
    "A [a]",  "",       "1", "Aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa 2 [h x y z]"
  };
  g_autoptr (CwImage) image = new_image ();
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  CwNaming namings[96];

  for (guint i = 0; i < G_N_ELEMENTS (namings); i++)
    {
      guint8 data[0x2000] = { 'A', 'B', 0x10, 0x40, [0x20] = i };
      g_autoptr (GBytes) bytes = g_bytes_new (data, sizeof data);

      g_ptr_array_add (roms, cw_rom_new (bytes, titles[i % G_N_ELEMENTS (titles)], NULL));
      g_assert_true (cw_image_add (image, roms->pdata[i], CW_POSITION_END, NULL));
      namings[i] = (CwNaming){ i + 1, roms->pdata[i] };
    }

  cw_image_name_entries (image, namings, G_N_ELEMENTS (namings));
  for (guint position = 1; position <= G_N_ELEMENTS (namings); position++)
    g_assert_true (
        g_hash_table_add (seen, g_ascii_strdown (cw_image_get_entry (image, position)->name, -1)));
}

static void
test_dos_names (void)
{
  static const char *const cases[][2] = {
    { "Nemesis", "NEMESIS" },
    { "Nemesis (alt 2)", "NEMESI_B" },
    { "Nemesis 3 - The Eve", "NEMESIS3" },
    { "Nemesis 3 (EN)", "NEMES3_B" },
    { "Nemesis III", "NEMES3_C" },
    { "Nemesis 2", "NEMESIS2" },
    { "Konami Game Collection Vol 12", "KONAMI12" },
    { "1942", "1942" },
    { "con", "CON_B" },
    { "%&/", "ROM" },
  };
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (cw_name_to_dos_name (cases[i][0], taken), ==, cases[i][1]);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/names/together", test_together);
  g_test_add_func ("/names/one-by-one", test_one_by_one);
  g_test_add_func ("/names/never-alike", test_never_alike);
  g_test_add_func ("/names/dos", test_dos_names);
  return g_test_run ();
}
