/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/image/test-suites.h"
#include "tests/support/cw-test.h"

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  add_entry_tests ();
  add_preset_tests ();
  add_golden_tests ();
  add_settings_tests ();
  add_name_tests ();
  add_health_tests ();
  add_firmware_tests ();
  add_export_tests ();
  add_keeping_tests ();
  return g_test_run ();
}
