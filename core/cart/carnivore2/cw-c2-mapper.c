/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The third device, a 1 MB memory mapper with the Musical Memory Mapper's control register.
 * That register, port 3Ch, can make itself and ports FCh-FFh appear in memory, at every address
 * of one 16 KB page that has the port's number as its low byte. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define RAM_OFFSET 0x100000
#define SEGMENT_MASK 0x3f
#define CONTROL_PORT 0x3c
#define FIRST_SEGMENT_PORT 0xfc
#define LAST_SEGMENT_PORT 0xff

/* The low four bits also write-protect the four pages. */
enum
{
  CONTROL_AT_4000 = 0x08,
  CONTROL_NO_PORTS = 0x20,
  CONTROL_IN_MEMORY = 0x80,
};

static gboolean
has_registers (const Carnivore2 *self, guint window)
{
  uint8_t control = self->latches.mapper_control;

  return (control & CONTROL_IN_MEMORY) &&
         cw_c2_msx_page_of (window) == (control & CONTROL_AT_4000 ? 1 : 2);
}

static C2Window
locate (const Carnivore2 *self, guint window)
{
  guint page = cw_c2_msx_page_of (window);
  uint32_t slow = has_registers (self, window) ? CW_ALL_PAGES : 0;

  return (C2Window){
    .source = CW_CART_SOURCE_MAPPER_RAM,
    .chip = C2_CHIP_RAM,
    .offset = RAM_OFFSET + self->latches.segments[page] * C2_MSX_PAGE_SIZE +
              cw_c2_offset_in_msx_page (window),
    .writable = !(self->latches.mapper_control & 1 << page),
    .slow_reads = slow,
    .slow_writes = slow,
  };
}

/* The bits that the mapper lacks are left to the bus's pull-ups. */
static uint8_t
peek_segment (const Carnivore2 *self, uint8_t port)
{
  return self->latches.segments[port - FIRST_SEGMENT_PORT] | (uint8_t) ~SEGMENT_MASK;
}

static void
set_segment (Carnivore2 *self, uint8_t port, uint8_t value)
{
  guint page = port - FIRST_SEGMENT_PORT;

  self->latches.segments[page] = value & SEGMENT_MASK;
  self->cart.stale_windows |= 3 << cw_window_of (page * C2_MSX_PAGE_SIZE);
}

static void
set_control (Carnivore2 *self, uint8_t value)
{
  self->latches.mapper_control = value;
  self->cart.stale_windows = CW_ALL_WINDOWS;
}

static int
peek (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  uint8_t port = address;

  if (!has_registers (self, cw_window_of (address)))
    return C2_NO_REGISTER;
  if (port == CONTROL_PORT)
    return self->latches.mapper_control;
  return port >= FIRST_SEGMENT_PORT ? peek_segment (self, port) : C2_NO_REGISTER;
}

static void
write_device (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  C2Window window = locate (self, cw_window_of (address));
  uint8_t port = address;

  if (peek (self, address, now) == C2_NO_REGISTER)
    {
      if (window.writable)
        cw_c2_write_ram (self, window.offset + cw_offset_in_window (address), value);
    }
  else if (port == CONTROL_PORT)
    {
      /* With the ports off, memory is the only way back. */
      set_control (self, value & CONTROL_NO_PORTS ? value | CONTROL_IN_MEMORY : value);
    }
  else
    {
      /* The FPGA sends FDh and FEh to FCh. */
      set_segment (self, port == LAST_SEGMENT_PORT ? port : FIRST_SEGMENT_PORT, value);
    }
}

const C2Device cw_c2_mapper_device = { locate, peek, NULL, write_device };

uint8_t
cw_c2_mapper_in (const Carnivore2 *self, uint8_t port)
{
  if (port < FIRST_SEGMENT_PORT || (self->latches.mapper_control & CONTROL_NO_PORTS) ||
      !(self->live[CW_C2_MCONF] & CW_DEVICES_RAM_READBACK))
    return CW_CART_OPEN_BUS;
  return peek_segment (self, port);
}

void
cw_c2_mapper_out (Carnivore2 *self, uint8_t port, uint8_t value)
{
  uint8_t control = self->latches.mapper_control;

  if (control & CONTROL_NO_PORTS)
    return;
  if (port >= FIRST_SEGMENT_PORT)
    set_segment (self, port, value);
  else if (port == CONTROL_PORT && (self->live[CW_C2_MCONF] & CW_DEVICES_RAM_PORT))
    set_control (self, (control & ~CONTROL_IN_MEMORY) | (value & CONTROL_IN_MEMORY));
}
