/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands that edit images, run as a user runs them. */
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

#include <json-glib/json-glib.h>
#include <sys/resource.h>

#define IMAGE cw_test_scratch_path ("a.frb")
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* Checks the exit status, and that what it printed, on either stream, matches a glob. */
#define expect(status, pattern, ...) expect_words (status, pattern, WORDS (__VA_ARGS__))
#define succeed(...) expect (0, "*", __VA_ARGS__)

static GStrv
make_argv (const char *const *words)
{
  g_autoptr (GStrvBuilder) argv = g_strv_builder_new ();

  g_strv_builder_add (argv, cw_test_build_path ("app/cartwright-cli"));
  g_strv_builder_addv (argv, (const char **) words);
  return g_strv_builder_end (argv);
}

static void
expect_words (int status, const char *pattern, const char *const *words)
{
  g_auto (GStrv) argv = make_argv (words);
  g_autofree char *out = NULL, *err = NULL;
  int found = cw_test_run ((const char *const *) argv, &out, &err);
  g_autofree char *printed = g_strconcat (status == 0 ? out : "", err, NULL);

  if (found != status || !g_pattern_match_simple (pattern, printed))
    g_error ("%s gave %d, not %d with “%s”:\n%s%s", words[0], found, status, pattern, out, err);
}

static JsonNode *
get_json (const char *command)
{
  g_autofree char *out = NULL;
  g_autoptr (GError) error = NULL;
  JsonNode *root;

  g_assert_cmpint (cw_test_run_cli (&out, NULL, command, IMAGE, "--json"), ==, 0);
  root = json_from_string (out, &error);
  g_assert_no_error (error);
  return root;
}

static void
assert_listed (const char *member, const char *expected)
{
  g_autoptr (JsonNode) root = get_json ("list");
  g_autofree char *path = g_strconcat ("$.entries[*].", member, NULL);
  g_autoptr (JsonNode) values = json_path_query (path, root, NULL);
  g_autofree char *found = json_to_string (values, FALSE);

  g_assert_cmpstr (g_strdelimit (found, "\"", '\''), ==, expected);
}

static const char *
write_rom (const char *name, CwMapper mapper, guint kib)
{
  g_autoptr (GBytes) rom = cw_test_rom_build (&(CwTestRom){ mapper, kib, 0x4000, *name });

  return cw_test_write (name, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
}

static void
assert_same_files (const char *first, const char *second)
{
  g_autoptr (GBytes) a = cw_test_read (first);
  g_autoptr (GBytes) b = cw_test_read (second);

  g_assert_true (g_bytes_equal (a, b));
}

static void
test_usage (void)
{
  expect (0, "*new*export*", "--help");
  expect (0, "*IMAGE FILE*--mapper*", "help", "add");
  expect (2, "*frobnicate*", "frobnicate");
  expect (2, "*IMAGE N TEXT*", "rename", IMAGE, "1");
  expect (2, "*--colour*", "list", IMAGE, "--colour");
  expect (2, "*carnivore2plus*", "new", IMAGE, "--cartridge", "megaflash");

  succeed ("new", IMAGE);
  expect (2, "*first*", "remove", IMAGE, "first");
  expect (2, "*konami-scc*", "add", IMAGE, "x.rom", "--mapper", "konami6");
  expect (2, "*--output*", "extract", IMAGE, "1");
  expect (2, "*--load*", "preset", IMAGE, "1");
  expect (2, "*KEY=VALUE*", "settings", IMAGE, "sort");
  expect (2, "*openmsx*", "export", IMAGE, "--format", "zip", "-o", "x");
}

static void
test_copier_header (void)
{
  const gsize header_size = 128;
  g_autoptr (GBytes) rom = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 32, 0x4000 });
  gsize size = header_size + g_bytes_get_size (rom);
  g_autofree guint8 *file = g_malloc0 (size);

  memcpy (file + header_size, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
  succeed ("new", IMAGE);
  expect (0, "*Cut to 32 KB*", "add", IMAGE, cw_test_write ("copied.rom", file, size));
}

static void
test_library (void)
{
  const char *output = cw_test_scratch_path ("out.rom");
  const char *other = cw_test_scratch_path ("other.frb");
  const char *konami = write_rom ("zanac.rom", CW_MAPPER_KONAMI, 128);

  succeed ("new", IMAGE);
  succeed ("add", IMAGE, konami, write_rom ("kings_valley.rom", CW_MAPPER_PLAIN, 16));
  succeed ("add", IMAGE, write_rom ("b.rom", CW_MAPPER_ASCII8, 64), "--name", "Año \"<1>\"", "--at",
           "1");
  assert_listed ("name", "['Ano \\'<1>\\'','Zanac','Kings Valley']");
  assert_listed ("mapper", "['ascii8','konami','plain']");
  assert_listed ("size", "[65536,131072,16384]");

  succeed ("rename", IMAGE, "1", "Maze");
  succeed ("sort", IMAGE);
  succeed ("move", IMAGE, "3", "2");
  assert_listed ("name", "['Kings Valley','Zanac','Maze']");
  expect (0, "*already there as “Zanac”*", "add", IMAGE, konami);
  expect (0, "*Skipped*", "add", IMAGE, konami, "--skip-duplicates");
  assert_listed ("duplicate_of", "[2]");

  succeed ("remove", IMAGE, "2", "3");
  succeed ("compact", IMAGE);
  assert_listed ("offset", "[262144,327680]");
  expect (0, "*050000-06FFFF*Zanac*", "map", IMAGE);

  succeed ("new", other, "--cartridge", "carnivore2plus");
  succeed ("copy", other, IMAGE, "2");
  succeed ("extract", other, "1", "-o", output);
  assert_same_files (output, konami);
}

static void
test_bad_input_changes_nothing (void)
{
  const char *good = write_rom ("good.rom", CW_MAPPER_PLAIN, 16);
  const char *text = cw_test_write ("text.rom", "not a ROM at all, only words", 28);
  const char *spare = cw_test_scratch_path ("spare.frb");
  g_autofree char *nowhere = g_build_filename (g_get_home_dir (), "nowhere", "a.frb", NULL);

  succeed ("new", IMAGE);
  succeed ("add", IMAGE, good);
  expect (0, "*IDE BIOS*DOS*", "export", IMAGE, "--format", "frb", "-o", spare);

  expect (1, "*a.frb*exists*", "new", IMAGE);
  expect (1, "*text.rom*Nothing was added*", "add", IMAGE, good, text);
  expect (1, "*empty.rom*", "add", IMAGE, cw_test_write ("empty.rom", "", 0));
  expect (1, "*missing.rom*", "add", IMAGE, cw_test_scratch_path ("missing.rom"));
  expect (1, "*good.rom*NEO-8*", "add", IMAGE, good, "--mapper", "neo8");
  expect (1, "*text.rom*RCP*", "add", IMAGE, good, "--rcp", text);
  expect (1, "*a.frb*position 2*", "remove", IMAGE, "1", "2");
  expect (1, "*fm-volume*1 to 8*", "settings", IMAGE, "sort=on", "fm-volume=9");
  expect (1, "*image itself*", "extract", IMAGE, "1", "-o", IMAGE);
  expect (1, "*a.cbk*settings*", "extract", IMAGE, "1", "-o", cw_test_scratch_path ("a.cbk"));
  expect (1, "*nowhere*", "settings", IMAGE, "music=off", "--save", nowhere);
  expect (1, "*spare.frb*position 2*Nothing was added*a.frb*", "copy", IMAGE, spare, "1", "2");
  expect (1, "*a.frb*position 2*", "export", IMAGE, "2", "--format", "card", "-o", nowhere);
  expect (0, "*no problem*hoels*", "repair", IMAGE, "hoels");
  expect (1, "*text.rom*", "firmware", IMAGE, text);
  expect (1, "*text.rom*not a cartridge image*", "list", text);
  expect (1, "*nowhere*No such*", "new", nowhere);
  expect (0, "  2  Good (plain)*", "add", IMAGE, good, "--dry-run");
  assert_same_files (IMAGE, spare);
  assert_same_files (cw_test_scratch_path ("a.cbk"), cw_test_scratch_path ("spare.cbk"));

  expect (1, "*text.rom*", "add", IMAGE, good, text, "--keep-going");
  assert_listed ("position", "[1,2]");
}

static void
test_running_out_of_room (void)
{
  const char *small = write_rom ("small.rom", CW_MAPPER_PLAIN, 8);
  const char *half = write_rom ("half.rom", CW_MAPPER_KONAMI, 512);
  const char *whole = write_rom ("whole.rom", CW_MAPPER_KONAMI, 1024);
  const char *source = cw_test_scratch_path ("source.frb");

  succeed ("new", source);
  succeed ("add", source, whole, "--mapper", "konami");
  succeed ("new", IMAGE, "--cartridge", "yamanooto", "--flash-size", "2");
  succeed ("add", IMAGE, half, half, "--mapper", "konami");
  succeed ("remove", IMAGE, "1");

  expect (1, "*whole.rom*--compact*", "add", IMAGE, whole, "--mapper", "konami");
  expect (0, "*  2  Whole*", "add", IMAGE, whole, "--mapper", "konami", "--compact", "--dry-run");
  expect (1, "*Whole*--compact*", "copy", IMAGE, source);
  succeed ("copy", IMAGE, source, "--compact");
  expect (1, "*half.rom*full*", "add", IMAGE, small, half, "--compact");
  assert_listed ("name", "['Half','Whole']");
}

/* The kernel refuses the write as it would on a full disk. */
static void
test_no_room_on_disk (void)
{
  const char *rom = write_rom ("a.rom", CW_MAPPER_PLAIN, 16);
  struct rlimit usual, tight;

  succeed ("new", IMAGE);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  tight = (struct rlimit){ CW_KIB (4096), usual.rlim_max };

  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &tight));
  expect (1, "*Cannot write*a.frb*", "add", IMAGE, rom);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  assert_listed ("name", "[]");
}

static void
test_presets_and_patches (void)
{
  static const char patch[] = "PATCH\0\x3f\xff\0\1*EOF";
  const char *rom = write_rom ("game.rom", CW_MAPPER_PLAIN, 16);
  const char *preset = cw_test_scratch_path ("GAME.RcP");
  const char *saved = cw_test_scratch_path ("saved.rcp");
  g_autoptr (GBytes) patched = NULL;

  succeed ("new", IMAGE);
  expect (0, "*fix.ips*", "add", IMAGE, rom, "--patch",
          cw_test_write ("fix.ips", patch, sizeof patch - 1));
  succeed ("extract", IMAGE, "1", "-o", saved);
  patched = cw_test_read (saved);
  g_assert_cmpint (((const char *) g_bytes_get_data (patched, NULL))[0x3fff], ==, '*');

  expect (0, "*4000  ROM 000000*start *reset*ide *off*", "entry", IMAGE, "1", "start=reset",
          "ide=off");
  succeed ("preset", IMAGE, "1", "--save", preset);
  expect (0, "*preset*GAME.RcP*", "add", IMAGE, rom);
  succeed ("preset", IMAGE, "2", "--save", saved);
  assert_same_files (saved, preset);

  succeed ("link", IMAGE, "2", "--name", "Twin");
  expect (0, "*Warning*subslot*", "entry", IMAGE, "3", "slot.rom=off");
  succeed ("preset", IMAGE, "3", "--load", preset);
  succeed ("config", IMAGE, "Sound", "scc-plus", "fmpac");
  expect (0, "*\"bank1.ram\" : \"on\"*", "entry", IMAGE, "4", "--json");
  succeed ("entry", IMAGE, "1", "--mapper", "ascii16");
  assert_listed ("mapper", "['ascii16','plain','plain','config']");
  assert_listed ("offset", "[262144,278528,278528,0]");
}

static void
test_settings_and_health (void)
{
  const char *backup = cw_test_scratch_path ("backup.cbk");
  g_autoptr (JsonNode) root = NULL;
  g_autofree char *flash = NULL;
  gsize size;

  succeed ("new", IMAGE);
  succeed ("add", IMAGE, write_rom ("a.rom", CW_MAPPER_PLAIN, 16));
  succeed ("settings", IMAGE, "autostart=1", "music=off", "frequency=50", "--save", backup);
  expect (0, "autostart=none*", "settings", IMAGE, "--reset");
  succeed ("settings", IMAGE, "--load", backup);

  root = get_json ("settings");
  g_assert_cmpint (json_object_get_int_member (json_node_get_object (root), "autostart"), ==, 1);
  g_assert_false (json_object_get_boolean_member (json_node_get_object (root), "music"));
  g_assert_cmpstr (json_object_get_string_member (json_node_get_object (root), "frequency"), ==,
                   "50");

  expect (0, "main-text=750\nmain-background=750\n*hard to read*", "palette", IMAGE, "--theme",
          "amber", "main-background=750");
  expect (0, "*Cartwright*Missing*", "firmware", IMAGE);

  g_assert_true (g_file_get_contents (IMAGE, &flash, &size, NULL));
  flash[0x4042] = 1; /* the first entry's block */
  cw_test_write ("a.frb", flash, size);
  expect (0, "*damaged*", "list", IMAGE);
  expect (1, "*a.frb*damaged*", "health", IMAGE);
  expect (0, "Nothing is wrong*", "repair", IMAGE);
}

static void
test_commands_at_once (void)
{
  static const char *const names[] = { "A", "B", "C", "D", "E", "F" };
  g_autoptr (GPtrArray) processes = g_ptr_array_new_with_free_func (g_object_unref);
  const char *rom = write_rom ("a.rom", CW_MAPPER_PLAIN, 16);

  succeed ("new", IMAGE);
  for (guint i = 0; i <= G_N_ELEMENTS (names); i++)
    {
      g_auto (GStrv) argv =
          make_argv (i < G_N_ELEMENTS (names)
                         ? WORDS ("add", IMAGE, rom, "--mapper", "plain", "--name", names[i])
                         : WORDS ("settings", IMAGE, "music=off"));

      g_ptr_array_add (processes, g_subprocess_newv ((const char *const *) argv,
                                                     G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL));
    }
  for (guint i = 0; i < processes->len; i++)
    g_assert_true (g_subprocess_wait_check (g_ptr_array_index (processes, i), NULL, NULL));

  succeed ("sort", IMAGE);
  assert_listed ("name", "['A','B','C','D','E','F']");
  expect (0, "*music=off*", "settings", IMAGE);
}

/* For each entry: power on, move down to it, start it, and note what the ROM reports. */
static const char start_each_entry[] =
    "set results [open results w]\n"
    "proc try_entry {n} {\n"
    "  if {$n > $::count} {close $::results; exit; return}\n"
    "  set ::power off; set ::power on\n"
    "  for {set i 0} {$i < $n} {incr i} {press [expr {$::ready + $i * 0.3}] 8 64}\n"
    "  press [expr {$::ready + $n * 0.3}] 8 1\n"
    "  after time [expr {$::ready + $n * 0.3 + 9}] \"report $n\"\n"
    "}\n"
    "proc report {n} {\n"
    "  puts -nonewline $::results [format {%d:%02x } [peek 0xe000] [peek 0xe001]]\n"
    "  try_entry [incr n]\n"
    "}\n"
    "after time 0.1 {try_entry 1}\n";

static void
test_boots_in_openmsx (gconstpointer outside)
{
  static const CwTestRom roms[] = {
    { CW_MAPPER_PLAIN, 4, 0x4000 },          { CW_MAPPER_PLAIN, 8, 0x8000 },
    { CW_MAPPER_PLAIN, 32, 0x4000 },         { CW_MAPPER_PLAIN, 32, 0x0000 },
    { CW_MAPPER_PLAIN, 48, 0x0000 },         { CW_MAPPER_PLAIN, 64, 0x0000 },
    { CW_MAPPER_ASCII8, 128, .wrap = TRUE }, { CW_MAPPER_ASCII16, 256, .wrap = TRUE },
    { CW_MAPPER_KONAMI, 128, .wrap = TRUE }, { CW_MAPPER_KONAMI_SCC, 200 },
  };
  const char *firmware = outside != NULL ? cw_test_outside_path (outside) : NULL;
  const char *folder = cw_test_scratch_path ("openmsx");
  g_autoptr (GString) expected = g_string_new (NULL);
  g_autofree char *script = NULL, *results = NULL;
  g_autoptr (GBytes) flash = NULL;

  if (outside != NULL && firmware == NULL)
    return;

  succeed ("new", IMAGE, firmware != NULL ? "--firmware" : NULL, firmware);
  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    {
      CwTestRom spec = roms[i];

      spec.id = i + 1;
      succeed ("add", IMAGE, cw_test_rom_write (&spec));
      g_string_append_printf (expected, "%u:%02x ", spec.id, CW_TEST_ROM_PASSED);
    }
  succeed ("export", IMAGE, "--format", "openmsx", "-o", folder);

  flash = cw_test_read (cw_test_scratch_path ("openmsx/carnivore2.flash"));
  script = g_strdup_printf ("set count %zu; set ready %d\n%s", G_N_ELEMENTS (roms),
                            firmware != NULL ? 12 : 5, start_each_entry);
  cw_test_openmsx_run (&(CwTestOpenmsx){ .machine = "C-BIOS_MSX1", .flash = flash }, script,
                       folder);
  g_assert_true (
      g_file_get_contents (cw_test_scratch_path ("openmsx/results"), &results, NULL, NULL));
  g_assert_cmpstr (results, ==, expected->str);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_func ("/image-commands/usage", test_usage);
  g_test_add_func ("/image-commands/library", test_library);
  g_test_add_func ("/image-commands/copier-header", test_copier_header);
  g_test_add_func ("/image-commands/bad-input-changes-nothing", test_bad_input_changes_nothing);
  g_test_add_func ("/image-commands/running-out-of-room", test_running_out_of_room);
  g_test_add_func ("/image-commands/no-room-on-disk", test_no_room_on_disk);
  g_test_add_func ("/image-commands/presets-and-patches", test_presets_and_patches);
  g_test_add_func ("/image-commands/settings-and-health", test_settings_and_health);
  g_test_add_func ("/image-commands/at-once", test_commands_at_once);
  g_test_add_data_func ("/image-commands/openmsx/our-menu", NULL, test_boots_in_openmsx);
  g_test_add_data_func ("/image-commands/openmsx/rbsc-menu", "rbsc", test_boots_in_openmsx);
  return g_test_run ();
}
