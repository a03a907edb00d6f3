/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the beam is, and what follows from that: interrupts and the status registers. */
#include "core/machine/video/cw-vdp-private.h"

#define LINES_NTSC 262
#define LINES_PAL 313
#define TOP_LINE_NTSC 42 /* of a 192-line picture */
#define TOP_LINE_PAL 69
#define SHORT_PICTURE 192
#define TALL_PICTURE 212
#define NO_BOTTOM_LINE (LINES_PAL + 1)

/* The line counter runs on into the next frame until this line, and can match there. */
#define COUNTER_RESET_LINE 15

/* Within a line, in the chip's ticks of a quarter of a pixel. */
#define TICKS_PER_PIXEL 4
#define LEFT_BORDER_TICK 202
#define RIGHT_BORDER_TICK 1282
#define TEXT_RIGHT_BORDER_TICK 1254
#define HBLANK_TICKS 312
#define TEXT_HBLANK_TICKS 404
#define MATCH_PULSE_TICKS 288
#define TEXT_MATCH_PULSE_TICKS 316

#define FRAMES_PER_BLINK_UNIT 10
#define STATUS1_LINE_MATCH 0x01
#define STATUS1_V9958 0x04

enum
{
  STATUS_FRAME,
  STATUS_LINE,
  STATUS_BEAM,
  STATUS_COLLISION_X,
  STATUS_COLLISION_X_HIGH,
  STATUS_COLLISION_Y,
  STATUS_COLLISION_Y_HIGH,
  STATUS_COLOUR,
  STATUS_FOUND_X,
  STATUS_FOUND_X_HIGH,
};

/* A status bit that the beam alone decides. */
typedef struct
{
  gboolean high;
  uint64_t changes_at;
} Signal;

static inline int
to_cycles (int ticks)
{
  return (ticks + TICKS_PER_CYCLE - 1) / TICKS_PER_CYCLE;
}

static inline int
frame_length (const CwVdp *self)
{
  return (int) (self->frame_end - self->frame_start);
}

static inline uint64_t
left_border_at (const CwVdp *self, int line)
{
  return cw_vdp_line_start (self, line) + to_cycles (LEFT_BORDER_TICK);
}

static inline int
right_border_cycle (const CwVdp *self)
{
  return to_cycles ((cw_vdp_is_text (self) ? TEXT_RIGHT_BORDER_TICK : RIGHT_BORDER_TICK) +
                    cw_vdp_horizontal_offset (self) * TICKS_PER_PIXEL);
}

/* The cycle of the frame at which the line of register 19 ends, or -1 if it never comes. */
static int
line_match_cycle (const CwVdp *self)
{
  uint8_t y = self->registers[REG_MATCH_LINE] - self->registers[REG_SCROLL_Y];
  int cycle = (self->top_line + y) * CW_VDP_CYCLES_PER_LINE + right_border_cycle (self);
  int reset_line = COUNTER_RESET_LINE + cw_vdp_adjustment (self->registers[REG_ADJUST] >> 4);

  if (cycle < frame_length (self))
    return cycle;
  cycle -= frame_length (self);
  return cycle < reset_line * CW_VDP_CYCLES_PER_LINE ? cycle : -1;
}

static void
update_irq (CwVdp *self)
{
  self->irq_at = CW_VDP_NEVER;
  if (self->registers[REG_MODE1] & MODE1_FRAME_IRQ)
    self->irq_at = self->status & STATUS0_VBLANK ? 0 : self->vblank_at;
  if (self->registers[REG_MODE0] & MODE0_LINE_IRQ)
    self->irq_at = self->line_irq ? 0 : MIN (self->irq_at, self->line_match_at);
}

static void
schedule_picture (CwVdp *self, uint64_t now)
{
  int height = self->registers[REG_MODE3] & MODE3_212_LINES ? TALL_PICTURE : SHORT_PICTURE;

  if (now < left_border_at (self, self->top_line))
    {
      self->top_line = (self->pal ? TOP_LINE_PAL : TOP_LINE_NTSC) - (height - SHORT_PICTURE) / 2 +
                       cw_vdp_adjustment (self->registers[REG_ADJUST] >> 4);
      if (self->first_line != 0)
        self->first_line = self->top_line;
    }

  if (now >= left_border_at (self, self->bottom_line))
    return;

  self->bottom_line = self->top_line + height;
  self->vblank_at = left_border_at (self, self->bottom_line);

  /* Shortening the picture after line 192 makes the chip miss its end: the overscan trick. */
  if (self->vblank_at <= now)
    {
      self->bottom_line = NO_BOTTOM_LINE;
      self->vblank_at = CW_VDP_NEVER;
    }
}

/* Works out the rest of the frame from the registers. */
void
cw_vdp_schedule (CwVdp *self, uint64_t now)
{
  int match;

  schedule_picture (self, now);
  match = line_match_cycle (self);
  self->line_match_at =
      match >= 0 && self->frame_start + match > now ? self->frame_start + match : CW_VDP_NEVER;
  if (!(self->registers[REG_MODE0] & MODE0_LINE_IRQ))
    self->line_irq = FALSE;
  update_irq (self);
}

static void
set_blink (CwVdp *self, gboolean blink)
{
  unsigned on = self->registers[REG_BLINK_PERIOD] >> 4;
  unsigned off = self->registers[REG_BLINK_PERIOD] & 0x0f;

  self->blink = blink;
  self->blink_frames_left = on != 0 && off != 0 ? (blink ? on : off) * FRAMES_PER_BLINK_UNIT : 0;
}

void
cw_vdp_restart_blink (CwVdp *self)
{
  set_blink (self, self->registers[REG_BLINK_PERIOD] >> 4 != 0);
}

void
cw_vdp_start_frame (CwVdp *self, uint64_t now)
{
  const uint8_t two_fields = MODE3_INTERLACE | MODE3_ALTERNATE_PAGES;

  self->pal = (self->registers[REG_MODE3] & MODE3_PAL) != 0;
  self->interlaced = (self->registers[REG_MODE3] & two_fields) == two_fields;
  self->odd_field = !self->odd_field;
  if (self->blink_frames_left != 0 && --self->blink_frames_left == 0)
    set_blink (self, !self->blink);

  self->frame_start = now;
  self->frame_end = cw_vdp_line_start (self, self->pal ? LINES_PAL : LINES_NTSC);
  self->next_line = 0;
  self->next_line_at = now + LINE_SAMPLE_CYCLE;
  self->first_line = self->bottom_line == NO_BOTTOM_LINE ? 0 : TOP_LINE_NTSC;
  cw_vdp_schedule (self, now);
}

void
cw_vdp_raise_flags (CwVdp *self, uint64_t now)
{
  if (now >= self->vblank_at)
    {
      self->status |= STATUS0_VBLANK;
      self->vblank_at = CW_VDP_NEVER;
    }
  if (now >= self->line_match_at)
    {
      self->line_irq = (self->registers[REG_MODE0] & MODE0_LINE_IRQ) != 0;
      self->line_match_at = CW_VDP_NEVER;
    }
}

/* High for `length` cycles from `start`, and again every `period`. */
static inline Signal
pulse (const CwVdp *self, int start, int length, int period, uint64_t now)
{
  int phase = ((int) (now - self->frame_start) + period - start) % period;

  return (Signal){ phase < length, now + (phase < length ? length : period) - phase };
}

static inline Signal
hblank_signal (const CwVdp *self, uint64_t now)
{
  int length = to_cycles (cw_vdp_is_text (self) ? TEXT_HBLANK_TICKS : HBLANK_TICKS);

  return pulse (self, right_border_cycle (self), length, CW_VDP_CYCLES_PER_LINE, now);
}

/* It falls a line early, when the chip starts on the first line's sprites. */
static inline Signal
vblank_signal (const CwVdp *self, uint64_t now)
{
  uint64_t falls_at = left_border_at (self, self->top_line - 1);
  uint64_t rises_at = left_border_at (self, self->bottom_line);

  if (now < falls_at)
    return (Signal){ TRUE, falls_at };
  return now < rises_at ? (Signal){ FALSE, rises_at } : (Signal){ TRUE, CW_VDP_NEVER };
}

/* The match is held only while it interrupts. Otherwise it lasts until the next line starts. */
static Signal
line_match_signal (const CwVdp *self, uint64_t now)
{
  int length = to_cycles (cw_vdp_is_text (self) ? TEXT_MATCH_PULSE_TICKS : MATCH_PULSE_TICKS);
  int start = line_match_cycle (self);

  if (start < 0 || (self->registers[REG_MODE0] & MODE0_LINE_IRQ))
    return (Signal){ self->line_irq, self->line_match_at };
  return pulse (self, start, length, frame_length (self), now);
}

static inline uint8_t
peek_status (const CwVdp *self, uint64_t now)
{
  switch (self->registers[REG_STATUS_INDEX])
    {
    case STATUS_FRAME:
      return self->status;
    case STATUS_LINE:
      return (self->model == CW_VDP_V9958 ? STATUS1_V9958 : 0) |
             (line_match_signal (self, now).high ? STATUS1_LINE_MATCH : 0);
    case STATUS_BEAM:
      return STATUS2_ALWAYS | self->command.status | (self->odd_field ? STATUS2_ODD_FIELD : 0) |
             (hblank_signal (self, now).high ? STATUS2_HBLANK : 0) |
             (vblank_signal (self, now).high ? STATUS2_VBLANK : 0);
    case STATUS_COLLISION_X:
      return self->sprites.collision_x;
    case STATUS_COLLISION_X_HIGH:
      return self->sprites.collision_x >> 8 | 0xfe;
    case STATUS_COLLISION_Y:
      return self->sprites.collision_y;
    case STATUS_COLLISION_Y_HIGH:
      return self->sprites.collision_y >> 8 | 0xfc;
    case STATUS_COLOUR:
      return self->registers[REG_COLOUR];
    case STATUS_FOUND_X:
      return self->command.source_x;
    case STATUS_FOUND_X_HIGH:
      return self->command.source_x >> 8 | 0xfe;
    default:
      return 0xff;
    }
}

uint8_t
cw_vdp_read_status (CwVdp *self, uint64_t now)
{
  uint8_t value = peek_status (self, now);

  switch (self->registers[REG_STATUS_INDEX])
    {
    case STATUS_FRAME:
      self->status &= STATUS0_SPRITE_NUMBER;
      update_irq (self);
      break;
    case STATUS_LINE:
      self->line_irq = FALSE;
      update_irq (self);
      break;
    case STATUS_COLLISION_Y:
      self->sprites.collision_x = 0;
      self->sprites.collision_y = 0;
      break;
    case STATUS_COLOUR:
      cw_vdp_transfer_colour (self);
      break;
    default:
      break;
    }
  return value;
}

static uint64_t
next_beam_status_change (const CwVdp *self, uint8_t mask, uint64_t now)
{
  uint64_t hblank = mask & STATUS2_HBLANK ? hblank_signal (self, now).changes_at : CW_VDP_NEVER;
  uint64_t vblank = mask & STATUS2_VBLANK ? vblank_signal (self, now).changes_at : CW_VDP_NEVER;
  uint64_t command =
      mask & (STATUS2_BUSY | STATUS2_FOUND) ? cw_vdp_command_earliest_end (self) : CW_VDP_NEVER;

  return MIN (command, MIN (hblank, vblank));
}

uint64_t
cw_vdp_status_stable_until (const CwVdp *self, uint8_t value, uint8_t mask, uint64_t now)
{
  uint64_t until;

  if ((peek_status (self, now) ^ value) & mask)
    return now;

  /* Reading registers 0 and 1 clears flags, so any flag ends the wait, whatever the mask. */
  switch (self->registers[REG_STATUS_INDEX])
    {
    case STATUS_FRAME:
      until = cw_vdp_next_sprite_event (self);
      until = MIN (until, self->vblank_at);
      break;
    case STATUS_LINE:
      until = line_match_signal (self, now).changes_at;
      break;
    case STATUS_BEAM:
      until = next_beam_status_change (self, mask, now);
      break;
    default:
      return now;
    }
  return MIN (until, self->frame_end);
}
