/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The CwLayout says which addresses switch which window. This adds what it leaves out: mirrors,
 * bank numbers that are not simply the byte written, SRAM and sound. */
#include "core/cart/cw-rom-cart.h"

#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-private.h"
#include "core/cart/cw-sram-kind-private.h"
#include "core/cart/cw-yamanooto.h"

#define WINDOW_SIZE CW_CART_WINDOW_SIZE
#define N_WINDOWS CW_CART_N_WINDOWS

/* The address line that a board ignores outside 4000h-BFFFh. */
typedef enum
{
  MIRROR_NONE = 0,
  MIRROR_NEIGHBOUR = 0x4000, /* 4000h at 0000h, and 8000h at C000h */
  MIRROR_OPPOSITE = 0x8000,  /* 8000h at 0000h, and 4000h at C000h */
} Mirror;

typedef struct
{
  CwCart cart;
  CwMapper mapper;
  CwVariant variant;
  CwLayout layout; /* no windows for a plain ROM */
  Mirror mirror;
  gboolean has_dac;
  CwCells rom;
  CwFlash flash; /* only ASCII16-X passes writes to it */

  const CwSramKind *sram_kind; /* or NULL */
  uint8_t sram_key;
  CwCells sram;

  uint16_t banks[CW_MAX_WINDOWS]; /* as written */
  CwCartMapping windows[N_WINDOWS];
  gboolean scc_open;

  CwRomWriteFunc observer;
  gpointer observer_data;
  CwRomReadFunc read_observer;
  gpointer read_observer_data;
  uint8_t unread_windows; /* always 0 with no read observer */
} RomCart;

static const CwCartMapping nothing = { CW_CART_SOURCE_NONE, .subslot = -1 };

/* Banks */

static void
show (RomCart *self, guint window, CwCartMapping mapping)
{
  guint mirror = window ^ cw_window_of (self->mirror);

  self->windows[mirror] = mapping;
  self->windows[mirror].writable = FALSE;
  self->windows[window] = mapping;
  self->cart.stale_windows |= 1 << window | 1 << mirror;
  if (self->read_observer != NULL)
    self->unread_windows |= 1 << window;
}

static guint
decode_bank (const RomCart *self, guint index)
{
  guint bank = self->banks[index];

  /* R-Type has a chip of 16 banks and one of 8; Cross Blaim never shows its first bank twice. */
  if (self->variant == CW_VARIANT_R_TYPE && (bank & 0x10))
    bank &= 0x17;
  bank &= self->layout.windows[index].bank_mask;
  if (self->variant == CW_VARIANT_CROSS_BLAIM && self->layout.windows[index].switchable)
    bank = MAX (bank, 1);
  return bank;
}

static gboolean
selects_sram (const RomCart *self, guint bank)
{
  if (self->mapper == CW_MAPPER_ASCII16)
    return self->sram_kind != NULL && bank == self->sram_key;
  return (bank & self->sram_key) != 0;
}

static CwCartMapping
map_sram (const RomCart *self, guint window, guint bank)
{
  const CwSramKind *kind = self->sram_kind;

  return (CwCartMapping){
    .source = CW_CART_SOURCE_SRAM,
    .offset = (bank >> kind->bank_shift) * kind->bank_size % kind->size,
    .subslot = -1,
    .writable = (kind->writable_windows >> window) & 1,
  };
}

static void
show_bank (RomCart *self, guint index)
{
  guint window = cw_window_of (self->layout.windows[index].address);
  uint32_t offset = decode_bank (self, index) * self->layout.bank_size;

  for (uint32_t part = 0; part < self->layout.bank_size; part += WINDOW_SIZE, window++)
    if (selects_sram (self, self->banks[index]))
      show (self, window, map_sram (self, window, self->banks[index]));
    else
      show (self, window, (CwCartMapping){ CW_CART_SOURCE_ROM, offset + part, .subslot = -1 });
}

static void
switch_bank (RomCart *self, guint index, uint16_t address, uint8_t value)
{
  guint bank = value;

  /* Twelve-bit banks: NEO takes the high bits at odd addresses, ASCII16-X from the address. */
  if (self->mapper == CW_MAPPER_NEO8 || self->mapper == CW_MAPPER_NEO16)
    bank = address & 1 ? (value & 0x0f) << 8 | (self->banks[index] & 0xff)
                       : (self->banks[index] & 0xf00) | value;
  else if (self->mapper == CW_MAPPER_ASCII16X)
    bank |= address & 0xf00;

  if (bank == self->banks[index] && self->read_observer == NULL)
    return;

  self->banks[index] = bank;
  if (self->mapper == CW_MAPPER_KONAMI_SCC && (address & CW_SCC_AREA_MASK) == CW_SCC_BANK)
    self->scc_open = (value & CW_SCC_KEY) == CW_SCC_KEY;
  show_bank (self, index);
}

static void
reset (CwCart *cart, uint64_t now)
{
  RomCart *self = (RomCart *) cart;

  self->scc_open = FALSE;
  cw_flash_reset (&self->flash);
  cw_cart_set_mixer (cart, cw_mixer_default (CW_MIXER_PLAIN), now);
  for (guint i = 0; i < self->layout.n_windows; i++)
    {
      self->banks[i] = self->layout.windows[i].first_bank;
      show_bank (self, i);
    }
}

/* The bus */

static CwCartMapping
get_mapping (const CwCart *cart, guint slot, guint window)
{
  return slot == cart->slot ? ((const RomCart *) cart)->windows[window] : nothing;
}

static gboolean
is_scc (const RomCart *self, guint slot, uint16_t address)
{
  return self->scc_open && slot == self->cart.slot && (address & CW_SCC_AREA_MASK) == CW_SCC_FIRST;
}

static uint32_t
find_in_sram (const RomCart *self, uint16_t address)
{
  return self->windows[cw_window_of (address)].offset + address % self->sram_kind->bank_size;
}

static uint32_t
find_in_rom (const RomCart *self, uint16_t address)
{
  return self->windows[cw_window_of (address)].offset + cw_offset_in_window (address);
}

static uint8_t
peek (const CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  const RomCart *self = (const RomCart *) cart;
  CwCartSource source = get_mapping (cart, slot, cw_window_of (address)).source;

  if (is_scc (self, slot, address))
    return cw_cart_peek_scc (cart, CW_SCC_LAYOUT_SCC, address, now);
  if (source == CW_CART_SOURCE_SRAM)
    return *cw_cells_get (&self->sram, find_in_sram (self, address));
  if (source == CW_CART_SOURCE_ROM)
    return cw_flash_peek (&self->flash, &self->rom, find_in_rom (self, address), now);
  return CW_CART_OPEN_BUS;
}

static gboolean
is_unread (const RomCart *self, guint slot, guint window)
{
  return slot == self->cart.slot && (self->unread_windows & 1 << window);
}

static void
report_read (RomCart *self, guint window, uint64_t now)
{
  self->unread_windows &= ~(1 << window);
  self->cart.stale_windows |= 1 << window;
  self->read_observer (window, now, self->read_observer_data);
}

static uint8_t
read_bus (CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  RomCart *self = (RomCart *) cart;

  if (is_unread (self, slot, cw_window_of (address)))
    report_read (self, cw_window_of (address), now);
  if (is_scc (self, slot, address))
    return cw_cart_read_scc (cart, CW_SCC_LAYOUT_SCC, address, now);
  if (self->mapper == CW_MAPPER_ASCII16X && slot == cart->slot)
    return cw_cart_read_flash (cart, &self->flash, &self->rom, find_in_rom (self, address), now);
  return peek (cart, slot, address, now);
}

/* Konami's Synthesizer has no mapper, and Majutsushi has. */
static gboolean
is_dac (const RomCart *self, uint16_t address)
{
  if (self->mapper == CW_MAPPER_PLAIN)
    return (address & 0xc010) == 0x4000;
  return (address & 0xf000) == 0x5000;
}

static CwRomWriteEffect
take_write (RomCart *self, uint16_t address, uint8_t value, uint64_t now)
{
  int index = cw_layout_find_switched (&self->layout, address);

  /* Game Master 2 keeps the upper half of each window for its SRAM. */
  if (self->mapper == CW_MAPPER_KONAMI && self->sram_kind != NULL && (address & 0x1000))
    index = -1;

  if (self->mapper == CW_MAPPER_ASCII16X)
    cw_cart_write_flash (&self->cart, &self->flash, &self->rom, find_in_rom (self, address), value,
                         now);

  if (self->windows[cw_window_of (address)].writable && index < 0)
    {
      *cw_cells_get_for_writing (&self->sram, find_in_sram (self, address)) = value;
      return CW_ROM_WRITE_SRAM;
    }
  if (index >= 0)
    {
      switch_bank (self, index, address, value);
      return CW_ROM_WRITE_BANK;
    }
  if (is_scc (self, self->cart.slot, address))
    {
      cw_cart_write_scc (&self->cart, CW_SCC_LAYOUT_SCC, address, value, now);
      return CW_ROM_WRITE_SOUND;
    }
  if (self->has_dac && is_dac (self, address))
    {
      cw_cart_write_dac (&self->cart, value, now);
      return CW_ROM_WRITE_SOUND;
    }
  return CW_ROM_WRITE_IGNORED;
}

static void
write_bus (CwCart *cart, guint slot, uint16_t address, uint8_t value, uint64_t now)
{
  RomCart *self = (RomCart *) cart;
  CwRomWriteEffect effect;

  if (slot != cart->slot)
    return;

  effect = take_write (self, address, value, now);
  if (self->observer != NULL)
    self->observer (address, value, effect, now, self->observer_data);
}

static CwCartView
view (const CwCart *cart, guint slot, guint window)
{
  const RomCart *self = (const RomCart *) cart;
  CwCartMapping mapping = get_mapping (cart, slot, window);

  if (is_unread (self, slot, window))
    return (CwCartView){ NULL };
  if (mapping.source == CW_CART_SOURCE_NONE)
    return cw_cart_view_nothing ();
  if (mapping.source == CW_CART_SOURCE_SRAM || !cw_flash_shows_cells (&self->flash))
    return (CwCartView){ NULL };
  return (CwCartView){
    .read = cw_cells_get (&self->rom, mapping.offset),
    .slow_reads = self->scc_open ? cw_pages_between (window, CW_SCC_FIRST, CW_SCC_LAST) : 0,
  };
}

/* Stores */

static CwCartStore
get_changed_stores (const CwCart *cart)
{
  const RomCart *self = (const RomCart *) cart;

  return (cw_cells_have_changed (&self->rom) ? CW_CART_FLASH : 0) |
         (cw_cells_have_changed (&self->sram) ? CW_CART_SRAM : 0);
}

static GBytes *
dup_store (const CwCart *cart, CwCartStore store)
{
  const RomCart *self = (const RomCart *) cart;
  g_autoptr (GBytes) blocks = NULL;

  if (store == CW_CART_FLASH && self->mapper == CW_MAPPER_ASCII16X)
    return cw_cells_dup (&self->rom);
  if (store != CW_CART_SRAM || self->sram_kind == NULL)
    return NULL;

  blocks = cw_cells_dup (&self->sram);
  return g_bytes_new_from_bytes (blocks, 0, self->sram_kind->size);
}

static void
set_store (CwCart *cart, CwCartStore store, GBytes *contents)
{
  RomCart *self = (RomCart *) cart;

  if (store == CW_CART_FLASH && self->mapper == CW_MAPPER_ASCII16X)
    cw_cells_replace (&self->rom, contents);
  else if (store == CW_CART_SRAM)
    cw_cells_replace (&self->sram, contents);
}

static void
list_registers (const CwCart *cart, GArray *registers)
{
  static const char *const names[N_WINDOWS] = { "0000h", "2000h", "4000h", "6000h",
                                                "8000h", "A000h", "C000h", "E000h" };
  const RomCart *self = (const RomCart *) cart;

  for (guint i = 0; i < self->layout.n_windows; i++)
    cw_cart_add_register (registers, N_ ("Banks"),
                          names[cw_window_of (self->layout.windows[i].address)], self->banks[i]);
}

/* Life cycle */

static void
finish_copy (CwCart *copy, const CwCart *cart)
{
  cw_cells_init_copy (&((RomCart *) copy)->rom, &((const RomCart *) cart)->rom);
  cw_cells_init_copy (&((RomCart *) copy)->sram, &((const RomCart *) cart)->sram);
}

static void
clear (CwCart *cart)
{
  cw_cells_clear (&((RomCart *) cart)->rom);
  cw_cells_clear (&((RomCart *) cart)->sram);
}

static const CwCartOps ops = {
  .size = sizeof (RomCart),
  .finish_copy = finish_copy,
  .clear = clear,
  .reset = reset,
  .peek = peek,
  .read = read_bus,
  .write = write_bus,
  .view = view,
  .get_changed_stores = get_changed_stores,
  .dup_store = dup_store,
  .set_store = set_store,
  .get_mapping = get_mapping,
  .list_registers = list_registers,
};

static void
fit_sram (RomCart *self, const CwSramKind *kind)
{
  cw_cells_init (&self->sram, MAX (kind != NULL ? kind->size : 0, CW_CELLS_BLOCK_SIZE), NULL);
  self->sram_kind = kind;
  if (kind != NULL)
    self->sram_key = kind->key != 0 ? kind->key : self->layout.windows[0].bank_mask + 1;
}

static Mirror
find_mirror (CwMapper mapper)
{
  if (mapper == CW_MAPPER_KONAMI_SCC || mapper == CW_MAPPER_ASCII16X)
    return MIRROR_OPPOSITE;
  return mapper == CW_MAPPER_KONAMI ? MIRROR_NEIGHBOUR : MIRROR_NONE;
}

/* A ROM of 8 KB or less fills its 16 KB page twice over. */
static void
show_plain (RomCart *self, uint16_t start, gsize size)
{
  guint first = cw_window_of (start);

  for (guint i = 0; first + i < N_WINDOWS && (gsize) i * WINDOW_SIZE < MAX (size, CW_KIB (16)); i++)
    show (self, first + i,
          (CwCartMapping){ CW_CART_SOURCE_ROM, i * WINDOW_SIZE % self->rom.size, .subslot = -1 });
}

/* ASCII16-X games may save in the blank flash past their end. */
static gsize
find_size (const CwRom *rom)
{
  gsize least = rom->mapper == CW_MAPPER_ASCII16X ? CW_FLASH_MAX_SIZE : WINDOW_SIZE;

  return CLAMP (g_bytes_get_size (rom->bytes), least, CW_ROM_MAX_SIZE);
}

CwCart *
cw_rom_cart_new (const CwRom *rom)
{
  gsize size = find_size (rom);
  CwLayout layout;
  RomCart *self;

  if (rom->mapper == CW_MAPPER_YAMANOOTO)
    return cw_yamanooto_new (CW_YAMANOOTO_CORE_2024, rom->bytes);
  if (!cw_mapper_get_layout (rom->mapper, rom->variant, size, &layout) &&
      rom->mapper != CW_MAPPER_PLAIN)
    return NULL;

  self = cw_cart_alloc (&ops);
  self->mapper = rom->mapper;
  self->variant = rom->variant;
  self->layout = layout;
  self->mirror = find_mirror (rom->mapper);
  self->has_dac = (rom->extras & CW_ROM_EXTRA_DAC) != 0;
  cw_cells_init (&self->rom, 1u << g_bit_storage (size - 1), rom->bytes);
  cw_flash_init (&self->flash, CW_FLASH_S29GL064S);
  fit_sram (self, cw_sram_kind_find (rom));

  for (guint i = 0; i < N_WINDOWS; i++)
    self->windows[i] = nothing;
  if (rom->mapper == CW_MAPPER_PLAIN)
    show_plain (self, rom->start, size);

  cw_cart_power_cycle (&self->cart, 0);
  return &self->cart;
}

void
cw_rom_cart_observe (CwCart *cart, CwRomWriteFunc func, gpointer user_data)
{
  RomCart *self = (RomCart *) cart;

  if (cart->ops != &ops)
    return;

  self->observer = func;
  self->observer_data = user_data;
}

void
cw_rom_cart_observe_reads (CwCart *cart, CwRomReadFunc func, gpointer user_data)
{
  RomCart *self = (RomCart *) cart;

  if (cart->ops != &ops)
    return;

  self->read_observer = func;
  self->read_observer_data = user_data;
  self->unread_windows = func != NULL ? CW_ALL_WINDOWS : 0;
  cart->stale_windows = CW_ALL_WINDOWS;
}
