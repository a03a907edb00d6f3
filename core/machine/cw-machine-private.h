/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The machine's parts, shared by the files that wire them together. */
#pragma once

#include "core/machine/cw-bios-private.h"
#include "core/machine/cw-rtc.h"
#include "core/machine/z80/cw-z80.h"

#define CW_SUBSLOT_REGISTER 0xffff
#define CW_PPI_CLICK 0x80
#define CW_TURBO_R_Z80 0x20
#define CW_TURBO_R_ROM 0x40
#define CW_DEBUG_TEXT_SIZE 512

typedef enum
{
  CW_PORT_DEBUG_MODE = 0x2e,
  CW_PORT_DEBUG_DATA,
  CW_PORT_OPLL_SELECT = 0x7c,
  CW_PORT_OPLL_WRITE,
  CW_PORT_VDP_DATA = 0x98,
  CW_PORT_VDP_CONTROL,
  CW_PORT_VDP_PALETTE,
  CW_PORT_VDP_INDIRECT,
  CW_PORT_PSG_SELECT = 0xa0,
  CW_PORT_PSG_WRITE,
  CW_PORT_PSG_READ,
  CW_PORT_PAUSE = 0xa7,
  CW_PORT_PPI_SLOTS,
  CW_PORT_PPI_KEYS,
  CW_PORT_PPI_OUTPUTS,
  CW_PORT_PPI_CONTROL,
  CW_PORT_RTC_SELECT = 0xb4,
  CW_PORT_RTC_DATA,
  CW_PORT_S1990_SELECT = 0xe4,
  CW_PORT_S1990_DATA,
  CW_PORT_TIMER_LOW,
  CW_PORT_TIMER_HIGH,
  CW_PORT_RESET_STATUS = 0xf4,
  CW_PORT_FIRST_SEGMENT = 0xfc,
  CW_PORT_LAST_SEGMENT = 0xff,
} CwPort;

/* The small registers of the main board. No padding, so it can be compared as bytes. */
typedef struct
{
  uint8_t slots;                /* two bits for each page */
  uint8_t subslots[CW_N_SLOTS]; /* the same within each slot that is expanded */
  uint8_t segments[CW_MACHINE_N_PAGES];
  uint8_t ppi_outputs; /* keyboard row, caps light, click */
  uint8_t reset_status;
  uint8_t vdp_first_byte;
  bool vdp_awaits_second_byte;
} CwLatches;

/* A turbo R has two processors, each of which stands still while the other runs. */
typedef struct
{
  CwZ80Registers resting;
  uint64_t timer_start;
  uint8_t selected; /* register of the S1990 */
  uint8_t mode;
  bool switches; /* after the present instruction */
} CwTurboR;

/* What the machine itself has in a page. With NULLs, the cartridge may answer. */
typedef struct
{
  CwDevice device;
  unsigned slot; /* as the cartridge is told it */
  unsigned ram_start;
  const uint8_t *memory;
  uint8_t *ram;
} CwPage;

struct _CwMachine
{
  CwZ80Bus bus;
  CwZ80 cpu;
  uint8_t *write_pages[CW_Z80_N_PAGES];
  CwPage pages[CW_MACHINE_N_PAGES];
  const uint8_t *zero_page; /* kept from the bus, so that a fetch at 0000h is noticed */

  CwBios *bios;
  const CwBoard *board;
  uint8_t **segments; /* each allocated when first mapped */
  CwCart *cart;

  CwLatches latches;
  uint8_t keys[CW_KEY_ROWS];         /* a set bit is a pressed key */
  uint8_t joysticks[CW_N_JOYSTICKS]; /* CwJoystick */
  CwRtc rtc;
  CwFdc fdc;
  CwTurboR turbo_r;
  CwSound sound;
  CwFrame *frame;
  uint64_t frame_end;

  CwShortcuts shortcuts;
  uint8_t loop_failures[CW_Z80_N_LOOP_COUNTDOWNS];
  uint64_t skipped_cycles; /* in waiting loops; for tests */
  bool awaits_header_read; /* see cw_machine_run_to_cart() */
  uint64_t header_read_at;

  CwMachineStats stats;
  char debug_text[CW_DEBUG_TEXT_SIZE];

  CwVdp vdp;
};

static inline unsigned
cw_select_for_page (uint8_t selection, unsigned page)
{
  return selection >> (2 * page) & 3;
}

/* cw-slots.c */

/* Points the bus at this machine and fills the page tables afresh. */
void cw_slots_connect (CwMachine *self);

/* To be called after the latches have changed, and after the cartridge may have. */
void cw_slots_follow_latches (CwMachine *self);
void cw_slots_remap_cart (CwMachine *self);

static inline void
cw_slots_follow_cart (CwMachine *self)
{
  if (self->cart->stale_windows != 0)
    cw_slots_remap_cart (self);
}

/* What the latches now select. */
const CwBoardPage *cw_slots_get_selected (const CwMachine *self, unsigned page);
unsigned cw_slots_get_segment (const CwMachine *self, unsigned page);

uint8_t cw_slots_peek (const CwMachine *self, uint16_t address, uint64_t now);

/* These take the machine as `data`, as do the next two. */
uint8_t cw_slots_fetch (void *data, uint16_t address, uint64_t now);
uint8_t cw_slots_read (void *data, uint16_t address, uint64_t now);
void cw_slots_write (void *data, uint16_t address, uint8_t value, uint64_t now);

/* cw-ports.c */

uint8_t cw_ports_in (void *data, uint16_t address, uint64_t now);
void cw_ports_out (void *data, uint16_t address, uint8_t value, uint64_t now);

/* cw-idle-loop.c */

void cw_idle_loop_init (CwMachine *self);

/* With the PC at the top of a loop: runs a turn, and skips the rest if the loop only waits. */
void cw_idle_loop_skip (CwMachine *self, uint64_t until);
