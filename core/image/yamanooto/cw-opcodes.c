/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/yamanooto/cw-opcodes-private.h"

#include "core/base/cw-endian.h"

#define MEMORY_OPERAND 6
#define ACCUMULATOR 7
#define MIN_COMMON_OPCODES 3

/* An opcode's fields, from the top: two bits, three and three. */
#define GROUP(op) ((op) >> 6)
#define TARGET(op) (((op) >> 3) & 7)
#define SOURCE(op) ((op) % 8)

static gboolean
is_one_of (guint8 op, const char *ops)
{
  return op != 0 && strchr (ops, (char) op) != NULL;
}

gboolean
cw_opcode_is_index_prefix (guint8 op)
{
  return op == CW_OP_PREFIX_IX || op == CW_OP_PREFIX_IY;
}

static gboolean
is_relative_jump (guint8 op)
{
  return GROUP (op) == 0 && SOURCE (op) == 0 && TARGET (op) >= 2;
}

static guint
get_plain_length (guint8 op)
{
  if (is_one_of (op, "\x01\x11\x21\x31\x22\x2a\x32\x3a\xc3\xcd") ||
      (GROUP (op) == 3 && (SOURCE (op) == 2 || SOURCE (op) == 4)))
    return 3;
  if (is_one_of (op, "\xcb\xd3\xdb") || is_relative_jump (op) ||
      ((GROUP (op) == 0 || GROUP (op) == 3) && SOURCE (op) == MEMORY_OPERAND))
    return 2;
  return 1;
}

static gboolean
takes_displacement (guint8 op)
{
  if (GROUP (op) == 1)
    return (SOURCE (op) == MEMORY_OPERAND) != (TARGET (op) == MEMORY_OPERAND);
  return (GROUP (op) == 2 && SOURCE (op) == MEMORY_OPERAND) || is_one_of (op, "\x34\x35\x36\xcb");
}

guint
cw_opcode_get_length (const guint8 *code)
{
  if (code[0] == CW_OP_PREFIX_EXTENDED)
    return GROUP (code[1]) == 1 && SOURCE (code[1]) == 3 ? 4 : 2;
  if (cw_opcode_is_index_prefix (code[0]))
    return 1 + get_plain_length (code[1]) + takes_displacement (code[1]);
  return get_plain_length (code[0]);
}

gboolean
cw_opcode_is_movable (const guint8 *code)
{
  guint8 op = cw_opcode_is_index_prefix (code[0]) ? code[1] : code[0];

  /* Jumps, calls and the stack are in the last group; these are the exceptions in it. */
  if (GROUP (op) == 3)
    return SOURCE (op) == MEMORY_OPERAND || is_one_of (op, "\xcb\xd3\xd9\xdb\xeb\xf3\xfb");

  /* The rest of what uses SP, and stores, which may be bank writes themselves. */
  return !is_relative_jump (op) && !is_one_of (op, "\x31\x33\x39\x3b\x22\x32") &&
         cw_opcode_get_pointer_load (&op) == CW_OP_NOP;
}

gboolean
cw_opcode_only_prepares_a (const guint8 *code)
{
  guint8 op = cw_opcode_is_index_prefix (code[0]) ? code[1] : code[0];

  return GROUP (op) == 2 || (GROUP (op) == 1 && TARGET (op) == ACCUMULATOR) ||
         (GROUP (op) == 3 && SOURCE (op) == MEMORY_OPERAND) ||
         is_one_of (op, "\x07\x0f\x17\x1f\x0a\x1a\x3a\x3c\x3d\x3e\xf3");
}

CwOpcode
cw_opcode_get_pointer_load (const guint8 *code)
{
  if (code[0] == CW_OP_STORE_BC_A)
    return CW_OP_LD_BC_NN;
  if (code[0] == CW_OP_STORE_DE_A)
    return CW_OP_LD_DE_NN;
  if (code[0] == CW_OP_STORE_HL_N ||
      (code[0] >= CW_OP_STORE_HL_B && code[0] <= CW_OP_STORE_HL_A && code[0] != CW_OP_HALT))
    return CW_OP_LD_HL_NN;
  return CW_OP_NOP;
}

gboolean
cw_opcode_stores_word (const guint8 *code)
{
  if (code[0] == CW_OP_PREFIX_EXTENDED)
    return is_one_of (code[1], "\x43\x53\x63");
  return code[cw_opcode_is_index_prefix (code[0])] == CW_OP_STORE_NN_HL;
}

gboolean
cw_opcode_is_store (const guint8 *code)
{
  if (code[0] == CW_OP_STORE_NN_A || cw_opcode_stores_word (code))
    return TRUE;
  if (cw_opcode_is_index_prefix (code[0]))
    return cw_opcode_get_pointer_load (code + 1) == CW_OP_LD_HL_NN;
  return cw_opcode_get_pointer_load (code) != CW_OP_NOP;
}

gboolean
cw_opcode_runs_on (const guint8 *code)
{
  guint8 op = code[cw_opcode_is_index_prefix (code[0])];

  return cw_opcode_is_movable (code) || cw_opcode_is_store (code) ||
         is_one_of (op, "\xc1\xd1\xe1\xf1\xc5\xd5\xe5\xf5\xe3");
}

gssize
cw_opcode_find_target (const guint8 *code, gssize address)
{
  if (is_relative_jump (code[0]))
    return address + 2 + (gint8) code[1];
  return GROUP (code[0]) == 3 && get_plain_length (code[0]) == 3 ? cw_read_le16 (code + 1) : -1;
}

gboolean
cw_opcodes_look_like_code (const guint8 *code, gsize length)
{
  static const char common[] = "\x21\x2a\x3a\x3e\xaf\xc3\xc9\xcd\xe1\xe5\xed\xf3\xf5\xfb";
  guint kinds = 0;

  for (const char *op = common; *op != '\0'; op++)
    kinds += memchr (code, (guint8) *op, length) != NULL;
  return kinds >= MIN_COMMON_OPCODES;
}
