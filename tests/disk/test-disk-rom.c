/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Storing disks and getting them back, by ourselves and against dsk2rom's own tool. */
#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-error.h"
#include "core/disk/cw-pletter-private.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define SECTOR CW_FLOPPY_SECTOR_SIZE

static CwDiskRomKind
recognise (GBytes *rom)
{
  return cw_disk_rom_recognise (g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
}

static void
assert_holds (GBytes *rom, GBytes *kernel, GBytes *disk)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) unpacked = cw_disk_rom_unpack (rom, &error);
  g_autoptr (GBytes) found_kernel = cw_disk_rom_get_kernel (rom, NULL);

  g_assert_no_error (error);
  g_assert_true (g_bytes_equal (unpacked, disk));
  g_assert_true (g_bytes_equal (found_kernel, kernel));
}

static GBytes *
join (GBytes *first, GBytes *second, gsize padded_size)
{
  GByteArray *joined = g_bytes_unref_to_array (g_bytes_ref (first));

  g_byte_array_append (joined, g_bytes_get_data (second, NULL), g_bytes_get_size (second));
  while (joined->len < padded_size)
    g_byte_array_append (joined, (guint8[]){ 0xff }, 1);
  return g_byte_array_free_to_bytes (joined);
}

/* The expected bytes were worked out from the format. */
static void
test_pletter_format (void)
{
  static const guint8 one_long_copy[] = { 7, 0xff, 0xff, 0x35, 0x00 };
  static const guint8 copy_before_start[] = { 7, 0xff, 0xff, 0x00, 0x01 };
  guint8 sector[SECTOR], packed[SECTOR];

  memset (sector, 7, sizeof sector);
  g_assert_cmpuint (cw_pletter_pack (sector, packed), ==, 9);
  g_assert_cmpmem (packed, 5, one_long_copy, sizeof one_long_copy);

  g_assert_false (cw_pletter_unpack (packed, 4, sector));
  g_assert_false (cw_pletter_unpack (copy_before_start, sizeof copy_before_start, sector));
}

static void
test_pletter_round_trip (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint kept_as_they_are = 0;

  for (guint period = 1; period < SECTOR; period++)
    {
      guint8 sector[SECTOR], packed[SECTOR], unpacked[SECTOR];
      gsize size;

      for (guint i = 0; i < SECTOR; i++)
        sector[i] = i < period || g_rand_int_range (random, 0, 40) == 0 ? g_rand_int (random)
                                                                        : sector[i - period];
      size = cw_pletter_pack (sector, packed);
      if (size == SECTOR)
        memcpy (unpacked, packed, SECTOR);
      else
        g_assert_true (cw_pletter_unpack (packed, size, unpacked));
      g_assert_cmpmem (unpacked, SECTOR, sector, SECTOR);
      kept_as_they_are += size == SECTOR;
    }
  g_assert_cmpuint (kept_as_they_are, >, 0);
  g_assert_cmpuint (kept_as_they_are, <, SECTOR / 4);
}

static void
test_round_trip (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);

  g_assert_cmpint (recognise (kernel), ==, CW_DISK_ROM_NONE);
  for (guint kib = 360; kib <= 720; kib *= 2)
    {
      g_autoptr (GBytes) disk = cw_test_disk_file_new (kib, kib);
      g_autoptr (GBytes) packed = cw_test_disk_rom_new (kernel, disk);
      g_autoptr (GBytes) joined = join (kernel, disk, 0);
      g_autoptr (GBytes) padded = join (kernel, disk, CW_KIB (768));

      g_assert_cmpuint (g_bytes_get_size (packed), <, CW_KIB (48));
      g_assert_cmpint (recognise (packed), ==, CW_DISK_ROM_GUARDED);
      g_assert_cmpint (recognise (joined), ==, CW_DISK_ROM_KONAMI_SCC);
      assert_holds (packed, kernel, disk);
      assert_holds (joined, kernel, disk);
      assert_holds (padded, kernel, disk);
    }
}

static void
test_damaged (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) rom = cw_test_disk_rom_new (kernel, disk);
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (rom, 0, g_bytes_get_size (rom) - 1);
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_disk_rom_unpack (cut, &error));
  g_assert_nonnull (strstr (error->message, "Sector 63 "));
  g_assert_null (cw_disk_rom_unpack (disk, NULL));
  g_assert_null (cw_disk_rom_get_kernel (disk, NULL));
}

static void
test_kernel_sources (void)
{
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) bytes = cw_test_disk_rom_new (kernel, disk);
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "disk.rom", NULL);
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) loaded = NULL;
  g_autoptr (GBytes) from_image = NULL;
  g_autoptr (GBytes) remembered = NULL;

  g_assert_null (cw_disk_kernel_find (image, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_NOT_FOUND);
  g_assert_nonnull (strstr (error->message, "joyrex2001/dsk2rom"));
  g_clear_error (&error);

  g_assert_null (cw_disk_kernel_load (cw_test_write ("other.rom", "AB", 2), &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);

  cw_test_write ("DSK2ROM.ROM", g_bytes_get_data (kernel, NULL), g_bytes_get_size (kernel));
  loaded = cw_disk_kernel_load (cw_test_scratch_path ("."), NULL);
  g_assert_true (g_bytes_equal (loaded, kernel));

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  from_image = cw_disk_kernel_find (image, NULL);
  g_assert_true (g_bytes_equal (from_image, kernel));

  g_assert_true (cw_disk_kernel_remember (kernel, NULL));
  remembered = cw_disk_kernel_find (NULL, NULL);
  g_assert_true (g_bytes_equal (remembered, kernel));
}

/* `options` end in the one that takes the level, unless that is NULL. */
static GBytes *
run_tool (const char *tool, const char *options, const char *level, GBytes *input)
{
  const char *in = cw_test_write ("in", g_bytes_get_data (input, NULL), g_bytes_get_size (input));
  const char *out = cw_test_scratch_path ("out");
  const char *argv[] = { tool, in, out, options, level, NULL };

  g_assert_cmpint (cw_test_run (argv, NULL, NULL), ==, 0);
  return cw_test_read (out);
}

static void
assert_reads_every_kind (const char *tool, GBytes *kernel, GBytes *disk)
{
  static const char *const kinds[][2] = {
    { "-c", "0" },  { "-fc", "0" }, { "-6pdc", "1" },
    { "-sc", "1" }, { "-ac", "2" }, { "-asc", "2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (GBytes) rom = run_tool (tool, kinds[i][0], kinds[i][1], disk);
      g_autoptr (GArray) writes = cw_disk_rom_list_bank_writes (rom);
      gboolean ascii8 = strchr (kinds[i][0], 'a') != NULL;
      const guint8 *data = g_bytes_get_data (rom, NULL);

      g_assert_cmpint (recognise (rom), ==, ascii8 ? CW_DISK_ROM_ASCII8 : CW_DISK_ROM_KONAMI_SCC);
      assert_holds (rom, kernel, disk);
      g_assert_cmpuint (writes->len, >=, strchr (kinds[i][0], 's') != NULL ? 12 + 62 : 12);
      for (guint j = 0; j < writes->len; j++)
        g_assert_cmpmem (data + g_array_index (writes, guint32, j), 2, "\x32", 2);
    }
}

static void
test_against_dsk2rom (void)
{
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path ("tests/tables/disks.tsv"));
  const char *tool = cw_test_outside_path ("dsk2rom/dsk2rom");
  const char *folder = tool != NULL ? cw_test_outside_path ("disks") : NULL;
  g_autoptr (GBytes) kernel = NULL;
  gsize our_total = 0, their_total = 0;

  if (folder == NULL)
    return;

  kernel = cw_test_read (cw_test_outside_path ("dsk2rom/dsk2rom.rom"));
  for (guint row = 0; row < table->len; row++)
    {
      g_autofree char *path =
          g_build_filename (folder, cw_test_table_get (table, row, "file"), NULL);
      g_autoptr (GBytes) disk = cw_test_read (path);
      g_autoptr (GBytes) ours = cw_test_disk_rom_new (kernel, disk);
      g_autoptr (GBytes) theirs = run_tool (tool, "-c", "2", disk);
      g_autoptr (GBytes) reversed = run_tool (tool, "-r", NULL, ours);

      g_assert_cmpint (recognise (ours), ==, CW_DISK_ROM_GUARDED);
      g_assert_cmpuint (g_bytes_get_size (ours), <=, g_bytes_get_size (theirs));
      g_assert_true (g_bytes_equal (reversed, disk));
      assert_holds (ours, kernel, disk);
      assert_holds (theirs, kernel, disk);
      if (row == 0)
        assert_reads_every_kind (tool, kernel, disk);
      our_total += g_bytes_get_size (ours);
      their_total += g_bytes_get_size (theirs);
    }
  g_test_message ("%u disks take %zu KB, and %zu KB by dsk2rom", table->len, our_total / 1024,
                  their_total / 1024);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/disk-rom/pletter-format", test_pletter_format);
  g_test_add_func ("/disk-rom/pletter-round-trip", test_pletter_round_trip);
  g_test_add_func ("/disk-rom/round-trip", test_round_trip);
  g_test_add_func ("/disk-rom/damaged", test_damaged);
  g_test_add_func ("/disk-rom/kernel-sources", test_kernel_sources);
  g_test_add_func ("/disk-rom/against-dsk2rom", test_against_dsk2rom);
  return g_test_run ();
}
