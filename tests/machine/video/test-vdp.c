/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the chip promises the machine: shortcuts and drawing change nothing that the Z80 sees,
 * and its forecasts of interrupts and status changes come true. */
#include "core/machine/video/cw-vdp.h"
#include "tests/support/cw-test.h"

#define N_FRAMES 250
#define LINES_NTSC 262
#define LINES_PAL 313

typedef enum
{
  PLAIN, /* no shortcuts */
  QUICK,
  UNSEEN, /* no frame */
  N_CHIPS,
} Chip;

/* Chips that are given the same accesses. */
typedef struct
{
  CwVdp chips[N_CHIPS];
  CwFrame *frames[N_CHIPS];
  GRand *random;
  uint64_t now;
} Bench;

static Bench *
bench_new (CwVdpModel model)
{
  Bench *bench = g_new0 (Bench, 1);

  for (Chip chip = 0; chip < N_CHIPS; chip++)
    {
      cw_vdp_init (&bench->chips[chip], model, FALSE);
      cw_vdp_set_shortcuts (&bench->chips[chip], chip != PLAIN);
      bench->frames[chip] = chip != UNSEEN ? cw_frame_new () : NULL;
    }
  bench->random = g_rand_new_with_seed (g_test_slow () ? g_test_rand_int () : 1);
  return bench;
}

static void
bench_free (Bench *bench)
{
  for (Chip chip = 0; chip < N_CHIPS; chip++)
    cw_frame_free (bench->frames[chip]);
  g_rand_free (bench->random);
  g_free (bench);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Bench, bench_free)

static int
pick (Bench *bench, int limit)
{
  return g_rand_int_range (bench->random, 0, limit);
}

static void
put (Bench *bench, CwVdpPort port, uint8_t value)
{
  for (Chip chip = 0; chip < N_CHIPS; chip++)
    cw_vdp_write (&bench->chips[chip], bench->frames[chip], port, value, bench->now);
}

static uint8_t
get (Bench *bench, CwVdpPort port)
{
  uint8_t value = cw_vdp_read (&bench->chips[PLAIN], bench->frames[PLAIN], port, bench->now);

  for (Chip chip = QUICK; chip < N_CHIPS; chip++)
    g_assert_cmphex (cw_vdp_read (&bench->chips[chip], bench->frames[chip], port, bench->now), ==,
                     value);
  return value;
}

static void
put_register (Bench *bench, int number, int value)
{
  put (bench, CW_VDP_PORT_CONTROL, value);
  put (bench, CW_VDP_PORT_CONTROL, 0x80 | number);
}

static gboolean
is_msx2 (const Bench *bench)
{
  return bench->chips[PLAIN].model != CW_VDP_TMS9918A;
}

static void
seek (Bench *bench, unsigned address)
{
  if (is_msx2 (bench))
    put_register (bench, 14, address >> 14);
  put (bench, CW_VDP_PORT_CONTROL, address);
  put (bench, CW_VDP_PORT_CONTROL, (address >> 8 & 0x3f) | 0x40);
}

static void
write_noise (Bench *bench, unsigned address, int size)
{
  seek (bench, address);
  for (int i = 0; i < size; i++)
    put (bench, CW_VDP_PORT_DATA, pick (bench, 256));
}

static unsigned
sprite_table (const Bench *bench)
{
  const CwVdp *vdp = &bench->chips[PLAIN];
  unsigned address = cw_vdp_get_register (vdp, 11) << 15 | cw_vdp_get_register (vdp, 5) << 7;

  return cw_vdp_get_register (vdp, 0) & 0x0c ? address & ~0x180 : address;
}

static void
choose_screen (Bench *bench)
{
  static const uint8_t modes[] = { 0x00, 0x02, 0x04, 0x06, 0x06, 0x08, 0x0a, 0x0e };

  put_register (bench, 0, modes[pick (bench, G_N_ELEMENTS (modes))] | pick (bench, 2) << 4);
  put_register (bench, 1, 0x40 | (pick (bench, 256) & (pick (bench, 4) == 0 ? 0x3b : 0x23)));
  if (is_msx2 (bench))
    {
      put_register (bench, 8, pick (bench, 2) << 5);
      put_register (bench, 45, 0);
    }
}

/* Half of them start near the sprites. */
static void
start_command (Bench *bench)
{
  int rows_shift = cw_vdp_get_register (&bench->chips[PLAIN], 0) >= 0x0a ? 8 : 7;
  int y = pick (bench, 2) ? pick (bench, 1024) : (int) (sprite_table (bench) >> rows_shift) - 3;

  for (int number = 32; number < 45; number++)
    put_register (bench, number, pick (bench, number == 42 ? 30 : number == 43 ? 1 : 256));
  put_register (bench, 38, y);
  put_register (bench, 39, y >> 8);
  put_register (bench, 45, pick (bench, 16));
  put_register (bench, 46, pick (bench, 256));
}

/* Polls the plain chip through the time that the others skip. Returns how long that was. */
static uint64_t
poll_status (Bench *bench)
{
  uint8_t mask = pick (bench, 2) ? 0xff : 1 << pick (bench, 8);
  uint64_t start = bench->now;
  uint64_t until;
  uint8_t value;

  if (is_msx2 (bench))
    put_register (bench, 15, pick (bench, pick (bench, 4) == 0 ? 10 : 3));
  get (bench, CW_VDP_PORT_CONTROL);
  value = get (bench, CW_VDP_PORT_CONTROL);
  until = cw_vdp_status_stable_until (&bench->chips[UNSEEN], value, mask, start);
  g_assert_cmpuint (until, >=, start);

  while (bench->now + 1 < until)
    {
      bench->now = MIN (bench->now + 29, until - 1);
      g_assert_cmphex (cw_vdp_read (&bench->chips[PLAIN], bench->frames[PLAIN], CW_VDP_PORT_CONTROL,
                                    bench->now) &
                           mask,
                       ==, value & mask);
    }
  get (bench, CW_VDP_PORT_CONTROL);
  return bench->now - start;
}

/* Returns the cycles that polling skipped. */
static uint64_t
act_at_random (Bench *bench)
{
  switch (pick (bench, 16))
    {
    case 0:
      choose_screen (bench);
      break;
    case 1:
      put (bench, pick (bench, 4), pick (bench, 256));
      get (bench, CW_VDP_PORT_DATA);
      break;
    case 2:
    case 3:
      put_register (bench, 2 + pick (bench, is_msx2 (bench) ? 26 : 6), pick (bench, 256));
      break;
    case 4:
      write_noise (bench, pick (bench, CW_VDP_VRAM_SIZE), 40);
      break;
    case 5:
    case 6:
      write_noise (bench, sprite_table (bench) + pick (bench, 128), 4);
      break;
    case 7:
      write_noise (bench, cw_vdp_get_register (&bench->chips[PLAIN], 6) << 11, 256);
      break;
    case 8:
    case 9:
      if (is_msx2 (bench))
        start_command (bench);
      break;
    default:
      return poll_status (bench);
    }
  return 0;
}

static void
assert_same_results (Bench *bench)
{
  const CwFrame *plain = bench->frames[PLAIN];
  const CwFrame *quick = bench->frames[QUICK];

  g_assert_cmpint (plain->width, ==, quick->width);
  g_assert_cmpint (plain->height, ==, quick->height);
  g_assert_cmpfloat (cw_frame_difference (plain, quick), ==, 0);
  for (Chip chip = QUICK; chip < N_CHIPS; chip++)
    {
      g_assert_cmpmem (bench->chips[chip].vram, CW_VDP_VRAM_SIZE, bench->chips[PLAIN].vram,
                       CW_VDP_VRAM_SIZE);
      g_assert_cmpuint (cw_vdp_irq_at (&bench->chips[chip]), ==,
                        cw_vdp_irq_at (&bench->chips[PLAIN]));
    }
}

static void
finish_frame (Bench *bench)
{
  bench->now = MAX (bench->now, cw_vdp_frame_end (&bench->chips[PLAIN]));
  for (Chip chip = 0; chip < N_CHIPS; chip++)
    cw_vdp_run (&bench->chips[chip], bench->frames[chip], bench->now);
}

static void
test_shortcuts (gconstpointer model)
{
  g_autoptr (Bench) bench = bench_new (GPOINTER_TO_INT (model));
  uint64_t skipped = 0;

  for (unsigned address = 0; address < CW_VDP_VRAM_SIZE; address += 0x4000)
    write_noise (bench, address, 0x4000);

  for (int frame = 0; frame < (g_test_slow () ? 100 : 1) * N_FRAMES; frame++)
    {
      uint64_t end = cw_vdp_frame_end (&bench->chips[PLAIN]);
      int pause = 200 << pick (bench, 9);

      for (bench->now += pick (bench, pause); bench->now < end; bench->now += pick (bench, pause))
        skipped += act_at_random (bench);
      bench->now = end;
      finish_frame (bench);
      assert_same_results (bench);
    }

  g_assert_cmpuint (skipped, >, bench->now / 10);
  g_assert_cmpuint (bench->frames[QUICK]->revision, <, bench->frames[PLAIN]->revision);
}

static void
test_only_changed_lines_are_drawn (void)
{
  g_autoptr (Bench) bench = bench_new (CW_VDP_V9938);
  const CwFrame *frame = bench->frames[QUICK];
  uint64_t revision;

  put_register (bench, 0, 0x06);
  put_register (bench, 1, 0x40);
  put_register (bench, 2, 0x1f);
  put_register (bench, 8, 0x0a);
  finish_frame (bench);
  revision = frame->revision;
  finish_frame (bench);
  g_assert_cmpuint (frame->revision, ==, revision);

  seek (bench, 100 * 128);
  put (bench, CW_VDP_PORT_DATA, 0xf0);
  finish_frame (bench);
  g_assert_cmpuint (frame->revision, ==, revision + 1);
  g_assert_cmphex (frame->pixels[124][12], ==, 0xffffffff);

  cw_vdp_set_palette (&bench->chips[QUICK], 15, 0x070);
  finish_frame (bench);
  g_assert_cmphex (frame->pixels[124][12], ==, 0xffff0000);
}

/* The flag behind each interrupt rises on the very cycle that was forecast. */
static void
test_interrupts (void)
{
  g_autoptr (Bench) bench = bench_new (CW_VDP_V9938);
  const CwVdp *vdp = &bench->chips[QUICK];

  g_assert_cmpuint (cw_vdp_irq_at (vdp), ==, CW_VDP_NEVER);
  put_register (bench, 0, 0x10);
  put_register (bench, 1, 0x60);
  put_register (bench, 19, 100);

  for (int status = 1; status >= 0; status--)
    {
      uint8_t flag = status == 1 ? 0x01 : 0x80;
      uint64_t due = cw_vdp_irq_at (vdp);

      g_assert_cmpuint (due / CW_VDP_CYCLES_PER_LINE, ==, status == 1 ? 42 + 100 : 42 + 192);
      put_register (bench, 15, status);
      bench->now = due - 1;
      g_assert_false (get (bench, CW_VDP_PORT_CONTROL) & flag);
      bench->now = due;
      g_assert_true (cw_vdp_peek (vdp, CW_VDP_PORT_CONTROL, due) & flag);
      g_assert_cmpuint (cw_vdp_irq_at (vdp), <=, due);
      g_assert_true (get (bench, CW_VDP_PORT_CONTROL) & flag);
      g_assert_cmpuint (cw_vdp_irq_at (vdp), >, due);
    }
}

/* Y has ten bits, so the second command stops at row 0. openMSX differs after such a wrap. */
static void
test_y_wraps_between_commands (void)
{
  g_autoptr (Bench) bench = bench_new (CW_VDP_V9938);
  const CwVdp *vdp = &bench->chips[QUICK];

  put_register (bench, 0, 0x06);
  put_register (bench, 38, 0xff);
  put_register (bench, 39, 0x03);
  put_register (bench, 42, 2);
  put_register (bench, 46, 0xc0);
  finish_frame (bench);
  g_assert_cmpuint (cw_vdp_get_register (vdp, 38), ==, 1);
  g_assert_cmpuint (cw_vdp_get_register (vdp, 39), ==, 0);

  put_register (bench, 42, 6);
  put_register (bench, 44, 0x77);
  put_register (bench, 45, 0x08);
  put_register (bench, 46, 0xc0);
  finish_frame (bench);
  g_assert_cmphex (vdp->vram[0], ==, 0x77);
  g_assert_cmphex (vdp->vram[CW_VDP_VRAM_SIZE - 1], ==, 0);
}

/* With pages alternating but no interlace, each frame shows the other page. */
static void
test_alternating_pages (void)
{
  g_autoptr (Bench) bench = bench_new (CW_VDP_V9938);
  const CwFrame *frame = bench->frames[QUICK];

  put_register (bench, 0, 0x06);
  put_register (bench, 1, 0x40);
  put_register (bench, 2, 0x3f);
  put_register (bench, 9, 0x04);
  put_register (bench, 15, 2);
  seek (bench, 0x8000 + 100 * 128);
  put (bench, CW_VDP_PORT_DATA, 0xf0);

  for (int i = 0; i < 4; i++)
    {
      gboolean odd_field = (get (bench, CW_VDP_PORT_CONTROL) & 0x02) != 0;

      g_assert_cmpint (odd_field, ==, i % 2 == 0);
      finish_frame (bench);
      g_assert_cmphex (frame->pixels[124][12], ==, odd_field ? 0xffffffff : 0xff000000);
    }
}

static void
test_reset (void)
{
  g_autofree CwVdp *vdp = g_new (CwVdp, 1);
  g_autoptr (GBytes) vram = NULL;

  cw_vdp_init (vdp, CW_VDP_TMS9918A, TRUE);
  cw_vdp_write (vdp, NULL, CW_VDP_PORT_DATA, 0x5a, 0);
  cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, 0x60, 0);
  cw_vdp_write (vdp, NULL, CW_VDP_PORT_CONTROL, 0x81, 0);
  cw_vdp_reset (vdp, 1000);
  vram = cw_vdp_dump_vram (vdp);
  g_assert_cmpuint (g_bytes_get_size (vram), ==, 0x4000);
  g_assert_cmphex (*(const uint8_t *) g_bytes_get_data (vram, NULL), ==, 0x5a);
  g_assert_cmpuint (cw_vdp_irq_at (vdp), ==, CW_VDP_NEVER);
  g_assert_cmpuint (cw_vdp_frame_end (vdp), ==, 1000 + LINES_PAL * CW_VDP_CYCLES_PER_LINE);

  cw_vdp_init (vdp, CW_VDP_V9938, TRUE);
  g_assert_cmpuint (cw_vdp_frame_end (vdp), ==, LINES_NTSC * CW_VDP_CYCLES_PER_LINE);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/video/shortcuts/tms9918a", GINT_TO_POINTER (CW_VDP_TMS9918A),
                        test_shortcuts);
  g_test_add_data_func ("/video/shortcuts/v9938", GINT_TO_POINTER (CW_VDP_V9938), test_shortcuts);
  g_test_add_data_func ("/video/shortcuts/v9958", GINT_TO_POINTER (CW_VDP_V9958), test_shortcuts);
  g_test_add_func ("/video/only-changed-lines-are-drawn", test_only_changed_lines_are_drawn);
  g_test_add_func ("/video/interrupts", test_interrupts);
  g_test_add_func ("/video/y-wraps-between-commands", test_y_wraps_between_commands);
  g_test_add_func ("/video/alternating-pages", test_alternating_pages);
  g_test_add_func ("/video/reset", test_reset);
  return g_test_run ();
}
