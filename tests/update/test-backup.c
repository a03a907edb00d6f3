/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CWUPDATE /B, and opening what it saved. */
#include "tests/update/cw-test-rig.h"

#include "core/cart/cw-cart-variants.h"
#include "core/image/cw-image-file.h"

static CwTestRig *
prepare_for_reading (const CwImage *image)
{
  g_autoptr (CwExport) export = cw_update_export_new_for_reading ();
  CwTestRig *rig = cw_test_rig_new (image);

  cw_test_rig_put_export (rig, export);
  return rig;
}

static CwImage *
make_image (const char *model_id)
{
  CwImage *image = cw_test_owners_image (model_id, 1);
  g_autoptr (GBytes) saves = g_bytes_new_take (g_strnfill (CW_SRAM_SIZE, 's'), CW_SRAM_SIZE);

  cw_test_add_game (image, "Game", 64, 1);
  cw_test_image_set (image, "key-delay", "5");
  if (cw_model_has (cw_image_get_model (image), CW_MODEL_SRAM))
    cw_image_set_sram (image, saves);
  return image;
}

static void
test_round_trip (gconstpointer model_id)
{
  const char *folder = cw_test_scratch_path ("card");
  g_autoptr (CwImage) image = make_image (model_id);
  g_autoptr (CwTestRig) rig = prepare_for_reading (image);
  g_autoptr (CwUpdateLog) log = NULL;
  g_autoptr (CwImage) opened = NULL;
  g_auto (GStrv) backups = NULL;

  g_assert_cmpint (cw_test_rig_run (rig, " /B", ""), ==, CW_UPDATE_SAVED);
  cw_test_rig_assert_holds (rig, image);
  cw_test_drive_save (rig->card, folder);

  backups = cw_update_list_backups (folder);
  g_assert_cmpuint (g_strv_length (backups), ==, 1);
  opened = cw_image_load (*backups, NULL);
  g_assert_true (cw_image_equal (opened, image));

  log = cw_update_log_load (folder, NULL);
  g_assert_true (g_str_has_suffix (*backups, log->backup_name));
  g_assert_cmpint (cw_update_log_match (log, image), ==, CW_UPDATE_MATCHES);
  cw_test_add_game (image, "Another", 64, 2);
  g_assert_cmpint (cw_update_log_match (log, image), ==, CW_UPDATE_DIFFERS);
}

static void
test_earlier_backups (void)
{
  static const char *const names[] = { "CWBACK09.CBK", "CWBACK02.ROM", "CWBACKUP.ROM" };
  g_autoptr (CwImage) image = make_image ("yamanooto");
  g_autoptr (CwTestRig) rig = prepare_for_reading (image);
  g_autoptr (GBytes) earlier = g_bytes_new_static ("mine", 4);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    cw_test_drive_put (rig->card, names[i], earlier);
  g_assert_cmpint (cw_test_rig_run (rig, " /B /Y", ""), ==, CW_UPDATE_SAVED);
  g_assert_true (
      g_bytes_equal (g_hash_table_lookup (rig->card, "CWBACK10.ROM"), cw_image_get_flash (image)));

  rig->capacity = SMALL_FLASH + CW_KIB (100);
  g_assert_cmpint (cw_test_rig_run (rig, " /B", ""), ==, CW_UPDATE_CARD_FULL);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_true (g_hash_table_lookup (rig->card, names[i]) == earlier);
  /* The program, its instructions, the log and one more backup. */
  g_assert_cmpuint (g_hash_table_size (rig->card), ==, G_N_ELEMENTS (names) + 4);
}

static void
test_cut (void)
{
  const char *folder = cw_test_scratch_path ("card");
  g_autoptr (CwImage) image = make_image ("yamanooto");
  g_autoptr (CwTestRig) rig = prepare_for_reading (image);
  g_autoptr (CwTestDosSession) session = cw_test_rig_start (rig, " /B", "");
  g_auto (GStrv) backups = NULL;

  cw_test_await_text (session, "Saving");
  cw_test_dos_run_until (session, cw_test_dos_get_time (session) + CW_MACHINE_CYCLES (1));
  cw_test_drive_save (rig->card, folder);
  backups = cw_update_list_backups (folder);
  g_assert_null (*backups);
}

static void
test_odd_cartridge (void)
{
  g_autoptr (CwImage) image = make_image ("carnivore2");
  g_autoptr (CwTestRig) rig = prepare_for_reading (image);

  cw_carnivore2_remove_eeprom (rig->cart);
  cw_cart_set_flash_part (rig->cart, CW_FLASH_WITHOUT_CFI);
  g_assert_cmpint (cw_test_rig_run (rig, " /B", ""), ==, CW_UPDATE_SAVED);
  g_assert_true (
      g_bytes_equal (g_hash_table_lookup (rig->card, "CWBACK01.FRB"), cw_image_get_flash (image)));
  g_assert_false (g_hash_table_contains (rig->card, "CWBACK01.CBK"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_data_func ("/update/backup/carnivore2", "carnivore2", test_round_trip);
  g_test_add_data_func ("/update/backup/carnivore2plus", "carnivore2plus", test_round_trip);
  g_test_add_data_func ("/update/backup/yamanooto", "yamanooto", test_round_trip);
  g_test_add_func ("/update/backup/earlier", test_earlier_backups);
  g_test_add_func ("/update/backup/cut", test_cut);
  g_test_add_func ("/update/backup/odd-cartridge", test_odd_cartridge);
  return g_test_run ();
}
