/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the emulator has for each kind of flash cartridge. */
#pragma once

#include "core/base/cw-hardware.h"
#include "core/cart/cw-yamanooto.h"
#include "core/sound/cw-mixer.h"

typedef struct
{
  /* `core` matters only with `has_cores`. */
  CwCart *(*new_cart) (GBytes *flash, CwYamanootoCore core);
  CwMixerKind mixer;
  gboolean has_card_slot;
  gboolean has_second_slot; /* it can be two cartridges at once */
  gboolean has_cores;
} CwCircuit;

const CwCircuit *cw_circuit_get (CwHardware hardware);
