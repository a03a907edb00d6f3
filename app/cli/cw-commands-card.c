/* SPDX-License-Identifier: GPL-3.0-or-later */
/* card: prepares a memory card to read a cartridge, and reads what the MSX left on one. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-card.h"
#include "core/update/cw-update-log.h"
#include "core/update/cw-update.h"

static const char *const match_keys[] = {
  [CW_UPDATE_MATCH_UNKNOWN] = "unknown",
  [CW_UPDATE_MATCHES] = "same",
  [CW_UPDATE_DIFFERS] = "different",
};

static gboolean
prepare (const char *folder, GError **error)
{
  g_autoptr (CwExport) export = cw_update_export_new_for_reading ();

  if (!cw_edit_write_export (export, folder, error))
    return FALSE;

  cw_edit_print_steps (export);
  return TRUE;
}

/* The backup stays on the card as it is. */
static gboolean
copy_backup (const char *folder, const char *output, GError **error)
{
  g_auto (GStrv) backups = cw_update_list_backups (folder);
  guint count = g_strv_length (backups);
  g_autoptr (CwImageFile) file = cw_image_file_new (output);
  g_autoptr (CwImage) image = NULL;

  if (count == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” holds no backup of a cartridge"),
                   folder);
      return FALSE;
    }

  image = cw_image_load (backups[count - 1], error);
  return image != NULL && cw_image_file_save (file, image, CW_SAVE_CHECKED, error);
}

static void
report_json (const CwUpdateLog *log, const char *match, const GPtrArray *misfits)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());
  g_auto (GStrv) backups = cw_update_list_backups (log->folder);

  cw_json_add_string (json, "outcome", cw_update_outcome_get_key (log->outcome));
  cw_json_add_string (json, "cartridge", log->model != NULL ? log->model->id : NULL);
  cw_json_add_string (json, "slot", log->slot);
  cw_json_add_string (json, "fpga", log->fpga_version);
  cw_json_add_string (json, "chip", log->chip);
  cw_json_add_string (json, "match", match);
  cw_json_add_boolean (json, "dos", cw_card_has_dos (log->folder));
  cw_json_add_strings (json, "backups", backups, g_strv_length (backups));
  cw_json_add_strings (json, "warnings", (char **) misfits->pdata, misfits->len);
  cw_json_print (json_builder_end_object (json));
}

static void
report_text (const CwUpdateLog *log, const GPtrArray *misfits)
{
  g_auto (GStrv) facts = cw_update_log_list_facts (log);
  g_auto (GStrv) backups = cw_update_list_backups (log->folder);

  cw_print ("%s", cw_update_outcome_describe (log->outcome));
  for (char **fact = facts; *fact != NULL; fact++)
    cw_print ("%s", *fact);
  for (char **backup = backups; *backup != NULL; backup++)
    cw_print (_ ("Backup: %s"), *backup);
  for (guint i = 0; i < misfits->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) misfits->pdata[i]);
}

/* With an image it fails, having said so, unless the cartridge is known to match. */
static gboolean
report (const CwArguments *arguments, GError **error)
{
  const char *path =
      cw_arguments_count (arguments) > 1 ? cw_arguments_operand (arguments, 1) : NULL;
  g_autoptr (CwUpdateLog) log = cw_update_log_load (cw_arguments_operand (arguments, 0), error);
  g_autoptr (CwImage) image = NULL;
  g_autoptr (GPtrArray) misfits = NULL;
  CwUpdateMatch match;

  if (log == NULL || (path != NULL && (image = cw_image_load (path, error)) == NULL))
    return FALSE;

  match = image != NULL ? cw_update_log_match (log, image) : CW_UPDATE_MATCH_UNKNOWN;
  misfits = image != NULL && cw_image_get_model (image) == log->model
                ? cw_image_list_misfits (image, log->fpga)
                : g_ptr_array_new ();

  if (cw_arguments_has (arguments, "json"))
    {
      report_json (log, image != NULL ? match_keys[match] : NULL, misfits);
    }
  else
    {
      report_text (log, misfits);
      if (image != NULL)
        cw_print ("%s", cw_update_match_describe (match));
    }

  return image == NULL || match == CW_UPDATE_MATCHES;
}

static gboolean
run_card (const CwArguments *arguments, GError **error)
{
  const char *folder = cw_arguments_operand (arguments, 0);
  const char *output = cw_arguments_value (arguments, "output");
  gboolean prepares = cw_arguments_has (arguments, "prepare");
  gboolean reports = cw_arguments_count (arguments) > 1 || cw_arguments_has (arguments, "json");

  if (prepares + reports + (output != NULL) > 1)
    return cw_usage_error (
        error, _ ("--prepare and --output cannot be combined with each other, IMAGE or --json"));
  if (prepares)
    return prepare (folder, error);
  return output != NULL ? copy_backup (folder, output, error) : report (arguments, error);
}

const CwCommand cw_command_card = {
  .name = "card",
  .operands = "DIR [IMAGE]",
  .summary = N_ ("Read a cartridge by memory card, or see how an update went"),
  .details = N_ ("DIR is the card. Without options it shows what CWUPDATE last did there.\n"
                 "With IMAGE it fails unless the cartridge now matches that image."),
  .min_operands = 1,
  .max_operands = 2,
  .options =
      (const CwOption[]){
          { "prepare", NULL, N_ ("Put the program that saves the cartridge on the card") },
          { "output", "FILE", N_ ("Copy the card’s newest backup to a new image"), 'o' },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_card,
};
