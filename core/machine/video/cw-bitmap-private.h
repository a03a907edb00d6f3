/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Video memory as the command engine sees it: pixels by coordinate. It knows nothing of time. */
#pragma once

#include "core/machine/video/cw-vdp.h"

typedef enum
{
  CW_BITMAP_GRAPHIC4,
  CW_BITMAP_GRAPHIC5,
  CW_BITMAP_GRAPHIC6,
  CW_BITMAP_GRAPHIC7,
  CW_BITMAP_LINEAR, /* what a V9958 makes of the other modes */
} CwBitmapKind;

typedef struct
{
  unsigned width;
  unsigned row_shift;  /* from rows to bytes */
  unsigned byte_shift; /* from bytes to pixels */
  gboolean interleaved;
} CwBitmapLayout;

/* Work along one row. */
typedef struct
{
  unsigned source_x, source_y;
  unsigned target_x, target_y;
  unsigned length; /* in bytes or pixels */
  int direction;
  gboolean copies; /* otherwise it fills with `colour` */
  uint8_t colour;
  uint8_t operation; /* for pixels: the low nibble of the command register */
} CwBitmapRun;

static inline CwBitmapLayout
cw_bitmap_layout (CwBitmapKind kind)
{
  static const CwBitmapLayout layouts[] = {
    [CW_BITMAP_GRAPHIC4] = { 256, 7, 1, FALSE }, [CW_BITMAP_GRAPHIC5] = { 512, 7, 2, FALSE },
    [CW_BITMAP_GRAPHIC6] = { 512, 8, 1, TRUE },  [CW_BITMAP_GRAPHIC7] = { 256, 8, 0, TRUE },
    [CW_BITMAP_LINEAR] = { 256, 8, 0, FALSE },
  };

  return layouts[kind];
}

static inline uint8_t
cw_bitmap_colour_mask (CwBitmapKind kind)
{
  return (1U << (8 >> cw_bitmap_layout (kind).byte_shift)) - 1;
}

uint8_t cw_bitmap_get_pixel (const uint8_t *vram, CwBitmapKind kind, unsigned x, unsigned y);
void cw_bitmap_put_bytes (uint8_t *vram, CwBitmapKind kind, const CwBitmapRun *run);
void cw_bitmap_put_pixels (uint8_t *vram, CwBitmapKind kind, const CwBitmapRun *run);
