/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that lists the MSX models that can be emulated. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/machine/cw-msx-model.h"

#include <string.h>

#define KB 1024

static void
add_json (JsonBuilder *json, const CwBios *bios)
{
  const CwMsxModel *model = cw_bios_get_model (bios);
  g_autofree char *slot_list = cw_msx_model_describe_slots (model);
  g_auto (GStrv) slots = g_strsplit (slot_list, ", ", -1);
  g_auto (GStrv) limits = cw_bios_describe_limits (bios);

  cw_json_add_string (json, "label", model->label);
  cw_json_add_string (json, "type", cw_msx_model_get_kind (model));
  cw_json_add_int (json, "ram", (gint64) cw_bios_get_ram_size (bios));
  cw_json_add_int (json, "vram", (gint64) cw_bios_get_vram_size (bios));
  cw_json_add_int (json, "hz", cw_bios_get_hz (bios));
  cw_json_add_boolean (json, "fm", cw_bios_has_fm (bios));
  cw_json_add_boolean (json, "disk", cw_bios_has_disk (bios));
  cw_json_add_boolean (json, "basic", cw_bios_has_basic (bios));
  cw_json_add_strings (json, "slots", slots, g_strv_length (slots));
  cw_json_add_strings (json, "limits", limits, g_strv_length (limits));
}

static void
print_row (const char *name, const CwBios *bios)
{
  const CwMsxModel *model = cw_bios_get_model (bios);
  g_autofree char *slots = cw_msx_model_describe_slots (model);

  cw_print ("%-28s %-11s %4u KB  %u Hz  %-6s  %s", name, cw_msx_model_get_kind (model),
            (guint) (cw_bios_get_ram_size (bios) / KB), cw_bios_get_hz (bios),
            cw_bios_has_basic (bios) ? "BASIC" : "C-BIOS", slots);
}

static void
list_machine (const char *name, const CwSystemRoms *roms, JsonBuilder *json)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwMsxModel) model = cw_msx_model_find (name, &error);
  g_autoptr (CwBios) bios = NULL;

  if (model != NULL)
    bios = cw_bios_new_for_model (model, g_array_index (model->cartridge_slots, CwSlot, 0), roms,
                                  &error);

  if (json != NULL)
    {
      json_builder_begin_object (json);
      cw_json_add_string (json, "name", name);
      cw_json_add_string (json, "refused", bios == NULL ? error->message : NULL);
      if (bios != NULL)
        add_json (json, bios);
      json_builder_end_object (json);
    }
  else if (bios != NULL)
    print_row (name, bios);
  else
    cw_print ("%-28s %s", name, error->message);
}

static gboolean
run_machines (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwSystemRoms) roms =
      cw_system_roms_new (cw_arguments_values (arguments, "bios"), error);
  g_autofree char *words = g_strjoinv (" ", (GStrv) cw_arguments_operands (arguments, 0));
  g_auto (GStrv) names = cw_msx_model_list_names ();
  g_autoptr (JsonBuilder) json = NULL;

  if (roms == NULL)
    return FALSE;

  json = cw_json_begin_list (arguments);
  for (CwMsx msx = 0; msx < CW_N_MSX; msx++)
    if (cw_msx_model_name_matches (cw_msx_get_name (msx), words))
      list_machine (cw_msx_get_name (msx), roms, json);
  for (gsize i = 0; names[i] != NULL; i++)
    if (cw_msx_model_name_matches (names[i], words))
      list_machine (names[i], roms, json);
  cw_json_end_list (json);

  if (names[0] == NULL)
    cw_print_remark ("%s", _ ("Install openMSX to choose from the models that it defines."));
  return TRUE;
}

const CwCommand cw_command_machines = {
  .name = "machines",
  .operands = "[WORD…]",
  .summary = N_ ("List the MSX models that can be emulated"),
  .details = N_ ("Each line has the name for --machine, the type, RAM, frame rate, whether the "
                 "model’s own BASIC ROMs were found, and the cartridge slots."),
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          CW_OPTION_JSON,
          { "bios", "PATH",
            N_ ("A file or folder of BIOS ROMs in place of C-BIOS; may be repeated") },
          { NULL },
      },
  .run = run_machines,
};
