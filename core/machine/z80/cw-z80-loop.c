/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows the changing bits through the turn's instructions. They may be copied, stacked and
 * computed with, but must never decide a jump or go to a port. */
#include "core/machine/z80/cw-z80-loop.h"

#include "core/machine/z80/cw-z80-alu-private.h"

#include <string.h>

/* F takes the number that opcodes give to (HL). */
#define REG_F REG_AT_HL
#define PAIR_AF PAIR_SP
#define N_REGISTERS 8
#define N_COUNTERS 6 /* B to L */
#define ALL_BITS 0xff

typedef struct
{
  uint8_t changing; /* the bits that may differ between turns */
  uint8_t carried;  /* those of them that come from the last turn, other than by a counter */
  uint8_t counter;  /* 1 + the counter that this is, give or take a constant; or 0 */
} Cell;

typedef struct
{
  Cell registers[N_REGISTERS];
  Cell stack[CW_Z80_TURN_STACK_SIZE];
  unsigned depth;
  uint16_t stack_top;
} Flow;

static const Cell steady = { 0 };

static uint8_t
get_register (const CwZ80Registers *registers, unsigned reg)
{
  const uint16_t pairs[] = { registers->bc, registers->de, registers->hl,
                             join (registers->f, registers->a) };

  return reg % 2 == 0 ? high (pairs[reg / 2]) : low (pairs[reg / 2]);
}

/* `bits` of the result depend on all of `from`. */
static Cell
spread (Cell from, uint8_t bits)
{
  return (Cell){ from.changing != 0 ? bits : 0, from.carried != 0 ? bits : 0 };
}

static Cell
keep (Cell from, uint8_t bits)
{
  return (Cell){ from.changing & bits, from.carried & bits };
}

static Cell
merge (Cell left, Cell right)
{
  return (Cell){ left.changing | right.changing, left.carried | right.carried };
}

static void
follow_rotation (Flow *flow, unsigned operation)
{
  Cell *a = &flow->registers[REG_A];
  Cell *f = &flow->registers[REG_F];
  unsigned changing = shift_bits (operation, a->changing, f->changing & FLAG_C);
  unsigned carried = shift_bits (operation, a->carried, f->carried & FLAG_C);

  *a = (Cell){ low (changing), low (carried) };
  *f = merge (merge (keep (*f, FLAGS_SZP), keep (*a, FLAGS_XY)),
              (Cell){ high (changing), high (carried) });
}

/* `mask` holds the bits of the operand that may be set. */
static void
follow_calculation (Flow *flow, unsigned operation, Cell operand, uint8_t mask)
{
  Cell *a = &flow->registers[REG_A];
  Cell *f = &flow->registers[REG_F];
  Cell inputs = merge (*a, operand);

  if (operation == ALU_ADC || operation == ALU_SBC)
    inputs = merge (inputs, keep (*f, FLAG_C));

  if (operation == ALU_AND || operation == ALU_OR || operation == ALU_XOR)
    {
      *a = keep (inputs, operation == ALU_AND ? mask : ALL_BITS);
      *f = merge (keep (*a, FLAG_S | FLAGS_XY), spread (*a, FLAG_Z | FLAG_PV));
      return;
    }

  *f = spread (inputs, ALL_BITS);
  if (operation != ALU_CP)
    *a = *f;
}

static void
follow_count (Flow *flow, unsigned reg)
{
  Cell *cell = &flow->registers[reg];
  Cell *f = &flow->registers[REG_F];
  uint8_t counter = cell->counter;

  *f = merge (keep (*f, FLAG_C), spread (*cell, ALL_BITS & ~FLAG_C));
  *cell = spread (*cell, ALL_BITS);
  cell->counter = counter;
}

static bool
follow_bit_test (Flow *flow, uint8_t opcode)
{
  Cell *f = &flow->registers[REG_F];
  Cell tested = flow->registers[opcode & 7];

  if (opcode >> 6 != 1 || (opcode & 7) == REG_AT_HL)
    return false;

  *f = merge (merge (keep (*f, FLAG_C), keep (tested, FLAGS_XY)),
              spread (keep (tested, 1 << (opcode >> 3 & 7)), FLAGS_SZP));
  return true;
}

static bool
follow_stack (Flow *flow, int change, Cell *high_cell, Cell *low_cell)
{
  if (change < 0 && flow->depth < CW_Z80_TURN_STACK_SIZE)
    {
      flow->stack[flow->depth++] = *high_cell;
      flow->stack[flow->depth++] = *low_cell;
      return true;
    }
  if (change > 0 && flow->depth > 0)
    {
      *low_cell = flow->stack[--flow->depth];
      *high_cell = flow->stack[--flow->depth];
      return true;
    }
  return change == 0;
}

static bool
follow_push_or_pop (Flow *flow, int change, unsigned pair)
{
  Cell *registers = flow->registers;

  if (pair == PAIR_AF)
    return follow_stack (flow, change, &registers[REG_A], &registers[REG_F]);
  return follow_stack (flow, change, &registers[2 * pair], &registers[2 * pair + 1]);
}

static bool
follow_call_or_return (Flow *flow, int change)
{
  Cell address[2] = { steady, steady };

  return follow_stack (flow, change, &address[0], &address[1]) &&
         merge (address[0], address[1]).changing == 0;
}

static bool
is_steady_condition (const Flow *flow, unsigned condition)
{
  return (flow->registers[REG_F].changing & condition_flag (condition)) == 0;
}

/* The opcodes that name a register in their middle bits, their low bits, or both. */
static bool
follow_register_step (Flow *flow, const CwZ80Step *step)
{
  Cell *registers = flow->registers;
  uint8_t opcode = step->code[0];
  unsigned y = opcode >> 3 & 7, z = opcode & 7;

  if (opcode == 0xaf) /* XOR A */
    registers[REG_A] = registers[REG_F] = steady;
  else if ((opcode & 0xc0) == 0x80 && z != REG_AT_HL)
    follow_calculation (flow, y, registers[z], ALL_BITS);
  else if ((opcode & 0xc7) == 0xc6)
    follow_calculation (flow, y, steady, step->code[1]);
  else if ((opcode & 0xe7) == 0x07)
    follow_rotation (flow, y);
  else if ((opcode & 0xc0) == 0x40 && y != REG_AT_HL && z != REG_AT_HL) /* LD r,r */
    registers[y] = registers[z];
  else if ((opcode & 0xc7) == 0x06 && y != REG_AT_HL) /* LD r,n */
    registers[y] = steady;
  else if ((opcode & 0xc6) == 0x04 && y != REG_AT_HL) /* INC r and DEC r */
    follow_count (flow, y);
  else if ((opcode & 0xcb) == 0xc1) /* PUSH and POP */
    return follow_push_or_pop (flow, step->stack_change, y / 2);
  else if ((opcode & 0xe7) == 0x20) /* JR cc */
    return is_steady_condition (flow, y % 4);
  else if ((opcode & 0xc1) == 0xc0 && z <= 4) /* RET cc, JP cc and CALL cc */
    return is_steady_condition (flow, y) && follow_call_or_return (flow, step->stack_change);
  else
    return false;
  return true;
}

static bool
follow_step (Flow *flow, const CwZ80Step *step)
{
  Cell *a = &flow->registers[REG_A];

  switch (step->code[0])
    {
    case 0x00: /* NOP */
    case 0x18: /* JR */
    case 0xc3: /* JP */
    case 0xf3: /* DI */
    case 0xfb: /* EI */
      return true;
    case 0xc9: /* RET */
    case 0xcd: /* CALL */
      return follow_call_or_return (flow, step->stack_change);
    case 0x3a: /* LD A,(nn) */
      *a = steady;
      return !cw_z80_turn_is_scratch (flow->stack_top, join (step->code[2], step->code[1]));
    case 0xcb:
      return follow_bit_test (flow, step->code[1]);
    case 0xd3: /* OUT (n),A */
      return a->changing == 0;
    case 0xdb: /* IN A,(n) */
      *a = (Cell){ step->unsteady_input };
      return true;
    default:
      return follow_register_step (flow, step);
    }
}

static bool
follow_turn (Flow *flow, const CwZ80Turn *turn)
{
  for (unsigned i = 0; i < turn->n_steps; i++)
    if (!follow_step (flow, &turn->steps[i]))
      return false;
  return true;
}

static uint8_t
difference (const CwZ80Turn *self, unsigned reg)
{
  return get_register (&self->before, reg) ^ get_register (&self->after, reg);
}

/* The registers that no known instruction changes, and the stack pointer. */
static bool
keeps_the_rest (const CwZ80Turn *self)
{
  CwZ80Registers rest = self->after;

  rest.a = self->before.a;
  rest.f = self->before.f;
  rest.bc = self->before.bc;
  rest.de = self->before.de;
  rest.hl = self->before.hl;
  return memcmp (&rest, &self->before, sizeof rest) == 0;
}

static Cell
counter_cell (const CwZ80Turn *self, unsigned reg)
{
  return reg < N_COUNTERS && difference (self, reg) != 0 ? (Cell){ ALL_BITS, 0, reg + 1 } : steady;
}

bool
cw_z80_turn_repeats (const CwZ80Turn *self)
{
  Flow first = { .stack_top = self->before.sp };
  Flow second = first;

  /* The first pass finds what a turn leaves changing, taking each register that did for a counter.
   */
  for (unsigned reg = 0; reg < N_REGISTERS; reg++)
    first.registers[reg] = counter_cell (self, reg);
  if (!keeps_the_rest (self) || !follow_turn (&first, self))
    return false;

  /* The second starts from there, and must end with no more than that, and none of it carried. */
  for (unsigned reg = 0; reg < N_REGISTERS; reg++)
    {
      uint8_t left = first.registers[reg].changing;
      Cell counter = counter_cell (self, reg);

      if ((difference (self, reg) & ~left) != 0)
        return false;
      second.registers[reg] = counter.counter != 0 ? counter : (Cell){ left, left };
    }
  if (!follow_turn (&second, self))
    return false;

  for (unsigned reg = 0; reg < N_REGISTERS; reg++)
    {
      Cell cell = second.registers[reg];
      uint8_t counter = counter_cell (self, reg).counter;

      if (cell.carried != 0 || (cell.changing & ~first.registers[reg].changing) != 0 ||
          (counter != 0 && cell.counter != counter))
        return false;
    }
  return true;
}

static uint16_t
count_bytes (uint16_t before, uint16_t after, uint64_t turns)
{
  return join (low (high (after) + (high (after) - high (before)) * turns),
               low (low (after) + (low (after) - low (before)) * turns));
}

void
cw_z80_turn_count (const CwZ80Turn *self, CwZ80Registers *registers, uint64_t turns)
{
  registers->bc = count_bytes (self->before.bc, self->after.bc, turns);
  registers->de = count_bytes (self->before.de, self->after.de, turns);
  registers->hl = count_bytes (self->before.hl, self->after.hl, turns);
}
