/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/video/cw-scan-line-private.h"

#include <string.h>

/* No adjustment, scrolling or mode brings the border further into the frame than this. */
#define INNER_MARGIN_X 44
#define INNER_MARGIN_Y 32

struct CwFrameMemory
{
  CwScanLine lines[CW_FRAME_MAX_HEIGHT];
  CwPixelPairs pairs;
};

CwFrame *
cw_frame_new (void)
{
  CwFrame *self = g_new0 (CwFrame, 1);

  self->width = CW_FRAME_WIDTH;
  self->height = CW_FRAME_HEIGHT;
  self->memory = g_new0 (CwFrameMemory, 1);
  for (int y = 0; y < self->height; y++)
    for (int x = 0; x < self->width; x++)
      self->pixels[y][x] = CW_OPAQUE;
  return self;
}

CwFrame *
cw_frame_copy (const CwFrame *self)
{
  CwFrame *copy = g_new0 (CwFrame, 1);

  copy->width = self->width;
  copy->height = self->height;
  copy->revision = self->revision;
  copy->memory = g_memdup2 (self->memory, sizeof *self->memory);
  for (int y = 0; y < self->height; y++)
    memcpy (copy->pixels[y], self->pixels[y], self->width * sizeof (uint32_t));
  return copy;
}

void
cw_frame_free (CwFrame *self)
{
  if (self == NULL)
    return;

  g_free (self->memory);
  g_free (self);
}

void
cw_frame_set_height (CwFrame *self, int height)
{
  if (height == self->height)
    return;

  /* Stretch what is there, in case the chip is already part of the way down. */
  if (height > self->height)
    for (int y = height - 1; y > 0; y--)
      memcpy (self->pixels[y], self->pixels[y / 2], CW_FRAME_STRIDE);
  else
    for (int y = 1; y < height; y++)
      memcpy (self->pixels[y], self->pixels[2 * y], CW_FRAME_STRIDE);

  memset (self->memory, 0, sizeof *self->memory);
  self->height = height;
  self->revision++;
}

static void
widen (CwFrame *self)
{
  for (int y = 0; y < self->height; y++)
    for (int x = CW_FRAME_MAX_WIDTH - 1; x > 0; x--)
      self->pixels[y][x] = self->pixels[y][x / 2];
  self->width = CW_FRAME_MAX_WIDTH;
}

static void
narrow_if_possible (CwFrame *self)
{
  for (int y = 0; y < self->height; y++)
    if (cw_scan_line_is_wide (&self->memory->lines[y]))
      return;

  for (int y = 0; y < self->height; y++)
    for (int x = 1; x < CW_FRAME_WIDTH; x++)
      self->pixels[y][x] = self->pixels[y][2 * x];
  self->width = CW_FRAME_WIDTH;
  self->revision++;
}

void
cw_frame_put_line (CwFrame *self, int row, const CwScanLine *line, gboolean only_if_changed)
{
  CwScanLine *previous = &self->memory->lines[row];
  gsize size = cw_scan_line_size (line);

  if (!only_if_changed || memcmp (previous, line, size) != 0)
    {
      if (self->width == CW_FRAME_WIDTH && cw_scan_line_is_wide (line))
        widen (self);
      cw_scan_line_paint (line, &self->memory->pairs, self->pixels[row], self->width);
      memcpy (previous, line, size);
      self->revision++;
    }

  if (row == self->height - 1 && self->width != CW_FRAME_WIDTH)
    narrow_if_possible (self);
}

uint64_t
cw_frame_hash (const CwFrame *self)
{
  const uint64_t multiplier = 0x9e3779b97f4a7c15; /* 2^64 over the golden ratio */
  uint64_t hash = self->width * CW_FRAME_MAX_HEIGHT + self->height;

  for (int y = 0; y < self->height; y++)
    for (int x = 0; x < self->width; x += 2)
      {
        hash = (hash ^ ((uint64_t) self->pixels[y][x] << 32 | self->pixels[y][x + 1])) * multiplier;
        hash ^= hash >> 32;
      }
  return hash;
}

/* A flat picture in a flat border is a rectangle: all the pixels that differ from the border
 * have one colour, lie in the same columns of every row they are in, and cover the middle. */
gboolean
cw_frame_is_blank (const CwFrame *self)
{
  const uint32_t *middle_row = self->pixels[self->height / 2];
  const uint32_t border = self->pixels[0][0];
  const uint32_t inside = middle_row[self->width / 2];
  int margin_x = INNER_MARGIN_X * self->width / CW_FRAME_WIDTH;
  int margin_y = INNER_MARGIN_Y * self->height / CW_FRAME_HEIGHT;

  for (int x = 0; x < self->width; x++)
    if (middle_row[x] != inside &&
        (middle_row[x] != border || (x >= margin_x && x < self->width - margin_x)))
      return FALSE;

  for (int y = 0; y < self->height; y++)
    {
      if (memcmp (self->pixels[y], middle_row, self->width * sizeof *middle_row) == 0)
        continue;
      if (y >= margin_y && y < self->height - margin_y)
        return FALSE;
      for (int x = 0; x < self->width; x++)
        if (self->pixels[y][x] != border)
          return FALSE;
    }
  return TRUE;
}

double
cw_frame_difference (const CwFrame *self, const CwFrame *other)
{
  int width = MAX (self->width, other->width);
  int height = MAX (self->height, other->height);
  int our_shift = self->width < width;
  int their_shift = other->width < width;
  int different = 0;

  for (int y = 0; y < height; y++)
    {
      const uint32_t *ours = self->pixels[y * self->height / height];
      const uint32_t *theirs = other->pixels[y * other->height / height];

      for (int x = 0; x < width; x++)
        different += ours[x >> our_shift] != theirs[x >> their_shift];
    }
  return (double) different / (width * height);
}
