/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The cartridge as a whole: its life cycle, its stores, and the ports that belong to no device. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#include <string.h>

#include "core/cart/cw-cart-variants.h"

#define PSG_ALTERNATIVE_PORTS 0x01
#define MAIN_DEVICE_ONLY 0x01

enum
{
  PORT_PRIMARY_SLOTS = 0xa8,
  PORT_PPI_C = 0xaa,
  PORT_PPI_CONTROL = 0xab,

  PPI_C_CLICK = 0x80,
  PPI_CONTROL_OPERATION = 0x8e,
  PPI_CONTROL_SET_CLICK = 0x0e, /* to bit 0 */
};

static const C2Latches latches_at_reset = {
  .seen_subslots = { [1] = 0x55 },
  .scc_bank = 2,
  .scc_plus_bank = 3,
  .slave_banks = { 0, 1, 2, 3 },
  .segments = { 3, 2, 1, 0 },
  .fm_enable = 0x10,
};

/* Ports */

static void
replace_bits (uint8_t *byte, uint8_t mask, uint8_t bits)
{
  *byte = (*byte & ~mask) | bits;
}

/* 'A' and 'M' change only the live Mconf, so the next commit undoes them. */
static void
write_id_port (Carnivore2 *self, uint8_t letter)
{
  const uint8_t slot_bits = CW_DEVICES_EXPANDED | CW_DEVICES_SUBSLOTS;
  uint8_t *mode = &self->written[CW_C2_CARD_MDR];

  if (letter >= '0' && letter <= '3')
    replace_bits (mode, CW_CONTROL_PAGE_MASK, (letter - '0') << CW_CONTROL_PAGE_SHIFT);
  else if (letter == 'H' || letter == 'R')
    replace_bits (mode, CW_CONTROL_HIDDEN, letter == 'H' ? CW_CONTROL_HIDDEN : 0);
  else if (letter == 'A' || letter == 'M')
    replace_bits (&self->live[CW_C2_MCONF], slot_bits,
                  letter == 'A' ? MAIN_DEVICE_ONLY : slot_bits);
  else
    self->latches.question = letter;
  cw_c2_settle (self);
}

static uint8_t
in (const CwCart *cart, uint8_t port)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;

  if (port == self->written[CW_C2_PFXN] && self->latches.question == 'C')
    return self->model == CW_CARNIVORE2_PLUS ? '3' : '2';
  if (port == self->written[CW_C2_PFXN] && self->latches.question == 'S')
    return '0' + cw_c2_get_master_slot (self);
  return cw_c2_mapper_in (self, port);
}

static void
set_click (CwCart *cart, gboolean high, uint64_t now)
{
  if (cart->sound != NULL)
    cw_sound_set_click (cart->sound, CW_SOUND_CART, high, now);
}

static void
out (CwCart *cart, uint8_t port, uint8_t value, uint64_t now)
{
  Carnivore2 *self = (Carnivore2 *) cart;
  gboolean psg_moved = self->written[CW_C2_PSG_ALT] & PSG_ALTERNATIVE_PORTS;

  if (port == PORT_PRIMARY_SLOTS)
    self->latches.seen_primary_slots = value;
  else if ((port & ~1) == (psg_moved ? CW_PORT_SECOND_PSG : CW_PORT_PSG))
    cw_cart_write_psg (cart, port, value, now);
  else if (port == PORT_PPI_C)
    set_click (cart, value & PPI_C_CLICK, now);
  else if (port == PORT_PPI_CONTROL && (value & PPI_CONTROL_OPERATION) == PPI_CONTROL_SET_CLICK)
    set_click (cart, value & 1, now);
  else if (port == self->written[CW_C2_PFXN])
    write_id_port (self, value);

  cw_c2_mapper_out (self, port, value);
  cw_c2_fmpac_out (self, port, value, now);
}

static void
fetch_zero (CwCart *cart)
{
  cw_c2_commit ((Carnivore2 *) cart);
}

/* Stores */

static const uint8_t *
get_sram (const Carnivore2 *self)
{
  return cw_cells_get (&self->ram, C2_SRAM_OFFSET);
}

static void
fill_sram (Carnivore2 *self, GBytes *contents)
{
  cw_copy_padded (cw_cells_get_for_writing (&self->ram, C2_SRAM_OFFSET), C2_SRAM_SIZE, contents);
}

static CwCartStore
get_changed_stores (const CwCart *cart)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;
  CwCartStore changed = 0;

  if (cw_cells_have_changed (&self->flash_cells))
    changed |= CW_CART_FLASH;
  if (memcmp (self->eeprom.cells, self->original_eeprom, CW_EEPROM_SIZE) != 0)
    changed |= CW_CART_EEPROM;
  if (memcmp (get_sram (self), g_bytes_get_data (self->original_sram, NULL), C2_SRAM_SIZE) != 0)
    changed |= CW_CART_SRAM;
  return changed;
}

static GBytes *
dup_store (const CwCart *cart, CwCartStore store)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;

  if (store == CW_CART_FLASH)
    return cw_cells_dup (&self->flash_cells);
  if (store == CW_CART_EEPROM)
    return g_bytes_new (self->eeprom.cells, CW_EEPROM_SIZE);
  return g_bytes_new (get_sram (self), C2_SRAM_SIZE);
}

static void
set_store (CwCart *cart, CwCartStore store, GBytes *contents)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  if (store == CW_CART_FLASH)
    {
      cw_cells_replace (&self->flash_cells, contents);
    }
  else if (store == CW_CART_EEPROM)
    {
      cw_copy_padded (self->eeprom.cells, CW_EEPROM_SIZE, contents);
      memcpy (self->original_eeprom, self->eeprom.cells, CW_EEPROM_SIZE);
    }
  else
    {
      fill_sram (self, contents);
      g_bytes_unref (self->original_sram);
      self->original_sram = dup_store (cart, CW_CART_SRAM);
    }
}

static void
wear_out_sector (CwCart *cart, uint32_t offset)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  cw_flash_wear_out (&self->flash, &self->flash_cells, offset);
}

static CwFlash *
get_flash (CwCart *cart)
{
  return &((Carnivore2 *) cart)->flash;
}

/* Life cycle */

/* As on a cartridge with its battery fitted, the FMPAC's SRAM lasts. */
static void
power_on (CwCart *cart)
{
  Carnivore2 *self = (Carnivore2 *) cart;
  g_autoptr (GBytes) sram = dup_store (cart, CW_CART_SRAM);

  cw_cells_replace (&self->ram, NULL);
  fill_sram (self, sram);
  cw_flash_reset (&self->flash);
  cw_eeprom_power_on (&self->eeprom);
  cw_c2_power_on_registers (self);
  self->fm_stand_in_used = FALSE;
}

/* The reset line does not reach the flash chip. */
static void
reset (CwCart *cart, uint64_t now)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  self->latches = latches_at_reset;
  cw_ide_reset (&self->ide);
  cw_c2_reset_registers (self, now);
}

static void
finish_copy (CwCart *cart_copy, const CwCart *cart)
{
  const Carnivore2 *self = (const Carnivore2 *) cart;
  Carnivore2 *copy = (Carnivore2 *) cart_copy;

  cw_cells_init_copy (&copy->flash_cells, &self->flash_cells);
  cw_cells_init_copy (&copy->ram, &self->ram);
  g_bytes_ref (copy->original_sram);
  if (copy->disk != NULL)
    copy->disk = cw_disk_fork (self->disk);
}

static void
clear (CwCart *cart)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  cw_cells_clear (&self->flash_cells);
  cw_cells_clear (&self->ram);
  g_bytes_unref (self->original_sram);
  g_clear_pointer (&self->disk, cw_disk_unref);
}

static gboolean
has_second_cart (const CwCart *cart)
{
  return (((const Carnivore2 *) cart)->live[CW_C2_SCART_CFG] & C2_SCART_ENABLED) != 0;
}

static const CwCartOps ops = {
  .size = sizeof (Carnivore2),
  .finish_copy = finish_copy,
  .clear = clear,
  .power_on = power_on,
  .reset = reset,
  .peek = cw_c2_peek,
  .read = cw_c2_read,
  .write = cw_c2_write,
  .view = cw_c2_view,
  .in = in,
  .out = out,
  .snoop_subslots = cw_c2_snoop_subslots,
  .fetch_zero = fetch_zero,
  .wear_out_sector = wear_out_sector,
  .get_flash = get_flash,
  .insert_card = cw_carnivore2_set_disk,
  .has_second_cart = has_second_cart,
  .get_changed_stores = get_changed_stores,
  .dup_store = dup_store,
  .set_store = set_store,
  .get_mapping = cw_c2_get_mapping,
  .list_registers = cw_c2_list_registers,
};

CwCart *
cw_carnivore2_new (CwCarnivore2Model model, GBytes *flash, GBytes *eeprom)
{
  Carnivore2 *self = cw_cart_alloc (&ops);

  self->model = model;
  cw_carnivore2_set_fpga (&self->cart, model == CW_CARNIVORE2_PLUS ? "300" : "250", 0);
  cw_flash_init (&self->flash, CW_FLASH_M29W640GB);
  cw_cells_init (&self->flash_cells, CW_FLASH_MAX_SIZE, flash);
  cw_cells_init (&self->ram, C2_RAM_SIZE, NULL);
  set_store (&self->cart, CW_CART_EEPROM, eeprom);
  set_store (&self->cart, CW_CART_SRAM, NULL);
  cw_cart_power_cycle (&self->cart, 0);
  return &self->cart;
}

void
cw_carnivore2_remove_eeprom (CwCart *cart)
{
  if (cart->ops == &ops)
    ((Carnivore2 *) cart)->eeprom.absent = TRUE;
}

void
cw_carnivore2_set_fpga (CwCart *cart, const char *version, guint music_module)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  if (cart->ops != &ops)
    return;

  g_strlcpy (self->fpga_version, version, sizeof self->fpga_version);
  self->music_module = music_module;
}

void
cw_carnivore2_set_disk (CwCart *cart, CwDisk *disk)
{
  Carnivore2 *self = (Carnivore2 *) cart;

  if (cart->ops != &ops || disk == self->disk)
    return;

  g_clear_pointer (&self->disk, cw_disk_unref);
  self->disk = disk != NULL ? cw_disk_ref (disk) : NULL;
  cw_ide_reset (&self->ide);
}

void
cw_carnivore2_set_fm_stand_in (CwCart *cart, gboolean allowed)
{
  if (cart->ops != &ops)
    return;

  ((Carnivore2 *) cart)->fm_stand_in_allowed = allowed;
  cart->stale_windows = CW_ALL_WINDOWS;
}

gboolean
cw_carnivore2_get_fm_stand_in_used (const CwCart *cart)
{
  return cart->ops == &ops && ((const Carnivore2 *) cart)->fm_stand_in_used;
}
