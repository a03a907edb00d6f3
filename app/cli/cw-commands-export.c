/* SPDX-License-Identifier: GPL-3.0-or-later */
/* export: writes an image for the cartridge's own tools or for openMSX. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-failing.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-tools.h"
#include "core/update/cw-update-log.h"
#include "core/update/cw-update.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static const CwChoice formats[] = {
  { CW_EXPORT_RAW, "frb" },
  { CW_EXPORT_RAW, "raw" },
  { CW_EXPORT_OPENMSX, "openmsx" },
  { CW_EXPORT_CARD, "card" },
  { CW_EXPORT_CARD_ROMS, "roms" },
  { CW_EXPORT_UPDATE, "update" },
  { 0 },
};

/* The options that only some formats take. */
static const struct
{
  const char *name;
  guint formats;
  const char *format_names;
} restricted_options[] = {
  { "open", 1 << CW_EXPORT_OPENMSX, "openmsx" },
  { "tools", 1 << CW_EXPORT_CARD | 1 << CW_EXPORT_CARD_ROMS, "card|roms" },
  { "keep-firmware", 1 << CW_EXPORT_CARD, "card" },
  { "replace-firmware", 1 << CW_EXPORT_UPDATE, "update" },
  { "keep-settings", 1 << CW_EXPORT_UPDATE, "update" },
};

static gboolean
get_format (const CwArguments *arguments, int *format, GError **error)
{
  const char *name = cw_arguments_require (arguments, "format", error);

  if (name == NULL || !cw_choices_parse (formats, name, format, error))
    return cw_blame_usage (error);

  if (*format == CW_EXPORT_CARD && cw_arguments_count (arguments) > 1)
    *format = CW_EXPORT_CARD_ROMS;
  if (*format != CW_EXPORT_CARD_ROMS && cw_arguments_count (arguments) > 1)
    return cw_usage_error (error, _ ("Only a card folder can be made of chosen entries"));

  for (guint i = 0; i < G_N_ELEMENTS (restricted_options); i++)
    if (cw_arguments_has (arguments, restricted_options[i].name) &&
        !(restricted_options[i].formats & 1 << *format))
      return cw_usage_error (error, _ ("--%s goes with --format %s"), restricted_options[i].name,
                             restricted_options[i].format_names);
  return TRUE;
}

static GHashTable *
get_tools (const CwArguments *arguments, const CwModel *model, GError **error)
{
  const char *path = cw_arguments_value (arguments, "tools");
  g_autoptr (GHashTable) tools =
      path != NULL ? cw_tools_find (model, path, error) : cw_tools_recall (model);

  if (path == NULL || tools == NULL || g_hash_table_size (tools) > 0)
    return g_steal_pointer (&tools);

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
               _ ("“%s” holds none of RBSC’s tools for the %s"), path, model->name);
  return NULL;
}

static CwExport *
prepare (const CwArguments *arguments,
         const CwImage *image,
         CwExportFormat format,
         const GArray *positions,
         GError **error)
{
  g_autoptr (GHashTable) tools = get_tools (arguments, cw_image_get_model (image), error);
  CwExportOptions options = { (const guint *) positions->data, positions->len,
                              cw_arguments_has (arguments, "keep-firmware"), tools };
  CwPlanOptions update = { cw_arguments_has (arguments, "replace-firmware")
                               ? CW_PLAN_REPLACE_FIRMWARE
                               : CW_PLAN_KEEP_FIRMWARE,
                           cw_arguments_has (arguments, "keep-settings") };
  CwExport *export;

  if (tools == NULL)
    return NULL;

  export = format == CW_EXPORT_UPDATE ? cw_update_export_new (image, update, error)
                                      : cw_export_new_full (image, format, &options, error);
  if (export == NULL)
    cw_edit_blame_image (cw_arguments_operand (arguments, 0), error);
  return export;
}

/* A card that has been in the MSX before knows the cartridge's FPGA. */
static void
warn_of_misfits (const CwImage *image, const char *folder)
{
  g_autoptr (CwUpdateLog) log = cw_update_log_load (folder, NULL);
  g_autoptr (GPtrArray) misfits = NULL;

  if (log == NULL || log->model != cw_image_get_model (image))
    return;

  misfits = cw_image_list_misfits (image, log->fpga);
  for (guint i = 0; i < misfits->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) misfits->pdata[i]);
}

/* Returns only on failure. */
static gboolean
become_openmsx (const CwExport *export, const char *folder, GError **error)
{
  g_auto (GStrv) variables = NULL;
  g_auto (GStrv) command = cw_export_get_command (export, folder, &variables);

  if (command != NULL)
    {
      for (char **variable = variables; *variable != NULL; variable++)
        putenv (g_strdup (*variable));
      fflush (stdout);
      execv (command[0], command);
    }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("Cannot start openMSX: %s"),
               g_strerror (command != NULL ? errno : ENOENT));
  return FALSE;
}

static gboolean
run_export (const CwArguments *arguments, GError **error)
{
  const char *output = cw_arguments_require (arguments, "output", error);
  g_autoptr (GArray) positions = NULL;
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwExport) export = NULL;
  int format = CW_EXPORT_RAW;

  if (output == NULL || !get_format (arguments, &format, error) ||
      (positions = cw_parse_positions (cw_arguments_operands (arguments, 1), error)) == NULL ||
      (image = cw_image_load (cw_arguments_operand (arguments, 0), error)) == NULL ||
      (export = prepare (arguments, image, format, positions, error)) == NULL ||
      !cw_edit_check_output (arguments, output, error) ||
      !cw_edit_write_export (export, output, error))
    return FALSE;

  if (cw_arguments_has (arguments, "replace-firmware"))
    warn_of_misfits (image, output);
  cw_warn_of_failing (arguments, image, positions);
  if (cw_arguments_has (arguments, "open"))
    return become_openmsx (export, output, error);

  cw_edit_print_steps (export);
  return TRUE;
}

const CwCommand cw_command_export = {
  .name = "export",
  .operands = "IMAGE [N…] --format FORMAT -o PATH",
  .summary = N_ ("Write the image for a memory card, the cartridge’s tools or openMSX"),
  .details = N_ ("update    a folder for the memory card, with which CWUPDATE writes what changed\n"
                 "card      a folder with the whole image, for the maker’s tools\n"
                 "roms      the same with entries N, or all, as ROMs and presets for c2man\n"
                 "frb, raw  the whole flash as one file, with the settings beside it\n"
                 "openmsx   a folder with openMSX’s files"),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "format", "frb|raw|openmsx|card|roms|update", N_ ("What to write") },
          { "output", "PATH", N_ ("The file or folder to write"), 'o' },
          { "open", NULL, N_ ("Then run it in openMSX") },
          { "replace-firmware", NULL, N_ ("Use the image’s menu and BIOSes, not the cartridge’s") },
          { "keep-settings", NULL, N_ ("Leave the cartridge’s EEPROM as it is") },
          { "keep-firmware", NULL, N_ ("Have c2backup leave the menu and BIOSes alone") },
          { "tools", "DIR", N_ ("RBSC’s release folder or zip, to copy its tools from") },
          CW_OPTION_NO_CHECK,
          { NULL },
      },
  .run = run_export,
};
