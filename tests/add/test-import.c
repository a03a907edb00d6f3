/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Corrections that arrive while the user goes on editing, and games chosen from a collection. */
#include "app/document/cw-import.h"
#include "core/image/cw-preset.h"
#include "tests/add/cw-test-games.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-names.h"

typedef struct
{
  CwDocument *document;
  GStrv lines; /* once it has settled */
} Fixture;

static void
on_settled (GObject *source, GAsyncResult *result, gpointer data)
{
  ((Fixture *) data)->lines = cw_import_settle_finish (result, NULL);
  g_assert_nonnull (((Fixture *) data)->lines);
}

static CwImage *
import_into_new_image (CwImport *import)
{
  CwImage *image = cw_image_new (cw_model_get (0), 0, NULL);

  g_assert_true (cw_import_prepare (import, cw_model_get (0), NULL, NULL, NULL, NULL));
  g_assert_true (cw_import_apply (import, image, NULL, NULL));
  return image;
}

/* Nothing is amended until the main loop runs. */
static void
set_up (Fixture *self, gconstpointer data)
{
  const char *paths[] = { cw_test_write_fussy_rom ("Fussy.rom"), NULL };
  g_autoptr (CwImport) import = cw_import_new_for_paths (paths, CW_POSITION_END);
  g_autoptr (CwImage) empty = cw_image_new (cw_model_get (0), 0, NULL);
  g_autoptr (CwImage) added = import_into_new_image (import);

  self->document = cw_document_new (empty);
  cw_document_commit (self->document, added, "Add");
  cw_import_settle_async (import, self->document, NULL, on_settled, self);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  g_object_unref (self->document);
  g_strfreev (self->lines);
}

static guint
settle (Fixture *self)
{
  while (self->lines == NULL)
    g_main_context_iteration (NULL, TRUE);
  return g_strv_length (self->lines);
}

static void
assert_entry (Fixture *self, const char *name, gboolean corrected)
{
  CwImage *image = cw_document_get_image (self->document);
  g_autoptr (CwRom) rom = cw_image_get_rom (image, 1, NULL);

  g_assert_cmpstr (cw_test_list_image (image), ==, name);
  g_assert_cmpint (rom != NULL && rom->needs_own_slot, ==, corrected);
}

static void
rename_entry (Fixture *self, const char *name)
{
  g_autoptr (CwImage) copy = cw_image_copy (cw_document_get_image (self->document));

  g_assert_true (cw_image_rename (copy, 1, name, NULL));
  cw_document_commit (self->document, copy, "Rename");
}

static void
test_one_undo_step (Fixture *self, gconstpointer data)
{
  rename_entry (self, "Second");
  rename_entry (self, "Third");
  cw_document_undo (self->document);
  assert_entry (self, "Second", FALSE);
  g_assert_cmpuint (settle (self), ==, 1);
  assert_entry (self, "Second", TRUE);

  cw_document_undo (self->document);
  assert_entry (self, "Fussy", TRUE);
  cw_document_undo (self->document);
  assert_entry (self, "", FALSE);
  g_assert_null (cw_document_get_undo_label (self->document));
  g_assert_false (cw_document_get_modified (self->document));

  for (guint i = 0; i < 3; i++)
    cw_document_redo (self->document);
  assert_entry (self, "Third", TRUE);
}

static void
test_undone_meanwhile (Fixture *self, gconstpointer data)
{
  cw_document_undo (self->document);
  g_assert_cmpuint (settle (self), ==, 0);
  assert_entry (self, "", FALSE);
  cw_document_redo (self->document);
  assert_entry (self, "Fussy", TRUE);
}

static void
test_users_choice_stays (Fixture *self, gconstpointer data)
{
  g_autoptr (CwImage) chosen = cw_image_copy (cw_document_get_image (self->document));
  CwPreset preset;

  g_assert_true (cw_image_get_preset (chosen, 1, &preset, NULL));
  preset.start ^= CW_START_RESET;
  g_assert_true (cw_image_set_preset (chosen, 1, &preset, NULL));
  cw_document_commit (self->document, chosen, "Edit");

  g_assert_cmpuint (settle (self), ==, 0);
  g_assert_true (cw_image_equal (cw_document_get_image (self->document), chosen));
}

static void
test_replaced_meanwhile (Fixture *self, gconstpointer data)
{
  g_autoptr (CwImage) same = cw_image_copy (cw_document_get_image (self->document));

  cw_document_replace (self->document, same, NULL, FALSE);
  g_assert_cmpuint (settle (self), ==, 0);
  assert_entry (self, "Fussy", FALSE);
}

static void
test_sources (void)
{
  static const char patch[] = "PATCH\0\0\x30\0\1xEOF";
  g_autoptr (GBytes) a = cw_test_read (cw_test_write_filler ("a", 8, 1));
  g_autoptr (GBytes) b = cw_test_read (cw_test_write_filler ("b", 8, 2));
  g_autoptr (GBytes) inner = cw_test_zip ((const CwTestMember[]){ { "b.rom", b }, { NULL } });
  g_autoptr (GBytes) zip = cw_test_zip (
      (const CwTestMember[]){ { "a.rom", a }, { "in.zip", inner }, { "c.rom", a }, { NULL } });
  const char *path =
      cw_test_write ("set.zip", g_bytes_get_data (zip, NULL), g_bytes_get_size (zip));
  g_autoptr (GPtrArray) sources = cw_sources_new ();
  g_autoptr (CwImport) import = NULL;
  g_autoptr (CwImage) image = NULL;
  g_auto (GStrv) lines = NULL;

  cw_sources_add (sources, path, "in.zip/b.rom");
  cw_sources_add (sources, path, "a.rom");
  cw_sources_add (sources, cw_test_write ("Easy.ips", patch, sizeof patch - 1), NULL);
  cw_sources_add (sources, path, "a.rom");
  cw_sources_add (sources, path, "gone.rom");
  import = cw_import_new_for_sources (sources, CW_POSITION_END);
  image = import_into_new_image (import);

  g_assert_cmpstr (cw_test_list_image (image), ==, "B A (Easy) A");
  lines = cw_import_describe_outcome (import);
  g_assert_nonnull (strstr (lines[0], "gone.rom"));
}

static void
test_gaps_taken_afterwards (void)
{
  g_autoptr (GPtrArray) fillers = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  const char *large = cw_test_write_filler ("large.rom", 2048, 20);
  g_autoptr (CwImport) first = NULL;
  g_autoptr (CwImport) alone = NULL;
  g_autoptr (CwImport) followed = NULL;
  g_autoptr (CwImage) image = NULL;

  for (char name[] = "a.rom"; *name < 'h'; (*name)++)
    g_ptr_array_add (fillers, (char *) cw_test_write_filler (name, 1024, *name));
  first = cw_import_new_for_paths ((const char *const *) fillers->pdata, CW_POSITION_END);
  image = import_into_new_image (first);
  g_assert_true (cw_image_remove (image, (guint[]){ 2, 4 }, 2, NULL));

  alone = cw_import_new_for_paths ((const char *[]){ large, NULL }, CW_POSITION_END);
  g_assert_true (cw_import_prepare (alone, cw_model_get (0), NULL, NULL, NULL, NULL));
  g_assert_true (cw_import_apply (alone, image, NULL, NULL));
  g_assert_cmpuint (cw_import_get_outcome (alone).n_fragmented, ==, 1);

  followed =
      cw_import_new_for_paths ((const char *[]){ large, fillers->pdata[1], NULL }, CW_POSITION_END);
  g_assert_true (cw_import_prepare (followed, cw_model_get (0), NULL, NULL, NULL, NULL));
  g_assert_true (cw_import_apply (followed, image, NULL, NULL));
  g_assert_cmpuint (cw_import_get_outcome (followed).n_refused, ==, 1);
  g_assert_cmpuint (cw_import_get_outcome (followed).n_fragmented, ==, 0);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add ("/settle/one-undo-step", Fixture, NULL, set_up, test_one_undo_step, tear_down);
  g_test_add ("/settle/undone", Fixture, NULL, set_up, test_undone_meanwhile, tear_down);
  g_test_add ("/settle/users-choice", Fixture, NULL, set_up, test_users_choice_stays, tear_down);
  g_test_add ("/settle/replaced", Fixture, NULL, set_up, test_replaced_meanwhile, tear_down);
  g_test_add_func ("/import/sources", test_sources);
  g_test_add_func ("/import/gaps-taken-afterwards", test_gaps_taken_afterwards);
  return g_test_run ();
}
