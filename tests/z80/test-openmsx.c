/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The main job, judged by openMSX: an image made on the command line starts a ROM of every kind. */
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

static const CwTestRom roms[] = {
  { CW_MAPPER_PLAIN, 4, 0x4000, 1 },
  { CW_MAPPER_PLAIN, 8, 0x8000, 2 },
  { CW_MAPPER_PLAIN, 16, 0x4000, 3 },
  { CW_MAPPER_PLAIN, 16, 0x8000, 4 },
  { CW_MAPPER_PLAIN, 16, 0x0000, 5 },
  { CW_MAPPER_PLAIN, 32, 0x4000, 6 },
  { CW_MAPPER_PLAIN, 32, 0x0000, 7 },
  { CW_MAPPER_PLAIN, 48, 0x0000, 8 },
  { CW_MAPPER_PLAIN, 64, 0x0000, 9 },
  { CW_MAPPER_ASCII8, 256, .id = 10, .wrap = TRUE },
  { CW_MAPPER_ASCII16, 256, .id = 11, .wrap = TRUE },
  { CW_MAPPER_KONAMI, 256, .id = 12, .wrap = TRUE },
  { CW_MAPPER_KONAMI_SCC, 128, .id = 13, .wrap = TRUE },
  { CW_MAPPER_KONAMI_SCC, 200, .id = 14 },
  { CW_MAPPER_KONAMI_SCC, 512, .id = 15, .hook = TRUE },
  { CW_MAPPER_PLAIN, 8, 0x4000, 16 },
  { CW_MAPPER_PLAIN, 32, 0x8000, 17 },
};

/* `each COUNT BEGIN` runs `BEGIN N` for each N from 1, and then waits for a test ROM's report. */
static const char procedures[] =
    "set results [open results.txt w]\n"
    "proc each {count begin {n 1}} {\n"
    "  if {$n > $count} {close $::results; exit}\n"
    "  poke16 $::report 0\n"
    "  after time [$begin $n] [list await 60 [list each $count $begin [expr {$n + 1}]]]\n"
    "}\n"
    "proc await {tries next} {\n"
    "  set outcome [peek [expr {$::report + 1}]]\n"
    "  if {$tries > 0 && $outcome != $::passed && $outcome != $::failed} {\n"
    "    after time 0.2 [list await [expr {$tries - 1}] $next]\n"
    "  } else {\n"
    "    puts $::results \"[peek $::report] [expr {$outcome == $::passed ? {ok} : {wrong}}]\"\n"
    "    eval $next\n"
    "  }\n"
    "}\n"
    "proc choose {row} {\n"
    "  reset\n"
    "  set when $::menu_time\n"
    "  for {} {$row >= 16} {incr row -16} {press $when 8 128; set when [expr {$when + 0.6}]}\n"
    "  for {} {$row > 0} {incr row -1} {press $when 8 64; set when [expr {$when + 0.2}]}\n"
    "  press $when 8 1\n"
    "  return $when\n"
    "}\n";

static char *
run_openmsx (const CwTestOpenmsx *setup, const char *script)
{
  const char *results = cw_test_scratch_path ("openmsx/results.txt");
  g_autofree char *folder = g_path_get_dirname (results);
  g_autofree char *whole =
      g_strdup_printf ("set report %d; set passed %d; set failed %d\n%s%s", CW_TEST_ROM_REPORT,
                       CW_TEST_ROM_PASSED, CW_TEST_ROM_FAILED, procedures, script);
  char *text = NULL;

  cw_test_openmsx_run (setup, whole, folder);
  g_assert_true (g_file_get_contents (results, &text, NULL, NULL));
  return text;
}

static char *
run_image (const char *path, const char *machine, const char *script)
{
  g_autoptr (CwImage) image = cw_image_load (path, NULL);
  g_autoptr (GBytes) eeprom = g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);

  return run_openmsx (&(CwTestOpenmsx){ machine, cw_image_get_flash (image), eeprom }, script);
}

/* With no hints: telling the mappers apart is part of the job. */
static const char *
make_image (guint first, guint count)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const char *path = cw_test_scratch_path ("games.frb");
  g_auto (GStrv) command = NULL;

  g_strv_builder_add_many (builder, cw_test_build_path ("app/cartwright-cli"), "add", path, NULL);
  for (guint i = first; i < first + count; i++)
    g_strv_builder_add (builder, cw_test_rom_write (&roms[i]));
  command = g_strv_builder_end (builder);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", path), ==, 0);
  g_assert_cmpint (cw_test_run ((const char *const *) command, NULL, NULL), ==, 0);
  return path;
}

static void
test_every_kind (gconstpointer machine)
{
  g_autoptr (GString) expected = g_string_new (NULL);
  g_autofree char *script =
      g_strdup_printf ("set menu_time %g; each %zu choose",
                       g_str_equal (machine, "C-BIOS_MSX1") ? 4.5 : 7, G_N_ELEMENTS (roms));
  g_autofree char *results = run_image (make_image (0, G_N_ELEMENTS (roms)), machine, script);

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    g_string_append_printf (expected, "%u ok\n", roms[i].id);
  g_assert_cmpstr (results, ==, expected->str);
}

/* The entry starts by reset, which the frequency has to outlast. */
static void
test_settings (void)
{
  const char *path = make_image (13, 3);
  g_autofree char *results = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "settings", path, "sort=on", "autostart=2",
                                    "autostart-delay=1", "frequency=60"),
                   ==, 0);
  results = run_image (path, "C-BIOS_MSX2+",
                       "after time 7 {await 60 {\n"
                       "  puts $::results [expr {[vdpreg 9] & 2}]; close $::results; exit}}");
  g_assert_cmpstr (results, ==, "15 ok\n0\n");
}

/* On openMSX's own cartridges, the test ROMs pass with their mapper and notice another. */
static void
test_the_test_roms (void)
{
  const struct
  {
    guint rom;
    const char *type;
  } cases[] = { { 9, "ASCII8" },  { 10, "ASCII16" },   { 11, "Konami" }, { 12, "KonamiSCC" },
                { 10, "ASCII8" }, { 11, "KonamiSCC" }, { 12, "Konami" } };
  g_autoptr (GString) script = g_string_new ("set cases {");
  g_autofree char *results = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_string_append_printf (script, "{{%s} -romtype %s} ", cw_test_rom_write (&roms[cases[i].rom]),
                            cases[i].type);
  g_string_append (script, "}\n"
                           "proc insert {n} {carta {*}[lindex $::cases $n-1]; reset; return 2}\n"
                           "each [llength $cases] insert");

  results = run_openmsx (&(CwTestOpenmsx){ "C-BIOS_MSX1" }, script->str);
  g_assert_cmpstr (results, ==, "10 ok\n11 ok\n12 ok\n13 ok\n11 wrong\n12 wrong\n13 wrong\n");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/openmsx/test-roms", test_the_test_roms);
  g_test_add_data_func ("/openmsx/every-kind/msx1", "C-BIOS_MSX1", test_every_kind);
  if (g_test_slow ())
    g_test_add_data_func ("/openmsx/every-kind/msx2+", "C-BIOS_MSX2+", test_every_kind);
  g_test_add_func ("/openmsx/settings", test_settings);
  return g_test_run ();
}
