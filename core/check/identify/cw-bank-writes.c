/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the instructions that switch a ROM's banks, for those who must patch them. It sees only
 * the code that runs in the first half minute. */
#include "core/base/cw-endian.h"
#include "core/cart/cw-cart-inspect.h"
#include "core/cart/cw-rom-cart.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define QUIET_SECONDS 3
#define SECONDS 30
#define MOST_WRITES 1024

#define LONGEST_STORE 4
/* The bytes on each side that help to tell where code in RAM was copied from. */
#define CONTEXT 6

enum
{
  OP_LD_IND_NN_HL = 0x22,
  OP_LD_IND_NN_A = 0x32,
  OP_LD_IND_HL_N = 0x36,
  OP_LDI = 0xa0,
  OP_PREFIX_IX = 0xdd,
  OP_PREFIX_EXTENDED = 0xed,
  OP_PREFIX_IY = 0xfd,
};

typedef struct
{
  CwRom *rom;
  CwMachine *machine;
  CwLayout layout;
  GHashTable *seen;

  /* As they were before the write, which may have switched away the very code that made it. */
  CwCartMapping mappings[CW_CART_N_WINDOWS];
} Finder;

static void
note_mappings (Finder *finder)
{
  const CwCart *cart = cw_machine_get_cart (finder->machine);

  for (guint window = 0; window < CW_CART_N_WINDOWS; window++)
    finder->mappings[window] = cw_cart_get_mapping (cart, cart->slot, window);
}

static guint32
find_offset (const Finder *finder, uint16_t address)
{
  const CwCartMapping *mapping = &finder->mappings[address / CW_CART_WINDOW_SIZE];
  guint32 offset = mapping->offset + address % CW_CART_WINDOW_SIZE;

  if (cw_machine_get_mapping (finder->machine, address / CW_PAGE_SIZE).device !=
          CW_DEVICE_CARTRIDGE ||
      mapping->source != CW_CART_SOURCE_ROM || offset >= cw_rom_get_size (finder->rom))
    return CW_BANK_WRITE_FROM_RAM;
  return offset;
}

static uint8_t
read_code (const Finder *finder, uint16_t address)
{
  guint32 offset = find_offset (finder, address);

  if (offset == CW_BANK_WRITE_FROM_RAM)
    return cw_machine_peek (finder->machine, address);
  return ((const guint8 *) g_bytes_get_data (finder->rom->bytes, NULL))[offset];
}

static gboolean
is_index_prefix (uint8_t op)
{
  return op == OP_PREFIX_IX || op == OP_PREFIX_IY;
}

/* `end` points just past an instruction that wrote `value` to `address`. */
static guint
measure_store (const uint8_t *end, uint16_t address, uint8_t value)
{
  uint16_t operand = cw_read_le16 (end - 2);
  gboolean names_word = operand == address || (uint16_t) (operand + 1) == address;

  if (operand == address && end[-3] == OP_LD_IND_NN_A)
    return 3;
  if (names_word && (end[-4] == OP_PREFIX_EXTENDED || is_index_prefix (end[-4])))
    return 4;
  if (names_word && end[-3] == OP_LD_IND_NN_HL)
    return 3;
  if (is_index_prefix (end[-4]) && end[-3] == OP_LD_IND_HL_N && end[-1] == value)
    return 4;
  if (is_index_prefix (end[-3]) && (end[-2] & 0xf8) == 0x70)
    return 3;
  if ((end[-2] == OP_LD_IND_HL_N && end[-1] == value) ||
      (end[-2] == OP_PREFIX_EXTENDED && (end[-1] & 0xf7) == OP_LDI))
    return 2;
  return 1;
}

static guint32
find_only_copy (GBytes *bytes, const uint8_t *code, gsize length)
{
  gsize size;
  const uint8_t *data = g_bytes_get_data (bytes, &size);
  const uint8_t *found = memmem (data, size, code, length);

  if (found == NULL || memmem (found + 1, data + size - found - 1, code, length) != NULL)
    return CW_BANK_WRITE_FROM_RAM;
  return found - data;
}

/* A routine in RAM may begin or end right at the store, so each side is also tried alone. */
static guint32
find_source (const Finder *finder, uint16_t pc, guint length)
{
  static const struct
  {
    guint before, after;
  } contexts[] = { { CONTEXT, CONTEXT }, { CONTEXT, 0 }, { 0, CONTEXT }, { 3, 1 }, { 0, 1 } };
  uint8_t code[CONTEXT + LONGEST_STORE + CONTEXT];

  for (guint i = 0; i < sizeof code; i++)
    code[i] = read_code (finder, pc - CONTEXT + i);

  for (guint i = 0; i < G_N_ELEMENTS (contexts); i++)
    {
      guint span = contexts[i].before + length + contexts[i].after;
      guint32 offset =
          find_only_copy (finder->rom->bytes, code + CONTEXT - contexts[i].before, span);

      if (span >= LONGEST_STORE && offset != CW_BANK_WRITE_FROM_RAM)
        return offset + contexts[i].before;
    }
  return CW_BANK_WRITE_FROM_RAM;
}

static void
add_write (Finder *finder, uint16_t end, uint16_t address, uint8_t value)
{
  uint8_t code[LONGEST_STORE];
  CwBankWrite write = { .address = address };
  guint length;

  for (guint i = 0; i < LONGEST_STORE; i++)
    code[i] = read_code (finder, end - LONGEST_STORE + i);

  length = measure_store (code + LONGEST_STORE, address, value);
  write.pc = end - length;
  write.offset = find_offset (finder, write.pc);
  if (write.offset == CW_BANK_WRITE_FROM_RAM)
    write.offset = find_source (finder, write.pc, length);
  g_array_append_val (finder->rom->bank_writes, write);
}

static void
note_write (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data)
{
  Finder *finder = user_data;
  uint16_t end = cw_machine_get_pc (finder->machine);
  guint64 key;

  if (effect != CW_ROM_WRITE_BANK)
    return;

  finder->rom->bank_values[value / 8] |= 1 << value % 8;

  key = (guint64) cw_layout_find_switched (&finder->layout, address) << 48 | (guint64) end << 32 |
        find_offset (finder, end - 1);
  if (finder->rom->bank_writes->len < MOST_WRITES && !g_hash_table_contains (finder->seen, &key))
    {
      g_hash_table_add (finder->seen, g_memdup2 (&key, sizeof key));
      add_write (finder, end, address, value);
    }
  note_mappings (finder);
}

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  guint32 offset_a = ((const CwBankWrite *) a)->offset;
  guint32 offset_b = ((const CwBankWrite *) b)->offset;

  return (offset_a > offset_b) - (offset_a < offset_b);
}

void
cw_trial_find_bank_writes (const CwMachine *console, CwRom *rom)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (CwPlay) play = NULL;
  Finder finder = { rom, .seen = seen };

  if (rom->mapper == CW_MAPPER_YAMANOOTO || !cw_rom_get_layout (rom, &finder.layout))
    return;

  g_clear_pointer (&rom->bank_writes, g_array_unref);
  rom->bank_writes = g_array_new (FALSE, FALSE, sizeof (CwBankWrite));

  play = cw_play_new (cw_play_insert (console, rom), QUIET_SECONDS);
  finder.machine = play->machine;
  note_mappings (&finder);
  cw_rom_cart_observe (cw_machine_get_cart (play->machine), note_write, &finder);
  cw_play_until (play, SECONDS);

  g_array_sort (rom->bank_writes, compare_offsets);
}
