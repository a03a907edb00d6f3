/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cartridge with no machine has no sound chips: writes are lost and the SCC reads as open bus. */
#include "core/cart/cw-cart-private.h"

#define DATA_PORT 0x01

uint8_t
cw_cart_peek_scc (const CwCart *self, CwSccLayout layout, uint8_t address, uint64_t now)
{
  if (self->sound == NULL)
    return CW_CART_OPEN_BUS;
  return cw_sound_scc_peek (self->sound, layout, address, now);
}

uint8_t
cw_cart_read_scc (CwCart *self, CwSccLayout layout, uint8_t address, uint64_t now)
{
  if (self->sound == NULL)
    return CW_CART_OPEN_BUS;
  return cw_sound_scc_read (self->sound, layout, address, now);
}

void
cw_cart_write_scc (CwCart *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now)
{
  if (self->sound != NULL)
    cw_sound_scc_write (self->sound, layout, address, value, now);
}

void
cw_cart_write_psg (CwCart *self, uint8_t port, uint8_t value, uint64_t now)
{
  if (self->sound == NULL)
    return;
  if (port & DATA_PORT)
    cw_sound_psg_write (self->sound, CW_SOUND_CART, value, now);
  else
    cw_sound_psg_select (self->sound, CW_SOUND_CART, value);
}

void
cw_cart_write_opll (CwCart *self, uint8_t port, uint8_t value, uint64_t now)
{
  if (self->sound == NULL)
    return;
  if (port & DATA_PORT)
    cw_sound_opll_write (self->sound, value, now);
  else
    cw_sound_opll_select (self->sound, value);
}

void
cw_cart_write_dac (CwCart *self, uint8_t value, uint64_t now)
{
  if (self->sound != NULL)
    cw_sound_dac_write (self->sound, value, now);
}

void
cw_cart_set_mixer (CwCart *self, CwMixer mixer, uint64_t now)
{
  if (self->sound != NULL)
    cw_sound_set_mixer (self->sound, mixer, now);
}
