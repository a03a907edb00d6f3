/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The running Z80's access to its registers, memory and ports; each access counts its cycles. */
#pragma once

#include "core/machine/z80/cw-z80.h"

#include <glib.h>

/* Whatever takes a Core must be inlined: only then can its fields live in the host's registers.
 * With a sanitizer's checks, that much code would take minutes to compile. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CORE_IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define CORE_IS_SANITIZED
#endif
#endif

#if defined(__OPTIMIZE__) && !defined(CORE_IS_SANITIZED)
#define CORE_INLINE static inline __attribute__ ((always_inline))
#else
#define CORE_INLINE static inline
#endif

#define FETCH_CYCLES 5 /* four, and the MSX's wait state */
#define MEMORY_CYCLES 3
#define PORT_CYCLES 4

/* The busiest registers, lifted out of `cpu` for the length of a run. */
typedef struct
{
  CwZ80 *cpu;
  CwZ80Bus *bus;
  uint64_t time;
  unsigned pc, sp, bc, de, hl, a, f;
  unsigned refresh;
} Core;

/* Operands, numbered as opcodes number them. */
enum
{
  REG_B,
  REG_C,
  REG_D,
  REG_E,
  REG_H,
  REG_L,
  REG_AT_HL,
  REG_A,
};

enum
{
  PAIR_BC,
  PAIR_DE,
  PAIR_HL,
  PAIR_SP,
};

static inline unsigned
word (unsigned value)
{
  return value & 0xffff;
}

static inline unsigned
high (unsigned pair)
{
  return pair >> 8;
}

static inline unsigned
low (unsigned pair)
{
  return pair & 0xff;
}

static inline unsigned
join (unsigned high_byte, unsigned low_byte)
{
  return high_byte << 8 | low_byte;
}

CORE_INLINE void
set_wz (Core *core, unsigned value)
{
  core->cpu->registers.wz = value;
}

/* Instructions run unchecked up to the next event. Call this when it may have moved. */
CORE_INLINE void
plan_next_event (Core *core)
{
  CwZ80Bus *bus = core->bus;

  bus->next_event = core->cpu->registers.iff1 ? MIN (bus->until, bus->irq_at) : bus->until;
}

CORE_INLINE unsigned
fetch_opcode (Core *core)
{
  const uint8_t *page = core->bus->read_pages[high (core->pc)];
  unsigned opcode;

  if (G_LIKELY (page != NULL))
    opcode = page[low (core->pc)];
  else
    {
      core->cpu->registers.a = core->a;
      opcode = core->bus->devices.fetch (core->bus->devices.data, core->pc, core->time);
    }

  core->pc = word (core->pc + 1);
  core->time += FETCH_CYCLES;
  core->refresh++;
  return opcode;
}

CORE_INLINE unsigned
read_byte (Core *core, unsigned address)
{
  const uint8_t *page = core->bus->read_pages[high (address)];
  unsigned value = G_LIKELY (page != NULL)
                       ? page[low (address)]
                       : core->bus->devices.read (core->bus->devices.data, address, core->time);

  core->time += MEMORY_CYCLES;
  return value;
}

CORE_INLINE void
write_byte (Core *core, unsigned address, unsigned value)
{
  uint8_t *page = core->bus->write_pages[high (address)];

  if (G_LIKELY (page != NULL))
    page[low (address)] = value;
  else
    {
      core->cpu->registers.pc = core->pc;
      core->bus->devices.write (core->bus->devices.data, address, value, core->time);
    }
  core->time += MEMORY_CYCLES;
}

CORE_INLINE unsigned
read_word (Core *core, unsigned address)
{
  unsigned low_byte = read_byte (core, address);

  return join (read_byte (core, word (address + 1)), low_byte);
}

CORE_INLINE unsigned
next_byte (Core *core)
{
  unsigned value = read_byte (core, core->pc);

  core->pc = word (core->pc + 1);
  return value;
}

CORE_INLINE unsigned
next_word (Core *core)
{
  unsigned value = read_word (core, core->pc);

  core->pc = word (core->pc + 2);
  return value;
}

CORE_INLINE void
push (Core *core, unsigned value)
{
  core->time += 1;
  write_byte (core, word (core->sp - 1), high (value));
  core->sp = word (core->sp - 2);
  write_byte (core, core->sp, low (value));
}

CORE_INLINE unsigned
pop (Core *core)
{
  unsigned value = read_word (core, core->sp);

  core->sp = word (core->sp + 2);
  return value;
}

/* A device sees the access in the second of its cycles. */
CORE_INLINE unsigned
read_port (Core *core, unsigned port)
{
  unsigned value = core->bus->devices.in (core->bus->devices.data, port, core->time + 1);

  core->time += PORT_CYCLES;
  plan_next_event (core);
  return value;
}

CORE_INLINE void
write_port (Core *core, unsigned port, unsigned value)
{
  core->bus->devices.out (core->bus->devices.data, port, value, core->time + 1);
  core->time += PORT_CYCLES;
  plan_next_event (core);
}

CORE_INLINE unsigned
get_operand (Core *core, unsigned reg)
{
  switch (reg)
    {
    case REG_B:
      return high (core->bc);
    case REG_C:
      return low (core->bc);
    case REG_D:
      return high (core->de);
    case REG_E:
      return low (core->de);
    case REG_H:
      return high (core->hl);
    case REG_L:
      return low (core->hl);
    case REG_AT_HL:
      return read_byte (core, core->hl);
    default:
      return core->a;
    }
}

/* Reading memory in order to change or test it takes a cycle more. */
CORE_INLINE unsigned
get_operand_slowly (Core *core, unsigned reg)
{
  unsigned value = get_operand (core, reg);

  core->time += reg == REG_AT_HL;
  return value;
}

CORE_INLINE void
set_operand (Core *core, unsigned reg, unsigned value)
{
  switch (reg)
    {
    case REG_B:
      core->bc = join (value, low (core->bc));
      break;
    case REG_C:
      core->bc = join (high (core->bc), value);
      break;
    case REG_D:
      core->de = join (value, low (core->de));
      break;
    case REG_E:
      core->de = join (high (core->de), value);
      break;
    case REG_H:
      core->hl = join (value, low (core->hl));
      break;
    case REG_L:
      core->hl = join (high (core->hl), value);
      break;
    case REG_AT_HL:
      write_byte (core, core->hl, value);
      break;
    default:
      core->a = value;
    }
}

CORE_INLINE unsigned
get_pair (const Core *core, unsigned pair)
{
  switch (pair)
    {
    case PAIR_BC:
      return core->bc;
    case PAIR_DE:
      return core->de;
    case PAIR_HL:
      return core->hl;
    default:
      return core->sp;
    }
}

CORE_INLINE void
set_pair (Core *core, unsigned pair, unsigned value)
{
  switch (pair)
    {
    case PAIR_BC:
      core->bc = value;
      break;
    case PAIR_DE:
      core->de = value;
      break;
    case PAIR_HL:
      core->hl = value;
      break;
    default:
      core->sp = value;
    }
}

/* LD rr,(nn) */
CORE_INLINE unsigned
load_word (Core *core)
{
  unsigned address = next_word (core);

  set_wz (core, address + 1);
  return read_word (core, address);
}

/* LD (nn),rr */
CORE_INLINE void
store_word (Core *core, unsigned value)
{
  unsigned address = next_word (core);

  set_wz (core, address + 1);
  write_byte (core, address, low (value));
  write_byte (core, word (address + 1), high (value));
}

/* EX (SP),rr */
CORE_INLINE unsigned
exchange_with_stack (Core *core, unsigned value)
{
  unsigned top = pop (core);

  push (core, value);
  core->time += 2;
  set_wz (core, top);
  return top;
}

CORE_INLINE void
jump (Core *core, unsigned address)
{
  core->pc = address;
  set_wz (core, address);
}
