/* SPDX-License-Identifier: GPL-3.0-or-later */
/* As much of the Z80's encoding as patching a ROM needs. Each call reads up to
 * CW_OPCODE_MAX_LENGTH bytes. */
#pragma once

#include <glib.h>

#define CW_OPCODE_MAX_LENGTH 4

typedef enum
{
  CW_OP_NOP = 0x00,
  CW_OP_LD_BC_NN = 0x01,
  CW_OP_STORE_BC_A = 0x02,
  CW_OP_LD_DE_NN = 0x11,
  CW_OP_STORE_DE_A = 0x12,
  CW_OP_ADD_HL_DE = 0x19,
  CW_OP_JR_NZ = 0x20,
  CW_OP_LD_HL_NN = 0x21,
  CW_OP_STORE_NN_HL = 0x22,
  CW_OP_INC_HL = 0x23,
  CW_OP_LD_H_N = 0x26,
  CW_OP_STORE_NN_A = 0x32,
  CW_OP_STORE_HL_N = 0x36,
  CW_OP_LD_A_N = 0x3e,
  CW_OP_LD_H_B = 0x60,
  CW_OP_LD_L_C = 0x69,
  CW_OP_STORE_HL_B = 0x70, /* and the seven that follow, for the other registers */
  CW_OP_HALT = 0x76,
  CW_OP_STORE_HL_A = 0x77,
  CW_OP_LD_A_B = 0x78,
  CW_OP_LD_A_D = 0x7a,
  CW_OP_LD_A_E = 0x7b,
  CW_OP_LD_A_H = 0x7c,
  CW_OP_XOR_A = 0xaf,
  CW_OP_JP = 0xc3,
  CW_OP_PUSH_BC = 0xc5,
  CW_OP_RET = 0xc9,
  CW_OP_CALL = 0xcd,
  CW_OP_POP_DE = 0xd1,
  CW_OP_OUT_N_A = 0xd3,
  CW_OP_PUSH_DE = 0xd5,
  CW_OP_PREFIX_IX = 0xdd,
  CW_OP_POP_HL = 0xe1,
  CW_OP_PUSH_HL = 0xe5,
  CW_OP_AND_N = 0xe6,
  CW_OP_EX_DE_HL = 0xeb,
  CW_OP_PREFIX_EXTENDED = 0xed,
  CW_OP_POP_AF = 0xf1,
  CW_OP_PUSH_AF = 0xf5,
  CW_OP_PREFIX_IY = 0xfd,
  CW_OP_CP_N = 0xfe,
} CwOpcode;

#define CW_OP_PAIR_MASK 0x30 /* the bits that choose BC, DE, HL or SP */

gboolean cw_opcode_is_index_prefix (guint8 op);

guint cw_opcode_get_length (const guint8 *code);

/* Whether it does the same when it is moved into a subroutine. Errs on the side of no. */
gboolean cw_opcode_is_movable (const guint8 *code);

/* Whether it changes nothing but A, the flags and the interrupt switch. */
gboolean cw_opcode_only_prepares_a (const guint8 *code);

/* For a store through HL, DE or BC, the opcode that loads that pair; otherwise CW_OP_NOP. */
CwOpcode cw_opcode_get_pointer_load (const guint8 *code);

/* Whether it is LD (nn),rr with any pair but SP. */
gboolean cw_opcode_stores_word (const guint8 *code);

/* Whether it is that, or stores a byte at an address or through HL, DE, BC, IX or IY. */
gboolean cw_opcode_is_store (const guint8 *code);

/* Whether the next instruction always follows it. */
gboolean cw_opcode_runs_on (const guint8 *code);

/* Where a jump or call at `address` leads, or -1 for any other instruction. */
gssize cw_opcode_find_target (const guint8 *code, gssize address);

/* Whether `length` bytes have the opcodes that code is full of and data is not. */
gboolean cw_opcodes_look_like_code (const guint8 *code, gsize length);
