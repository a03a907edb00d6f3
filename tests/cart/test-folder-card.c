/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A folder as a card: its FAT16 volume, and that the folder is never written to. */
#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/cart/cw-disk.h"
#include "tests/support/cw-test.h"

#define SECTOR_SIZE CW_DISK_SECTOR_SIZE
#define ENTRY_SIZE 32
#define NAME_LENGTH 11
#define SECTORS_IN_USE 2048
#define LARGE_SIZE 100001

static CwDisk *
open_card (CwDiskAccess access)
{
  g_autofree char *large = g_malloc (LARGE_SIZE);
  g_autoptr (GError) error = NULL;
  CwDisk *card;

  for (gsize i = 0; i < LARGE_SIZE; i++)
    large[i] = (char) (i % 251);
  cw_test_write ("card/.hidden", "h", 1);
  cw_test_write ("card/A long näme.text", "long", 4);
  cw_test_write ("card/alongn~1.tex", "short", 5);
  cw_test_write ("card/empty", "", 0);
  cw_test_write ("card/games/msx2/large.rom", large, LARGE_SIZE);
  cw_test_write ("more/Empty", "hidden by the first", 19);
  cw_test_write ("more/games/other.rom", "other", 5);

  card = cw_disk_open_all (
      (const char *const[]){ cw_test_scratch_path ("card"), cw_test_scratch_path ("more"), NULL },
      access, &error);
  g_assert_no_error (error);
  return card;
}

static guint8 *
read_start (const CwDisk *card)
{
  guint8 *data = g_malloc ((gsize) SECTORS_IN_USE * SECTOR_SIZE);

  for (gsize i = 0; i < SECTORS_IN_USE; i++)
    g_assert_true (cw_disk_read (card, i, data + i * SECTOR_SIZE));
  return data;
}

static void
test_root_directory (void)
{
  static const char names[] = "ALONGN~2TEX"
                              "ALONGN~1TEX"
                              "EMPTY      "
                              "GAMES      ";
  g_autoptr (CwDisk) card = open_card (CW_DISK_READ_ONLY);
  g_autofree guint8 *data = read_start (card);
  const guint8 *boot = data + (gsize) cw_read_le32 (data + 0x1c6) * SECTOR_SIZE;
  gsize root_sector = cw_read_le16 (boot + 0x0e) + boot[0x10] * cw_read_le16 (boot + 0x16);
  const guint8 *root = boot + root_sector * SECTOR_SIZE;
  const guint8 *clusters = root + (gsize) cw_read_le16 (boot + 0x11) * ENTRY_SIZE;
  gsize n_names = strlen (names) / NAME_LENGTH;

  for (gsize i = 0; i < n_names; i++)
    g_assert_cmpmem (root + i * ENTRY_SIZE, NAME_LENGTH, names + i * NAME_LENGTH, NAME_LENGTH);
  g_assert_cmpuint (root[n_names * ENTRY_SIZE], ==, 0);
  g_assert_cmpmem (clusters + (gsize) (cw_read_le16 (root + 26) - 2) * boot[0x0d] * SECTOR_SIZE,
                   cw_read_le32 (root + 28), "long", 4);
}

static void
test_read_by_mtools (void)
{
  static const char *const files[][2] = {
    { "::GAMES/MSX2/LARGE.ROM", "card/games/msx2/large.rom" },
    { "::GAMES/OTHER.ROM", "more/games/other.rom" },
    { "::ALONGN~1.TEX", "card/alongn~1.tex" },
    { "::EMPTY", "card/empty" },
  };
  g_autofree char *mcopy = g_find_program_in_path ("mcopy");
  g_autoptr (CwDisk) card = open_card (CW_DISK_READ_ONLY);
  g_autofree guint8 *data = read_start (card);
  const char *volume =
      cw_test_write ("volume", data + SECTOR_SIZE, (gsize) (SECTORS_IN_USE - 1) * SECTOR_SIZE);
  const char *copy = cw_test_scratch_path ("copy");

  if (mcopy == NULL)
    {
      g_test_skip ("mtools is not installed");
      return;
    }

  g_setenv ("MTOOLS_SKIP_CHECK", "1", TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      const char *const argv[] = { mcopy, "-n", "-i", volume, files[i][0], copy, NULL };
      g_autoptr (GBytes) original = cw_test_read (cw_test_scratch_path (files[i][1]));
      g_autoptr (GBytes) found = NULL;

      g_assert_cmpint (cw_test_run (argv, NULL, NULL), ==, 0);
      found = cw_test_read (copy);
      g_assert_true (g_bytes_equal (found, original));
    }
}

static void
test_writes_stay_in_memory (void)
{
  static const guint8 sector[SECTOR_SIZE] = "written";
  g_autoptr (CwDisk) card = open_card (CW_DISK_SCRATCH);
  g_autoptr (CwDisk) fork = cw_disk_fork (card);
  g_autofree guint8 *before = read_start (card);
  g_autofree guint8 *written = NULL;
  g_autofree guint8 *forked = NULL;
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < SECTORS_IN_USE; i++)
    g_assert_true (cw_disk_write (card, i, sector));
  written = read_start (card);
  forked = read_start (fork);
  g_assert_cmpstr ((const char *) written, ==, "written");
  g_assert_true (memcmp (forked, before, (gsize) SECTORS_IN_USE * SECTOR_SIZE) == 0);

  g_assert_null (cw_disk_open (cw_test_scratch_path ("card"), CW_DISK_WRITABLE, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED);
}

static void
test_too_many_files (void)
{
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i <= 512; i++)
    {
      g_autofree char *name = g_strdup_printf ("card/%u", i);

      cw_test_write (name, "", 0);
    }
  g_assert_null (cw_disk_open (cw_test_scratch_path ("card"), CW_DISK_SCRATCH, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_TOO_LARGE);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/folder-card/root-directory", test_root_directory);
  g_test_add_func ("/folder-card/read-by-mtools", test_read_by_mtools);
  g_test_add_func ("/folder-card/writes-stay-in-memory", test_writes_stay_in_memory);
  g_test_add_func ("/folder-card/too-many-files", test_too_many_files);
  return g_test_run ();
}
