/* SPDX-License-Identifier: GPL-3.0-or-later */
/* export: writes an image for the cartridge's own tools or for openMSX. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-failing.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-export.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static const CwChoice formats[] = {
  { CW_EXPORT_RAW, "frb" },   { CW_EXPORT_RAW, "raw" },        { CW_EXPORT_OPENMSX, "openmsx" },
  { CW_EXPORT_CARD, "card" }, { CW_EXPORT_CARD_ROMS, "roms" }, { 0 },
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
  if (*format != CW_EXPORT_OPENMSX && cw_arguments_has (arguments, "open"))
    return cw_usage_error (error, _ ("--open goes with --format openmsx"));
  return TRUE;
}

/* Returns only on failure. */
static gboolean
become_openmsx (const char *folder, GError **error)
{
  g_auto (GStrv) variables = NULL;
  g_auto (GStrv) command = cw_export_get_openmsx_command (folder, &variables);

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
      (image = cw_image_load (cw_arguments_operand (arguments, 0), error)) == NULL)
    return FALSE;

  export = cw_export_new (image, format, (const guint *) positions->data, positions->len, error);
  if (export == NULL)
    return cw_edit_blame_image (cw_arguments_operand (arguments, 0), error);
  if (!cw_edit_check_output (arguments, output, error) || !cw_export_write (export, output, error))
    return FALSE;

  for (guint i = 0; i < export->warnings->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) g_ptr_array_index (export->warnings, i));
  cw_warn_of_failing (arguments, image, positions);
  if (cw_arguments_has (arguments, "open"))
    return become_openmsx (output, error);

  for (guint i = 0; i < export->steps->len; i++)
    cw_print ("%s", (char *) g_ptr_array_index (export->steps, i));
  return TRUE;
}

const CwCommand cw_command_export = {
  .name = "export",
  .operands = "IMAGE [N…] --format FORMAT -o PATH",
  .summary = N_ ("Write the image for the cartridge’s tools or for openMSX"),
  .details = N_ ("frb, raw  the whole flash as one file, with the settings beside it\n"
                 "openmsx   a folder with openMSX’s files\n"
                 "card      a folder for the memory card, with the whole image and instructions\n"
                 "roms      the same with entries N, or all, as ROMs and presets for c2man"),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "format", "frb|raw|openmsx|card|roms", N_ ("What to write") },
          { "output", "PATH", N_ ("The file or folder to write"), 'o' },
          { "open", NULL, N_ ("Then run it in openMSX") },
          CW_OPTION_NO_CHECK,
          { NULL },
      },
  .run = run_export,
};
