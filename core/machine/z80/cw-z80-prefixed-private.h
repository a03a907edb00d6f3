/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The instructions behind the prefixes CB, ED, DD and FD. They are rare enough to be decoded from
 * the fields of the opcode, which in octal reads group, y, z. */
#pragma once

#include "core/machine/z80/cw-z80-alu-private.h"

#define DISPLACEMENT_CYCLES 5
#define REPEAT_CYCLES 5

static inline unsigned
field_group (unsigned opcode)
{
  return opcode >> 6;
}

static inline unsigned
field_y (unsigned opcode)
{
  return opcode >> 3 & 7;
}

static inline unsigned
field_z (unsigned opcode)
{
  return opcode & 7;
}

static inline unsigned
field_pair (unsigned opcode)
{
  return opcode >> 4 & 3;
}

/* CB: shifts and single bits */

enum
{
  GROUP_SHIFT,
  GROUP_BIT,
  GROUP_RES,
  GROUP_SET,
};

CORE_INLINE unsigned
change_bits (Core *core, unsigned opcode, unsigned value)
{
  unsigned bit = 1 << field_y (opcode);

  if (field_group (opcode) == GROUP_SHIFT)
    return shift (core, field_y (opcode), value);
  return field_group (opcode) == GROUP_SET ? value | bit : value & ~bit;
}

CORE_INLINE void
execute_bits (Core *core, unsigned opcode)
{
  unsigned reg = field_z (opcode);
  unsigned value = get_operand_slowly (core, reg);

  if (field_group (opcode) != GROUP_BIT)
    set_operand (core, reg, change_bits (core, opcode, value));
  else if (reg == REG_AT_HL)
    test_bit (core, field_y (opcode), value, high (core->cpu->registers.wz));
  else
    test_bit (core, field_y (opcode), value, value);
}

/* ED: block instructions. Each does one byte and says whether there is more to do. */

static inline unsigned
block_flags (unsigned leak, unsigned count)
{
  return (leak & FLAG_X) | (leak << 4 & FLAG_Y) | (count != 0 ? FLAG_PV : 0);
}

CORE_INLINE bool
block_load (Core *core, int step)
{
  unsigned value = read_byte (core, core->hl);

  write_byte (core, core->de, value);
  core->time += 2;
  core->de = word (core->de + step);
  core->bc = word (core->bc - 1);
  core->f = (core->f & (FLAG_S | FLAG_Z | FLAG_C)) | block_flags (core->a + value, core->bc);
  return core->bc != 0;
}

CORE_INLINE bool
block_compare (Core *core, int step)
{
  unsigned carry = core->f & FLAG_C;
  unsigned difference = subtract_bytes (core, core->a, read_byte (core, core->hl), 0);

  core->time += 5;
  core->bc = word (core->bc - 1);
  core->f = (core->f & (FLAG_S | FLAG_Z | FLAG_H | FLAG_N)) | carry |
            block_flags (difference - ((core->f & FLAG_H) != 0), core->bc);
  set_wz (core, core->cpu->registers.wz + step);
  return core->bc != 0 && difference != 0;
}

CORE_INLINE bool
finish_block_port (Core *core, unsigned value, unsigned addend)
{
  unsigned sum = value + low (addend);
  unsigned count = high (core->bc);

  core->f = value_flags (count) | (value >> 6 & FLAG_N) | (sum > 0xff ? FLAG_H | FLAG_C : 0) |
            (logic_flags[(sum & 7) ^ count] & FLAG_PV);
  return count != 0;
}

CORE_INLINE bool
block_in (Core *core, int step)
{
  unsigned value;

  core->time += 1;
  value = read_port (core, core->bc);
  write_byte (core, core->hl, value);
  set_wz (core, core->bc + step);
  core->bc = word (core->bc - 0x100);
  return finish_block_port (core, value, core->bc + step);
}

CORE_INLINE bool
block_out (Core *core, int step)
{
  unsigned value;

  core->time += 1;
  value = read_byte (core, core->hl);
  core->bc = word (core->bc - 0x100);
  write_port (core, core->bc, value);
  set_wz (core, core->bc + step);
  return finish_block_port (core, value, core->hl + step);
}

CORE_INLINE void
execute_block (Core *core, unsigned opcode)
{
  int step = opcode & 0x08 ? -1 : 1;
  bool repeats = opcode & 0x10;
  bool uses_port = opcode & 0x02;
  bool reads = opcode & 0x01;
  bool more;

  if (uses_port)
    more = reads ? block_out (core, step) : block_in (core, step);
  else
    more = reads ? block_compare (core, step) : block_load (core, step);
  core->hl = word (core->hl + step);

  if (repeats && more)
    {
      core->time += REPEAT_CYCLES;
      core->pc = word (core->pc - 2);
      if (!uses_port)
        set_wz (core, core->pc + 1);
    }
}

/* ED: the rest */

/* LD A,I and LD A,R */
CORE_INLINE void
load_a_with_iff2 (Core *core, unsigned value)
{
  core->time += 1;
  core->a = value;
  core->f = (core->f & FLAG_C) | value_flags (value) | (core->cpu->registers.iff2 ? FLAG_PV : 0);
  core->cpu->iff2_read_at = core->time;
}

/* RLD and RRD */
CORE_INLINE void
rotate_digits (Core *core, bool leftwards)
{
  unsigned value = read_byte (core, core->hl);
  unsigned digit = core->a & 0x0f;

  core->time += 4;
  write_byte (core, core->hl, low (leftwards ? value << 4 | digit : digit << 4 | value >> 4));
  set_logic_result (core, (core->a & 0xf0) | (leftwards ? value >> 4 : value & 0x0f),
                    core->f & FLAG_C);
  set_wz (core, core->hl + 1);
}

CORE_INLINE void
execute_special (Core *core, unsigned opcode)
{
  CwZ80Registers *registers = &core->cpu->registers;

  switch (opcode)
    {
    case 0x47: /* LD I,A */
      core->time += 1;
      registers->i = core->a;
      break;
    case 0x4f: /* LD R,A */
      core->time += 1;
      core->refresh = core->a;
      registers->r_bit_7 = core->a & 0x80;
      break;
    case 0x57: /* LD A,I */
      load_a_with_iff2 (core, registers->i);
      break;
    case 0x5f: /* LD A,R */
      load_a_with_iff2 (core, (core->refresh & 0x7f) | registers->r_bit_7);
      break;
    case 0x67: /* RRD */
    case 0x6f: /* RLD */
      rotate_digits (core, opcode == 0x6f);
      break;
    default:
      break;
    }
}

/* IN r,(C). In place of (HL), only the flags get the value. */
CORE_INLINE void
input_operand (Core *core, unsigned reg)
{
  unsigned value = read_port (core, core->bc);

  core->f = (core->f & FLAG_C) | logic_flags[value];
  set_wz (core, core->bc + 1);
  if (reg != REG_AT_HL)
    set_operand (core, reg, value);
}

CORE_INLINE void
execute_extended (Core *core, unsigned opcode)
{
  static const uint8_t interrupt_modes[] = { 0, 0, 1, 2 };
  CwZ80Registers *registers = &core->cpu->registers;
  unsigned y = field_y (opcode);

  if ((opcode & 0xe4) == 0xa0)
    {
      execute_block (core, opcode);
      return;
    }
  if (field_group (opcode) != 1)
    return;

  switch (field_z (opcode))
    {
    case 0:
      input_operand (core, y);
      break;
    case 1: /* OUT (C),r */
      write_port (core, core->bc, y == REG_AT_HL ? 0 : get_operand (core, y));
      set_wz (core, core->bc + 1);
      break;
    case 2:
      add_to_hl_with_carry (core, get_pair (core, field_pair (opcode)), y % 2 == 0);
      break;
    case 3:
      if (y % 2 == 0)
        store_word (core, get_pair (core, field_pair (opcode)));
      else
        set_pair (core, field_pair (opcode), load_word (core));
      break;
    case 4: /* NEG */
      core->a = subtract_bytes (core, 0, core->a, 0);
      break;
    case 5: /* RETN and RETI */
      registers->iff1 = registers->iff2;
      jump (core, pop (core));
      plan_next_event (core);
      break;
    case 6: /* IM */
      registers->interrupt_mode = interrupt_modes[y % 4];
      break;
    default:
      execute_special (core, opcode);
    }
}

/* DD and FD: IX or IY in place of HL */

CORE_INLINE unsigned
displace (Core *core, unsigned base)
{
  unsigned address = word (base + (int8_t) next_byte (core));

  set_wz (core, address);
  return address;
}

CORE_INLINE unsigned
indexed_address (Core *core, unsigned base)
{
  unsigned address = displace (core, base);

  core->time += DISPLACEMENT_CYCLES;
  return address;
}

/* The byte that follows a displacement is read while the address is worked out. */
CORE_INLINE unsigned
byte_after_displacement (Core *core)
{
  unsigned value = next_byte (core);

  core->time += DISPLACEMENT_CYCLES - MEMORY_CYCLES;
  return value;
}

/* A result goes to the register that the opcode names as well as to memory. */
CORE_INLINE void
execute_indexed_bits (Core *core, unsigned base)
{
  unsigned address = displace (core, base);
  unsigned opcode = byte_after_displacement (core);
  unsigned value = read_byte (core, address);

  core->time += 1;
  if (field_group (opcode) == GROUP_BIT)
    {
      test_bit (core, field_y (opcode), value, high (address));
      return;
    }

  value = change_bits (core, opcode, value);
  write_byte (core, address, value);
  if (field_z (opcode) != REG_AT_HL)
    set_operand (core, field_z (opcode), value);
}

CORE_INLINE unsigned
get_indexed_operand (Core *core, unsigned reg, unsigned index)
{
  if (reg == REG_AT_HL)
    return read_byte (core, indexed_address (core, index));
  if (reg == REG_H)
    return high (index);
  return reg == REG_L ? low (index) : get_operand (core, reg);
}

CORE_INLINE void
set_indexed_register (Core *core, unsigned reg, uint16_t *index, unsigned value)
{
  if (reg == REG_H)
    *index = join (value, low (*index));
  else if (reg == REG_L)
    *index = join (high (*index), value);
  else
    set_operand (core, reg, value);
}

/* Beside an indexed address, H and L are themselves. */
CORE_INLINE void
load_indexed (Core *core, unsigned to, unsigned from, uint16_t *index)
{
  if (to == REG_AT_HL)
    write_byte (core, indexed_address (core, *index), get_operand (core, from));
  else if (from == REG_AT_HL)
    set_operand (core, to, read_byte (core, indexed_address (core, *index)));
  else
    set_indexed_register (core, to, index, get_indexed_operand (core, from, *index));
}

/* INC and DEC differ in the opcode's lowest bit. */
CORE_INLINE unsigned
count (Core *core, unsigned opcode, unsigned value)
{
  return opcode & 1 ? decrement (core, value) : increment (core, value);
}

/* Returns false, having done nothing, for an opcode that the prefix does not change. */
CORE_INLINE bool
execute_indexed (Core *core, unsigned opcode, uint16_t *index)
{
  unsigned y = field_y (opcode);
  unsigned address, value;

  switch (opcode)
    {
    case 0x09: /* ADD IX,rr */
    case 0x19:
    case 0x39:
      *index = add_words (core, *index, get_pair (core, field_pair (opcode)));
      break;
    case 0x29: /* ADD IX,IX */
      *index = add_words (core, *index, *index);
      break;
    case 0x21: /* LD IX,nn */
      *index = next_word (core);
      break;
    case 0x22: /* LD (nn),IX */
      store_word (core, *index);
      break;
    case 0x2a: /* LD IX,(nn) */
      *index = load_word (core);
      break;
    case 0x23: /* INC IX */
    case 0x2b: /* DEC IX */
      core->time += 2;
      *index += opcode == 0x23 ? 1 : -1;
      break;
    case 0x24 ... 0x25: /* INC and DEC IXH */
    case 0x2c ... 0x2d: /* INC and DEC IXL */
      value = count (core, opcode, get_indexed_operand (core, y, *index));
      set_indexed_register (core, y, index, value);
      break;
    case 0x26: /* LD IXH,n */
    case 0x2e: /* LD IXL,n */
      set_indexed_register (core, y, index, next_byte (core));
      break;
    case 0x34 ... 0x35: /* INC and DEC (IX+d) */
      address = indexed_address (core, *index);
      value = count (core, opcode, read_byte (core, address));
      core->time += 1;
      write_byte (core, address, value);
      break;
    case 0x36: /* LD (IX+d),n */
      address = displace (core, *index);
      write_byte (core, address, byte_after_displacement (core));
      break;
    case 0x40 ... 0x75:
    case 0x77 ... 0x7f:
      load_indexed (core, y, field_z (opcode), index);
      break;
    case 0x80 ... 0xbf:
      calculate (core, y, get_indexed_operand (core, field_z (opcode), *index));
      break;
    case 0xcb:
      execute_indexed_bits (core, *index);
      break;
    case 0xe1: /* POP IX */
      *index = pop (core);
      break;
    case 0xe3: /* EX (SP),IX */
      *index = exchange_with_stack (core, *index);
      break;
    case 0xe5: /* PUSH IX */
      push (core, *index);
      break;
    case 0xe9: /* JP (IX) */
      core->pc = *index;
      break;
    case 0xf9: /* LD SP,IX */
      core->time += 2;
      core->sp = *index;
      break;
    default:
      return false;
    }
  return true;
}
