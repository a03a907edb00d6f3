/* SPDX-License-Identifier: GPL-3.0-or-later */
/* export and card, run as a user runs them. The MSX's part is played by writing what it leaves. */
#include "core/image/cw-image-file.h"
#include "core/update/cw-update-file-private.h"
#include "tests/support/cw-test.h"

#include <glib/gstdio.h>

#define IMAGE cw_test_scratch_path ("a.frb")
#define CARD cw_test_scratch_path ("card")
#define WRITE_TEXT(name, text) cw_test_write (name, text, strlen (text))

/* Checks the exit status, and that standard output followed by standard error matches a glob. */
#define expect(status, pattern, ...)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *out = NULL, *err = NULL;                                                      \
    int found = cw_test_run_cli (&out, &err, __VA_ARGS__);                                         \
    check_run (found == (status), pattern, out, err);                                              \
  }                                                                                                \
  G_STMT_END

static void
check_run (gboolean status_is_right, const char *pattern, const char *out, const char *err)
{
  g_autofree char *printed = g_strconcat (out, err, NULL);

  if (!status_is_right || !g_pattern_match_simple (pattern, printed))
    g_error ("Another status, or not “%s”:\n%s", pattern, printed);
}

static gboolean
exists (const char *name)
{
  return g_file_test (cw_test_scratch_path (name), G_FILE_TEST_EXISTS);
}

static void
test_update (void)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_get (0), 0, NULL);
  g_autofree char *id = cw_update_identify_image (image);
  g_autofree char *log = g_strdup_printf ("CWUPDATE log 1\r\nCartridge: Carnivore2\r\nFPGA: 250\r\n"
                                          "Image: %s\r\nOutcome: updated\r\n",
                                          id);

  expect (0, "", "new", IMAGE);
  expect (0, "*CWUPDATE*emulators*no DOS system files*", "export", IMAGE, "--format", "update",
          "-o", CARD);
  g_assert_true (exists ("card/CWUPDATE.COM") && exists ("card/CWUPDATE.DAT"));
  expect (1, "*no log*", "card", CARD, IMAGE);

  WRITE_TEXT ("card/CWUPDATE.LOG", log);
  expect (0, "*updated*2.50*now matches*", "card", CARD, IMAGE);
  expect (0, "", "settings", IMAGE, "music=off");
  expect (1, "*\"outcome\"*\"updated\"*\"match\"*\"different\"*", "card", CARD, IMAGE, "--json");
  expect (2, "*--keep-settings goes with --format update*", "export", IMAGE, "--format", "card",
          "--keep-settings", "-o", CARD);
}

static void
test_menu_for_another_fpga (void)
{
  static const char menu[CW_KIB (16)] = "AB..............CMFCCFRC\0v2.54";

  expect (0, "", "new", IMAGE, "--firmware", cw_test_write ("BOOTCMFC.BIN", menu, sizeof menu));
  WRITE_TEXT ("card/CWUPDATE.LOG", "CWUPDATE log 1\r\nCartridge: Carnivore2\r\nFPGA: 230\r\n");
  expect (0, "*made for FPGA firmware 2.50*has 2.30*", "export", IMAGE, "--format", "update",
          "--replace-firmware", "-o", CARD);
  expect (1, "*made for FPGA firmware 2.50*", "card", CARD, IMAGE);
}

static void
test_reading (void)
{
  WRITE_TEXT ("card/msxdos.sys", "x");
  WRITE_TEXT ("card/COMMAND.COM", "x");
  expect (0, "*CWUPDATE /B*computer.\n*only in emulators*", "card", CARD, "--prepare");
  expect (1, "*no backup*", "card", CARD, "-o", IMAGE);

  expect (0, "", "new", cw_test_scratch_path ("card/CWBACK01.FRB"));
  expect (0, "", "card", CARD, "-o", IMAGE);
  g_assert_true (exists ("a.cbk"));
  expect (1, "*exists*", "card", CARD, "-o", IMAGE);
}

static void
test_replaced_files_are_kept (void)
{
  const char *dump = WRITE_TEXT ("only.frb", "my only dump");
  const char *settings = WRITE_TEXT ("mine.cbk", "my settings");

  expect (0, "", "new", IMAGE);
  expect (0, "*kept as “only-old1.frb”*", "export", IMAGE, "--format", "frb", "-o", dump);
  expect (0, "*", "export", IMAGE, "--format", "frb", "-o", dump);
  g_assert_false (exists ("only-old2.frb"));
  expect (0, "*kept as “mine-old1.cbk”*", "settings", IMAGE, "--save", settings);
}

/* Even a choice that equals what a blank EEPROM means is a choice. */
static void
test_dump_gains_settings (void)
{
  expect (0, "", "new", IMAGE);
  g_assert_no_errno (g_remove (cw_test_scratch_path ("a.cbk")));
  expect (0, "*keeps its own*", "export", IMAGE, "--format", "card", "-o", CARD);
  g_assert_false (exists ("card/C2IMAGE.CBK"));

  expect (0, "*without its .cbk*", "settings", IMAGE, "autostart=none");
  expect (0, "*every ROM and setting*", "export", IMAGE, "--format", "card", "-o", CARD);
  g_assert_true (exists ("card/C2IMAGE.CBK"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/card/update", test_update);
  g_test_add_func ("/card/menu-for-another-fpga", test_menu_for_another_fpga);
  g_test_add_func ("/card/reading", test_reading);
  g_test_add_func ("/card/replaced-files-are-kept", test_replaced_files_are_kept);
  g_test_add_func ("/card/dump-gains-settings", test_dump_gains_settings);
  return g_test_run ();
}
