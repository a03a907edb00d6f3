/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the instructions that switch a ROM's banks, and RAM that it leaves alone, for those who
 * must patch it. It sees only the code that runs in the first half minute. */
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
#define CONTEXT CW_RAM_STORE_LEAD
#define SHORTEST_MATCH 4

#define PAGE_2 2
#define SPARE_SIZE 384

/* Where to look for spare RAM. Only BASIC's PLAY uses the first; the second ends below the stack
 * that a maker's BIOS passes on. */
static const struct
{
  guint start, end;
} areas[] = { { 0xf975, 0xf975 + SPARE_SIZE }, { 0xc000, 0xee00 } };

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

static gboolean
is_filler (uint8_t byte)
{
  return byte == 0 || byte == G_MAXUINT8;
}

/* How many bytes of `code`, a store with CONTEXT on each side, are around `offset` in the ROM too.
 * A routine in RAM may begin or end right at the store, so one side may do. */
static guint
measure_match (GBytes *rom, gsize offset, const uint8_t *code, guint length)
{
  gsize size;
  const uint8_t *data = g_bytes_get_data (rom, &size);
  guint before = 0, after = 0;

  while (after < length + CONTEXT && offset + after < size &&
         data[offset + after] == code[CONTEXT + after])
    after++;
  if (after < length)
    return 0;

  while (before < MIN (CONTEXT, offset) && data[offset - before - 1] == code[CONTEXT - before - 1])
    before++;

  /* Unused RAM around a routine is like any padding in the ROM. */
  while (after > length && is_filler (code[CONTEXT + after - 1]))
    after--;
  while (before > 0 && is_filler (code[CONTEXT - before]))
    before--;
  return before + after;
}

static void
keep_ram_store (CwMemoryUse *use, uint16_t pc, const uint8_t *code)
{
  for (CwRamStore *store = use->ram_stores;
       store < use->ram_stores + G_N_ELEMENTS (use->ram_stores) && store->pc != pc; store++)
    if (store->pc == 0)
      {
        store->pc = pc;
        memcpy (store->code, code, sizeof store->code);
        return;
      }
}

/* Lists each place in the ROM that the code could have been copied from, as a game may have the
 * same routine in several banks. */
static void
add_sources (Finder *finder, CwBankWrite write, guint length)
{
  GArray *writes = finder->rom->bank_writes;
  guint first = writes->len, best = SHORTEST_MATCH;
  uint8_t code[CONTEXT + LONGEST_STORE + CONTEXT];
  gsize size;
  const uint8_t *data = g_bytes_get_data (finder->rom->bytes, &size);

  for (guint i = 0; i < sizeof code; i++)
    code[i] = read_code (finder, write.pc - CONTEXT + i);

  for (const uint8_t *at = data; (at = memchr (at, code[CONTEXT], data + size - at)) != NULL; at++)
    {
      guint match = measure_match (finder->rom->bytes, at - data, code, length);

      if (match > best)
        g_array_set_size (writes, first);
      best = MAX (best, match);
      if (match == best && writes->len < MOST_WRITES)
        g_array_append_val (writes, ((CwBankWrite){ at - data, write.pc, write.address }));
    }

  if (writes->len == first)
    {
      g_array_append_val (writes, write);
      keep_ram_store (&finder->rom->memory_use, write.pc, code);
    }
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
    add_sources (finder, write, length);
  else
    g_array_append_val (finder->rom->bank_writes, write);
}

static void
note_write (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data)
{
  Finder *finder = user_data;
  uint16_t end = cw_machine_get_pc (finder->machine);
  int window = cw_layout_find_switched (&finder->layout, address);
  guint64 key;

  if (effect != CW_ROM_WRITE_BANK)
    return;

  finder->rom->bank_values[value / 8] |= 1 << value % 8;

  if (finder->layout.windows[window].address / CW_PAGE_SIZE == PAGE_2 &&
      cw_machine_get_mapping (finder->machine, PAGE_2).device != CW_DEVICE_CARTRIDGE)
    finder->rom->memory_use.switches_unseen = TRUE;

  key = (guint64) window << 48 | (guint64) end << 32 | find_offset (finder, end - 1);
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

/* Never 00h or FFh, so that clearing shows. */
static uint8_t
get_mark (guint address)
{
  return 1 + address * 7 % 251;
}

static CwPlay *
play_with_marks (const CwMachine *console, const CwRom *rom, guint area)
{
  CwMachine *machine = cw_play_insert (console, rom);

  for (guint address = areas[area].start; address < areas[area].end; address++)
    cw_machine_poke (machine, address, get_mark (address));
  return cw_play_new (machine, QUIET_SECONDS);
}

/* The middle of the longest run of marks that is left, furthest from what may grow into it. */
static void
find_spare_ram (const CwMachine *machine, guint area, CwMemoryUse *use)
{
  guint run = 0, longest = SPARE_SIZE - 1;

  for (guint address = areas[area].start; address < areas[area].end; address++)
    {
      run = cw_machine_peek (machine, address) == get_mark (address) ? run + 1 : 0;
      if (run > longest)
        {
          longest = run;
          use->spare_ram = address + 1 - (run + SPARE_SIZE) / 2;
          use->spare_size = SPARE_SIZE;
        }
    }
}

/* Marks in a game's ordinary RAM may change what it does, so they get a run of their own. */
static void
look_further (const CwMachine *console, CwRom *rom, CwEnding ending)
{
  g_autoptr (CwPlay) play = play_with_marks (console, rom, 1);

  cw_play_until (play, SECONDS);
  if (play->ending == ending)
    find_spare_ram (play->machine, 1, &rom->memory_use);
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

  rom->memory_use = (CwMemoryUse){ 0 };

  play = play_with_marks (console, rom, 0);
  finder.machine = play->machine;
  note_mappings (&finder);
  cw_rom_cart_observe (cw_machine_get_cart (play->machine), note_write, &finder);
  cw_play_until (play, SECONDS);

  g_array_sort (rom->bank_writes, compare_offsets);

  /* What BASIC would have done with the RAM, C-BIOS does not show. */
  if (play->ending == CW_ENDING_NEEDS_BASIC)
    return;

  rom->memory_use.looked = TRUE;
  find_spare_ram (play->machine, 0, &rom->memory_use);
  if (rom->memory_use.spare_size == 0 && rom->mapper != CW_MAPPER_KONAMI &&
      rom->mapper != CW_MAPPER_KONAMI_SCC)
    look_further (console, rom, play->ending);
}
