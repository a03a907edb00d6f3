/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A frame's pixels on their way out: packed, scaled or as PNG. */
#include "core/machine/video/cw-frame.h"

#include "core/base/cw-file.h"
#include "core/machine/video/cw-scan-line-private.h"

#include <png.h>
#include <string.h>

#define MAX_SCALED_SIZE 16384

typedef struct
{
  uint32_t red, green, blue;
} Sum;

GBytes *
cw_frame_to_bytes (const CwFrame *self)
{
  gsize row_size = self->width * sizeof (uint32_t);
  uint8_t *data = g_malloc (row_size * self->height);

  for (int y = 0; y < self->height; y++)
    memcpy (data + y * row_size, self->pixels[y], row_size);
  return g_bytes_new_take (data, row_size * self->height);
}

/* How much of source pixel `from` lies under scaled pixel `to`. On a common scale a source pixel
 * is `to_size` long and a scaled one `from_size`, so a scaled pixel's shares add up to that. */
static inline int
overlap (int from, int from_size, int to, int to_size)
{
  return MIN ((from + 1) * to_size, (to + 1) * from_size) - MAX (from * to_size, to * from_size);
}

static uint32_t
average_area (const CwFrame *self, int x, int y, int width, int height)
{
  uint32_t area = self->width * self->height;
  Sum sum = { area / 2, area / 2, area / 2 };

  for (int row = y * self->height / height; row * height < (y + 1) * self->height; row++)
    for (int column = x * self->width / width; column * width < (x + 1) * self->width; column++)
      {
        uint32_t pixel = self->pixels[row][column];
        uint32_t weight =
            overlap (row, self->height, y, height) * overlap (column, self->width, x, width);

        sum.red += weight * (pixel >> 16 & 0xff);
        sum.green += weight * (pixel >> 8 & 0xff);
        sum.blue += weight * (pixel & 0xff);
      }
  return CW_OPAQUE | sum.red / area << 16 | sum.green / area << 8 | sum.blue / area;
}

GBytes *
cw_frame_scale (const CwFrame *self, int width, int height)
{
  uint32_t *pixels;

  g_return_val_if_fail (width > 0 && width <= MAX_SCALED_SIZE, NULL);
  g_return_val_if_fail (height > 0 && height <= MAX_SCALED_SIZE, NULL);

  pixels = g_new (uint32_t, width * height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      pixels[y * width + x] = average_area (self, x, y, width, height);
  return g_bytes_new_take (pixels, sizeof *pixels * width * height);
}

GBytes *
cw_frame_to_png (const CwFrame *self, int width, int height)
{
  g_autoptr (GBytes) scaled = cw_frame_scale (self, width, height);
  png_image image = {
    .version = PNG_IMAGE_VERSION,
    .width = width,
    .height = height,
    .format = PNG_FORMAT_RGB,
  };
  g_autofree uint8_t *rgb = NULL;
  const uint32_t *pixels;
  png_alloc_size_t size;
  void *file;

  g_return_val_if_fail (scaled != NULL, NULL);

  pixels = g_bytes_get_data (scaled, NULL);
  rgb = g_malloc (PNG_IMAGE_SIZE (image));
  for (int i = 0; i < width * height; i++)
    {
      rgb[3 * i] = pixels[i] >> 16;
      rgb[3 * i + 1] = pixels[i] >> 8;
      rgb[3 * i + 2] = pixels[i];
    }

  /* With room for the worst case only memory can run out, which is fatal throughout GLib. */
  size = PNG_IMAGE_PNG_SIZE_MAX (image);
  file = g_malloc (size);
  if (!png_image_write_to_memory (&image, file, &size, FALSE, rgb, 0, NULL))
    g_error ("libpng: %s", image.message);
  return g_bytes_new_take (g_realloc (file, size), size);
}

gboolean
cw_frame_save_png (const CwFrame *self, const char *path, GError **error)
{
  g_autoptr (GBytes) png = cw_frame_to_png (self, CW_FRAME_PNG_WIDTH, CW_FRAME_PNG_HEIGHT);

  return cw_file_write (path, g_bytes_get_data (png, NULL), g_bytes_get_size (png), error);
}
