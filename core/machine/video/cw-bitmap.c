/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/video/cw-bitmap-private.h"

#include "core/machine/video/cw-vdp-private.h"

#include <string.h>

#define OPERATION_MASK 0x07
#define OPERATION_SKIPS_ZERO 0x08

enum
{
  OPERATION_COPY,
  OPERATION_AND,
  OPERATION_OR,
  OPERATION_XOR,
  OPERATION_NOT,
};

static inline unsigned
locate (CwBitmapKind kind, unsigned x, unsigned y)
{
  CwBitmapLayout layout = cw_bitmap_layout (kind);
  unsigned address =
      (y << layout.row_shift) % CW_VDP_VRAM_SIZE | (x & (layout.width - 1)) >> layout.byte_shift;

  return layout.interleaved ? cw_vdp_interleave (address) : address;
}

/* The leftmost pixel has the highest bits of its byte. */
static inline unsigned
pixel_shift (CwBitmapKind kind, unsigned x)
{
  return ~x * (8 >> cw_bitmap_layout (kind).byte_shift) % 8;
}

static inline uint8_t
get_pixel (const uint8_t *vram, CwBitmapKind kind, unsigned x, unsigned y)
{
  return vram[locate (kind, x, y)] >> pixel_shift (kind, x) & cw_bitmap_colour_mask (kind);
}

uint8_t
cw_bitmap_get_pixel (const uint8_t *vram, CwBitmapKind kind, unsigned x, unsigned y)
{
  return get_pixel (vram, kind, x, y);
}

/* The lowest address of a run of bytes, or -1 if they are not side by side in memory. */
static inline int
locate_block (CwBitmapKind kind, unsigned x, unsigned y, unsigned length, int stride)
{
  int first = locate (kind, x, y);
  int last = locate (kind, x + (length - 1) * stride, y);

  return (stride > 0 ? last - first : first - last) == (int) length - 1 ? MIN (first, last) : -1;
}

void
cw_bitmap_put_bytes (uint8_t *vram, CwBitmapKind kind, const CwBitmapRun *shared_run)
{
  CwBitmapRun run = *shared_run; /* a copy, which the compiler knows `vram` cannot overlap */
  int stride = run.direction * (1 << cw_bitmap_layout (kind).byte_shift);
  int target = locate_block (kind, run.target_x, run.target_y, run.length, stride);
  int source = locate_block (kind, run.source_x, run.source_y, run.length, stride);

  /* An overlapping copy has to repeat what it has just written, so it goes byte by byte. */
  if (target >= 0 && !run.copies)
    memset (vram + target, run.colour, run.length);
  else if (target >= 0 && source >= 0 && ABS (target - source) >= (int) run.length)
    memcpy (vram + target, vram + source, run.length);
  else
    for (; run.length > 0; run.length--, run.source_x += stride, run.target_x += stride)
      vram[locate (kind, run.target_x, run.target_y)] =
          run.copies ? vram[locate (kind, run.source_x, run.source_y)] : run.colour;
}

/* Changes the bits of `mask` in `byte`. */
static inline uint8_t
operate (uint8_t operation, uint8_t byte, uint8_t bits, uint8_t mask)
{
  switch (operation & OPERATION_MASK)
    {
    case OPERATION_COPY:
      return (byte & ~mask) | bits;
    case OPERATION_AND:
      return byte & (bits | ~mask);
    case OPERATION_OR:
      return byte | bits;
    case OPERATION_XOR:
      return byte ^ bits;
    case OPERATION_NOT:
      return (byte | mask) ^ bits;
    default:
      return byte;
    }
}

G_ALWAYS_INLINE static inline void
put_pixels (uint8_t *vram, CwBitmapKind kind, CwBitmapRun run)
{
  uint8_t colour = run.colour & cw_bitmap_colour_mask (kind);
  unsigned zero_mask = run.operation & OPERATION_SKIPS_ZERO ? 0 : cw_bitmap_colour_mask (kind);

  for (; run.length > 0; run.length--, run.source_x += run.direction, run.target_x += run.direction)
    {
      uint8_t *byte = &vram[locate (kind, run.target_x, run.target_y)];
      unsigned shift = pixel_shift (kind, run.target_x);

      if (run.copies)
        colour = get_pixel (vram, kind, run.source_x, run.source_y);
      *byte = operate (run.operation, *byte, colour << shift,
                       (colour != 0 ? cw_bitmap_colour_mask (kind) : zero_mask) << shift);
    }
}

/* Most games use Graphic 4, which therefore gets a loop with its layout compiled in. */
void
cw_bitmap_put_pixels (uint8_t *vram, CwBitmapKind kind, const CwBitmapRun *run)
{
  if (kind == CW_BITMAP_GRAPHIC4)
    put_pixels (vram, CW_BITMAP_GRAPHIC4, *run);
  else
    put_pixels (vram, kind, *run);
}
