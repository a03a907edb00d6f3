/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cartridges that were built with other flash chips, FPGA firmware or no EEPROM. */
#include "tests/link/cw-test-link.h"

#include "core/cart/cw-cart-variants.h"
#include "core/link/cw-backup.h"
#include "core/link/cw-cfi-private.h"

#define SMALL_FLASH CW_KIB (2048)
#define LARGE_FLASH CW_KIB (8192)
#define MENU_DATA 0xc000

static CwSimulator *
simulator_with_part (CwImage *image, CwFlashPart part)
{
  CwSimulator *simulator = cw_test_simulator_new (image);

  cw_cart_set_flash_part (cw_simulator_get_cart (simulator), part);
  return simulator;
}

/* The owner's menu must survive the erasing of the directory, and the last 64 KB must be erased
 * all through, whatever their sectors. */
static void
test_sector_layout (gconstpointer part)
{
  g_autoptr (CwImage) plain = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) owners = cw_test_image_patch (plain, MENU_DATA, "font", CW_KIB (1));
  g_autoptr (CwImage) stale =
      cw_test_image_patch (owners, LARGE_FLASH - CW_KIB (9), "", CW_KIB (9));
  g_autoptr (CwSimulator) simulator = simulator_with_part (stale, GPOINTER_TO_INT (part));
  g_autoptr (CwPlan) plan = NULL;
  g_autoptr (GArray) lines = NULL;

  g_assert_true (cw_image_rename (plain, 1, "Renamed", NULL));
  g_assert_true (cw_image_rename (owners, 1, "Renamed", NULL));
  plan = cw_test_must_flash (simulator, plain, CW_PLAN_KEEP_FIRMWARE);
  cw_test_assert_holds (simulator, owners);
  g_assert_true (cw_test_plan_warns (plan, "menu and the directory in one sector"));

  /* The menu stays in use until the erase, and is not reported as new. */
  for (guint i = 0; i < plan->steps->len; i++)
    g_assert_cmpint (g_array_index (plan->steps, CwStep, i).phase, !=, CW_PHASE_HIDE);
  lines = cw_plan_describe (plan);
  for (guint i = 0; i < lines->len; i++)
    g_assert_cmpstr (g_array_index (lines, CwPlanLine, i).heading, !=, "Installed");
}

/* A plan made without the cartridge assumes the usual sectors. */
static void
test_plan_for_other_chip (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwContents) current = cw_contents_new_from_image (old);
  g_autoptr (CwContents) wanted = cw_contents_new_from_image (new);
  g_autoptr (CwPlan) plan = cw_plan_new (current, wanted, (CwPlanOptions){ 0 }, NULL);
  g_autoptr (CwSimulator) simulator = simulator_with_part (old, CW_FLASH_M29W640GL);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);

  g_assert_true (cw_cartridge_write (link, plan, NULL, NULL, NULL));
  cw_test_assert_holds (simulator, new);
}

static void
test_early_yamanooto (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (old);
  g_autoptr (CwPlan) plan = cw_test_must_flash (simulator, new, CW_PLAN_KEEP_FIRMWARE);

  g_assert_cmpstr (plan->chip.id, ==, "01 49");
  g_assert_false (plan->chip.has_buffer);
  g_assert_cmpuint (cw_sector_map_find (&plan->chip.sectors, 0xffff).size, ==, CW_KIB (32));
  cw_test_assert_holds (simulator, new);
}

static void
assert_only_read (const char *model, gsize size, CwFlashPart part)
{
  g_autoptr (CwImage) image = cw_test_collection_new (model, size);
  g_autoptr (CwSimulator) simulator = simulator_with_part (image, part);
  g_autoptr (CwContents) contents = cw_test_dump (simulator);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwPlan) plan = cw_plan_new (contents, contents, (CwPlanOptions){ 0 }, NULL);
  g_autoptr (GError) early = NULL, late = NULL;

  g_assert_true (g_bytes_equal (contents->flash, cw_image_get_flash (image)));
  g_assert_null (cw_cartridge_compare (link, contents, CW_COMPARE_BEFORE_WRITING, &early));
  cw_test_assert_contains (early->message, "does not know how to erase");
  g_assert_false (cw_cartridge_write (link, plan, NULL, NULL, &late));
  g_assert_cmpstr (late->message, ==, early->message);
}

static void
test_unknown_chips (void)
{
  assert_only_read ("carnivore2", 0, CW_FLASH_S29GL064N);
  assert_only_read ("carnivore2", 0, CW_FLASH_WITHOUT_CFI);
  assert_only_read ("yamanooto", SMALL_FLASH, CW_FLASH_WITHOUT_CFI);
  assert_only_read ("yamanooto", LARGE_FLASH, CW_FLASH_WITHOUT_CFI);
}

/* The M29W640GB's id and table, as in its data sheet, with one word changed. */
static gboolean
is_writable_with (guint word, guint8 value)
{
  static const CwChipId any = { CW_ID_ANY, CW_ID_ANY, CW_ID_ANY, CW_ID_ANY };
  guint8 words[CW_CFI_N_WORDS] = {
    0x20, 0x7e, [0x10] = 'Q', 'R', 'Y', 2, [0x27] = 23, [0x2c] = 2, 7, 0, 0x20, 0, 126, 0, 0, 1,
  };

  words[word] = value;
  return cw_cfi_parse (words, &any, 1).writable;
}

static void
test_unsound_tables (void)
{
  g_assert_true (is_writable_with (0, 0x20));
  g_assert_false (is_writable_with (0x10, 0xff)); /* no table */
  g_assert_false (is_writable_with (0x13, 1));    /* Intel's commands */
  g_assert_false (is_writable_with (0x2c, 0));
  g_assert_false (is_writable_with (0x2c, 200));
  g_assert_false (is_writable_with (0x2f, 0));   /* sectors of no size */
  g_assert_false (is_writable_with (0x31, 125)); /* that do not add up */
  g_assert_false (is_writable_with (0x34, 2));   /* of 128 KB */
}

static void
test_no_eeprom (void)
{
  g_autoptr (CwImage) old = cw_test_collection_new ("carnivore2", 0);
  g_autoptr (CwImage) new = cw_test_collection_edit (old);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (old);
  g_autoptr (CwPlan) plan = NULL, again = NULL;
  g_autoptr (CwContents) saved = NULL;
  g_autofree char *path = NULL;

  cw_carnivore2_remove_eeprom (cw_simulator_get_cart (simulator));
  plan = cw_test_must_flash (simulator, new, CW_PLAN_KEEP_FIRMWARE);
  g_assert_true (cw_test_plan_warns (plan, "no EEPROM"));
  again = cw_test_must_flash (simulator, new, CW_PLAN_RESTORE);
  g_assert_true (cw_plan_is_empty (again));

  /* Its noise must not become settings for another cartridge. */
  path = cw_backup_save (plan->current, cw_test_scratch_path ("backups"), NULL);
  saved = cw_contents_load (path, NULL);
  g_assert_false (saved->has_settings);
}

/* A line that stays high or low is no EEPROM, but these are. */
static void
test_uniform_eeprom (void)
{
  static const guint8 fillers[] = { 0x00, 0xff };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);

  for (guint i = 0; i < G_N_ELEMENTS (fillers); i++)
    {
      guint8 eeprom[CW_EEPROM_SIZE];
      g_autoptr (CwSimulator) simulator = NULL;
      g_autoptr (CwContents) contents = NULL;

      cw_image_set_eeprom (image, memset (eeprom, fillers[i], sizeof eeprom));
      simulator = cw_test_simulator_new (image);
      contents = cw_test_dump (simulator);
      g_assert_true (contents->has_settings);
      g_assert_cmpmem (contents->eeprom, CW_EEPROM_SIZE, eeprom, sizeof eeprom);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/chips/gt", GINT_TO_POINTER (CW_FLASH_M29W640GT), test_sector_layout);
  g_test_add_data_func ("/chips/gh", GINT_TO_POINTER (CW_FLASH_M29W640GH), test_sector_layout);
  g_test_add_data_func ("/chips/gl", GINT_TO_POINTER (CW_FLASH_M29W640GL), test_sector_layout);
  g_test_add_func ("/chips/plan-for-other-chip", test_plan_for_other_chip);
  g_test_add_func ("/chips/early-yamanooto", test_early_yamanooto);
  g_test_add_func ("/chips/unknown", test_unknown_chips);
  g_test_add_func ("/chips/unsound-tables", test_unsound_tables);
  g_test_add_func ("/chips/no-eeprom", test_no_eeprom);
  g_test_add_func ("/chips/uniform-eeprom", test_uniform_eeprom);
  return g_test_run ();
}
