/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/yamanooto/cw-routines-private.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-endian.h"
#include "core/image/yamanooto/cw-opcodes-private.h"

#define MASK_OFFSET 3 /* in each routine of data/z80/yamanooto-routines.asm */
#define REGISTER_IN_WINDOW 0x1000

#define EMIT(array, ...)                                                                           \
  g_byte_array_append (array, (const guint8[]){ __VA_ARGS__ },                                     \
                       sizeof ((const guint8[]){ __VA_ARGS__ }))
#define WORD(value) (value) % 0x100, (guint16) (value) / 0x100

void
cw_routines_init (CwRoutines *self, guint16 address, const CwLayout *layout, gsize rom_size)
{
  *self = (CwRoutines){ g_byte_array_new (), address, *layout, rom_size };
  self->added =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
}

void
cw_routines_clear (CwRoutines *self)
{
  g_clear_pointer (&self->code, g_byte_array_unref);
  g_clear_pointer (&self->added, g_hash_table_unref);
}

guint16
cw_routines_find_register (guint16 address)
{
  return address + REGISTER_IN_WINDOW;
}

/* Takes over `routine`. */
static guint16
add (CwRoutines *self, GByteArray *routine)
{
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (routine);
  guint address = GPOINTER_TO_UINT (g_hash_table_lookup (self->added, bytes));

  if (address == 0)
    {
      address = self->address + self->code->len;
      g_byte_array_append (self->code, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      g_hash_table_insert (self->added, g_bytes_ref (bytes), GUINT_TO_POINTER (address));
    }
  return address;
}

static guint16
add_switcher (CwRoutines *self)
{
  guint kind = 2 * (self->layout.bank_size > CW_KIB (8)) + (self->rom_size > CW_ROUTINES_NEAR_SIZE);
  g_autoptr (GBytes) all = NULL;
  const guint8 *chosen;
  GByteArray *routine;

  if (self->switcher != 0)
    return self->switcher;

  /* Each comes after its length. */
  all = cw_builtin_load ("yamanooto-routines.bin");
  for (chosen = g_bytes_get_data (all, NULL); kind > 0; kind--)
    chosen += 1 + chosen[0];

  routine = g_byte_array_append (g_byte_array_new (), chosen + 1, chosen[0]);
  routine->data[MASK_OFFSET] = self->layout.windows[0].bank_mask;
  return self->switcher = add (self, routine);
}

guint16
cw_routines_add_switch (CwRoutines *self, guint window)
{
  guint16 switcher = add_switcher (self);
  guint8 high = cw_routines_find_register (self->layout.windows[window].address) >> 8;

  return add (self, EMIT (g_byte_array_new (), CW_OP_PUSH_HL, CW_OP_LD_H_N, high, CW_OP_JP,
                          WORD (switcher)));
}

/* Does what LD (HL),A would do with the original mapper. */
static guint16
add_storer (CwRoutines *self)
{
  GByteArray *routine;

  if (self->storer != 0)
    return self->storer;

  routine = EMIT (g_byte_array_new (), CW_OP_PUSH_AF);
  for (guint i = 0; i < self->layout.n_windows; i++)
    {
      const CwWindow *window = &self->layout.windows[i];
      guint16 target = window->switchable ? cw_routines_add_switch (self, i) : 0;

      if (window->switchable)
        EMIT (routine, CW_OP_LD_A_H, CW_OP_AND_N, window->select_mask >> 8, CW_OP_CP_N,
              window->select >> 8, CW_OP_JR_NZ, 4, CW_OP_POP_AF, CW_OP_JP, WORD (target));
    }
  EMIT (routine, CW_OP_POP_AF, CW_OP_STORE_HL_A, CW_OP_RET);
  return self->storer = add (self, routine);
}

/* LD A,r or LD A,n for the value of LD (HL),x or LD (IX+d),x; `immediate` is where n would be. */
static void
emit_value (GByteArray *stub, guint8 op, guint8 immediate)
{
  if (op == CW_OP_STORE_HL_N)
    EMIT (stub, CW_OP_LD_A_N, immediate);
  else if (op != CW_OP_STORE_HL_A)
    EMIT (stub, op - CW_OP_STORE_HL_B + CW_OP_LD_A_B);
}

static void
emit_indexed_store (GByteArray *stub, const guint8 *store, guint16 storer)
{
  guint16 displacement = (guint16) (gint8) store[2];

  EMIT (stub, CW_OP_PUSH_HL, CW_OP_PUSH_AF);
  emit_value (stub, store[1], store[3]);
  EMIT (stub, store[0], CW_OP_PUSH_HL, CW_OP_POP_HL);
  if (displacement != 0)
    EMIT (stub, CW_OP_PUSH_DE, CW_OP_LD_DE_NN, WORD (displacement), CW_OP_ADD_HL_DE, CW_OP_POP_DE);
  EMIT (stub, CW_OP_CALL, WORD (storer), CW_OP_POP_AF, CW_OP_POP_HL);
}

/* LD (nn),HL, or the same with BC, DE, IX or IY. */
static void
emit_word_store (GByteArray *stub, const guint8 *store, guint16 storer)
{
  guint length = cw_opcode_get_length (store);

  EMIT (stub, CW_OP_PUSH_HL, CW_OP_PUSH_DE, CW_OP_PUSH_AF);
  if (store[0] == CW_OP_PREFIX_EXTENDED)
    EMIT (stub, CW_OP_PUSH_BC | (store[1] & CW_OP_PAIR_MASK));
  else if (store[0] == CW_OP_STORE_NN_HL)
    EMIT (stub, CW_OP_PUSH_HL);
  else
    EMIT (stub, store[0], CW_OP_PUSH_HL);
  EMIT (stub, CW_OP_POP_DE, CW_OP_LD_HL_NN, WORD (cw_read_le16 (store + length - 2)));
  EMIT (stub, CW_OP_LD_A_E, CW_OP_CALL, WORD (storer), CW_OP_INC_HL);
  EMIT (stub, CW_OP_LD_A_D, CW_OP_CALL, WORD (storer), CW_OP_POP_AF, CW_OP_POP_DE, CW_OP_POP_HL);
}

static void
emit_store (GByteArray *stub, const guint8 *store, guint16 storer)
{
  if (cw_opcode_stores_word (store))
    emit_word_store (stub, store, storer);
  else if (cw_opcode_is_index_prefix (store[0]))
    emit_indexed_store (stub, store, storer);
  else if (store[0] == CW_OP_STORE_NN_A)
    EMIT (stub, CW_OP_PUSH_HL, CW_OP_LD_HL_NN, store[1], store[2], CW_OP_CALL, WORD (storer),
          CW_OP_POP_HL);
  else if (store[0] == CW_OP_STORE_HL_A)
    EMIT (stub, CW_OP_CALL, WORD (storer));
  else if (store[0] == CW_OP_STORE_DE_A)
    EMIT (stub, CW_OP_EX_DE_HL, CW_OP_CALL, WORD (storer), CW_OP_EX_DE_HL);
  else if (store[0] == CW_OP_STORE_BC_A)
    EMIT (stub, CW_OP_PUSH_HL, CW_OP_LD_H_B, CW_OP_LD_L_C, CW_OP_CALL, WORD (storer), CW_OP_POP_HL);
  else
    {
      EMIT (stub, CW_OP_PUSH_AF);
      emit_value (stub, store[0], store[1]);
      EMIT (stub, CW_OP_CALL, WORD (storer), CW_OP_POP_AF);
    }
}

guint16
cw_routines_add_stub (CwRoutines *self, const guint8 *code, gsize length, gsize store)
{
  guint16 storer = add_storer (self);
  gsize after = store + cw_opcode_get_length (code + store);
  GByteArray *stub = g_byte_array_append (g_byte_array_new (), code, store);

  emit_store (stub, code + store, storer);
  g_byte_array_append (stub, code + after, length - after);
  return add (self, EMIT (stub, CW_OP_RET));
}

guint16
cw_routines_add_copy (CwRoutines *self, const guint8 *code, gsize length, guint16 next)
{
  guint16 storer = add_storer (self);
  GByteArray *copy = g_byte_array_new ();

  for (const guint8 *at = code; at < code + length; at += cw_opcode_get_length (at))
    if (cw_opcode_is_store (at))
      emit_store (copy, at, storer);
    else
      g_byte_array_append (copy, at, cw_opcode_get_length (at));
  return add (self, EMIT (copy, CW_OP_JP, WORD (next)));
}
