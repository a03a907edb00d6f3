/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/link/cw-test-link.h"

#include "core/image/cw-settings.h"

#include <unistd.h>

CwImage *
cw_test_collection_new (const char *model_id, gsize flash_size)
{
  CwImage *image = cw_test_image_new (model_id, flash_size);

  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64, .id = 1 });
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x4000, 2 });
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x4000, 3 });
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI, 128, .id = 4 });
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 32, 0x4000, 5 });
  return image;
}

CwImage *
cw_test_collection_edit (const CwImage *collection)
{
  CwImage *image = cw_image_copy (collection);

  g_assert_true (cw_image_remove (image, (const guint[]){ 1, 2 }, 2, NULL));
  g_assert_true (cw_image_compact (image, NULL));
  g_assert_true (cw_image_rename (image, 1, "Renamed", NULL));
  g_assert_true (cw_image_move (image, (const guint[]){ 3 }, 1, 1, NULL));
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64, .id = CW_TEST_NEW_ROM });
  cw_test_image_set (image, "key-delay", "4");
  return image;
}

CwImage *
cw_test_image_patch (const CwImage *image, gsize offset, const char *text, gsize size)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (g_str_hash (text));
  gsize flash_size;
  guint8 *flash = g_bytes_unref_to_data (g_bytes_ref (cw_image_get_flash (image)), &flash_size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (flash, flash_size);
  CwImage *patched = cw_image_copy (image);

  for (gsize i = 0, length = strlen (text); i < size; i++)
    flash[offset + i] = i < length ? (guint8) text[i] : g_rand_int (rng);
  cw_image_set_flash (patched, bytes);
  return patched;
}

CwImage *
cw_test_image_with_music_bios (const CwImage *image, CwMusicModule module)
{
  const gsize bios = 0x30000;
  g_autoptr (CwImage) headed = cw_test_image_patch (image, bios, "AB", 2);

  if (module == CW_MUSIC_SFG)
    return cw_test_image_patch (headed, bios + 0x80, "MCHFM0", 6);
  return cw_test_image_patch (headed, bios + 0x18, "PAC2OPLL", 8);
}

CwSimulator *
cw_test_simulator_new (CwImage *image)
{
  g_autoptr (CwContents) contents = cw_contents_new_from_image (image);

  return cw_simulator_new_for_contents (contents);
}

void
cw_test_assert_holds (CwSimulator *simulator, const CwImage *image)
{
  g_autoptr (CwContents) contents = cw_simulator_get_contents (simulator);

  g_assert_true (g_bytes_equal (contents->flash, cw_image_get_flash (image)));
  g_assert_cmpmem (contents->eeprom, CW_EEPROM_SIZE, cw_image_get_eeprom (image), CW_EEPROM_SIZE);
}

CwPlan *
cw_test_flash (CwSimulator *simulator, CwImage *image, CwPlanMode mode, GError **error)
{
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) wanted = cw_contents_new_from_image (image);
  g_autoptr (CwContents) current = cw_cartridge_compare (link, wanted, CW_COMPARE_HASHES, error);
  g_autoptr (CwPlan) plan = NULL;

  if (current != NULL)
    plan = cw_plan_new (current, wanted, (CwPlanOptions){ mode }, error);
  if (plan == NULL || !cw_cartridge_write (link, plan, NULL, NULL, error))
    return NULL;
  return g_steal_pointer (&plan);
}

CwPlan *
cw_test_must_flash (CwSimulator *simulator, CwImage *image, CwPlanMode mode)
{
  g_autoptr (GError) error = NULL;
  CwPlan *plan = cw_test_flash (simulator, image, mode, &error);

  g_assert_no_error (error);
  g_assert_false (cw_simulator_is_powered (simulator));
  return plan;
}

void
cw_test_assert_refused (CwSimulator *simulator,
                        CwImage *image,
                        const char *cause,
                        const char *state)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_test_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE, &error));
  cw_test_assert_contains (error->message, cause);
  cw_test_assert_contains (error->message, state);
  g_assert_false (cw_simulator_is_powered (simulator));
}

gboolean
cw_test_plan_warns (const CwPlan *plan, const char *text)
{
  for (guint i = 0; i < plan->warnings->len; i++)
    if (strstr (plan->warnings->pdata[i], text) != NULL)
      return TRUE;
  return FALSE;
}

CwContents *
cw_test_dump (CwSimulator *simulator)
{
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (GError) error = NULL;
  CwContents *contents = cw_cartridge_read (link, &error);

  g_assert_no_error (error);
  return contents;
}

int
cw_test_boot_simulated (CwSimulator *simulator, guint position)
{
  g_autoptr (CwContents) contents = cw_simulator_get_contents (simulator);
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, contents->image, position, &error);

  g_assert_no_error (error);
  return cw_test_await_rom (machine);
}

static void
write_attribute (const char *folder, const char *name, const char *value)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);

  g_assert_true (g_file_set_contents (path, value, -1, NULL));
}

/* As in sysfs, the port is a link to a folder whose `device` is an interface of a USB device. */
void
cw_test_add_tty (const char *name, const char *usb_id)
{
  const char *ttys = cw_test_scratch_path ("ttys");
  g_auto (GStrv) ids = g_strsplit (usb_id, ":", 2);
  g_autofree char *usb = g_build_filename (cw_test_scratch_path ("usb"), name, NULL);
  g_autofree char *interface = g_build_filename (usb, "device", NULL);
  g_autofree char *link = g_build_filename (ttys, name, NULL);

  g_assert_no_errno (g_mkdir_with_parents (ttys, 0700));
  g_assert_no_errno (g_mkdir_with_parents (interface, 0700));
  g_assert_no_errno (symlink (usb, link));
  write_attribute (usb, "busnum", "1\n");
  write_attribute (usb, "devnum", "2\n");
  write_attribute (usb, "idVendor", ids[0]);
  write_attribute (usb, "idProduct", ids[1]);
  write_attribute (usb, "product", "<b>Serial</b> & Co\n");
  g_setenv ("CARTWRIGHT_TEST_TTYS", ttys, TRUE);
}
