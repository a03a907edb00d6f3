/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Looking inside a machine: for the inspector, the checker and tests. */
#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-inspect.h"
#include "core/machine/cw-machine-private.h"

CwBios *
cw_machine_get_bios (const CwMachine *self)
{
  return self->bios;
}

const CwVdp *
cw_machine_get_vdp (const CwMachine *self)
{
  return &self->vdp;
}

CwCart *
cw_machine_get_cart (CwMachine *self)
{
  return self->cart;
}

CwSound *
cw_machine_get_sound (CwMachine *self)
{
  return &self->sound;
}

void
cw_machine_set_palette (CwMachine *self, guint index, uint16_t grb)
{
  cw_vdp_set_palette (&self->vdp, index, grb);
}

uint8_t
cw_machine_peek (const CwMachine *self, uint16_t address)
{
  return cw_slots_peek (self, address, self->cpu.time);
}

void
cw_machine_poke (CwMachine *self, uint16_t address, uint8_t value)
{
  cw_slots_write (self, address, value, self->cpu.time);
}

uint16_t
cw_machine_get_pc (const CwMachine *self)
{
  return self->cpu.registers.pc;
}

const uint8_t *
cw_machine_peek_ram (const CwMachine *self, guint segment)
{
  return segment < self->board->n_segments ? self->segments[segment] : NULL;
}

gboolean
cw_machine_wants_r800 (const CwMachine *self)
{
  return !(self->turbo_r.mode & CW_TURBO_R_Z80);
}

static void
add_cart_mapping (const CwCart *cart, guint slot, guint page, CwPageMapping *mapping)
{
  CwCartMapping shown =
      cw_cart_get_mapping (cart, slot, page * CW_SLOT_PAGE_SIZE / CW_CART_WINDOW_SIZE);

  if (slot == cart->slot)
    mapping->device = CW_DEVICE_CARTRIDGE;
  else if (shown.source != CW_CART_SOURCE_NONE)
    mapping->device = CW_DEVICE_SECOND_SLOT;
  if (mapping->subslot < 0)
    mapping->subslot = shown.subslot;
}

CwPageMapping
cw_machine_get_mapping (const CwMachine *self, guint page)
{
  CwPageMapping mapping = { .subslot = -1, .segment = -1 };

  g_return_val_if_fail (page < CW_MACHINE_N_PAGES, mapping);

  mapping.device = self->pages[page].device;
  mapping.slot = (int) cw_cart_primary_slot (self->pages[page].slot);
  if (self->board->expanded[mapping.slot])
    mapping.subslot = (int) cw_select_for_page (self->latches.subslots[mapping.slot], page);
  if (cw_slots_get_selected (self, page)->n_segments > 0)
    mapping.segment = (int) cw_slots_get_segment (self, page);
  if (mapping.device == CW_DEVICE_NONE && self->cart != NULL)
    add_cart_mapping (self->cart, self->pages[page].slot, page, &mapping);
  return mapping;
}

char *
cw_page_mapping_describe (const CwPageMapping *mapping)
{
  /* clang-format off */
  static const char *const devices[] = {
    [CW_DEVICE_NONE] = N_("empty"),
    [CW_DEVICE_MAIN_ROM] = N_("main ROM"),
    [CW_DEVICE_LOGO_ROM] = N_("logo ROM"),
    [CW_DEVICE_SUB_ROM] = N_("sub-ROM"),
    [CW_DEVICE_MUSIC_ROM] = N_("MSX-MUSIC"),
    [CW_DEVICE_RAM] = N_("RAM"),
    [CW_DEVICE_CARTRIDGE] = N_("cartridge"),
    [CW_DEVICE_SECOND_SLOT] = N_("the cartridge’s second slot"),
    [CW_DEVICE_DISK_ROM] = N_("disk ROM"),
    [CW_DEVICE_FIRMWARE] = N_("built-in software"),
  };
  /* clang-format on */
  g_autofree char *slot = cw_slot_to_string ((CwSlot){ mapping->slot, mapping->subslot });

  if (mapping->segment >= 0)
    return g_strdup_printf (_ ("Slot %s: RAM, segment %d"), slot, mapping->segment);
  return g_strdup_printf (_ ("Slot %s: %s"), slot, _ (devices[mapping->device]));
}

const CwMachineStats *
cw_machine_get_stats (const CwMachine *self)
{
  return &self->stats;
}

void
cw_machine_clear_stats (CwMachine *self)
{
  self->stats = (CwMachineStats){ 0 };
  self->cpu.interrupts = 0;
  self->cpu.blank_opcodes = 0;
  self->debug_text[0] = '\0';
}

gboolean
cw_machine_is_dead (const CwMachine *self)
{
  return self->cpu.registers.halted && !self->cpu.registers.iff1;
}

const char *
cw_machine_get_debug_text (const CwMachine *self)
{
  return self->debug_text;
}
