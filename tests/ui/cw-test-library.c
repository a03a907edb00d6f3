/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-library.h"

#include "ui/library/cw-entry-row.h"

static GBytes *
build_rom (const char *name)
{
  return cw_test_rom_build (&(CwTestRom){ CW_MAPPER_PLAIN, 8, 0x4000, g_str_hash (name) });
}

CwImage *
cw_test_image_of (const char *model, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);
  CwImage *image = cw_image_new (cw_model_find (model, NULL), 0, NULL);

  for (guint i = 0; list[i] != NULL; i++)
    {
      g_autoptr (GBytes) bytes = build_rom (list[i]);
      g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, list[i], CW_MAPPER_PLAIN);

      g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
    }

  g_test_queue_destroy ((GDestroyNotify) cw_image_unref, image);
  return image;
}

const char *
cw_test_rom_named (const char *name)
{
  g_autoptr (GBytes) rom = build_rom (name);
  g_autofree char *file_name = g_strconcat (name, ".rom", NULL);

  return cw_test_write (file_name, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
}

CwImage *
cw_test_get_image (CwMainWindow *window)
{
  return cw_document_get_image (cw_main_window_get_document (window));
}

GtkWidget *
cw_test_get_row (CwMainWindow *window, const char *name)
{
  GtkWidget *label = cw_test_find (cw_test_find (window, "list"), name);

  g_assert_nonnull (label);
  return gtk_widget_get_ancestor (label, CW_TYPE_ENTRY_ROW);
}

static gboolean
shows_rows (CwMainWindow *window, const char *expected, GString *last_seen)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (GtkWidget *row = cw_test_find_type (window, CW_TYPE_ENTRY_ROW); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (gtk_widget_get_mapped (row))
      g_string_append_printf (names, "%s%s%s", names->len > 0 ? " " : "",
                              gtk_label_get_text (GTK_LABEL (
                                  gtk_widget_get_template_child (row, CW_TYPE_ENTRY_ROW, "name"))),
                              gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (row)) ? "*" : "");

  g_string_printf (last_seen, "the rows “%s”, not “%s”", expected, names->str);
  return g_str_equal (names->str, expected);
}

void
cw_test_expect_rows (CwMainWindow *window, const char *names)
{
  g_autoptr (GString) awaited = g_string_new (NULL);
  gint64 since = g_get_monotonic_time ();

  while (!shows_rows (window, names, awaited))
    cw_test_iterate (since, awaited->str);
}
