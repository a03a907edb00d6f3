/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files for RBSC's c2backup, c2cfgbck, c2sram and c2man, and for openMSX. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-export.h"

#define CARD_IMAGE "C2IMAGE"
#define CARD_BATCH "INSTALL.BAT"
#define DOS_NAME_LENGTH 8

#define OPENMSX_STATE "persistent/Carnivore2/untitled1/"

static GBytes *
get_eeprom (const CwImage *image)
{
  return g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);
}

static void
export_raw (const CwImage *image, CwExport *export)
{
  g_autoptr (GBytes) eeprom = get_eeprom (image);

  cw_export_add_file (export, "", cw_image_get_flash (image));
  cw_export_add_file (export, ".cbk", eeprom);
  if (cw_image_get_sram (image) != NULL)
    cw_export_add_file (export, ".srm", cw_image_get_sram (image));

  if (!cw_c2_has_ide_bios (image))
    cw_export_add_warning (
        export, _ ("This image has no IDE BIOS: writing all of it to a real cartridge "
                   "would take DOS away. To avoid that, restore it with “c2backup /u "
                   "/p”, which preserves the cartridge’s own menu and BIOSes, or install "
                   "RBSC’s firmware in the image first."));

  cw_export_add_step (export, _ ("On the MSX, write the .frb file with c2backup and the .cbk file "
                                 "with c2cfgbck."));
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
    cw_export_add_warning (export, _ ("This image has no IDE BIOS, so it cannot start DOS. To add "
                                      "one, install RBSC’s firmware."));

  cw_export_add_step (export, _ ("Run “openmsx -ext Carnivore2” with OPENMSX_HOME set to the "
                                 "folder, or copy carnivore2.flash and carnivore2.eeprom to "
                                 "~/.openMSX/persistent/Carnivore2/untitled1."));
}

static void
add_card_steps (CwExport *export, const char *tools)
{
  cw_export_add_step (export,
                      _ ("Copy these files to the cartridge’s card, into one folder with "
                         "RBSC’s %s."),
                      tools);
  cw_export_add_step (export, _ ("Start DOS on the MSX, go to that folder and run %s."),
                      CARD_BATCH);
  cw_export_add_step (export, _ ("Wait until it has finished, then switch the MSX off and on."));
}

/* The flash goes last: DOS runs from a copy in RAM once c2backup has started. */
static void
export_card (const CwImage *image, CwExport *export)
{
  gboolean preserves = !cw_c2_has_ide_bios (image);
  gboolean has_saves = cw_image_get_sram (image) != NULL;
  g_autoptr (GBytes) eeprom = get_eeprom (image);
  g_autoptr (GString) batch = g_string_new ("C2CFGBCK " CARD_IMAGE ".CBK /U\n");

  cw_export_add_file (export, CARD_IMAGE ".FRB", cw_image_get_flash (image));
  cw_export_add_file (export, CARD_IMAGE ".CBK", eeprom);
  if (has_saves)
    {
      cw_export_add_file (export, CARD_IMAGE ".SRM", cw_image_get_sram (image));
      g_string_append (batch, "C2SRAM " CARD_IMAGE ".SRM /U\n");
    }

  g_string_append_printf (batch, "C2BACKUP " CARD_IMAGE ".FRB /U%s\n", preserves ? " /P" : "");
  cw_export_add_text (export, CARD_BATCH, batch->str);

  cw_export_add_warning (export, _ ("This replaces every ROM and setting on the cartridge. To keep "
                                    "a copy, first run “c2backup old.frb /d” on the MSX."));
  if (preserves)
    cw_export_add_warning (export, _ ("This image has no IDE BIOS, without which DOS would not "
                                      "start, so the batch file preserves the cartridge’s own menu "
                                      "and BIOSes."));

  add_card_steps (export, has_saves ? "C2BACKUP.COM, C2CFGBCK.COM, C2SRAM.COM"
                                    : "C2BACKUP.COM, C2CFGBCK.COM");
}

static gboolean
is_device_name (const char *name)
{
  return g_regex_match_simple ("^(CON|AUX|PRN|LST|NUL|COM[0-9]|LPT[0-9])$", name, 0, 0);
}

/* Letters and digits only, so that no name can mean anything else in a batch file. */
static const char *
make_dos_name (const char *title, GHashTable *taken)
{
  g_autoptr (GString) stem = g_string_new (NULL);
  char *name;

  for (const char *c = title; *c != '\0'; c++)
    if (g_ascii_isalnum (*c))
      g_string_append_c (stem, g_ascii_toupper (*c));
  if (stem->len == 0)
    g_string_assign (stem, "ROM");

  name = g_strndup (stem->str, DOS_NAME_LENGTH);
  for (guint number = 2; g_hash_table_contains (taken, name) || is_device_name (name); number++)
    {
      g_autofree char *suffix = g_strdup_printf ("%u", number);

      g_free (name);
      name =
          g_strdup_printf ("%.*s%s", (int) (DOS_NAME_LENGTH - strlen (suffix)), stem->str, suffix);
    }

  g_hash_table_add (taken, name);
  return name;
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

  for (guint i = 0; i < export->positions->len; i++)
    {
      const CwEntry *entry =
          cw_image_get_entry (image, g_array_index (export->positions, guint, i));
      const char *name = entry->size > 0 ? make_dos_name (entry->name, names) : NULL;

      if (name == NULL)
        {
          cw_export_add_warning (export, _ ("“%s” has no ROM, and is left out."), entry->name);
          continue;
        }

      export_rom (image, entry->position, name, export);
      g_string_append_printf (batch, "C2MAN %s.ROM /A\n", name);
    }

  if (batch->len == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("There are no ROMs to export"));
      return FALSE;
    }

  cw_export_add_text (export, CARD_BATCH, batch->str);
  cw_export_add_warning (export, _ ("c2man adds these ROMs to those on the cartridge, and names "
                                    "each after its eight-letter file name."));
  add_card_steps (export, "C2MAN.COM");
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
    }

  return TRUE;
}
