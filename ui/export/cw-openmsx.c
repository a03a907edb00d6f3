/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/export/cw-openmsx.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/image/cw-export.h"
#include "ui/common/cw-feedback.h"

#include <glib/gstdio.h>

#define LOG_NAME "openmsx.log"
#define LOG_LIMIT CW_KIB (64)

typedef struct
{
  GtkWidget *window; /* weak */
  char *log;
} Launch;

gboolean
cw_openmsx_is_installed (void)
{
  g_auto (GStrv) environment = NULL;
  g_auto (GStrv) command = cw_export_get_openmsx_command (".", &environment);

  return command != NULL;
}

char *
cw_openmsx_get_scratch_folder (void)
{
  return g_build_filename (g_get_user_cache_dir (), "cartwright", "openmsx", NULL);
}

static void
report_failure (const Launch *launch, const GError *error)
{
  g_autoptr (GBytes) log = cw_file_read (launch->log, LOG_LIMIT, NULL);
  gsize size = log != NULL ? g_bytes_get_size (log) : 0;
  g_autofree char *said = g_strndup (size > 0 ? g_bytes_get_data (log, NULL) : "", size);
  g_auto (GStrv) lines = g_strsplit (g_strstrip (said), "\n", -1);

  cw_show_report (launch->window, _ ("openMSX Stopped"), error->message,
                  (const char *const *) lines);
}

static void
on_ended (GObject *process, GAsyncResult *result, gpointer data)
{
  g_autofree Launch *launch = data;
  g_autoptr (GError) error = NULL;

  if (!g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, &error) &&
      launch->window != NULL)
    report_failure (launch, error);

  g_clear_weak_pointer (&launch->window);
  g_free (launch->log);
}

/* Its complaints go to a file: a pipe would end it when the application quits. */
static GSubprocess *
spawn (const CwExport *export, const char *folder, const char *log, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  g_auto (GStrv) environment = NULL;
  g_auto (GStrv) command = export != NULL ? cw_export_get_command (export, folder, &environment)
                                          : cw_export_get_openmsx_command (folder, &environment);

  if (command == NULL)
    {
      g_set_error_literal (error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT,
                           _ ("openMSX is not installed"));
      return NULL;
    }

  for (guint i = 0; environment[i] != NULL; i++)
    {
      g_auto (GStrv) pair = g_strsplit (environment[i], "=", 2);

      g_subprocess_launcher_setenv (launcher, pair[0], pair[1], TRUE);
    }

  g_unlink (log);
  cw_system_log_child_errors (launcher, log);
  return g_subprocess_launcher_spawnv (launcher, (const char *const *) command, error);
}

void
cw_openmsx_open_export (GtkWindow *window, const CwExport *export, const char *folder)
{
  g_autofree char *log = g_build_filename (folder, LOG_NAME, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = spawn (export, folder, log, &error);
  Launch *launch;

  if (process == NULL)
    {
      cw_show_error (GTK_WIDGET (window), _ ("Could Not Start openMSX"), error);
      return;
    }

  launch = g_new0 (Launch, 1);
  launch->log = g_steal_pointer (&log);
  g_set_weak_pointer (&launch->window, GTK_WIDGET (window));
  g_subprocess_wait_check_async (process, NULL, on_ended, launch);
}

void
cw_openmsx_open (GtkWindow *window, const char *folder)
{
  cw_openmsx_open_export (window, NULL, folder);
}
