/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/video/cw-scan-line-private.h"

#include <string.h>

#define TEXT_WIDTH 240
#define GLYPH_WIDTH 6
#define TEXT80_COLUMNS 80
#define YJK_PALETTE_FLAG 0x08
#define BANK_BYTES (CW_PICTURE_WIDTH / 2)

/* Sprites and scrolled backgrounds spill this far past the frame, and need no clipping. */
#define SPILL 64

/* Four pixels. The compiler uses vector instructions where the processor has them. */
typedef uint32_t Quad __attribute__ ((vector_size (16), aligned (4), may_alias));
typedef int32_t SignedQuad __attribute__ ((vector_size (16)));

#define LEVEL(three_bits) ((((three_bits) &7U) * 255 + 3) / 7)
#define GRB(green, red, blue) (CW_OPAQUE | LEVEL (red) << 16 | LEVEL (green) << 8 | LEVEL (blue))

#define BYTE_BLUES(g, r) GRB (g, r, 0), GRB (g, r, 2), GRB (g, r, 4), GRB (g, r, 7)
#define BYTE_REDS(g)                                                                               \
  BYTE_BLUES (g, 0), BYTE_BLUES (g, 1), BYTE_BLUES (g, 2), BYTE_BLUES (g, 3), BYTE_BLUES (g, 4),   \
      BYTE_BLUES (g, 5), BYTE_BLUES (g, 6), BYTE_BLUES (g, 7)

static const uint32_t byte_colours[256] = {
  BYTE_REDS (0), BYTE_REDS (1), BYTE_REDS (2), BYTE_REDS (3),
  BYTE_REDS (4), BYTE_REDS (5), BYTE_REDS (6), BYTE_REDS (7),
};

/* Graphic 7 has no use for the palette, not even for sprites. */
static const uint32_t graphic7_sprite_colours[16] = {
  GRB (0, 0, 0), GRB (0, 0, 2), GRB (0, 3, 0), GRB (0, 3, 2), GRB (3, 0, 0), GRB (3, 0, 2),
  GRB (3, 3, 0), GRB (3, 3, 2), GRB (4, 7, 2), GRB (0, 0, 7), GRB (0, 7, 0), GRB (0, 7, 7),
  GRB (7, 0, 0), GRB (7, 0, 7), GRB (7, 7, 0), GRB (7, 7, 7),
};

#define NIBBLE_MASK(n)                                                                             \
  {                                                                                                \
    -((n) >> 3 & 1U), -((n) >> 2 & 1U), -((n) >> 1 & 1U), -((n) &1U)                               \
  }
#define NIBBLE_MASKS(n)                                                                            \
  NIBBLE_MASK (n), NIBBLE_MASK ((n) + 1), NIBBLE_MASK ((n) + 2), NIBBLE_MASK ((n) + 3)

static const Quad nibble_masks[16] = {
  NIBBLE_MASKS (0),
  NIBBLE_MASKS (4),
  NIBBLE_MASKS (8),
  NIBBLE_MASKS (12),
};

uint32_t
cw_colour_from_palette (unsigned entry)
{
  return GRB (entry >> 8, entry >> 4, entry);
}

uint32_t
cw_colour_from_byte (uint8_t byte)
{
  return byte_colours[byte];
}

gsize
cw_scan_line_size (const CwScanLine *self)
{
  static const uint16_t data_sizes[] = {
    [CW_LINE_TILES] = 64,     [CW_LINE_TEXT40] = 40,    [CW_LINE_TEXT80] = 90,
    [CW_LINE_GRAPHIC4] = 128, [CW_LINE_GRAPHIC5] = 128, [CW_LINE_GRAPHIC6] = 256,
    [CW_LINE_GRAPHIC7] = 256, [CW_LINE_YJK] = 256,      [CW_LINE_YJK_PALETTE] = 256,
  };

  if (self->kind == CW_LINE_BORDER)
    return offsetof (CwScanLine, colours);
  return offsetof (CwScanLine, data) + data_sizes[self->kind];
}

gboolean
cw_scan_line_is_wide (const CwScanLine *self)
{
  return self->kind == CW_LINE_TEXT80 || self->kind == CW_LINE_GRAPHIC5 ||
         self->kind == CW_LINE_GRAPHIC6 || self->border[0] != self->border[1];
}

static inline void
paint_pattern (uint32_t *out, uint8_t pattern, uint32_t foreground, uint32_t background)
{
  Quad *quads = (Quad *) out;

  quads[0] = (nibble_masks[pattern >> 4] & (foreground ^ background)) ^ background;
  quads[1] = (nibble_masks[pattern & 0x0f] & (foreground ^ background)) ^ background;
}

static void
paint_tiles (const uint8_t *data, const uint32_t *colours, uint32_t *restrict out)
{
  for (int x = 0; x < CW_PICTURE_WIDTH; x += 8, data += 2)
    paint_pattern (out + x, data[0], colours[data[1] >> 4], colours[data[1] & 0x0f]);
}

/* Each glyph's two spare pixels are painted over by the next, or by the border. */
static void
paint_text (const CwScanLine *self, const uint32_t *colours, int columns, uint32_t *restrict out)
{
  uint32_t foreground = colours[self->text_colours >> 4];
  uint32_t background = colours[self->text_colours & 0x0f];

  for (int column = 0; column < columns; column++)
    paint_pattern (out + column * GLYPH_WIDTH, self->data[column], foreground, background);
}

static void
paint_blinking_text (const CwScanLine *self, uint32_t *restrict out)
{
  const uint8_t *blink_bits = self->data + TEXT80_COLUMNS;
  unsigned background = self->blink_colours & 0x0f;
  unsigned foreground = self->blink_colours >> 4 != 0 ? self->blink_colours >> 4 : background;

  for (int column = 0; column < TEXT80_COLUMNS; column++)
    if (blink_bits[column / 8] & (0x80 >> column % 8))
      {
        uint32_t glyph[8];

        paint_pattern (glyph, self->data[column], self->colours[foreground],
                       self->colours[background]);
        memcpy (out + column * GLYPH_WIDTH, glyph, GLYPH_WIDTH * sizeof *glyph);
      }
}

static const CwPixelPairs *
refresh_pairs (CwPixelPairs *pairs, const uint32_t *colours)
{
  if (memcmp (pairs->colours, colours, sizeof pairs->colours) == 0)
    return pairs;

  memcpy (pairs->colours, colours, sizeof pairs->colours);
  for (int byte = 0; byte < 256; byte++)
    {
      pairs->pixels[byte][0] = colours[byte >> 4];
      pairs->pixels[byte][1] = colours[byte & 0x0f];
    }
  return pairs;
}

static inline Quad
four_nibbles (uint8_t first, uint8_t second, const CwPixelPairs *pairs)
{
  const uint32_t *left = pairs->pixels[first];
  const uint32_t *right = pairs->pixels[second];

  return (Quad){ left[0], left[1], right[0], right[1] };
}

static void
paint_graphic4 (const uint8_t *data, const CwPixelPairs *pairs, Quad *restrict out)
{
#pragma GCC unroll 8
  for (int i = 0; i < BANK_BYTES; i += 2)
    *out++ = four_nibbles (data[i], data[i + 1], pairs);
}

static void
paint_graphic5 (const CwScanLine *self, const uint32_t *even, Quad *restrict out)
{
  const uint32_t odd[] = { self->solid_zero ? even[0] : self->border[1], even[1], even[2],
                           even[3] };

  for (int i = 0; i < BANK_BYTES; i++)
    {
      uint8_t byte = self->data[i];

      out[i] = (Quad){ even[byte >> 6], odd[byte >> 4 & 3], even[byte >> 2 & 3], odd[byte & 3] };
    }
}

static void
paint_graphic6 (const uint8_t *data, const CwPixelPairs *pairs, Quad *restrict out)
{
  for (int i = 0; i < BANK_BYTES; i++)
    out[i] = four_nibbles (data[i], data[BANK_BYTES + i], pairs);
}

static void
paint_graphic7 (const uint8_t *data, Quad *restrict out)
{
  for (int i = 0; i < BANK_BYTES; i += 2)
    *out++ = (Quad){ byte_colours[data[i]], byte_colours[data[BANK_BYTES + i]],
                     byte_colours[data[i + 1]], byte_colours[data[BANK_BYTES + i + 1]] };
}

static inline Quad
five_bit_levels (SignedQuad levels)
{
  levels = ((levels & (levels > 0)) | (levels > 31)) & 31;
  return (Quad) (levels << 3 | levels >> 2);
}

/* Six signed bits, spread over the low three of two pixels. */
static inline int
hue_component (uint8_t low, uint8_t high)
{
  return (low & 7) + (high & 3) * 8 - (high & 4) * 8;
}

static void
paint_yjk (const uint8_t *data, Quad *restrict out)
{
  for (const uint8_t *even = data; even < data + BANK_BYTES; even += 2)
    {
      const uint8_t *odd = even + BANK_BYTES;
      SignedQuad y = (SignedQuad){ even[0], odd[0], even[1], odd[1] } >> 3;
      int k = hue_component (even[0], odd[0]);
      int j = hue_component (even[1], odd[1]);

      *out++ = CW_OPAQUE | five_bit_levels (y + j) << 16 | five_bit_levels (y + k) << 8 |
               five_bit_levels ((5 * y + (2 - 2 * j - k)) >> 2);
    }
}

static void
paint_palette_pixels (const uint8_t *data, const uint32_t *colours, uint32_t *restrict out)
{
  for (int x = 0; x < CW_PICTURE_WIDTH; x++)
    {
      uint8_t byte = data[x % 2 * BANK_BYTES + x / 2];

      if (byte & YJK_PALETTE_FLAG)
        out[x] = colours[byte >> 4];
    }
}

static void
paint_background (const CwScanLine *self, CwPixelPairs *pairs, uint32_t *out)
{
  uint32_t colours[G_N_ELEMENTS (self->colours)];

  memcpy (colours, self->colours, sizeof colours);
  if (!self->solid_zero)
    colours[0] = self->border[0];

  switch (self->kind)
    {
    case CW_LINE_TILES:
      paint_tiles (self->data, colours, out);
      break;
    case CW_LINE_TEXT40:
      paint_text (self, colours, TEXT80_COLUMNS / 2, out);
      break;
    case CW_LINE_TEXT80:
      paint_text (self, colours, TEXT80_COLUMNS, out);
      paint_blinking_text (self, out);
      break;
    case CW_LINE_GRAPHIC4:
      paint_graphic4 (self->data, refresh_pairs (pairs, colours), (Quad *) out);
      break;
    case CW_LINE_GRAPHIC5:
      paint_graphic5 (self, colours, (Quad *) out);
      break;
    case CW_LINE_GRAPHIC6:
      paint_graphic6 (self->data, refresh_pairs (pairs, colours), (Quad *) out);
      break;
    case CW_LINE_GRAPHIC7:
      paint_graphic7 (self->data, (Quad *) out);
      break;
    default:
      paint_yjk (self->data, (Quad *) out);
      if (self->kind == CW_LINE_YJK_PALETTE)
        paint_palette_pixels (self->data, colours, out);
      break;
    }
}

/* A sprite's colour at `x`, with those of the mixing sprites that follow it. */
static inline unsigned
mix_sprite_colours (const CwSpriteRow *sprite, const CwSpriteRow *end, int x)
{
  unsigned colour = sprite->colour;

  for (sprite++; sprite < end && (sprite->colour & CW_SPRITE_MIX); sprite++)
    {
      unsigned offset = x - sprite->x;

      if (offset < 32 && (sprite->pattern << offset) >> 31)
        colour |= sprite->colour;
    }
  return colour & CW_SPRITE_COLOUR;
}

/* Without a branch for each pixel, which no processor could predict. */
static inline void
paint_plain_sprite (uint32_t pattern, uint32_t colour, uint32_t *out)
{
  for (Quad *quad = (Quad *) out; pattern != 0; pattern <<= 8, quad += 2)
    {
      quad[0] ^= (quad[0] ^ colour) & nibble_masks[pattern >> 28];
      quad[1] ^= (quad[1] ^ colour) & nibble_masks[pattern >> 24 & 0x0f];
    }
}

static void
paint_sprite_by_pixel (const CwScanLine *self,
                       const CwSpriteRow *sprite,
                       const uint32_t *colours,
                       gboolean wide,
                       uint32_t *restrict out)
{
  for (uint32_t bits = sprite->pattern; bits != 0; bits &= bits - 1)
    {
      int x = sprite->x + 31 - __builtin_ctz (bits);
      unsigned colour = mix_sprite_colours (sprite, self->sprites + self->n_sprites, x);

      if (!wide)
        out[x] = colours[colour];
      else if (self->kind != CW_LINE_GRAPHIC5)
        out[2 * x] = out[2 * x + 1] = colours[colour];
      else
        {
          out[2 * x] = colours[colour >> 2];
          out[2 * x + 1] = colours[colour & 3];
        }
    }
}

static void
paint_sprites (const CwScanLine *self, gboolean wide, uint32_t *restrict out)
{
  const uint32_t *colours =
      self->kind == CW_LINE_GRAPHIC7 ? graphic7_sprite_colours : self->colours;

  for (int i = self->n_sprites - 1; i >= 0; i--)
    {
      const CwSpriteRow *sprite = &self->sprites[i];
      unsigned colour = sprite->colour & CW_SPRITE_COLOUR;

      if (colour == 0 && !self->solid_zero)
        continue;
      if (wide || (i + 1 < self->n_sprites && (sprite[1].colour & CW_SPRITE_MIX)))
        paint_sprite_by_pixel (self, sprite, colours, wide, out);
      else
        paint_plain_sprite (sprite->pattern, colours[colour], out + sprite->x);
    }
}

/* Paints whole quads from `start`, so up to three pixels past `end`. */
static inline void
paint_border (const CwScanLine *self, uint32_t *start, const uint32_t *end)
{
  Quad border = { self->border[0], self->border[1], self->border[0], self->border[1] };

  for (; start < end; start += 4)
    *(Quad *) start = border;
}

static void
paint_picture (const CwScanLine *self, CwPixelPairs *pairs, int scale, uint32_t *canvas)
{
  gboolean text = self->kind == CW_LINE_TEXT40 || self->kind == CW_LINE_TEXT80;
  uint32_t *picture = canvas + self->left * scale;
  uint32_t *uncovered = picture + self->covered * scale;

  paint_background (self, pairs, picture + self->shift * scale);
  paint_sprites (self, scale > 1, picture);
  paint_border (self, uncovered - SPILL * scale, uncovered);
  paint_border (self, picture + (text ? TEXT_WIDTH : CW_PICTURE_WIDTH) * scale,
                canvas + CW_FRAME_WIDTH * scale);
}

void
cw_scan_line_paint (const CwScanLine *self, CwPixelPairs *pairs, uint32_t *row, int width)
{
  uint32_t scratch[2 * (SPILL + CW_FRAME_WIDTH + SPILL)];
  uint32_t *canvas = scratch + 2 * SPILL;
  int scale = cw_scan_line_is_wide (self) ? 2 : 1;

  if (self->kind == CW_LINE_BORDER)
    {
      paint_border (self, row, row + width);
      return;
    }

  paint_picture (self, pairs, scale, canvas);
  if (width == CW_FRAME_WIDTH * scale)
    memcpy (row, canvas, width * sizeof *row);
  else
    for (int x = 0; x < CW_FRAME_WIDTH; x += 2)
      *(Quad *) &row[2 * x] = (Quad){ canvas[x], canvas[x], canvas[x + 1], canvas[x + 1] };
}
