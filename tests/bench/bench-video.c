/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The video chip alone: processor time for one frame, drawn and not. */
#include "core/machine/video/cw-vdp.h"

#include <stdlib.h>
#include <time.h>

#define N_FRAMES 600
#define N_ROUNDS 9
#define FRAME_MICROSECONDS 16688.0
#define CYCLES_PER_WRITE 23 /* as with OTIR */

typedef struct
{
  CwVdp vdp;
  CwFrame *frame;
  uint64_t now;
} Rig;

typedef struct
{
  const char *name;
  uint8_t registers[8];
  uint8_t yjk;
  void (*each_frame) (Rig *rig, int number);
} Workload;

static void
put (Rig *rig, CwVdpPort port, uint8_t value)
{
  rig->now += CYCLES_PER_WRITE;
  cw_vdp_write (&rig->vdp, rig->frame, port, value, rig->now);
}

static void
put_register (Rig *rig, int number, uint8_t value)
{
  put (rig, CW_VDP_PORT_CONTROL, value);
  put (rig, CW_VDP_PORT_CONTROL, 0x80 | number);
}

static void
write_noise (Rig *rig, unsigned address, int size, uint32_t seed)
{
  put_register (rig, 14, address >> 14);
  put (rig, CW_VDP_PORT_CONTROL, address);
  put (rig, CW_VDP_PORT_CONTROL, (address >> 8 & 0x3f) | 0x40);
  for (int i = 0; i < size; i++)
    {
      seed = seed * 1664525 + 1013904223;
      put (rig, CW_VDP_PORT_DATA, (seed >> 24) % 208); /* never a sprite table's end marker */
    }
}

static void
do_nothing (Rig *rig, int number)
{
}

static void
rewrite_tiles_and_sprites (Rig *rig, int number)
{
  write_noise (rig, 0x1800, 768 + 128, number);
}

static void
scroll (Rig *rig, int number)
{
  put_register (rig, 23, number);
}

/* More than a frame's work, so the engine is never idle. */
static void
start_copy (Rig *rig, int number, uint8_t command)
{
  const uint8_t registers[] = { 0, 0, number, 1, 0, 0, 0, 0, 0, 1, 100, 0, 0, 0, command };

  write_noise (rig, 0x7600, 128, number);
  put_register (rig, 17, 32);
  for (gsize i = 0; i < sizeof registers; i++)
    put (rig, CW_VDP_PORT_INDIRECT, registers[i]);
}

static void
copy_bytes (Rig *rig, int number)
{
  start_copy (rig, number, 0xd0);
}

static void
copy_pixels (Rig *rig, int number)
{
  start_copy (rig, number, 0x98);
}

#define SCREEN_2                                                                                   \
  {                                                                                                \
    0x02, 0x42, 0x06, 0xff, 0x03, 0x36, 0x07                                                       \
  }
#define SCREEN_5                                                                                   \
  {                                                                                                \
    0x06, 0x42, 0x1f, 0, 0, 0xef, 0x0f                                                             \
  }

static const Workload workloads[] = {
  { "screen 0, still", { 0x00, 0x50, 0, 0, 0x01, 0, 0, 0xf4 }, 0, do_nothing },
  { "screen 2, 32 sprites, still", SCREEN_2, 0, do_nothing },
  { "screen 2, 32 sprites, all changing", SCREEN_2, 0, rewrite_tiles_and_sprites },
  { "screen 5, 32 sprites, still", SCREEN_5, 0, do_nothing },
  { "screen 5, 32 sprites, scrolling", SCREEN_5, 0, scroll },
  { "screen 5, 32 sprites, HMMM", SCREEN_5, 0, copy_bytes },
  { "screen 5, 32 sprites, LMMM", SCREEN_5, 0, copy_pixels },
  { "screen 7, 32 sprites, scrolling", { 0x0a, 0x42, 0x1f, 0, 0, 0xf7, 0x1e }, 0, scroll },
  { "screen 12, 32 sprites, scrolling", { 0x0e, 0x42, 0x1f, 0, 0, 0xf7, 0x1e }, 0x08, scroll },
};

static double
cpu_microseconds (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return (double) time.tv_sec * 1e6 + (double) time.tv_nsec / 1e3;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
measure (const Workload *workload, CwFrame *frame)
{
  g_autofree Rig *rig = g_new0 (Rig, 1);
  double times[N_ROUNDS];

  cw_vdp_init (&rig->vdp, CW_VDP_V9958, FALSE);
  for (gsize i = 0; i < sizeof workload->registers; i++)
    put_register (rig, i, workload->registers[i]);
  put_register (rig, 25, workload->yjk);
  write_noise (rig, 0, CW_VDP_VRAM_SIZE, 1);
  cw_vdp_run (&rig->vdp, NULL, rig->now);
  rig->frame = frame;

  for (int round = 0; round < N_ROUNDS; round++)
    {
      double start = cpu_microseconds ();

      for (int number = 0; number < N_FRAMES; number++)
        {
          workload->each_frame (rig, number);
          rig->now = cw_vdp_frame_end (&rig->vdp);
          cw_vdp_read (&rig->vdp, frame, CW_VDP_PORT_CONTROL, rig->now);
        }
      times[round] = (cpu_microseconds () - start) / N_FRAMES;
    }

  qsort (times, N_ROUNDS, sizeof *times, compare_doubles);
  return times[N_ROUNDS / 2];
}

int
main (void)
{
  g_autoptr (CwFrame) frame = cw_frame_new ();

  g_print ("Median microseconds a frame; the whole preview's target, 3%% of a core, is %.0f\n",
           0.03 * FRAME_MICROSECONDS);
  g_print ("%-36s %8s %10s\n", "", "drawn", "not drawn");
  for (gsize i = 0; i < G_N_ELEMENTS (workloads); i++)
    g_print ("%-36s %8.1f %10.1f\n", workloads[i].name, measure (&workloads[i], frame),
             measure (&workloads[i], NULL));
  return EXIT_SUCCESS;
}
