/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An ASCII8 write only needs another address. An ASCII16 write must become two, so it is replaced
 * by a call into RAM, as is any write whose address is not a constant in the code. */
#include "core/image/yamanooto/cw-ascii-conversion-private.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/yamanooto/cw-opcodes-private.h"

/* Offsets in data/z80/yamanooto-routines.asm. */
#define ROUTINE_BANK_MASK 0
#define ROUTINE_ASCII16_AT_4000 1
#define ROUTINE_ASCII16_AT_8000 3
#define ROUTINE_ASCII16_STORE 5
#define ROUTINE_ASCII8_STORE 7

#define CALL_LENGTH 3
#define MAX_PREPARATIONS 3 /* instructions between loading a pointer and storing through it */
#define MARGIN 32          /* of code to look at on either side of a write */
#define KONAMI_FIRST_SELECT 0x5000
#define KONAMI_SELECT_STEP 0x2000

typedef struct
{
  const CwRom *rom;
  CwLayout layout;
  gssize size;
  guint8 *padded;     /* the original, with MARGIN zeros on either side */
  const guint8 *code; /* its first byte */
  guint8 *done;       /* for each byte, whether a patch has dealt with it */
  GHashTable *stubs;  /* GBytes of code -> its address */
  gboolean uses_ram;
  CwAsciiConversion *result;
} Patcher;

static void
patcher_clear (Patcher *self)
{
  g_free (self->padded);
  g_free (self->done);
  g_hash_table_unref (self->stubs);
  g_clear_pointer (&self->result, cw_ascii_conversion_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Patcher, patcher_clear)

void
cw_ascii_conversion_free (CwAsciiConversion *self)
{
  g_byte_array_unref (self->rom);
  g_byte_array_unref (self->routines);
  g_free (self);
}

static gboolean
is_ascii16 (const Patcher *self)
{
  return self->rom->mapper == CW_MAPPER_ASCII16;
}

static void
patcher_init (Patcher *self, const CwRom *rom)
{
  g_autoptr (GBytes) routines = cw_builtin_load ("yamanooto-routines.bin");

  self->rom = rom;
  cw_rom_get_layout (rom, &self->layout);
  self->size = (gssize) cw_rom_get_size (rom);
  self->padded = g_malloc0 (MARGIN + self->size + MARGIN);
  self->code = memcpy (self->padded + MARGIN, g_bytes_get_data (rom->bytes, NULL), self->size);
  self->done = g_malloc0 (self->size);
  self->stubs =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  self->result = g_new (CwAsciiConversion, 1);
  self->result->rom = g_byte_array_append (g_byte_array_new (), self->code, self->size);
  self->result->routines = g_bytes_unref_to_array (g_steal_pointer (&routines));
  self->result->routines->data[ROUTINE_BANK_MASK] = self->layout.windows[0].bank_mask;
}

static guint
count_sites (const Patcher *self)
{
  return self->rom->bank_writes != NULL ? self->rom->bank_writes->len : 0;
}

static const CwBankWrite *
get_site (const Patcher *self, guint index)
{
  return &g_array_index (self->rom->bank_writes, CwBankWrite, index);
}

/* The window that the store at `offset` switches by writing to `address`, or -1 if it does not,
 * or not always, or is probably data. */
static int
find_window (const Patcher *self, gssize offset, guint16 address)
{
  int window = cw_layout_find_switched (&self->layout, address);
  gboolean seen = FALSE;
  gboolean usual;

  if (window < 0)
    return -1;

  usual = address == self->layout.windows[window].select ||
          (address | self->layout.windows[window].select_mask) == G_MAXUINT16;
  for (guint i = 0; i < count_sites (self); i++)
    {
      const CwBankWrite *site = get_site (self, i);

      if (site->offset == offset &&
          cw_layout_find_switched (&self->layout, site->address) != window)
        return -1;
      seen |= site->offset == offset;
      usual |= site->address == address;
    }

  if (seen ||
      (usual && cw_opcodes_look_like_code (self->code + offset - MARGIN, 2 * (gsize) MARGIN)))
    return window;
  return -1;
}

static gboolean
is_untouched (const Patcher *self, gssize start, gssize end)
{
  return start >= 0 && end <= self->size && memchr (self->done + start, TRUE, end - start) == NULL;
}

/* Ends the bytes from `start` to `end` with an instruction. A call comes last so that it returns
 * to where the original went on, even if that is in another bank by then. */
static void
replace (Patcher *self, gssize start, gssize end, guint8 opcode, guint16 operand)
{
  const guint8 instruction[CALL_LENGTH] = { opcode, operand & 0xff, operand >> 8 };

  memset (self->result->rom->data + start, CW_OP_NOP, end - start);
  memcpy (self->result->rom->data + end - CALL_LENGTH, instruction, CALL_LENGTH);
  memset (self->done + start, TRUE, end - start);
}

static void
retarget (Patcher *self, gssize offset, int window)
{
  replace (self, offset, offset + CALL_LENGTH, self->code[offset],
           KONAMI_FIRST_SELECT + window * KONAMI_SELECT_STEP);
}

#define EMIT(array, ...)                                                                           \
  g_byte_array_append (array, (const guint8[]){ __VA_ARGS__ },                                     \
                       sizeof ((const guint8[]){ __VA_ARGS__ }))

/* Code that does what the store did on the original cartridge. */
static void
emit_store (const Patcher *self, GByteArray *stub, const guint8 *store)
{
  guint16 routine =
      CW_ROUTINES_ADDRESS + (is_ascii16 (self) ? ROUTINE_ASCII16_STORE : ROUTINE_ASCII8_STORE);
  guint8 low = routine & 0xff, high = routine >> 8;

  if (store[0] == CW_OP_STORE_HL_A)
    EMIT (stub, CW_OP_CALL, low, high);
  else if (store[0] == CW_OP_STORE_DE_A)
    EMIT (stub, CW_OP_EX_DE_HL, CW_OP_CALL, low, high, CW_OP_EX_DE_HL);
  else if (store[0] == CW_OP_STORE_BC_A)
    EMIT (stub, CW_OP_PUSH_HL, CW_OP_LD_H_B, CW_OP_LD_L_C, CW_OP_CALL, low, high, CW_OP_POP_HL);
  else if (store[0] == CW_OP_STORE_HL_N)
    EMIT (stub, CW_OP_PUSH_AF, CW_OP_LD_A_N, store[1], CW_OP_CALL, low, high, CW_OP_POP_AF);
  else
    EMIT (stub, CW_OP_PUSH_AF, store[0] - CW_OP_STORE_HL_B + CW_OP_LD_A_B, CW_OP_CALL, low, high,
          CW_OP_POP_AF);
}

/* Moves the instructions from `start` to `end`, among them the store at `store`, into a stub.
 * `transfer` is CW_OP_JP if the last of them is a RET. */
static void
divert (Patcher *self, gssize start, gssize store, gssize end, CwOpcode transfer)
{
  GByteArray *routines = self->result->routines;
  GByteArray *code = g_byte_array_new ();
  gssize after = store + cw_opcode_get_length (self->code + store);
  g_autoptr (GBytes) stub = NULL;
  guint address;

  g_byte_array_append (code, self->code + start, store - start);
  emit_store (self, code, self->code + store);
  g_byte_array_append (code, self->code + after, end - after);
  if (transfer == CW_OP_CALL)
    EMIT (code, CW_OP_RET);
  stub = g_byte_array_free_to_bytes (code);

  address = GPOINTER_TO_UINT (g_hash_table_lookup (self->stubs, stub));
  if (address == 0)
    {
      address = CW_ROUTINES_ADDRESS + routines->len;
      g_byte_array_append (routines, g_bytes_get_data (stub, NULL), g_bytes_get_size (stub));
      g_hash_table_insert (self->stubs, g_bytes_ref (stub), GUINT_TO_POINTER (address));
    }

  replace (self, start, end, transfer, address);
  self->uses_ram = TRUE;
}

/* LD (nn),A */
static void
patch_direct (Patcher *self, gssize offset)
{
  int window = find_window (self, offset, cw_read_le16 (self->code + offset + 1));

  if (window < 0 || !is_untouched (self, offset, offset + CALL_LENGTH))
    return;

  if (is_ascii16 (self))
    {
      replace (self, offset, offset + CALL_LENGTH, CW_OP_CALL,
               CW_ROUTINES_ADDRESS +
                   (window == 0 ? ROUTINE_ASCII16_AT_4000 : ROUTINE_ASCII16_AT_8000));
      self->uses_ram = TRUE;
    }
  else
    retarget (self, offset, window);
}

/* LD HL,nn, perhaps a value put in A, and LD (HL),A; or the like with other registers. */
static void
patch_pointer (Patcher *self, gssize offset)
{
  gssize store = offset + CALL_LENGTH, end;
  int window;

  for (guint i = 0; i < MAX_PREPARATIONS && cw_opcode_only_prepares_a (self->code + store); i++)
    store += cw_opcode_get_length (self->code + store);
  end = store + cw_opcode_get_length (self->code + store);

  if (cw_opcode_get_pointer_load (self->code + store) != self->code[offset] ||
      !is_untouched (self, offset, end) ||
      (window = find_window (self, store, cw_read_le16 (self->code + offset + 1))) < 0)
    return;

  if (is_ascii16 (self))
    divert (self, offset, store, end, CW_OP_CALL);
  else
    {
      retarget (self, offset, window);
      self->done[store] = TRUE;
    }
}

static void
patch_what_a_scan_finds (Patcher *self)
{
  for (gssize offset = 0; offset < self->size; offset++)
    {
      guint8 op = self->code[offset];

      if (op == CW_OP_STORE_NN_A)
        patch_direct (self, offset);
      else if (op == CW_OP_LD_HL_NN || op == CW_OP_LD_DE_NN || op == CW_OP_LD_BC_NN)
        patch_pointer (self, offset);
    }
}

/* The start of the instruction that ends at `offset`, or -1. Decoding falls into step within a few
 * instructions, so the furthest start that arrives exactly is the best witness. */
static gssize
find_previous (const Patcher *self, gssize offset)
{
  for (gssize start = MAX (offset - MARGIN, 0); start < offset; start++)
    {
      gssize at = start;

      while (at + cw_opcode_get_length (self->code + at) < offset)
        at += cw_opcode_get_length (self->code + at);
      if (at + cw_opcode_get_length (self->code + at) == offset)
        return at;
    }

  return -1;
}

/* A store through a pointer from elsewhere is too short for a call, so neighbours go with it. */
static gboolean
patch_computed (Patcher *self, gssize store)
{
  gssize start = store, end = store + cw_opcode_get_length (self->code + store);
  CwOpcode transfer = CW_OP_CALL;

  while (end - start < CALL_LENGTH && cw_opcode_is_movable (self->code + end))
    end += cw_opcode_get_length (self->code + end);
  if (end - start < CALL_LENGTH && self->code[end] == CW_OP_RET)
    {
      transfer = CW_OP_JP;
      end++;
    }
  while (end - start < CALL_LENGTH)
    {
      start = find_previous (self, start);
      if (start < 0 || !cw_opcode_is_movable (self->code + start))
        return FALSE;
    }

  if (!is_untouched (self, start, end))
    return FALSE;
  divert (self, start, store, end, transfer);
  return TRUE;
}

static gboolean
patch_site (Patcher *self, const CwBankWrite *site)
{
  const guint8 *code;

  if (site->offset >= self->size)
    return FALSE;
  if (self->done[site->offset])
    return TRUE;

  code = self->code + site->offset;
  if (code[0] == CW_OP_STORE_NN_HL && !is_ascii16 (self))
    patch_direct (self, site->offset);
  else if (cw_opcode_get_pointer_load (code) != CW_OP_NOP)
    return patch_computed (self, site->offset);
  return self->done[site->offset];
}

CwAsciiConversion *
cw_ascii_conversion_new (const CwRom *rom, GError **error)
{
  g_auto (Patcher) patcher = { 0 };

  patcher_init (&patcher, rom);
  patch_what_a_scan_finds (&patcher);

  for (guint i = 0; i < count_sites (&patcher); i++)
    if (!patch_site (&patcher, get_site (&patcher, i)))
      {
        g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                     _ ("The Yamanooto lacks its mapper, and its bank switch at %04Xh cannot be "
                        "converted"),
                     get_site (&patcher, i)->pc);
        return NULL;
      }

  if (patcher.size > patcher.layout.bank_size && is_untouched (&patcher, 0, patcher.size))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("The Yamanooto lacks its mapper, and no bank switch was found to convert"));
      return NULL;
    }

  if (patcher.result->routines->len > CW_ROUTINES_MAX_SIZE)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("The Yamanooto lacks its mapper, and it switches banks in too many ways to "
                      "convert"));
      return NULL;
    }

  if (!patcher.uses_ram)
    g_byte_array_set_size (patcher.result->routines, 0);
  return g_steal_pointer (&patcher.result);
}
