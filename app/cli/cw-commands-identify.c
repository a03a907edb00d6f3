/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that says what ROM files are. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-needs-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-model.h"

/* Why the cartridge cannot run the ROM, or what it loses; NULL if all is well. */
static char *
find_warning (const CwModel *model, const CwRom *rom, gboolean *runs)
{
  g_autoptr (GError) error = NULL;
  char *loss = NULL;

  *runs = cw_model_assess_rom (model, rom, &loss, &error);
  return *runs ? loss : g_strdup (error->message);
}

static void
add_json (JsonBuilder *builder, const CwModel *model, const CwRom *rom, const CwNeeds *needs)
{
  gboolean runs;
  g_autofree char *warning = find_warning (model, rom, &runs);

  json_builder_begin_object (builder);
  cw_json_add_string (builder, "file", rom->file_name);
  cw_json_add_string (builder, "mapper", cw_mapper_get_name (rom->mapper));
  cw_json_add_string (builder, "confidence", cw_confidence_get_name (rom->confidence));
  cw_json_add_string (builder, "reason", rom->reason);
  cw_json_add_string (builder, "title", rom->title);
  cw_json_add_int (builder, "size", cw_rom_get_size (rom));
  cw_json_add_string (builder, "variant",
                      rom->variant != CW_VARIANT_NONE ? cw_variant_get_name (rom->variant) : NULL);
  cw_json_add_int (builder, "start", rom->start);
  cw_json_add_boolean (builder, "needs_reset", rom->needs_reset);
  cw_json_add_string (builder, "preset", rom->preset_name);
  cw_json_add_string (builder, "patch", rom->patch_name);
  cw_json_add_boolean (builder, "supported", runs);
  cw_json_add_string (builder, "warning", warning);
  cw_json_add_boolean (builder, "needs_own_slot", rom->needs_own_slot);
  cw_json_add_boolean (builder, "needs_disk_off", rom->needs_disk_off);
  cw_json_add_needs (builder, needs);
  json_builder_end_object (builder);
}

static void
print_json (const CwModel *model, GPtrArray *roms, GArray *needs)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < roms->len; i++)
    add_json (builder, model, roms->pdata[i], &g_array_index (needs, CwNeeds, i));
  json_builder_end_array (builder);
  cw_json_print (builder);
}

static void
print_rom (const CwModel *model, const CwRom *rom, const CwNeeds *needs)
{
  g_auto (GStrv) labels = cw_needs_list_labels (needs);
  g_autofree char *summary = g_strjoinv (", ", labels);
  gboolean runs;
  g_autofree char *warning = find_warning (model, rom, &runs);

  cw_print ("%s: %s (%s)", rom->file_name,
            rom->variant != CW_VARIANT_NONE ? cw_variant_get_name (rom->variant)
                                            : cw_mapper_get_name (rom->mapper),
            cw_confidence_get_label (rom->confidence));
  cw_print ("  %s", rom->reason);
  if (*summary != '\0')
    cw_print ("  %s", summary);
  if (rom->patch_name != NULL)
    cw_print (_ ("  Patched with “%s”"), rom->patch_name);
  if (rom->preset_name != NULL)
    cw_print (_ ("  Comes with the preset “%s”"), rom->preset_name);
  if (warning != NULL)
    cw_print ("  %s", warning);
}

static gboolean
run_identify (const CwArguments *arguments, GError **error)
{
  const char *cartridge = cw_arguments_value (arguments, "cartridge");
  const CwModel *model = cartridge != NULL ? cw_model_find (cartridge, error) : cw_model_get (0);
  CwIdentifyOptions options = {
    .no_database = cw_arguments_has (arguments, "no-database"),
    .database = cw_arguments_value (arguments, "database"),
  };
  g_autoptr (CwIntake) intake = NULL;
  g_autoptr (GArray) needs = NULL;
  g_autofree char *passed_over = NULL;

  if (model == NULL)
    return cw_blame_usage (error);

  intake = cw_identify_paths (cw_arguments_operands (arguments, 0), &options, NULL, error);
  if (intake == NULL)
    return FALSE;

  needs = cw_needs_find_all (intake->roms);
  if (cw_arguments_has (arguments, "json"))
    print_json (model, intake->roms, needs);
  else
    for (guint i = 0; i < intake->roms->len; i++)
      print_rom (model, intake->roms->pdata[i], &g_array_index (needs, CwNeeds, i));

  passed_over = cw_intake_describe_passed_over (intake);
  if (passed_over != NULL)
    cw_print_remark ("%s", passed_over);
  for (guint i = 0; i < intake->problems->len; i++)
    cw_print_remark ("%s", ((GError *) intake->problems->pdata[i])->message);
  return intake->problems->len == 0;
}

const CwCommand cw_command_identify = {
  .name = "identify",
  .operands = "FILE…",
  .summary = N_ ("Say which mapper each ROM needs, and why"),
  .details =
      N_ ("Files may be ROMs, folders or archives. A patch given with a ROM is applied first."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          CW_OPTION_JSON,
          CW_OPTION_CARTRIDGE,
          { "no-database", NULL, N_ ("Do not look ROMs up in openMSX’s database") },
          { "database", "FILE", N_ ("Use this softwaredb.xml in place of the installed one") },
          { NULL },
      },
  .run = run_identify,
};
