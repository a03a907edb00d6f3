/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/app/document/test-document.h"

#include "tests/support/cw-test-rom.h"

CwImage *
new_image (const char *model, guint n_entries)
{
  g_autoptr (GError) error = NULL;
  CwImage *image = cw_image_new (cw_model_find (model, NULL), 0, &error);

  for (guint i = 0; i < n_entries; i++)
    {
      g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, i });

      cw_image_add_full (image, rom, (char[]){ 'A' + i, 0 }, NULL, CW_POSITION_END, &error);
    }

  g_assert_no_error (error);
  return image;
}

CwDocument *
new_document (guint n_entries)
{
  g_autoptr (CwImage) image = new_image ("carnivore2", n_entries);

  return cw_document_new (image);
}

void
rename_entry (CwDocument *document, guint position, const char *name)
{
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));

  g_assert_true (cw_image_rename (edited, position, name, NULL));
  g_assert_true (cw_document_commit (document, edited, name));
}

void
store_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

GAsyncResult *
wait_for (GAsyncResult **slot)
{
  while (*slot == NULL)
    g_main_context_iteration (NULL, TRUE);

  return *slot;
}

void
count_calls (guint *count)
{
  (*count)++;
}

int
main (int argc, char **argv)
{
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  cw_test_init (&argc, &argv);
  add_history_tests ();
  add_file_tests ();
  add_import_tests ();
  return g_test_run ();
}
