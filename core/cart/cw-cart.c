/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-cart-private.h"

#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-variants.h"

static const uint8_t open_bus[CW_CART_WINDOW_SIZE] = { [0 ... CW_CART_WINDOW_SIZE - 1] =
                                                           CW_CART_OPEN_BUS };

gpointer
cw_cart_alloc (const CwCartOps *ops)
{
  CwCart *self = g_malloc0 (ops->size);

  self->ops = ops;
  self->slot = CW_CART_DEFAULT_SLOT;
  return self;
}

void
cw_cart_plug (CwCart *self, guint slot, CwSound *sound)
{
  self->slot = slot;
  self->sound = sound;
  cw_cart_reset (self, 0);
}

CwCart *
cw_cart_copy (const CwCart *self, CwSound *sound)
{
  CwCart *copy = g_memdup2 (self, self->ops->size);

  copy->sound = sound;
  copy->stale_windows = CW_ALL_WINDOWS;
  self->ops->finish_copy (copy, self);
  return copy;
}

void
cw_cart_free (CwCart *self)
{
  if (self != NULL)
    self->ops->clear (self);
  g_free (self);
}

void
cw_cart_reset (CwCart *self, uint64_t now)
{
  self->ops->reset (self, now);
  self->stale_windows = CW_ALL_WINDOWS;
}

void
cw_cart_power_cycle (CwCart *self, uint64_t now)
{
  if (self->ops->power_on != NULL)
    self->ops->power_on (self);
  cw_cart_reset (self, now);
}

/* The bus */

uint8_t
cw_cart_peek (const CwCart *self, guint slot, uint16_t address, uint64_t now)
{
  return self->ops->peek (self, slot, address, now);
}

uint8_t
cw_cart_read (CwCart *self, guint slot, uint16_t address, uint64_t now)
{
  return self->ops->read (self, slot, address, now);
}

void
cw_cart_write (CwCart *self, guint slot, uint16_t address, uint8_t value, uint64_t now)
{
  self->ops->write (self, slot, address, value, now);
}

uint8_t
cw_cart_in (const CwCart *self, uint8_t port, uint64_t now)
{
  return self->ops->in != NULL ? self->ops->in (self, port) : CW_CART_OPEN_BUS;
}

void
cw_cart_out (CwCart *self, uint8_t port, uint8_t value, uint64_t now)
{
  if (self->ops->out != NULL)
    self->ops->out (self, port, value, now);
}

void
cw_cart_snoop_subslots (CwCart *self, guint slot, uint8_t value)
{
  if (self->ops->snoop_subslots != NULL)
    self->ops->snoop_subslots (self, slot, value);
}

void
cw_cart_fetch_zero (CwCart *self, uint64_t now)
{
  if (self->watches_fetch)
    self->ops->fetch_zero (self);
}

CwCartView
cw_cart_view_nothing (void)
{
  return (CwCartView){ .read = open_bus };
}

/* Every bank switch comes through here: the first loop becomes a run of vector stores. */
static inline void
fill_pages (const uint8_t **pages, const uint8_t *memory, uint32_t slow)
{
  if (memory == NULL)
    {
#pragma GCC unroll 32
      for (gsize page = 0; page < CW_CART_WINDOW_PAGES; page++)
        pages[page] = NULL;
      return;
    }

#pragma GCC unroll 32
  for (gsize page = 0; page < CW_CART_WINDOW_PAGES; page++)
    pages[page] = memory + page * CW_CART_PAGE_SIZE;
  for (; slow != 0; slow &= slow - 1)
    pages[__builtin_ctz (slow)] = NULL;
}

void
cw_cart_map_window (
    const CwCart *self, guint slot, guint window, const uint8_t **read_pages, uint8_t **write_pages)
{
  CwCartView view = self->ops->view (self, slot, window);

  fill_pages (read_pages, view.read, view.slow_reads);
  fill_pages ((const uint8_t **) write_pages, view.write, view.slow_writes);
}

/* Stores */

CwCartStore
cw_cart_get_changed_stores (const CwCart *self)
{
  return self->ops->get_changed_stores (self);
}

GBytes *
cw_cart_dup_store (const CwCart *self, CwCartStore store)
{
  return self->ops->dup_store (self, store);
}

void
cw_cart_set_store (CwCart *self, CwCartStore store, GBytes *contents)
{
  self->ops->set_store (self, store, contents);
  self->stale_windows = CW_ALL_WINDOWS;
}

void
cw_cart_insert_card (CwCart *self, CwDisk *card)
{
  if (self->ops->insert_card != NULL)
    self->ops->insert_card (self, card);
}

gboolean
cw_cart_has_second_cart (const CwCart *self)
{
  return self->ops->has_second_cart != NULL && self->ops->has_second_cart (self);
}

void
cw_cart_wear_out_sector (CwCart *self, uint32_t offset)
{
  if (self->ops->wear_out_sector != NULL)
    self->ops->wear_out_sector (self, offset);
}

void
cw_cart_set_flash_part (CwCart *self, CwFlashPart part)
{
  if (self->ops->get_flash != NULL)
    cw_flash_init (self->ops->get_flash (self), part);
  self->stale_windows = CW_ALL_WINDOWS;
}

uint8_t
cw_cart_read_flash (
    CwCart *self, CwFlash *flash, const CwCells *cells, uint32_t offset, uint64_t now)
{
  gboolean showed_cells = cw_flash_shows_cells (flash);
  uint8_t value = cw_flash_read (flash, cells, offset, now);

  if (cw_flash_shows_cells (flash) != showed_cells)
    self->stale_windows = CW_ALL_WINDOWS;
  return value;
}

void
cw_cart_write_flash (
    CwCart *self, CwFlash *flash, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now)
{
  gboolean showed_cells = cw_flash_shows_cells (flash);

  cw_flash_write (flash, cells, offset, value, now);
  if (cw_flash_shows_cells (flash) != showed_cells)
    self->stale_windows = CW_ALL_WINDOWS;
}

/* Inspection */

CwCartMapping
cw_cart_get_mapping (const CwCart *self, guint slot, guint window)
{
  return self->ops->get_mapping (self, slot, window);
}

const char *
cw_cart_source_get_label (CwCartSource source)
{
  static const char *const labels[] = {
    [CW_CART_SOURCE_NONE] = N_ ("Empty"),
    [CW_CART_SOURCE_ROM] = N_ ("ROM"),
    [CW_CART_SOURCE_FLASH] = N_ ("Flash memory"),
    [CW_CART_SOURCE_RAM] = N_ ("Cartridge RAM"),
    [CW_CART_SOURCE_MAPPER_RAM] = N_ ("Memory mapper"),
    [CW_CART_SOURCE_SRAM] = N_ ("Save memory"),
    [CW_CART_SOURCE_IDE_BIOS] = N_ ("IDE BIOS"),
    [CW_CART_SOURCE_FM_BIOS] = N_ ("FMPAC BIOS"),
    [CW_CART_SOURCE_FM_STAND_IN] = N_ ("Stand-in for the FMPAC BIOS"),
  };

  g_return_val_if_fail (source < G_N_ELEMENTS (labels), NULL);

  return _ (labels[source]);
}

void
cw_cart_add_register (GArray *registers, const char *group, const char *name, guint value)
{
  CwCartRegister entry = { _ (group), name, value };

  g_array_append_val (registers, entry);
}

GArray *
cw_cart_list_registers (const CwCart *self)
{
  GArray *registers = g_array_new (FALSE, FALSE, sizeof (CwCartRegister));

  self->ops->list_registers (self, registers);
  return registers;
}
