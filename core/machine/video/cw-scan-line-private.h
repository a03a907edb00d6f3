/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Everything that decides the pixels of one scan line. The chip fills one in, and the frame
 * paints it only if it differs from what the row was last painted from. */
#pragma once

#include "core/machine/video/cw-frame.h"

#define CW_PICTURE_WIDTH 256
#define CW_BORDER_WIDTH ((CW_FRAME_WIDTH - CW_PICTURE_WIDTH) / 2)
#define CW_MAX_SPRITE_ROWS 8
#define CW_OPAQUE 0xff000000U

#define CW_SPRITE_COLOUR 0x0f
#define CW_SPRITE_NO_COLLISION 0x20
#define CW_SPRITE_MIX 0x40

/* What CwScanLine.data holds. */
typedef enum
{
  CW_LINE_NONE,        /* no line is equal to this: the row has yet to be painted */
  CW_LINE_BORDER,      /* nothing */
  CW_LINE_TILES,       /* 32 patterns, each followed by its two colours */
  CW_LINE_TEXT40,      /* 40 patterns */
  CW_LINE_TEXT80,      /* 80 patterns, then a blink bit for each */
  CW_LINE_GRAPHIC4,    /* 256 pixels of 4 bits */
  CW_LINE_GRAPHIC5,    /* 512 pixels of 2 bits */
  CW_LINE_GRAPHIC6,    /* 512 pixels of 4 bits: the even bytes, then the odd ones */
  CW_LINE_GRAPHIC7,    /* 256 pixels of 8 bits, likewise */
  CW_LINE_YJK,         /* the same, groups of four sharing their hue */
  CW_LINE_YJK_PALETTE, /* the same, and each pixel may take a palette colour instead */
} CwLineKind;

/* One line of one sprite. */
typedef struct
{
  uint32_t pattern; /* the leftmost pixel is the top bit */
  int16_t x;
  uint16_t colour; /* with the CW_SPRITE_ flags */
} CwSpriteRow;

/* Compared as bytes, so it has no padding and what is unused is zero. */
typedef struct
{
  uint8_t kind;
  uint8_t left;         /* where the picture starts in the frame, in 256ths of its width */
  uint8_t shift;        /* how much further right the background starts */
  uint8_t covered;      /* how much of the picture's left edge the border covers */
  uint8_t text_colours; /* foreground and background nibbles */
  uint8_t blink_colours;
  uint8_t solid_zero; /* colour 0 is a colour and does not show the border's */
  uint8_t n_sprites;
  uint32_t border[2]; /* for even and odd pixels, which differ in Graphic 5 */
  uint32_t colours[16];
  CwSpriteRow sprites[CW_MAX_SPRITE_ROWS]; /* the frontmost first */
  uint8_t data[CW_PICTURE_WIDTH];
} CwScanLine;

/* The two pixels of each byte of Graphic 4 and 6, kept while the colours last. Start with zeros. */
typedef struct
{
  uint32_t colours[16];
  uint32_t pixels[256][2];
} CwPixelPairs;

/* From 0x0GRB, three bits each. */
uint32_t cw_colour_from_palette (unsigned entry);

/* From Graphic 7's GGGRRRBB. */
uint32_t cw_colour_from_byte (uint8_t byte);

/* How many of its bytes matter. */
gsize cw_scan_line_size (const CwScanLine *self);

/* Whether it needs a row of CW_FRAME_MAX_WIDTH. */
gboolean cw_scan_line_is_wide (const CwScanLine *self);

void cw_scan_line_paint (const CwScanLine *self, CwPixelPairs *pairs, uint32_t *row, int width);

/* Before a run of rows. A change of height makes the frame forget what its rows hold. */
void cw_frame_set_height (CwFrame *self, int height);
void cw_frame_put_line (CwFrame *self, int row, const CwScanLine *line, gboolean only_if_changed);
