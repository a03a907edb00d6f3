/* SPDX-License-Identifier: GPL-3.0-or-later */
/* When the SCC+ shows. The FPGA keeps its own copy of the two bank registers that open it, and
 * a second mode register at 7FFEh, as the ESE MegaSCC has. Only the waves can be read: elsewhere
 * the memory behind shows through. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define OLD_MODE_REGISTER 0x7ffe
#define OLD_MODE_WRITING 0x10
#define OLD_MODE_BUSY (0x40 | OLD_MODE_WRITING)

#define N_SCC_WAVES 4
#define DEFORMATION 0xc0
#define DEFORMATION_MIRROR 0xe0

/* Returns the first address of the SCC's area, or 0 while it is closed. */
static inline uint16_t
find_area (const C2Latches *latches)
{
  if (latches->scc_mode & CW_SCC_MODE_ALL_RAM)
    return 0;
  if (latches->scc_mode & CW_SCC_MODE_PLUS)
    return latches->scc_plus_bank & CW_SCC_PLUS_KEY ? CW_SCC_PLUS_FIRST : 0;
  return (latches->scc_bank & CW_SCC_KEY) == CW_SCC_KEY ? CW_SCC_FIRST : 0;
}

static gboolean
is_in_area (const C2Latches *latches, uint16_t address)
{
  return address >= CW_SCC_FIRST && (address & CW_SCC_AREA_MASK) == find_area (latches);
}

static CwSccLayout
get_layout (uint16_t address)
{
  return address >= CW_SCC_PLUS_FIRST ? CW_SCC_LAYOUT_PLUS : CW_SCC_LAYOUT_COMPATIBLE;
}

uint32_t
cw_c2_get_scc_pages (const Carnivore2 *self, guint window)
{
  uint16_t area = find_area (&self->latches);

  return area != 0 ? cw_pages_between (window, area, area + (CW_SCC_LAST - CW_SCC_FIRST)) : 0;
}

uint32_t
cw_c2_get_scc_control_pages (guint window)
{
  return cw_page_at (window, OLD_MODE_REGISTER) | cw_page_at (window, CW_SCC_MODE_REGISTER) |
         cw_pages_between (window, CW_SCC_BANK, CW_SCC_FIRST - 1) |
         cw_pages_between (window, CW_SCC_PLUS_BANK, CW_SCC_PLUS_FIRST - 1);
}

int
cw_c2_peek_scc (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  guint n_waves = get_layout (address) == CW_SCC_LAYOUT_PLUS ? CW_SCC_N_CHANNELS : N_SCC_WAVES;

  if (!is_in_area (&self->latches, address) || (uint8_t) address >= n_waves * CW_SCC_WAVE_SIZE)
    return C2_NO_REGISTER;
  return cw_cart_peek_scc (&self->cart, get_layout (address), address, now);
}

static void
set_bank (Carnivore2 *self, uint8_t *bank, uint16_t address, uint8_t value)
{
  uint16_t area = find_area (&self->latches);

  *bank = value;
  if (find_area (&self->latches) != area)
    self->cart.stale_windows |= 1 << cw_window_of (address);
}

static void
set_mode (Carnivore2 *self, uint8_t *mode, uint8_t value)
{
  if (*mode != value)
    self->cart.stale_windows = CW_ALL_WINDOWS;
  *mode = value;
}

static void
write_chip (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  CwSccLayout layout = get_layout (address);
  uint8_t low = address;

  /* At 9800h, deformation is both where an SCC has it and where an SCC+ does. */
  if (layout == CW_SCC_LAYOUT_COMPATIBLE && low >= DEFORMATION_MIRROR)
    low = DEFORMATION;
  cw_cart_write_scc (&self->cart, layout, low, value, now);
}

void
cw_c2_write_scc (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  C2Latches *latches = &self->latches;
  guint area = address & CW_SCC_AREA_MASK;

  if (area == CW_SCC_BANK)
    {
      if (!(latches->scc_mode & CW_SCC_MODE_ALL_RAM))
        set_bank (self, &latches->scc_bank, address, value);
    }
  else if (area == CW_SCC_PLUS_BANK)
    {
      if (!(latches->scc_mode & CW_SCC_MODE_ALL_RAM) && !(latches->scc_old_mode & OLD_MODE_BUSY))
        set_bank (self, &latches->scc_plus_bank, address, value);
    }
  else if ((address & ~1) == OLD_MODE_REGISTER)
    {
      if (!(latches->scc_mode & (CW_SCC_MODE_ALL_RAM | CW_SCC_MODE_PLUS)))
        set_mode (self, &latches->scc_old_mode, value);
    }
  else if ((address & ~1) == CW_SCC_MODE_REGISTER)
    {
      if (!(latches->scc_old_mode & OLD_MODE_BUSY))
        set_mode (self, &latches->scc_mode, value);
    }
  else if (is_in_area (latches, address))
    {
      write_chip (self, address, value, now);
    }
}

gboolean
cw_c2_scc_freezes_bank (const Carnivore2 *self, guint bank)
{
  gboolean heeds_old_mode = bank != cw_window_of (CW_SCC_BANK - 0x4000);

  return cw_scc_mode_is_ram (self->latches.scc_mode, bank) ||
         (heeds_old_mode && (self->latches.scc_old_mode & OLD_MODE_BUSY));
}

/* A write to a mode register is kept from the RAM that the register opens. */
gboolean
cw_c2_scc_opens_bank (const Carnivore2 *self, guint bank, uint16_t address)
{
  gboolean at_register = cw_offset_in_window (address | 1) == CW_CART_WINDOW_SIZE - 1;

  if (cw_scc_mode_is_ram (self->latches.scc_mode, bank))
    return bank != C2_N_BANKS - 1 || !at_register;
  return (self->latches.scc_old_mode & OLD_MODE_WRITING) &&
         (bank == 0 || (bank == 1 && !at_register));
}
