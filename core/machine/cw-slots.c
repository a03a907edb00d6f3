/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memory map: what the board's table and the latches put in each page. */
#include "core/machine/cw-machine-private.h"

#include <string.h>

#define WINDOWS_PER_PAGE (CW_SLOT_PAGE_SIZE / CW_CART_WINDOW_SIZE)
#define LAST_BUS_PAGE (CW_Z80_N_PAGES - 1)
#define HEADER_ADDRESS 0x4000
#define FIRST_V9938_SCREEN 4
#define LAST_V9938_SCREEN 8

#define BIOS_CHGMOD 0x005f
#define BIOS_CHSNS 0x009c
#define BIOS_CHGET 0x009f
#define FRESH_RAM 0xff

G_STATIC_ASSERT (CW_Z80_PAGE_SIZE == CW_CART_PAGE_SIZE);

const CwBoardPage *
cw_slots_get_selected (const CwMachine *self, unsigned page)
{
  unsigned slot = cw_select_for_page (self->latches.slots, page);

  return &self->board->pages[slot][cw_select_for_page (self->latches.subslots[slot], page)][page];
}

/* Counted within its memory mapper, whose size need not be a power of two. */
unsigned
cw_slots_get_segment (const CwMachine *self, unsigned page)
{
  unsigned n_segments = cw_slots_get_selected (self, page)->n_segments;
  unsigned segment = self->latches.segments[page] & self->board->segment_mask;

  if (n_segments == 0)
    return 0;
  return segment < n_segments ? segment : segment & (n_segments - 1);
}

static uint8_t *
get_ram (CwMachine *self, unsigned segment)
{
  if (self->segments[segment] == NULL)
    self->segments[segment] = memset (g_malloc (CW_SLOT_PAGE_SIZE), FRESH_RAM, CW_SLOT_PAGE_SIZE);
  return self->segments[segment];
}

static CwPage
find_page (CwMachine *self, unsigned number)
{
  const CwBoard *board = self->board;
  const CwBoardPage *selected = cw_slots_get_selected (self, number);
  unsigned slot = cw_select_for_page (self->latches.slots, number);
  CwPage page = { selected->device, slot, selected->ram_start, selected->rom };

  if (page.device == CW_DEVICE_RAM)
    page.memory = page.ram =
        get_ram (self, selected->first_segment + cw_slots_get_segment (self, number));
  else if (page.device == CW_DEVICE_DISK_ROM && number == 1)
    page.memory += (gsize) (self->fdc.bank % board->n_disk_banks) * CW_SLOT_PAGE_SIZE;
  else if (page.device == CW_DEVICE_NONE && (int) slot == board->cart_slot.primary &&
           (int) cw_select_for_page (self->latches.subslots[slot], number) !=
               MAX (board->cart_slot.secondary, 0))
    page.slot |= CW_CART_OTHER_SUBSLOT;
  return page;
}

static bool
is_expanded (const CwMachine *self, const CwPage *page)
{
  return self->board->expanded[cw_cart_primary_slot (page->slot)];
}

/* Page tables */

/* Sends the few addresses that the machine must see to the slow path. */
static void
hide_special_addresses (CwMachine *self)
{
  const CwPage *top = &self->pages[CW_MACHINE_N_PAGES - 1];

  if (self->bus.read_pages[0] != NULL)
    self->zero_page = g_steal_pointer (&self->bus.read_pages[0]);
  if (top->ram != NULL || is_expanded (self, top))
    self->write_pages[LAST_BUS_PAGE] = NULL;
  if (is_expanded (self, top))
    self->bus.read_pages[LAST_BUS_PAGE] = NULL;
  if (self->awaits_header_read)
    self->bus.read_pages[HEADER_ADDRESS / CW_Z80_PAGE_SIZE] = NULL;
}

static void
map_window (CwMachine *self, unsigned window)
{
  const CwPage *page = &self->pages[window / WINDOWS_PER_PAGE];
  const uint8_t **reads = &self->bus.read_pages[window * CW_CART_WINDOW_PAGES];
  uint8_t **writes = &self->write_pages[window * CW_CART_WINDOW_PAGES];
  gsize start = window % WINDOWS_PER_PAGE * CW_CART_WINDOW_SIZE;
  const uint8_t *memory = page->memory;
  uint8_t *ram = start >= page->ram_start ? page->ram : NULL;

  if (window == 0)
    self->zero_page = NULL;
  if (memory == NULL && self->cart != NULL)
    {
      cw_cart_map_window (self->cart, page->slot, window, reads, writes);
      return;
    }

  for (gsize i = 0; i < CW_CART_WINDOW_PAGES; i++)
    {
      reads[i] = memory != NULL ? memory + start + i * CW_Z80_PAGE_SIZE : NULL;
      writes[i] = ram != NULL ? ram + start + i * CW_Z80_PAGE_SIZE : NULL;
    }
  if (page->device == CW_DEVICE_DISK_ROM)
    reads[CW_CART_WINDOW_PAGES - 1] = NULL; /* for the controller's registers */
}

void
cw_slots_remap_cart (CwMachine *self)
{
  guint stale = cw_cart_take_stale_windows (self->cart);

  for (unsigned window = 0; window < CW_CART_N_WINDOWS; window++)
    if ((stale >> window & 1) && self->pages[window / WINDOWS_PER_PAGE].memory == NULL)
      map_window (self, window);
  hide_special_addresses (self);
}

static void
map_pages (CwMachine *self, bool unchanged_too)
{
  for (unsigned number = 0; number < CW_MACHINE_N_PAGES; number++)
    {
      CwPage page = find_page (self, number);

      if (unchanged_too || page.slot != self->pages[number].slot ||
          page.memory != self->pages[number].memory)
        {
          self->pages[number] = page;
          for (unsigned i = 0; i < WINDOWS_PER_PAGE; i++)
            map_window (self, number * WINDOWS_PER_PAGE + i);
        }
    }
  hide_special_addresses (self);
}

void
cw_slots_follow_latches (CwMachine *self)
{
  map_pages (self, false);
}

void
cw_slots_connect (CwMachine *self)
{
  self->bus.write_pages = self->write_pages;
  self->bus.devices = (CwZ80Devices){ cw_slots_fetch, cw_slots_read, cw_slots_write,
                                      cw_ports_in,    cw_ports_out,  self };
  map_pages (self, true);
}

/* The slow path */

static bool
is_own_subslot_register (const CwMachine *self, uint16_t address)
{
  return address == CW_SUBSLOT_REGISTER &&
         is_expanded (self, &self->pages[address / CW_SLOT_PAGE_SIZE]);
}

uint8_t
cw_slots_peek (const CwMachine *self, uint16_t address, uint64_t now)
{
  const CwPage *page = &self->pages[address / CW_SLOT_PAGE_SIZE];
  int controller = page->device == CW_DEVICE_DISK_ROM
                       ? cw_fdc_peek (&self->fdc, self->board->fdc, address)
                       : CW_FDC_UNDRIVEN;

  if (is_own_subslot_register (self, address))
    return ~self->latches.subslots[cw_cart_primary_slot (page->slot)];
  if (controller != CW_FDC_UNDRIVEN)
    return controller;
  if (page->memory != NULL)
    return page->memory[address % CW_SLOT_PAGE_SIZE];
  if (self->cart != NULL)
    return cw_cart_peek (self->cart, page->slot, address, now);
  return CW_CART_OPEN_BUS;
}

uint8_t
cw_slots_read (void *data, uint16_t address, uint64_t now)
{
  CwMachine *self = data;
  const CwPage *page = &self->pages[address / CW_SLOT_PAGE_SIZE];
  uint8_t value;

  if (address < CW_Z80_PAGE_SIZE && self->zero_page != NULL)
    return self->zero_page[address];
  if (self->awaits_header_read && address == HEADER_ADDRESS &&
      (int) page->slot == self->board->cart_slot.primary && page->memory == NULL)
    self->header_read_at = MIN (self->header_read_at, now);
  if (page->memory != NULL || self->cart == NULL || is_own_subslot_register (self, address))
    {
      value = cw_slots_peek (self, address, now);
      if (page->device == CW_DEVICE_DISK_ROM)
        cw_fdc_note_read (&self->fdc, self->board->fdc, address);
      return value;
    }

  value = cw_cart_read (self->cart, page->slot, address, now);
  cw_slots_follow_cart (self);
  return value;
}

uint8_t
cw_slots_fetch (void *data, uint16_t address, uint64_t now)
{
  CwMachine *self = data;

  if (self->pages[0].device == CW_DEVICE_MAIN_ROM)
    {
      self->stats.restarts += address == 0;
      self->stats.key_polls += address == BIOS_CHSNS || address == BIOS_CHGET;
      /* An MSX1's BIOS sets another screen instead, so the ports never show what was wanted. */
      self->stats.v9938_modes += address == BIOS_CHGMOD &&
                                 self->cpu.registers.a >= FIRST_V9938_SCREEN &&
                                 self->cpu.registers.a <= LAST_V9938_SCREEN;
    }
  if (address == 0 && self->cart != NULL && self->cart->watches_fetch)
    {
      cw_cart_fetch_zero (self->cart, now);
      cw_slots_follow_cart (self);
    }
  return cw_slots_read (self, address, now);
}

void
cw_slots_write (void *data, uint16_t address, uint8_t value, uint64_t now)
{
  CwMachine *self = data;
  CwPage page = self->pages[address / CW_SLOT_PAGE_SIZE];
  bool selects_subslots = is_own_subslot_register (self, address);

  if (selects_subslots)
    {
      self->latches.subslots[cw_cart_primary_slot (page.slot)] = value;
      cw_slots_follow_latches (self);
    }
  else if (page.ram != NULL && address % CW_SLOT_PAGE_SIZE >= page.ram_start)
    page.ram[address % CW_SLOT_PAGE_SIZE] = value;
  else if (page.device == CW_DEVICE_DISK_ROM)
    {
      cw_fdc_write (&self->fdc, self->board->fdc, address, value);
      cw_slots_follow_latches (self);
    }

  if (self->cart == NULL)
    return;
  if (page.memory == NULL && !selects_subslots)
    cw_cart_write (self->cart, page.slot, address, value, now);
  else if (address == CW_SUBSLOT_REGISTER)
    cw_cart_snoop_subslots (self->cart, cw_cart_primary_slot (page.slot), value);
  cw_slots_follow_cart (self);
}
