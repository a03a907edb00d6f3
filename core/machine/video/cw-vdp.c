/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The chip as the Z80 meets it: its four ports, its registers, and catching up with the clock. */
#include "core/machine/video/cw-vdp-private.h"

#include <string.h>

#define PORT_MASK 0x03
#define ADDRESS_BITS 14
#define ADDRESS_MASK ((1U << ADDRESS_BITS) - 1)
#define CONTROL_REGISTER 0x80
#define CONTROL_WRITE 0x40
#define REGISTER_MASK 0x3f
#define TMS_N_REGISTERS 8
#define INDIRECT_HOLD 0x80
#define PALETTE_MASK 0x777

/* The bits that each register has. */
static const uint8_t tms_register_bits[TMS_N_REGISTERS] = {
  0x03, 0xfb, 0x0f, 0xff, 0x07, 0x7f, 0x07, 0xff,
};

/* clang-format off */
static const uint8_t register_bits[CW_VDP_N_REGISTERS] = {
  0x7e, 0x7f, 0x7f, 0xff, 0x3f, 0xff, 0x3f, 0xff,
  0xfb, 0xbf, 0x07, 0x03, 0xff, 0xff, 0x07, 0x0f,
  0x0f, 0xbf, 0xff, 0xff, 0x3f, 0x3f, 0x3f, 0xff,
  0x00, 0x7f, 0x3f, 0x07, 0x00, 0x00, 0x00, 0x00, /* V9958 only */
  0xff, 0x01, 0xff, 0x03, 0xff, 0x01, 0xff, 0x03,
  0xff, 0x03, 0xff, 0x03, 0xff, 0xff, 0xff,
};
/* clang-format on */

/* The data sheet's luminance and colour-difference levels, as RGB. */
static const uint32_t tms_colours[CW_VDP_N_COLOURS] = {
  0x000000, 0x000000, 0x21c842, 0x5edc78, 0x5455ed, 0x7d76fc, 0xd4524d, 0x42ebf5,
  0xfc5554, 0xff7978, 0xd4c154, 0xe6ce80, 0x21b03b, 0xc95bba, 0xcccccc, 0xffffff,
};

static const uint16_t reset_palette[CW_VDP_N_COLOURS] = {
  0x000, 0x000, 0x611, 0x733, 0x117, 0x327, 0x151, 0x627,
  0x171, 0x373, 0x661, 0x664, 0x411, 0x265, 0x555, 0x777,
};

static inline gboolean
is_tms (const CwVdp *self)
{
  return self->model == CW_VDP_TMS9918A;
}

void
cw_vdp_set_palette (CwVdp *self, unsigned index, uint16_t entry)
{
  g_return_if_fail (index < CW_VDP_N_COLOURS);

  self->palette[index] = entry & PALETTE_MASK;
  self->colours[index] =
      is_tms (self) ? CW_OPAQUE | tms_colours[index] : cw_colour_from_palette (entry);
}

void
cw_vdp_init (CwVdp *self, CwVdpModel model, gboolean pal)
{
  memset (self, 0, sizeof *self);
  self->model = model;
  self->shortcuts = TRUE;
  self->pal = pal;
  self->vram_size = CW_VDP_VRAM_SIZE;
  cw_vdp_reset (self, 0);
}

void
cw_vdp_set_vram_size (CwVdp *self, unsigned size)
{
  g_return_if_fail (size <= CW_VDP_VRAM_SIZE);

  if (is_tms (self))
    return;
  self->vram_size = size;
  memset (self->vram + size, 0xff, CW_VDP_VRAM_SIZE - size);
}

void
cw_vdp_reset (CwVdp *self, uint64_t now)
{
  const CwVdpModel model = self->model;
  const gboolean shortcuts = self->shortcuts;
  const gboolean pal = is_tms (self) && self->pal;

  memset (self, 0, offsetof (CwVdp, vram));
  self->model = model;
  self->shortcuts = shortcuts;
  /* A TMS9929A acts as a later chip would if this register, which it lacks, were fixed. */
  self->registers[REG_MODE3] = pal ? MODE3_PAL : 0;
  self->command.next_tick = CW_VDP_NEVER;
  self->sprites.stale = TRUE;
  for (unsigned i = 0; i < CW_VDP_N_COLOURS; i++)
    cw_vdp_set_palette (self, i, reset_palette[i]);
  cw_vdp_start_frame (self, now);
}

void
cw_vdp_set_shortcuts (CwVdp *self, gboolean enabled)
{
  self->shortcuts = enabled;
}

static void
scan_lines (CwVdp *self, CwFrame *frame, int end)
{
  cw_vdp_check_sprites (self, self->next_line, end);
  if (frame != NULL)
    cw_vdp_draw_lines (self, frame, self->next_line, end);
  self->next_line = end;
  self->next_line_at = cw_vdp_line_start (self, end) + LINE_SAMPLE_CYCLE;
}

/* A command and the beam take turns only when one can see the other's work. */
static void
run_with_command (CwVdp *self, CwFrame *frame, uint64_t now)
{
  gboolean hits_sprites = cw_vdp_command_may_hit_sprites (self);

  if (frame != NULL || hits_sprites || !self->shortcuts)
    while (self->next_line_at <= now && cw_vdp_command_is_running (self))
      {
        cw_vdp_run_command (self, self->next_line_at);
        self->sprites.stale |= hits_sprites;
        scan_lines (self, frame, self->next_line + 1);
      }

  cw_vdp_run_command (self, now);
  self->sprites.stale |= hits_sprites;
}

static inline void
run_within_frame (CwVdp *self, CwFrame *frame, uint64_t now)
{
  if (self->command.next_tick < now * TICKS_PER_CYCLE)
    run_with_command (self, frame, now);
  if (self->next_line_at <= now)
    scan_lines (self, frame,
                self->next_line + 1 + (int) (now - self->next_line_at) / CW_VDP_CYCLES_PER_LINE);
  if (self->vblank_at <= now || self->line_match_at <= now)
    cw_vdp_raise_flags (self, now);
}

void
cw_vdp_run (CwVdp *self, CwFrame *frame, uint64_t now)
{
  while (now >= self->frame_end)
    {
      run_within_frame (self, frame, self->frame_end);
      cw_vdp_start_frame (self, self->frame_end);
    }
  run_within_frame (self, frame, now);
}

static inline unsigned
cpu_address (const CwVdp *self)
{
  return self->registers[REG_ADDRESS_HIGH] << ADDRESS_BITS | self->address;
}

/* The TMS9918A's modes wrap at 16 KB on the later chips too. */
static inline void
advance_address (CwVdp *self)
{
  self->address = (self->address + 1) & ADDRESS_MASK;
  if (self->address == 0 && cw_vdp_is_msx2_mode (self))
    self->registers[REG_ADDRESS_HIGH] =
        (self->registers[REG_ADDRESS_HIGH] + 1) & register_bits[REG_ADDRESS_HIGH];
}

static inline gboolean
expansion_is_selected (const CwVdp *self)
{
  return (self->registers[REG_ARGUMENT] & ARGUMENT_CPU_EXPANSION) != 0;
}

static void
read_ahead (CwVdp *self)
{
  self->read_ahead =
      expansion_is_selected (self) ? 0xff : self->vram[cw_vdp_locate (self, cpu_address (self))];
  advance_address (self);
}

static inline void
write_data (CwVdp *self, CwFrame *frame, uint8_t value, uint64_t now)
{
  unsigned address = cpu_address (self);
  uint8_t *byte = &self->vram[cw_vdp_locate (self, address)];
  gboolean moves_sprites =
      (address ^ cw_vdp_sprite_attributes_end (self)) < cw_vdp_sprite_attributes_size (self);
  gboolean shapes_sprites = (address ^ cw_vdp_sprite_patterns (self)) < SPRITE_PATTERNS_SIZE;
  gboolean beam_must_catch_up = now >= self->next_line_at &&
                                (frame != NULL || moves_sprites || shapes_sprites) &&
                                *byte != value;

  if (beam_must_catch_up || cw_vdp_command_is_running (self) || !self->shortcuts)
    cw_vdp_run (self, frame, now);

  self->sprites.stale |= moves_sprites && *byte != value;
  if (!expansion_is_selected (self) && byte < self->vram + self->vram_size)
    *byte = value;
  self->read_ahead = value;
  self->control_latched = FALSE;
  advance_address (self);
}

static void
change_mode (CwVdp *self, uint64_t now)
{
  uint8_t mode0 = self->registers[REG_MODE0];
  uint8_t mode1 = self->registers[REG_MODE1];

  self->mode = (mode0 & 0x0e) << 1 | (mode1 & 0x08) >> 2 | (mode1 & 0x10) >> 4;
  self->sprites.stale = TRUE;
  cw_vdp_schedule (self, now);
}

static uint8_t
find_register_bits (const CwVdp *self, unsigned number)
{
  if (is_tms (self))
    return tms_register_bits[number];
  if (self->model == CW_VDP_V9938 && number > REG_SCROLL_Y && number < REG_SOURCE_X)
    return 0;
  return register_bits[number];
}

/* Neither the beam nor a command depends on these, so they need no catching up. */
static inline gboolean
is_cpu_register (unsigned number)
{
  return number >= REG_ADDRESS_HIGH && number <= REG_INDIRECT;
}

static void
write_register (CwVdp *self, CwFrame *frame, unsigned number, uint8_t value, uint64_t now)
{
  gboolean changed;

  if (number >= CW_VDP_N_REGISTERS)
    return;
  if (!is_cpu_register (number))
    cw_vdp_run (self, frame, now);

  value &= find_register_bits (self, number);
  changed = self->registers[number] != value;
  self->registers[number] = value;

  switch (number)
    {
    case REG_MODE0:
    case REG_MODE1:
      if (changed)
        change_mode (self, now);
      break;
    case REG_SPRITE_ATTRIBUTES:
    case REG_SPRITE_ATTRIBUTES_HIGH:
      self->sprites.stale |= changed;
      break;
    case REG_MODE3:
    case REG_MODE4:
    case REG_ADJUST:
    case REG_MATCH_LINE:
    case REG_SCROLL_Y:
      cw_vdp_schedule (self, now);
      break;
    case REG_BLINK_PERIOD:
      cw_vdp_restart_blink (self);
      break;
    case REG_PALETTE_INDEX:
      self->palette_latched = FALSE;
      break;
    case REG_COLOUR:
      cw_vdp_transfer_colour (self);
      break;
    case REG_COMMAND:
      cw_vdp_start_command (self, now);
      break;
    default:
      break;
    }
}

static void
write_control (CwVdp *self, CwFrame *frame, uint8_t value, uint64_t now)
{
  self->control_latched = !self->control_latched;
  if (self->control_latched)
    {
      self->latch = value;
      if (is_tms (self))
        self->address = (self->address & 0xff00) | value;
      return;
    }

  /* The TMS9918A has no latch of its own, so writing a register spoils the address. */
  if (is_tms (self) || !(value & CONTROL_REGISTER))
    self->address = (value << 8 | self->latch) & ADDRESS_MASK;

  if (!(value & (CONTROL_REGISTER | CONTROL_WRITE)))
    {
      if (cw_vdp_command_is_running (self))
        cw_vdp_run (self, frame, now);
      read_ahead (self);
    }
  else if ((value & CONTROL_REGISTER) && is_tms (self))
    write_register (self, frame, value % TMS_N_REGISTERS, self->latch, now);
  else if (!(value & CONTROL_WRITE))
    write_register (self, frame, value & REGISTER_MASK, self->latch, now);
}

static void
write_palette (CwVdp *self, CwFrame *frame, uint8_t value, uint64_t now)
{
  uint8_t *index = &self->registers[REG_PALETTE_INDEX];

  self->palette_latched = !self->palette_latched;
  if (self->palette_latched)
    {
      self->latch = value;
      return;
    }

  cw_vdp_run (self, frame, now);
  cw_vdp_set_palette (self, *index, value << 8 | self->latch);
  *index = (*index + 1) % CW_VDP_N_COLOURS;
}

static void
write_indirect (CwVdp *self, CwFrame *frame, uint8_t value, uint64_t now)
{
  uint8_t pointer = self->registers[REG_INDIRECT];

  self->latch = value;
  if ((pointer & REGISTER_MASK) != REG_INDIRECT)
    write_register (self, frame, pointer & REGISTER_MASK, value, now);
  if (!(pointer & INDIRECT_HOLD))
    self->registers[REG_INDIRECT] = (pointer + 1) & REGISTER_MASK;
}

void
cw_vdp_write (CwVdp *self, CwFrame *frame, unsigned port, uint8_t value, uint64_t now)
{
  port &= PORT_MASK;

  if (port == CW_VDP_PORT_DATA)
    write_data (self, frame, value, now);
  else if (port == CW_VDP_PORT_CONTROL)
    write_control (self, frame, value, now);
  else if (is_tms (self))
    return;
  else if (port == CW_VDP_PORT_PALETTE)
    write_palette (self, frame, value, now);
  else
    write_indirect (self, frame, value, now);
}

uint8_t
cw_vdp_read (CwVdp *self, CwFrame *frame, unsigned port, uint64_t now)
{
  uint8_t value = self->read_ahead;

  port &= PORT_MASK;
  if (port > CW_VDP_PORT_CONTROL)
    return 0xff;

  self->control_latched = FALSE;
  if (port == CW_VDP_PORT_CONTROL || cw_vdp_command_is_running (self))
    cw_vdp_run (self, frame, now);
  if (port == CW_VDP_PORT_CONTROL)
    return cw_vdp_read_status (self, now);

  read_ahead (self);
  return value;
}

uint8_t
cw_vdp_peek (const CwVdp *self, unsigned port, uint64_t now)
{
  g_autofree CwVdp *copy = g_memdup2 (self, sizeof *self);

  return cw_vdp_read (copy, NULL, port, now);
}

GBytes *
cw_vdp_dump_vram (const CwVdp *self)
{
  unsigned size = is_tms (self) ? TMS_VRAM_SIZE : CW_VDP_VRAM_SIZE;
  uint8_t *data = g_malloc (size);

  for (unsigned address = 0; address < size; address++)
    data[address] = self->vram[cw_vdp_locate (self, address)];
  return g_bytes_new_take (data, size);
}

uint8_t
cw_vdp_get_register (const CwVdp *self, unsigned number)
{
  g_return_val_if_fail (number < CW_VDP_N_REGISTERS, 0);

  return self->registers[number];
}

uint16_t
cw_vdp_get_palette (const CwVdp *self, unsigned index)
{
  g_return_val_if_fail (index < CW_VDP_N_COLOURS, 0);

  return self->palette[index];
}
