/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loading and saving, with faults injected. The linker sends the calls that change the disk
 * through the wrappers below, which count down to a kill or a full disk. */
#include "core/base/cw-file.h"
#include "core/image/cw-export.h"
#include "core/image/cw-image-file.h"
#include "tests/image/cw-test-image.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>
#include <utime.h>

#ifdef G_OS_UNIX
#include <sys/wait.h>
#endif

#define SHORT_FILE_SIZE CW_KIB (256)

static struct
{
  guint calls_left; /* 0 while no fault is due */
  gboolean kills;
} fault;

static gboolean
strikes (void)
{
  if (fault.calls_left == 0 || --fault.calls_left > 0)
    return FALSE;
#ifdef G_OS_UNIX
  if (fault.kills)
    raise (SIGKILL);
#endif

  errno = ENOSPC;
  return TRUE;
}

#define WRAP(type, name, parameters, arguments, failure)                                           \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters { return strikes () ? (failure) : __real_##name arguments; }

/* clang-format off */
/* Writes are cut short, so that faults also strike in the middle of a file. */
WRAP (ssize_t, write, (int fd, const void *data, size_t size), (fd, data, MIN (size, 100000)), -1)
#ifdef G_OS_UNIX
WRAP (int, fsync, (int fd), (fd), -1)
WRAP (int, rename, (const char *from, const char *to), (from, to), -1)
WRAP (int, unlink, (const char *path), (path), -1)
#else
WRAP (int, g_fsync, (int fd), (fd), -1)
WRAP (int, cw_system_sync_folder, (const char *path), (path), 0)
WRAP (int, cw_system_replace, (const char *from, const char *to), (from, to), FALSE)
WRAP (int, g_unlink, (const char *path), (path), -1)
#endif
/* clang-format on */

/* Saved, it is as short as RBSC's CfImage.bin, which keeps these tests quick. */
static CwImage *
make_short_image (void)
{
  g_autoptr (CwImage) whole = cw_test_new_blank ("carnivore2");
  g_autoptr (GBytes) start = g_bytes_new (cw_test_image_peek (whole, 0), SHORT_FILE_SIZE);

  return cw_image_new_from_bytes (start, NULL);
}

static guint
count_files (void)
{
  g_autofree char *folder = g_path_get_dirname (cw_test_scratch_path ("any"));
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint count = 0;

  while (g_dir_read_name (dir) != NULL)
    count++;
  return count;
}

static gsize
get_file_size (const char *path)
{
  GStatBuf info;

  g_assert_no_errno (g_stat (path, &info));
  return info.st_size;
}

/* Each returns whether the fault struck. */

#ifdef G_OS_UNIX
static gboolean
save_until_killed (const CwImage *image, const char *path, guint calls)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    {
      fault.calls_left = calls;
      fault.kills = TRUE;
      _exit (cw_image_save (image, path, NULL) ? 0 : 1);
    }

  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_true (WIFSIGNALED (status) ? WTERMSIG (status) == SIGKILL : status == 0);
  return WIFSIGNALED (status);
}
#endif

static gboolean
save_until_disk_is_full (const CwImage *image, const char *path, guint calls)
{
  g_autoptr (GError) error = NULL;
  gboolean struck;

  fault.calls_left = calls;
  if (!cw_image_save (image, path, &error))
    g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOSPC);

  struck = fault.calls_left == 0;
  fault.calls_left = 0;
  return struck;
}

typedef gboolean (*FaultySave) (const CwImage *image, const char *path, guint calls);

static void
try_every_point (FaultySave save, const CwImage *old, const CwImage *new)
{
  const char *path = cw_test_scratch_path ("a.frb");
  guint n_old = 0, n_new = 0;
  GError *error = NULL;
  gboolean struck = TRUE;

  for (guint calls = 1; struck; calls++)
    {
      g_autoptr (CwImage) found = NULL;

      assert_done (cw_image_save (old, path, &error));
      struck = save (new, path, calls);
      assert_done (found = cw_image_load (path, &error));

      n_old += cw_image_equal (found, old);
      n_new += cw_image_equal (found, new);
      g_assert_cmpuint (n_old + n_new, ==, calls);
      g_assert_cmpuint (count_files (), ==, cw_image_get_sram (found) != NULL ? 3 : 2);
    }

  g_assert_cmpuint (n_old, >=, 8);
  g_assert_cmpuint (n_new, >=, 4);
}

static void
test_faults (gconstpointer function)
{
  FaultySave save = (FaultySave) function;
  g_autoptr (CwImage) first = make_short_image ();
  g_autoptr (CwImage) second = cw_image_copy (first);
  g_autoptr (GBytes) saves = cw_test_noise (CW_SRAM_SIZE, 1);

  cw_test_image_poke (second, SHORT_FILE_SIZE - 1, 0);
  cw_test_image_set (second, "fades", "on");
  cw_image_set_sram (second, saves);

  try_every_point (save, first, second);
  try_every_point (save, second, first);
}

static void
test_no_byte_changes (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (GBytes) noise = cw_test_noise (CW_KIB (8192) - 0x20, 1);
  g_autoptr (CwImageFile) file = cw_image_file_new (cw_test_scratch_path ("a.frb"));
  g_autoptr (CwImage) loaded = NULL;
  g_autoptr (GBytes) saved = NULL;
  GError *error = NULL;

  cw_test_image_write (image, 0x20, g_bytes_get_data (noise, NULL), g_bytes_get_size (noise));
  cw_test_write ("a.frb", cw_test_image_peek (image, 0), CW_KIB (8192));

  assert_done (loaded = cw_image_file_load (file, &error));
  assert_done (cw_image_file_save (file, loaded, CW_SAVE_CHECKED, &error));
  saved = cw_test_read (cw_test_scratch_path ("a.frb"));
  g_assert_true (g_bytes_equal (saved, cw_image_get_flash (image)));
  g_assert_cmpuint (count_files (), ==, 1);
}

static void
test_short_file_grows (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  const char *path = cw_test_scratch_path ("CfImage.bin");
  GError *error = NULL;

  assert_done (cw_image_save (image, path, &error));
  g_assert_cmpuint (get_file_size (path), ==, SHORT_FILE_SIZE);
  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  assert_done (cw_image_save (image, path, &error));
  g_assert_cmpuint (get_file_size (path), ==, CW_KIB (8192));
}

static void
test_companions (void)
{
  static const char *const pairs[][2] = {
    { "DUMP.FRB", "DUMP.CBK" },     { "mixed.frb", "mixed.CBK" },
    { "bare", "bare.cbk" },         { "carnivore2.flash", "carnivore2.eeprom" },
    { "v1.2.frb", "v1.2.cbk" },     { "dos.frb", "DOS.CBK" },
    { "BACKUP.FRB", "backup.cbk" }, { "Été.frb", "éTÉ.Cbk" },
  };
  g_autoptr (CwImage) image = make_short_image ();
  guint8 eeprom[CW_EEPROM_SIZE] = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      const char *path =
          cw_test_write (pairs[i][0], cw_test_image_peek (image, 0), SHORT_FILE_SIZE);
      const char *companion = cw_test_write (pairs[i][1], eeprom, sizeof eeprom);
      g_autoptr (CwImage) loaded = cw_image_load (path, NULL);
      g_autoptr (GBytes) saved = NULL;

      cw_test_image_assert_setting (loaded, "music", "off");
      cw_test_image_set (loaded, "music", "on");
      g_assert_true (cw_image_save (loaded, path, NULL));
      saved = cw_test_read (companion);
      g_assert_cmpuint (((const guint8 *) g_bytes_get_data (saved, NULL))[0x1b], ==, 1);
    }

  g_assert_cmpuint (count_files (), ==, 2 * G_N_ELEMENTS (pairs));
}

static void
test_companion_of_another_spelling (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  g_autoptr (CwImage) loaded = NULL;

  g_assert_true (cw_image_save (image, cw_test_scratch_path ("games.frb"), NULL));
  loaded = cw_image_load (
      cw_test_write ("GAMES.FRB", cw_test_image_peek (image, 0), SHORT_FILE_SIZE), NULL);
  g_assert_false (cw_image_has_settings (loaded));
}

/* What a save leaves when it is killed just after the flash is in place. The file is dated back, so
 * that the test needs no pause before the user acts. */
static void
leave_staged_settings (const char *name)
{
  const guint8 zeros[CW_EEPROM_SIZE] = { 0 };
  time_t earlier = time (NULL) - 10;

  g_assert_no_errno (
      g_utime (cw_test_write (name, zeros, sizeof zeros), &(struct utimbuf){ earlier, earlier }));
}

static void
test_restored_settings_stay (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  const char *path = cw_test_write ("a.frb", cw_test_image_peek (image, 0), SHORT_FILE_SIZE);
  struct utimbuf long_ago = { 1000, 1000 };
  g_autoptr (CwImage) loaded = NULL;

  cw_test_image_set (image, "fades", "on");
  leave_staged_settings (".a.cbk.cartwright-new");
  g_assert_no_errno (g_utime (path, &long_ago));

  /* As "cp -p" restores a file: with its old time of modification. */
  g_assert_no_errno (
      g_utime (cw_test_write ("a.cbk", cw_image_get_eeprom (image), CW_EEPROM_SIZE), &long_ago));

  loaded = cw_image_load (path, NULL);
  g_assert_true (cw_image_equal (loaded, image));
  g_assert_cmpuint (get_file_size (cw_test_scratch_path ("a-old1.cbk")), ==, CW_EEPROM_SIZE);
  g_assert_cmpuint (count_files (), ==, 3);
}

static void
test_sweep (void)
{
  const char *finished = cw_test_write ("finished.frb", "flash", 5);
  g_autofree char *folder = g_path_get_dirname (finished);

  g_assert_no_errno (g_utime (finished, &(struct utimbuf){ 1000, 1000 }));
  leave_staged_settings (".finished.cbk.cartwright-new");
  cw_test_write (".killed.frb.cartwright-new", "fl", 2);
  leave_staged_settings (".killed.cbk.cartwright-new");

  cw_image_folder_sweep (folder);
  g_assert_cmpuint (get_file_size (cw_test_scratch_path ("finished.cbk")), ==, CW_EEPROM_SIZE);
  g_assert_cmpuint (count_files (), ==, 2);
}

static void
test_update_on_full_card (void)
{
  g_autoptr (CwExport) export = cw_export_new_empty (CW_EXPORT_UPDATE);
  g_autoptr (GPtrArray) notes = g_ptr_array_new ();
  const char *path = cw_test_write ("CWUPDATE.DAT", "old", 3);
  g_autofree char *folder = g_path_get_dirname (path);
  GError *error = NULL;

  cw_export_add_text (export, "CWUPDATE.DAT", "newer");
  fault.calls_left = 1;
  assert_done (cw_export_write_keeping (export, folder, notes, &error));
  g_assert_cmpuint (get_file_size (path), ==, 5);
  g_assert_cmpuint (count_files (), ==, 1);
}

static void
test_full_disk_names_the_file (void)
{
  const char *path = cw_test_write ("game.rom", "old", 3);
  g_autoptr (GError) error = NULL;

  fault.calls_left = 1;
  g_assert_false (cw_file_write (path, "newer", 5, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOSPC);
  g_assert_nonnull (strstr (error->message, "game.rom”"));
  g_assert_cmpuint (get_file_size (path), ==, 3);
  g_assert_cmpuint (count_files (), ==, 1);
}

static void
test_bad_files (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const guint8 *flash = cw_test_image_peek (image, 0);
  GError *error = NULL;

  assert_refused (cw_image_load (cw_test_write ("cut.frb", flash, 1000000), &error),
                  CW_ERROR_INVALID, "cut.frb”: It is truncated");
  assert_refused (cw_image_load (cw_test_write ("empty.frb", "", 0), &error), CW_ERROR_INVALID,
                  "empty.frb”: The file is empty");
  assert_refused (cw_image_load (cw_test_write ("text.frb", "hello", 5), &error), CW_ERROR_INVALID,
                  "not a cartridge image");
  g_assert_false (cw_image_probe (cw_test_scratch_path ("text.frb")));

  cw_test_write ("a.cbk", flash, 100);
  assert_refused (cw_image_load (cw_test_write ("a.frb", flash, SHORT_FILE_SIZE), &error),
                  CW_ERROR_INVALID, "a.cbk");
  g_assert_true (cw_image_probe (cw_test_scratch_path ("a.frb")));
}

static void
test_change_on_disk (void)
{
  g_autoptr (CwImage) ours = make_short_image ();
  g_autoptr (CwImage) theirs = cw_image_copy (ours);
  const char *path = cw_test_scratch_path ("a.frb");
  g_autoptr (CwImageFile) file = cw_image_file_new (path);
  GError *error = NULL;

  assert_done (cw_image_file_save (file, ours, CW_SAVE_CHECKED, &error));
  assert_done (cw_image_save (ours, path, &error));
  g_assert_false (cw_image_file_has_changed (file));

  cw_test_image_set (theirs, "music", "off");
  assert_done (cw_image_save (theirs, path, &error));
  assert_refused (cw_image_file_save (file, ours, CW_SAVE_CHECKED, &error), CW_ERROR_CHANGED,
                  "a.cbk");
  assert_done (cw_image_file_save (file, ours, CW_SAVE_OVERWRITE, &error));
  g_assert_false (cw_image_file_has_changed (file));

  cw_test_image_poke (theirs, 0x30000, 0);
  cw_test_write ("a.frb", cw_test_image_peek (theirs, 0), SHORT_FILE_SIZE);
  g_assert_true (cw_image_file_has_changed (file));
  assert_refused (cw_image_file_save (file, ours, CW_SAVE_CHECKED, &error), CW_ERROR_CHANGED,
                  "a.frb");
}

static void
test_first_save_overwrites_nothing (void)
{
  static const char *const obstacles[] = { "a.frb", "a.cbk", "a.srm" };
  g_autoptr (CwImage) image = make_short_image ();

  for (guint i = 0; i < G_N_ELEMENTS (obstacles); i++)
    {
      g_autoptr (CwImageFile) file = cw_image_file_new (cw_test_scratch_path ("a.frb"));
      const char *obstacle = cw_test_write (obstacles[i], "mine", 4);
      g_autoptr (GError) error = NULL;

      g_assert_false (cw_image_file_save (file, image, CW_SAVE_CHECKED, &error));
      g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_EXIST);
      g_assert_cmpuint (get_file_size (obstacle), ==, 4);
      g_assert_cmpuint (count_files (), ==, 1);
      g_assert_no_errno (g_remove (obstacle));
    }
}

static void
test_link_and_mode_survive (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  const char *target = cw_test_write ("target.frb", "old", 3);
  const char *link = cw_test_scratch_path ("link.frb");
  GError *error = NULL;
  GStatBuf info;

  g_assert_no_errno (g_chmod (target, 0640));
  g_assert_no_errno (symlink (target, link));
  assert_done (cw_image_save (image, link, &error));

  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (target, &info));
  g_assert_cmpuint (info.st_size, ==, SHORT_FILE_SIZE);
  g_assert_cmpuint (info.st_mode & 0777, ==, 0640);
}

static void
assert_saved_setting (const char *name, const char *key, const char *value)
{
  g_autoptr (CwImage) image = cw_image_load (cw_test_scratch_path (name), NULL);

  cw_test_image_assert_setting (image, key, value);
}

static void
test_link_shares_settings (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  const char *link = cw_test_scratch_path ("link.frb");

  cw_test_image_set (image, "music", "off");
  g_assert_true (cw_image_save (image, cw_test_scratch_path ("target.frb"), NULL));
  g_assert_no_errno (symlink ("target.frb", link));
  assert_saved_setting ("link.frb", "music", "off");

  cw_test_image_set (image, "fades", "on");
  g_assert_true (cw_image_save (image, link, NULL));
  assert_saved_setting ("target.frb", "fades", "on");
  g_assert_cmpuint (count_files (), ==, 3);
}

static gboolean
export_raw (const CwImage *image, const char *name, GError **error)
{
  g_autoptr (CwExport) export = cw_export_new (image, CW_EXPORT_RAW, NULL, 0, NULL);

  return cw_export_write (export, cw_test_scratch_path (name), error);
}

static void
test_one_base_name (void)
{
  g_autoptr (CwImage) first = make_short_image ();
  g_autoptr (CwImage) second = cw_image_copy (first);
  const char *twin = cw_test_scratch_path ("a.bin");
  g_autoptr (CwImageFile) file = cw_image_file_new (twin);
  GError *error = NULL;

  cw_test_image_set (second, "music", "off");
  assert_done (cw_image_save (first, cw_test_scratch_path ("a.frb"), &error));
  assert_refused (cw_image_file_save (file, first, CW_SAVE_CHECKED, &error), CW_ERROR_INVALID,
                  "a.cbk” belongs to “a.frb”");
  assert_refused (export_raw (second, "a.bin", &error), CW_ERROR_INVALID, "belongs to");
  g_assert_cmpuint (count_files (), ==, 2);

  /* A copy may read the settings, and does not stop the original from changing them. */
  assert_done (export_raw (first, "a.bin", &error));
  assert_refused (cw_image_save (second, twin, &error), CW_ERROR_INVALID, "belongs to");
  assert_saved_setting ("a.frb", "music", "on");
  assert_done (cw_image_save (second, cw_test_scratch_path ("a.frb"), &error));
}

static void
test_export_over_openmsx_pair (void)
{
  g_autoptr (CwImage) image = make_short_image ();
  GError *error = NULL;

  cw_test_write ("carnivore2.eeprom", cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  cw_test_image_set (image, "music", "off");
  assert_done (export_raw (image, "carnivore2.flash", &error));
  assert_saved_setting ("carnivore2.flash", "music", "off");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

#ifdef G_OS_UNIX
  g_test_add_data_func ("/files/kill-at-every-point", save_until_killed, test_faults);
#endif
  g_test_add_data_func ("/files/full-disk-at-every-point", save_until_disk_is_full, test_faults);
  g_test_add_func ("/files/no-byte-changes", test_no_byte_changes);
  g_test_add_func ("/files/short-file-grows", test_short_file_grows);
  g_test_add_func ("/files/companions", test_companions);
  g_test_add_func ("/files/companion-of-another-spelling", test_companion_of_another_spelling);
  g_test_add_func ("/files/restored-settings-stay", test_restored_settings_stay);
  g_test_add_func ("/files/sweep", test_sweep);
  g_test_add_func ("/files/update-on-full-card", test_update_on_full_card);
  g_test_add_func ("/files/full-disk-names-the-file", test_full_disk_names_the_file);
  g_test_add_func ("/files/bad-files", test_bad_files);
  g_test_add_func ("/files/change-on-disk", test_change_on_disk);
  g_test_add_func ("/files/first-save-overwrites-nothing", test_first_save_overwrites_nothing);
  g_test_add_func ("/files/link-and-mode-survive", test_link_and_mode_survive);
  g_test_add_func ("/files/link-shares-settings", test_link_shares_settings);
  g_test_add_func ("/files/one-base-name", test_one_base_name);
  g_test_add_func ("/files/export-over-openmsx-pair", test_export_over_openmsx_pair);
  return g_test_run ();
}
