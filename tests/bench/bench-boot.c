/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From an edit to the menu on screen, and what `cartwright-cli run` needs for a full image. */
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#include <sys/resource.h>
#include <sys/wait.h>

#define N_ROUNDS 9
#define N_RUNS 3
#define BOOT_SECONDS 10 /* until the tune plays */
#define MILLISECONDS 1000

/* As many entries as the directory takes, in nearly all of the flash. */
static CwImage *
build_full_image (const char *rbsc_menu)
{
  CwImage *image = cw_test_image_with_menu ("carnivore2", rbsc_menu);
  g_autoptr (CwRom) large = cw_test_program_new ("tune", CW_MAPPER_KONAMI_SCC);
  g_autoptr (CwRom) small = cw_test_program_new ("screen5", CW_MAPPER_PLAIN);

  for (guint i = 0; i < cw_image_get_model (image)->max_entries; i++)
    g_assert_true (cw_image_add (image, i % 13 < 4 ? large : small, CW_POSITION_END, NULL));
  return image;
}

static void
time_edits (CwImage *image, CwMsx msx, const char *label)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (msx);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  g_autoptr (CwFrame) frame = cw_frame_new ();
  double times[N_ROUNDS];

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      double start = cw_test_cpu_seconds ();
      g_autoptr (CwImage) edited = cw_image_copy (image);
      g_autoptr (CwMachine) machine = NULL;
      gboolean reached;

      g_assert_true (cw_image_rename (edited, 1, "Edited", NULL));
      machine = cw_boot_to_menu (boot, edited, CW_BOOT_IGNORE_AUTOSTART, &reached);
      cw_machine_set_frame (machine, frame);
      cw_machine_run_frame (machine);
      times[round] = cw_test_cpu_seconds () - start;
      g_assert_true (reached && !cw_frame_is_blank (frame));
    }
  g_print ("Edit to menu, 254 entries, %-5s %-40s %5.1f ms  (target under 100)\n",
           cw_msx_get_label (msx), label, cw_test_median (times, N_ROUNDS) * MILLISECONDS);
}

static void
bench_edits (gconstpointer outside)
{
  const char *rbsc_menu = outside != NULL ? cw_test_outside_path (outside) : NULL;
  g_autoptr (CwImage) image = NULL;

  if (outside != NULL && rbsc_menu == NULL)
    return;

  image = build_full_image (rbsc_menu);
  time_edits (image, CW_MSX1, outside != NULL ? "RBSC's menu" : "our menu");
  time_edits (image, CW_MSX2_PLUS, outside != NULL ? "RBSC's menu" : "our menu");

  cw_test_image_set (image, "sort", "on");
  cw_test_image_set (image, "fades", "on");
  cw_test_image_set (image, "double-reset", "on");
  time_edits (image, CW_MSX2_PLUS, "with sorting, fades and double reset");
}

/* Any set-up function makes GLib fork, so that the child's peak memory is not this program's. */
static void
do_nothing (gpointer data)
{
}

static struct rusage
run_cli (const char *image, guint tune_seconds)
{
  g_autofree char *seconds = g_strdup_printf ("%u", BOOT_SECONDS + tune_seconds);
  const char *argv[] = { cw_test_build_path ("app/cartwright-cli"),
                         "run",
                         image,
                         "--entry",
                         "1",
                         "--seconds",
                         seconds,
                         "--wav",
                         cw_test_scratch_path ("sound.wav"),
                         "--screenshot",
                         cw_test_scratch_path ("shot.png"),
                         NULL };
  struct rusage usage;
  GPid child;
  int status;

  g_assert_true (g_spawn_async (NULL, (char **) argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD, do_nothing,
                                NULL, &child, NULL));
  g_assert_cmpint (wait4 (child, &status, 0, &usage), ==, child);
  g_assert_cmpint (status, ==, 0);
  return usage;
}

static double
time_recording (const char *image, guint seconds)
{
  double times[N_RUNS], megabytes[N_RUNS];
  double time;

  for (guint run = 0; run < N_RUNS; run++)
    {
      struct rusage usage = run_cli (image, seconds);

      times[run] = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                   (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
      megabytes[run] = usage.ru_maxrss / 1024.0;
    }
  time = cw_test_median (times, N_RUNS);
  g_print ("Recording %4u s of a tune from a full image: %5.2f s, %4.1f MB  (target under 40 MB)\n",
           seconds, time, cw_test_median (megabytes, N_RUNS));
  return time;
}

static void
bench_recording (void)
{
  const char *path = cw_test_scratch_path ("full.frb");
  CwImage *image = build_full_image (NULL);
  double short_time;

  g_assert_true (cw_image_save (image, path, NULL));
  cw_image_unref (image);
  short_time = time_recording (path, 100);
  g_print ("Ten times the length takes %.1f times as long  (target at most 10)\n",
           time_recording (path, 1000) / short_time);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/boot/recording", bench_recording);
  g_test_add_data_func ("/boot/our-menu", NULL, bench_edits);
  g_test_add_data_func ("/boot/rbsc-menu", "rbsc/BootMenu/BOOTCMFC.BIN", bench_edits);
  return g_test_run ();
}
