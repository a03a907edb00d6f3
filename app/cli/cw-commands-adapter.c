/* SPDX-License-Identifier: GPL-3.0-or-later */
/* ports, dump, flash and verify: a cartridge in an MSXPLAYer Game Cartridge Adapter. */
#include "app/cli/cw-failing.h"
#include "app/cli/cw-output.h"
#include "app/cli/cw-port-option.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-file.h"
#include "core/link/cw-backup.h"
#include "core/link/cw-cartridge.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

static void
add_port (JsonBuilder *json, const CwPortInfo *port)
{
  json_builder_begin_object (json);
  cw_json_add_string (json, "port", port->name);
  cw_json_add_string (json, "description", port->description);
  cw_json_add_string (json, "usb_id", port->usb_id);
  cw_json_add_boolean (json, "adapter", port->is_adapter);
  json_builder_end_object (json);
}

static gboolean
run_ports (const CwArguments *arguments, GError **error)
{
  g_autoptr (GPtrArray) ports = cw_ports_list (error);
  g_autoptr (JsonBuilder) json = cw_json_begin_list (arguments);

  if (ports == NULL)
    return FALSE;

  for (guint i = 0; i < ports->len; i++)
    {
      const CwPortInfo *port = ports->pdata[i];

      if (json != NULL)
        add_port (json, port);
      else
        cw_print ("%-16s %-10s %s", port->name, port->usb_id != NULL ? port->usb_id : "-",
                  port->description);
    }

  if (json == NULL)
    cw_print ("%-16s %-10s %s", CW_PRACTICE_PREFIX "IMAGE", "-",
              _ ("Practice port: simulated, with no real cartridge"));
  cw_json_end_list (json);
  return TRUE;
}

/* Reading takes a while, so a file that could not be saved is refused first. */
static gboolean
check_new_file (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *eeprom = cw_image_get_companion_path (path, ".cbk");

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return cw_file_fail_write (path, EEXIST, error);
  if (g_file_test (eeprom, G_FILE_TEST_EXISTS))
    return cw_file_fail_write (eeprom, EEXIST, error);
  return g_access (folder, W_OK) == 0 || cw_file_fail_write (path, errno, error);
}

static void
print_warnings (GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) warnings->pdata[i]);
}

static void
print_cartridge (const CwContents *contents)
{
  g_autofree char *description = cw_cartridge_info_describe (contents->info);

  cw_print_remark ("%s: %s", _ ("Cartridge"), description);
}

static gboolean
run_dump (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (CwContents) contents = NULL;
  const char *name;
  CwLink *link;
  guint count;

  if (cw_arguments_require (arguments, "port", error) == NULL || !check_new_file (path, error) ||
      (link = cw_port_option_open (arguments, 0, error)) == NULL)
    return FALSE;

  contents = cw_cartridge_read (link, error);
  if (!cw_port_option_close (link, contents != NULL && cw_contents_save (contents, path, error),
                             error))
    return FALSE;

  print_cartridge (contents);
  cw_cartridge_info_list_warnings (contents->info, contents->image, warnings);
  print_warnings (warnings);

  name = cw_hardware_get_model (contents->hardware)->name;
  if (contents->image == NULL)
    {
      cw_print (_ ("The %s holds nothing that Cartwright can open. Its bytes were saved as they "
                   "are."),
                name);
      return TRUE;
    }

  count = cw_image_get_n_entries (contents->image);
  cw_print (ngettext ("Read a %s with %u entry", "Read a %s with %u entries", count), name, count);
  return TRUE;
}

static CwPlanOptions
get_plan_options (const CwArguments *arguments)
{
  CwPlanOptions options = cw_plan_options_get (arguments);

  if (cw_arguments_has (arguments, "restore"))
    options.mode = CW_PLAN_RESTORE;
  return options;
}

/* Only a backup may be something that is no image. */
static CwContents *
load_wanted (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (CwImage) image = NULL;

  if (cw_arguments_require (arguments, "port", error) == NULL)
    return NULL;
  if (cw_arguments_has (arguments, "restore"))
    return cw_contents_load (path, error);

  image = cw_image_load (path, error);
  return image != NULL ? cw_contents_new_from_image (image) : NULL;
}

static void
print_plan (const CwPlan *plan)
{
  g_autoptr (GArray) lines = cw_plan_describe (plan);

  print_cartridge (plan->current);
  print_warnings (plan->warnings);
  for (guint i = 0; i < lines->len; i++)
    cw_print ("%s: %s", g_array_index (lines, CwPlanLine, i).heading,
              g_array_index (lines, CwPlanLine, i).text);
  if (cw_plan_is_empty (plan))
    cw_print ("%s", _ ("The cartridge matches the image."));
}

typedef gboolean (*PlanFunc) (const CwArguments *, CwLink *, const CwPlan *, GError **);

/* Compares, prints the plan and hands it to `func`. */
static gboolean
run_with_plan (const CwArguments *arguments,
               CwContents *wanted,
               CwCompareMode how,
               PlanFunc func,
               GError **error)
{
  g_autoptr (CwContents) current = NULL;
  g_autoptr (CwPlan) plan = NULL;
  CwLink *link = cw_port_option_open (arguments, 0, error);

  if (link == NULL)
    return FALSE;

  current = cw_cartridge_compare (link, wanted, how, error);
  cw_port_option_end_progress ();
  if (current != NULL)
    plan = cw_plan_new (current, wanted, get_plan_options (arguments), error);
  if (plan != NULL)
    print_plan (plan);

  return cw_port_option_close (
      link, plan != NULL && (cw_plan_is_empty (plan) || func (arguments, link, plan, error)),
      error);
}

static gboolean
write_plan (const CwArguments *arguments, CwLink *link, const CwPlan *plan, GError **error)
{
  const char *port = cw_arguments_value (arguments, "port");
  const char *chosen = cw_arguments_value (arguments, "backups");
  g_autofree char *folder = chosen != NULL ? g_strdup (chosen) : cw_backup_get_folder (port);
  g_autofree char *estimate = cw_format_estimate (cw_plan_get_seconds (plan));
  g_autofree char *backup = NULL;
  gboolean ok;

  cw_print (_ ("Writing takes %s."), estimate);
  fflush (stdout);
  if (cw_arguments_has (arguments, "dry-run"))
    return TRUE;
  if (!cw_port_is_practice (port))
    cw_print_remark ("%s", _ ("Flashing has not yet been tried on real hardware."));

  ok = cw_cartridge_write (link, plan, folder, &backup, error);
  cw_port_option_end_progress ();
  if (backup != NULL)
    cw_print (_ ("What the cartridge held before is saved in “%s”."), backup);
  if (ok)
    cw_print ("%s", _ ("The cartridge was written and read back in full."));
  return ok;
}

static gboolean
run_flash (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwContents) wanted = load_wanted (arguments, error);

  if (wanted == NULL)
    return FALSE;

  if (!cw_arguments_has (arguments, "restore"))
    cw_warn_of_failing (arguments, wanted->image, NULL);
  return run_with_plan (arguments, wanted, CW_COMPARE_BEFORE_WRITING, write_plan, error);
}

static gboolean
report_difference (const CwArguments *arguments, CwLink *link, const CwPlan *plan, GError **error)
{
  g_set_error_literal (
      error, CW_ERROR, CW_ERROR_CHANGED,
      _ ("The cartridge differs from the image. “flash” makes the changes listed."));
  return FALSE;
}

static gboolean
run_verify (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwContents) wanted = load_wanted (arguments, error);

  return wanted != NULL &&
         run_with_plan (arguments, wanted, CW_COMPARE_BYTES, report_difference, error);
}

/* clang-format off */
#define PLAN_OPTIONS \
  CW_OPTIONS_PLAN, \
  { "restore", NULL, N_ ("IMAGE is a backup: every byte counts") }
/* clang-format on */

const CwCommand cw_command_ports = {
  .name = "ports",
  .operands = "",
  .summary = N_ ("List the serial ports"),
  .details = N_ ("The adapter is recognised by its USB id. Nothing is sent to any port."),
  .min_operands = 0,
  .max_operands = 0,
  .options = (const CwOption[]){ CW_OPTION_JSON, { NULL } },
  .run = run_ports,
};

const CwCommand cw_command_dump = {
  .name = "dump",
  .operands = "IMAGE --port PORT",
  .summary = N_ ("Read a cartridge into a new image"),
  .details = N_ ("An existing file is never overwritten."),
  .min_operands = 1,
  .max_operands = 1,
  .options = (const CwOption[]){ CW_OPTIONS_PORT, { NULL } },
  .run = run_dump,
};

const CwCommand cw_command_flash = {
  .name = "flash",
  .operands = "IMAGE --port PORT",
  .summary = N_ ("Write the image to a cartridge"),
  .details =
      N_ ("Prints the plan, saves a backup, then writes only what differs and reads it back.\n"
          "After an interruption, the same command finishes the job.\n"
          "The port sim:OTHER is for practice: a simulated cartridge that holds the image OTHER."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          CW_OPTIONS_PORT,
          PLAN_OPTIONS,
          { "dry-run", NULL, N_ ("Only print the plan"), 'n' },
          { "thorough", NULL, N_ ("Has no effect: every byte is always compared") },
          { "backups", "DIR", N_ ("Save the backup in this folder") },
          CW_OPTION_NO_CHECK,
          { NULL },
      },
  .run = run_flash,
};

const CwCommand cw_command_verify = {
  .name = "verify",
  .operands = "IMAGE --port PORT",
  .summary = N_ ("Compare a cartridge with the image"),
  .details = N_ ("Reads every byte, and fails if flashing with the same options would change any."),
  .min_operands = 1,
  .max_operands = 1,
  .options = (const CwOption[]){ CW_OPTIONS_PORT, PLAN_OPTIONS, { NULL } },
  .run = run_verify,
};
