/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/app/document/test-document.h"

#include "app/document/cw-recovery.h"
#include "core/base/cw-error.h"
#include "core/image/cw-palette.h"

static const char *
write_image (guint n_entries)
{
  g_autoptr (CwImage) image = new_image ("carnivore2", n_entries);
  const char *path = cw_test_scratch_path ("games/<b>100%\xff.frb");

  g_assert_true (cw_image_save (image, path, NULL));
  return path;
}

static gboolean
load (CwDocument *document, const char *path, GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  cw_document_load_async (document, path, NULL, store_result, &result);
  return cw_document_load_finish (document, wait_for (&result), error);
}

static gboolean
save (CwDocument *document, const char *path, CwSaveMode mode, GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  cw_document_save_async (document, path, mode, store_result, &result);
  return cw_document_save_finish (document, wait_for (&result), error);
}

static CwDocument *
open_document (const char *path)
{
  CwDocument *document = new_document (0);

  g_assert_true (load (document, path, NULL));
  return document;
}

static void
test_edit_while_saving (void)
{
  const char *path = write_image (2);
  g_autoptr (CwDocument) document = open_document (path);
  g_autoptr (GAsyncResult) first = NULL;
  g_autoptr (GAsyncResult) second = NULL;

  g_assert_true (g_utf8_validate (cw_document_get_title (document), -1, NULL));
  rename_entry (document, 1, "One");
  cw_document_save_async (document, NULL, CW_SAVE_CHECKED, store_result, &first);
  rename_entry (document, 2, "Two");
  cw_document_save_async (document, NULL, CW_SAVE_CHECKED, store_result, &second);
  rename_entry (document, 2, "Late");

  g_assert_true (cw_document_save_finish (document, wait_for (&first), NULL));
  g_assert_true (cw_document_save_finish (document, wait_for (&second), NULL));
  g_assert_cmpstr (cw_test_list_file (path), ==, "One Two");
  g_assert_true (cw_document_get_modified (document));
  cw_document_undo (document);
  g_assert_false (cw_document_get_modified (document));
}

static void
test_edit_while_loading (void)
{
  const char *path = write_image (1);
  g_autoptr (CwDocument) document = open_document (path);
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;

  cw_document_load_async (document, path, NULL, store_result, &result);
  rename_entry (document, 1, "Kept");
  g_assert_false (cw_document_load_finish (document, wait_for (&result), &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_BUSY);
  g_assert_cmpstr (cw_test_list_image (cw_document_get_image (document)), ==, "Kept");

  g_assert_true (load (document, path, NULL));
  g_assert_cmpstr (cw_test_list_image (cw_document_get_image (document)), ==, "A");
}

static void
test_failures_change_nothing (void)
{
  const char *path = write_image (1);
  g_autoptr (CwDocument) document = open_document (path);
  g_autoptr (GError) error = NULL;

  rename_entry (document, 1, "Kept");
  g_assert_false (load (document, cw_test_write ("notes.txt", "hello", 5), &error));
  g_assert_nonnull (strstr (error->message, "notes.txt"));
  g_assert_false (save (document, cw_test_write ("file", "", 0), CW_SAVE_CHECKED, NULL));
  g_assert_false (save (document, "/dev/null/image.frb", CW_SAVE_OVERWRITE, NULL));

  g_assert_true (cw_document_get_modified (document));
  g_assert_cmpstr (cw_document_get_path (document), ==, path);
  g_assert_true (save (document, NULL, CW_SAVE_CHECKED, NULL));
  g_assert_cmpstr (cw_test_list_file (path), ==, "Kept");
}

static void
test_changed_on_disk (void)
{
  const char *path = write_image (1);
  g_autoptr (CwDocument) document = open_document (path);
  g_autoptr (GError) error = NULL;
  guint notices = 0;

  g_signal_connect_swapped (document, "changed-on-disk", G_CALLBACK (count_calls), &notices);
  rename_entry (document, 1, "Mine");
  write_image (2);
  while (notices == 0)
    g_main_context_iteration (NULL, TRUE);

  save (document, NULL, CW_SAVE_CHECKED, &error);
  g_assert_error (error, CW_ERROR, CW_ERROR_CHANGED);
  g_assert_cmpstr (cw_test_list_file (path), ==, "A B");
  g_assert_true (save (document, NULL, CW_SAVE_OVERWRITE, NULL));
  g_assert_cmpstr (cw_test_list_file (path), ==, "Mine");
}

static guint
count_abandoned (void)
{
  g_autoptr (GPtrArray) drafts = cw_draft_list_abandoned ();

  return drafts->len;
}

/* Edits flash and EEPROM, then lets go without saving. */
static CwImage *
abandon_work (const char *path)
{
  g_autoptr (CwDocument) document = open_document (path);
  g_autoptr (CwRecovery) recovery = cw_recovery_new (document);
  CwImage *edited = cw_image_copy (cw_document_get_image (document));

  g_assert_true (cw_image_rename (edited, 1, "Unsaved", NULL));
  cw_image_set_colours (edited, 0, (CwScreenColours){ .text = { 1, 2, 3 } });
  cw_document_commit (document, edited, "Edit");
  cw_recovery_flush (recovery);

  g_assert_cmpuint (count_abandoned (), ==, 0);
  return edited;
}

static CwRecovery *
restore_into (CwDocument *document)
{
  g_autoptr (GPtrArray) drafts = cw_draft_list_abandoned ();
  g_autoptr (GAsyncResult) result = NULL;
  CwRecovery *recovery = cw_recovery_new (document);

  g_assert_cmpuint (drafts->len, ==, 1);
  cw_recovery_restore_async (recovery, drafts->pdata[0], store_result, &result);
  g_assert_true (cw_recovery_restore_finish (recovery, wait_for (&result), NULL));
  return recovery;
}

static void
test_draft_restored (void)
{
  const char *path = write_image (2);
  g_autoptr (CwImage) work = abandon_work (path);
  g_autoptr (CwDocument) document = new_document (0);
  G_GNUC_UNUSED g_autoptr (CwRecovery) recovery = restore_into (document);
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "cartwright/drafts", NULL);
  g_autoptr (GDir) drafts = NULL;

  g_assert_true (cw_image_equal (cw_document_get_image (document), work));
  g_assert_cmpstr (cw_document_get_path (document), ==, path);
  g_assert_true (cw_document_get_modified (document));
  g_assert_cmpstr (cw_test_list_file (path), ==, "A B");

  g_assert_true (save (document, NULL, CW_SAVE_CHECKED, NULL));
  drafts = g_dir_open (folder, 0, NULL);
  g_assert_null (g_dir_read_name (drafts));
}

static void
test_draft_of_changed_file (void)
{
  g_autoptr (CwImage) work = abandon_work (write_image (2));
  g_autoptr (CwDocument) document = new_document (0);
  g_autoptr (CwRecovery) recovery = NULL;

  write_image (3);
  recovery = restore_into (document);
  g_assert_true (cw_image_equal (cw_document_get_image (document), work));
  g_assert_null (cw_document_get_path (document));
  g_assert_true (cw_document_get_modified (document));
}

static void
test_closed_while_restoring (void)
{
  g_autoptr (CwImage) work = abandon_work (write_image (2));
  g_autoptr (CwDocument) document = new_document (0);
  g_autoptr (GPtrArray) drafts = cw_draft_list_abandoned ();
  g_autoptr (CwRecovery) recovery = cw_recovery_new (document);
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (CwImage) left = NULL;

  cw_recovery_restore_async (recovery, drafts->pdata[0], store_result, &result);
  cw_recovery_discard (recovery);
  cw_recovery_restore_finish (recovery, wait_for (&result), NULL);

  left = cw_draft_read (drafts->pdata[0], NULL);
  g_assert_nonnull (left);
  g_assert_true (cw_image_equal (left, work));
}

static void
test_edit_while_restoring (void)
{
  g_autoptr (CwImage) work = abandon_work (write_image (2));
  g_autoptr (CwDocument) document = new_document (1);
  g_autoptr (GPtrArray) drafts = cw_draft_list_abandoned ();
  g_autoptr (CwRecovery) recovery = cw_recovery_new (document);
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) left = NULL;

  cw_recovery_restore_async (recovery, drafts->pdata[0], store_result, &result);
  rename_entry (document, 1, "Meanwhile");
  cw_recovery_restore_finish (recovery, wait_for (&result), &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_BUSY);
  g_assert_cmpstr (cw_image_get_entry (cw_document_get_image (document), 1)->name, ==, "Meanwhile");

  left = cw_draft_read (drafts->pdata[0], NULL);
  g_assert_true (cw_image_equal (left, work));
}

static void
test_undo_forgets_settings (void)
{
  g_autoptr (CwImage) dump = new_image ("carnivore2", 1);
  g_autoptr (CwImage) edited = cw_image_copy (dump);
  g_autoptr (CwDocument) document = NULL;

  cw_image_forget_settings (dump);
  document = cw_document_new (dump);
  cw_image_set_colours (edited, 0, (CwScreenColours){ .text = { 1, 2, 3 } });
  cw_document_commit (document, edited, "Edit");
  cw_document_undo (document);
  g_assert_false (cw_image_has_settings (cw_document_get_image (document)));
}

static void
test_draft_unwritable (void)
{
  g_autoptr (CwDocument) document = new_document (1);
  g_autoptr (CwRecovery) recovery = cw_recovery_new (document);
  g_autofree char *blocker = g_build_filename (g_get_user_state_dir (), "cartwright", NULL);
  guint failures = 0;

  g_assert_no_errno (g_mkdir_with_parents (g_get_user_state_dir (), 0700));
  g_assert_true (g_file_set_contents (blocker, "", 0, NULL));
  g_signal_connect_swapped (recovery, "failed", G_CALLBACK (count_calls), &failures);

  rename_entry (document, 1, "One");
  cw_recovery_flush (recovery);
  rename_entry (document, 1, "Two");
  cw_recovery_flush (recovery);
  g_assert_cmpuint (failures, ==, 1);
}

void
add_file_tests (void)
{
  g_test_add_func ("/files/edit-while-saving", test_edit_while_saving);
  g_test_add_func ("/files/edit-while-loading", test_edit_while_loading);
  g_test_add_func ("/files/failures-change-nothing", test_failures_change_nothing);
  g_test_add_func ("/files/changed-on-disk", test_changed_on_disk);
  g_test_add_func ("/drafts/restored", test_draft_restored);
  g_test_add_func ("/drafts/of-changed-file", test_draft_of_changed_file);
  g_test_add_func ("/drafts/closed-while-restoring", test_closed_while_restoring);
  g_test_add_func ("/drafts/edit-while-restoring", test_edit_while_restoring);
  g_test_add_func ("/files/undo-forgets-settings", test_undo_forgets_settings);
  g_test_add_func ("/drafts/unwritable", test_draft_unwritable);
}
