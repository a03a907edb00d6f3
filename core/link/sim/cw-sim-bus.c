/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulated adapter's slot, with the ways in which an FPGA cartridge differs from a ROM. */
#include "core/link/sim/cw-simulator-private.h"

#define Z80_HZ 3579545.0
#define FPGA_START_TIME 0.115

/* One period of the slot's clock, in the adapter's CPU cycles. A shorter write can miss its edge.
 */
#define CLOCK_PERIOD 42

static guint64
get_cycles (const CwSimulator *self)
{
  return (self->engine_time - self->firmware.powered_at) * Z80_HZ;
}

void
cw_sim_power_on (CwSimulator *self)
{
  self->firmware.powered = self->firmware.cart_in_reset = TRUE;
  self->firmware.powered_at = self->engine_time;
  if (self->cart != NULL)
    cw_cart_power_cycle (self->cart, 0);
}

void
cw_sim_reset_cart (CwSimulator *self)
{
  self->firmware.cart_in_reset = TRUE;
  if (self->cart != NULL && self->firmware.powered)
    cw_cart_reset (self->cart, get_cycles (self));
}

/* The first memory access after a reset only wakes the cartridge. */
static gboolean
cart_answers (CwSimulator *self, guint slot)
{
  SimFirmware *firmware = &self->firmware;
  gboolean was_in_reset = firmware->cart_in_reset;

  if (self->cart == NULL || slot > SIM_SLOT ||
      self->engine_time < firmware->powered_at + FPGA_START_TIME)
    return FALSE;

  if (slot == SIM_SLOT)
    firmware->cart_in_reset = FALSE;
  return !was_in_reset;
}

gboolean
cw_sim_bus_read (CwSimulator *self, guint slot, guint16 address, guint8 *value)
{
  if (!self->firmware.powered)
    return FALSE;

  if (!cart_answers (self, slot))
    *value = CW_CART_OPEN_BUS;
  else if (slot == SIM_IO)
    *value = cw_cart_in (self->cart, address, get_cycles (self));
  else
    *value = cw_cart_read (self->cart, CW_CART_DEFAULT_SLOT, address, get_cycles (self));
  return TRUE;
}

gboolean
cw_sim_bus_write (CwSimulator *self, guint slot, guint16 address, guint8 value)
{
  guint pulse = slot == SIM_IO ? SIM_SHORT_PULSE : self->firmware.timings[CW_TIMING_WRITE];

  if (!self->firmware.powered)
    return FALSE;
  if (!cart_answers (self, slot) ||
      (pulse < CLOCK_PERIOD && (guint) g_rand_int_range (self->rng, 0, CLOCK_PERIOD) >= pulse))
    return TRUE;

  if (slot == SIM_IO)
    cw_cart_out (self->cart, address, value, get_cycles (self));
  else
    cw_cart_write (self->cart, CW_CART_DEFAULT_SLOT, address, value, get_cycles (self));
  return TRUE;
}

/* Copies a whole window at once where the cartridge shows plain memory there. */
static gboolean
copy_window (CwSimulator *self, guint slot, guint16 address, guint8 *data, gsize size)
{
  const uint8_t *pages[CW_CART_WINDOW_PAGES];
  uint8_t *writable[CW_CART_WINDOW_PAGES];

  if (slot != SIM_SLOT || address % CW_CART_WINDOW_SIZE != 0 || size < CW_CART_WINDOW_SIZE ||
      !self->firmware.powered || self->firmware.cart_in_reset || !cart_answers (self, slot))
    return FALSE;

  cw_cart_map_window (self->cart, CW_CART_DEFAULT_SLOT, address / CW_CART_WINDOW_SIZE, pages,
                      writable);
  for (guint i = 0; i < CW_CART_WINDOW_PAGES; i++)
    {
      if (pages[i] == NULL)
        return FALSE;
      memcpy (data + i * CW_CART_PAGE_SIZE, pages[i], CW_CART_PAGE_SIZE);
    }

  return TRUE;
}

gboolean
cw_sim_bus_read_block (CwSimulator *self, guint slot, guint16 address, guint8 *data, gsize size)
{
  for (gsize at = 0, count; at < size; at += count)
    {
      guint16 next = slot == SIM_IO ? address : address + at;

      count = copy_window (self, slot, next, data + at, size - at) ? CW_CART_WINDOW_SIZE : 1;
      if (count == 1 && !cw_sim_bus_read (self, slot, next, data + at))
        return FALSE;
      self->engine_time += count * CW_TRANSFER_BYTE_TIME;
    }

  return TRUE;
}
