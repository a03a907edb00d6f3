/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling the adapter's firmware, and what each version is trusted with. */
#include "tests/link/cw-test-link.h"

#include "core/link/cw-adapter-version-private.h"

#define SMALL_FLASH CW_KIB (2048)

static void
test_parsing (void)
{
  static const struct
  {
    const char *line;
    guint version;
  } cases[] = {
    /* As in the published .uf2 files. */
    { "Apr  6 2026", 100 },
    { "Apr 18 2026", 112 },
    { "May 20 2026", 120 },
    { "May 24 2026", 121 },
    { "May 28 2026", 130 },
    /* Old sources built again, and a fork's ways of writing the day. */
    { "Dec 24 2026", 130 },
    { "2026/05/30", 130 },
    { "202610011200", 130 },
    { "FIRMWARE VER : 202605312359", 140 },
    { "FIRMWARE VER : 202606032359", 142 },
    { "FIRMWARE VER : 202606140000", 143 },
    { "FIRMWARE VER : 202609071200", 200 },
    { "FIRMWARE VER : 202609271002", 210 },
    { "FIRMWARE VER : 202801010000", 210 },
    { "FIRMWARE VER : 1.43", 143 },
    { "FIRMWARE VER : v2.1", 210 },
    { "FIRMWARE VER : ?", 140 },
    { "", 100 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_test_message ("%s", cases[i].line);
      g_assert_cmpuint (cw_adapter_version_parse (cases[i].line), ==, cases[i].version);
    }
}

static void
test_too_old_to_read (void)
{
  static const guint versions[] = { 112, 120 };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (versions); i++)
    {
      g_autofree char *number = cw_adapter_version_format (versions[i]);
      g_autoptr (GError) error = NULL;

      g_assert_true (cw_simulator_set_firmware (simulator, versions[i]));
      g_assert_null (cw_cartridge_read (link, &error));
      cw_test_assert_contains (error->message, number);
      cw_test_assert_contains (error->message, "Update it to 2.10");
      cw_test_assert_contains (error->message, "BOOT switch");
    }
}

static void
test_writing (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", SMALL_FLASH);
  g_autoptr (CwSimulator) simulator = cw_test_simulator_new (image);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwPlan) usable = NULL, recommended = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (cw_simulator_set_firmware (simulator, 143));
  usable = cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_true (cw_test_plan_warns (usable, "Update it to 2.10"));

  g_assert_true (cw_simulator_set_firmware (simulator, 210));
  recommended = cw_test_must_flash (simulator, image, CW_PLAN_KEEP_FIRMWARE);
  g_assert_cmpuint (recommended->warnings->len, ==, 0);

  /* Also when the adapter is swapped after the plan was made. */
  g_assert_true (cw_simulator_set_firmware (simulator, 142));
  cw_test_assert_refused (simulator, image, "1.42 is too old: writing needs 1.43", "unchanged");
  g_assert_false (cw_cartridge_write (link, recommended, NULL, NULL, &error));
  cw_test_assert_contains (error->message, "too old");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/adapter-version/parsing", test_parsing);
  g_test_add_func ("/adapter-version/too-old-to-read", test_too_old_to_read);
  g_test_add_func ("/adapter-version/writing", test_writing);
  return g_test_run ();
}
