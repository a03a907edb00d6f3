/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/video/cw-vdp.h"
#include "tests/support/cw-test.h"

#include <png.h>

#define WHITE 0xffffffff
#define BLACK 0xff000000

typedef struct
{
  CwVdp *vdp;
  CwFrame *frame;
  uint64_t now;
} Fixture;

static void
put_control (Fixture *fixture, uint8_t first, uint8_t second)
{
  cw_vdp_write (fixture->vdp, fixture->frame, CW_VDP_PORT_CONTROL, first, fixture->now);
  cw_vdp_write (fixture->vdp, fixture->frame, CW_VDP_PORT_CONTROL, second, fixture->now);
}

static void
draw (Fixture *fixture)
{
  fixture->now = cw_vdp_frame_end (fixture->vdp);
  cw_vdp_run (fixture->vdp, fixture->frame, fixture->now);
}

/* Interlace is latched when a frame starts, hence the two. */
static void
set_and_draw (Fixture *fixture, int number, uint8_t value)
{
  put_control (fixture, value, 0x80 | number);
  draw (fixture);
  draw (fixture);
}

static void
poke_and_draw (Fixture *fixture, uint16_t address, uint8_t value)
{
  put_control (fixture, address, address >> 8 | 0x40);
  cw_vdp_write (fixture->vdp, fixture->frame, CW_VDP_PORT_DATA, value, fixture->now);
  draw (fixture);
}

/* Screen 5, black in a white border. */
static void
set_up (Fixture *fixture, gconstpointer data)
{
  static const uint8_t registers[] = { 0x06, 0x40, 0x1f, 0, 0, 0, 0, 0x0f, 0x2a };

  fixture->vdp = g_new (CwVdp, 1);
  fixture->frame = cw_frame_new ();
  cw_vdp_init (fixture->vdp, CW_VDP_V9938, FALSE);
  for (gsize i = 0; i < sizeof registers; i++)
    set_and_draw (fixture, i, registers[i]);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  cw_frame_free (fixture->frame);
  g_free (fixture->vdp);
}

static void
test_blank (Fixture *fixture, gconstpointer data)
{
  static const uint16_t addresses[] = { 0, 127, 96 * 128, 96 * 128 + 64, 126 * 128 + 127 };
  g_autoptr (CwFrame) fresh = cw_frame_new ();

  g_assert_true (cw_frame_is_blank (fresh));
  g_assert_true (cw_frame_is_blank (fixture->frame));
  for (gsize i = 0; i < G_N_ELEMENTS (addresses); i++)
    {
      poke_and_draw (fixture, addresses[i], 0x0f);
      g_assert_false (cw_frame_is_blank (fixture->frame));
      poke_and_draw (fixture, addresses[i], 0);
    }

  set_and_draw (fixture, 18, 0x88);
  g_assert_true (cw_frame_is_blank (fixture->frame));
  set_and_draw (fixture, 0, 0x0a);
  g_assert_true (cw_frame_is_blank (fixture->frame));
}

static void
test_hash_and_difference (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwFrame) before = cw_frame_copy (fixture->frame);

  poke_and_draw (fixture, 1000, 0x0f);
  g_assert_cmphex (cw_frame_hash (fixture->frame), !=, cw_frame_hash (before));
  g_assert_cmpfloat_with_epsilon (cw_frame_difference (fixture->frame, before), 1.0 / (280 * 240),
                                  1e-9);
  poke_and_draw (fixture, 1000, 0);
  g_assert_cmphex (cw_frame_hash (fixture->frame), ==, cw_frame_hash (before));
}

static void
test_size_follows_mode (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwFrame) before = cw_frame_copy (fixture->frame);
  g_autoptr (GBytes) bytes = NULL;

  set_and_draw (fixture, 0, 0x0a);
  set_and_draw (fixture, 9, 0x0c);
  g_assert_cmpint (fixture->frame->width, ==, 560);
  g_assert_cmpint (fixture->frame->height, ==, 480);
  g_assert_cmpfloat (cw_frame_difference (fixture->frame, before), ==, 0);

  set_and_draw (fixture, 9, 0);
  set_and_draw (fixture, 0, 0x06);
  g_assert_cmphex (cw_frame_hash (fixture->frame), ==, cw_frame_hash (before));
  bytes = cw_frame_to_bytes (fixture->frame);
  g_assert_cmpuint (g_bytes_get_size (bytes), ==, 280 * 240 * 4);
  g_assert_cmpmem ((const uint32_t *) g_bytes_get_data (bytes, NULL) + 100 * 280, 280 * 4,
                   before->pixels[100], 280 * 4);
}

static void
test_thumbnail (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GBytes) thumbnail = cw_frame_scale (fixture->frame, 35, 15);
  const uint32_t *pixels = g_bytes_get_data (thumbnail, NULL);

  /* Each covers 8 by 16 pixels, and the border is 12 by 24. */
  g_assert_cmphex (pixels[0], ==, WHITE);
  g_assert_cmphex (pixels[35 + 1], ==, 0xffbfbfbf);
  g_assert_cmphex (pixels[5 * 35 + 1], ==, 0xff808080);
  g_assert_cmphex (pixels[5 * 35 + 2], ==, BLACK);
}

static void
test_png (Fixture *fixture, gconstpointer data)
{
  const char *path = cw_test_scratch_path ("screen.png");
  g_autofree char *inside_a_file = g_build_filename (path, "no.png", NULL);
  png_image image = { .version = PNG_IMAGE_VERSION };
  g_autofree uint8_t *rgb = g_malloc (640 * 480 * 3);
  g_autoptr (GError) error = NULL;

  set_and_draw (fixture, 7, 8);
  g_assert_true (cw_frame_save_png (fixture->frame, path, NULL));
  g_assert_true (png_image_begin_read_from_file (&image, path));
  g_assert_cmpuint (image.width, ==, 640);
  g_assert_cmpuint (image.height, ==, 480);
  image.format = PNG_FORMAT_RGB;
  g_assert_true (png_image_finish_read (&image, NULL, rgb, 0, NULL));
  g_assert_cmpmem (rgb, 3, "\xff\x24\x24", 3);
  g_assert_cmpmem (rgb + (240 * 640 + 320) * 3, 3, "\0\0\0", 3);

  g_assert_false (cw_frame_save_png (fixture->frame, inside_a_file, &error));
  g_assert_nonnull (strstr (error->message, "no.png"));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add ("/video/frame/blank", Fixture, NULL, set_up, test_blank, tear_down);
  g_test_add ("/video/frame/hash", Fixture, NULL, set_up, test_hash_and_difference, tear_down);
  g_test_add ("/video/frame/size", Fixture, NULL, set_up, test_size_follows_mode, tear_down);
  g_test_add ("/video/frame/thumbnail", Fixture, NULL, set_up, test_thumbnail, tear_down);
  g_test_add ("/video/frame/png", Fixture, NULL, set_up, test_png, tear_down);
  return g_test_run ();
}
