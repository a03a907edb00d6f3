/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/machine/models/cw-test-starts.h"

#include "core/check/cw-identify.h"

/* Two resets of the slowest BIOS, and a disk system's start. */
#define PATIENCE CW_MACHINE_CYCLES (30)

CwImage *
cw_test_starts_image_new (const char *model_id, const char *rbsc_menu)
{
  static const CwTestRom roms[CW_TEST_N_START_ROMS] = {
    { CW_MAPPER_PLAIN, 32, 0x4000, 1 },     { CW_MAPPER_ASCII8, 128, .id = 2 },
    { CW_MAPPER_ASCII16, 128, .id = 3 },    { CW_MAPPER_KONAMI, 128, .id = 4 },
    { CW_MAPPER_KONAMI_SCC, 128, .id = 5 },
  };
  CwImage *image = cw_test_image_with_menu (model_id, rbsc_menu);
  g_autoptr (GPtrArray) built = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  const CwIdentifyOptions options = { .no_database = TRUE, .find_bank_writes = TRUE };

  for (gsize i = 0; i < G_N_ELEMENTS (roms); i++)
    g_ptr_array_add (built, cw_test_rom_new (&roms[i]));
  g_assert_true (cw_identify_roms (built, &options, NULL, NULL));
  for (guint i = 0; i < built->len; i++)
    g_assert_true (cw_image_add (image, built->pdata[i], CW_POSITION_END, NULL));
  return image;
}

int
cw_test_starts_await (CwMachine *machine)
{
  uint64_t end = cw_machine_get_time (machine) + PATIENCE;

  while (cw_machine_get_time (machine) < end)
    {
      if (cw_machine_peek (machine, CW_TEST_ROM_REPORT + 1) == CW_TEST_ROM_PASSED)
        return cw_machine_peek (machine, CW_TEST_ROM_REPORT);
      cw_machine_run_frame (machine);
    }
  return CW_TEST_NOTHING_STARTED;
}

char *
cw_test_starts_list_failures (CwBios *bios, const CwImage *image, guint first, guint last)
{
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  gboolean reached;
  g_autoptr (CwMachine) menu = cw_boot_to_menu (boot, image, CW_BOOT_IGNORE_AUTOSTART, &reached);
  GString *failures;

  if (!reached)
    return g_strdup ("no menu");

  failures = g_string_new (NULL);
  for (guint position = first; position <= last; position++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry_from (menu, image, position, NULL);

      if (machine == NULL || cw_test_starts_await (machine) != (int) position)
        g_string_append_printf (failures, "%s%s", failures->len > 0 ? ", " : "",
                                cw_image_get_entry (image, position)->name);
    }
  return g_string_free (failures, failures->len == 0);
}
