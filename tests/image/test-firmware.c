/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Installing firmware. The stand-ins for RBSC's files are noise with the marks that identify them.
 */
#include "core/image/cw-firmware.h"
#include "core/image/cw-fpga.h"
#include "core/image/cw-image-file.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

#include <archive.h>
#include <archive_entry.h>

static const char *
write_part (const char *name, guint kib, gsize offset, const char *mark, gsize mark_size)
{
  gsize size;
  g_autofree guint8 *data = g_bytes_unref_to_data (cw_test_noise (CW_KIB (kib), kib), &size);

  memcpy (data + offset, mark, mark_size);
  return cw_test_write (name, data, size);
}

#define WRITE_PART(name, kib, offset, mark) write_part (name, kib, offset, mark, sizeof (mark))

static const char *
write_release (void)
{
  WRITE_PART ("release/BootMenu/BOOTCMFC.BIN", 32, 0x10, "CMFCCFRC\0v2.54");
  WRITE_PART ("release/BootMenu/Special/BOOTCMFC.BIN", 32, 0x10, "CMFCCFRC\0v2.99");
  WRITE_PART ("release/BootMenu/._BOOTCMFC.BIN", 4, 0, "litter");
  WRITE_PART ("release/Old/2.30/BOOTCMFC.BIN", 20, 0x10, "CMFCCFRC\0v2.30");
  WRITE_PART ("release/bioses/bidecmfc.bin", 128, 0x11e, "Nextor kernel version 2.1.2");
  WRITE_PART ("release/bioses/FMPCCMFC.BIN", 64, 0x18, "PAC2OPLL");
  return cw_test_scratch_path ("release");
}

static gboolean
install (CwImage *image, const char *path, GError **error)
{
  g_autoptr (CwFirmware) firmware = cw_firmware_load ((const char *[]){ path, NULL }, error);
  g_autoptr (GPtrArray) parts =
      firmware != NULL ? cw_image_install_firmware (image, firmware, error) : NULL;

  return parts != NULL;
}

static void
assert_versions (const CwImage *image, const char *expected)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      g_string_append_printf (found, "%s%s", i > 0 ? ", " : "",
                              part->built_in ? "ours" : part->version ?: "-");
    }
  g_assert_cmpstr (found->str, ==, expected);
}

static void
assert_placed (const CwImage *image, gsize offset, const char *path, gsize from, guint kib)
{
  g_autoptr (GBytes) file = cw_test_read (path);

  g_assert_cmpmem (cw_test_image_peek (image, offset), CW_KIB (kib),
                   (const guint8 *) g_bytes_get_data (file, NULL) + from, CW_KIB (kib));
}

static void
test_folder (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const char *menu = cw_test_scratch_path ("release/BootMenu/BOOTCMFC.BIN");
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_KONAMI, CW_KIB (128));
  cw_test_image_set (image, "autostart", "1");
  assert_versions (image, "ours, -, -");
  g_assert_false (cw_image_has_makers_menu (image));

  assert_done (install (image, write_release (), &error));
  assert_versions (image, "RBSC 2.54, Nextor 2.1.2, FMPAC");
  g_assert_true (cw_image_has_makers_menu (image));
  assert_placed (image, 0, menu, 0, 16);
  assert_placed (image, 0xc000, menu, 0x4000, 16);
  assert_placed (image, 0x10000, cw_test_scratch_path ("release/bioses/bidecmfc.bin"), 0, 128);
  cw_test_image_assert_intact (image, 1, CW_KIB (128));

  assert_done (install (image, cw_test_scratch_path ("release/Old/2.30/BOOTCMFC.BIN"), &error));
  assert_versions (image, "RBSC 2.30, Nextor 2.1.2, FMPAC");
  g_assert_cmphex (*cw_test_image_peek (image, 0xd000), ==, 0xff);
  g_assert_cmphex (*cw_test_image_peek (image, 0x8001), ==, 1);
}

static const char *
write_zip (const char *const *names)
{
  const char *path = cw_test_scratch_path ("release.zip");
  struct archive *zip = archive_write_new ();

  archive_write_set_format_zip (zip);
  g_assert_cmpint (archive_write_open_filename (zip, path), ==, ARCHIVE_OK);
  for (; *names != NULL; names++)
    {
      g_autoptr (GBytes) bytes = cw_test_read (cw_test_scratch_path (*names));
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, *names);
      archive_entry_set_filetype (entry, AE_IFREG);
      archive_write_header (zip, entry);
      archive_write_data (zip, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      archive_entry_free (entry);
    }

  g_assert_cmpint (archive_write_free (zip), ==, ARCHIVE_OK);
  return path;
}

static void
test_zip_and_dump (void)
{
  static const char *const members[] = { "release/Old/2.30/BOOTCMFC.BIN",
                                         "release/BootMenu/BOOTCMFC.BIN",
                                         "release/bioses/FMPCCMFC.BIN", NULL };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) other = cw_image_copy (image);
  GError *error = NULL;

  write_release ();
  assert_done (install (image, write_zip (members), &error));
  assert_versions (image, "RBSC 2.54, -, FMPAC");

  assert_done (cw_image_save (image, cw_test_scratch_path ("dump.frb"), &error));
  assert_done (install (other, cw_test_scratch_path ("dump.frb"), &error));
  g_assert_true (cw_image_equal (image, other));
}

static void
test_plus (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  const char *menu = WRITE_PART ("plus/BOOTCMFC.BIN", 48, 0x10, "CMFCSDCF\0v3.05");
  const char *sfg = WRITE_PART ("plus/SFGMCMFC.BIN", 64, 0x80, "MCHFM0");
  GError *error = NULL;

  WRITE_PART ("plus/FMPCCMFC.BIN", 64, 0x18, "PAC2OPLL");
  assert_done (install (image, cw_test_scratch_path ("plus"), &error));
  assert_versions (image, "RBSC 3.05, -, FMPAC, -");
  assert_placed (image, 0x8000, menu, 0x4000, 32);

  assert_done (install (image, sfg, &error));
  assert_done (install (image, cw_test_scratch_path ("plus"), &error));
  assert_versions (image, "RBSC 3.05, -, SFG, -");
  assert_refused (install (image, write_release (), &error), CW_ERROR_UNSUPPORTED, "Carnivore2+");
}

static void
test_refusals (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) before = cw_image_copy (image);
  GError *error = NULL;

  assert_refused (install (image, WRITE_PART ("games/a.rom", 64, 0, "AB"), &error),
                  CW_ERROR_INVALID, "a.rom");
  assert_refused (install (image, cw_test_scratch_path ("games"), &error), CW_ERROR_NOT_FOUND,
                  "games");
  assert_refused (install (image, WRITE_PART ("sfg.bin", 64, 0x80, "MCHFM0"), &error),
                  CW_ERROR_INVALID, "sfg.bin");

  write_release ();
  WRITE_PART ("release/bioses/bidecmfc.bin", 100, 0x11e, "Nextor kernel version 2.1.2");
  assert_refused (install (image, cw_test_scratch_path ("release"), &error), CW_ERROR_INVALID,
                  "bidecmfc.bin");
  g_assert_true (cw_image_equal (image, before));
}

static void
test_real_releases (void)
{
  static const char *const cases[][3] = {
    { "carnivore2", "rbsc", "RBSC 2.54, Nextor 2.1.2, FMPAC" },
    { "carnivore2", "rbsc/_OldReleases/v2.50", "RBSC 2.50, -, -" },
    { "carnivore2", "rbsc/_OldReleases/v2.30/BootMenu", "RBSC 2.30, -, -" },
    { "carnivore2", "rbsc/Util/diskless/CfImage.bin", "RBSC 2.52, Nextor 2.1.1, FMPAC" },
    { "carnivore2plus", "rbsc-plus", "RBSC 3.05, Nextor 2.1.2, FMPAC, Nextor 2.1.2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = cw_test_outside_path (cases[i][1]);
      g_autoptr (CwImage) image = cw_test_new_blank (cases[i][0]);
      GError *error = NULL;

      if (path == NULL)
        return;
      assert_done (install (image, path, &error));
      assert_versions (image, cases[i][2]);
    }
}

static guint
count_misfits (const CwImage *image, const char *version, guint8 module)
{
  CwFpga fpga = cw_fpga_from_registers (cw_image_get_model (image)->hardware,
                                        (const guint8 *) version, module);
  g_autoptr (GPtrArray) misfits = cw_image_list_misfits (image, fpga);

  return misfits->len;
}

static void
test_menu_suits_fpga (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  GError *error = NULL;

  g_assert_cmpuint (count_misfits (image, "230", 0xff), ==, 0);
  assert_done (install (image, write_release (), &error));
  g_assert_cmpuint (count_misfits (image, "250", 0x01), ==, 0);
  g_assert_cmpuint (count_misfits (image, "240", 0xff), ==, 1);
  g_assert_cmpuint (count_misfits (image, "\xff\xff\xff", 0xff), ==, 0);

  assert_done (install (image, cw_test_scratch_path ("release/Old/2.30/BOOTCMFC.BIN"), &error));
  g_assert_cmpuint (count_misfits (image, "230", 0xff), ==, 0);
  g_assert_cmpuint (count_misfits (image, "250", 0xff), ==, 1);
}

static void
test_music_suits_module (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  g_autoptr (CwImage) other = cw_image_copy (image);
  const char *donor = cw_test_scratch_path ("cfimage.bin");
  g_autofree char *change = NULL;
  GError *error = NULL;

  assert_done (install (image, WRITE_PART ("SFGMCMFC.BIN", 64, 0x80, "MCHFM0"), &error));
  g_assert_cmpuint (count_misfits (image, "302", 0x31), ==, 0);
  g_assert_cmpuint (count_misfits (image, "302", 0x30), ==, 1);
  g_assert_cmpuint (count_misfits (image, "302", 0x02), ==, 1);

  /* Only a BIOS that is named outright changes the module, and the user is told. */
  assert_done (install (other, WRITE_PART ("FMPCCMFC.BIN", 64, 0x18, "PAC2OPLL"), &error));
  assert_done (cw_image_save (other, donor, &error));
  assert_done (install (image, donor, &error));
  assert_versions (image, "ours, -, SFG, -");
  change = cw_image_explain_music_change (image, other);
  g_assert_true (g_pattern_match_simple ("*FMPAC in place of SFG*", change));
  g_assert_null (cw_image_explain_music_change (image, image));
}

void
add_firmware_tests (void)
{
  g_test_add_func ("/firmware/menu-suits-fpga", test_menu_suits_fpga);
  g_test_add_func ("/firmware/music-suits-module", test_music_suits_module);
  g_test_add_func ("/firmware/folder", test_folder);
  g_test_add_func ("/firmware/zip-and-dump", test_zip_and_dump);
  g_test_add_func ("/firmware/plus", test_plus);
  g_test_add_func ("/firmware/refusals", test_refusals);
  g_test_add_func ("/firmware/real-releases", test_real_releases);
}
