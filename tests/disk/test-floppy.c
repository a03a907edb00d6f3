/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files are taken as disks, and what is said about them. */
#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "tests/support/cw-test-disk.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define FILES(...) ((const char *const[]){ __VA_ARGS__, NULL })

static CwFloppy *
take (GByteArray *disk, const char *name, GError **error)
{
  g_autoptr (GBytes) file = g_byte_array_free_to_bytes (disk);

  return cw_floppy_new (file, name, error);
}

static CwFloppyFlaws
get_flaws (GByteArray *disk, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwFloppy) floppy = take (disk, name, &error);
  g_autofree const char **warnings = NULL;

  g_assert_no_error (error);
  warnings = cw_floppy_list_warnings (floppy);
  g_assert_cmpuint (g_strv_length ((char **) warnings), ==, __builtin_popcount (floppy->flaws));
  return floppy->flaws;
}

static void
assert_refused (GByteArray *disk, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (take (disk, "game.dsk", &error));
  g_assert_nonnull (strstr (error->message, cause));
}

static GByteArray *
new_good (guint kib)
{
  return cw_test_disk_new (kib, 1, FILES ("AUTOEXECBAS"));
}

static GByteArray *
resize (GByteArray *disk, gsize size)
{
  return g_byte_array_set_size (disk, size);
}

static GByteArray *
put (GByteArray *disk, gsize offset, const char *text)
{
  memcpy (disk->data + offset, text, strlen (text));
  return disk;
}

static GByteArray *
format_on_pc (GByteArray *disk)
{
  disk->data[0x1e] = 0;
  return put (put (disk, 0, "\xeb\x3c\x90MSDOS5.0"), 0x1fe, "\x55\xaa");
}

static GByteArray *
forget_format (GByteArray *disk)
{
  memset (disk->data + 3, 0, 0x1e - 3);
  return disk;
}

static void
test_sizes (void)
{
  GByteArray *with_more_tracks = new_good (738);

  cw_write_le16 (with_more_tracks->data + 0x13, 1440);
  g_assert_cmpint (get_flaws (new_good (360), "a.dsk"), ==, 0);
  g_assert_cmpint (get_flaws (new_good (720), "a.dsk"), ==, 0);
  g_assert_cmpint (get_flaws (with_more_tracks, "a.dsk"), ==, 0);
  g_assert_cmpint (get_flaws (resize (new_good (720), CW_KIB (720) + 2), "a.dsk"), ==,
                   CW_FLOPPY_STRAY_BYTES);

  assert_refused (resize (new_good (720), CW_KIB (360)), "360 of its 720 KB");
  assert_refused (resize (new_good (720), CW_KIB (720) - 1), "truncated");
  assert_refused (resize (forget_format (new_good (720)), CW_KIB (700)), "700 of its 720 KB");
  assert_refused (resize (new_good (720), 100), "truncated");
  assert_refused (g_byte_array_new (), "truncated");
  assert_refused (new_good (1440), "1440 KB");
}

static void
test_other_computers (void)
{
  GByteArray *blank = new_good (720);

  memset (blank->data, 0, blank->len);
  assert_refused (blank, "not an MSX disk");
  assert_refused (put (new_good (180), 0, "EXTENDED CPC DSK"), "Amstrad");
  assert_refused (put (cw_test_disk_new (720, 1, FILES ("GAME    PRG")), 0, "\x60\x38"),
                  "not an MSX disk");
  assert_refused (format_on_pc (cw_test_disk_new (720, 1, FILES ("GAME    EXE", "LEVEL   BIN"))),
                  "PC’s boot sector");
  g_assert_cmpint (get_flaws (format_on_pc (new_good (720)), "a.dsk"), ==,
                   CW_FLOPPY_FORMATTED_ON_PC);
}

static CwFloppyFlaws
get_flaws_with_shell (const char *const *files)
{
  return get_flaws (put (cw_test_disk_new (360, 1, files), CW_KIB (100), "AUTOEXECBAT"), "a.dsk");
}

static void
test_booting (void)
{
  g_assert_cmpint (get_flaws_with_shell (FILES ("MSXDOS  SYS", "COMMAND COM", "AUTOEXECBAT")), ==,
                   0);
  g_assert_cmpint (get_flaws_with_shell (FILES ("MSXDOS  SYS", "COMMAND COM", "AUTOEXECBAS")), ==,
                   CW_FLOPPY_ENDS_AT_PROMPT);
  g_assert_cmpint (get_flaws_with_shell (FILES ("GAME    BAS", "\xe5UTOEXECBAS")), ==,
                   CW_FLOPPY_ENDS_AT_PROMPT);
  g_assert_cmpint (get_flaws_with_shell (FILES ("MSXDOS2 SYS", "AUTOEXECBAT")), ==,
                   CW_FLOPPY_ENDS_AT_PROMPT | CW_FLOPPY_NEEDS_DOS2);

  /* A game that poses as the shell, and one with a loader of its own and no files. */
  g_assert_cmpint (
      get_flaws (cw_test_disk_new (360, 1, FILES ("MSXDOS  SYS", "COMMAND COM")), "a.dsk"), ==, 0);
  g_assert_cmpint (get_flaws (put (forget_format (new_good (720)), 0x21, "LOADER"), "a.dsk"), ==,
                   0);
}

static void
test_names (void)
{
  static const char *const several[] = {
    "Snatcher (1988)(Konami)(Disk 1 of 3).dsk",
    "ys2_disk2.dsk",
    "Xak - Disk B.DSK",
    "game (2of4).dsk",
    "ALESTE2.DI3",
    "demo side a.dsk",
  };
  static const char *const single[] = {
    "Disc Station 12.dsk",
    "disk 2/game.dsk",
    "Solid Snake 2.dsk",
    "game (disk 1 of 1).dsk",
    "disk.dsk",
    "Disc Fantasy.dsk",
    "disco.dsk",
  };

  for (guint i = 0; i < G_N_ELEMENTS (several); i++)
    g_assert_cmpint (get_flaws (new_good (360), several[i]), ==, CW_FLOPPY_ONE_OF_SEVERAL);
  for (guint i = 0; i < G_N_ELEMENTS (single); i++)
    g_assert_cmpint (get_flaws (new_good (360), single[i]), ==, 0);
}

static void
test_real_disks (void)
{
  g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path ("tests/tables/disks.tsv"));
  const char *folder = cw_test_outside_path ("disks");

  for (guint row = 0; folder != NULL && row < table->len; row++)
    {
      const char *name = cw_test_table_get (table, row, "file");
      g_autofree char *path = g_build_filename (folder, name, NULL);
      gboolean by_hand = strstr (cw_test_table_get (table, row, "boots"), "by hand") != NULL;

      g_test_message ("%s", name);
      g_assert_cmpint (get_flaws (g_bytes_unref_to_array (cw_test_read (path)), name), ==,
                       by_hand ? CW_FLOPPY_ENDS_AT_PROMPT | CW_FLOPPY_NEEDS_DOS2 : 0);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/floppy/sizes", test_sizes);
  g_test_add_func ("/floppy/other-computers", test_other_computers);
  g_test_add_func ("/floppy/booting", test_booting);
  g_test_add_func ("/floppy/names", test_names);
  g_test_add_func ("/floppy/real-disks", test_real_disks);
  return g_test_run ();
}
