/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long the adapter takes, by the simulator's count of bytes, round trips and chip times.
 * Nothing is timed, so one run is the median. */
#include "core/image/cw-flash-map.h"
#include "core/link/cw-cartridge.h"
#include "core/link/sim/cw-simulator.h"

#include <stdio.h>

#define GAME_SIZE CW_KIB (128)
#define FULL_TARGET 270
#define ADDING_TARGET 30

/* Random bytes have no blank pages to skip. */
static void
add_game (CwImage *image, GRand *rng)
{
  guint8 *data = g_malloc (GAME_SIZE);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, GAME_SIZE);
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (GError) error = NULL;

  for (gsize i = 0; i < GAME_SIZE; i++)
    data[i] = g_rand_int (rng);
  data[0] = 'A';
  data[1] = 'B';
  rom = cw_rom_new_with_mapper (bytes, "Game", CW_MAPPER_KONAMI);
  cw_image_add (image, rom, CW_POSITION_END, &error);
  g_assert_no_error (error);
}

static CwImage *
make_full_image (const CwModel *model, GRand *rng)
{
  CwImage *image = cw_image_new (model, 0, NULL);

  while (cw_image_get_free_bytes (image) >= GAME_SIZE)
    add_game (image, rng);
  return image;
}

/* The same image with every byte random, its menu and BIOSes included. */
static CwContents *
make_noise (const CwImage *image, GRand *rng)
{
  gsize size = g_bytes_get_size (cw_image_get_flash (image));
  guint8 *data = g_malloc (size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);

  for (gsize i = 0; i < size; i++)
    data[i] = g_rand_int (rng);
  return cw_contents_new (cw_image_get_model (image)->hardware, bytes, NULL);
}

static void
report (const char *model, const char *work, CwSimulator *simulator)
{
  CwSimulatorCounts counts = cw_simulator_get_counts (simulator);

  printf ("%-11s %-28s %6.1f s  %5.1f MB  %5u round trips", model, work, counts.seconds,
          (counts.bytes_in + counts.bytes_out) / 1e6, (guint) counts.round_trips);
}

static void
measure_writing (const char *work, CwContents *held, CwContents *wanted, int target)
{
  g_autoptr (CwSimulator) simulator = cw_simulator_new_for_contents (held);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) current =
      cw_cartridge_compare (link, wanted, CW_COMPARE_BEFORE_WRITING, NULL);
  g_autoptr (CwPlan) plan = cw_plan_new (current, wanted, (CwPlanOptions){ 0 }, NULL);
  double comparing = cw_simulator_get_counts (simulator).seconds;
  g_autoptr (GError) error = NULL;

  cw_cartridge_write (link, plan, NULL, NULL, &error);
  g_assert_no_error (error);
  report (cw_hardware_get_model (held->hardware)->name, work, simulator);
  printf ("  target %d s; writing %.1f s, planned %.1f s\n", target,
          cw_simulator_get_counts (simulator).seconds - comparing, cw_plan_get_seconds (plan));
}

static void
measure_reading (CwContents *held)
{
  g_autoptr (CwSimulator) simulator = cw_simulator_new_for_contents (held);
  g_autoptr (CwLink) link = cw_simulator_connect (simulator, NULL);
  g_autoptr (CwContents) read = cw_cartridge_read (link, NULL);

  g_assert_nonnull (read);
  report (cw_hardware_get_model (held->hardware)->name, "dump or verify", simulator);
  putchar ('\n');
}

static void
measure_model (const CwModel *model)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (1);
  g_autoptr (CwImage) image = make_full_image (model, rng);
  g_autoptr (CwContents) noise = make_noise (image, rng);
  g_autoptr (CwContents) other_noise = make_noise (image, rng);
  g_autoptr (CwContents) before = NULL;
  g_autoptr (CwContents) after = NULL;
  guint last = cw_image_get_n_entries (image);

  measure_writing ("all 8 MB, over other data", noise, other_noise, FULL_TARGET);

  /* The new game lands on the remains of a removed one, which must be saved and erased. */
  cw_image_remove (image, &last, 1, NULL);
  before = cw_contents_new_from_image (image);
  add_game (image, rng);
  after = cw_contents_new_from_image (image);
  measure_writing ("128 KB added to a full image", before, after, ADDING_TARGET);
  measure_reading (after);
}

int
main (void)
{
  measure_model (cw_hardware_get_model (CW_HARDWARE_CARNIVORE2));
  measure_model (cw_hardware_get_model (CW_HARDWARE_YAMANOOTO));
  return 0;
}
