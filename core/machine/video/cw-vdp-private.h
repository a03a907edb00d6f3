/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The video chip's registers by name, and what its parts ask of each other. */
#pragma once

#include "core/machine/video/cw-scan-line-private.h"
#include "core/machine/video/cw-vdp.h"

enum
{
  REG_MODE0 = 0,
  REG_MODE1 = 1,
  REG_NAMES = 2,
  REG_COLOURS = 3,
  REG_PATTERNS = 4,
  REG_SPRITE_ATTRIBUTES = 5,
  REG_SPRITE_PATTERNS = 6,
  REG_BACKDROP = 7,
  REG_MODE2 = 8,
  REG_MODE3 = 9,
  REG_COLOURS_HIGH = 10,
  REG_SPRITE_ATTRIBUTES_HIGH = 11,
  REG_BLINK_COLOURS = 12,
  REG_BLINK_PERIOD = 13,
  REG_ADDRESS_HIGH = 14,
  REG_STATUS_INDEX = 15,
  REG_PALETTE_INDEX = 16,
  REG_INDIRECT = 17,
  REG_ADJUST = 18,
  REG_MATCH_LINE = 19,
  REG_SCROLL_Y = 23,
  REG_MODE4 = 25,
  REG_SCROLL_COLUMNS = 26,
  REG_SCROLL_PIXELS = 27,
  REG_SOURCE_X = 32, /* this and the next five are pairs, low byte first */
  REG_SOURCE_Y = 34,
  REG_TARGET_X = 36,
  REG_TARGET_Y = 38,
  REG_WIDTH = 40,
  REG_HEIGHT = 42,
  REG_COLOUR = 44,
  REG_ARGUMENT = 45,
  REG_COMMAND = 46,
};

enum
{
  MODE0_LINE_IRQ = 0x10,

  MODE1_MAGNIFY = 0x01,
  MODE1_LARGE_SPRITES = 0x02,
  MODE1_FRAME_IRQ = 0x20,
  MODE1_DISPLAY = 0x40,

  MODE2_NO_SPRITES = 0x02,
  MODE2_SOLID_ZERO = 0x20,

  MODE3_PAL = 0x02,
  MODE3_ALTERNATE_PAGES = 0x04,
  MODE3_INTERLACE = 0x08,
  MODE3_212_LINES = 0x80,

  MODE4_TWO_PAGES = 0x01,
  MODE4_MASK_EDGE = 0x02,
  MODE4_YJK = 0x08,
  MODE4_YJK_PALETTE = 0x10,
  MODE4_COMMANDS_ANYWHERE = 0x40,

  ARGUMENT_Y_MAJOR = 0x01,
  ARGUMENT_UNEQUAL = 0x02,
  ARGUMENT_LEFTWARDS = 0x04,
  ARGUMENT_UPWARDS = 0x08,
  ARGUMENT_SOURCE_EXPANSION = 0x10,
  ARGUMENT_TARGET_EXPANSION = 0x20,
  ARGUMENT_CPU_EXPANSION = 0x40,

  STATUS0_SPRITE_NUMBER = 0x1f,
  STATUS0_COLLISION = 0x20,
  STATUS0_OVERFLOW = 0x40,
  STATUS0_VBLANK = 0x80,

  STATUS2_BUSY = 0x01,
  STATUS2_ODD_FIELD = 0x02,
  STATUS2_ALWAYS = 0x0c,
  STATUS2_FOUND = 0x10,
  STATUS2_HBLANK = 0x20,
  STATUS2_VBLANK = 0x40,
  STATUS2_TRANSFER = 0x80,
};

/* Values of CwVdp.mode: M5 M4 M3 M2 M1. */
enum
{
  SCREEN_GRAPHIC1 = 0x00,
  SCREEN_TEXT1 = 0x01,
  SCREEN_MULTICOLOUR = 0x02,
  SCREEN_STRIPES = 0x03, /* undocumented, as are the three after Graphic 2 */
  SCREEN_GRAPHIC2 = 0x04,
  SCREEN_TEXT1_THIRDS = 0x05,
  SCREEN_MULTICOLOUR_THIRDS = 0x06,
  SCREEN_STRIPES_THIRDS = 0x07,
  SCREEN_GRAPHIC3 = 0x08,
  SCREEN_TEXT2 = 0x09,
  SCREEN_GRAPHIC4 = 0x0c,
  SCREEN_GRAPHIC5 = 0x10,
  SCREEN_GRAPHIC6 = 0x14,
  SCREEN_GRAPHIC7 = 0x1c,
};

#define TICKS_PER_CYCLE 6
#define YJK_GROUP_WIDTH 4
#define TMS_VRAM_SIZE 0x4000
#define VRAM_BANK_SIZE 0x10000
#define SPRITE_PATTERNS_SIZE 0x800

/* A line shows the chip's state at this cycle of it, a little way into the picture. */
#define LINE_SAMPLE_CYCLE 67

static inline gboolean
cw_vdp_is_text (const CwVdp *self)
{
  return self->mode == SCREEN_TEXT1 || self->mode == SCREEN_TEXT2 ||
         self->mode == SCREEN_TEXT1_THIRDS;
}

/* Graphic 6 and 7 need two bytes at once, so odd addresses lie in the second bank. */
static inline gboolean
cw_vdp_is_interleaved (const CwVdp *self)
{
  return (self->mode & SCREEN_GRAPHIC6) == SCREEN_GRAPHIC6;
}

static inline unsigned
cw_vdp_interleave (unsigned address)
{
  return (address >> 1) | (address & 1) * VRAM_BANK_SIZE;
}

/* From an address as programs see it to an index into CwVdp.vram. */
static inline unsigned
cw_vdp_locate (const CwVdp *self, unsigned address)
{
  return cw_vdp_is_interleaved (self) ? cw_vdp_interleave (address) : address;
}

/* Whether the mode is one of those that the V9938 added, 80 columns included. */
static inline gboolean
cw_vdp_is_msx2_mode (const CwVdp *self)
{
  return self->mode >= SCREEN_GRAPHIC3;
}

static inline gboolean
cw_vdp_shows_sprites (const CwVdp *self)
{
  return (self->registers[REG_MODE1] & MODE1_DISPLAY) &&
         !(self->registers[REG_MODE2] & MODE2_NO_SPRITES) && !(self->mode & SCREEN_TEXT1);
}

/* From a nibble of the adjust register to pixels or lines rightwards or downwards, -7 to 8. */
static inline int
cw_vdp_adjustment (unsigned nibble)
{
  return (int) ((nibble & 0x0f) ^ 7) - 7;
}

/* Pixels by which the picture is moved right. YJK needs a whole group before it can show one. */
static inline int
cw_vdp_horizontal_offset (const CwVdp *self)
{
  return cw_vdp_adjustment (self->registers[REG_ADJUST]) +
         (self->registers[REG_MODE4] & MODE4_YJK ? YJK_GROUP_WIDTH : 0);
}

static inline uint64_t
cw_vdp_line_start (const CwVdp *self, int line)
{
  return self->frame_start + (uint64_t) line * CW_VDP_CYCLES_PER_LINE;
}

/* The line of the page that a scan line shows. */
static inline uint8_t
cw_vdp_page_line (const CwVdp *self, int line)
{
  return line - self->top_line + self->registers[REG_SCROLL_Y];
}

/* The last address of the sprite attribute table. Its bits also mask the index. */
static inline unsigned
cw_vdp_sprite_attributes_end (const CwVdp *self)
{
  return self->registers[REG_SPRITE_ATTRIBUTES_HIGH] << 15 |
         self->registers[REG_SPRITE_ATTRIBUTES] << 7 | 0x7f;
}

/* In sprite mode 2 the table also holds a colour for each line. */
static inline unsigned
cw_vdp_sprite_attributes_size (const CwVdp *self)
{
  return cw_vdp_is_msx2_mode (self) ? 0x400 : 0x80;
}

static inline unsigned
cw_vdp_sprite_patterns (const CwVdp *self)
{
  return self->registers[REG_SPRITE_PATTERNS] * SPRITE_PATTERNS_SIZE;
}

/* cw-vdp-timing.c */
void cw_vdp_start_frame (CwVdp *self, uint64_t now);
void cw_vdp_restart_blink (CwVdp *self);
void cw_vdp_schedule (CwVdp *self, uint64_t now);
void cw_vdp_raise_flags (CwVdp *self, uint64_t now);
uint8_t cw_vdp_read_status (CwVdp *self, uint64_t now);

/* cw-vdp-sprites.c. Lines are scan lines of the picture; ranges leave out `end`. */
void cw_vdp_check_sprites (CwVdp *self, int line, int end);
int cw_vdp_fetch_sprites (const CwVdp *self, int line, CwSpriteRow rows[CW_MAX_SPRITE_ROWS]);
uint64_t cw_vdp_next_sprite_event (const CwVdp *self);

/* cw-vdp-fetch.c */
void cw_vdp_draw_lines (const CwVdp *self, CwFrame *frame, int line, int end);

/* cw-vdp-command.c */
void cw_vdp_start_command (CwVdp *self, uint64_t now);
void cw_vdp_run_command (CwVdp *self, uint64_t now);
void cw_vdp_transfer_colour (CwVdp *self);
gboolean cw_vdp_command_may_hit_sprites (const CwVdp *self);
uint64_t cw_vdp_command_earliest_end (const CwVdp *self);

/* Whether a command is under way that needs no help from the Z80. */
static inline gboolean
cw_vdp_command_is_running (const CwVdp *self)
{
  return self->command.next_tick != CW_VDP_NEVER;
}
