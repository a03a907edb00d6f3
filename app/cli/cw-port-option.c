/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-port-option.h"

#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"
#define REFRESH_US (200 * G_TIME_SPAN_MILLISECOND)
#define MAX_TIMEOUT 3600
#define PERCENT 100

static volatile sig_atomic_t interrupted;
static GCancellable *cancellable;
static gint64 last_shown; /* 0 while no line of progress shows */

static void
on_signal (int number)
{
  interrupted = TRUE;
}

static void
on_progress (const CwProgress *progress, gpointer user_data)
{
  g_autofree char *left = NULL;

  /* A signal handler may not do this itself. */
  if (interrupted)
    g_cancellable_cancel (cancellable);
  if (g_get_monotonic_time () - last_shown < REFRESH_US || !isatty (STDERR_FILENO))
    return;

  last_shown = g_get_monotonic_time ();
  left = cw_format_estimate (progress->seconds_left);
  fputs (ERASE_LINE, stderr);
  fprintf (stderr, _ ("%s: %u%%, %s left"), progress->stage, (guint) (progress->fraction * PERCENT),
           left);
}

static gboolean
get_timeout (const CwArguments *arguments, double *seconds, GError **error)
{
  const char *text = cw_arguments_value (arguments, "timeout");

  if (text != NULL && !cw_parse_seconds (text, seconds, error))
    return FALSE;
  *seconds = MIN (*seconds, MAX_TIMEOUT);
  return TRUE;
}

CwPlanOptions
cw_plan_options_get (const CwArguments *arguments)
{
  return (CwPlanOptions){
    cw_arguments_has (arguments, "replace-firmware") ? CW_PLAN_REPLACE_FIRMWARE
                                                     : CW_PLAN_KEEP_FIRMWARE,
    cw_arguments_has (arguments, "keep-settings"),
  };
}

CwLink *
cw_port_option_open (const CwArguments *arguments, guint baud, GError **error)
{
  const char *port = cw_arguments_require (arguments, "port", error);
  const char *log = cw_arguments_value (arguments, "log");
  CwLinkOptions options = { baud, .transcript = log, .progress = on_progress };
  CwLink *link;

  if (port == NULL || !get_timeout (arguments, &options.timeout, error) ||
      (log != NULL && !cw_edit_check_output (arguments, log, error)))
    return NULL;

  options.cancellable = cancellable = g_cancellable_new ();
  link = cw_link_open (port, &options, error);
  if (link != NULL && cw_port_is_practice (port))
    cw_print_remark (
        _ ("Practice port: a simulated adapter holds “%s”. No real cartridge is used."),
        port + strlen (CW_PRACTICE_PREFIX));
  cw_system_catch_interruptions (on_signal);
  return link;
}

void
cw_port_option_end_progress (void)
{
  if (last_shown != 0)
    fputs (ERASE_LINE, stderr);
  last_shown = 0;
}

gboolean
cw_port_option_close (CwLink *link, gboolean ok, GError **error)
{
  cw_port_option_end_progress ();
  return cw_link_close (link, ok ? error : NULL) && ok;
}
