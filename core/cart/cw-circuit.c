/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-circuit.h"

#include "core/cart/cw-carnivore2.h"

static CwCart *
allow_fm_stand_in (CwCart *cart)
{
  cw_carnivore2_set_fm_stand_in (cart, TRUE);
  return cart;
}

static CwCart *
new_carnivore2 (GBytes *flash, CwYamanootoCore core)
{
  return allow_fm_stand_in (cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, flash, NULL));
}

static CwCart *
new_carnivore2_plus (GBytes *flash, CwYamanootoCore core)
{
  return allow_fm_stand_in (cw_carnivore2_new (CW_CARNIVORE2_PLUS, flash, NULL));
}

static CwCart *
new_yamanooto (GBytes *flash, CwYamanootoCore core)
{
  return cw_yamanooto_new (core, flash);
}

static const CwCircuit circuits[] = {
  [CW_HARDWARE_CARNIVORE2] = { new_carnivore2, CW_MIXER_CARNIVORE2, .has_card_slot = TRUE,
                               .has_second_slot = TRUE },
  [CW_HARDWARE_CARNIVORE2_PLUS] = { new_carnivore2_plus, CW_MIXER_CARNIVORE2, .has_card_slot = TRUE,
                                    .has_second_slot = TRUE },
  [CW_HARDWARE_YAMANOOTO] = { new_yamanooto, CW_MIXER_YAMANOOTO, .has_cores = TRUE },
};

G_STATIC_ASSERT (G_N_ELEMENTS (circuits) == CW_N_HARDWARE);

const CwCircuit *
cw_circuit_get (CwHardware hardware)
{
  g_return_val_if_fail (hardware < CW_N_HARDWARE, NULL);

  return &circuits[hardware];
}
