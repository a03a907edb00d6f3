/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Z80's arithmetic and the flags that it leaves. */
#pragma once

#include "core/machine/z80/cw-z80-core-private.h"

enum
{
  FLAG_C = CW_Z80_FLAG_C,
  FLAG_N = CW_Z80_FLAG_N,
  FLAG_PV = CW_Z80_FLAG_PV,
  FLAG_X = CW_Z80_FLAG_X,
  FLAG_H = CW_Z80_FLAG_H,
  FLAG_Y = CW_Z80_FLAG_Y,
  FLAG_Z = CW_Z80_FLAG_Z,
  FLAG_S = CW_Z80_FLAG_S,
  FLAGS_XY = FLAG_X | FLAG_Y,
  FLAGS_SZP = FLAG_S | FLAG_Z | FLAG_PV,
};

/* Operations, numbered as opcodes number them. */
enum
{
  ALU_ADD,
  ALU_ADC,
  ALU_SUB,
  ALU_SBC,
  ALU_AND,
  ALU_XOR,
  ALU_OR,
  ALU_CP,
};

enum
{
  SHIFT_RLC,
  SHIFT_RRC,
  SHIFT_RL,
  SHIFT_RR,
  SHIFT_SLA,
  SHIFT_SRA,
  SHIFT_SLL,
  SHIFT_SRL,
};

/* Bit n of 9669h is set when the nibble n has even parity. */
#define PARITY_OF(n) ((0x9669 >> (((n) ^ (n) >> 4) & 0x0f) & 1) * FLAG_PV)
#define FLAGS_1(n) (((n) & (FLAG_S | FLAGS_XY)) | ((n) == 0) * FLAG_Z | PARITY_OF (n))
#define FLAGS_4(n) FLAGS_1 (n), FLAGS_1 ((n) + 1), FLAGS_1 ((n) + 2), FLAGS_1 ((n) + 3)
#define FLAGS_16(n) FLAGS_4 (n), FLAGS_4 ((n) + 4), FLAGS_4 ((n) + 8), FLAGS_4 ((n) + 12)
#define FLAGS_64(n) FLAGS_16 (n), FLAGS_16 ((n) + 16), FLAGS_16 ((n) + 32), FLAGS_16 ((n) + 48)

/* Sign, zero, bits 3 and 5, and parity of each byte. */
static const uint8_t logic_flags[256] = { FLAGS_64 (0), FLAGS_64 (64), FLAGS_64 (128),
                                          FLAGS_64 (192) };

static inline unsigned
value_flags (unsigned value)
{
  return logic_flags[value] & ~FLAG_PV;
}

/* `carries` is both operands and the untruncated result XORed: the carry into each bit. */
static inline unsigned
carry_flags (unsigned carries)
{
  return (carries & FLAG_H) | (carries >> 8 & FLAG_C) | ((carries >> 5 ^ carries >> 6) & FLAG_PV);
}

CORE_INLINE unsigned
add_bytes (Core *core, unsigned left, unsigned right, unsigned carry)
{
  unsigned sum = left + right + carry;

  core->f = value_flags (low (sum)) | carry_flags (left ^ right ^ sum);
  return low (sum);
}

CORE_INLINE unsigned
subtract_bytes (Core *core, unsigned left, unsigned right, unsigned borrow)
{
  unsigned difference = left - right - borrow;

  core->f = value_flags (low (difference)) | carry_flags (left ^ right ^ difference) | FLAG_N;
  return low (difference);
}

CORE_INLINE void
set_logic_result (Core *core, unsigned result, unsigned flags)
{
  core->a = result;
  core->f = logic_flags[result] | flags;
}

CORE_INLINE void
calculate (Core *core, unsigned operation, unsigned value)
{
  switch (operation)
    {
    case ALU_ADD:
      core->a = add_bytes (core, core->a, value, 0);
      break;
    case ALU_ADC:
      core->a = add_bytes (core, core->a, value, core->f & FLAG_C);
      break;
    case ALU_SUB:
      core->a = subtract_bytes (core, core->a, value, 0);
      break;
    case ALU_SBC:
      core->a = subtract_bytes (core, core->a, value, core->f & FLAG_C);
      break;
    case ALU_AND:
      set_logic_result (core, core->a & value, FLAG_H);
      break;
    case ALU_XOR:
      set_logic_result (core, core->a ^ value, 0);
      break;
    case ALU_OR:
      set_logic_result (core, core->a | value, 0);
      break;
    default:
      subtract_bytes (core, core->a, value, 0);
      core->f = (core->f & ~FLAGS_XY) | (value & FLAGS_XY);
    }
}

CORE_INLINE unsigned
increment (Core *core, unsigned value)
{
  unsigned result = low (value + 1);

  core->f = (core->f & FLAG_C) | value_flags (result) | ((value ^ result) & FLAG_H) |
            (result == 0x80 ? FLAG_PV : 0);
  return result;
}

CORE_INLINE unsigned
decrement (Core *core, unsigned value)
{
  unsigned result = low (value - 1);

  core->f = (core->f & FLAG_C) | value_flags (result) | ((value ^ result) & FLAG_H) |
            (value == 0x80 ? FLAG_PV : 0) | FLAG_N;
  return result;
}

#define WORD_ARITHMETIC_CYCLES 7

CORE_INLINE unsigned
add_words (Core *core, unsigned left, unsigned right)
{
  unsigned sum = left + right;

  core->time += WORD_ARITHMETIC_CYCLES;
  core->f = (core->f & FLAGS_SZP) | (high (sum) & FLAGS_XY) | (high (left ^ right ^ sum) & FLAG_H) |
            sum >> 16;
  set_wz (core, left + 1);
  return word (sum);
}

/* ADC HL,rr and SBC HL,rr */
CORE_INLINE void
add_to_hl_with_carry (Core *core, unsigned value, bool subtract)
{
  unsigned carry = core->f & FLAG_C;
  unsigned result = subtract ? core->hl - value - carry : core->hl + value + carry;

  core->time += WORD_ARITHMETIC_CYCLES;
  core->f = (high (result) & (FLAG_S | FLAGS_XY)) | (word (result) == 0 ? FLAG_Z : 0) |
            carry_flags (high (core->hl ^ value ^ result)) | (subtract ? FLAG_N : 0);
  set_wz (core, core->hl + 1);
  core->hl = word (result);
}

/* Returns the shifted byte, with the bit that fell out as bit 8. */
static inline unsigned
shift_bits (unsigned operation, unsigned value, unsigned carry)
{
  unsigned rightwards = value >> 1 | (value & 1) << 8;

  switch (operation)
    {
    case SHIFT_RLC:
      return value << 1 | value >> 7;
    case SHIFT_RRC:
      return rightwards | (value & 1) << 7;
    case SHIFT_RL:
      return value << 1 | carry;
    case SHIFT_RR:
      return rightwards | carry << 7;
    case SHIFT_SLA:
      return value << 1;
    case SHIFT_SRA:
      return rightwards | (value & 0x80);
    case SHIFT_SLL:
      return value << 1 | 1;
    default:
      return rightwards;
    }
}

CORE_INLINE unsigned
shift (Core *core, unsigned operation, unsigned value)
{
  unsigned result = shift_bits (operation, value, core->f & FLAG_C);

  core->f = logic_flags[low (result)] | high (result);
  return low (result);
}

/* RLCA, RRCA, RLA and RRA */
CORE_INLINE void
rotate_a (Core *core, unsigned operation)
{
  unsigned result = shift_bits (operation, core->a, core->f & FLAG_C);

  core->a = low (result);
  core->f = (core->f & FLAGS_SZP) | (result & FLAGS_XY) | high (result);
}

/* Flags 3 and 5 come from `leak`: the register tested, or for memory the high byte of WZ. */
CORE_INLINE void
test_bit (Core *core, unsigned bit, unsigned value, unsigned leak)
{
  core->f =
      (core->f & FLAG_C) | FLAG_H | (logic_flags[value & 1 << bit] & FLAGS_SZP) | (leak & FLAGS_XY);
}

CORE_INLINE void
adjust_decimal (Core *core)
{
  bool carry = (core->f & FLAG_C) || core->a > 0x99;
  bool half_carry = (core->f & FLAG_H) || (core->a & 0x0f) > 9;
  unsigned correction = (carry ? 0x60 : 0) | (half_carry ? 0x06 : 0);
  unsigned result = low (core->f & FLAG_N ? core->a - correction : core->a + correction);

  set_logic_result (core, result, (core->f & FLAG_N) | ((core->a ^ result) & FLAG_H) | carry);
}

CORE_INLINE void
complement_a (Core *core)
{
  core->a ^= 0xff;
  core->f = (core->f & (FLAGS_SZP | FLAG_C)) | (core->a & FLAGS_XY) | FLAG_H | FLAG_N;
}

/* SCF and CCF */
CORE_INLINE void
set_carry_flags (Core *core, unsigned flags)
{
  core->f = (core->f & FLAGS_SZP) | (core->a & FLAGS_XY) | flags;
}

/* The conditions are NZ, Z, NC, C, PO, PE, P and M. */
static inline unsigned
condition_flag (unsigned condition)
{
  static const uint8_t flags[] = { FLAG_Z, FLAG_C, FLAG_PV, FLAG_S };

  return flags[condition / 2];
}

CORE_INLINE bool
holds (const Core *core, unsigned condition)
{
  return ((core->f & condition_flag (condition)) != 0) == condition % 2;
}
