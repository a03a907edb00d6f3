/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `add` on folders as people keep them. */
#include "tests/add/cw-test-games.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-names.h"
#include "tests/support/cw-test-rom.h"

#include <glib/gstdio.h>

#define IMAGE cw_test_scratch_path ("a.frb")
#define FOLDER cw_test_scratch_path ("roms")
#define TEXT(name, text) cw_test_write ((name), (text), sizeof (text) - 1)
#define IPS(name, mark) TEXT (name, "PATCH\0\0\x30\0\1" mark "EOF")

/* Runs the program, and matches both its streams, the standard one first, with a glob. Gives the
 * number of lines. */
#define run(status, pattern, ...)                                                                  \
  run_words (                                                                                      \
      status, pattern,                                                                             \
      (const char *const[]){ cw_test_build_path ("app/cartwright-cli"), __VA_ARGS__, NULL })
#define add(status, pattern, ...)                                                                  \
  run (status, pattern, "add", IMAGE, "--no-check", "--no-database", __VA_ARGS__)

static guint
run_words (int status, const char *pattern, const char *const *argv)
{
  g_autofree char *out = NULL, *err = NULL;
  int found = cw_test_run (argv, &out, &err);
  g_autofree char *printed = g_strconcat (out, err, NULL);
  g_auto (GStrv) lines = g_strsplit (printed, "\n", -1);

  if (found != status || !g_pattern_match_simple (pattern, printed))
    g_error ("%s gave %d, not %d with “%s”:\n%s", argv[1], found, status, pattern, printed);
  return MAX (g_strv_length (lines), 1) - 1;
}

static void
start_image (const char *cartridge)
{
  g_remove (IMAGE);
  g_remove (cw_test_scratch_path ("a.cbk"));
  run (0, "*", "new", IMAGE, "--cartridge", cartridge);
}

static void
assert_entries (const char *names)
{
  g_assert_cmpstr (cw_test_list_file (IMAGE), ==, names);
}

static void
test_untidy_folder (void)
{
  const char *program = TEXT ("roms/C2MAN.COM", "\xc3\0\1\xc9");

  start_image ("carnivore2");
  cw_test_write_filler ("roms/Bricks.rom", 16, 1);
  cw_test_write_disk ("roms/game.dsk", 1);
  TEXT ("roms/tape.cas", "\x1f\xa6\xde\xba\xcc\x13\x7d\x74");
  TEXT ("roms/broken.rom", "\1\2\3");
  TEXT ("roms/OTHER.RCP", "K-----------------------------");
  IPS ("roms/patches/Another Game.ips", "x");
  run (0, "*", "new", cw_test_scratch_path ("roms/own.rom"), "--cartridge", "yamanooto");

  g_assert_cmpuint (add (0, "  1  Bricks (plain)\nPassed over 5 *not apply 2 *dsk2rom*", FOLDER),
                    ==, 2);
  add (1, "*C2MAN.COM*program*Nothing was added*", FOLDER, program);
  add (1, "*C2MAN.COM*Nothing was added*", FOLDER, program, "--fit");
  add (1, "*Nothing was added*", cw_test_scratch_path ("roms/patches"));
  assert_entries ("Bricks");

  TEXT ("roms/cut.zip", "PK\3\4\0\0");
  add (0, "*Cannot unpack*cut.zip*", FOLDER);
}

static void
test_patches (void)
{
  start_image ("carnivore2");
  cw_test_write_filler ("roms/a/game.rom", 16, 1);
  IPS ("roms/a/English/game.ips", "e");
  IPS ("roms/a/Spanish/game.ips", "s");
  cw_test_write_filler ("roms/b/dot.rom", 16, 2);
  IPS ("roms/b/DOT.ROM.IPS", "d");
  cw_test_write_filler ("roms/c/Zanac.rom", 16, 3);
  IPS ("roms/c/Zanac [tr en].ips", "e");
  IPS ("roms/c/Zanac (Hard).ips", "h");
  cw_test_write_filler ("roms/d/Cut.rom", 16, 4);
  TEXT ("roms/d/Cut.ips", "PATCH\0\0\1\0\5x");
  IPS ("roms/d/dot.ips", "x"); /* for some other dot.rom */
  IPS ("roms/d/Cut 2.ips", "x");

  add (0, "*DOT.ROM.IPS”\n*Cannot patch*Cut.rom*Did not apply 2 *", FOLDER);
  assert_entries ("Game (English) Game (Spanish) Dot Zanac (Hard) Zanac (EN) Cut");
}

static void
test_patched_known (void)
{
  const char *path = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII8, 64 });
  g_autoptr (GBytes) rom = cw_test_read (path);
  g_autofree char *sha1 = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
  g_autofree char *xml =
      g_strdup_printf ("<softwaredb><software title='Real Title' system='MSX'><rom "
                       "sha1='%s' type='ASCII8SRAM8'/></software></softwaredb>",
                       sha1);

  start_image ("carnivore2");
  run (0, "*Real Title (ascii8)*fix.ips*saved games*", "add", IMAGE, path, "--no-check", "--patch",
       TEXT ("fix.ips", "PATCH\0\x1e\0\0\1xEOF"), "--database",
       cw_test_write ("known.xml", xml, strlen (xml)));
}

static void
write_fillers (guint count, guint kib)
{
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *name = g_strdup_printf ("roms/%u KB %u.rom", kib, i);

      cw_test_write_filler (name, kib, i);
    }
}

static void
test_more_than_fits (void)
{
  g_autoptr (GBytes) last = cw_test_read (cw_test_write_filler ("last.rom", 16, 1));
  g_autoptr (GBytes) zip = cw_test_zip ((const CwTestMember[]){ { "last.rom", last }, { NULL } });
  g_autoptr (GBytes) extracted = NULL;

  /* The last file lies past what is kept in memory, and is read again. */
  start_image ("carnivore2");
  write_fillers (20, 1024);
  cw_test_write ("roms/z.zip", g_bytes_get_data (zip, NULL), g_bytes_get_size (zip));
  g_assert_cmpuint (add (1, "21 ROMs (20 MB) *about 8 (*--fit*Nothing was added*", FOLDER), ==, 3);
  assert_entries ("");

  add (0, "*  8  Last (plain)\nNo room for 13 games (1024 KB 7.rom, *", FOLDER, "--fit");
  run (0, "*", "extract", IMAGE, "8", "-o", cw_test_scratch_path ("out.rom"));
  extracted = cw_test_read (cw_test_scratch_path ("out.rom"));
  g_assert_true (g_bytes_equal (extracted, last));

  add (1, "13 ROMs *room for none*", FOLDER, "--skip-duplicates");
  add (1, "*Last*No room for 20 games*", FOLDER, "--keep-going");
}

static void
test_full_menu (void)
{
  start_image ("carnivore2");
  write_fillers (300, 8);
  add (1, "300 ROMs *the menu has room for 254*", FOLDER, "--mapper", "plain");
  add (0, "*\n254  8 KB 253 (plain)\nNo room for 46 games*", FOLDER, "--mapper", "plain", "--fit");
}

static void
test_honest_refusals (void)
{
  const char *large = cw_test_write_filler ("large.rom", 2048, 1);

  start_image ("carnivore2");
  add (0, "*", large, large);
  add (1, "No room for 1 game (more.rom)*--fit*", large,
       cw_test_write_filler ("more.rom", 2048, 2));

  /* The 48 KB that remain are in a block of 16 KB ROMs. */
  add (0, "*", large, cw_test_write_filler ("rest.rom", 1728, 1));
  add (0, "*", cw_test_write_filler ("small.rom", 16, 1));
  add (1, "*32 KB are needed in one piece, and only smaller gaps*",
       cw_test_write_filler ("two.rom", 32, 1));
}

static void
test_corrects (void)
{
  const char *fussy = cw_test_write_fussy_rom ("Fussy.rom");
  const char *preset = cw_test_scratch_path ("mine.rcp");

  start_image ("carnivore2");
  add (0, "  1  Fussy (plain)\n", fussy);
  run (0, "*", "preset", IMAGE, "1", "--save", preset);
  run (0, "*Used the preset*failed a trial run*", "add", IMAGE, fussy, "--rcp", preset);
  run (0, "*Corrected after a trial run: Switch Off*", "add", IMAGE, fussy, "--mapper", "plain");
  run (0, "*\"fails\"*\"fails\"*\"ok\"*", "check", IMAGE, "--json");
}

static void
assert_extracts (const char *position, const char *original)
{
  const char *path = cw_test_scratch_path ("out.dsk");
  g_autoptr (GBytes) expected = cw_test_read (original);
  g_autoptr (GBytes) found = NULL;

  run (0, "*", "extract", IMAGE, position, "-o", path);
  found = cw_test_read (path);
  g_assert_true (g_bytes_equal (found, expected));
}

static void
test_disks (gconstpointer cartridge)
{
  const char *disk = cw_test_write_disk ("Quest.dsk", 1);
  const char *second = cw_test_write_disk ("roms/Saga (Disk 1 of 2).DSK", 2);
  const char *rom = cw_test_scratch_path ("Again.rom");
  g_autoptr (GBytes) whole = cw_test_read (disk);
  const char *cut = cw_test_write ("cut.dsk", g_bytes_get_data (whole, NULL), CW_KIB (100));

  start_image (cartridge);
  add (1, "*Quest.dsk*dsk2rom*--disk-rom*", disk);
  add (1, "*dsk2rom*--disk-rom*", FOLDER);
  add (1, "*Quest.dsk*", disk, "--disk-rom", disk);
  add (0, "  1  Quest*read-only*", disk, "--disk-rom", cw_test_write_disk_kernel ("dsk2rom.rom"));
  assert_extracts ("1", disk);

  /* From now on the image supplies the kernel. */
  add (0, "  2  Saga*“Saga”: *", FOLDER);
  assert_extracts ("2", second);
  add (1, "Cannot add*cut.dsk*", cut);

  run (0, "*", "extract", IMAGE, "1", "--rom", "-o", rom);
  add (0, "*already there as “Quest”*", rom);
  assert_extracts ("3", disk);

  start_image (cartridge);
  cw_test_write_disk_kernel ("roms/DSK2ROM.ROM");
  add (0, "*", FOLDER);
  assert_entries ("Saga");
}

static void
test_lists_needs (void)
{
  start_image ("carnivore2");
  add (0, "*", cw_test_rom_write (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64 }));
  run (0, "*", "config", IMAGE, "RAM", "ram");
  run (0, "*\"needs\" : {*\"msx1\"*\"scc\"*\"needs\" : null*", "list", IMAGE, "--json");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/add/untidy-folder", test_untidy_folder);
  g_test_add_func ("/add/patches", test_patches);
  g_test_add_func ("/add/patched-known", test_patched_known);
  g_test_add_func ("/add/more-than-fits", test_more_than_fits);
  g_test_add_func ("/add/full-menu", test_full_menu);
  g_test_add_func ("/add/honest-refusals", test_honest_refusals);
  g_test_add_func ("/add/corrects", test_corrects);
  g_test_add_data_func ("/add/disks/carnivore2", "carnivore2", test_disks);
  g_test_add_data_func ("/add/disks/yamanooto", "yamanooto", test_disks);
  g_test_add_func ("/add/lists-needs", test_lists_needs);
  return g_test_run ();
}
