/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The I/O ports. The PPI is always in the mode that the BIOS gives it. */
#include "core/machine/cw-machine-private.h"

#include <string.h>

#define UNDRIVEN 0xff

#define PPI_KEY_ROW 0x0f
#define PPI_SETS_MODE 0x80

/* PSG registers 14 and 15 */
#define PSG_JOYSTICK_SWITCHES 0x3f
#define PSG_JIS_KEYBOARD 0x40
#define PSG_TAPE_IDLE 0x80
#define PSG_FIRST_PIN_8 0x10
#define PSG_SECOND_JOYSTICK 0x40

#define RESET_STATUS_BIT 0x80
#define RESET_STATUS_R800_STARTED 0x20

#define FIRST_KEYPAD_ROW (CW_KEY_PAD_MULTIPLY / 8)

#define S1985_SEGMENT_BITS 0x1f
#define S1985_FIXED_BITS 0x80

#define S1990_SWITCHES 5
#define S1990_MODE 6
#define CYCLES_PER_TIMER_TICK 14

#define VDP_WRITE_REGISTER 0x80
#define VDP_MODES_4_AND_5 0x0c
#define VDP_COMMAND_REGISTER 46

static uint8_t
read_keys (const CwMachine *self)
{
  unsigned row = self->latches.ppi_outputs & PPI_KEY_ROW;

  return row < (self->board->chips.has_keypad ? CW_KEY_ROWS : FIRST_KEYPAD_ROW) ? ~self->keys[row]
                                                                                : UNDRIVEN;
}

static uint8_t
read_psg (const CwMachine *self)
{
  const CwPsg *psg = &self->sound.psg[CW_SOUND_MSX];
  uint8_t outputs = psg->registers[CW_PSG_PORT_B];
  unsigned port = (outputs & PSG_SECOND_JOYSTICK) != 0;

  /* A switch closes to pin 8, so it shows only while that pin is low. */
  uint8_t closed = outputs & PSG_FIRST_PIN_8 << port ? 0 : self->joysticks[port];

  if (psg->selected != CW_PSG_PORT_A)
    return cw_sound_psg_peek (&self->sound, CW_SOUND_MSX);
  return PSG_TAPE_IDLE | (self->board->chips.jis_keys ? PSG_JIS_KEYBOARD : 0) |
         (~closed & PSG_JOYSTICK_SWITCHES);
}

static uint8_t
read_turbo_r (const CwTurboR *self, uint8_t port, uint64_t now)
{
  uint64_t ticks = (now - self->timer_start) / CYCLES_PER_TIMER_TICK;

  switch (port)
    {
    case CW_PORT_S1990_SELECT:
      return self->selected;
    case CW_PORT_S1990_DATA:
      if (self->selected == S1990_SWITCHES)
        return 0; /* the built-in software is switched off */
      return self->selected == S1990_MODE ? self->mode : UNDRIVEN;
    case CW_PORT_TIMER_LOW:
      return ticks;
    case CW_PORT_TIMER_HIGH:
      return ticks >> 8;
    default:
      return 0; /* Pause is not pressed */
    }
}

static void
write_turbo_r (CwMachine *machine, uint8_t port, uint8_t value, uint64_t now)
{
  CwTurboR *self = &machine->turbo_r;

  if (port == CW_PORT_S1990_SELECT)
    self->selected = value;
  else if (port == CW_PORT_TIMER_LOW)
    self->timer_start = now;
  else if (port == CW_PORT_S1990_DATA && self->selected == S1990_MODE)
    {
      self->switches = ((self->mode ^ value) & CW_TURBO_R_Z80) != 0;
      self->mode = value & (CW_TURBO_R_Z80 | CW_TURBO_R_ROM);
      if (self->switches)
        cw_z80_end_run (&machine->bus);
    }
}

static uint8_t
read_segment (const CwMachine *self, unsigned page)
{
  const CwBoard *board = self->board;
  unsigned driven = board->segment_mask & ((1U << board->chips.mapper_read_bits) - 1);

  if (board->chips.has_s1985)
    return (self->latches.segments[page] & S1985_SEGMENT_BITS) | S1985_FIXED_BITS;
  return self->latches.segments[page] | ~driven;
}

static void
write_reset_status (CwMachine *self, uint8_t value)
{
  uint8_t *status = &self->latches.reset_status;

  if (self->board->chips.reset_port == CW_RESET_PORT_INVERTED)
    *status = value | ~RESET_STATUS_BIT;
  else
    *status = (value & RESET_STATUS_BIT) | ((*status | value) & RESET_STATUS_R800_STARTED);
}

static uint8_t
read_board (CwMachine *self, uint8_t port, uint64_t now)
{
  const CwMsxChips *chips = &self->board->chips;

  switch (port)
    {
    case CW_PORT_PSG_READ:
      return read_psg (self);
    case CW_PORT_PPI_SLOTS:
      return self->latches.slots;
    case CW_PORT_PPI_KEYS:
      return read_keys (self);
    case CW_PORT_PPI_OUTPUTS:
      return self->latches.ppi_outputs;
    case CW_PORT_RTC_DATA:
      return chips->has_clock ? cw_rtc_read (&self->rtc, now) : UNDRIVEN;
    case CW_PORT_RESET_STATUS:
      return chips->reset_port != CW_RESET_PORT_NONE ? self->latches.reset_status : UNDRIVEN;
    case CW_PORT_PAUSE:
    case CW_PORT_S1990_SELECT ... CW_PORT_TIMER_HIGH:
      return chips->turbo_r ? read_turbo_r (&self->turbo_r, port, now) : UNDRIVEN;
    case CW_PORT_FIRST_SEGMENT ... CW_PORT_LAST_SEGMENT:
      return read_segment (self, port - CW_PORT_FIRST_SEGMENT);
    default:
      return UNDRIVEN;
    }
}

uint8_t
cw_ports_in (void *data, uint16_t address, uint64_t now)
{
  CwMachine *self = data;
  uint8_t port = address;
  uint8_t value;

  if (port == CW_PORT_VDP_DATA || port == CW_PORT_VDP_CONTROL)
    {
      value = cw_vdp_read (&self->vdp, self->frame, port, now);
      self->bus.irq_at = cw_vdp_irq_at (&self->vdp);
      self->latches.vdp_awaits_second_byte = false;
      return value;
    }

  value = read_board (self, port, now);
  return self->cart != NULL ? value & cw_cart_in (self->cart, port, now) : value;
}

static void
set_ppi_outputs (CwMachine *self, uint8_t value, uint64_t now)
{
  if ((value ^ self->latches.ppi_outputs) & CW_PPI_CLICK)
    cw_sound_set_click (&self->sound, CW_SOUND_MSX, value & CW_PPI_CLICK, now);
  self->latches.ppi_outputs = value;
}

static void
set_ppi_bit (CwMachine *self, uint8_t command, uint64_t now)
{
  uint8_t bit = 1 << (command >> 1 & 7);
  uint8_t outputs = self->latches.ppi_outputs;

  set_ppi_outputs (self, command & 1 ? outputs | bit : outputs & ~bit, now);
}

/* When the text is full, its older half makes room. */
static void
append_debug_text (CwMachine *self, char character)
{
  char *text = self->debug_text;
  gsize length = strlen (text);

  if (character == '\n' ? length == 0 || text[length - 1] == '\n' : !g_ascii_isprint (character))
    return;
  if (length == CW_DEBUG_TEXT_SIZE - 1)
    {
      length -= CW_DEBUG_TEXT_SIZE / 2;
      memmove (text, text + CW_DEBUG_TEXT_SIZE / 2, length);
    }
  text[length] = character;
  text[length + 1] = '\0';
}

/* There is one OPLL, which the cartridge may be feeding with the same writes. */
static void
write_music (CwMachine *self, uint8_t port, uint8_t value, uint64_t now)
{
  if (!self->board->chips.has_fm)
    return;
  if (port == CW_PORT_OPLL_SELECT)
    cw_sound_opll_select (&self->sound, value);
  else
    cw_sound_opll_write (&self->sound, value, now);
}

static void
write_board (CwMachine *self, uint8_t port, uint8_t value, uint64_t now)
{
  switch (port)
    {
    case CW_PORT_DEBUG_MODE:
      append_debug_text (self, '\n');
      break;
    case CW_PORT_DEBUG_DATA:
      append_debug_text (self, value);
      break;
    case CW_PORT_OPLL_SELECT:
    case CW_PORT_OPLL_WRITE:
      self->stats.sound_writes += port == CW_PORT_OPLL_WRITE;
      write_music (self, port, value, now);
      break;
    case CW_PORT_PSG_SELECT:
      cw_sound_psg_select (&self->sound, CW_SOUND_MSX, value);
      break;
    case CW_PORT_PSG_WRITE:
      self->stats.sound_writes += self->sound.psg[CW_SOUND_MSX].selected < CW_PSG_PORT_A;
      cw_sound_psg_write (&self->sound, CW_SOUND_MSX, value, now);
      break;
    case CW_PORT_PPI_SLOTS:
      self->latches.slots = value;
      cw_slots_follow_latches (self);
      break;
    case CW_PORT_PPI_OUTPUTS:
      set_ppi_outputs (self, value, now);
      break;
    case CW_PORT_PPI_CONTROL:
      if (!(value & PPI_SETS_MODE))
        set_ppi_bit (self, value, now);
      break;
    case CW_PORT_RTC_SELECT:
      cw_rtc_select (&self->rtc, value);
      break;
    case CW_PORT_RTC_DATA:
      cw_rtc_write (&self->rtc, value, now);
      break;
    case CW_PORT_RESET_STATUS:
      write_reset_status (self, value);
      break;
    case CW_PORT_S1990_SELECT ... CW_PORT_TIMER_LOW:
      if (self->board->chips.turbo_r)
        write_turbo_r (self, port, value, now);
      break;
    case CW_PORT_FIRST_SEGMENT ... CW_PORT_LAST_SEGMENT:
      self->latches.segments[port - CW_PORT_FIRST_SEGMENT] = value;
      cw_slots_follow_latches (self);
      break;
    default:
      break;
    }
}

static void
follow_vdp_control (CwMachine *self, uint8_t value)
{
  CwLatches *latches = &self->latches;

  /* The first byte is kept no longer than it counts, so that a waiting loop leaves no trace. */
  if (latches->vdp_awaits_second_byte)
    self->stats.v9938_modes +=
        value == (VDP_WRITE_REGISTER | VDP_COMMAND_REGISTER) ||
        (value == VDP_WRITE_REGISTER && (latches->vdp_first_byte & VDP_MODES_4_AND_5) != 0);
  latches->vdp_first_byte = latches->vdp_awaits_second_byte ? 0 : value;
  latches->vdp_awaits_second_byte = !latches->vdp_awaits_second_byte;
}

static void
write_vdp_control (CwMachine *self, uint8_t port, uint8_t value, uint64_t now)
{
  if (port == CW_PORT_VDP_CONTROL)
    follow_vdp_control (self, value);
  else if (self->vdp.model == CW_VDP_TMS9918A)
    return;

  self->stats.video_writes++;
  cw_vdp_write (&self->vdp, self->frame, port, value, now);
  self->bus.irq_at = cw_vdp_irq_at (&self->vdp);
}

void
cw_ports_out (void *data, uint16_t address, uint8_t value, uint64_t now)
{
  CwMachine *self = data;
  uint8_t port = address;

  if (port == CW_PORT_VDP_DATA)
    {
      self->stats.vram_writes++;
      self->latches.vdp_awaits_second_byte = false;
      cw_vdp_write (&self->vdp, self->frame, port, value, now);
    }
  else if (port >= CW_PORT_VDP_CONTROL && port <= CW_PORT_VDP_INDIRECT)
    write_vdp_control (self, port, value, now);
  else
    {
      write_board (self, port, value, now);
      if (self->cart != NULL)
        {
          cw_cart_out (self->cart, port, value, now);
          cw_slots_follow_cart (self);
        }
    }
}
