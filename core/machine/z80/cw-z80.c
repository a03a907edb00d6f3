/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/z80/cw-z80.h"

#include "core/machine/z80/cw-z80-prefixed-private.h"

#define PREFIX_IX 0xdd
#define PREFIX_IY 0xfd
#define RELATIVE_JUMP_CYCLES 5
#define INTERRUPT_CYCLES 7 /* before the push */
#define INTERRUPT_ADDRESS 0x38
#define IDLE_DATA_BUS 0xff

void
cw_z80_reset (CwZ80 *self)
{
  self->registers = (CwZ80Registers){ .a = 0xff, .f = 0xff, .sp = 0xffff };
  self->refresh = 0;
}

/* Jumps */

CORE_INLINE void
branch (Core *core, unsigned target)
{
  CwZ80Bus *bus = core->bus;

  if (target < core->pc &&
      G_UNLIKELY (--bus->loop_countdowns[target % CW_Z80_N_LOOP_COUNTDOWNS] == 0))
    cw_z80_end_run (bus);
  jump (core, target);
}

CORE_INLINE void
jump_if (Core *core, bool condition)
{
  unsigned target = next_word (core);

  if (condition)
    branch (core, target);
  else
    set_wz (core, target);
}

CORE_INLINE void
jump_relative_if (Core *core, bool condition)
{
  int8_t distance = next_byte (core);

  if (condition)
    {
      core->time += RELATIVE_JUMP_CYCLES;
      branch (core, word (core->pc + distance));
    }
}

CORE_INLINE void
count_down_and_jump (Core *core)
{
  int8_t distance;

  core->time += 1;
  distance = next_byte (core);
  core->bc = word (core->bc - 0x100);
  if (high (core->bc) != 0)
    {
      core->time += RELATIVE_JUMP_CYCLES;
      jump (core, word (core->pc + distance));
    }
}

CORE_INLINE void
call (Core *core, unsigned target)
{
  push (core, core->pc);
  jump (core, target);
}

CORE_INLINE void
call_if (Core *core, bool condition)
{
  unsigned target = next_word (core);

  if (condition)
    call (core, target);
  else
    set_wz (core, target);
}

CORE_INLINE void
return_if (Core *core, bool condition)
{
  core->time += 1;
  if (condition)
    jump (core, pop (core));
}

CORE_INLINE void
restart (Core *core, unsigned target)
{
  if (target == INTERRUPT_ADDRESS)
    core->cpu->blank_opcodes++;
  call (core, target);
}

/* Loads and exchanges */

CORE_INLINE void
load_or_halt (Core *core, unsigned to, unsigned from)
{
  if (to == REG_AT_HL && from == REG_AT_HL)
    {
      core->cpu->registers.halted = true;
      core->bus->next_event = 0;
    }
  else
    set_operand (core, to, get_operand (core, from));
}

CORE_INLINE void
load_a (Core *core, unsigned address)
{
  core->a = read_byte (core, address);
  set_wz (core, address + 1);
}

CORE_INLINE void
store_a (Core *core, unsigned address)
{
  write_byte (core, address, core->a);
  set_wz (core, join (core->a, low (address + 1)));
}

CORE_INLINE void
input_a (Core *core)
{
  unsigned port = join (core->a, next_byte (core));

  core->a = read_port (core, port);
  set_wz (core, port + 1);
}

CORE_INLINE void
output_a (Core *core)
{
  unsigned port = next_byte (core);

  write_port (core, join (core->a, port), core->a);
  set_wz (core, join (core->a, low (port + 1)));
}

CORE_INLINE void
load_pair_slowly (Core *core, unsigned pair, unsigned value)
{
  core->time += 2;
  set_pair (core, pair, word (value));
}

CORE_INLINE void
set_af (Core *core, unsigned value)
{
  core->a = high (value);
  core->f = low (value);
}

static inline unsigned
exchange (uint16_t *other, unsigned value)
{
  unsigned old = *other;

  *other = value;
  return old;
}

CORE_INLINE void
exchange_pairs (Core *core)
{
  CwZ80Registers *registers = &core->cpu->registers;

  core->bc = exchange (&registers->other_bc, core->bc);
  core->de = exchange (&registers->other_de, core->de);
  core->hl = exchange (&registers->other_hl, core->hl);
}

CORE_INLINE void
exchange_de_hl (Core *core)
{
  unsigned de = core->de;

  core->de = core->hl;
  core->hl = de;
}

/* Interrupts */

CORE_INLINE void
enable_interrupts (Core *core, bool enabled)
{
  core->cpu->registers.iff1 = core->cpu->registers.iff2 = enabled;
  core->cpu->no_interrupt_at = core->time;
  plan_next_event (core);
}

/* Nothing drives the data bus, so mode 0 reads RST 38h and is as mode 1. */
CORE_INLINE void
accept_interrupt (Core *core)
{
  CwZ80Registers *registers = &core->cpu->registers;

  /* The NMOS chip clears IFF2 before LD A,I or LD A,R has copied it. */
  if (core->cpu->iff2_read_at == core->time)
    core->f &= ~FLAG_PV;

  registers->iff1 = registers->iff2 = registers->halted = false;
  core->cpu->interrupts++;
  core->refresh++;
  core->time += INTERRUPT_CYCLES;
  call (core, INTERRUPT_ADDRESS);
  if (registers->interrupt_mode == 2)
    jump (core, read_word (core, join (registers->i, IDLE_DATA_BUS)));
}

/* A halted Z80 goes on fetching, and ignores what it gets. */
CORE_INLINE void
stay_halted (Core *core)
{
  uint64_t fetches = 1;

  if (core->bus->skip_halts)
    fetches += (core->bus->next_event - core->time - 1) / FETCH_CYCLES;
  core->time += fetches * FETCH_CYCLES;
  core->refresh += fetches;
}

/* Of several index prefixes only the last counts. Making each an instruction, which no interrupt
 * may follow, lets a run end even in memory that holds nothing else. */
CORE_INLINE void
put_back_prefix (Core *core)
{
  core->pc = word (core->pc - 1);
  core->time -= FETCH_CYCLES;
  core->refresh--;
  core->cpu->no_interrupt_at = core->time;
}

/* The instruction set. A family of opcodes lies `step` apart, and `n` numbers its members: each
 * gets code of its own, in which `n` is a constant. */

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are statements */
#define OPCODE(code, statement) case (code): statement; break;
#define MEMBER(first, step, number, statement) \
  case (first) + (step) * (number): { const unsigned n = (number); statement; } break;
#define FAMILY_2(first, step, statement) \
  MEMBER (first, step, 0, statement) MEMBER (first, step, 1, statement)
#define FAMILY_3(first, step, statement) \
  FAMILY_2 (first, step, statement) MEMBER (first, step, 2, statement)
#define FAMILY_4(first, step, statement) \
  FAMILY_3 (first, step, statement) MEMBER (first, step, 3, statement)
#define FAMILY_8(first, step, statement) \
  FAMILY_4 (first, step, statement) \
  MEMBER (first, step, 4, statement) MEMBER (first, step, 5, statement) \
  MEMBER (first, step, 6, statement) MEMBER (first, step, 7, statement)
/* NOLINTEND(bugprone-macro-parentheses) */

CORE_INLINE void
execute (Core *core)
{
  CwZ80Registers *registers = &core->cpu->registers;
  unsigned opcode = fetch_opcode (core);
  uint16_t *index;

decode:
  switch (opcode)
    {
    OPCODE   (0x00,     (void) 0)
    FAMILY_4 (0x01, 16, set_pair (core, n, next_word (core)))
    FAMILY_2 (0x02, 16, store_a (core, get_pair (core, n)))
    FAMILY_4 (0x03, 16, load_pair_slowly (core, n, get_pair (core, n) + 1))
    FAMILY_8 (0x04, 8,  set_operand (core, n, increment (core, get_operand_slowly (core, n))))
    FAMILY_8 (0x05, 8,  set_operand (core, n, decrement (core, get_operand_slowly (core, n))))
    FAMILY_8 (0x06, 8,  set_operand (core, n, next_byte (core)))
    FAMILY_4 (0x07, 8,  rotate_a (core, n))
    OPCODE   (0x08,     set_af (core, exchange (&registers->other_af, join (core->a, core->f))))
    FAMILY_4 (0x09, 16, core->hl = add_words (core, core->hl, get_pair (core, n)))
    FAMILY_2 (0x0a, 16, load_a (core, get_pair (core, n)))
    FAMILY_4 (0x0b, 16, load_pair_slowly (core, n, get_pair (core, n) - 1))
    OPCODE   (0x10,     count_down_and_jump (core))
    OPCODE   (0x18,     jump_relative_if (core, true))
    FAMILY_4 (0x20, 8,  jump_relative_if (core, holds (core, n)))
    OPCODE   (0x22,     store_word (core, core->hl))
    OPCODE   (0x27,     adjust_decimal (core))
    OPCODE   (0x2a,     core->hl = load_word (core))
    OPCODE   (0x2f,     complement_a (core))
    OPCODE   (0x32,     store_a (core, next_word (core)))
    OPCODE   (0x37,     set_carry_flags (core, FLAG_C))
    OPCODE   (0x3a,     load_a (core, next_word (core)))
    OPCODE   (0x3f,     set_carry_flags (core, core->f & FLAG_C ? FLAG_H : FLAG_C))

    FAMILY_8 (0x40, 1,  load_or_halt (core, REG_B, n))
    FAMILY_8 (0x48, 1,  load_or_halt (core, REG_C, n))
    FAMILY_8 (0x50, 1,  load_or_halt (core, REG_D, n))
    FAMILY_8 (0x58, 1,  load_or_halt (core, REG_E, n))
    FAMILY_8 (0x60, 1,  load_or_halt (core, REG_H, n))
    FAMILY_8 (0x68, 1,  load_or_halt (core, REG_L, n))
    FAMILY_8 (0x70, 1,  load_or_halt (core, REG_AT_HL, n))
    FAMILY_8 (0x78, 1,  load_or_halt (core, REG_A, n))

    FAMILY_8 (0x80, 1,  calculate (core, ALU_ADD, get_operand (core, n)))
    FAMILY_8 (0x88, 1,  calculate (core, ALU_ADC, get_operand (core, n)))
    FAMILY_8 (0x90, 1,  calculate (core, ALU_SUB, get_operand (core, n)))
    FAMILY_8 (0x98, 1,  calculate (core, ALU_SBC, get_operand (core, n)))
    FAMILY_8 (0xa0, 1,  calculate (core, ALU_AND, get_operand (core, n)))
    FAMILY_8 (0xa8, 1,  calculate (core, ALU_XOR, get_operand (core, n)))
    FAMILY_8 (0xb0, 1,  calculate (core, ALU_OR, get_operand (core, n)))
    FAMILY_8 (0xb8, 1,  calculate (core, ALU_CP, get_operand (core, n)))

    FAMILY_8 (0xc0, 8,  return_if (core, holds (core, n)))
    FAMILY_3 (0xc1, 16, set_pair (core, n, pop (core)))
    FAMILY_8 (0xc2, 8,  jump_if (core, holds (core, n)))
    OPCODE   (0xc3,     jump_if (core, true))
    FAMILY_8 (0xc4, 8,  call_if (core, holds (core, n)))
    FAMILY_3 (0xc5, 16, push (core, get_pair (core, n)))
    FAMILY_8 (0xc6, 8,  calculate (core, n, next_byte (core)))
    FAMILY_8 (0xc7, 8,  restart (core, n * 8))
    OPCODE   (0xc9,     jump (core, pop (core)))
    OPCODE   (0xcb,     execute_bits (core, fetch_opcode (core)))
    OPCODE   (0xcd,     call_if (core, true))
    OPCODE   (0xd3,     output_a (core))
    OPCODE   (0xd9,     exchange_pairs (core))
    OPCODE   (0xdb,     input_a (core))
    OPCODE   (0xe3,     core->hl = exchange_with_stack (core, core->hl))
    OPCODE   (0xe9,     core->pc = core->hl)
    OPCODE   (0xeb,     exchange_de_hl (core))
    OPCODE   (0xed,     execute_extended (core, fetch_opcode (core)))
    OPCODE   (0xf1,     set_af (core, pop (core)))
    FAMILY_2 (0xf3, 8,  enable_interrupts (core, n == 1))
    OPCODE   (0xf5,     push (core, join (core->a, core->f)))
    OPCODE   (0xf9,     load_pair_slowly (core, PAIR_SP, core->hl))

    case PREFIX_IX:
    case PREFIX_IY:
      index = opcode == PREFIX_IX ? &registers->ix : &registers->iy;
      opcode = fetch_opcode (core);
      if (opcode == PREFIX_IX || opcode == PREFIX_IY)
        put_back_prefix (core);
      else if (!execute_indexed (core, opcode, index))
        goto decode;
      break;

    default:
      __builtin_unreachable ();
    }
}
/* clang-format on */

CORE_INLINE void
run (Core *core)
{
  CwZ80Bus *bus = core->bus;

  while (core->time < bus->until)
    {
      plan_next_event (core);
      if (core->time >= bus->next_event && core->time != core->cpu->no_interrupt_at)
        accept_interrupt (core);
      else if (core->cpu->registers.halted)
        stay_halted (core);
      else
        do
          execute (core);
        while (G_LIKELY (core->time < bus->next_event));
    }
}

bool
cw_z80_run (CwZ80 *self, CwZ80Bus *bus, uint64_t until)
{
  CwZ80Registers *registers = &self->registers;
  Core core = {
    .cpu = self,
    .bus = bus,
    .time = self->time,
    .refresh = self->refresh,
    .pc = registers->pc,
    .sp = registers->sp,
    .bc = registers->bc,
    .de = registers->de,
    .hl = registers->hl,
    .a = registers->a,
    .f = registers->f,
  };

  bus->until = until;
  run (&core);

  self->time = core.time;
  self->refresh = core.refresh;
  registers->pc = core.pc;
  registers->sp = core.sp;
  registers->bc = core.bc;
  registers->de = core.de;
  registers->hl = core.hl;
  registers->a = core.a;
  registers->f = core.f;
  return bus->until != until;
}
