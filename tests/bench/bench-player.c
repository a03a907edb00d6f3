/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The live preview in real time, on SDL's dummy driver: its share of a core, gaps in the sound
 * under load, and the time from a palette drag to the new picture. */
#include "app/player/cw-player.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-sample.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#define IDLE_SECONDS 4
#define LOAD_SECONDS 20
#define SLOW_LOAD_SECONDS 600
#define N_DRAGS 15
#define MILLISECONDS 1000

static void
on_time_up (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
play_for (double seconds)
{
  gboolean time_up = FALSE;

  g_timeout_add_once ((guint) (seconds * MILLISECONDS), on_time_up, &time_up);
  while (!time_up)
    g_main_context_iteration (NULL, TRUE);
}

static void
wait_for_boot (CwPlayer *player)
{
  while (cw_player_get_booting (player))
    g_main_context_iteration (NULL, TRUE);
}

static CwPlayer *
new_player (CwImage *image)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  CwPlayer *player = cw_player_new ();

  cw_player_set_boot (player, boot);
  cw_player_set_image (player, image);
  cw_player_set_visible (player, TRUE);
  wait_for_boot (player);
  return player;
}

/* The whole process is timed as well, so that a spin in any other thread shows. */
static void
print_share (CwPlayer *player, const char *label, const char *target)
{
  double thread, process;

  play_for (0.5);
  thread = cw_player_get_stats (player).cpu_seconds;
  process = cw_test_cpu_seconds ();
  play_for (IDLE_SECONDS);
  thread = cw_player_get_stats (player).cpu_seconds - thread;
  process = cw_test_cpu_seconds () - process;
  g_print ("%-20s emulator thread %5.2f%% of a core (target %s), all threads %5.2f%%\n", label,
           100 * thread / IDLE_SECONDS, target, 100 * process / IDLE_SECONDS);
}

static void
bench_share (void)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_get (0), NULL);
  g_autoptr (CwPlayer) player = new_player (image);

  print_share (player, "menu", "under 3");
  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      cw_player_start_entry (player, position);
      wait_for_boot (player);
      print_share (player, cw_image_get_entry (image, position)->name, "under 3");
    }

  cw_player_set_paused (player, TRUE);
  print_share (player, "paused", "0");
}

static gpointer
keep_busy (gpointer stop)
{
  while (!g_atomic_int_get ((int *) stop))
    continue;
  return NULL;
}

/* With every core busy, the user moves a row, saves and starts a tune, over and over. */
static void
bench_gaps (void)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_get (0), NULL);
  g_autoptr (CwPlayer) player = new_player (image);
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  const char *path = cw_test_scratch_path ("image.frb");
  double seconds = g_test_slow () ? SLOW_LOAD_SECONDS : LOAD_SECONDS;
  int stop = FALSE;
  CwPlayerStats stats;

  for (guint i = 0; i < g_get_num_processors (); i++)
    g_ptr_array_add (threads, g_thread_new ("load", keep_busy, &stop));

  while (cw_player_get_stats (player).played_seconds < seconds)
    {
      g_autoptr (CwImage) previous = image;

      image = cw_image_copy (previous);
      g_assert_true (
          cw_image_move (image, (const guint[]){ 1 }, 1, cw_image_get_n_entries (image), NULL));
      cw_player_set_image (player, image);
      g_assert_true (cw_image_save (image, path, NULL));
      play_for (0.3);
      cw_player_start_entry (player, 1);
      play_for (1.5);
    }

  stats = cw_player_get_stats (player);
  g_atomic_int_set (&stop, TRUE);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);
  g_print ("%.0f s of sound under load: %u underruns (target 0), worst latency %.1f ms (target "
           "under 50)\n",
           stats.played_seconds, stats.underruns, stats.worst_latency * MILLISECONDS);
}

static gboolean
shows_colour (CwPlayer *player, CwColour colour)
{
  const CwPicture *picture = cw_player_get_picture (player);
  const uint32_t *pixels = g_bytes_get_data (picture->pixels, NULL);

  for (int i = 0; i < picture->width * picture->height; i++)
    {
      CwColour shown = cw_colour_from_rgb (pixels[i] & 0xffffff);

      if (shown.red == colour.red && shown.green == colour.green && shown.blue == colour.blue)
        return TRUE;
    }

  return FALSE;
}

static void
bench_palette (gconstpointer outside)
{
  const char *rbsc_menu = outside != NULL ? cw_test_outside_path (outside) : NULL;
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwPlayer) player = NULL;
  double times[N_DRAGS];

  if (outside != NULL && rbsc_menu == NULL)
    return;

  image = cw_test_image_with_menu ("carnivore2", rbsc_menu);
  player = new_player (image);
  play_for (0.2);

  for (guint i = 0; i < N_DRAGS; i++)
    {
      const CwScreenColours colours = { { 7, 7, 7 }, { 1 + i % 5, 0, 1 + i % 3 } };
      g_autoptr (CwImage) edited = cw_image_copy (image);
      gint64 start = g_get_monotonic_time ();

      cw_image_set_colours (edited, 0, colours);
      cw_player_set_image (player, edited);
      while (!shows_colour (player, colours.background))
        g_main_context_iteration (NULL, TRUE);
      times[i] = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
      play_for (0.037);
    }

  g_print ("Palette drag to picture, %-12s %5.1f ms  (target 33, two frames)\n",
           outside != NULL ? "RBSC's menu" : "our menu", cw_test_median (times, N_DRAGS));
}

int
main (int argc, char **argv)
{
  g_setenv ("SDL_AUDIODRIVER", "dummy", FALSE);
  cw_test_init (&argc, &argv);
  g_test_add_func ("/player/share", bench_share);
  g_test_add_data_func ("/player/palette/ours", NULL, bench_palette);
  g_test_add_data_func ("/player/palette/rbsc", "rbsc/BootMenu/BOOTCMFC.BIN", bench_palette);
  g_test_add_func ("/player/gaps", bench_gaps);
  return g_test_run ();
}
