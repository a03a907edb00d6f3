/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From starting the program to a window that shows a full image, and what undo costs in memory.
 * For the first it runs itself as the application, which then reports each milestone. */
#include "app/cw-application.h"
#include "tests/support/cw-test-timing.h"
#include "tests/ui/cw-test-library.h"
#include "ui/library/cw-entry-row.h"

#include <sys/resource.h>

#define N_STARTS 9
#define N_EDITS 1000
#define AS_APPLICATION "CARTWRIGHT_BENCH_APPLICATION"

typedef enum
{
  LIST_DRAWN,
  MENU_DRAWN,
  N_MILESTONES
} Milestone;

static void
on_painted (CwMainWindow *window)
{
  static Milestone next;
  GtkWidget *row = cw_test_find_type (window, CW_TYPE_ENTRY_ROW);
  CwPlayer *player = cw_main_window_get_player (window);

  if (row == NULL || gtk_widget_get_height (row) == 0 ||
      (next == MENU_DRAWN &&
       (cw_player_get_picture (player) == NULL || cw_player_get_booting (player))))
    return;

  g_print ("%" G_GINT64_FORMAT " %f ", g_get_monotonic_time (), cw_test_cpu_seconds ());
  if (++next == N_MILESTONES)
    _exit (EXIT_SUCCESS);

  on_painted (window);
}

static void
on_realized (GtkWidget *window)
{
  g_signal_connect_swapped (gtk_widget_get_frame_clock (window), "after-paint",
                            G_CALLBACK (on_painted), window);
}

static void
on_window_added (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect_after (window, "realize", G_CALLBACK (on_realized), NULL);
}

static int
run_application (int argc, char **argv)
{
  g_autoptr (CwApplication) application = cw_application_new ();

  g_signal_connect (application, "window-added", G_CALLBACK (on_window_added), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}

/* Every entry in use, and nearly all of the flash. */
static CwImage *
new_full_image (void)
{
  CwImage *image = cw_image_new (cw_model_get (0), 0, NULL);

  for (guint i = 0; i < cw_model_get (0)->max_entries; i++)
    {
      g_autoptr (CwRom) rom =
          cw_test_rom_new (&(CwTestRom){ CW_MAPPER_PLAIN, i % 8 ? 32 : 16, 0x4000, i });

      g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
    }

  return image;
}

static void
bench_start (void)
{
  g_autoptr (CwImage) image = new_full_image ();
  const char *argv[] = { "/proc/self/exe", cw_test_scratch_path ("full.frb"), NULL };
  double clock[N_MILESTONES][N_STARTS], processor[N_MILESTONES][N_STARTS];

  g_assert_true (cw_image_save (image, argv[1], NULL));
  g_setenv (AS_APPLICATION, "1", TRUE);
  g_setenv ("GIO_USE_VOLUME_MONITOR", "unix", TRUE);
  for (guint round = 0; round < N_STARTS; round++)
    {
      gint64 start = g_get_monotonic_time ();
      g_autofree char *out = NULL;
      char *rest;

      g_assert_cmpint (cw_test_run (argv, &out, NULL), ==, 0);
      rest = out;
      for (Milestone milestone = 0; milestone < N_MILESTONES; milestone++)
        {
          clock[milestone][round] = (g_ascii_strtod (rest, &rest) - start) / G_USEC_PER_SEC;
          processor[milestone][round] = g_ascii_strtod (rest, &rest);
        }
    }

  g_print ("Start to the list of a full image: %.2f s, %.2f s of processor time (target: 0.5 s)\n",
           cw_test_median (clock[LIST_DRAWN], N_STARTS),
           cw_test_median (processor[LIST_DRAWN], N_STARTS));
  g_print ("Start to its menu in the preview:  %.2f s, %.2f s of processor time\n",
           cw_test_median (clock[MENU_DRAWN], N_STARTS),
           cw_test_median (processor[MENU_DRAWN], N_STARTS));
}

static double
get_peak_megabytes (void)
{
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024.0;
}

/* Renames, moves, removes and adds, by turns. */
static void
edit (CwDocument *document, guint number)
{
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));
  g_autofree char *name = g_strdup_printf ("Edit %u", number);
  guint position = 2 + number * 37 % (cw_image_get_n_entries (edited) - 1);
  g_autoptr (CwRom) rom = cw_image_get_rom (edited, position, NULL);

  if (number % 4 == 0)
    cw_image_rename (edited, position, name, NULL);
  else if (number % 4 == 1)
    cw_image_move (edited, &position, 1, 1, NULL);
  else if (number % 4 == 2)
    cw_image_remove (edited, &position, 1, NULL);
  else
    cw_image_add (edited, rom, position, NULL);

  g_assert_true (cw_document_commit (document, edited, name));
}

static void
bench_undo (void)
{
  const guint warming_edits = 4;
  g_autoptr (CwImage) image = new_full_image ();
  g_autoptr (CwDocument) document = cw_document_new (image);
  double megabytes, seconds;

  for (guint i = 0; i < warming_edits; i++)
    edit (document, i);

  megabytes = get_peak_megabytes ();
  for (guint i = 0; i < N_EDITS; i++)
    edit (document, warming_edits + i);

  seconds = cw_test_cpu_seconds ();
  for (guint i = 0; i < N_EDITS; i++)
    cw_document_undo (document);

  g_print ("%u undo steps on a full image: %.0f MB (target: 50 MB), %.1f ms to undo one\n", N_EDITS,
           get_peak_megabytes () - megabytes, (cw_test_cpu_seconds () - seconds) * 1000 / N_EDITS);
}

int
main (int argc, char **argv)
{
  if (g_getenv (AS_APPLICATION) != NULL)
    return run_application (argc, argv);

  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/undo", bench_undo);
  g_test_add_func ("/start", bench_start);
  return g_test_run ();
}
