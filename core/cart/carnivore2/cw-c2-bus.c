/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the device that a slot and address select, and reaches the memory that it puts there. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define SUBSLOT_REGISTER 0xffff
#define LAST_WINDOW (CW_CART_N_WINDOWS - 1)

/* The 2-bit fields of SCART_SLT. */
enum
{
  SLAVE_SLOT,
  SLAVE_SUBSLOT,
  MASTER_SLOT,
};

/* In the order of their bits in Mconf and SLM_cfg. */
static const C2Device *const devices[] = {
  &cw_c2_banks_device,
  &cw_c2_ide_device,
  &cw_c2_mapper_device,
  &cw_c2_fmpac_device,
};

guint
cw_c2_get_master_slot (const Carnivore2 *self)
{
  if (self->live[CW_C2_SCART_CFG] & C2_SCART_MASTER_MOVED)
    return cw_c2_get_pair (self->live[CW_C2_SCART_SLT], MASTER_SLOT);
  return self->cart.slot;
}

static gboolean
expands (const Carnivore2 *self, guint slot)
{
  return (self->live[CW_C2_MCONF] & CW_DEVICES_EXPANDED) && slot == cw_c2_get_master_slot (self);
}

static gboolean
selects_slave (const Carnivore2 *self, guint slot, guint page)
{
  uint8_t config = self->live[CW_C2_SCART_CFG];
  guint subslot = cw_c2_get_pair (self->live[CW_C2_SCART_SLT], SLAVE_SUBSLOT);

  if (!(config & C2_SCART_ENABLED))
    return FALSE;
  if (!(config & C2_SCART_OTHER_SLOT))
    return slot == self->cart.slot && cw_c2_get_pair (self->latches.subslots, page) == subslot;

  /* For another slot, the cartridge goes by the selections that it has seen on the bus. */
  slot = cw_cart_primary_slot (slot);
  return slot == cw_c2_get_pair (self->live[CW_C2_SCART_SLT], SLAVE_SLOT) &&
         (!(config & C2_SCART_EXPANDED) ||
          cw_c2_get_pair (self->latches.seen_subslots[slot], page) == subslot);
}

static inline const C2Device *
find_device (const Carnivore2 *self, guint slot, guint window)
{
  guint page = cw_c2_msx_page_of (window);
  guint subslot = cw_c2_get_pair (self->latches.subslots, page);
  uint8_t config = self->live[CW_C2_MCONF];

  if (selects_slave (self, slot, page))
    return &cw_c2_slave_device;
  if (slot != cw_c2_get_master_slot (self))
    return NULL;

  for (guint i = 0; i < G_N_ELEMENTS (devices); i++)
    if ((config & 1 << i) && (!(config & CW_DEVICES_EXPANDED) ||
                              cw_c2_get_pair (self->live[CW_C2_SLM_CFG], i) == subslot))
      return devices[i];
  return NULL;
}

/* The cartridge answers at FFFFh for its own slot, and on request for the slave's. */
static int
peek_subslots (const Carnivore2 *self, guint slot)
{
  const uint8_t needed =
      C2_SCART_ENABLED | C2_SCART_OTHER_SLOT | C2_SCART_EXPANDED | C2_SCART_OWN_SUBSLOT_REGISTER;

  if (expands (self, slot))
    return (uint8_t) ~self->latches.subslots;
  if ((self->live[CW_C2_SCART_CFG] & needed) == needed && (slot == 1 || slot == 2) &&
      slot == cw_c2_get_pair (self->live[CW_C2_SCART_SLT], SLAVE_SLOT))
    return (uint8_t) ~self->latches.seen_subslots[slot];
  return C2_NO_REGISTER;
}

static int
peek_register (
    const Carnivore2 *self, const C2Device *device, guint slot, uint16_t address, uint64_t now)
{
  int value = address == SUBSLOT_REGISTER ? peek_subslots (self, slot) : C2_NO_REGISTER;

  if (value != C2_NO_REGISTER)
    return value;
  return device != NULL ? device->peek (self, address, now) : CW_CART_OPEN_BUS;
}

static uint8_t
peek_memory (const Carnivore2 *self, C2Window window, uint16_t address, uint64_t now)
{
  uint32_t offset = window.offset + cw_offset_in_window (address);

  if (window.chip == C2_CHIP_FLASH)
    return cw_flash_peek (&self->flash, &self->flash_cells, offset, now);
  return window.chip == C2_CHIP_RAM ? *cw_cells_get (&self->ram, offset) : CW_CART_OPEN_BUS;
}

uint8_t
cw_c2_peek (const CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;
  const C2Device *device = find_device (self, slot, cw_window_of (address));
  int value = peek_register (self, device, slot, address, now);

  if (value != C2_NO_REGISTER)
    return value;
  return peek_memory (self, device->locate (self, cw_window_of (address)), address, now);
}

uint8_t
cw_c2_read (CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  Carnivore2 *self = (Carnivore2 *) cart;
  const C2Device *device = find_device (self, slot, cw_window_of (address));
  int value = C2_NO_REGISTER;
  C2Window window;

  if (device != NULL && device->read != NULL)
    value = device->read (self, address, now);
  if (value == C2_NO_REGISTER)
    value = peek_register (self, device, slot, address, now);
  if (value != C2_NO_REGISTER)
    return value;

  window = device->locate (self, cw_window_of (address));
  if (window.chip != C2_CHIP_FLASH)
    return peek_memory (self, window, address, now);
  return cw_cart_read_flash (cart, &self->flash, &self->flash_cells,
                             window.offset + cw_offset_in_window (address), now);
}

static void
set_subslots (Carnivore2 *self, uint8_t *subslots, uint8_t value)
{
  for (guint window = 0; window < CW_CART_N_WINDOWS; window++)
    if (cw_c2_get_pair (*subslots ^ value, cw_c2_msx_page_of (window)) != 0)
      self->cart.stale_windows |= 1 << window;
  *subslots = value;
}

void
cw_c2_snoop_subslots (CwCart *cart, guint slot, uint8_t value)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  if (self->live[CW_C2_SCART_CFG] & C2_SCART_EXPANDED)
    set_subslots (self, &self->latches.seen_subslots[slot], value);
  else
    self->latches.seen_subslots[slot] = value;
}

/* The subslot register does not keep a write from the device that it then selects. */
void
cw_c2_write (CwCart *cart, guint slot, uint16_t address, uint8_t value, uint64_t now)
{
  Carnivore2 *self = (Carnivore2 *) cart;
  const C2Device *device;

  if (address == SUBSLOT_REGISTER)
    {
      cw_c2_snoop_subslots (cart, slot, value);
      if (expands (self, slot))
        set_subslots (self, &self->latches.subslots, value);
    }

  device = find_device (self, slot, cw_window_of (address));
  if (device != NULL)
    device->write (self, address, value, now);
}

void
cw_c2_write_ram (Carnivore2 *self, uint32_t offset, uint8_t value)
{
  if (cw_cells_get_if_written (&self->ram, offset) == NULL)
    self->cart.stale_windows = CW_ALL_WINDOWS;
  *cw_cells_get_for_writing (&self->ram, offset) = value;
}

CwCartView
cw_c2_view (const CwCart *cart, guint slot, guint window)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;
  const C2Device *device = find_device (self, slot, window);
  C2Window found = device != NULL ? device->locate (self, window) : (C2Window){ 0 };
  CwCartView view = { .slow_reads = found.slow_reads, .slow_writes = found.slow_writes };

  if (found.chip == C2_CHIP_NONE)
    view.read = cw_cart_view_nothing ().read;
  else if (found.chip == C2_CHIP_RAM)
    view.read = cw_cells_get (&self->ram, found.offset);
  else if (cw_flash_shows_cells (&self->flash))
    view.read = cw_cells_get (&self->flash_cells, found.offset);

  if (found.chip == C2_CHIP_RAM && found.writable)
    view.write = cw_cells_get_if_written (&self->ram, found.offset);

  if (window == LAST_WINDOW)
    {
      view.slow_writes |= cw_page_at (window, SUBSLOT_REGISTER);
      if (peek_subslots (self, slot) != C2_NO_REGISTER)
        view.slow_reads |= cw_page_at (window, SUBSLOT_REGISTER);
    }
  return view;
}

CwCartMapping
cw_c2_get_mapping (const CwCart *cart, guint slot, guint window)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;
  const C2Device *device = find_device (self, slot, window);
  C2Window found = device != NULL ? device->locate (self, window) : (C2Window){ 0 };
  int subslots = peek_subslots (self, slot);
  CwCartMapping mapping = { found.source, found.offset, -1, found.writable };

  if (subslots != C2_NO_REGISTER)
    mapping.subslot = (int) cw_c2_get_pair (~subslots, cw_c2_msx_page_of (window));
  return mapping;
}
