/* SPDX-License-Identifier: GPL-3.0-or-later */
/* send: the files of a card export, to an MSX through a JoySerTrans cable. */
#include "app/cli/cw-output.h"
#include "app/cli/cw-port-option.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-tools.h"
#include "core/link/cw-joysertrans.h"
#include "core/update/cw-update.h"

#include <stdio.h>

static const CwChoice formats[] = {
  { CW_EXPORT_CARD, "card" },
  { CW_EXPORT_CARD_ROMS, "roms" },
  { CW_EXPORT_UPDATE, "update" },
  { 0 },
};

static gboolean
get_format (const CwArguments *arguments, int *format, GError **error)
{
  const char *name = cw_arguments_value (arguments, "format");

  if (name != NULL && !cw_choices_parse (formats, name, format, error))
    return cw_blame_usage (error);
  if (*format == CW_EXPORT_UPDATE && cw_arguments_count (arguments) > 1)
    return cw_usage_error (error, _ ("An update is of the whole image, so it takes no entries"));
  if (*format != CW_EXPORT_UPDATE && (cw_arguments_has (arguments, "replace-firmware") ||
                                      cw_arguments_has (arguments, "keep-settings")))
    return cw_usage_error (error, _ ("Only “--format update” takes this option"));

  if (cw_arguments_count (arguments) > 1)
    *format = CW_EXPORT_CARD_ROMS;
  return TRUE;
}

static gboolean
parse_speed (const char *text, guint *speed, GError **error)
{
  guint baud;

  if (!cw_parse_number (text, 0, G_MAXINT, &baud, error))
    return FALSE;

  for (*speed = 0; *speed < CW_JOYSERTRANS_N_SPEEDS; ++*speed)
    if (cw_joysertrans_get_baud (*speed) == baud)
      return TRUE;
  return cw_usage_error (error, _ ("JGET has no speed of %u baud"), baud);
}

static gboolean
get_cable (const CwArguments *arguments, CwCable *cable, GError **error)
{
  const char *port = cw_arguments_require (arguments, "port", error);
  const char *joystick = cw_arguments_value (arguments, "joystick");
  const char *baud = cw_arguments_value (arguments, "baud");

  if (port != NULL && cw_port_is_practice (port))
    return cw_usage_error (error, _ ("The practice port is an adapter, not a JoySerTrans cable"));

  return port != NULL &&
         (joystick == NULL || cw_parse_number (joystick, 1, 2, &cable->joystick, error)) &&
         (baud == NULL || parse_speed (baud, &cable->speed, error));
}

static CwExport *
make_files (const CwArguments *arguments, int format, GError **error)
{
  g_autoptr (GArray) positions = cw_parse_positions (cw_arguments_operands (arguments, 1), error);
  g_autoptr (CwImage) image =
      positions != NULL ? cw_image_load (cw_arguments_operand (arguments, 0), error) : NULL;
  g_autoptr (GHashTable) tools = NULL;

  if (image == NULL)
    return NULL;
  if (format == CW_EXPORT_UPDATE)
    return cw_update_export_new (image, cw_plan_options_get (arguments), error);

  tools = cw_tools_recall (cw_image_get_model (image));
  return cw_export_new_full (
      image, format,
      &(CwExportOptions){ (const guint *) positions->data, positions->len, .tools = tools }, error);
}

static void
print_instructions (const CwExport *files, guint baud)
{
  g_autofree char *estimate = cw_format_estimate (cw_joysertrans_get_seconds (files, baud));

  for (guint i = 0; i < files->warnings->len; i++)
    cw_print_remark (_ ("Warning: %s"), (char *) files->warnings->pdata[i]);
  for (guint i = 0; i < files->steps->len; i++)
    cw_print ("%s", (char *) files->steps->pdata[i]);
  cw_print (_ ("Sending takes %s."), estimate);
  fflush (stdout);
}

static gboolean
run_send (const CwArguments *arguments, GError **error)
{
  CwCable cable = { 1, CW_JOYSERTRANS_USUAL_SPEED };
  g_autoptr (CwExport) files = NULL;
  int format = CW_EXPORT_CARD;
  CwLink *link;

  if (!get_format (arguments, &format, error) || !get_cable (arguments, &cable, error) ||
      (files = make_files (arguments, format, error)) == NULL)
    return FALSE;

  cw_joysertrans_adapt (files, cable);
  print_instructions (files, cw_joysertrans_get_baud (cable.speed));
  if (cw_arguments_has (arguments, "dry-run"))
    return TRUE;

  link = cw_port_option_open (arguments, cw_joysertrans_get_baud (cable.speed), error);
  if (link == NULL || !cw_port_option_close (link, cw_joysertrans_send (link, files, error), error))
    return FALSE;

  cw_print ("%s", _ ("The MSX has received every file."));
  return TRUE;
}

const CwCommand cw_command_send = {
  .name = "send",
  .operands = "IMAGE [N…] --port PORT",
  .summary = N_ ("Send the image or its ROMs to an MSX by JoySerTrans"),
  .details =
      N_ ("Sends what “export” would write in the same format to JGET.COM, through a cable in\n"
          "the joystick port. With entries N, sends those as ROMs and presets."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          CW_OPTIONS_PORT,
          { "format", "card|roms|update",
            N_ ("The whole image (default), every ROM, or an update") },
          CW_OPTIONS_PLAN,
          { "baud", "2400|4800|9600|19200|57600", N_ ("The speed (default 19200)") },
          { "joystick", "1|2", N_ ("The MSX’s joystick port (default 1)") },
          { "dry-run", NULL, N_ ("Only print the plan"), 'n' },
          { NULL },
      },
  .run = run_send,
};
