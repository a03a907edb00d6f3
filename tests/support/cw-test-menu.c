/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-menu.h"

#include "core/cart/cw-cart-inspect.h"
#include "core/sound/cw-sound-output.h"

#define PATIENCE CW_MACHINE_CYCLES (15)

CwImage *
cw_test_image_new (const char *model_id, gsize flash_size)
{
  g_autoptr (GError) error = NULL;
  CwImage *image = cw_image_new (cw_model_find (model_id, NULL), flash_size, &error);

  g_assert_no_error (error);
  return image;
}

void
cw_test_image_add (CwImage *image, const CwTestRom *spec)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwRom) rom = cw_test_rom_new (spec);

  cw_image_add (image, rom, CW_POSITION_END, &error);
  g_assert_no_error (error);
}

void
cw_test_image_fill (CwImage *image, const char *const *names, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      guint position = cw_image_get_n_entries (image) + 1;
      g_autofree char *name = g_strdup_printf ("Game %u", position);

      cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, position });
      g_assert_true (cw_image_rename (image, position, names != NULL ? names[i] : name, NULL));
    }
}

CwBoot *
cw_test_boot_new (CwMsx msx, CwYamanootoCore core)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (msx);

  return cw_boot_new_for_core (bios, core);
}

void
cw_test_run_for (CwMachine *machine, double seconds)
{
  cw_machine_run_until (machine, cw_machine_get_time (machine) + CW_MACHINE_CYCLES (seconds));
}

int
cw_test_await_rom (CwMachine *machine)
{
  uint64_t end = cw_machine_get_time (machine) + PATIENCE;

  while (cw_machine_get_time (machine) < end)
    {
      guint8 id = cw_machine_peek (machine, CW_TEST_ROM_REPORT);
      guint8 outcome = cw_machine_peek (machine, CW_TEST_ROM_REPORT + 1);

      if (outcome == CW_TEST_ROM_FAILED)
        g_error ("test ROM %u found a wrong bank", id);
      if (outcome == CW_TEST_ROM_PASSED)
        return id;
      cw_machine_run_frame (machine);
    }

  return CW_TEST_NOTHING_STARTED;
}

guint
cw_test_get_cart_register (CwMachine *machine, const char *name)
{
  g_autoptr (GArray) registers = cw_cart_list_registers (cw_machine_get_cart (machine));

  for (guint i = 0; i < registers->len; i++)
    if (g_str_equal (g_array_index (registers, CwCartRegister, i).name, name))
      return g_array_index (registers, CwCartRegister, i).value;
  g_error ("The cartridge has no register %s", name);
}

double
cw_test_measure_peak (CwMachine *machine, CwChip chip)
{
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (CW_SOUND_MIN_RATE);
  uint64_t end = cw_machine_get_time (machine) + CW_MACHINE_CYCLES (1);
  double peak = 0;

  cw_sound_output_set_monitored (output, TRUE);
  cw_machine_set_sound_output (machine, output);
  while (cw_machine_get_time (machine) < end)
    {
      CwSoundMonitor monitor;
      gsize n_frames;

      cw_machine_run_frame (machine);
      cw_sound_output_take (output, cw_machine_get_time (machine), &n_frames);
      cw_sound_output_get_monitor (output, &monitor);
      peak = MAX (peak, monitor.chip_peaks[chip]);
    }

  cw_machine_set_sound_output (machine, NULL);
  return peak;
}
