/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Yamanooto flash cartridge. Not emulated: the SD card, the FPGA's own flash, and holding DEL
 * at power-on. */
#pragma once

#include "core/cart/cw-cart.h"

typedef enum
{
  CW_YAMANOOTO_CORE_2024,
  CW_YAMANOOTO_CORE_2025, /* known second-hand only */
} CwYamanootoCore;

/* Exactly 2 MB of `flash` gives an early unit. Any other size is blank from its end to 8 MB. */
CwCart *cw_yamanooto_new (CwYamanootoCore core, GBytes *flash);
