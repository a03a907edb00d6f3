/* SPDX-License-Identifier: GPL-3.0-or-later */
/* RBSC's Carnivore2, as its FPGA firmware 2.50 behaves. A Carnivore2+ runs as a Carnivore2 with
 * that model's ID, without its SD card, SN76489, SFG-05 and MSX-Audio. */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/cart/cw-disk.h"

typedef enum
{
  CW_CARNIVORE2_ORIGINAL,
  CW_CARNIVORE2_PLUS,
} CwCarnivore2Model;

/* Short `flash` is blank from its end to 8 MB. `eeprom` is 128 bytes, or NULL for a blank chip. */
CwCart *cw_carnivore2_new (CwCarnivore2Model model, GBytes *flash, GBytes *eeprom);

/* The rest accept any cartridge, and do nothing or return FALSE if it is not a Carnivore2. */

/* Inserts a CompactFlash card, or with NULL removes it. Copies of the cartridge fork the card. */
void cw_carnivore2_set_disk (CwCart *cart, CwDisk *disk);

/* When the flash holds no FMPAC BIOS, lets games find MSX-MUSIC all the same, which on the real
 * cartridge they would not. Off at first. */
void cw_carnivore2_set_fm_stand_in (CwCart *cart, gboolean allowed);

/* Whether a program has looked at the stand-in's signature since the power came on. */
gboolean cw_carnivore2_get_fm_stand_in_used (const CwCart *cart);
