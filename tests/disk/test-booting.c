/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Disk ROMs at work: the guard in our emulator, and real disks in openMSX. */
#include "core/base/cw-endian.h"
#include "core/disk/cw-pletter-private.h"
#include "core/image/cw-preset.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#define STAND_IN_SECONDS 8

static guint16
add_up_stored_sectors (GBytes *disk)
{
  const guint8 *sector = g_bytes_get_data (disk, NULL);
  guint16 sum = 0;

  for (guint i = 0; i < CW_TEST_DISK_SECTORS_READ; i++, sector += CW_FLOPPY_SECTOR_SIZE)
    {
      guint8 packed[CW_FLOPPY_SECTOR_SIZE];

      for (gsize size = cw_pletter_pack (sector, packed); size-- > 0;)
        sum += packed[size];
    }
  return sum;
}

static CwRom *
new_rom (GBytes *kernel, GBytes *disk)
{
  g_autoptr (GBytes) bytes = cw_test_disk_rom_new (kernel, disk);
  g_autoptr (GError) error = NULL;
  CwRom *rom = cw_rom_new (bytes, "disk.rom", &error);

  g_assert_no_error (error);
  return rom;
}

static gboolean
reads_the_disk (CwMachine *machine, GBytes *disk)
{
  guint8 sum[2];

  cw_machine_run_until (machine,
                        cw_machine_get_time (machine) + CW_MACHINE_CYCLES (STAND_IN_SECONDS));
  for (guint i = 0; i < sizeof sum; i++)
    sum[i] = cw_machine_peek (machine, CW_TEST_DISK_SUM + i);
  return cw_machine_peek (machine, CW_TEST_ROM_REPORT + 1) == CW_TEST_ROM_PASSED &&
         cw_read_le16 (sum) == add_up_stored_sectors (disk);
}

/* Shows that the stand-in's search is deadly where nothing holds the banks. */
static void
test_ordinary_cartridge (void)
{
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);

  for (gboolean searches = FALSE; searches <= TRUE; searches++)
    {
      g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (searches);
      g_autoptr (CwRom) rom = new_rom (kernel, disk);
      g_autoptr (CwMachine) machine = cw_test_machine_new (CW_MSX2, rom);

      g_assert_cmpint (reads_the_disk (machine, disk), ==, !searches);
    }
}

static void
test_memory_search (gconstpointer model_id)
{
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (TRUE);
  g_autoptr (CwRom) first = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, 1 });
  g_autoptr (CwRom) rom = new_rom (kernel, disk);
  g_autoptr (CwImage) image = cw_test_image_with_menu (model_id, NULL);
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);

  g_assert_true (cw_image_add (image, first, CW_POSITION_END, NULL));
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  for (CwYamanootoCore core = CW_YAMANOOTO_CORE_2024; core <= CW_YAMANOOTO_CORE_2025; core++)
    {
      g_autoptr (CwBoot) boot = cw_boot_new_for_core (bios, core);
      g_autoptr (CwMachine) machine =
          cw_boot_start_entry (boot, image, cw_image_get_n_entries (image), NULL);

      g_assert_true (reads_the_disk (machine, disk));
    }
}

/* Real disks */

#define VRAM_SIZE CW_KIB (128)
#define N_DUMPS 3
#define RBSC_PRESET "golden/rcp/DSK2ROM1.RCP"

/* Sprites and counters move while a game waits. */
#define MAX_DIFFERENCE 0.02

/* The clock starts, and video memory is cleared of any menu, when the BIOS calls the kernel. */
static const char script_format[] =
    "proc dump {n} {\n"
    "  set file [open vram$n wb]\n"
    "  puts -nonewline $file [debug read_block VRAM 0 0x20000][debug read_block {VDP regs} 0 1]\n"
    "  close $file\n"
    "}\n"
    "set called 0\n"
    "debug set_bp %u {!$::called && [debug read_block memory 0x7fe0 7] eq {DSK2ROM}} {\n"
    "  set ::called 1\n"
    "  debug write_block VRAM 0 [string repeat \\0 0x20000]\n"
    "  foreach n {0 1 2} {after time [expr {100 + 2 * $n}] [list dump $n]}\n"
    "  after time 105 exit\n"
    "}\n"
    "after time 200 {exit 1}\n";

typedef struct
{
  GBytes *dumps[N_DUMPS]; /* video memory, then the mode register */
} Sight;

static void
sight_clear (Sight *self)
{
  for (guint i = 0; i < N_DUMPS; i++)
    g_bytes_unref (self->dumps[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sight, sight_clear)

static Sight
watch (CwTestOpenmsx setup, GBytes *kernel, const char *name, const char *run)
{
  g_autofree char *script = g_strdup_printf (
      script_format, cw_read_le16 ((const guint8 *) g_bytes_get_data (kernel, NULL) + 2));
  g_autofree char *folder = g_build_filename (cw_test_scratch_path (name), run, NULL);
  Sight sight;

  setup.system = cw_test_outside_path ("system");
  setup.fm_core = "Okazaki";
  cw_test_openmsx_run (&setup, script, folder);
  for (guint i = 0; i < N_DUMPS; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/vram%u", folder, i);

      sight.dumps[i] = cw_test_read (path);
    }
  return sight;
}

/* As a share of the bytes that either has set, between the two dumps that are most alike. */
static double
measure_difference (const Sight *first, const Sight *second)
{
  double least = 1;

  for (guint pair = 0; pair < N_DUMPS * N_DUMPS; pair++)
    {
      const guint8 *a = g_bytes_get_data (first->dumps[pair / N_DUMPS], NULL);
      const guint8 *b = g_bytes_get_data (second->dumps[pair % N_DUMPS], NULL);
      guint set = 0, different = 0;

      for (gsize i = 0; i < VRAM_SIZE; i++)
        {
          set += a[i] != 0 || b[i] != 0;
          different += a[i] != b[i];
        }
      if (set > 0 && a[VRAM_SIZE] == b[VRAM_SIZE])
        least = MIN (least, (double) different / set);
    }
  return least;
}

static CwImage *
new_autostarting_image (const char *model_id, const char *firmware, const CwRom *rom)
{
  CwImage *image = cw_test_image_with_menu (model_id, firmware);

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  cw_test_image_set (image, "autostart", "1");
  return image;
}

static Sight
watch_carnivore2 (const CwRom *rom, const char *preset_path, GBytes *kernel, const char *name)
{
  g_autoptr (CwImage) image =
      new_autostarting_image ("carnivore2", cw_test_outside_path ("rbsc"), rom);
  g_autoptr (GBytes) eeprom = g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  CwPreset preset;

  if (preset_path != NULL)
    {
      g_assert_true (cw_preset_load (&preset, preset_path, NULL));
      g_assert_true (cw_image_set_preset (image, 1, &preset, NULL));
    }
  return watch ((CwTestOpenmsx){ .flash = cw_image_get_flash (image), .eeprom = eeprom }, kernel,
                name, preset_path != NULL ? "rbsc" : "carnivore2");
}

/* A Carnivore2 brings RAM of its own, which some disks notice. So its reference is dsk2rom's ROM
 * under RBSC's preset, and the Yamanooto's is that ROM on an ordinary cartridge. */
static void
compare_real_disk (const char *name, GBytes *kernel)
{
  g_autofree char *path = g_build_filename (cw_test_outside_path ("disks"), name, NULL);
  const char *made = cw_test_scratch_path ("made.rom");
  const char *tool[] = { cw_test_outside_path ("dsk2rom/dsk2rom"), "-fc", "2", path, made, NULL };
  g_autoptr (GBytes) disk = cw_test_read (path);
  g_autoptr (CwRom) rom = new_rom (kernel, disk);
  g_autoptr (CwImage) yamanooto = new_autostarting_image ("yamanooto", NULL, rom);
  g_autoptr (GBytes) theirs = cw_test_run (tool, NULL, NULL) == 0 ? cw_test_read (made) : NULL;
  g_autoptr (CwRom) their_rom = cw_rom_new_with_mapper (theirs, name, CW_MAPPER_KONAMI_SCC);
  g_auto (Sight) ordinary =
      watch ((CwTestOpenmsx){ .rom = theirs, .rom_type = "KonamiSCC" }, kernel, name, "theirs");
  g_auto (Sight) by_rbsc =
      watch_carnivore2 (their_rom, cw_test_outside_path (RBSC_PRESET), kernel, name);
  g_auto (Sight) on_carnivore2 = watch_carnivore2 (rom, NULL, kernel, name);
  g_auto (Sight) on_yamanooto = watch ((CwTestOpenmsx){ .rom = cw_image_get_flash (yamanooto),
                                                        .rom_type = "Yamanooto",
                                                        .program = cw_test_openmsx_current () },
                                       kernel, name, "yamanooto");
  double differences[] = { measure_difference (&by_rbsc, &on_carnivore2),
                           measure_difference (&ordinary, &on_yamanooto) };

  g_test_message ("%s: %.1f%% differs on a Carnivore2, %.1f%% on a Yamanooto", name,
                  100 * differences[0], 100 * differences[1]);
  if (MAX (differences[0], differences[1]) > MAX_DIFFERENCE)
    g_test_fail ();
}

static void
test_real_disks (void)
{
  static const char *const needed[] = { "disks", "dsk2rom/dsk2rom", "system", "rbsc", RBSC_PRESET };
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path ("tests/tables/disks.tsv"));
  g_autoptr (GBytes) kernel = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (needed); i++)
    if (cw_test_outside_path (needed[i]) == NULL)
      return;
  if (cw_test_openmsx_current () == NULL)
    return;
  if (!g_test_slow ())
    {
      g_test_skip ("Starts openMSX four times for each disk; run with -m slow");
      return;
    }

  kernel = cw_test_read (cw_test_outside_path ("dsk2rom/dsk2rom.rom"));
  for (guint row = 0; row < table->len; row++)
    compare_real_disk (cw_test_table_get (table, row, "file"), kernel);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/disk-booting/ordinary-cartridge", test_ordinary_cartridge);
  g_test_add_data_func ("/disk-booting/memory-search/carnivore2", "carnivore2", test_memory_search);
  g_test_add_data_func ("/disk-booting/memory-search/carnivore2plus", "carnivore2plus",
                        test_memory_search);
  g_test_add_data_func ("/disk-booting/memory-search/yamanooto", "yamanooto", test_memory_search);
  g_test_add_func ("/disk-booting/real-disks", test_real_disks);
  return g_test_run ();
}
