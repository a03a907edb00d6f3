/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ways in which one unit of a cartridge differs from the next, for testing what writes to them.
 * Call these on a new cartridge. They last through resets, power cycles and copies. */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/cart/cw-flash.h"

/* Fits another flash chip of the same size, with the same contents. */
void cw_cart_set_flash_part (CwCart *self, CwFlashPart part);

/* These two do nothing unless `cart` is a Carnivore2. */

void cw_carnivore2_remove_eeprom (CwCart *cart);

/* What the FPGA says of itself: three digits such as "250", and on a Carnivore2+ the music module
 * in bits 0-2 of register 38h. It behaves as before. */
void cw_carnivore2_set_fpga (CwCart *cart, const char *version, guint music_module);
