/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-health.h"
#include "tests/ui/cw-test-pages.h"

#define RECORD(slot) (0x4000 + 64 * (slot))
#define NUMBER 0
#define LIVE 1

/* The first ROM is erased, the second entry deleted, and the last two share a number. */
static CwImage *
new_damaged_image (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "<b>Lost Deleted Three Four");
  CwRange lost = cw_image_get_entry (image, 1)->data;
  gsize size;
  guint8 *flash = g_bytes_unref_to_data (g_bytes_ref (cw_image_get_flash (image)), &size);
  g_autoptr (GBytes) damaged = NULL;

  memset (flash + lost.offset, CW_ERASED, lost.size);
  flash[RECORD (2) + LIVE] = 0;
  flash[RECORD (4) + NUMBER] = flash[RECORD (3) + NUMBER];
  damaged = g_bytes_new_take (flash, size);
  cw_image_set_flash (image, damaged);
  return image;
}

static guint
count_problems (CwMainWindow *window)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (cw_test_get_image (window));

  return problems->len;
}

static void
test_repair_when_asked (void)
{
  CwImage *image = new_damaged_image ();
  CwMainWindow *window = cw_test_window_on_page (image, "library");
  GtkWidget *dialog;

  cw_test_inspect (window, "health-notice");
  cw_test_push (window, "Review");
  dialog = cw_test_wait_for_window (ADW_TYPE_WINDOW, NULL);
  g_assert_nonnull (cw_test_find_containing (dialog, "“<b>Lost” is erased"));
  g_assert_true (cw_test_get_image (window) == image);
  g_assert_cmpuint (count_problems (window), ==, 3);
  cw_test_inspect (dialog, "health");

  cw_test_push (dialog, "Renumber the entries");
  cw_test_wait_until (cw_test_find (dialog, "Undo") != NULL);
  g_assert_cmpuint (count_problems (window), ==, 2);
  cw_test_push (dialog, "Repair All");
  cw_test_wait_until (cw_test_find (dialog, "No Problems Found") != NULL);
  g_assert_cmpstr (cw_test_list_image (cw_test_get_image (window)), ==, "Three Four");
  cw_test_wait_until (cw_test_find (window, "Review") == NULL);
  cw_test_inspect (dialog, "health-sound");

  cw_test_push (dialog, "Undo");
  cw_test_press (dialog, "ctrl+z Escape");
  g_assert_true (cw_image_equal (cw_test_get_image (window), image));
  g_assert_cmpuint (cw_test_count_windows (ADW_TYPE_WINDOW), ==, 0);
}

static void
test_sound_image (void)
{
  CwMainWindow *window = cw_test_window_on_page (new_damaged_image (), "library");

  cw_document_replace (cw_main_window_get_document (window), cw_test_image_of ("yamanooto", "One"),
                       NULL, FALSE);
  cw_test_wait_until (cw_test_find (window, "Review") == NULL);
  g_assert_nonnull (cw_test_find (cw_test_open_dialog (window, "win.health"), "No Problems Found"));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/health/repair-when-asked", test_repair_when_asked);
  g_test_add_func ("/health/sound-image", test_sound_image);
  return g_test_run ();
}
