/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/rom/cw-intake.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MEMBERS(...) ((const CwTestMember[]){ __VA_ARGS__, { NULL } })
#define READ(...) read_paths ((const char *const[]){ __VA_ARGS__, NULL })
#define MARK 0x20

/* Bytes last until the test ends. */
static GBytes *
lend (GBytes *bytes)
{
  g_test_queue_destroy ((GDestroyNotify) g_bytes_unref, bytes);
  return bytes;
}

#define TEXT(text) lend (g_bytes_new_static ((text), sizeof (text) - 1))
#define PRESET TEXT ("K-----------------------------")
#define IPS(mark) TEXT ("PATCH\0\0\x20\0\1" mark "EOF")

static GBytes *
rom (char mark)
{
  guint8 data[0x2000] = { 'A', 'B', 0x10, 0x40, [MARK] = mark };

  return lend (g_bytes_new (data, sizeof data));
}

static const char *
save (const char *name, GBytes *bytes)
{
  g_autofree char *folder = g_path_get_dirname (cw_test_scratch_path (name));

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return cw_test_write (name, g_bytes_get_size (bytes) > 0 ? g_bytes_get_data (bytes, NULL) : "",
                        g_bytes_get_size (bytes));
}

static CwIntake *
read_paths (const char *const *paths)
{
  g_autoptr (GError) error = NULL;
  CwIntake *intake = cw_intake_read (paths, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  g_test_queue_destroy ((GDestroyNotify) cw_intake_free, intake);
  return intake;
}

static CwRom *
get_rom (const CwIntake *intake, guint index)
{
  g_assert_cmpuint (index, <, intake->roms->len);
  return intake->roms->pdata[index];
}

/* `problems` has a part of each message, with "|" between them. */
static void
assert_result (const CwIntake *intake, const char *marks, const char *problems)
{
  g_auto (GStrv) parts = g_strsplit (problems, "|", -1);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < intake->roms->len; i++)
    g_string_append_c (found,
                       ((const char *) g_bytes_get_data (get_rom (intake, i)->bytes, NULL))[MARK]);
  for (guint i = 0; i < intake->problems->len; i++)
    g_test_message ("%s", ((GError *) intake->problems->pdata[i])->message);

  g_assert_cmpstr (found->str, ==, marks);
  g_assert_cmpuint (intake->problems->len, ==, g_strv_length (parts));
  for (guint i = 0; parts[i] != NULL; i++)
    g_assert_nonnull (strstr (((GError *) intake->problems->pdata[i])->message, parts[i]));
}

static void
test_named_files (void)
{
  const CwIntake *intake =
      READ (save ("z.ROM", rom ('a')), save ("readme.txt", TEXT ("Hello")),
            cw_test_scratch_path ("missing.rom"), save ("no extension", rom ('b')),
            save ("empty.rom", TEXT ("")), "/dev/zero");

  assert_result (intake, "ab", "missing.rom|/dev/zero|readme.txt” is a text|empty.rom” is empty");
  g_assert_cmpstr (get_rom (intake, 0)->file_name, ==, cw_test_scratch_path ("z.ROM"));
  g_assert_null (cw_intake_describe_passed_over (intake));
}

static void
test_folder (void)
{
  g_autofree char *summary = NULL;
  const CwIntake *intake;

  save ("games/Game 10.rom", rom ('c'));
  save ("games/game 2.mx1", rom ('b'));
  save ("games/a/deep/one.dat", rom ('a'));
  save ("games/README", TEXT ("Have fun"));
  save ("games/cover.PNG", TEXT ("\x89PNG"));
  save ("games/__MACOSX/._game 2.mx1", TEXT ("\0\5\26\7"));
  save ("games/tiles.bit", TEXT ("\0\1\2"));
  save ("games/x.dsk", TEXT ("\0"));
  save ("games/y.rom", TEXT ("version https://git-lfs.github.com/spec/v1"));
  g_assert_no_errno (symlink ("..", cw_test_scratch_path ("games/a/loop")));
  g_assert_no_errno (mkfifo (cw_test_scratch_path ("games/pipe"), 0600));

  intake = READ (cw_test_scratch_path ("games"));
  assert_result (intake, "abc", "");
  summary = cw_intake_describe_passed_over (intake);
  g_assert_true (g_str_has_prefix (summary, "Passed over 7 files"));
}

static void
test_nothing_inside (void)
{
  save ("notes/a.txt", TEXT ("a"));
  assert_result (READ (cw_test_scratch_path ("notes"),
                       save ("notes.zip", lend (cw_test_zip (MEMBERS ({ "a.txt", TEXT ("a") }))))),
                 "", "notes” holds no MSX ROM|notes.zip” holds no MSX ROM");
}

static void
test_archive_formats (void)
{
  const CwTestMember *members =
      MEMBERS ({ "dir/B.ROM", rom ('b') }, { "read.me", TEXT ("Hi") },
               { "__MACOSX/._a.rom", TEXT ("\0") }, { "a.rom", rom ('a') });
  GBytes *archives[] = { lend (cw_test_zip (members)), lend (cw_test_lha (members)),
                         lend (cw_test_pack ("7zip", members)),
                         lend (cw_test_gzip (lend (cw_test_pack ("ustar", members)))) };
  const CwIntake *intake;

  for (guint i = 0; i < G_N_ELEMENTS (archives); i++)
    {
      intake = READ (save ("any.name", archives[i]));
      assert_result (intake, "ab", "");
      g_assert_true (g_str_has_suffix (get_rom (intake, 1)->file_name, "any.name/dir/B.ROM"));
      g_assert_cmpuint (intake->passed_over->len, ==, 2);
    }

  intake = READ (save ("Penguin.rom.GZ", lend (cw_test_gzip (rom ('p')))));
  assert_result (intake, "p", "");
  g_assert_cmpstr (get_rom (intake, 0)->title, ==, "Penguin");
}

static void
test_member_names (void)
{
  /* The first has a backslash for the second byte of its first character. */
  const CwTestMember *members =
      MEMBERS ({ "1\\\x83\x5c\x83\x8d.rom", rom ('a') }, { "2/Espa\xa4ol.rom", rom ('b') },
               { "3/../../../<b>%n.rom", rom ('c') });
  GBytes *archives[] = { lend (cw_test_zip (members)), lend (cw_test_lha (members)) };

  for (guint i = 0; i < G_N_ELEMENTS (archives); i++)
    {
      const CwIntake *intake = READ (save ("a/b/c/names", archives[i]));

      assert_result (intake, "abc", "");
      g_assert_cmpstr (get_rom (intake, 0)->title, ==, "ソロ");
      g_assert_cmpstr (get_rom (intake, 1)->title, ==, "Español");
      g_assert_cmpstr (get_rom (intake, 2)->title, ==, "<b>%n");
      g_assert_false (g_file_test (cw_test_scratch_path ("a/<b>%n.rom"), G_FILE_TEST_EXISTS));
    }
}

static void
test_unicode_in_c_locale (void)
{
  g_autofree char *locale = g_strdup (setlocale (LC_CTYPE, NULL));
  const char *path;
  const CwIntake *intake;

  setlocale (LC_CTYPE, "C.UTF-8");
  path = save ("a.7z", lend (cw_test_pack ("7zip", MEMBERS ({ "グラディウス.rom", rom ('a') }))));
  setlocale (LC_CTYPE, "C");
  intake = READ (path);
  setlocale (LC_CTYPE, locale);
  g_assert_cmpstr (get_rom (intake, 0)->title, ==, "グラディウス");
}

static GBytes *
spoil (GBytes *bytes, gssize offset)
{
  gsize size = g_bytes_get_size (bytes);
  guint8 *data = g_memdup2 (g_bytes_get_data (bytes, NULL), size);

  data[(size + offset) % size] ^= 1;
  return lend (g_bytes_new_take (data, size));
}

static void
test_damaged_archives (void)
{
  const CwTestMember *members = MEMBERS ({ "a.rom", rom ('a') }, { "b.rom", rom ('b') });
  GBytes *whole[] = { lend (cw_test_zip (members)), lend (cw_test_lha (members)),
                      lend (cw_test_pack ("7zip", members)), lend (cw_test_gzip (rom ('a'))) };

  assert_result (READ (save ("bit.lzh", spoil (whole[1], 100))), "b", "bit.lzh/a.rom” is damaged");
  assert_result (READ (save ("bit.gz", spoil (whole[3], -6))), "", "is damaged");

  for (guint i = 0; i < G_N_ELEMENTS (whole); i++)
    {
      const CwIntake *intake = READ (save (
          "cut", lend (g_bytes_new_from_bytes (whole[i], 0, g_bytes_get_size (whole[i]) * 2 / 5))));

      g_assert_cmpuint (intake->roms->len, <, 2);
      g_assert_cmpuint (intake->problems->len, >, 0);
    }
}

static GBytes *
join (GBytes *first, GBytes *second)
{
  GByteArray *joined = g_bytes_unref_to_array (g_bytes_ref (first));

  g_byte_array_append (joined, g_bytes_get_data (second, NULL), g_bytes_get_size (second));
  return lend (g_byte_array_free_to_bytes (joined));
}

/* XMODEM and MSX-DOS 1 pad a file to a whole record, and parallel packers write many members. */
static void
test_gzip_as_saved (void)
{
  GBytes *head = lend (cw_test_gzip (lend (g_bytes_new_from_bytes (rom ('a'), 0, 0x1000))));
  GBytes *tail = lend (cw_test_gzip (lend (g_bytes_new_from_bytes (rom ('a'), 0x1000, 0x1000))));
  GBytes *whole = lend (cw_test_gzip (rom ('a')));
  GBytes *sound[] = { join (head, tail), join (whole, TEXT ("\0\0\0\0\0\0\0\0\0")),
                      join (whole, TEXT ("\x1a\x1a\x1a")) };

  for (guint i = 0; i < G_N_ELEMENTS (sound); i++)
    {
      const CwIntake *intake = READ (save ("a.rom.gz", sound[i]));

      assert_result (intake, "a", "");
      g_assert_true (g_bytes_equal (get_rom (intake, 0)->bytes, rom ('a')));
    }

  assert_result (READ (save ("first.gz", join (spoil (head, -6), tail))), "", "is damaged");
  assert_result (READ (save ("second.gz", join (head, spoil (tail, -6)))), "", "is damaged");
}

static void
test_nesting (void)
{
  GBytes *archive = rom ('a');

  for (guint depth = 1; depth <= CW_INTAKE_MAX_ARCHIVE_DEPTH + 1; depth++)
    {
      archive = lend (cw_test_zip (MEMBERS ({ "inner", archive })));
      if (depth <= CW_INTAKE_MAX_ARCHIVE_DEPTH)
        assert_result (READ (save ("outer.zip", archive)), "a", "");
      else
        assert_result (READ (save ("outer.zip", archive)), "", "too deep");
    }
}

static void
test_patches (void)
{
  const char *one = save ("One.rom", rom ('a'));
  const char *two = save ("two.rom", rom ('b'));
  const char *stranger = save ("english.ips", IPS ("y"));
  const CwIntake *intake = READ (one, save ("TWO.IPS", IPS ("x")), two);

  assert_result (intake, "ax", "");
  g_assert_cmpstr (get_rom (intake, 1)->patch_name, ==, "TWO.IPS");

  /* A patch that merely lies beside a ROM is left alone. */
  assert_result (READ (two), "b", "");
  assert_result (READ (stranger, one), "y", "");
  assert_result (READ (stranger, one, two), "ab", "english.ips” is a patch");
  assert_result (READ (one, save ("cut.ips", TEXT ("PATCH\0\0\1\0\5x")), stranger), "",
                 "Cannot patch");
  assert_result (READ (save ("p.zip", lend (cw_test_zip (MEMBERS ({ "G.IPS", IPS ("z") },
                                                                  { "g.rom", rom ('g') }))))),
                 "z", "");
}

static void
test_converting_patch (void)
{
  const char *foreign = save ("game.col", lend (g_bytes_new_take (g_malloc0 (0x2000), 0x2000)));

  assert_result (
      READ (foreign, save ("msx.ips", TEXT ("PATCH\0\0\0\0\4AB\x10\x40\0\0\x20\0\1mEOF"))), "m",
      "");
}

static void
test_presets (void)
{
  const CwIntake *intake;

  save ("games/ÉLITE.Rcp", PRESET);
  save ("games/short.rcp", TEXT ("K"));
  intake = READ (save ("games/élite.ROM", rom ('a')), save ("games/none.rom", rom ('b')),
                 save ("games/short.rom", rom ('c')));
  assert_result (intake, "abc", "short.rcp” is not a usable preset");
  g_assert_cmpstr (get_rom (intake, 0)->preset_name, ==, "ÉLITE.Rcp");
  g_assert_true (g_bytes_equal (get_rom (intake, 0)->preset, PRESET));
  g_assert_null (get_rom (intake, 1)->preset);
  g_assert_null (get_rom (intake, 2)->preset);

  save ("games/orphan.rcp", PRESET);
  intake = READ (cw_test_scratch_path ("games"));
  assert_result (intake, "bca", "short.rcp");
  g_assert_cmpuint (intake->passed_over->len, ==, 1);
  g_assert_nonnull (get_rom (intake, 2)->preset);

  intake =
      READ (save ("p.zip", lend (cw_test_zip (MEMBERS ({ "A.RCP", PRESET }, { "a.rom", rom ('a') },
                                                       { "b.rom", rom ('b') })))));
  g_assert_nonnull (get_rom (intake, 0)->preset);
  g_assert_null (get_rom (intake, 1)->preset);
}

static void
cancel_at_third (
    CwIntakeStage stage, guint done, guint total, const char *name, gpointer cancellable)
{
  g_assert_false (g_cancellable_is_cancelled (cancellable));
  if (done == 2)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  const char *path = save (
      "a.zip",
      lend (cw_test_zip (MEMBERS ({ "a", rom ('a') }, { "b", rom ('b') }, { "c", rom ('c') }))));
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_intake_read ((const char *[]){ path, path, NULL }, cancel_at_third, cancellable,
                                 cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/intake/named-files", test_named_files);
  g_test_add_func ("/intake/folder", test_folder);
  g_test_add_func ("/intake/nothing-inside", test_nothing_inside);
  g_test_add_func ("/intake/archive-formats", test_archive_formats);
  g_test_add_func ("/intake/member-names", test_member_names);
  g_test_add_func ("/intake/unicode-in-c-locale", test_unicode_in_c_locale);
  g_test_add_func ("/intake/damaged-archives", test_damaged_archives);
  g_test_add_func ("/intake/gzip-as-saved", test_gzip_as_saved);
  g_test_add_func ("/intake/nesting", test_nesting);
  g_test_add_func ("/intake/patches", test_patches);
  g_test_add_func ("/intake/converting-patch", test_converting_patch);
  g_test_add_func ("/intake/presets", test_presets);
  g_test_add_func ("/intake/cancel", test_cancel);
  return g_test_run ();
}
