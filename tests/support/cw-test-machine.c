/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-machine.h"

#include "core/cart/cw-rom-cart.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test.h"

CwBios *
cw_test_bios_new (CwMsx msx)
{
  g_autoptr (GError) error = NULL;
  CwBios *bios = cw_bios_new (msx, &error);

  g_assert_no_error (error);
  return bios;
}

const char *
cw_test_openmsx_machine (CwMsx msx)
{
  static const char *const names[CW_N_MSX] = { "C-BIOS_MSX1", "C-BIOS_MSX2", "C-BIOS_MSX2+" };

  return names[msx];
}

CwRom *
cw_test_program_new (const char *name, CwMapper mapper)
{
  g_autofree char *source = g_strdup_printf (" include \"tests/machine/programs/%s.asm\"\n", name);
  g_autoptr (GBytes) bytes = cw_test_assemble (source);

  return cw_rom_new_with_mapper (bytes, name, mapper);
}

CwRom *
cw_test_program_new_from_code (const char *code)
{
  g_autofree char *source = g_strdup_printf (" include \"data/z80/lib/msx.asm\"\n"
                                             " org $4000\n ROM_HEADER init\n"
                                             "init:\n%s\n PAD_TO $8000\n",
                                             code);
  g_autoptr (GBytes) bytes = cw_test_assemble (source);

  return cw_rom_new_with_mapper (bytes, "program", CW_MAPPER_PLAIN);
}

CwMachine *
cw_test_machine_new (CwMsx msx, const CwRom *rom)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (msx);

  return cw_machine_new (bios, cw_rom_cart_new (rom));
}

CwImage *
cw_test_image_with_menu (const char *model_id, const char *rbsc_menu)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwFirmware) firmware = NULL;
  const CwModel *model = cw_model_find (model_id, &error);
  CwImage *image;

  g_assert_no_error (error);
  image = cw_image_new (model, 0, &error);
  g_assert_no_error (error);
  if (rbsc_menu == NULL)
    return image;

  firmware = cw_firmware_load ((const char *const[]){ rbsc_menu, NULL }, &error);
  g_assert_no_error (error);
  g_ptr_array_unref (cw_image_install_firmware (image, firmware, &error));
  g_assert_no_error (error);
  return image;
}

void
cw_test_image_set (CwImage *image, const char *key, const char *value)
{
  g_autoptr (GError) error = NULL;
  const CwSetting *setting = cw_model_find_setting (cw_image_get_model (image), key, &error);

  g_assert_no_error (error);
  cw_image_set_setting_text (image, setting, value, &error);
  g_assert_no_error (error);
}

gboolean
cw_test_image_set_mapper (CwImage *image, guint position, CwMapper mapper, GError **error)
{
  g_autoptr (CwRom) rom = cw_image_get_rom (image, position, error);

  if (rom == NULL)
    return FALSE;

  cw_rom_set_mapper (rom, mapper, CW_VARIANT_NONE);
  return cw_image_remap (image, position, rom, error);
}
