/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The V9938's command engine. A command advances in steps of a pixel or a byte, each taking the
 * average time for the memory slots that the display leaves free. Transfers to and from the Z80
 * take no time, since it cannot outrun them. */
#include "core/machine/video/cw-bitmap-private.h"
#include "core/machine/video/cw-vdp-private.h"

#define Y_MASK 0x3ff
#define MAX_ROWS 1024

typedef enum
{
  COMMAND_STOP,
  COMMAND_POINT = 4,
  COMMAND_PSET,
  COMMAND_SRCH,
  COMMAND_LINE,
  COMMAND_LMMV,
  COMMAND_LMMM,
  COMMAND_LMCM,
  COMMAND_LMMC,
  COMMAND_HMMV,
  COMMAND_HMMM,
  COMMAND_YMMM,
  COMMAND_HMMC,
  N_COMMANDS,
} Command;

/* What else is using video memory. */
typedef enum
{
  LOAD_NONE,
  LOAD_PICTURE,
  LOAD_SPRITES,
  N_LOADS,
} Load;

typedef struct
{
  gboolean reads;  /* a rectangle at the source */
  gboolean writes; /* at the target */
  uint8_t step_ticks[N_LOADS];
  uint8_t row_ticks; /* extra for a new row, or for a line's step along its short side */
} Traits;

static const Traits traits[N_COMMANDS] = {
  [COMMAND_POINT] = { FALSE, FALSE, { 40, 40, 40 } },
  [COMMAND_PSET] = { FALSE, TRUE, { 64, 64, 64 } },
  [COMMAND_SRCH] = { FALSE, FALSE, { 92, 92, 125 } },
  [COMMAND_LINE] = { FALSE, TRUE, { 115, 128, 155 }, 32 },
  [COMMAND_LMMV] = { FALSE, TRUE, { 98, 124, 137 }, 64 },
  [COMMAND_LMMM] = { TRUE, TRUE, { 129, 132, 152 }, 64 },
  [COMMAND_LMCM] = { TRUE, FALSE },
  [COMMAND_LMMC] = { FALSE, TRUE },
  [COMMAND_HMMV] = { FALSE, TRUE, { 49, 62, 65 }, 56 },
  [COMMAND_HMMM] = { TRUE, TRUE, { 92, 97, 136 }, 64 },
  [COMMAND_YMMM] = { TRUE, TRUE, { 65, 90, 125 } },
  [COMMAND_HMMC] = { FALSE, TRUE },
};

static inline CwBitmapKind
bitmap_kind (const CwVdp *self)
{
  switch (self->mode)
    {
    case SCREEN_GRAPHIC4:
      return CW_BITMAP_GRAPHIC4;
    case SCREEN_GRAPHIC5:
      return CW_BITMAP_GRAPHIC5;
    case SCREEN_GRAPHIC6:
      return CW_BITMAP_GRAPHIC6;
    default:
      return cw_vdp_is_interleaved (self) ? CW_BITMAP_GRAPHIC7 : CW_BITMAP_LINEAR;
    }
}

static inline CwBitmapLayout
find_layout (const CwVdp *self)
{
  return cw_bitmap_layout (bitmap_kind (self));
}

static inline Command
current_command (const CwVdp *self)
{
  return self->registers[REG_COMMAND] >> 4;
}

static inline gboolean
moves_bytes (Command command)
{
  return command >= COMMAND_HMMV;
}

static inline gboolean
has_argument (const CwVdp *self, uint8_t flag)
{
  return (self->registers[REG_ARGUMENT] & flag) != 0;
}

static inline int
direction (const CwVdp *self, uint8_t flag)
{
  return has_argument (self, flag) ? -1 : 1;
}

static inline unsigned
get_pair (const CwVdp *self, int number)
{
  return self->registers[number] | self->registers[number + 1] << 8;
}

static inline void
add_to_pair (CwVdp *self, int number, int amount)
{
  unsigned value = (get_pair (self, number) + amount) & Y_MASK;

  self->registers[number] = value;
  self->registers[number + 1] = value >> 8;
}

/* There is no expansion memory: it reads as all ones and ignores writes. */
static uint8_t
read_source (const CwVdp *self)
{
  if (has_argument (self, ARGUMENT_SOURCE_EXPANSION))
    return cw_bitmap_colour_mask (bitmap_kind (self));
  return cw_bitmap_get_pixel (self->vram, bitmap_kind (self), self->command.source_x,
                              get_pair (self, REG_SOURCE_Y));
}

static void
write_target (CwVdp *self, unsigned length)
{
  gboolean reads = traits[current_command (self)].reads;
  CwBitmapRun run = {
    .source_x = self->command.source_x,
    .source_y = get_pair (self, REG_SOURCE_Y),
    .target_x = self->command.target_x,
    .target_y = get_pair (self, REG_TARGET_Y),
    .length = length,
    .direction = direction (self, ARGUMENT_LEFTWARDS),
    .copies = reads && !has_argument (self, ARGUMENT_SOURCE_EXPANSION),
    .colour = reads ? 0xff : self->registers[REG_COLOUR],
    .operation = self->registers[REG_COMMAND] & 0x0f,
  };

  if (has_argument (self, ARGUMENT_TARGET_EXPANSION))
    return;
  if (moves_bytes (current_command (self)))
    cw_bitmap_put_bytes (self->vram, bitmap_kind (self), &run);
  else
    cw_bitmap_put_pixels (self->vram, bitmap_kind (self), &run);
}

static void
finish (CwVdp *self)
{
  self->command.status &= ~STATUS2_BUSY;
  self->command.next_tick = CW_VDP_NEVER;
  self->registers[REG_COMMAND] = 0;
}

/* Steps from `x` to the edge of the screen. Starting outside it gives just one. */
static inline unsigned
steps_to_edge (const CwVdp *self, unsigned x, unsigned width)
{
  if (x >= width)
    return 1;
  return has_argument (self, ARGUMENT_LEFTWARDS) ? x + 1 : width - x;
}

/* From steps to pixels. */
static inline unsigned
step_shift (const CwVdp *self)
{
  return moves_bytes (current_command (self)) ? find_layout (self).byte_shift : 0;
}

static unsigned
count_row_steps (const CwVdp *self)
{
  Command command = current_command (self);
  unsigned shift = step_shift (self);
  unsigned width = find_layout (self).width >> shift;
  unsigned steps = get_pair (self, REG_WIDTH) >> shift;
  unsigned source_room = steps_to_edge (self, get_pair (self, REG_SOURCE_X) >> shift, width);
  unsigned target_room = steps_to_edge (self, get_pair (self, REG_TARGET_X) >> shift, width);

  if (command == COMMAND_YMMM)
    return target_room;
  if (steps == 0)
    steps = width;
  if (traits[command].reads)
    steps = MIN (steps, source_room);
  if (traits[command].writes)
    steps = MIN (steps, target_room);
  return steps;
}

/* Going up stops at the top of memory; going down wraps round. */
static unsigned
count_rows (const CwVdp *self)
{
  const Traits *command = &traits[current_command (self)];
  unsigned rows = get_pair (self, REG_HEIGHT) != 0 ? get_pair (self, REG_HEIGHT) : MAX_ROWS;

  if (has_argument (self, ARGUMENT_UPWARDS) && command->reads)
    rows = MIN (rows, get_pair (self, REG_SOURCE_Y) + 1);
  if (has_argument (self, ARGUMENT_UPWARDS) && command->writes)
    rows = MIN (rows, get_pair (self, REG_TARGET_Y) + 1);
  return rows;
}

static void
start_row (CwVdp *self)
{
  gboolean vertical = current_command (self) == COMMAND_YMMM;

  self->command.source_x = get_pair (self, vertical ? REG_TARGET_X : REG_SOURCE_X);
  self->command.target_x = get_pair (self, REG_TARGET_X);
  self->command.steps_left = count_row_steps (self);
}

/* The Y and height registers follow the work, and programs rely on that to chain commands. */
static void
end_row (CwVdp *self)
{
  const Traits *command = &traits[current_command (self)];

  if (command->reads)
    add_to_pair (self, REG_SOURCE_Y, direction (self, ARGUMENT_UPWARDS));
  if (command->writes)
    add_to_pair (self, REG_TARGET_Y, direction (self, ARGUMENT_UPWARDS));
  add_to_pair (self, REG_HEIGHT, -1);

  if (--self->command.rows_left == 0)
    finish (self);
  else
    start_row (self);
}

/* At most the rest of the row. */
static void
step_rectangle (CwVdp *self, unsigned steps)
{
  int stride = direction (self, ARGUMENT_LEFTWARDS) * (1 << step_shift (self));

  if (current_command (self) == COMMAND_LMCM)
    self->registers[REG_COLOUR] = read_source (self);
  else
    write_target (self, steps);

  self->command.source_x += steps * stride;
  self->command.target_x += steps * stride;
  self->command.steps_left -= steps;
  if (self->command.steps_left == 0)
    end_row (self);
}

/* The width register holds the long side and the height register the short one. */
static void
step_line (CwVdp *self)
{
  CwVdpCommand *line = &self->command;
  gboolean y_major = has_argument (self, ARGUMENT_Y_MAJOR);
  gboolean last = --line->steps_left == 0;
  gboolean diagonal = line->error < get_pair (self, REG_HEIGHT);

  write_target (self, 1);

  if (!y_major || diagonal)
    line->target_x += direction (self, ARGUMENT_LEFTWARDS);
  last = last || (line->target_x & find_layout (self).width);
  if (y_major || (diagonal && !last))
    add_to_pair (self, REG_TARGET_Y, direction (self, ARGUMENT_UPWARDS));

  if (diagonal)
    {
      line->error += get_pair (self, REG_WIDTH);
      line->next_tick += traits[COMMAND_LINE].row_ticks;
    }
  line->error = (line->error - get_pair (self, REG_HEIGHT)) & Y_MASK;
  if (last)
    finish (self);
}

static void
step_search (CwVdp *self)
{
  CwVdpCommand *search = &self->command;
  gboolean equal = read_source (self) ==
                   (self->registers[REG_COLOUR] & cw_bitmap_colour_mask (bitmap_kind (self)));

  if (equal != has_argument (self, ARGUMENT_UNEQUAL))
    {
      search->status |= STATUS2_FOUND;
      finish (self);
      return;
    }

  search->source_x += direction (self, ARGUMENT_LEFTWARDS);
  if (search->source_x & find_layout (self).width)
    {
      search->status &= ~STATUS2_FOUND;
      finish (self);
    }
}

static void
step_once (CwVdp *self)
{
  switch (current_command (self))
    {
    case COMMAND_POINT:
      self->registers[REG_COLOUR] = read_source (self);
      finish (self);
      break;
    case COMMAND_PSET:
      write_target (self, 1);
      finish (self);
      break;
    case COMMAND_SRCH:
      step_search (self);
      break;
    default:
      step_line (self);
      break;
    }
}

typedef struct
{
  unsigned step_ticks;
  uint64_t until_tick; /* it may be different from here on */
} Pace;

static Pace
find_pace (const CwVdp *self, uint64_t tick)
{
  const uint8_t *step_ticks = traits[current_command (self)].step_ticks;
  uint64_t top = cw_vdp_line_start (self, self->first_line) * TICKS_PER_CYCLE;
  uint64_t bottom = cw_vdp_line_start (self, self->bottom_line) * TICKS_PER_CYCLE;
  uint64_t frame_end = self->frame_end * TICKS_PER_CYCLE;

  if (tick >= bottom || !(self->registers[REG_MODE1] & MODE1_DISPLAY))
    return (Pace){ step_ticks[LOAD_NONE], frame_end };
  if (tick < top)
    return (Pace){ step_ticks[LOAD_NONE], top };
  return (Pace){ step_ticks[cw_vdp_shows_sprites (self) ? LOAD_SPRITES : LOAD_PICTURE],
                 MIN (bottom, frame_end) };
}

/* Does every step that is due before `now`, which is within the frame. */
void
cw_vdp_run_command (CwVdp *self, uint64_t now)
{
  CwVdpCommand *progress = &self->command;
  const Command command = current_command (self);
  const uint64_t now_tick = now * TICKS_PER_CYCLE;

  while (progress->next_tick < now_tick)
    {
      Pace pace = find_pace (self, progress->next_tick);
      unsigned ticks = MIN (now_tick, pace.until_tick) - progress->next_tick;
      unsigned steps = (ticks + pace.step_ticks - 1) / pace.step_ticks;

      if (command < COMMAND_LMMV)
        {
          progress->next_tick += pace.step_ticks;
          step_once (self);
          continue;
        }

      steps = self->shortcuts ? MIN (steps, progress->steps_left) : 1;
      progress->next_tick += steps * pace.step_ticks;
      if (steps == progress->steps_left)
        progress->next_tick += traits[command].row_ticks;
      step_rectangle (self, steps);
    }
}

static inline gboolean
needs_cpu (Command command)
{
  return command == COMMAND_LMCM || command == COMMAND_LMMC || command == COMMAND_HMMC;
}

/* The Z80 has written the colour register, or read it as status register 7. */
void
cw_vdp_transfer_colour (CwVdp *self)
{
  self->command.cpu_ready = !needs_cpu (current_command (self));
  if (!self->command.cpu_ready)
    {
      self->sprites.stale |= cw_vdp_command_may_hit_sprites (self);
      step_rectangle (self, 1);
    }
  else if (!(self->command.status & STATUS2_BUSY))
    self->command.status &= ~STATUS2_TRANSFER;
}

void
cw_vdp_start_command (CwVdp *self, uint64_t now)
{
  CwVdpCommand *progress = &self->command;
  Command command = current_command (self);
  gboolean allowed = bitmap_kind (self) != CW_BITMAP_LINEAR ||
                     (self->registers[REG_MODE4] & MODE4_COMMANDS_ANYWHERE);

  if (command < COMMAND_POINT || !allowed)
    {
      finish (self);
      return;
    }

  progress->status |= STATUS2_BUSY;
  progress->rows_left = command >= COMMAND_LMMV ? count_rows (self) : 1;
  start_row (self);
  if (command == COMMAND_LINE)
    {
      progress->rows_left = progress->steps_left = get_pair (self, REG_WIDTH) + 1;
      progress->error = (get_pair (self, REG_WIDTH) - 1) >> 1;
    }

  if (!needs_cpu (command))
    {
      progress->next_tick = now * TICKS_PER_CYCLE + traits[command].step_ticks[LOAD_NONE];
      return;
    }

  progress->next_tick = CW_VDP_NEVER;
  progress->status |= STATUS2_TRANSFER;
  if (progress->cpu_ready || command == COMMAND_LMCM)
    cw_vdp_transfer_colour (self);
}

static gboolean
may_write_to (const CwVdp *self, unsigned address, unsigned size)
{
  unsigned row_shift = find_layout (self).row_shift;
  unsigned row_mask = (CW_VDP_VRAM_SIZE >> row_shift) - 1;
  unsigned rows = self->command.rows_left;
  unsigned top =
      get_pair (self, REG_TARGET_Y) - (has_argument (self, ARGUMENT_UPWARDS) ? rows - 1 : 0);
  unsigned first = address >> row_shift;
  unsigned last = (address + size - 1) >> row_shift;

  return ((first - top) & row_mask) < rows || ((top - first) & row_mask) <= last - first;
}

gboolean
cw_vdp_command_may_hit_sprites (const CwVdp *self)
{
  unsigned size = cw_vdp_sprite_attributes_size (self);

  return traits[current_command (self)].writes &&
         (may_write_to (self, cw_vdp_sprite_attributes_end (self) & ~(size - 1), size) ||
          may_write_to (self, cw_vdp_sprite_patterns (self), SPRITE_PATTERNS_SIZE));
}

/* A cycle before which the running command is sure to be busy. */
uint64_t
cw_vdp_command_earliest_end (const CwVdp *self)
{
  const CwVdpCommand *progress = &self->command;
  uint64_t tick = progress->next_tick;

  if (!cw_vdp_command_is_running (self))
    return CW_VDP_NEVER;

  if (current_command (self) >= COMMAND_LMMV)
    {
      Pace pace = find_pace (self, tick);
      uint64_t row =
          count_row_steps (self) * pace.step_ticks + traits[current_command (self)].row_ticks;
      uint64_t last_step =
          tick + (progress->steps_left - 1) * pace.step_ticks + (progress->rows_left - 1) * row;

      tick = MIN (last_step, pace.until_tick);
    }
  return tick / TICKS_PER_CYCLE + 1;
}
