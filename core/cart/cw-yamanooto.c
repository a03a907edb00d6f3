/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Four 8 KB banks at 4000h-BFFFh, repeated with A15 flipped. The registers do not repeat:
 *
 *   7FFCh  SDAT
 *   7FFDh  CFGR
 *   7FFEh  OFFR, or with ENAR's say MOFFR or SPICON
 *   7FFFh  ENAR
 */
#include "core/cart/cw-yamanooto.h"

#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-private.h"

#define SMALL_FLASH_SIZE (2 * 1024 * 1024)
#define N_BANKS 4
#define N_SEGMENTS 1024
#define SEGMENTS_PER_STEP 4
#define SEGMENTS_PER_LONG_STEP 256

enum
{
  SDAT = 0x7ffc,
  CFGR = 0x7ffd,
  OFFR = 0x7ffe,
  ENAR = 0x7fff,

  ENAR_REGEN = 0x01,
  ENAR_SPIEN = 0x02,
  ENAR_MSTEN = 0x04,
  ENAR_WREN = 0x10,
  ENAR_LOFF = 0x20, /* 2025 */

  CFGR_MDIS = 0x01,
  CFGR_ECHO = 0x02,
  CFGR_ROMDIS = 0x04, /* 2024 */
  CFGR_ASCII = 0x04,  /* 2025 */
  CFGR_K4 = 0x08,
  CFGR_SUBOFF = 0x30,
  CFGR_SUBOFF_SHIFT = 4,
  CFGR_READY = 0x80,

  SPICON_READY_WITH_NO_CARD = 0x80,
};

typedef enum
{
  MODE_K5 = 0,
  MODE_K4 = CFGR_K4,
  MODE_ASCII8 = CFGR_ASCII,
  MODE_ASCII16 = CFGR_ASCII | CFGR_K4,
} Mode;

typedef struct
{
  uint8_t enable;
  uint8_t config;
  uint8_t offset;
  uint8_t master_offset;
  uint8_t scc_mode;
  uint8_t written[N_BANKS];   /* these open the SCC */
  uint16_t segments[N_BANKS]; /* with the offset as it was at the write */
} Registers;

typedef struct
{
  CwCart cart;
  CwYamanootoCore core;
  Registers registers;
  CwFlash flash;
  CwCells cells;
} Yamanooto;

/* Decoding */

static gboolean
is_2025 (const Yamanooto *self)
{
  return self->core == CW_YAMANOOTO_CORE_2025;
}

static Mode
get_mode (const Yamanooto *self)
{
  return self->registers.config & (is_2025 (self) ? MODE_ASCII16 : MODE_K4);
}

static gboolean
hides_flash (const Yamanooto *self)
{
  return !is_2025 (self) && (self->registers.config & CFGR_ROMDIS);
}

static uint16_t
unmirror (uint16_t address)
{
  return address < 0x4000 || address >= 0xc000 ? address ^ 0x8000 : address;
}

static guint
bank_of (uint16_t address)
{
  return cw_window_of (unmirror (address) - 0x4000);
}

static uint32_t
find_in_flash (const Yamanooto *self, uint16_t address)
{
  uint32_t segment = self->registers.segments[bank_of (address)];

  return (segment * CW_CART_WINDOW_SIZE + cw_offset_in_window (address)) & (self->cells.size - 1);
}

static CwSccLayout
get_scc_layout (const Yamanooto *self)
{
  return self->registers.scc_mode & CW_SCC_MODE_PLUS ? CW_SCC_LAYOUT_PLUS
                                                     : CW_SCC_LAYOUT_COMPATIBLE;
}

static gboolean
is_scc (const Yamanooto *self, uint16_t address)
{
  const Registers *registers = &self->registers;

  address = unmirror (address);
  if (get_mode (self) != MODE_K5)
    return FALSE;
  if (get_scc_layout (self) == CW_SCC_LAYOUT_COMPATIBLE)
    return (address & CW_SCC_AREA_MASK) == CW_SCC_FIRST &&
           (registers->written[bank_of (CW_SCC_BANK)] & CW_SCC_KEY) == CW_SCC_KEY;
  if (is_2025 (self) && (registers->scc_mode & CW_SCC_MODE_ALL_RAM))
    return FALSE;
  return address >= CW_SCC_PLUS_FIRST && address < CW_SCC_MODE_REGISTER &&
         (registers->written[bank_of (CW_SCC_PLUS_BANK)] & CW_SCC_PLUS_KEY);
}

static gboolean
is_open_register (const Yamanooto *self, uint16_t address)
{
  return address >= SDAT && address <= ENAR && (self->registers.enable & ENAR_REGEN);
}

/* Reading */

static uint8_t
peek_register (const Registers *registers, uint16_t address)
{
  switch (address)
    {
    case ENAR:
      return registers->enable;
    case OFFR:
      return registers->enable & ENAR_SPIEN ? SPICON_READY_WITH_NO_CARD : registers->offset;
    case CFGR:
      return registers->config | CFGR_READY;
    default:
      return CW_CART_OPEN_BUS;
    }
}

static uint8_t
peek (const CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  const Yamanooto *self = (const Yamanooto *) cart;

  if (slot != cart->slot)
    return CW_CART_OPEN_BUS;
  if (is_open_register (self, address))
    return peek_register (&self->registers, address);
  if (is_scc (self, address))
    return cw_cart_peek_scc (cart, get_scc_layout (self), address, now);
  if (hides_flash (self))
    return CW_CART_OPEN_BUS;
  return cw_flash_peek (&self->flash, &self->cells, find_in_flash (self, address), now);
}

static uint8_t
read_bus (CwCart *cart, guint slot, uint16_t address, uint64_t now)
{
  Yamanooto *self = (Yamanooto *) cart;

  if (slot == cart->slot && is_scc (self, address))
    return cw_cart_read_scc (cart, get_scc_layout (self), address, now);
  if (slot != cart->slot || is_open_register (self, address) || hides_flash (self))
    return peek (cart, slot, address, now);
  return cw_cart_read_flash (cart, &self->flash, &self->cells, find_in_flash (self, address), now);
}

static CwCartMapping
get_mapping (const CwCart *cart, guint slot, guint window)
{
  const Yamanooto *self = (const Yamanooto *) cart;

  if (slot != cart->slot || hides_flash (self))
    return (CwCartMapping){ CW_CART_SOURCE_NONE, .subslot = -1 };
  return (CwCartMapping){
    .source = CW_CART_SOURCE_FLASH,
    .offset = find_in_flash (self, window * CW_CART_WINDOW_SIZE),
    .subslot = -1,
    .writable = (self->registers.enable & ENAR_WREN) != 0,
  };
}

static CwCartView
view (const CwCart *cart, guint slot, guint window)
{
  const Yamanooto *self = (const Yamanooto *) cart;
  uint16_t start = window * CW_CART_WINDOW_SIZE;
  uint16_t scc_start = start + cw_offset_in_window (CW_SCC_FIRST);
  CwCartView result = { NULL };

  if (slot != cart->slot)
    return cw_cart_view_nothing ();
  if (hides_flash (self) || !cw_flash_shows_cells (&self->flash))
    return result;

  result.read = cw_cells_get (&self->cells, find_in_flash (self, start));
  if (is_scc (self, scc_start))
    result.slow_reads = cw_pages_between (window, scc_start, start + CW_CART_WINDOW_SIZE - 1);
  if (is_open_register (self, ENAR))
    result.slow_reads |= cw_page_at (window, ENAR);
  return result;
}

/* Writing */

static void
write_offset (Yamanooto *self, uint8_t value)
{
  Registers *registers = &self->registers;

  if (registers->enable & ENAR_SPIEN)
    return;
  if (registers->enable & ENAR_MSTEN)
    {
      registers->master_offset = value;
      return;
    }

  registers->offset = value;
  if (is_2025 (self))
    registers->config &= ~CFGR_SUBOFF;
}

static void
write_register (Yamanooto *self, uint16_t address, uint8_t value)
{
  if (address == ENAR)
    self->registers.enable = value;
  else if (address == OFFR)
    write_offset (self, value);
  else if (address == CFGR)
    self->registers.config = value & ~CFGR_READY;

  if (address != OFFR)
    self->cart.stale_windows = CW_ALL_WINDOWS;
}

static void
switch_bank (Yamanooto *self, guint bank, guint value)
{
  Registers *registers = &self->registers;
  gboolean long_steps = is_2025 (self) && (registers->enable & ENAR_LOFF);
  guint segment = (value + registers->master_offset * SEGMENTS_PER_STEP +
                   registers->offset * (long_steps ? SEGMENTS_PER_LONG_STEP : SEGMENTS_PER_STEP) +
                   ((registers->config & CFGR_SUBOFF) >> CFGR_SUBOFF_SHIFT)) %
                  N_SEGMENTS;
  uint16_t address = 0x4000 + bank * CW_CART_WINDOW_SIZE;

  if (registers->config & CFGR_MDIS)
    return;
  if (registers->segments[bank] != segment || registers->written[bank] != value)
    self->cart.stale_windows |= 1 << cw_window_of (address) | 1 << cw_window_of (address ^ 0x8000);
  registers->segments[bank] = segment;
  registers->written[bank] = value;
}

static void
write_k5 (Yamanooto *self, uint16_t address, uint8_t value, uint64_t now)
{
  guint bank = bank_of (address);

  if ((address & 0x1800) == 0x1000)
    {
      if (!is_2025 (self) || !cw_scc_mode_is_ram (self->registers.scc_mode, bank))
        switch_bank (self, bank, value);
    }
  else if ((address & ~1) == CW_SCC_MODE_REGISTER)
    {
      self->registers.scc_mode = value;
      self->cart.stale_windows = CW_ALL_WINDOWS;
    }
  else if (is_scc (self, address))
    {
      cw_cart_write_scc (&self->cart, get_scc_layout (self), address, value, now);
    }
}

/* Where the DAC listens is a guess: where Majutsushi writes and, with MDIS, the Synthesizer. */
static void
write_k4 (Yamanooto *self, uint16_t address, uint8_t value, uint64_t now)
{
  gboolean frozen = self->registers.config & CFGR_MDIS;

  if (frozen ? (address & 0xc010) == 0x4000 : (address & 0xf000) == 0x5000)
    cw_cart_write_dac (&self->cart, value, now);
  else if (bank_of (address) > 0)
    switch_bank (self, bank_of (address), value);
}

static void
write_mapper (Yamanooto *self, uint16_t address, uint8_t value, uint64_t now)
{
  guint ascii_register = (address >> 11) % N_BANKS;

  switch (get_mode (self))
    {
    case MODE_K5:
      write_k5 (self, address, value, now);
      break;
    case MODE_K4:
      write_k4 (self, address, value, now);
      break;
    case MODE_ASCII8:
      if ((address & 0xe000) == 0x6000)
        switch_bank (self, ascii_register, value);
      break;
    case MODE_ASCII16:
      if ((address & 0xe800) == 0x6000)
        {
          switch_bank (self, ascii_register, 2 * value);
          switch_bank (self, ascii_register + 1, 2 * value + 1);
        }
      break;
    }
}

/* A write to a register goes on to the mapper or the flash, under the register's new value. */
static void
write_bus (CwCart *cart, guint slot, uint16_t address, uint8_t value, uint64_t now)
{
  Yamanooto *self = (Yamanooto *) cart;

  if (slot != cart->slot)
    return;
  if (address == ENAR || is_open_register (self, address))
    write_register (self, address, value);

  if (!(self->registers.enable & ENAR_WREN))
    write_mapper (self, unmirror (address), value, now);
  else if (!hides_flash (self))
    cw_cart_write_flash (cart, &self->flash, &self->cells, find_in_flash (self, address), value,
                         now);
}

static void
out (CwCart *cart, uint8_t port, uint8_t value, uint64_t now)
{
  const Yamanooto *self = (const Yamanooto *) cart;
  guint pair = port & ~1;

  if (pair == CW_PORT_SECOND_PSG || (pair == CW_PORT_PSG && (self->registers.config & CFGR_ECHO)))
    cw_cart_write_psg (cart, port, value, now);
}

/* Stores */

static CwCartStore
get_changed_stores (const CwCart *cart)
{
  return cw_cells_have_changed (&((const Yamanooto *) cart)->cells) ? CW_CART_FLASH : 0;
}

static GBytes *
dup_store (const CwCart *cart, CwCartStore store)
{
  return store == CW_CART_FLASH ? cw_cells_dup (&((const Yamanooto *) cart)->cells) : NULL;
}

static void
set_store (CwCart *cart, CwCartStore store, GBytes *contents)
{
  if (store == CW_CART_FLASH)
    cw_cells_replace (&((Yamanooto *) cart)->cells, contents);
}

static void
wear_out_sector (CwCart *cart, uint32_t offset)
{
  Yamanooto *self = (Yamanooto *) cart;

  cw_flash_wear_out (&self->flash, &self->cells, offset);
}

static void
list_registers (const CwCart *cart, GArray *list)
{
  static const char *const bank_names[N_BANKS] = { "4000h", "6000h", "8000h", "A000h" };
  const Registers *registers = &((const Yamanooto *) cart)->registers;

  cw_cart_add_register (list, N_ ("Control"), "ENAR", registers->enable);
  cw_cart_add_register (list, N_ ("Control"), "OFFR", registers->offset);
  cw_cart_add_register (list, N_ ("Control"), "MOFFR", registers->master_offset);
  cw_cart_add_register (list, N_ ("Control"), "CFGR", registers->config);
  for (guint i = 0; i < N_BANKS; i++)
    cw_cart_add_register (list, N_ ("Banks"), bank_names[i], registers->written[i]);
  cw_cart_add_register (list, N_ ("Sound"), "BFFEh", registers->scc_mode);
}

/* Life cycle */

static void
reset (CwCart *cart, uint64_t now)
{
  Yamanooto *self = (Yamanooto *) cart;

  self->registers = (Registers){ .written = { 0, 1, 2, 3 }, .segments = { 0, 1, 2, 3 } };
  cw_flash_reset (&self->flash);
  cw_cart_set_mixer (cart, cw_mixer_default (CW_MIXER_YAMANOOTO), now);
}

static void
finish_copy (CwCart *copy, const CwCart *cart)
{
  cw_cells_init_copy (&((Yamanooto *) copy)->cells, &((const Yamanooto *) cart)->cells);
}

static void
clear (CwCart *cart)
{
  cw_cells_clear (&((Yamanooto *) cart)->cells);
}

static CwFlash *
get_flash (CwCart *cart)
{
  return &((Yamanooto *) cart)->flash;
}

static const CwCartOps ops = {
  .size = sizeof (Yamanooto),
  .finish_copy = finish_copy,
  .clear = clear,
  .reset = reset,
  .peek = peek,
  .read = read_bus,
  .write = write_bus,
  .view = view,
  .out = out,
  .wear_out_sector = wear_out_sector,
  .get_flash = get_flash,
  .get_changed_stores = get_changed_stores,
  .dup_store = dup_store,
  .set_store = set_store,
  .get_mapping = get_mapping,
  .list_registers = list_registers,
};

CwCart *
cw_yamanooto_new (CwYamanootoCore core, GBytes *flash)
{
  Yamanooto *self = cw_cart_alloc (&ops);
  gboolean early_unit = flash != NULL && g_bytes_get_size (flash) == SMALL_FLASH_SIZE;

  self->core = core;
  cw_cells_init (&self->cells, early_unit ? SMALL_FLASH_SIZE : CW_FLASH_MAX_SIZE, flash);
  cw_flash_init (&self->flash, early_unit ? CW_FLASH_S29AL016J : CW_FLASH_S29GL064N);
  cw_cart_power_cycle (&self->cart, 0);
  return &self->cart;
}
