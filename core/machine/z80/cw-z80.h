/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Z80, with its undocumented instructions and flags and the MSX's wait state in each opcode
 * fetch. Not emulated: NMI and a driven data bus during interrupts, which the MSX lacks; flags 3
 * and 5 after SCF, CCF and interrupted block instructions, which vary between makers' chips. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CW_Z80_PAGE_SIZE 0x100
#define CW_Z80_N_PAGES 0x100
#define CW_Z80_NEVER UINT64_MAX
#define CW_Z80_N_LOOP_COUNTDOWNS 256

typedef enum
{
  CW_Z80_FLAG_C = 1 << 0,
  CW_Z80_FLAG_N = 1 << 1,
  CW_Z80_FLAG_PV = 1 << 2,
  CW_Z80_FLAG_X = 1 << 3,
  CW_Z80_FLAG_H = 1 << 4,
  CW_Z80_FLAG_Y = 1 << 5,
  CW_Z80_FLAG_Z = 1 << 6,
  CW_Z80_FLAG_S = 1 << 7,
} CwZ80Flag;

/* All that a program can come back to unchanged. No padding, so it can be compared as bytes. */
typedef struct
{
  uint8_t a, f;
  uint16_t bc, de, hl, ix, iy, sp, pc;
  uint16_t other_af, other_bc, other_de, other_hl;
  uint16_t wz; /* the internal address latch, which shows in the flags of BIT n,(HL) */
  uint8_t i;
  uint8_t r_bit_7;
  uint8_t interrupt_mode;
  bool iff1, iff2;
  bool halted;
} CwZ80Registers;

/* No pointers: assigning the struct copies the processor. */
typedef struct
{
  CwZ80Registers registers;
  uint64_t time;
  uint64_t no_interrupt_at; /* the end of the latest EI or lone prefix */
  uint64_t iff2_read_at;    /* the end of the latest LD A,I or LD A,R */
  unsigned refresh;         /* its low seven bits are those of R */
  unsigned interrupts;      /* how many were accepted */
  unsigned blank_opcodes;   /* how many times RST 38h ran */
} CwZ80;

/* The functions may change the page tables and `irq_at`. The registers in the CwZ80 are out of date
 * while they run, except that `fetch` finds A, and `write` the PC just past the instruction. */
typedef struct
{
  uint8_t (*fetch) (void *data, uint16_t address, uint64_t now); /* a read that is an opcode */
  uint8_t (*read) (void *data, uint16_t address, uint64_t now);
  void (*write) (void *data, uint16_t address, uint8_t value, uint64_t now);
  uint8_t (*in) (void *data, uint16_t port, uint64_t now);
  void (*out) (void *data, uint16_t port, uint8_t value, uint64_t now);
  void *data;
} CwZ80Devices;

typedef struct
{
  /* Each page's first byte, or NULL to call the devices. */
  const uint8_t *read_pages[CW_Z80_N_PAGES];
  uint8_t *const *write_pages; /* as many; apart, so that all writes can be watched for a while */

  CwZ80Devices devices;
  uint64_t irq_at; /* the interrupt line is active from this cycle on */
  bool skip_halts;

  /* For finding loops. Each jump back counts down the entry for its target, modulo their number,
   * and the jump that reaches zero ends the run. */
  uint16_t loop_countdowns[CW_Z80_N_LOOP_COUNTDOWNS];

  /* The processor's own */
  uint64_t until;
  uint64_t next_event;
} CwZ80Bus;

/* The reset line. Time and the counters go on. */
void cw_z80_reset (CwZ80 *self);

/* Runs whole instructions while the time is before `until`. Returns true if a loop countdown
 * ended the run, with the PC at the top of that loop. */
bool cw_z80_run (CwZ80 *self, CwZ80Bus *bus, uint64_t until);

/* For a device: ends the run after the present instruction, as a loop countdown would. */
static inline void
cw_z80_end_run (CwZ80Bus *bus)
{
  bus->until = bus->next_event = 0;
}

/* One instruction, or the acceptance of an interrupt. */
static inline bool
cw_z80_step (CwZ80 *self, CwZ80Bus *bus)
{
  return cw_z80_run (self, bus, self->time + 1);
}
