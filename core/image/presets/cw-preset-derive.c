/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a ROM to the registers that run it, and back from registers to a mapper.
 *
 * Bytes that have no effect get the values that c2man gives them, so that records compare equal.
 * docs/carnivore2-images.md lists where ours differ on purpose. */
#include "core/image/cw-preset.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-disk-rom.h"

#define PAGE_SIZE CW_KIB (16)
#define MAX_PAGES 256
#define N_KERNEL_BANKS 2
#define HIGH_BYTE(address) ((guint8) ((address) >> 8))

#define CONTROL_PLAIN (CW_CONTROL_HIDDEN | CW_CONTROL_DELAYED)
#define CONTROL_MAPPER (CONTROL_PLAIN | CW_CONTROL_AT_4F80)

static const CwBank plain_banks[CW_N_BANKS] = {
  { 0xf8, 0x60, 0, CW_BANK_DISABLED, 0x7f, 0x40 },
  { 0xf8, 0x70, 1, CW_BANK_DISABLED, 0x7f, 0x80 },
  { 0xf8, 0x70, 2, CW_BANK_DISABLED, 0x3f, 0xc0 },
  { 0xf8, 0x78, 3, CW_BANK_DISABLED, 0x3f, 0xa0 },
};

/* Hidden, but listening where a Konami SCC cartridge does: a write to bank 3 opens the SCC. */
static const CwBank config_banks[CW_N_BANKS] = {
  { 0xf8, 0x50, 0, CW_BANK_SWITCHABLE | CW_SIZE_8K | CW_BANK_DISABLED, 0x3f, 0x40 },
  { 0xf8, 0x70, 1, CW_BANK_SWITCHABLE | CW_SIZE_8K | CW_BANK_DISABLED, 0x3f, 0x60 },
  { 0xf8, 0x90, 2, CW_BANK_SWITCHABLE | CW_SIZE_8K | CW_BANK_DISABLED, 0x3f, 0x80 },
  { 0xf8, 0xb0, 3, CW_BANK_SWITCHABLE | CW_SIZE_8K | CW_BANK_DISABLED, 0x3f, 0xa0 },
};

static const guint8 symbols[CW_N_MAPPERS] = {
  [CW_MAPPER_PLAIN] = CW_SYMBOL_PLAIN,           [CW_MAPPER_ASCII8] = CW_SYMBOL_ASCII8,
  [CW_MAPPER_ASCII16] = CW_SYMBOL_ASCII16,       [CW_MAPPER_KONAMI] = CW_SYMBOL_KONAMI,
  [CW_MAPPER_KONAMI_SCC] = CW_SYMBOL_KONAMI_SCC, [CW_MAPPER_CONFIG] = CW_SYMBOL_CONFIG,
  [CW_MAPPER_CUSTOM] = CW_SYMBOL_UNKNOWN,        [CW_MAPPER_ASCII16X] = CW_SYMBOL_ASCII16,
};

static guint8
size_code (gsize size)
{
  guint8 code = CW_SIZE_8K;

  while ((CW_KIB (8) << (code - CW_SIZE_8K)) < size)
    code++;
  return code;
}

static void
show_page (CwBank *bank, guint page, guint address)
{
  bank->mode &= ~CW_BANK_DISABLED;
  bank->page = page;
  bank->address = HIGH_BYTE (address);
}

static void
set_up_plain (CwPreset *self, const CwRom *rom)
{
  gsize size = cw_rom_get_size (rom);
  guint n_pages = (size + PAGE_SIZE - 1) / PAGE_SIZE;
  guint8 bank_size = MIN (size_code (size), CW_SIZE_16K);
  CwRomHeader header;

  memcpy (self->banks, plain_banks, sizeof self->banks);
  self->control = CONTROL_PLAIN;
  self->place = n_pages == 3 ? CW_PLACE_48K : size_code (size);

  for (guint i = 0; i < CW_N_BANKS; i++)
    self->banks[i].mode |= bank_size;

  if (n_pages == CW_N_BANKS && rom->start == 0)
    {
      self->banks[0].mode = CW_SIZE_64K;
      self->banks[0].address = 0;
      return;
    }

  for (guint i = 0; i < n_pages; i++)
    show_page (&self->banks[i], i, rom->start + i * PAGE_SIZE);

  /* The BIOS looks for headers at 4000h and 8000h only; real boards show a mirror there. */
  if (n_pages <= 2 && cw_rom_get_header (rom, &header) && header.address == 0)
    show_page (&self->banks[n_pages], 0, n_pages * PAGE_SIZE);
}

static void
set_up_windows (CwPreset *self, const CwLayout *layout)
{
  memcpy (self->banks, config_banks, sizeof self->banks);

  for (guint i = 0; i < CW_N_BANKS; i++)
    {
      const CwWindow *window = &layout->windows[i];
      CwBank *bank = &self->banks[i];

      bank->mode = CW_BANK_DISABLED | size_code (layout->bank_size);
      if (i >= layout->n_windows)
        continue;

      show_page (bank, window->first_bank, window->address);
      bank->page_mask = window->bank_mask;
      if (window->switchable)
        {
          bank->mode |= CW_BANK_SWITCHABLE;
          bank->select_mask = HIGH_BYTE (window->select_mask);
          bank->select = HIGH_BYTE (window->select);
        }
    }
}

static gboolean
is_guarded_disk (const CwRom *rom)
{
  return cw_disk_rom_recognise (g_bytes_get_data (rom->bytes, NULL), cw_rom_get_size (rom)) ==
         CW_DISK_ROM_GUARDED;
}

static void
set_up_mapper (CwPreset *self, const CwRom *rom, const CwLayout *layout)
{
  set_up_windows (self, layout);
  self->control = layout->bank_size == PAGE_SIZE ? CONTROL_PLAIN : CONTROL_MAPPER;
  if (rom->mapper == CW_MAPPER_KONAMI_SCC)
    self->control |= CW_CONTROL_SCC;

  /* Such a disk needs no other bank, and a game that searches for RAM would switch these away. */
  if (rom->mapper == CW_MAPPER_KONAMI_SCC && is_guarded_disk (rom))
    for (guint i = 0; i < N_KERNEL_BANKS; i++)
      self->banks[i].mode &= ~CW_BANK_SWITCHABLE;

  /* After a reset, C-BIOS's test of the cartridge's RAM strays to 7F00h. */
  if (rom->mapper == CW_MAPPER_KONAMI && self->start == CW_START_RESET)
    self->banks[1].select_mask = HIGH_BYTE (0xf000);

  /* 8 KB banks mirror by themselves; 16 KB ones need the two spare banks for it. */
  if (self->symbol == CW_SYMBOL_ASCII16)
    for (guint i = 0; i < 2; i++)
      {
        self->banks[i + 2] = self->banks[i];
        self->banks[i + 2].address ^= HIGH_BYTE (0x8000);
      }
}

static gboolean
has_second_header (const CwRom *rom)
{
  gsize size;
  const char *data = g_bytes_get_data (rom->bytes, &size);

  return size >= PAGE_SIZE + 2 && memcmp (data + PAGE_SIZE, "AB", 2) == 0;
}

/* Jumping is quicker, but only the BIOS starts every ROM as its own cartridge would. */
static guint8
choose_start (const CwRom *rom)
{
  gsize size = cw_rom_get_size (rom);
  CwRomHeader header;

  /* The BIOS has to find out that the slot is no longer expanded, or has no disk. */
  if (rom->needs_own_slot || rom->needs_disk_off)
    return CW_START_RESET;

  if (rom->needs_reset || !cw_rom_get_header (rom, &header) || header.address == 0 ||
      header.init == 0)
    return CW_START_RESET;

  if (rom->mapper != CW_MAPPER_PLAIN && header.offset == 0 && has_second_header (rom))
    return CW_START_RESET;

  /* Layouts that the menu is not known to jump into: 32 KB from 0000h, 48 KB from 4000h. */
  if (rom->mapper == CW_MAPPER_PLAIN && (size <= 2 * PAGE_SIZE) == (rom->start == 0))
    return CW_START_RESET;

  /* The menu switches in the header's page alone, whereas the BIOS makes an inter-slot call. */
  if ((header.init & 0xc000) != header.address)
    return CW_START_RESET;

  return CW_START_JUMP | (header.address == 0x8000 ? CW_START_AT_8000 : 0);
}

static guint8
choose_devices (const CwRom *rom)
{
  if (rom->needs_own_slot)
    return CW_DEVICES_ROM | CW_DEVICES_FM_PORTS;
  return rom->needs_disk_off ? CW_DEVICES_ALL & ~CW_DEVICES_IDE : CW_DEVICES_ALL;
}

static gboolean
check_board (const CwRom *rom, GError **error)
{
  const char *label = cw_mapper_get_label (rom->mapper, rom->variant);

  if (rom->extras & CW_ROM_EXTRA_OTHER_BOARD)
    label = rom->board != NULL ? rom->board : label;
  else if (rom->mapper == CW_MAPPER_CONFIG ||
           (rom->mapper == CW_MAPPER_CUSTOM && rom->variant == CW_VARIANT_NONE))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("The mapper “%s” needs an RCP preset to describe it"),
                   cw_mapper_get_name (rom->mapper));
      return FALSE;
    }
  else if (symbols[rom->mapper] != 0)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("It needs the %s mapper, which a Carnivore2’s four banks cannot imitate"), label);
  return FALSE;
}

static gboolean
check_size (const CwRom *rom, gsize limit, GError **error)
{
  if (cw_rom_get_size (rom) <= limit)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("It is too large: with the mapper “%s” a Carnivore2 reaches only %u KB"),
               cw_mapper_get_label (rom->mapper, rom->variant), (guint) (limit / CW_KIB (1)));
  return FALSE;
}

gboolean
cw_preset_init_for_rom (CwPreset *self, const CwRom *rom, GError **error)
{
  CwLayout layout;
  gboolean has_mapper = cw_rom_get_layout (rom, &layout);
  gsize limit = has_mapper ? (gsize) layout.bank_size * MAX_PAGES : CW_ROM_MAX_PLAIN_SIZE;

  if (!check_board (rom, error) || !check_size (rom, limit, error))
    return FALSE;

  *self = (CwPreset){
    .symbol = symbols[rom->mapper],
    .devices = choose_devices (rom),
    .start = choose_start (rom),
    .reserved = CW_ERASED,
  };

  if (has_mapper)
    set_up_mapper (self, rom, &layout);
  else
    set_up_plain (self, rom);

  if (self->start != CW_START_RESET)
    self->control |= CW_CONTROL_APPLY_ON_READ;
  return TRUE;
}

static void
set_up_scc_plus (CwPreset *self)
{
  CwBank *last = &self->banks[CW_N_BANKS - 1];

  for (guint i = 0; i < CW_N_BANKS; i++)
    {
      self->banks[i].mode = CW_BANK_SWITCHABLE | CW_BANK_RAM | CW_BANK_WRITABLE | CW_SIZE_8K;
      self->banks[i].page_mask = 0xff;
    }

  /* This pair of values hands paging and write protection to the SCC+ mode register. */
  last->mode = (last->mode & ~CW_SIZE_MASK) | CW_SIZE_AS_BANK_3;
  last->page_mask = 1;
}

void
cw_preset_init_config (CwPreset *self, CwConfigDevices devices)
{
  *self = (CwPreset){
    .symbol = CW_SYMBOL_CONFIG,
    .control = CONTROL_MAPPER,
    .start = CW_START_RESET,
    .reserved = CW_ERASED,
  };
  memcpy (self->banks, config_banks, sizeof self->banks);

  if (devices & CW_CONFIG_RAM)
    self->devices |= CW_DEVICES_RAM | CW_DEVICES_RAM_PORT | CW_DEVICES_RAM_READBACK;
  if (devices & CW_CONFIG_FMPAC)
    self->devices |= CW_DEVICES_FMPAC | CW_DEVICES_FM_PORTS;
  if (devices & CW_CONFIG_IDE)
    self->devices |= CW_DEVICES_IDE;
  if (devices & CW_CONFIG_SCC_PLUS)
    set_up_scc_plus (self);
  if (devices & (CW_CONFIG_SCC | CW_CONFIG_SCC_PLUS))
    {
      self->devices |= CW_DEVICES_ROM;
      self->control |= CW_CONTROL_SCC;
    }

  if (__builtin_popcount (self->devices & CW_DEVICES_SUBSLOTS) > 1)
    self->devices |= CW_DEVICES_EXPANDED;
}

/* Tools disagree on how wide the common mappers' switching ranges are, hence `exact`. */
static gboolean
follows_layout (const CwPreset *self, CwMapper mapper, CwVariant variant, gboolean exact)
{
  CwLayout layout;

  if (symbols[mapper] != self->symbol || !cw_mapper_get_layout (mapper, variant, 1, &layout))
    return FALSE;

  for (guint i = 0; i < layout.n_windows; i++)
    {
      const CwWindow *window = &layout.windows[i];
      const CwBank *bank = &self->banks[i];
      gboolean switches = (bank->mode & CW_BANK_SWITCHABLE) ||
                          (mapper == CW_MAPPER_KONAMI_SCC && i < N_KERNEL_BANKS);

      if (!cw_preset_is_bank_enabled (self, i) ||
          cw_preset_get_bank_size (self, i) != layout.bank_size ||
          bank->address != HIGH_BYTE (window->address) || switches != window->switchable)
        return FALSE;

      if (window->switchable && (bank->select != HIGH_BYTE (window->select) ||
                                 (exact && bank->select_mask != HIGH_BYTE (window->select_mask))))
        return FALSE;
    }

  return TRUE;
}

CwMapper
cw_preset_get_mapper (const CwPreset *self, CwVariant *variant)
{
  CwVariant unused;

  variant = variant != NULL ? variant : &unused;
  *variant = CW_VARIANT_NONE;

  if (self->symbol == CW_SYMBOL_PLAIN)
    return CW_MAPPER_PLAIN;
  if (self->symbol == CW_SYMBOL_CONFIG)
    return CW_MAPPER_CONFIG;

  for (CwMapper mapper = 0; mapper < CW_N_MAPPERS; mapper++)
    if (symbols[mapper] != 0 && follows_layout (self, mapper, CW_VARIANT_NONE, FALSE))
      return mapper;

  for (CwVariant candidate = CW_N_VARIANTS - 1; candidate > CW_VARIANT_NONE; candidate--)
    if (follows_layout (self, CW_MAPPER_CUSTOM, candidate, TRUE))
      *variant = candidate;

  return CW_MAPPER_CUSTOM;
}
