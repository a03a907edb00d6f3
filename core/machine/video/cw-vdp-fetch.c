/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads from video memory what each scan line shows.
 *
 * A table's register gives the high bits of its address, but where the index is long enough to
 * reach those bits the chip ANDs the two. Programs use that to make parts of a table repeat. */
#include "core/machine/video/cw-vdp-private.h"

#include <string.h>

/* The scan line in a frame's first row, which centres the picture. */
#define FIRST_ROW_NTSC 18
#define FIRST_ROW_PAL 45

#define TEXT_INDENT 9
#define MASKED_EDGE 8
#define COLUMNS 32
#define BITMAP_ROW_SIZE 128
#define ODD_PAGE 0x8000
#define LEFT_HALF 0xf0
#define TILE_SIZE 8

typedef uint8_t Bytes __attribute__ ((vector_size (16)));
typedef uint64_t Halves __attribute__ ((vector_size (16)));

/* Eight times a pattern followed by its two colours. */
typedef uint16_t Cells __attribute__ ((vector_size (16)));

/* Fetching all the lines of a row of tiles costs little more than fetching one. */
typedef struct
{
  int number;
  Cells lines[TILE_SIZE][COLUMNS / TILE_SIZE];
} TileRow;

typedef struct
{
  unsigned base;
  unsigned index_mask;
} Table;

/* `end` is the address from the registers with every lower bit set. */
static inline Table
make_table (unsigned end, unsigned size)
{
  return (Table){ end & ~(size - 1), end & (size - 1) };
}

static inline const uint8_t *
look_up (const CwVdp *self, Table table, unsigned index)
{
  return &self->vram[table.base | (index & table.index_mask)];
}

static inline Table
name_table (const CwVdp *self, unsigned size)
{
  return make_table (self->registers[REG_NAMES] << 10 | 0x3ff, size);
}

static inline Table
colour_table (const CwVdp *self, unsigned size)
{
  return make_table (
      self->registers[REG_COLOURS_HIGH] << 14 | self->registers[REG_COLOURS] << 6 | 0x3f, size);
}

/* In the modes with M3 or M4 alone, each third of the screen has patterns of its own. */
static inline Table
pattern_table (const CwVdp *self)
{
  gboolean thirds = (self->mode & SCREEN_GRAPHIC2) || self->mode == SCREEN_GRAPHIC3;

  return make_table (self->registers[REG_PATTERNS] << 11 | 0x7ff, thirds ? 0x2000 : 0x800);
}

static inline unsigned
third_offset (uint8_t y)
{
  return y / 64 * 0x800;
}

/* Copies a row of `size` bytes as horizontal scrolling shows it. With two pages, the odd page
 * lies to the right of the even one. */
static inline void
fetch_scrolled (const CwVdp *self, unsigned address, unsigned size, uint8_t *out)
{
  unsigned columns = self->registers[REG_SCROLL_COLUMNS];
  unsigned skipped = columns % COLUMNS * (size / COLUMNS);
  unsigned left = address;
  unsigned right = address;

  if (self->registers[REG_MODE4] & MODE4_TWO_PAGES)
    {
      if (columns < COLUMNS)
        left &= ~ODD_PAGE;
      else
        right &= ~ODD_PAGE;
    }

  if (skipped == 0)
    memcpy (out, self->vram + left, size);
  else
    {
      memcpy (out, self->vram + left + skipped, size - skipped);
      memcpy (out + size - skipped, self->vram + right, skipped);
    }
}

static inline Bytes
load_eight (const uint8_t *bytes)
{
  uint64_t eight;

  memcpy (&eight, bytes, sizeof eight);
  return (Bytes) (Halves){ eight, 0 };
}

static inline Bytes
repeat_byte (uint8_t byte)
{
  return (Bytes) (Halves){ byte * 0x0101010101010101U, 0 };
}

/* A tile from top to bottom. */
static inline Cells
make_tile (Bytes patterns, Bytes colours)
{
  return (Cells) __builtin_shufflevector (patterns, colours, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5,
                                          21, 6, 22, 7, 23);
}

/* Turns eight tiles into eight lines: three perfect shuffles transpose them. */
static inline void
store_tiles (Cells tiles[TILE_SIZE], TileRow *row, int column)
{
#pragma GCC unroll 3
  for (int round = 0; round < 3; round++)
    {
      Cells shuffled[TILE_SIZE];

#pragma GCC unroll 4
      for (int i = 0; i < TILE_SIZE / 2; i++)
        {
          Cells a = tiles[i];
          Cells b = tiles[i + TILE_SIZE / 2];

          shuffled[2 * i] = __builtin_shufflevector (a, b, 0, 8, 1, 9, 2, 10, 3, 11);
          shuffled[2 * i + 1] = __builtin_shufflevector (a, b, 4, 12, 5, 13, 6, 14, 7, 15);
        }
#pragma GCC unroll 8
      for (int i = 0; i < TILE_SIZE; i++)
        tiles[i] = shuffled[i];
    }

#pragma GCC unroll 8
  for (int line = 0; line < TILE_SIZE; line++)
    row->lines[line][column / TILE_SIZE] = tiles[line];
}

static void
fetch_graphic1 (const CwVdp *self, const uint8_t *names, TileRow *row)
{
  const uint8_t *patterns = look_up (self, pattern_table (self), 0);
  const uint8_t *colours = look_up (self, colour_table (self, 0x40), 0);
  Cells tiles[TILE_SIZE];

  for (int column = 0; column < COLUMNS; column += TILE_SIZE)
    {
#pragma GCC unroll 8
      for (int i = 0; i < TILE_SIZE; i++, names++)
        tiles[i] = make_tile (load_eight (patterns + *names * TILE_SIZE),
                              repeat_byte (colours[*names / 8]));
      store_tiles (tiles, row, column);
    }
}

static void
fetch_graphic2 (const CwVdp *self, const uint8_t *names, uint8_t y, TileRow *row)
{
  Table colour_rows = colour_table (self, 0x2000);
  const uint8_t *patterns = look_up (self, pattern_table (self), third_offset (y));
  const uint8_t *colours = look_up (self, colour_rows, third_offset (y));
  uint8_t colour_mask = colour_rows.index_mask / TILE_SIZE;
  /* The TMS9918A applies the colour table's mask to the patterns too. */
  uint8_t pattern_mask = self->model == CW_VDP_TMS9918A ? colour_mask : 0xff;
  Cells tiles[TILE_SIZE];

  for (int column = 0; column < COLUMNS; column += TILE_SIZE)
    {
#pragma GCC unroll 8
      for (int i = 0; i < TILE_SIZE; i++, names++)
        tiles[i] = make_tile (load_eight (patterns + (*names & pattern_mask) * TILE_SIZE),
                              load_eight (colours + (*names & colour_mask) * TILE_SIZE));
      store_tiles (tiles, row, column);
    }
}

static void
fetch_multicolour (const CwVdp *self, const uint8_t *names, uint8_t y, TileRow *row)
{
  const uint8_t *blocks = look_up (self, pattern_table (self), third_offset (y) + y / 8 % 4 * 2);

  for (int line = 0; line < TILE_SIZE; line++)
    {
      uint8_t *out = (uint8_t *) row->lines[line];

      for (int column = 0; column < COLUMNS; column++)
        {
          *out++ = LEFT_HALF;
          *out++ = blocks[names[column] * TILE_SIZE + line / 4];
        }
    }
}

static void
fetch_tile_row (const CwVdp *self, uint8_t y, TileRow *row)
{
  uint8_t names[COLUMNS];

  row->number = y / TILE_SIZE;
  fetch_scrolled (self, name_table (self, 0x400).base + row->number * COLUMNS, COLUMNS, names);
  if (self->mode == SCREEN_GRAPHIC1)
    fetch_graphic1 (self, names, row);
  else if (self->mode & SCREEN_MULTICOLOUR)
    fetch_multicolour (self, names, y, row);
  else
    fetch_graphic2 (self, names, y, row);
}

static void
fetch_tiles (const CwVdp *self, uint8_t y, TileRow *row, uint8_t *out)
{
  if (row->number != y / TILE_SIZE)
    fetch_tile_row (self, y, row);
  memcpy (out, row->lines[y % TILE_SIZE], sizeof *row->lines);
}

/* Vertical scrolling moves text only within its row. */
static void
fetch_text (const CwVdp *self, int line, uint8_t *restrict out)
{
  uint8_t y = line - self->top_line;
  int columns = self->mode == SCREEN_TEXT2 ? 80 : 40;
  /* In 40 columns the index starts high, so that it masks none of the register's bits. */
  unsigned first = y / 8 * columns + (self->mode == SCREEN_TEXT2 ? 0 : 0xc00);
  Table names = name_table (self, 0x1000);
  const uint8_t *patterns =
      look_up (self, pattern_table (self), third_offset (y) + cw_vdp_page_line (self, line) % 8);

  if (self->mode & SCREEN_MULTICOLOUR)
    {
      memset (out, LEFT_HALF, columns);
      return;
    }

  for (int column = 0; column < columns; column++)
    out[column] = patterns[*look_up (self, names, first + column) * 8];

  if (self->mode == SCREEN_TEXT2)
    for (int i = 0; i < columns / 8; i++)
      out[columns + i] =
          self->blink ? *look_up (self, colour_table (self, 0x200), first / 8 + i) : 0;
}

static void
fetch_bitmap (const CwVdp *self, uint8_t y, gboolean odd_field, uint8_t *out)
{
  Table rows = name_table (self, ODD_PAGE);
  unsigned address = rows.base | (y * BITMAP_ROW_SIZE & rows.index_mask);

  if (self->blink || ((self->registers[REG_MODE3] & MODE3_ALTERNATE_PAGES) && !odd_field))
    address &= ~ODD_PAGE;

  if (cw_vdp_is_interleaved (self))
    {
      address %= VRAM_BANK_SIZE;
      fetch_scrolled (self, address + VRAM_BANK_SIZE, BITMAP_ROW_SIZE, out + BITMAP_ROW_SIZE);
    }
  fetch_scrolled (self, address, BITMAP_ROW_SIZE, out);
}

static CwLineKind
line_kind (const CwVdp *self)
{
  uint8_t mode4 = self->registers[REG_MODE4];

  if (cw_vdp_is_interleaved (self) && (mode4 & MODE4_YJK))
    return mode4 & MODE4_YJK_PALETTE ? CW_LINE_YJK_PALETTE : CW_LINE_YJK;

  switch (self->mode)
    {
    case SCREEN_GRAPHIC1:
    case SCREEN_GRAPHIC2:
    case SCREEN_GRAPHIC3:
    case SCREEN_MULTICOLOUR:
      return CW_LINE_TILES;
    case SCREEN_TEXT1:
      return CW_LINE_TEXT40;
    case SCREEN_TEXT2:
      return CW_LINE_TEXT80;
    case SCREEN_GRAPHIC4:
      return CW_LINE_GRAPHIC4;
    case SCREEN_GRAPHIC5:
      return CW_LINE_GRAPHIC5;
    case SCREEN_GRAPHIC6:
      return CW_LINE_GRAPHIC6;
    case SCREEN_GRAPHIC7:
      return CW_LINE_GRAPHIC7;
    default:
      if (self->model != CW_VDP_TMS9918A)
        return CW_LINE_BORDER;
      return self->mode == SCREEN_MULTICOLOUR_THIRDS ? CW_LINE_TILES : CW_LINE_TEXT40;
    }
}

static void
describe_border (const CwVdp *self, CwLineKind kind, CwScanLine *out)
{
  uint8_t backdrop = self->registers[REG_BACKDROP];

  memset (out, 0, offsetof (CwScanLine, colours));
  out->kind = CW_LINE_BORDER;
  if (kind == CW_LINE_GRAPHIC5)
    {
      out->border[0] = self->colours[backdrop >> 2 & 3];
      out->border[1] = self->colours[backdrop & 3];
    }
  else if (kind == CW_LINE_GRAPHIC7)
    out->border[0] = out->border[1] = cw_colour_from_byte (backdrop);
  else
    out->border[0] = out->border[1] = self->colours[backdrop & 0x0f];
}

/* The part that the registers decide, which a run of lines shares. */
static void
describe_picture (const CwVdp *self, CwLineKind kind, CwScanLine *out)
{
  const uint8_t *registers = self->registers;

  describe_border (self, kind, out);
  out->kind = kind;
  out->left = CW_BORDER_WIDTH + cw_vdp_horizontal_offset (self);
  out->shift = registers[REG_SCROLL_PIXELS];
  out->covered = registers[REG_MODE4] & MODE4_MASK_EDGE ? MASKED_EDGE : out->shift;
  out->solid_zero = (registers[REG_MODE2] & MODE2_SOLID_ZERO) != 0;
  memcpy (out->colours, self->colours, sizeof out->colours);

  if (kind == CW_LINE_TEXT40 || kind == CW_LINE_TEXT80)
    {
      out->left += TEXT_INDENT;
      out->text_colours = registers[REG_BACKDROP];
      out->blink_colours = registers[REG_BLINK_COLOURS];
    }
}

static void
fetch_background (const CwVdp *self, int line, gboolean odd_field, TileRow *tiles, CwScanLine *out)
{
  if (out->kind == CW_LINE_TILES)
    fetch_tiles (self, cw_vdp_page_line (self, line), tiles, out->data);
  else if (out->kind == CW_LINE_TEXT40 || out->kind == CW_LINE_TEXT80)
    fetch_text (self, line, out->data);
  else
    fetch_bitmap (self, cw_vdp_page_line (self, line), odd_field, out->data);
}

/* An interlaced frame gets both fields at once, so that it never shows two moments. */
void
cw_vdp_draw_lines (const CwVdp *self, CwFrame *frame, int line, int end)
{
  int first_row = self->pal ? FIRST_ROW_PAL : FIRST_ROW_NTSC;
  int fields = self->interlaced ? 2 : 1;
  CwLineKind kind = line_kind (self);
  gboolean enabled = (self->registers[REG_MODE1] & MODE1_DISPLAY) && kind != CW_LINE_BORDER;
  CwScanLine border;
  CwScanLine picture;
  TileRow tiles;

  line = MAX (line, first_row);
  end = MIN (end, first_row + CW_FRAME_HEIGHT);
  if (line >= end)
    return;

  cw_frame_set_height (frame, fields * CW_FRAME_HEIGHT);
  describe_border (self, kind, &border);
  describe_picture (self, kind, &picture);
  tiles.number = -1;

  for (; line < end; line++)
    {
      gboolean in_picture = enabled && line >= self->first_line && line < self->bottom_line;

      if (in_picture)
        {
          memset (picture.sprites, 0, sizeof picture.sprites);
          picture.n_sprites = cw_vdp_fetch_sprites (self, line, picture.sprites);
        }

      for (int field = 0; field < fields; field++)
        {
          if (in_picture)
            fetch_background (self, line, self->interlaced ? field : self->odd_field, &tiles,
                              &picture);
          cw_frame_put_line (frame, (line - first_row) * fields + field,
                             in_picture ? &picture : &border, self->shortcuts);
        }
    }
}
