/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/carnivore2/cw-c2-model.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/carnivore2/cw-c2-private.h"

#define RECORD_NAME_OFFSET 5

static const CwC2Layout original_layout = {
  .signature = "CMFCCFRC",
  .default_name = "DefConfig: RAM+IDE+FMPAC+SCC",
  .menu_data_offset = 0xc000,
  .first_rom_block = 4,
};

static const CwC2Layout plus_layout = {
  .signature = "CMFCSDCF",
  .default_name = "DefConfig: RAM+DISK+MUSIC+SCC",
  .menu_data_offset = 0x8000,
  .first_rom_block = 6,
  .has_sd_card = TRUE,
};

static gboolean
has_default_name (const char *name, const guint8 *data, gsize size)
{
  return size == CW_C2_FLASH_SIZE &&
         memcmp (data + CW_C2_DIRECTORY_OFFSET + RECORD_NAME_OFFSET, name, strlen (name)) == 0;
}

/* A dump whose menu is damaged is still known by its directory, so that its ROMs can be saved. */
static gboolean
recognise_plus (const guint8 *data, gsize size)
{
  return cw_c2_has_menu (&plus_layout, data, size) ||
         (!cw_c2_has_menu (&original_layout, data, size) &&
          has_default_name (plus_layout.default_name, data, size));
}

static gboolean
recognise_original (const guint8 *data, gsize size)
{
  return cw_c2_has_menu (&original_layout, data, size) ||
         (!recognise_plus (data, size) && has_default_name ("DefConfig", data, size));
}

/* Besides whole dumps there is RBSC's CfImage.bin, which ends where the ROMs begin. */
static gsize
measure (const CwModel *model, const guint8 *data, gsize size, GError **error)
{
  const CwC2Layout *layout = model->details;

  if (size == CW_C2_FLASH_SIZE || size == layout->first_rom_block * CW_C2_BLOCK_SIZE)
    return CW_C2_FLASH_SIZE;

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
               size < CW_C2_FLASH_SIZE
                   ? _ ("It is truncated: a %s image has %u bytes, and this file only %u")
                   : _ ("It is too long: a %s image has %u bytes, and this file %u"),
               model->name, (guint) CW_C2_FLASH_SIZE, (guint) size);
  return 0;
}

static void
format (CwImage *image)
{
  CwC2Directory directory;

  cw_c2_install_own_menu (image);
  cw_c2_directory_load (&directory, image);
  directory.records[0] = cw_c2_record_new_default (cw_c2_get_layout (image));
  cw_c2_directory_store (&directory, image);
}

static const gsize flash_sizes[] = { CW_C2_FLASH_SIZE, 0 };

static const CwMapper mappers[] = {
  CW_MAPPER_PLAIN,  CW_MAPPER_ASCII8,     CW_MAPPER_ASCII16,
  CW_MAPPER_KONAMI, CW_MAPPER_KONAMI_SCC, CW_MAPPER_ASCII16X,
};

/* clang-format off */
#define SHARED_OPS \
  .measure = measure, \
  .format = format, \
  .list_entries = cw_c2_list_entries, \
  .list_system_regions = cw_c2_list_system_regions, \
  .get_menu_row = cw_c2_get_menu_row, \
  .get_rom = cw_c2_get_rom, \
  .assess = cw_c2_assess, \
  .add = cw_c2_add, \
  .arrange = cw_c2_arrange, \
  .rename = cw_c2_rename, \
  .remap = cw_c2_remap, \
  .compact = cw_c2_compact, \
  .get_colours = cw_c2_get_colours, \
  .set_colours = cw_c2_set_colours, \
  .diagnose = cw_c2_diagnose, \
  .repair = cw_c2_repair, \
  .get_preset = cw_c2_get_preset, \
  .set_preset = cw_c2_set_preset, \
  .add_linked = cw_c2_add_linked, \
  .list_firmware = cw_c2_list_firmware, \
  .install_firmware = cw_c2_install_firmware, \
  .explain_misfit = cw_c2_explain_misfit, \
  .export = cw_c2_export, \
  .list_hiding_marks = cw_c2_list_hiding_marks, \
  .list_showing_marks = cw_c2_list_showing_marks

#define SHARED_LIMITS \
  .extension = "frb", \
  .flags = CW_MODEL_EDITABLE | CW_MODEL_EEPROM | CW_MODEL_SRAM | CW_MODEL_PRESETS | \
           CW_MODEL_FIRMWARE | CW_MODEL_MIXER | CW_MODEL_OPENMSX | CW_MODEL_VERBATIM, \
  .flash_sizes = flash_sizes, \
  .max_entries = CW_C2_MAX_ENTRIES, \
  .max_name_length = CW_C2_NAME_SIZE, \
  .mappers = mappers, \
  .n_mappers = G_N_ELEMENTS (mappers), \
  .settings = cw_c2_settings, \
  .n_screens = CW_C2_N_SCREENS
/* clang-format on */

const CwModel cw_model_carnivore2 = {
  .id = "carnivore2",
  .name = "Carnivore2",
  .hardware = CW_HARDWARE_CARNIVORE2,
  SHARED_LIMITS,
  .n_settings = CW_C2_N_SETTINGS,
  .screens = cw_c2_screens,
  .ops = &(const CwModelOps){ .recognise = recognise_original, SHARED_OPS },
  .details = &original_layout,
};

const CwModel cw_model_carnivore2_plus = {
  .id = "carnivore2plus",
  .name = "Carnivore2+",
  .hardware = CW_HARDWARE_CARNIVORE2_PLUS,
  SHARED_LIMITS,
  .preview_note =
      N_ ("The preview lacks the SD card, SN76489, SFG and MSX-Audio of the Carnivore2+"),
  .n_settings = CW_C2_PLUS_N_SETTINGS,
  .screens = cw_c2_plus_screens,
  .ops = &(const CwModelOps){ .recognise = recognise_plus, SHARED_OPS },
  .details = &plus_layout,
};
