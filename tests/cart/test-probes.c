/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Z80 programs that work the cartridges, run in our machine and in openMSX. */
#include <string.h>

#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/cart/cw-yamanooto.h"
#include "core/machine/cw-machine.h"
#include "tests/cart/cw-test-cart.h"
#include "tests/support/cw-test-openmsx.h"

#define N_RANDOM_WRITES 150
#define LAST_ADDRESS 0xbfff /* openMSX 18 lacks the mirrors of Konami's boards */

static const char save_dump[] = "proc save_dump {name} {\n"
                                "  set file [open $name wb]\n"
                                "  puts -nonewline $file [debug read_block memory 0 0x4000]\n"
                                "  close $file\n"
                                "}\n";

static GBytes *
make_probe_image (const char *name)
{
  g_autoptr (GBytes) program = cw_test_probe_assemble (name);

  return cw_test_marked_image (MEGABYTES (8), program);
}

static void
test_carnivore2 (void)
{
  g_autoptr (GBytes) flash = make_probe_image ("carnivore2");
  g_autofree uint8_t *zeros = g_malloc0 (MEGABYTES (1));
  g_autoptr (CwDisk) disk =
      cw_disk_open (cw_test_write ("card.img", zeros, MEGABYTES (1)), CW_DISK_WRITABLE, NULL);
  CwCart *cart = cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, flash, NULL);
  g_autoptr (GBytes) dump = NULL;

  cw_carnivore2_set_disk (cart, disk);
  dump = cw_test_probe_run (cart);
  g_test_message ("%u bytes", cw_test_probe_check (dump, dump, CW_PROBE_HARDWARE));
}

static void
test_carnivore2_in_openmsx (void)
{
  g_autoptr (GBytes) flash = make_probe_image ("carnivore2");
  g_autofree char *script =
      g_strdup_printf ("%safter time %d {save_dump dump; exit}", save_dump, PROBE_SECONDS);
  g_autoptr (GBytes) dump = NULL;

  cw_test_openmsx_run (&(CwTestOpenmsx){ .machine = "C-BIOS_MSX1", .flash = flash }, script,
                       cw_test_scratch_path ("."));
  dump = cw_test_read (cw_test_scratch_path ("dump"));
  cw_test_probe_check (dump, dump, CW_PROBE_OPENMSX);
}

static void
test_fm_stand_in (void)
{
  g_autoptr (GBytes) program = cw_test_probe_assemble ("fm-stand-in");
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX1, NULL);
  g_autoptr (CwMachine) machine =
      cw_machine_new (bios, cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, program, NULL));

  cw_carnivore2_set_fm_stand_in (cw_machine_get_cart (machine), TRUE);
  cw_machine_run_until (machine, SECONDS (PROBE_SECONDS));
  g_assert_true (cw_machine_is_dead (machine));
  g_assert_cmphex (cw_machine_get_sound (machine)->opll.registers[0x30], ==, 0x5a);
  g_assert_false (cw_carnivore2_get_fm_stand_in_used (cw_machine_get_cart (machine)));
}

static void
test_yamanooto (void)
{
  g_autoptr (GBytes) flash = make_probe_image ("yamanooto");

  for (CwYamanootoCore core = CW_YAMANOOTO_CORE_2024; core <= CW_YAMANOOTO_CORE_2025; core++)
    {
      g_autoptr (GBytes) dump = cw_test_probe_run (cw_yamanooto_new (core, flash));

      cw_test_probe_check (dump, dump, CW_PROBE_HARDWARE);
    }
}

typedef struct
{
  const char *name; /* in openMSX */
  guint kilobytes;
  CwMapper mapper;
  CwVariant variant;
  CwRomExtras extras;
  uint16_t first;  /* writes land from here on */
  uint8_t avoided; /* bits that are never written */
} Board;

static const Board boards[] = {
  { "ASCII8", 256, CW_MAPPER_ASCII8, 0, 0, 0x4000 },
  { "ASCII16", 512, CW_MAPPER_ASCII16, 0, 0, 0x4000 },
  { "Konami", 256, CW_MAPPER_KONAMI, 0, 0, 0x4000 },
  { "KonamiSCC", 512, CW_MAPPER_KONAMI_SCC, 0, 0, 0x4000 },
  { "R-Type", 384, CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE, 0, 0x7000 },
  { "CrossBlaim", 64, CW_MAPPER_CUSTOM, CW_VARIANT_CROSS_BLAIM, 0, 0x4000 },
  { "8kB", 128, CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8, 0, 0x4000 },
  { "16kB", 128, CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC16, 0, 0x4000 },
  { "ASCII8SRAM8", 256, CW_MAPPER_ASCII8, 0, CW_ROM_EXTRA_SRAM, 0x4000 },
  { "KoeiSRAM8", 256, CW_MAPPER_ASCII8, 0, CW_ROM_EXTRA_SRAM, 0x4000 },
  { "KoeiSRAM32", 256, CW_MAPPER_ASCII8, 0, CW_ROM_EXTRA_SRAM, 0x4000 },
  { "Wizardry", 256, CW_MAPPER_ASCII8, 0, CW_ROM_EXTRA_SRAM, 0x4000 },
  { "ASCII16SRAM2", 128, CW_MAPPER_ASCII16, 0, CW_ROM_EXTRA_SRAM, 0x4000 },
  /* openMSX writes to the half of the SRAM that any window chose last. */
  { "GameMaster2", 128, CW_MAPPER_KONAMI, 0, CW_ROM_EXTRA_SRAM, 0x4000, 0x20 },
};

/* Writes at random, and logs the marks after each write. The probe is in every block. */
static GBytes *
make_scribbling_rom (const Board *board)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (board->kilobytes);
  g_autoptr (GString) source = g_string_new (" INCLUDE \"tests/cart/probes/probe.inc\"\n");
  g_autoptr (GBytes) program = NULL;
  gsize size;
  uint8_t *rom;

  g_string_append_printf (source, " CASE \"%s\"\n call survey\n", board->name);
  for (guint i = 0; i < N_RANDOM_WRITES; i++)
    g_string_append_printf (
        source, " POKE %u, %u\n call survey\n",
        (g_rand_int_range (random, board->first, LAST_ADDRESS) & 0xf800) | (MARK & 0x7ff),
        i % 4 == 0 ? 0x10 : g_rand_int_range (random, 0, 256) & ~board->avoided);
  g_string_append (source, " FINISH\nsurvey:\n");
  for (guint window = 0x4000; window <= LAST_ADDRESS; window += CW_CART_WINDOW_SIZE)
    g_string_append_printf (source, " EXPECT %u + MARK, 0\n", window);
  g_string_append (source, " ret\n");

  program = cw_test_assemble (source->str);
  rom = g_bytes_unref_to_data (cw_test_marked_image (CW_KIB (board->kilobytes), NULL), &size);
  for (gsize at = 0; at < size; at += CW_CART_WINDOW_SIZE)
    memcpy (rom + at, g_bytes_get_data (program, NULL), g_bytes_get_size (program));
  return g_bytes_new_take (rom, size);
}

static void
test_boards (void)
{
  g_autoptr (GPtrArray) our_dumps = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GString) script = g_string_new (save_dump);

  for (guint i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      const Board *board = &boards[i];
      g_autoptr (GBytes) bytes = make_scribbling_rom (board);
      g_autofree char *file = g_strdup_printf ("%u.rom", i);
      CwRom rom = { .bytes = bytes,
                    .mapper = board->mapper,
                    .variant = board->variant,
                    .extras = board->extras,
                    .board = (char *) board->name };

      cw_test_write (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      g_ptr_array_add (our_dumps, cw_test_probe_run (cw_rom_cart_new (&rom)));
      g_string_append_printf (script,
                              "after time %u.1 {carta %s -romtype %s; reset}\n"
                              "after time %u {save_dump %s}\n",
                              i * PROBE_SECONDS, file, board->name, (i + 1) * PROBE_SECONDS,
                              board->name);
    }
  g_string_append_printf (script, "after time %u.1 exit\n", our_dumps->len * PROBE_SECONDS);
  cw_test_openmsx_run (&(CwTestOpenmsx){ .machine = "C-BIOS_MSX1" }, script->str,
                       cw_test_scratch_path ("."));

  for (guint i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (GBytes) theirs = cw_test_read (cw_test_scratch_path (boards[i].name));

      cw_test_probe_check (our_dumps->pdata[i], theirs, CW_PROBE_SEEN);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/probes/carnivore2", test_carnivore2);
  g_test_add_func ("/probes/carnivore2-in-openmsx", test_carnivore2_in_openmsx);
  g_test_add_func ("/probes/fm-stand-in", test_fm_stand_in);
  g_test_add_func ("/probes/yamanooto", test_yamanooto);
  g_test_add_func ("/probes/boards-against-openmsx", test_boards);
  return g_test_run ();
}
