/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first device: four banks of flash or RAM that imitate a game's mapper, the SCC, and the
 * configuration registers at 0F80h, 4F80h, 8F80h or CF80h. */
#include "core/cart/carnivore2/cw-carnivore2-private.h"

#define REGISTERS_ADDRESS 0x0f80
#define TRIGGER_ADDRESS 0x4000
#define TRIGGER_MASK 0xfff0

enum
{
  BANK_3 = 2,
  BANK_4 = 3,
};

#define SCC_PLUS_MARK 0x01 /* in B4MaskR, which is spare while bank 4 borrows */

static inline const uint8_t *
get_bank (const Carnivore2 *self, gsize bank)
{
  return &self->live[CW_C2_BANKS + bank * CW_C2_N_BANK_REGISTERS];
}

static inline gboolean
bank_4_has_size_of_bank_3 (const Carnivore2 *self)
{
  return (get_bank (self, BANK_4)[CW_C2_R_MULT] & CW_SIZE_MASK) == CW_SIZE_AS_BANK_3;
}

/* The registers that give a bank its size and its mask. */
static inline const uint8_t *
get_shape (const Carnivore2 *self, guint bank)
{
  return get_bank (self, bank == BANK_4 && bank_4_has_size_of_bank_3 (self) ? BANK_3 : bank);
}

/* As a Sound Cartridge, the SCC+ mode register decides between paging and writing. */
static inline gboolean
is_sound_cartridge (const Carnivore2 *self)
{
  return bank_4_has_size_of_bank_3 (self) &&
         get_bank (self, BANK_4)[CW_C2_B_MASK_R] == SCC_PLUS_MARK;
}

static gboolean
has_scc (const Carnivore2 *self)
{
  return (self->written[CW_C2_CARD_MDR] & CW_CONTROL_SCC) != 0;
}

/* Routing */

static gboolean
covers (const Carnivore2 *self, guint bank, guint window)
{
  const uint8_t *registers = get_bank (self, bank);
  uint8_t high_byte = window * CW_CART_WINDOW_SIZE >> 8;
  uint8_t differences = registers[CW_C2_B_ADR_D] ^ high_byte;

  if (registers[CW_C2_R_MULT] & CW_BANK_DISABLED)
    return FALSE;

  switch (get_shape (self, bank)[CW_C2_R_MULT] & CW_SIZE_MASK)
    {
    case CW_SIZE_8K:
      return (differences & (registers[CW_C2_R_MULT] & CW_BANK_NO_MIRROR ? 0xe0 : 0x60)) == 0;
    case CW_SIZE_16K:
      return (differences & 0xc0) == 0;
    case CW_SIZE_32K:
      /* The FPGA compares A15 with the wrong end of B3AdrD. */
      if (bank == BANK_3)
        return (registers[CW_C2_B_ADR_D] & 1) == high_byte >> 7;
      return (differences & 0x80) == 0;
    case CW_SIZE_64K:
      return TRUE;
    default:
      return FALSE;
    }
}

/* Every bank that covers a window has a say in the chip and in writing, and the first gives the
 * address. At 64 KB, bank 3 fails to give one. */
static C2Route
find_route (const Carnivore2 *self, guint window)
{
  C2Route route = { .leader = C2_N_BANKS };
  gboolean flash = FALSE;

  for (guint bank = 0; bank < C2_N_BANKS; bank++)
    {
      uint8_t mult = get_bank (self, bank)[CW_C2_R_MULT];

      if (!covers (self, bank, window))
        continue;
      if (route.leader == C2_N_BANKS && (bank != BANK_3 || (mult & CW_SIZE_MASK) != CW_SIZE_64K))
        route.leader = bank;
      if (mult & CW_BANK_WRITABLE)
        route.writers |= 1 << bank;
      flash |= !(mult & CW_BANK_RAM);
    }

  if (route.leader == C2_N_BANKS)
    return (C2Route){ .source = CW_CART_SOURCE_NONE };
  route.source = flash ? CW_CART_SOURCE_FLASH : CW_CART_SOURCE_RAM;
  return route;
}

void
cw_c2_route_banks (Carnivore2 *self)
{
  for (guint bank = 0; bank < C2_N_BANKS; bank++)
    self->led_windows[bank] = 0;

  for (guint window = 0; window < CW_CART_N_WINDOWS; window++)
    {
      self->routes[window] = find_route (self, window);
      if (self->routes[window].source != CW_CART_SOURCE_NONE)
        self->led_windows[self->routes[window].leader] |= 1 << window;
    }
}

static inline uint32_t
find_offset (const Carnivore2 *self, uint16_t address)
{
  const C2Route *route = &self->routes[cw_window_of (address)];
  const uint8_t *shape = get_shape (self, route->leader);
  uint32_t size = CW_CART_WINDOW_SIZE << (shape[CW_C2_R_MULT] & CW_SIZE_MASK) >> CW_SIZE_8K;
  uint32_t page = get_bank (self, route->leader)[CW_C2_R_REG] & shape[CW_C2_B_MASK_R];
  uint32_t offset =
      self->live[CW_C2_ADDR_FR] * C2_BLOCK_SIZE + page * size + (address & (size - 1));

  return offset % (route->source == CW_CART_SOURCE_RAM ? C2_RAM_SIZE : CW_FLASH_MAX_SIZE);
}

static inline gboolean
is_writable (const Carnivore2 *self, uint16_t address)
{
  guint writers = self->routes[cw_window_of (address)].writers;

  if (writers == 0 || !is_sound_cartridge (self))
    return writers != 0;

  for (guint bank = 0; bank < C2_N_BANKS; bank++)
    if ((writers & 1 << bank) && cw_c2_scc_opens_bank (self, bank, address))
      return TRUE;
  return FALSE;
}

static inline gboolean
switches (const Carnivore2 *self, guint bank, uint16_t address)
{
  const uint8_t *registers = get_bank (self, bank);

  return (((address >> 8) ^ registers[CW_C2_R_ADDR]) & registers[CW_C2_R_MASK]) == 0 &&
         (registers[CW_C2_R_MULT] & CW_BANK_SWITCHABLE);
}

/* The configuration registers */

static inline uint16_t
get_registers_address (const Carnivore2 *self)
{
  guint place = (self->written[CW_C2_CARD_MDR] & CW_CONTROL_PAGE_MASK) >> CW_CONTROL_PAGE_SHIFT;

  return place * C2_MSX_PAGE_SIZE + REGISTERS_ADDRESS;
}

static inline gboolean
is_register (const Carnivore2 *self, uint16_t address)
{
  return !(self->written[CW_C2_CARD_MDR] & CW_CONTROL_HIDDEN) &&
         address - address % CW_C2_N_REGISTERS == get_registers_address (self);
}

static gboolean
is_readable_register (const Carnivore2 *self, uint16_t address)
{
  return is_register (self, address) && !(self->written[CW_C2_CARD_MDR] & CW_CONTROL_WRITE_ONLY);
}

static gboolean
is_flash_port (const Carnivore2 *self, uint16_t address)
{
  return is_register (self, address) && address % CW_C2_N_REGISTERS == CW_C2_DAT_M0;
}

/* While the registers are write-only, DatM0 reaches the flash at the banks' address instead. */
static uint32_t
get_flash_port_offset (const Carnivore2 *self, uint16_t address)
{
  const uint8_t *written = self->written;

  if (!is_readable_register (self, address))
    return find_offset (self, address);
  return written[CW_C2_ADDR_M2] << 16 | written[CW_C2_ADDR_M1] << 8 | written[CW_C2_ADDR_M0];
}

/* The device */

static uint32_t
find_switching_pages (const Carnivore2 *self, guint window)
{
  uint32_t pages = 0;

  for (guint bank = 0; bank < C2_N_BANKS; bank++)
    if (get_bank (self, bank)[CW_C2_R_MULT] & CW_BANK_SWITCHABLE)
      for (guint page = 0; page < CW_CART_WINDOW_PAGES; page++)
        if (switches (self, bank, window * CW_CART_WINDOW_SIZE + page * CW_CART_PAGE_SIZE))
          pages |= 1u << page;
  return pages;
}

static C2Window
locate (const Carnivore2 *self, guint window)
{
  uint16_t start = window * CW_CART_WINDOW_SIZE;
  C2Window found = { .source = self->routes[window].source };

  if (!(self->written[CW_C2_CARD_MDR] & CW_CONTROL_HIDDEN))
    found.slow_reads |= cw_page_at (window, get_registers_address (self));
  if (self->watches_4000)
    found.slow_reads |= cw_page_at (window, TRIGGER_ADDRESS);
  if (has_scc (self))
    found.slow_reads |= cw_c2_get_scc_pages (self, window);
  if (found.source == CW_CART_SOURCE_NONE)
    return found;

  found.chip = found.source == CW_CART_SOURCE_RAM ? C2_CHIP_RAM : C2_CHIP_FLASH;
  found.offset = find_offset (self, start);
  found.writable = is_writable (self, start);
  if (found.writable && found.chip == C2_CHIP_RAM)
    found.slow_writes = found.slow_reads | find_switching_pages (self, window) |
                        cw_c2_get_scc_control_pages (window);
  return found;
}

static int
peek (const Carnivore2 *self, uint16_t address, uint64_t now)
{
  if (is_flash_port (self, address))
    return cw_flash_peek (&self->flash, &self->flash_cells, get_flash_port_offset (self, address),
                          now);
  if (is_readable_register (self, address))
    return cw_c2_peek_register (self, address % CW_C2_N_REGISTERS, now);
  return has_scc (self) ? cw_c2_peek_scc (self, address, now) : C2_NO_REGISTER;
}

static int
read_device (Carnivore2 *self, uint16_t address, uint64_t now)
{
  if (self->watches_4000 && (address & TRIGGER_MASK) == TRIGGER_ADDRESS)
    cw_c2_commit (self);
  if (!is_flash_port (self, address))
    return C2_NO_REGISTER;
  return cw_cart_read_flash (&self->cart, &self->flash, &self->flash_cells,
                             get_flash_port_offset (self, address), now);
}

static void
write_flash (Carnivore2 *self, uint32_t offset, uint8_t value, uint64_t now)
{
  cw_cart_write_flash (&self->cart, &self->flash, &self->flash_cells, offset, value, now);
}

static inline void
switch_banks (Carnivore2 *self, uint16_t address, uint8_t value)
{
#pragma GCC unroll 4
  for (guint bank = 0; bank < C2_N_BANKS; bank++)
    {
      guint number = CW_C2_BANKS + bank * CW_C2_N_BANK_REGISTERS + CW_C2_R_REG;

      if (!switches (self, bank, address) ||
          (is_sound_cartridge (self) && cw_c2_scc_freezes_bank (self, bank)))
        continue;
      if (self->live[number] != value)
        self->cart.stale_windows |= self->led_windows[bank];
      self->live[number] = self->written[number] = value;
    }
}

static void
write_device (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now)
{
  if (is_register (self, address))
    {
      if (is_flash_port (self, address))
        write_flash (self, get_flash_port_offset (self, address), value, now);
      else
        cw_c2_write_register (self, address % CW_C2_N_REGISTERS, value, now);
      return;
    }

  switch_banks (self, address, value);
  if (is_writable (self, address))
    {
      if (self->routes[cw_window_of (address)].source == CW_CART_SOURCE_RAM)
        cw_c2_write_ram (self, find_offset (self, address), value);
      else
        write_flash (self, find_offset (self, address), value, now);
    }
  if (has_scc (self))
    cw_c2_write_scc (self, address, value, now);
}

const C2Device cw_c2_banks_device = { locate, peek, read_device, write_device };
