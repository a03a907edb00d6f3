/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/app/document/test-document.h"

#include "app/document/cw-document-private.h"
#include "core/image/cw-palette.h"
#include "tests/support/cw-test-rom.h"

static const char *
names (CwDocument *document)
{
  return cw_test_list_image (cw_document_get_image (document));
}

static void
test_undo_redo (void)
{
  g_autoptr (CwDocument) document = new_document (2);
  g_autoptr (CwImage) same = cw_image_copy (cw_document_get_image (document));
  guint changes = 0;

  g_signal_connect_swapped (document, "changed", G_CALLBACK (count_calls), &changes);
  g_assert_false (cw_document_commit (document, same, "Nothing"));
  cw_document_undo (document);
  cw_document_redo (document);
  g_assert_cmpuint (changes, ==, 0);

  rename_entry (document, 1, "One");
  rename_entry (document, 2, "Two");
  cw_document_undo (document);
  g_assert_cmpstr (names (document), ==, "One B");
  g_assert_cmpstr (cw_document_get_undo_label (document), ==, "One");
  g_assert_cmpstr (cw_document_get_redo_label (document), ==, "Two");
  g_assert_true (cw_document_get_modified (document));

  cw_document_undo (document);
  g_assert_false (cw_document_get_modified (document));
  cw_document_redo (document);
  rename_entry (document, 2, "Other");
  g_assert_null (cw_document_get_redo_label (document));
  g_assert_cmpstr (names (document), ==, "One Other");
  g_assert_cmpuint (changes, ==, 6);
}

static void
test_selection (void)
{
  g_autoptr (CwDocument) document = new_document (3);
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));
  const guint *positions;
  guint count;

  cw_document_set_selection (document, (guint[]){ 3, 0, 2, 9, 3 }, 5);
  positions = cw_document_get_selection (document, &count);
  g_assert_cmpmem (positions, count * sizeof (guint), ((guint[]){ 2, 3 }), 2 * sizeof (guint));

  g_assert_true (cw_image_remove (edited, positions, count, NULL));
  cw_document_commit (document, edited, "Remove");
  g_assert_cmpuint (cw_document_get_selected (document), ==, CW_POSITION_NONE);

  cw_document_undo (document);
  cw_document_get_selection (document, &count);
  g_assert_cmpuint (count, ==, 2);
  g_assert_cmpuint (cw_document_get_selected (document), ==, 2);
}

static void
drag_colour (CwDocument *document, guint8 red, const char *key)
{
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));

  cw_image_set_colours (edited, 0, (CwScreenColours){ .text = { red } });
  g_assert_true (cw_document_commit_merged (document, edited, key, key));

  /* A stalled machine must not end the drag. */
  document->merge_time += G_TIME_SPAN_HOUR;
}

static guint8
get_red (CwDocument *document)
{
  return cw_image_get_colours (cw_document_get_image (document), 0).text.red;
}

static void
test_merging (void)
{
  g_autoptr (CwDocument) document = new_document (0);

  drag_colour (document, 1, "first");
  drag_colour (document, 2, "first");
  drag_colour (document, 3, "second");
  drag_colour (document, 4, "second");
  cw_document_end_merge (document);
  drag_colour (document, 5, "second");
  document->merge_time -= 2 * G_TIME_SPAN_HOUR;
  drag_colour (document, 6, "second");
  g_assert_cmpuint (document->undo_steps.length, ==, 4);

  /* A drag that ends where it began leaves no step. */
  drag_colour (document, 5, "second");
  cw_document_undo (document);
  g_assert_cmpuint (get_red (document), ==, 4);
  cw_document_undo (document);
  g_assert_cmpuint (get_red (document), ==, 2);
  cw_document_undo (document);
  g_assert_false (cw_document_get_modified (document));
  cw_document_redo (document);
  g_assert_cmpuint (get_red (document), ==, 2);
}

static void
test_other_model (void)
{
  g_autoptr (CwDocument) document = new_document (1);
  g_autoptr (CwImage) before = cw_image_ref (cw_document_get_image (document));
  g_autoptr (CwImage) other = new_image ("yamanooto", 2);

  cw_document_commit (document, other, "Convert");
  cw_document_undo (document);
  g_assert_true (cw_image_equal (cw_document_get_image (document), before));
  cw_document_redo (document);
  g_assert_true (cw_image_equal (cw_document_get_image (document), other));
}

static void
edit_at_random (CwImage *image, GPtrArray *roms, GRand *random)
{
  guint count = cw_image_get_n_entries (image);
  guint position = g_rand_int_range (random, 1, MAX (count, 1) + 1);
  g_autofree char *name = g_strdup_printf ("Name %u", g_rand_int (random));
  g_autoptr (GBytes) saves = NULL;

  switch (g_rand_int_range (random, 0, 10))
    {
    case 0:
      cw_image_remove (image, &position, 1, NULL);
      break;
    case 1:
      cw_image_rename (image, position, name, NULL);
      break;
    case 2:
      cw_image_move (image, &position, 1, 1, NULL);
      break;
    case 3:
      cw_image_sort (image, NULL);
      break;
    case 4:
      cw_image_compact (image, NULL);
      break;
    case 5:
      cw_image_set_colours (image, 0, (CwScreenColours){ .text = { position % CW_COLOUR_MAX } });
      break;
    case 6:
      saves =
          g_bytes_new_take (memset (g_malloc (CW_SRAM_SIZE), position, CW_SRAM_SIZE), CW_SRAM_SIZE);
      cw_image_set_sram (image, position % 2 ? saves : NULL);
      break;
    default:
      cw_image_add (image, roms->pdata[g_rand_int_range (random, 0, roms->len)], position, NULL);
    }
}

/* Every image that undo and redo arrive at is compared with the one that the edit made. */
static void
test_random_edits (gconstpointer model)
{
  const guint n_edits = 12;
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);

  g_ptr_array_add (roms, cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 16, 0x4000, 1 }));
  g_ptr_array_add (roms, cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 128, 0, 2 }));

  for (guint seed = 0; seed < (g_test_slow () ? 1000 : 6); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (GPtrArray) images =
          g_ptr_array_new_with_free_func ((GDestroyNotify) cw_image_unref);
      g_autoptr (CwDocument) document = NULL;

      g_ptr_array_add (images, new_image (model, 0));
      document = cw_document_new (images->pdata[0]);
      while (images->len <= n_edits)
        {
          g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));

          edit_at_random (edited, roms, random);
          if (cw_document_commit (document, edited, "Edit"))
            g_ptr_array_add (images, g_steal_pointer (&edited));
        }

      for (guint i = n_edits; i-- > 0;)
        {
          cw_document_undo (document);
          g_assert_true (cw_image_equal (cw_document_get_image (document), images->pdata[i]));
        }

      for (guint i = 1; i <= n_edits; i++)
        {
          cw_document_redo (document);
          g_assert_true (cw_image_equal (cw_document_get_image (document), images->pdata[i]));
        }
    }
}

static void
test_steps_are_small (void)
{
  g_autoptr (CwDocument) document = new_document (3);
  g_autoptr (CwImage) edited = NULL;
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 512 });

  rename_entry (document, 2, "Other");
  edited = cw_image_copy (cw_document_get_image (document));
  g_assert_true (cw_image_add (edited, rom, 1, NULL));
  cw_document_commit (document, edited, "Add");
  g_assert_cmpuint (document->history_size, <, CW_KIB (16));
}

static gboolean
rename_first (CwImage *copy, gpointer calls, GCancellable *cancellable, GError **error)
{
  count_calls (calls);
  return cw_image_rename (copy, 1, "Thread", error);
}

static void
test_edit_in_thread (void)
{
  g_autoptr (CwDocument) document = new_document (2);
  g_autoptr (CwImage) other = new_image ("carnivore2", 1);
  g_autoptr (GAsyncResult) raced = NULL;
  g_autoptr (GAsyncResult) replaced = NULL;
  g_autoptr (GError) error = NULL;
  guint calls = 0;

  cw_document_edit_async (document, "Rename", rename_first, &calls, NULL, store_result, &raced);
  rename_entry (document, 2, "Meanwhile");
  g_assert_true (cw_document_edit_finish (document, wait_for (&raced), NULL));
  g_assert_cmpstr (names (document), ==, "Thread Meanwhile");
  g_assert_cmpuint (calls, ==, 2);

  cw_document_edit_async (document, "Rename", rename_first, &calls, NULL, store_result, &replaced);
  cw_document_replace (document, other, NULL, FALSE);
  cw_document_edit_finish (document, wait_for (&replaced), &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpstr (names (document), ==, "A");
  g_assert_null (cw_document_get_undo_label (document));
}

void
add_history_tests (void)
{
  g_test_add_func ("/history/undo-redo", test_undo_redo);
  g_test_add_func ("/history/selection", test_selection);
  g_test_add_func ("/history/merging", test_merging);
  g_test_add_func ("/history/other-model", test_other_model);
  g_test_add_data_func ("/history/random/carnivore2", "carnivore2", test_random_edits);
  g_test_add_data_func ("/history/random/yamanooto", "yamanooto", test_random_edits);
  g_test_add_func ("/history/steps-are-small", test_steps_are_small);
  g_test_add_func ("/history/edit-in-thread", test_edit_in_thread);
}
