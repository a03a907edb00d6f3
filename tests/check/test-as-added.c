/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adds each ROM of our tables with no hint, and has current openMSX start it from the menu and on a
 * cartridge of its own. openMSX needs no display: its video memory is drawn here. It takes outside
 * files and minutes, so it runs only with -m slow. */
#include "core/check/play/cw-screen-fingerprint-private.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <stdio.h>

#define N_DUMPS 4
#define N_CONTROL_REGISTERS 28
#define PALETTE_SIZE 32
#define PSG_IN_DUMP (N_CONTROL_REGISTERS + PALETTE_SIZE + CW_VDP_VRAM_SIZE)

/* Slot numbers and the phase of animations differ even when all is well. */
#define DISTANCE_ALIKE 0.3

/* Dumps are timed from the ROM's first instruction, which a breakpoint finds. */
static const char script[] =
    "proc wait {seconds} { after time $seconds [info coroutine]; yield }\n"
    "proc tap {row mask} { keymatrixdown $row $mask; wait 0.07; keymatrixup $row $mask }\n"
    "proc dump {number} {\n"
    "  set out [open dump$number wb]\n"
    "  foreach {part size} {{VDP regs} 28 {VDP palette} 32 VRAM 131072 {PSG regs} 16} {\n"
    "    puts -nonewline $out [debug read_block $part 0 $size]\n"
    "  }\n"
    "  close $out\n"
    "}\n"
    "proc began {} {\n"
    "  debug remove_bp $::breakpoint\n"
    "  dump 0\n"
    "  foreach number {1 2 3} { after time [expr {3 * $number + 3}] [list dump $number] }\n"
    "  after time 12.1 exit\n"
    "}\n"
    "after time 60 exit\n"
    "coroutine main apply {{} {\n"
    "  wait %g\n"
    "  for {set row 0} {$row < %u} {incr row} { tap 8 64; wait 0.4 }\n"
    "  set ::breakpoint [debug set_bp %u {[peek16 %u] == %u && [peek16 %u] == %u} {after time 0 "
    "began}]\n"
    "  if %d { tap 8 1 }\n"
    "}}\n";

typedef struct
{
  const char *name;
  const char *model;
  gboolean makers; /* a maker's MSX2, with RBSC's firmware and a card in a Carnivore2 */
} Bench;

static const Bench benches[] = {
  { "C-BIOS, Carnivore2", "carnivore2", FALSE },
  { "C-BIOS, Yamanooto", "yamanooto", FALSE },
  { "Maker's MSX2, Carnivore2", "carnivore2", TRUE },
  { "Maker's MSX2, Yamanooto", "yamanooto", TRUE },
};

typedef enum
{
  STARTS,
  STARTS_UNSEEN, /* it shows nothing on a cartridge of its own either */
  LACKS_BASIC,
  REFUSED,
  BROKEN, /* it differs, but is not known to work on a cartridge of its own */
  DIFFERS,
  N_OUTCOMES,
} Outcome;

static const char *const outcome_names[N_OUTCOMES] = {
  "starts",  "starts, with no picture to compare",       "needs BASIC",
  "refused", "differs, and is not known to work at all", "DOES NOT START",
};

typedef struct
{
  gboolean began;
  CwFingerprint screens[N_DUMPS]; /* the first is what the BIOS or the menu left */
  gboolean sounds;
} Run;

static void
set_register (CwVdp *vdp, guint number, guint8 value)
{
  cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, value, 0);
  cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, 0x80 | number, 0);
}

/* A game may blank the screen for part of each frame, so it is drawn as if it were on. */
static void
draw_dump (const guint8 *dump, CwFingerprint *screen)
{
  const guint8 *palette = dump + N_CONTROL_REGISTERS, *vram = palette + PALETTE_SIZE;
  g_autofree CwVdp *vdp = g_new (CwVdp, 1);
  g_autoptr (CwFrame) frame = cw_frame_new ();

  cw_vdp_init (vdp, CW_VDP_V9958, FALSE);
  for (guint i = 0; i < N_CONTROL_REGISTERS; i++)
    set_register (vdp, i, dump[i] | (i == 1 ? 0x40 : 0));
  for (gsize i = 0; i < CW_VDP_N_COLOURS; i++)
    cw_vdp_set_palette (vdp, i, palette[2 * i] | palette[2 * i + 1] << 8);
  for (guint address = 0; address < CW_VDP_VRAM_SIZE; address++)
    {
      if (address % 0x4000 == 0)
        {
          set_register (vdp, 14, address / 0x4000);
          cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, 0, 0);
          cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, 0x40, 0);
        }
      cw_vdp_write (vdp, NULL, CW_VDP_PORT_DATA, vram[address], 0);
    }

  cw_vdp_run (vdp, NULL, cw_vdp_frame_end (vdp));
  cw_vdp_run (vdp, frame, cw_vdp_frame_end (vdp));
  cw_fingerprint_take (screen, frame);
}

/* `image` is NULL for a cartridge of the ROM's own. */
static Run
run (const CwTestOpenmsx *setup, const CwRom *rom, const CwImage *image)
{
  double menu_seconds = image == NULL ? 0.01 : cw_image_has_makers_menu (image) ? 16 : 9;
  g_autofree char *text = NULL;
  Run result = { TRUE };
  CwRomHeader header;

  g_assert_true (cw_rom_get_header (rom, &header));
  text = g_strdup_printf (
      script, menu_seconds, image != NULL ? cw_image_get_menu_row (image, 1) : 0, header.init,
      header.address, 'A' | 'B' << 8, header.address + 2, header.init, image != NULL);
  cw_test_openmsx_run (setup, text, cw_test_scratch_path ("."));

  for (guint i = 0; i < N_DUMPS && result.began; i++)
    {
      g_autofree char *name = g_strdup_printf ("dump%u", i);
      g_autofree char *dump = NULL;

      result.began = g_file_get_contents (cw_test_scratch_path (name), &dump, NULL, NULL);
      if (result.began)
        {
          draw_dump ((const guint8 *) dump, &result.screens[i]);
          result.sounds |= i > 0 && memcmp (dump + PSG_IN_DUMP + CW_PSG_VOLUME, "\0\0\0",
                                            CW_PSG_N_CHANNELS) != 0;
        }
      remove (cw_test_scratch_path (name));
    }
  return result;
}

static const char *
get_system (const Bench *bench)
{
  return bench->makers ? cw_test_outside_path ("system") : NULL;
}

static Run
run_alone (const Bench *bench, const CwRom *rom)
{
  static const char *const types[CW_N_MAPPERS] = {
    "Normal", "ASCII8", "ASCII16", "Konami", "KonamiSCC", [CW_MAPPER_YAMANOOTO] = "Yamanooto",
  };
  g_autofree char *plain = g_strdup_printf ("Normal%04X", rom->start);
  CwTestOpenmsx setup = { .rom = rom->dump,
                          .system = get_system (bench),
                          .program = cw_test_openmsx_current () };

  setup.rom_type = rom->mapper == CW_MAPPER_PLAIN ? plain : types[rom->mapper];
  return run (&setup, rom, NULL);
}

/* An image of a card that boots Nextor. */
static const char *
make_card (void)
{
  static const char *const names[] = { "NEXTOR.SYS", "COMMAND2.COM" };
  const char *path = cw_test_scratch_path ("card.img"), *folder = cw_test_scratch_path ("card");
  g_autoptr (CwDisk) card = NULL;
  guint8 sector[CW_DISK_SECTOR_SIZE], blank[CW_DISK_SECTOR_SIZE] = { 0 };
  FILE *file;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return path;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *from = g_build_filename (cw_test_outside_path ("system"), names[i], NULL);
      g_autofree char *to = g_build_filename ("card", names[i], NULL);
      g_autoptr (GBytes) bytes = cw_test_read (from);

      cw_test_write (to, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }

  card = cw_disk_open (folder, CW_DISK_SCRATCH, NULL);
  file = fopen (path, "wb");
  for (guint32 i = 0; cw_disk_read (card, i, sector); i++)
    if (memcmp (sector, blank, sizeof blank) != 0 || i + 1 == cw_disk_get_n_sectors (card))
      {
        g_assert_no_errno (fseek (file, (long) i * CW_DISK_SECTOR_SIZE, SEEK_SET));
        g_assert_cmpuint (fwrite (sector, sizeof sector, 1, file), ==, 1);
      }
  g_assert_no_errno (fclose (file));
  return path;
}

static gboolean
is_carnivore2 (const Bench *bench)
{
  return g_str_equal (bench->model, "carnivore2");
}

static Run
run_entry (const Bench *bench, const CwRom *rom, const CwImage *image)
{
  CwTestOpenmsx setup = { .system = get_system (bench), .program = cw_test_openmsx_current () };

  if (is_carnivore2 (bench))
    {
      setup.flash = cw_image_get_flash (image);
      setup.card = bench->makers ? make_card () : NULL;
    }
  else
    {
      setup.rom = cw_image_get_flash (image);
      setup.rom_type = "Yamanooto";
    }
  return run (&setup, rom, image);
}

/* NULL if the cartridge refuses the ROM. */
static CwImage *
add (const Bench *bench, const char *file)
{
  const char *path = cw_test_scratch_path (is_carnivore2 (bench) ? "games.frb" : "games.rom");
  g_autofree char *out = NULL, *err = NULL;

  remove (path);
  remove (cw_test_scratch_path ("games.cbk"));
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", path, "--cartridge", bench->model), ==, 0);
  if (bench->makers && is_carnivore2 (bench))
    g_assert_cmpint (cw_test_run_cli (NULL, NULL, "firmware", path, cw_test_outside_path ("rbsc")),
                     ==, 0);
  if (cw_test_run_cli (&out, &err, "add", path, file, "--no-database") != 0)
    return NULL;
  return cw_image_load (path, NULL);
}

static gboolean
has_drawn (const Run *run, guint dump)
{
  return run->screens[dump].detail > 0 &&
         cw_fingerprint_distance (&run->screens[dump], &run->screens[0]) > 0;
}

static Outcome
compare (const Run *entry, const Run *alone, double *nearest)
{
  gboolean shows = FALSE;

  *nearest = 1;
  if (!entry->began)
    return DIFFERS;

  for (guint i = 1; i < N_DUMPS; i++)
    for (guint j = 1; j < N_DUMPS && has_drawn (alone, i); j++)
      {
        shows = TRUE;
        *nearest = MIN (*nearest, cw_fingerprint_distance (&alone->screens[i], &entry->screens[j]));
      }
  if (!shows)
    return entry->sounds == alone->sounds ? STARTS_UNSEEN : DIFFERS;
  return *nearest <= DISTANCE_ALIKE ? STARTS : DIFFERS;
}

static void
try_rom (GPtrArray *table, guint row, guint counts[][N_OUTCOMES])
{
  const char *name = cw_test_table_get (table, row, "file"),
             *mapper = cw_test_table_get (table, row, "mapper");
  g_autofree char *original = g_build_filename (cw_test_outside_path ("roms"), name, NULL);
  g_autoptr (GBytes) bytes = cw_test_read (original);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "game.rom", NULL);
  const char *file =
      cw_test_write ("game.rom", g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  const char *label = cw_test_table_get (table, row, "cbios");
  Run alone[2] = { { FALSE }, { FALSE } };
  CwMapper labelled;

  g_assert_true (cw_mapper_parse (mapper, &labelled, NULL, NULL));
  cw_rom_set_mapper (rom, labelled, CW_VARIANT_NONE);
  for (guint i = 0; i < G_N_ELEMENTS (benches); i++)
    {
      const Bench *bench = &benches[i];
      g_autoptr (CwImage) image = add (bench, file);
      Outcome outcome = image == NULL ? REFUSED : LACKS_BASIC;
      double distance = 0;

      if (image != NULL && (bench->makers || !g_str_equal (label, "needs-basic")))
        {
          Run entry = run_entry (bench, rom, image);

          if (!alone[bench->makers].began)
            alone[bench->makers] = run_alone (bench, rom);
          g_assert_true (alone[bench->makers].began);
          outcome = compare (&entry, &alone[bench->makers], &distance);
          if (outcome == DIFFERS && g_str_equal (label, "not-run"))
            outcome = BROKEN;
        }

      counts[i][outcome]++;
      g_test_message ("%s; %s: %s (%.2f)", name, bench->name, outcome_names[outcome], distance);
      if (outcome == DIFFERS ||
          (outcome == REFUSED && labelled != CW_MAPPER_NEO8 && labelled != CW_MAPPER_YAMANOOTO))
        g_test_fail ();
    }
}

/* $CARTWRIGHT_TEST_ROMS may give a pattern for the files to try. */
static void
test_table (gconstpointer path)
{
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path (path));
  const char *pattern = g_getenv ("CARTWRIGHT_TEST_ROMS");
  guint counts[G_N_ELEMENTS (benches)][N_OUTCOMES] = { { 0 } };

  if (cw_test_openmsx_current () == NULL)
    return;

  for (guint row = 0; row < table->len; row++)
    if (pattern == NULL || g_pattern_match_simple (pattern, cw_test_table_get (table, row, "file")))
      try_rom (table, row, counts);

  for (guint i = 0; i < G_N_ELEMENTS (benches); i++)
    for (guint outcome = 0; outcome < N_OUTCOMES; outcome++)
      if (counts[i][outcome] > 0)
        g_test_message ("%s: %s: %u", benches[i].name, outcome_names[outcome], counts[i][outcome]);
}

static void
test_skipped (void)
{
  g_test_skip ("It needs -m slow");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  if (g_test_slow ())
    {
      g_test_add_data_func ("/as-added/public-roms", "tests/tables/public-roms.tsv", test_table);
      g_test_add_data_func ("/as-added/hard-roms", "tests/tables/hard-roms.tsv", test_table);
    }
  else
    g_test_add_func ("/as-added", test_skipped);
  return g_test_run ();
}
