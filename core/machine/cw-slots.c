/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memory map. Slot 0 holds the main ROM and C-BIOS's logo, and slot 1 the cartridge. Slot 3 is
 * 64 KB of RAM in an MSX1; later machines expand it to sub-ROM, MSX-MUSIC and a RAM mapper. */
#include "core/machine/cw-machine-private.h"

#include <string.h>

#define SLOT_BIOS 0
#define SLOT_RAM 3

#define SUBSLOT_SUB_ROM 0
#define SUBSLOT_MUSIC 1
#define SUBSLOT_RAM 2

#define WINDOWS_PER_PAGE (CW_SLOT_PAGE_SIZE / CW_CART_WINDOW_SIZE)
#define LAST_BUS_PAGE (CW_Z80_N_PAGES - 1)
#define HEADER_ADDRESS 0x4000
#define BIOS_CHSNS 0x009c
#define BIOS_CHGET 0x009f
#define FRESH_RAM 0xff

G_STATIC_ASSERT (CW_Z80_PAGE_SIZE == CW_CART_PAGE_SIZE);

bool
cw_slots_is_expanded (const CwMachine *self, unsigned slot)
{
  return slot == SLOT_RAM && self->msx != CW_MSX1;
}

static CwPage
rom_page (const CwMachine *self, unsigned slot, CwDevice device, CwBiosRom rom, unsigned part)
{
  if (self->roms[rom] == NULL)
    return (CwPage){ CW_DEVICE_NONE, slot };
  return (CwPage){ device, slot, self->roms[rom] + part * CW_SLOT_PAGE_SIZE };
}

static CwPage
ram_page (CwMachine *self, unsigned segment)
{
  if (self->segments[segment] == NULL)
    self->segments[segment] = memset (g_malloc (CW_SLOT_PAGE_SIZE), FRESH_RAM, CW_SLOT_PAGE_SIZE);
  return (CwPage){ CW_DEVICE_RAM, SLOT_RAM, self->segments[segment], self->segments[segment] };
}

static CwPage
find_page (CwMachine *self, unsigned page)
{
  /* A maker's MSX2+ sub-ROM calls 7A00h in its own slot, where the kanji driver draws the logo. */
  static const uint8_t no_logo[CW_SLOT_PAGE_SIZE] = { [0x3a00] = 0xc9 };
  unsigned slot = cw_select_for_page (self->latches.slots, page);
  unsigned subslot = cw_select_for_page (self->latches.subslots, page);

  if (slot == SLOT_BIOS && page <= 1)
    return rom_page (self, slot, CW_DEVICE_MAIN_ROM, CW_BIOS_ROM_MAIN, page);
  if (slot == SLOT_BIOS && page == 2)
    return rom_page (self, slot, CW_DEVICE_LOGO_ROM, CW_BIOS_ROM_LOGO, 0);
  if (slot == SLOT_RAM && self->msx == CW_MSX1)
    return ram_page (self, page);
  if (slot == SLOT_RAM && subslot == SUBSLOT_RAM)
    return ram_page (self, self->latches.segments[page]);
  if (slot == SLOT_RAM && subslot == SUBSLOT_SUB_ROM && page == 0)
    return rom_page (self, slot, CW_DEVICE_SUB_ROM, CW_BIOS_ROM_SUB, 0);
  if (slot == SLOT_RAM && subslot == SUBSLOT_SUB_ROM && page == 1 && self->msx == CW_MSX2_PLUS &&
      self->roms[CW_BIOS_ROM_LOGO] == NULL)
    return (CwPage){ CW_DEVICE_LOGO_ROM, slot, no_logo };
  if (slot == SLOT_RAM && subslot == SUBSLOT_MUSIC && page == 1)
    return rom_page (self, slot, CW_DEVICE_MUSIC_ROM, CW_BIOS_ROM_MUSIC, 0);
  return (CwPage){ CW_DEVICE_NONE, slot };
}

/* Page tables */

/* Sends the few addresses that the machine must see to the slow path. */
static void
hide_special_addresses (CwMachine *self)
{
  const CwPage *top = &self->pages[CW_MACHINE_N_PAGES - 1];

  if (self->bus.read_pages[0] != NULL)
    self->zero_page = g_steal_pointer (&self->bus.read_pages[0]);
  if (top->slot == SLOT_RAM)
    self->write_pages[LAST_BUS_PAGE] = NULL;
  if (cw_slots_is_expanded (self, top->slot))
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
  uint8_t *ram = page->ram;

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
         cw_slots_is_expanded (self, self->pages[address / CW_SLOT_PAGE_SIZE].slot);
}

uint8_t
cw_slots_peek (const CwMachine *self, uint16_t address, uint64_t now)
{
  const CwPage *page = &self->pages[address / CW_SLOT_PAGE_SIZE];

  if (is_own_subslot_register (self, address))
    return ~self->latches.subslots;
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
  if (self->awaits_header_read && address == HEADER_ADDRESS && page->slot == CW_CART_DEFAULT_SLOT)
    self->header_read_at = MIN (self->header_read_at, now);
  if (page->memory != NULL || self->cart == NULL || is_own_subslot_register (self, address))
    return cw_slots_peek (self, address, now);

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
      self->latches.subslots = value;
      cw_slots_follow_latches (self);
    }
  else if (page.ram != NULL)
    page.ram[address % CW_SLOT_PAGE_SIZE] = value;

  if (self->cart == NULL)
    return;
  if (page.memory == NULL && !selects_subslots)
    cw_cart_write (self->cart, page.slot, address, value, now);
  else if (address == CW_SUBSLOT_REGISTER)
    cw_cart_snoop_subslots (self->cart, page.slot, value);
  cw_slots_follow_cart (self);
}
