/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input past each limit, given to the real program with 512 MB of address space. */
#include "core/rom/cw-archive.h"
#include "core/rom/cw-intake.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test.h"

#include <string.h>
#include <unistd.h>

#define MEBIBYTES(n) CW_KIB (1024 * (n))

/* Sanitizers reserve terabytes, so under them only the refusals are tested. */
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||                               \
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define CAP "--as=unlimited"
#else
#define CAP "--as=536870912"
#endif

static void
assert_ends (const char *path, int status, const char *says)
{
  g_autofree char *out = NULL;
  g_autofree char *err = NULL;
  const char *argv[] = { "prlimit",  CAP,  cw_test_build_path ("app/cartwright-cli"),
                         "identify", path, NULL };
  int actual = cw_test_run (argv, &out, &err);

  g_test_message ("%.300s", err);
  g_assert_cmpint (actual, ==, status);
  g_assert_nonnull (strstr (status == 0 ? out : err, says));
  g_assert_nonnull (strstr (status == 0 ? out : err, path));
}

static GBytes *
new_rom (gsize size)
{
  static const char header[] = "AB\x20\x40\0\0\0\0\0\0\0\0\0\0\0\0ROM_NE16";

  return g_bytes_new_take (memcpy (g_malloc0 (size), header, sizeof header), size);
}

static GBytes *
zip_copies (GBytes *bytes, guint count)
{
  g_autofree CwTestMember *members = g_new0 (CwTestMember, count + 1);

  for (guint i = 0; i < count; i++)
    members[i] = (CwTestMember){ "member", bytes };
  return cw_test_zip (members);
}

static const char *
save (const char *name, GBytes *bytes)
{
  const char *path = cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  g_bytes_unref (bytes);
  return path;
}

static void
test_file_size (void)
{
  const char *rom = save ("large.rom", new_rom (CW_KIB (1)));
  const char *zip = cw_test_write ("large.zip", "PK\3\4", 4);

  g_assert_no_errno (truncate (rom, CW_ROM_MAX_SIZE));
  assert_ends (rom, 0, "neo16");
  g_assert_no_errno (truncate (rom, CW_ROM_MAX_SIZE + 1));
  assert_ends (rom, 1, "too large");
  g_assert_no_errno (truncate (rom, MEBIBYTES (100000)));
  assert_ends (rom, 1, "too large");
  g_assert_no_errno (truncate (zip, MEBIBYTES (100000)));
  assert_ends (zip, 1, "up to 2 GB");
}

static void
test_unpacked_size (void)
{
  g_autoptr (GBytes) large = new_rom (CW_ARCHIVE_MAX_MEMBER_SIZE + 1);
  g_autoptr (GBytes) inner = zip_copies (large, 10);

  /* Gzip does not say beforehand how much it holds. */
  assert_ends (save ("bomb.gz", cw_test_gzip (large)), 1, "too large");
  assert_ends (save ("bomb.zip", zip_copies (inner, 100)), 1, "more than 1 GB");
}

static void
test_roms_held (void)
{
  g_autoptr (GBytes) rom = new_rom (CW_ROM_MAX_SIZE);

  assert_ends (save ("roms.zip", zip_copies (rom, 12)), 1, "more than 256 MB");
}

static void
test_file_count (void)
{
  g_autoptr (GBytes) note = g_bytes_new_static ("note", 4);
  g_autoptr (GBytes) inner = zip_copies (note, 1000);

  assert_ends (save ("many.zip", zip_copies (note, CW_INTAKE_MAX_FILES + 1)), 1,
               "more than 50,000 files");
  assert_ends (save ("nested.zip", zip_copies (inner, 1000)), 1, "more than 50,000 files");
}

static void
test_folder_depth (void)
{
  g_autoptr (GString) path = g_string_new (cw_test_scratch_path ("top"));

  for (guint i = 0; i <= CW_INTAKE_MAX_FOLDER_DEPTH; i++)
    g_string_append (path, "/d");
  g_assert_no_errno (g_mkdir_with_parents (path->str, 0700));
  assert_ends (cw_test_scratch_path ("top"), 1, "too deep");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/limits/file-size", test_file_size);
  g_test_add_func ("/limits/unpacked-size", test_unpacked_size);
  g_test_add_func ("/limits/roms-held", test_roms_held);
  g_test_add_func ("/limits/file-count", test_file_count);
  g_test_add_func ("/limits/folder-depth", test_folder_depth);
  return g_test_run ();
}
