/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that tries every entry of an image in the emulator. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-check.h"

#include <errno.h>

static CwChecker *
new_checker (const CwArguments *arguments, GError **error)
{
  const char *name = cw_arguments_value (arguments, "machine");

  g_autoptr (CwBios) bios = NULL;
  CwMsx msx = CW_MSX2_PLUS;

  if (name != NULL && !cw_msx_from_name (name, &msx, error))
    {
      cw_blame_usage (error);
      return NULL;
    }

  bios = cw_bios_new_from_paths (msx, cw_arguments_values (arguments, "bios"), error);
  if (bios == NULL)
    return NULL;

  return cw_checker_new (
      bios, (cw_arguments_has (arguments, "no-cache") ? CW_CHECKER_NO_DISK_CACHE : 0) |
                (cw_arguments_has (arguments, "no-database") ? CW_CHECKER_NO_DATABASE : 0));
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

static gboolean
save_thumbnails (GPtrArray *results, const char *folder, GError **error)
{
  if (g_mkdir_with_parents (folder, 0777) != 0)
    return cw_file_fail_write (folder, errno, error);

  for (guint i = 0; i < results->len; i++)
    {
      GBytes *png = ((CwCheckResult *) results->pdata[i])->thumbnail;
      g_autofree char *path = g_strdup_printf ("%s/%u.png", folder, i + 1);

      if (png != NULL &&
          !cw_file_write (path, g_bytes_get_data (png, NULL), g_bytes_get_size (png), error))
        return FALSE;
    }
  return TRUE;
}

static void
print_json (const CwImage *image, GPtrArray *results)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < results->len; i++)
    {
      const CwCheckResult *result = results->pdata[i];

      json_builder_begin_object (builder);
      cw_json_add_int (builder, "position", i + 1);
      cw_json_add_string (builder, "verdict", cw_verdict_get_name (result->verdict));
      cw_json_add_string (builder, "reason", result->reason);
      cw_json_add_string (builder, "name", cw_image_get_entry (image, i + 1)->name);
      cw_json_add_string (builder, "fix", result->fix_label);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  cw_json_print (builder);
}

static void
print_table (const CwImage *image, GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    {
      const CwCheckResult *result = results->pdata[i];

      cw_print ("%3u  %-6s  %s: %s", i + 1, cw_verdict_get_name (result->verdict),
                cw_image_get_entry (image, i + 1)->name, result->reason);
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

static gboolean
run_check (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  const char *thumbnails = cw_arguments_value (arguments, "thumbnails");
  g_autoptr (CwChecker) checker = new_checker (arguments, error);
  g_autoptr (CwImage) image = NULL;
  g_autoptr (GPtrArray) results = NULL;

  if (checker == NULL)
    return FALSE;

  image = cw_arguments_has (arguments, "fix") ? apply_fixes (checker, path, error)
                                              : cw_image_load (path, error);
  results = image != NULL ? cw_checker_run (checker, image, NULL, NULL, NULL, error) : NULL;
  if (results == NULL || (thumbnails != NULL && !save_thumbnails (results, thumbnails, error)))
    return FALSE;

  if (cw_arguments_has (arguments, "json"))
    print_json (image, results);
  else
    print_table (image, results);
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
          { "machine", "msx1|msx2|msx2+", N_ ("The computer to emulate (default: msx2+)") },
          { "bios", "PATH",
            N_ ("A file or folder of BIOS ROMs in place of C-BIOS; may be repeated") },
          { "no-database", NULL, N_ ("Do not look ROMs up in openMSX’s database") },
          { "no-cache", NULL, N_ ("Neither use nor keep earlier results") },
          { NULL },
      },
  .run = run_check,
};
