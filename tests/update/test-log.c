/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/update/cw-update-log.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-error.h"
#include "core/update/cw-update-file-private.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define RUN                                                                                        \
  "\r\nCWUPDATE log 1\r\nCartridge: Carnivore2\r\nSlot: 1-0\r\nChip: 20 7E 10 00\r\n"              \
  "Flash: 8192 KB\r\nFPGA: 250\r\n"

static CwUpdateLog *
parse (const char *text, GError **error)
{
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));

  return cw_update_log_parse (contents, error);
}

static void
test_last_run (void)
{
  g_autoptr (CwUpdateLog) log = parse (RUN "Backup: CWBACK01.FRB\r\nOutcome: saved\r\n" RUN
                                           "Later: field\r\nOutcome: card-full\r\n\x1a",
                                       NULL);
  g_auto (GStrv) facts = cw_update_log_list_facts (log);

  g_assert_cmpint (log->outcome, ==, CW_UPDATE_CARD_FULL);
  g_assert_null (log->backup_name);
  g_assert_cmpstrv (facts,
                    ((const char *const[]){ "Cartridge: Carnivore2 in slot 1-0", "FPGA: 2.50",
                                            "Flash chip: 20 7E 10 00", NULL }));
}

static void
test_cut_short (void)
{
  const char *whole = RUN "Outcome: updated";

  for (gsize size = strlen ("\r\nCWUPDATE log 1"); size < strlen (whole); size++)
    {
      g_autofree char *text = g_strndup (whole, size);
      g_autoptr (CwUpdateLog) log = parse (text, NULL);

      g_assert_cmpint (log->outcome, ==, CW_UPDATE_INTERRUPTED);
    }
}

static void
test_saved_by_an_editor (void)
{
  static const char *const texts[] = {
    "\xef\xbb\xbf"
    "CWUPDATE log 1\nSlot: 2 \nOutcome: undone",
    "CWUPDATE log 1\rSlot: 2\r\rOutcome: undone\r",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (CwUpdateLog) log = parse (texts[i], NULL);

      g_assert_cmpint (log->outcome, ==, CW_UPDATE_UNDONE);
      g_assert_cmpstr (log->slot, ==, "2");
    }
}

static void
test_not_a_log (void)
{
  static const char *const texts[] = { "", "Outcome: updated\r\n", "CWUPDATE log 2\r\n",
                                       RUN "CWUPDATE log 10\r\n" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (texts[i], &error));
      g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
    }
}

static void
test_keys_are_the_programs (void)
{
  g_autoptr (GBytes) program = cw_builtin_load ("cwupdate.com");
  gsize size;
  char *text = g_memdup2 (g_bytes_get_data (program, &size), g_bytes_get_size (program));

  for (gsize i = 0; i < size - 1; i++)
    text[i] = text[i] != '\0' ? text[i] : '|';
  for (CwUpdateOutcome outcome = CW_UPDATE_UPDATED; outcome <= CW_UPDATE_RAM_FAILED; outcome++)
    {
      g_autofree char *key = g_strconcat (cw_update_outcome_get_key (outcome), "|", NULL);

      g_assert_nonnull (g_strstr_len (text, (gssize) size, key));
    }
  g_free (text);
}

static CwUpdateMatch
match (const CwImage *image, const char *id, const char *outcome)
{
  g_autofree char *text = g_strdup_printf (RUN "Image: %s\r\nOutcome: %s\r\n", id, outcome);
  g_autoptr (CwUpdateLog) log = parse (text, NULL);

  return cw_update_log_match (log, image);
}

static void
test_match (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autofree char *id = cw_update_identify_image (image);

  g_assert_cmpint (match (image, id, "up-to-date"), ==, CW_UPDATE_MATCHES);
  g_assert_cmpint (match (image, id, "cancelled"), ==, CW_UPDATE_DIFFERS);
  g_assert_cmpint (match (image, id, "damaged-file"), ==, CW_UPDATE_MATCH_UNKNOWN);
  g_assert_cmpint (match (image, id, "saved"), ==, CW_UPDATE_MATCH_UNKNOWN);
  g_assert_cmpint (match (image, "0", "undone"), ==, CW_UPDATE_MATCH_UNKNOWN);
  cw_test_image_set (image, "key-delay", "5");
  g_assert_cmpint (match (image, id, "updated"), ==, CW_UPDATE_DIFFERS);
}

static void
test_folder (void)
{
  const char *folder = cw_test_scratch_path (".");
  g_autoptr (GError) error = NULL;
  g_autoptr (CwUpdateLog) log = NULL;
  g_auto (GStrv) backups = NULL;

  g_assert_null (cw_update_log_load (folder, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_NOT_FOUND);

  cw_test_write ("cwupdate.log", RUN, strlen (RUN));
  cw_test_write ("CWBACK10.FRB", "", 0);
  cw_test_write ("CWBACK10.CBK", "", 0);
  cw_test_write ("cwback09.rom", "", 0);
  log = cw_update_log_load (folder, NULL);
  g_assert_cmpstr (log->folder, ==, folder);
  backups = cw_update_list_backups (folder);
  g_assert_cmpuint (g_strv_length (backups), ==, 2);
  g_assert_true (g_str_has_suffix (backups[1], "CWBACK10.FRB"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);

  g_test_add_func ("/update/log/last-run", test_last_run);
  g_test_add_func ("/update/log/cut-short", test_cut_short);
  g_test_add_func ("/update/log/saved-by-an-editor", test_saved_by_an_editor);
  g_test_add_func ("/update/log/not-a-log", test_not_a_log);
  g_test_add_func ("/update/log/keys", test_keys_are_the_programs);
  g_test_add_func ("/update/log/match", test_match);
  g_test_add_func ("/update/log/folder", test_folder);
  return g_test_run ();
}
