/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cw-application.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

int
main (int argc, char **argv)
{
  g_autoptr (CwApplication) application = NULL;

  cw_i18n_init ();
  cw_system_start_window ();
  g_set_application_name ("Cartwright");

  application = cw_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
