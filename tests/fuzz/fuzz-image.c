/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A Carnivore2's directory and EEPROM: everything that reads them, then an edit of each kind. */
#include "core/image/cw-firmware.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-health.h"
#include "core/image/cw-image-private.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-settings.h"

#define VERSION_OFFSET 0x19
#define VERSION_SIZE 6
#define HEADER_SIZE (CW_EEPROM_SIZE + VERSION_SIZE)
#define DIRECTORY_OFFSET 0x4000
#define DIRECTORY_SIZE 0x4000
#define MAX_EXTRACTED 4
#define EDIT_ONE_IN 32 /* edits copy the flash, and take many times as long as reading */

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
read_everything (const CwImage *image)
{
  const CwModel *model = cw_image_get_model (image);
  g_autoptr (GArray) regions = cw_image_get_regions (image);
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);
  g_autoptr (GPtrArray) problems = cw_image_diagnose (image);
  gsize covered = 0;

  for (guint i = 0; i < regions->len; i++)
    {
      g_assert_cmpuint (g_array_index (regions, CwRegion, i).range.offset, ==, covered);
      covered += g_array_index (regions, CwRegion, i).range.size;
    }
  g_assert_cmpuint (covered, ==, cw_image_get_flash_size (image));
  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      g_assert_true (part->version == NULL || g_utf8_validate (part->version, -1, NULL));
    }

  for (guint i = 0; i < problems->len; i++)
    {
      const CwProblem *problem = g_ptr_array_index (problems, i);

      g_assert_true (g_utf8_validate (problem->message, -1, NULL));
    }

  for (guint i = 0; i < model->n_settings; i++)
    g_free (cw_image_get_setting_text (image, &model->settings[i]));

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      g_autoptr (CwRom) rom =
          position <= MAX_EXTRACTED ? cw_image_get_rom (image, position, NULL) : NULL;

      g_assert_true (g_utf8_validate (cw_image_get_entry (image, position)->name, -1, NULL));
      g_assert_true (rom == NULL ||
                     cw_rom_get_size (rom) == cw_image_get_entry (image, position)->size);
      g_assert_cmpuint (cw_image_get_menu_row (image, position), <=,
                        cw_image_get_n_entries (image));
    }
}

static void
assert_first_rom (const CwImage *image, GBytes *expected)
{
  g_autoptr (GBytes) rom = cw_image_extract (image, 1, NULL);

  g_assert_true (expected == NULL || cw_bytes_equal0 (rom, expected));
}

static void
edit (CwImage *image, const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, "Fuzz", CW_MAPPER_PLAIN);
  const CwEntry *first = cw_image_get_entry (image, 1);
  /* One that reads the directory itself changes with every edit. */
  g_autoptr (GBytes) kept = first != NULL && first->data.offset >= CW_KIB (384)
                                ? cw_image_extract (image, 1, NULL)
                                : NULL;
  CwPreset preset;

  memcpy (&preset, data, sizeof preset);
  cw_image_add (image, rom, CW_POSITION_END, NULL);
  cw_image_set_preset (image, 1, &preset, NULL);
  cw_image_add_linked (image, 2, NULL, &preset, CW_POSITION_END, NULL);
  cw_image_remove (image, (guint[]){ 2 }, 1, NULL);
  assert_first_rom (image, kept);
  cw_image_compact (image, NULL);
  assert_first_rom (image, kept);

  cw_image_sort (image, NULL);
  cw_image_repair_all (image, NULL);
}

/* The same image each time, with all that the last input wrote replaced. */
static CwImage *
load (const guint8 *data, size_t size)
{
  static CwImage *images[2];
  CwImage **image = &images[data[0] & 1];
  guint8 *flash;

  if (*image == NULL)
    {
      *image = cw_image_new (cw_model_get (data[0] & 1), 0, NULL);
      flash = cw_image_edit_flash (*image);
      for (gsize at = CW_KIB (256); at < cw_image_get_flash_size (*image); at += CW_KIB (8))
        memcpy (flash + at, &at, sizeof at);
    }

  flash = cw_image_edit_flash (*image);
  cw_image_set_eeprom (*image, data);
  memcpy (flash + VERSION_OFFSET, data + CW_EEPROM_SIZE, VERSION_SIZE);
  memset (flash + DIRECTORY_OFFSET, CW_ERASED, DIRECTORY_SIZE);
  memcpy (flash + DIRECTORY_OFFSET, data + HEADER_SIZE, MIN (size - HEADER_SIZE, DIRECTORY_SIZE));
  cw_image_refresh (*image);
  return *image;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) file = g_bytes_new (data, size);
  g_autoptr (CwImage) as_file = cw_image_new_from_bytes (file, NULL);
  g_autoptr (CwImage) copy = NULL;

  if (as_file != NULL)
    read_everything (as_file);
  if (size < HEADER_SIZE)
    return 0;

  copy = cw_image_copy (load (data, size));
  read_everything (copy);
  if (g_bytes_hash (file) % EDIT_ONE_IN == 0)
    {
      edit (copy, data, size);
      read_everything (copy);
    }
  return 0;
}
