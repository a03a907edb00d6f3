/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files for RBSC's c2backup, c2cfgbck, c2sram and c2man, and for openMSX. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-export.h"
#include "core/image/cw-name.h"

#define CARD_IMAGE "C2IMAGE"
#define CARD_BATCH "INSTALL.BAT"
#define SAVES_COMMAND "C2SRAM " CARD_IMAGE ".SRM /U"

#define OPENMSX_STATE "persistent/Carnivore2/untitled1/"

static GBytes *
get_eeprom (const CwImage *image)
{
  return g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);
}

static void
add_dump (const CwImage *image, CwExport *export, const char *const names[3])
{
  g_autoptr (GBytes) eeprom = get_eeprom (image);

  cw_export_add_file (export, names[0], cw_image_get_flash (image));
  if (cw_image_has_settings (image))
    cw_export_add_file (export, names[1], eeprom);
  if (cw_image_get_sram (image) != NULL)
    cw_export_add_file (export, names[2], cw_image_get_sram (image));
}

/* Nothing on the PC tells which module the cartridge has, and c2backup does not look. */
static void
warn_of_music_bios (const CwImage *image, CwExport *export)
{
  CwMusicModule module = cw_c2_get_music_bios (image);

  if (cw_c2_get_layout (image)->has_sd_card && module != CW_MUSIC_UNKNOWN)
    cw_export_add_warning (export,
                           N_ ("This writes the %s music BIOS, which must match the module that "
                               "the cartridge’s title screen names: FMPAC, SFG or MSX-Audio. If it "
                               "does not, keep the cartridge’s menu and BIOSes, as “c2backup /u "
                               "/p” does."),
                           cw_music_module_get_name (module));
}

static void
export_raw (const CwImage *image, CwExport *export)
{
  g_autofree char *missing = cw_c2_name_missing_parts (image);

  add_dump (image, export, (const char *[]){ "", ".cbk", ".srm" });

  if (missing != NULL)
    cw_export_add_warning (export,
                           N_ ("This image lacks firmware (%s): writing all of it would erase the "
                               "cartridge’s, and can take DOS away. Restore it with “c2backup /u "
                               "/p”, version 1.15 or later, which preserves the cartridge’s own "
                               "menu and BIOSes, or install RBSC’s firmware in the image first."),
                           missing);
  else
    warn_of_music_bios (image, export);

  if (cw_image_has_settings (image))
    cw_export_add_step (export, N_ ("On the MSX, write the .frb file with c2backup and the .cbk "
                                    "file with c2cfgbck."));
  else
    cw_export_add_step (export, N_ ("On the MSX, write the .frb file with c2backup."));
}

/* openMSX changes its own pair as it runs, so the pair at the top stays as exported. */
static void
export_openmsx (const CwImage *image, CwExport *export)
{
  g_autoptr (GBytes) eeprom = get_eeprom (image);

  cw_export_add_file (export, "carnivore2.flash", cw_image_get_flash (image));
  cw_export_add_file (export, "carnivore2.eeprom", eeprom);
  cw_export_add_file (export, OPENMSX_STATE "carnivore2.flash", cw_image_get_flash (image));
  cw_export_add_file (export, OPENMSX_STATE "carnivore2.eeprom", eeprom);

  if (!cw_c2_has_ide_bios (image))
    cw_export_add_warning (export, N_ ("This image has no IDE BIOS, so it cannot start DOS. To add "
                                       "one, install RBSC’s firmware."));

  cw_export_add_step (export, N_ ("Run “openmsx -ext Carnivore2” with OPENMSX_HOME set to the "
                                  "folder, or copy carnivore2.flash and carnivore2.eeprom to "
                                  "~/.openMSX/persistent/Carnivore2/untitled1."));
}

/* Adds one of RBSC's tools, or notes in `lacking` that the user must. */
static gboolean
add_tool (CwExport *export, const char *name, GString *lacking)
{
  GBytes *program = export->tools != NULL ? g_hash_table_lookup (export->tools, name) : NULL;

  if (program != NULL)
    cw_export_add_file (export, name, program);
  else
    g_string_append_printf (lacking, "%s%s", lacking->len > 0 ? ", " : "", name);
  return program != NULL;
}

static void
add_first_steps (const CwImage *image, CwExport *export, const GString *lacking)
{
  if (lacking->len > 0)
    cw_export_add_step (export,
                        /* Translators: the names of programs, then of the cartridge. */
                        N_ ("Copy these files to the cartridge’s card, into one folder with "
                            "RBSC’s %s for the %s."),
                        lacking->str, cw_image_get_model (image)->name);
  else
    cw_export_add_step (export, N_ ("Copy these files to one folder on the cartridge’s card."));

  cw_export_add_step (export, N_ ("Start DOS on the MSX, and go to that folder."));
}

static void
add_restart_step (CwExport *export)
{
  cw_export_add_step (export, N_ ("Run %s. When it has finished, switch the MSX off and on."),
                      CARD_BATCH);
}

/* The saves are in RAM, which only some Carnivore2s, and no Carnivore2+, keep with a battery. */
static void
add_saves_step (CwExport *export)
{
  cw_export_add_step (export,
                      N_ ("Run %s. When it has finished, press the MSX’s reset button. A "
                          "cartridge without a battery, as every Carnivore2+ is, loses the FMPAC "
                          "saves with the power: “%s” puts them back."),
                      CARD_BATCH, SAVES_COMMAND);
}

static void
add_card_warnings (const CwImage *image, CwExport *export, const char *missing)
{
  if (cw_image_has_settings (image))
    cw_export_add_warning (export, N_ ("This replaces every ROM and setting on the cartridge."));
  else
    cw_export_add_warning (export, N_ ("This replaces every ROM on the cartridge. The image came "
                                       "without settings, so the cartridge keeps its own."));

  if (missing != NULL)
    cw_export_add_warning (export,
                           N_ ("This image lacks firmware (%s), so the batch file preserves the "
                               "cartridge’s own menu and BIOSes, and with them DOS."),
                           missing);
  else if (!export->keep_firmware)
    warn_of_music_bios (image, export);
}

/* The flash goes last: DOS runs from a copy in RAM once c2backup has started. */
static void
export_card (const CwImage *image, CwExport *export)
{
  static const char *const names[] = { CARD_IMAGE ".FRB", CARD_IMAGE ".CBK", CARD_IMAGE ".SRM",
                                       NULL };
  g_autofree char *missing = cw_c2_name_missing_parts (image);
  gboolean preserves = missing != NULL || export->keep_firmware;
  gboolean has_saves = cw_image_get_sram (image) != NULL;
  g_autoptr (GString) batch = g_string_new (NULL);
  g_autoptr (GString) lacking = g_string_new (NULL);

  add_dump (image, export, names);
  export->companions = names + 1;
  add_card_warnings (image, export, missing);

  if (!add_tool (export, "C2BACKUP.COM", lacking) && preserves)
    cw_export_add_warning (export, N_ ("Use c2backup 1.15 or later, from RBSC’s release 2.40 on. "
                                       "Version 1.10 erases the BIOSes that it should preserve."));
  /* The backup that we advise needs these, whether or not the image does. */
  add_tool (export, "C2CFGBCK.COM", lacking);
  add_tool (export, "C2SRAM.COM", lacking);

  if (cw_image_has_settings (image))
    g_string_append (batch, "C2CFGBCK " CARD_IMAGE ".CBK /U\n");
  if (has_saves)
    g_string_append (batch, SAVES_COMMAND "\n");
  g_string_append_printf (batch, "C2BACKUP " CARD_IMAGE ".FRB /U%s\n", preserves ? " /P" : "");
  cw_export_add_text (export, CARD_BATCH, batch->str);

  add_first_steps (image, export, lacking);
  cw_export_add_step (export,
                      N_ ("To keep a copy of the cartridge, first run “c2backup old.frb /d”, "
                          "“c2cfgbck old.cbk /d” and “c2sram old.srm /d”."));
  if (has_saves)
    add_saves_step (export);
  else
    add_restart_step (export);
}

static void
export_rom (const CwImage *image, guint position, const char *name, CwExport *export)
{
  g_autoptr (GBytes) rom = cw_image_extract (image, position, NULL);
  g_autofree char *rom_name = g_strconcat (name, ".ROM", NULL);
  g_autofree char *preset_name = g_strconcat (name, ".RCP", NULL);
  g_autoptr (GBytes) preset_bytes = NULL;
  CwPreset preset;

  cw_c2_get_preset (image, position, &preset);
  preset_bytes = g_bytes_new (&preset, sizeof preset);
  cw_export_add_file (export, rom_name, rom);
  cw_export_add_file (export, preset_name, preset_bytes);
}

static gboolean
export_card_roms (const CwImage *image, CwExport *export, GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) batch = g_string_new (NULL);
  g_autoptr (GString) lacking = g_string_new (NULL);

  for (guint i = 0; i < export->positions->len; i++)
    {
      const CwEntry *entry =
          cw_image_get_entry (image, g_array_index (export->positions, guint, i));
      const char *name = entry->size > 0 ? cw_name_to_dos_name (entry->name, names) : NULL;

      if (name == NULL)
        {
          cw_export_add_warning (export, N_ ("“%s” has no ROM, and is left out."), entry->name);
          continue;
        }

      export_rom (image, entry->position, name, export);
      /* C2MAN needs 80 columns, and quits on an MSX1. */
      g_string_append_printf (batch, "C2MAN40 %s.ROM /A\n", name);
    }

  if (batch->len == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("There are no ROMs to export"));
      return FALSE;
    }

  cw_export_add_text (export, CARD_BATCH, batch->str);
  cw_export_add_warning (export, N_ ("c2man adds these ROMs to those on the cartridge, and names "
                                     "each after its eight-letter file name."));
  add_tool (export, "C2MAN40.COM", lacking);
  add_first_steps (image, export, lacking);
  add_restart_step (export);
  return TRUE;
}

gboolean
cw_c2_export (const CwImage *image, CwExport *export, GError **error)
{
  switch (export->format)
    {
    case CW_EXPORT_RAW:
      export_raw (image, export);
      break;
    case CW_EXPORT_OPENMSX:
      export_openmsx (image, export);
      break;
    case CW_EXPORT_CARD:
      export_card (image, export);
      break;
    case CW_EXPORT_CARD_ROMS:
      return export_card_roms (image, export, error);
    case CW_EXPORT_UPDATE:
      g_return_val_if_reached (FALSE);
    }

  return TRUE;
}
