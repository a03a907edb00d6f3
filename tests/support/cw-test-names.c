/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/cw-test-names.h"

#include "core/image/cw-image-file.h"

const char *
cw_test_list_image (const CwImage *image)
{
  GString *names = g_string_new (NULL);
  char *text;

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    g_string_append_printf (names, "%s ", cw_image_get_entry (image, position)->name);

  text = g_strchomp (g_string_free (names, FALSE));
  g_test_queue_free (text);
  return text;
}

const char *
cw_test_list_file (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = cw_image_load (path, &error);

  g_assert_no_error (error);
  return cw_test_list_image (image);
}
