/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that tries every entry of an image in the emulator. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-machine-option.h"
#include "app/cli/cw-needs-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-check.h"

#include <errno.h>

static CwChecker *
new_checker (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwBios) bios = cw_machine_option_load (arguments, error);
  g_autoptr (CwDisk) card = NULL;
  CwChecker *checker;

  if (bios == NULL)
    return NULL;
  if (cw_arguments_has (arguments, "card") &&
      (card = cw_disk_open_all (cw_arguments_values (arguments, "card"), CW_DISK_SCRATCH, error)) ==
          NULL)
    return NULL;

  checker = cw_checker_new (
      bios, (cw_arguments_has (arguments, "no-cache") ? CW_CHECKER_NO_DISK_CACHE : 0) |
                (cw_arguments_has (arguments, "no-database") ? CW_CHECKER_NO_DATABASE : 0));
  if (card != NULL)
    cw_checker_set_card (checker, card);
  return checker;
}

/* Returns the image as it was saved. */
static CwImage *
apply_fixes (CwChecker *checker, const char *path, GError **error)
{
  g_autoptr (CwEdit) edit = cw_edit_begin (path, error);
  g_autoptr (GPtrArray) results =
      edit != NULL ? cw_checker_run (checker, edit->image, NULL, NULL, NULL, error) : NULL;

  if (results == NULL)
    return NULL;

  for (guint i = 0; i < results->len; i++)
    {
      const CwCheckResult *result = results->pdata[i];

      if (result->fix_label != NULL &&
          !cw_check_result_apply_fix (result, edit->image, i + 1, error))
        return NULL;
    }
  if (!cw_edit_commit (edit, error))
    return NULL;

  for (guint i = 0; i < results->len; i++)
    if (((CwCheckResult *) results->pdata[i])->fix_label != NULL)
      cw_print_remark (_ ("Fixed “%s”: %s"), cw_image_get_entry (edit->image, i + 1)->name,
                       ((CwCheckResult *) results->pdata[i])->fix_label);
  return cw_image_ref (edit->image);
}

/* A pair is one result, under the position of its first entry. */
typedef struct
{
  CwImage *image;
  GPtrArray *results;
  guint master, second; /* of a pair, or else CW_POSITION_NONE */
} Report;

static guint
get_position (const Report *report, guint index)
{
  return report->master != CW_POSITION_NONE ? report->master : index + 1;
}

static char *
make_name (const Report *report, guint index)
{
  const CwEntry *second = cw_image_get_entry (report->image, report->second);

  return g_strjoin (" + ", cw_image_get_entry (report->image, get_position (report, index))->name,
                    second != NULL ? second->name : NULL, NULL);
}

static gboolean
save_thumbnails (const Report *report, const char *folder, GError **error)
{
  if (g_mkdir_with_parents (folder, 0777) != 0)
    return cw_file_fail_write (folder, errno, error);

  for (guint i = 0; i < report->results->len; i++)
    {
      GBytes *png = ((CwCheckResult *) report->results->pdata[i])->thumbnail;
      g_autofree char *path = g_strdup_printf ("%s/%u.png", folder, get_position (report, i));

      if (png != NULL &&
          !cw_file_write (path, g_bytes_get_data (png, NULL), g_bytes_get_size (png), error))
        return FALSE;
    }
  return TRUE;
}

static void
print_json (const Report *report)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < report->results->len; i++)
    {
      const CwCheckResult *result = report->results->pdata[i];
      g_autofree char *name = make_name (report, i);

      json_builder_begin_object (builder);
      cw_json_add_int (builder, "position", get_position (report, i));
      cw_json_add_string (builder, "verdict", cw_verdict_get_name (result->verdict));
      cw_json_add_string (builder, "reason", result->reason);
      cw_json_add_string (builder, "name", name);
      cw_json_add_string (builder, "fix", result->fix_label);
      if (report->second != CW_POSITION_NONE)
        cw_json_add_int (builder, "second", report->second);
      else
        cw_json_add_needs (
            builder, cw_image_get_entry (report->image, i + 1)->size > 0 ? &result->needs : NULL);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  cw_json_print (builder);
}

static void
print_table (const Report *report)
{
  for (guint i = 0; i < report->results->len; i++)
    {
      const CwCheckResult *result = report->results->pdata[i];
      g_autofree char *name = make_name (report, i);

      cw_print ("%3u  %-6s  %s: %s", get_position (report, i),
                cw_verdict_get_name (result->verdict), name, result->reason);
      if (result->fix_label != NULL)
        cw_print (_ ("             With --fix: %s"), result->fix_label);
    }
}

static gboolean
require_none_fails (GPtrArray *results, GError **error)
{
  guint count = 0;

  for (guint i = 0; i < results->len; i++)
    count += ((CwCheckResult *) results->pdata[i])->verdict == CW_VERDICT_FAILS;
  if (count > 0)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 ngettext ("%u entry fails the check", "%u entries fail the check", count), count);
  return count == 0;
}

static GPtrArray *
check (CwChecker *checker, const Report *report, GError **error)
{
  CwCheckResult *result;
  GPtrArray *results;

  if (report->master == CW_POSITION_NONE)
    return cw_checker_run (checker, report->image, NULL, NULL, NULL, error);

  result = cw_checker_run_pair (checker, report->image, report->master, report->second, error);
  if (result == NULL)
    return NULL;

  results = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_check_result_unref);
  g_ptr_array_add (results, result);
  return results;
}

static gboolean
run_check (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  const char *thumbnails = cw_arguments_value (arguments, "thumbnails");
  const char *pair = cw_arguments_value (arguments, "pair");
  g_autoptr (CwChecker) checker = new_checker (arguments, error);
  g_autoptr (CwImage) image = NULL;
  g_autoptr (GPtrArray) results = NULL;
  Report report = { NULL };

  if (checker == NULL ||
      (pair != NULL && !cw_machine_option_parse_pair (pair, &report.master, &report.second, error)))
    return FALSE;

  report.image = image = cw_arguments_has (arguments, "fix") ? apply_fixes (checker, path, error)
                                                             : cw_image_load (path, error);
  report.results = results = image != NULL ? check (checker, &report, error) : NULL;
  if (results == NULL || (thumbnails != NULL && !save_thumbnails (&report, thumbnails, error)))
    return FALSE;

  if (cw_arguments_has (arguments, "json"))
    print_json (&report);
  else
    print_table (&report);
  return !cw_arguments_has (arguments, "strict") || require_none_fails (results, error);
}

const CwCommand cw_command_check = {
  .name = "check",
  .operands = "IMAGE",
  .summary = N_ ("Start every entry in the emulator and say whether it works"),
  .details = N_ ("Each entry is started through the image’s menu and compared with the same ROM on "
                 "a cartridge of its own. An emulator is no proof for real hardware."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          CW_OPTION_JSON,
          { "fix", NULL, N_ ("Apply the fixes that are found, and save the image") },
          { "strict", NULL, N_ ("Exit with status 1 if any entry fails") },
          { "thumbnails", "DIR", N_ ("Save each title screen there as N.png") },
          CW_OPTIONS_MACHINE,
          { "card", "PATH",
            N_ ("Insert a raw card image, or folders as a card; they stay unchanged") },
          { "pair", "A,B", N_ ("Start entry A with entry B as a second cartridge") },
          { "no-database", NULL, N_ ("Do not look ROMs up in openMSX’s database") },
          { "no-cache", NULL, N_ ("Neither use nor keep earlier results") },
          { NULL },
      },
  .run = run_check,
};
