/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which sprites are on a line, and the collisions and overflow that the Z80 can see.
 * Mode 1 belongs to the TMS9918A's screens, mode 2 to the later ones. */
#include "core/machine/video/cw-vdp-private.h"

#include <string.h>

#define MODE1_END_MARKER 208
#define MODE2_END_MARKER 216
#define MODE1_MAX_ROWS 4
#define MODE2_ATTRIBUTES_OFFSET 0x200
#define EARLY_CLOCK 0x80
#define EARLY_CLOCK_SHIFT 32

/* What the chip adds to a collision's place in the picture. */
#define COLLISION_OFFSET_X 12
#define COLLISION_OFFSET_Y 7

enum
{
  ATTRIBUTE_Y,
  ATTRIBUTE_X,
  ATTRIBUTE_PATTERN,
  ATTRIBUTE_COLOUR,
  N_ATTRIBUTES,
};

/* The registers that concern sprites, decoded once for a run of lines. */
typedef struct
{
  const uint8_t *vram;
  gboolean interleaved;
  gboolean mode2;
  gboolean large;
  gboolean magnified;
  unsigned attributes;
  unsigned colours;
  unsigned colours_mask;
  unsigned patterns;
  int max_rows;
} Tables;

static inline Tables
find_tables (const CwVdp *self)
{
  unsigned end = cw_vdp_sprite_attributes_end (self);
  unsigned base = end & ~(cw_vdp_sprite_attributes_size (self) - 1);
  gboolean mode2 = cw_vdp_is_msx2_mode (self);

  return (Tables){
    .vram = self->vram,
    .interleaved = cw_vdp_is_interleaved (self),
    .mode2 = mode2,
    .large = (self->registers[REG_MODE1] & MODE1_LARGE_SPRITES) != 0,
    .magnified = (self->registers[REG_MODE1] & MODE1_MAGNIFY) != 0,
    .attributes = mode2 ? (base + MODE2_ATTRIBUTES_OFFSET) & end : base,
    .colours = base,
    .colours_mask = end,
    .patterns = cw_vdp_sprite_patterns (self),
    .max_rows = mode2 ? CW_MAX_SPRITE_ROWS : MODE1_MAX_ROWS,
  };
}

static inline uint8_t
read_byte (const Tables *tables, unsigned address)
{
  return tables->vram[tables->interleaved ? cw_vdp_interleave (address) : address];
}

static inline uint8_t
read_attribute (const Tables *tables, int sprite, int attribute)
{
  return read_byte (tables, tables->attributes + sprite * N_ATTRIBUTES + attribute);
}

/* A sprite starts one line below its Y. */
static inline uint8_t
read_top (const Tables *tables, int sprite)
{
  return read_attribute (tables, sprite, ATTRIBUTE_Y) + 1;
}

static inline void
toggle_lines (CwVdpSprites *sprites, int sprite)
{
  uint8_t y = sprites->tops[sprite];

  for (int row = sprites->height; row > 0; row--)
    sprites->on_line[y++] ^= 1U << sprite;
}

/* Moves only the sprites that have moved, unless told to start afresh. */
static void
sort_into_lines (CwVdpSprites *sprites, const Tables *tables, gboolean afresh)
{
  uint8_t end_marker = tables->mode2 ? MODE2_END_MARKER : MODE1_END_MARKER;
  int height = 8 << tables->large << tables->magnified;
  int sprite;

  if (afresh || height != sprites->height)
    {
      memset (sprites->on_line, 0, sizeof sprites->on_line);
      sprites->height = height;
      sprites->count = 0;
    }

  for (sprite = 0; sprite < CW_VDP_N_SPRITES; sprite++)
    {
      uint8_t top = read_top (tables, sprite);

      if (top == end_marker + 1)
        break;
      if (sprite < sprites->count && top == sprites->tops[sprite])
        continue;

      if (sprite < sprites->count)
        toggle_lines (sprites, sprite);
      sprites->tops[sprite] = top;
      toggle_lines (sprites, sprite);
    }

  for (int gone = sprite; gone < sprites->count; gone++)
    toggle_lines (sprites, gone);
  sprites->count = sprite;
  sprites->stale = FALSE;
}

/* Makes each of the top 16 bits two. */
static inline uint32_t
magnify (uint32_t pattern)
{
  pattern >>= 16;
  pattern = (pattern | pattern << 8) & 0x00ff00ff;
  pattern = (pattern | pattern << 4) & 0x0f0f0f0f;
  pattern = (pattern | pattern << 2) & 0x33333333;
  pattern = (pattern | pattern << 1) & 0x55555555;
  return pattern * 3;
}

static inline CwSpriteRow
fetch_row (const Tables *tables, int sprite, uint8_t y)
{
  unsigned row = (uint8_t) (y - read_top (tables, sprite)) >> tables->magnified;
  unsigned name =
      read_attribute (tables, sprite, ATTRIBUTE_PATTERN) & (tables->large ? 0xfc : 0xff);
  unsigned address = tables->patterns + name * 8 + row;
  uint32_t pattern = (uint32_t) read_byte (tables, address) << 24;
  uint8_t colour;

  if (tables->large)
    pattern |= read_byte (tables, address + 16) << 16;
  if (tables->mode2)
    colour = read_byte (tables, (tables->colours + sprite * 16 + row) & tables->colours_mask);
  else
    colour = read_attribute (tables, sprite, ATTRIBUTE_COLOUR) & (EARLY_CLOCK | CW_SPRITE_COLOUR);

  return (CwSpriteRow){
    .pattern = tables->magnified ? magnify (pattern) : pattern,
    .x = read_attribute (tables, sprite, ATTRIBUTE_X) -
         (colour & EARLY_CLOCK ? EARLY_CLOCK_SHIFT : 0),
    .colour = colour,
  };
}

int
cw_vdp_fetch_sprites (const CwVdp *self, int line, CwSpriteRow rows[CW_MAX_SPRITE_ROWS])
{
  uint8_t y = cw_vdp_page_line (self, line);
  uint32_t present = self->sprites.on_line[y];
  Tables tables;
  int count = 0;

  if (present == 0 || !cw_vdp_shows_sprites (self))
    return 0;

  tables = find_tables (self);
  for (int i = 0; i < tables.max_rows && present != 0; i++, present &= present - 1)
    {
      CwSpriteRow row = fetch_row (&tables, __builtin_ctz (present), y);
      gboolean hidden;

      /* Mixing needs an ordinary sprite in front, and in mode 1 colour 0 is never solid. */
      if (tables.mode2)
        hidden = count == 0 && (row.colour & CW_SPRITE_MIX);
      else
        hidden = (row.colour & CW_SPRITE_COLOUR) == 0;
      if (!hidden)
        rows[count++] = row;
    }
  return count;
}

/* The leftmost pixel of the picture that both cover, or CW_PICTURE_WIDTH or more. */
static inline int
find_overlap (CwSpriteRow a, CwSpriteRow b)
{
  int x = MAX (0, MAX (a.x, b.x));
  uint32_t both;

  if (x - a.x >= 32 || x - b.x >= 32)
    return CW_PICTURE_WIDTH;

  both = (a.pattern << (x - a.x)) & (b.pattern << (x - b.x));
  return both != 0 ? x + __builtin_clz (both) : CW_PICTURE_WIDTH;
}

static void
check_collision (CwVdp *self, const Tables *tables, int line)
{
  gboolean zero_collides =
      self->model == CW_VDP_TMS9918A || (self->registers[REG_MODE2] & MODE2_SOLID_ZERO);
  uint8_t y = cw_vdp_page_line (self, line);
  uint32_t present = self->sprites.on_line[y];
  CwSpriteRow rows[CW_MAX_SPRITE_ROWS];
  int leftmost = CW_PICTURE_WIDTH;
  int count = 0;

  for (int i = 0; i < tables->max_rows && present != 0; i++, present &= present - 1)
    {
      CwSpriteRow row = fetch_row (tables, __builtin_ctz (present), y);

      if (row.pattern == 0 || (row.colour & (CW_SPRITE_MIX | CW_SPRITE_NO_COLLISION)) ||
          ((row.colour & CW_SPRITE_COLOUR) == 0 && !zero_collides))
        continue;

      for (int other = 0; other < count; other++)
        {
          int x = find_overlap (row, rows[other]);

          leftmost = MIN (leftmost, x);
        }
      rows[count++] = row;
    }

  if (leftmost < CW_PICTURE_WIDTH)
    {
      self->status |= STATUS0_COLLISION;
      self->sprites.collision_x = leftmost + COLLISION_OFFSET_X;
      self->sprites.collision_y = line - self->top_line + COLLISION_OFFSET_Y;
    }
}

static inline void
set_sprite_number (CwVdp *self, int number)
{
  self->status = (self->status & ~STATUS0_SPRITE_NUMBER) | number;
}

static inline void
check_overflow (CwVdp *self, const Tables *tables, uint32_t present)
{
  for (int i = 0; i < tables->max_rows && present != 0; i++)
    present &= present - 1;

  if (present != 0)
    {
      self->status |= STATUS0_OVERFLOW;
      set_sprite_number (self, __builtin_ctz (present));
    }
}

static inline gboolean
has_several (uint32_t present)
{
  return (present & (present - 1)) != 0;
}

/* Without an overflow, the status register holds the last sprite that the chip looked at. */
static inline int
last_examined (const CwVdp *self)
{
  return MIN (self->sprites.count, CW_VDP_N_SPRITES - 1);
}

void
cw_vdp_check_sprites (CwVdp *self, int line, int end)
{
  Tables tables;

  line = MAX (line, self->first_line);
  end = MIN (end, self->bottom_line);
  if (line >= end || !cw_vdp_shows_sprites (self))
    return;

  tables = find_tables (self);
  if (self->sprites.stale || !self->shortcuts)
    sort_into_lines (&self->sprites, &tables, !self->shortcuts);
  if (!(self->status & STATUS0_OVERFLOW))
    set_sprite_number (self, last_examined (self));

  for (; line < end; line++)
    {
      uint32_t present = self->sprites.on_line[cw_vdp_page_line (self, line)];

      if (!has_several (present))
        continue;
      if (!(self->status & (STATUS0_OVERFLOW | STATUS0_VBLANK)))
        check_overflow (self, &tables, present);
      if (!(self->status & STATUS0_COLLISION))
        check_collision (self, &tables, line);
    }
}

/* The first cycle of this frame at which sprites might change status register 0. */
uint64_t
cw_vdp_next_sprite_event (const CwVdp *self)
{
  gboolean settled = !self->sprites.stale && !cw_vdp_command_may_hit_sprites (self) &&
                     (self->status & STATUS0_SPRITE_NUMBER) == last_examined (self);

  if (!cw_vdp_shows_sprites (self))
    return CW_VDP_NEVER;

  for (int line = MAX (self->next_line, self->first_line); line < self->bottom_line; line++)
    if (!settled || has_several (self->sprites.on_line[cw_vdp_page_line (self, line)]))
      return cw_vdp_line_start (self, line) + LINE_SAMPLE_CYCLE;
  return CW_VDP_NEVER;
}
