/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Carnivore2's state, and the devices that share its slot. Registers have RBSC's names. */
#pragma once

#include "core/base/cw-carnivore2-registers.h"
#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-cart-private.h"
#include "core/cart/cw-eeprom.h"
#include "core/cart/cw-ide.h"

#define C2_RAM_SIZE (2 * 1024 * 1024)
#define C2_BLOCK_SIZE 0x10000
#define C2_SRAM_OFFSET 0xfe000
#define C2_SRAM_SIZE 0x2000

#define C2_VERSION_LENGTH 3
#define C2_N_BANKS 4
#define C2_N_SLOTS 4
#define C2_MSX_PAGE_SIZE 0x4000
#define C2_N_MSX_PAGES 4

/* What a device's `peek` returns where no register covers its memory. */
#define C2_NO_REGISTER (-1)

enum
{
  C2_SCART_OWN_SUBSLOT_REGISTER = 0x04,
  C2_SCART_MASTER_MOVED = 0x10,
  C2_SCART_EXPANDED = 0x20,
  C2_SCART_OTHER_SLOT = 0x40,
  C2_SCART_ENABLED = 0x80,
};

/* What the four banks make of a window; worked out when their set-up changes. */
typedef struct
{
  uint8_t writers; /* a bit for each bank that covers it and allows writing */
  uint8_t leader;  /* the bank that supplies the address */
  uint8_t source;  /* CwCartSource */
} C2Route;

/* Everything that a reset clears. */
typedef struct
{
  uint8_t subslots;
  uint8_t seen_subslots[C2_N_SLOTS]; /* the last write to FFFFh in each slot */
  uint8_t seen_primary_slots;
  uint8_t question; /* the last one that the ID port was asked, or 0 */

  uint8_t scc_bank;
  uint8_t scc_plus_bank;
  uint8_t scc_mode;     /* BFFEh */
  uint8_t scc_old_mode; /* 7FFEh */

  uint8_t slave_banks[C2_N_BANKS];

  uint8_t ide_control;
  uint8_t ide_high_read;
  uint8_t ide_low_written;

  uint8_t segments[C2_N_MSX_PAGES];
  uint8_t mapper_control; /* port 3Ch */

  uint8_t fm_enable;
  uint8_t fm_bank;
  uint8_t fm_keys[2];
} C2Latches;

typedef struct
{
  CwCart cart;
  CwCarnivore2Model model;
  char fpga_version[C2_VERSION_LENGTH + 1];
  uint8_t music_module;

  /* Programs see `written`. Delayed registers take effect when copied to `live`, and have no
   * meaning there otherwise. */
  uint8_t written[CW_C2_N_REGISTERS];
  uint8_t live[CW_C2_N_REGISTERS];
  gboolean watches_4000;
  C2Route routes[CW_CART_N_WINDOWS];
  uint8_t led_windows[C2_N_BANKS];
  C2Latches latches;

  CwFlash flash;
  CwCells flash_cells;
  CwCells ram;
  GBytes *original_sram;
  CwEeprom eeprom;
  uint8_t original_eeprom[CW_EEPROM_SIZE];
  CwIde ide;
  CwDisk *disk;

  gboolean fm_stand_in_allowed;
  gboolean fm_stand_in_used;
} Carnivore2;

typedef enum
{
  C2_CHIP_NONE,
  C2_CHIP_FLASH,
  C2_CHIP_RAM,
} C2Chip;

/* The memory that a device puts in a window, and the pages where it has registers. */
typedef struct
{
  CwCartSource source;
  C2Chip chip;
  uint32_t offset;
  gboolean writable;
  uint32_t slow_reads;
  uint32_t slow_writes; /* only needed for writable RAM */
} C2Window;

typedef struct
{
  C2Window (*locate) (const Carnivore2 *self, guint window);
  int (*peek) (const Carnivore2 *self, uint16_t address, uint64_t now);

  /* Returns C2_NO_REGISTER to have the read answered as a peek would be. May be NULL. */
  int (*read) (Carnivore2 *self, uint16_t address, uint64_t now);
  void (*write) (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now);
} C2Device;

extern const C2Device cw_c2_banks_device;
extern const C2Device cw_c2_ide_device;
extern const C2Device cw_c2_mapper_device;
extern const C2Device cw_c2_fmpac_device;
extern const C2Device cw_c2_slave_device;

/* cw-c2-bus.c */
uint8_t cw_c2_peek (const CwCart *cart, guint slot, uint16_t address, uint64_t now);
uint8_t cw_c2_read (CwCart *cart, guint slot, uint16_t address, uint64_t now);
void cw_c2_write (CwCart *cart, guint slot, uint16_t address, uint8_t value, uint64_t now);
CwCartView cw_c2_view (const CwCart *cart, guint slot, guint window);
CwCartMapping cw_c2_get_mapping (const CwCart *cart, guint slot, guint window);
void cw_c2_snoop_subslots (CwCart *cart, guint slot, uint8_t value);
guint cw_c2_get_master_slot (const Carnivore2 *self);
void cw_c2_write_ram (Carnivore2 *self, uint32_t offset, uint8_t value);

/* cw-c2-registers.c. Call cw_c2_settle() after changing CardMDR or a delayed register. */
void cw_c2_power_on_registers (Carnivore2 *self);
void cw_c2_reset_registers (Carnivore2 *self, uint64_t now);
int cw_c2_peek_register (const Carnivore2 *self, guint number, uint64_t now);
void cw_c2_write_register (Carnivore2 *self, guint number, uint8_t value, uint64_t now);
void cw_c2_settle (Carnivore2 *self);
void cw_c2_commit (Carnivore2 *self);
void cw_c2_list_registers (const CwCart *cart, GArray *list);

/* cw-c2-banks.c */
void cw_c2_route_banks (Carnivore2 *self);

/* cw-c2-scc.c: the one SCC, which the master and the slave share. */
uint32_t cw_c2_get_scc_pages (const Carnivore2 *self, guint window);
uint32_t cw_c2_get_scc_control_pages (guint window);
int cw_c2_peek_scc (const Carnivore2 *self, uint16_t address, uint64_t now);
void cw_c2_write_scc (Carnivore2 *self, uint16_t address, uint8_t value, uint64_t now);
gboolean cw_c2_scc_freezes_bank (const Carnivore2 *self, guint bank);
gboolean cw_c2_scc_opens_bank (const Carnivore2 *self, guint bank, uint16_t address);

/* Ports, which work whether or not their device is in a slot. */
uint8_t cw_c2_mapper_in (const Carnivore2 *self, uint8_t port);
void cw_c2_mapper_out (Carnivore2 *self, uint8_t port, uint8_t value);
void cw_c2_fmpac_out (Carnivore2 *self, uint8_t port, uint8_t value, uint64_t now);

static inline guint
cw_c2_msx_page_of (guint window)
{
  return window / (C2_MSX_PAGE_SIZE / CW_CART_WINDOW_SIZE);
}

/* Where `window` starts within its 16 KB page. */
static inline uint32_t
cw_c2_offset_in_msx_page (guint window)
{
  return window * CW_CART_WINDOW_SIZE % C2_MSX_PAGE_SIZE;
}

/* Field `index` of a byte that holds four 2-bit slot numbers. */
static inline guint
cw_c2_get_pair (uint8_t pairs, guint index)
{
  return (pairs >> 2 * index) & 3;
}

static inline C2Chip
cw_c2_get_bios_chip (const Carnivore2 *self)
{
  return self->written[CW_C2_CARD_MDR] & CW_CONTROL_SHADOW_BIOS ? C2_CHIP_RAM : C2_CHIP_FLASH;
}
