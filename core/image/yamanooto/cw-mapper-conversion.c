/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A write for an 8 KB bank may only need another address. It becomes a call to a routine when it
 * must switch 16 KB, when its address is not a constant in the code, or when its new address is in
 * page 2, which the game may have given to another slot. */
#include "core/image/yamanooto/cw-mapper-conversion-private.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-disk-rom.h"
#include "core/image/yamanooto/cw-opcodes-private.h"
#include "core/image/yamanooto/cw-routines-private.h"

#define PAGE_1 0x4000
#define PAGE_2 0x8000
#define PAGE_3 0xc000
#define PAGE_MASK 0xc000
#define ENASLT 0x0024
#define SLOT_PORT 0xa8
#define PLAY_QUEUES 0xf975 /* which only BASIC's PLAY uses */

#define CALL_LENGTH 3
#define MAX_PREPARATIONS 3 /* instructions between loading a pointer and storing through it */
#define MARGIN 32          /* of code to look at on either side of a write */
#define JUMP_REACH 128
#define PADDING_SLACK                                                                              \
  16 /* at each end: the last data may look like padding, and registers hide it */

/* Where the routines go, and whether writes that could do without them use them. */
typedef struct
{
  guint16 address;
  gsize size;
  gboolean careful;
} Plan;

typedef struct
{
  const CwRom *rom;
  CwLayout layout;
  gssize size;
  guint8 *padded;     /* the original, with MARGIN zeros on either side */
  const guint8 *code; /* its first byte */

  /* Of the attempt that is under way */
  gboolean careful;
  GByteArray *patched;
  guint8 *done; /* for each byte, whether a patch has dealt with it */
  CwRoutines routines;
  gboolean first_bank_moves;
} Patcher;

static void
end_attempt (Patcher *self)
{
  g_clear_pointer (&self->patched, g_byte_array_unref);
  g_clear_pointer (&self->done, g_free);
  cw_routines_clear (&self->routines);
}

static void
patcher_clear (Patcher *self)
{
  end_attempt (self);
  g_free (self->padded);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Patcher, patcher_clear)

void
cw_mapper_conversion_free (CwMapperConversion *self)
{
  g_byte_array_unref (self->rom);
  g_byte_array_unref (self->routines);
  g_free (self);
}

gboolean
cw_mapper_conversion_suits (const CwRom *rom)
{
  CwLayout layout;

  if (!cw_rom_get_layout (rom, &layout))
    return FALSE;
  for (guint i = 0; i < layout.n_windows; i++)
    if (layout.windows[i].address < PAGE_1 || layout.windows[i].address >= PAGE_3)
      return FALSE;
  return TRUE;
}

static void
patcher_init (Patcher *self, const CwRom *rom)
{
  self->rom = rom;
  self->size = (gssize) cw_rom_get_size (rom);
  self->padded = g_malloc0 (MARGIN + self->size + MARGIN);
  self->code = memcpy (self->padded + MARGIN, g_bytes_get_data (rom->bytes, NULL), self->size);

  /* Of a register that answers in every page, only page 1's can be told from a write to RAM. */
  cw_rom_get_layout (rom, &self->layout);
  for (guint i = 0; i < self->layout.n_windows; i++)
    if ((self->layout.windows[i].select_mask & PAGE_MASK) == 0)
      {
        self->layout.windows[i].select |= PAGE_1;
        self->layout.windows[i].select_mask |= PAGE_MASK;
      }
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

static gboolean
is_among_code (const Patcher *self, gssize offset)
{
  return cw_opcodes_look_like_code (self->code + offset - MARGIN, 2 * (gsize) MARGIN);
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

  return seen || (usual && is_among_code (self, offset)) ? window : -1;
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

  memset (self->patched->data + start, CW_OP_NOP, end - start);
  memcpy (self->patched->data + end - CALL_LENGTH, instruction, CALL_LENGTH);
  memset (self->done + start, TRUE, end - start);
}

static gboolean
is_wide (const Patcher *self)
{
  return self->layout.bank_size > CW_KIB (8);
}

static void
retarget (Patcher *self, gssize offset, int window)
{
  replace (self, offset, offset + CALL_LENGTH, self->code[offset],
           cw_routines_find_register (self->layout.windows[window].address));
}

/* Moves the instructions from `start` to `end`, among them the store at `store`, into a stub. */
static void
divert (Patcher *self, gssize start, gssize store, gssize end)
{
  replace (self, start, end, CW_OP_CALL,
           cw_routines_add_stub (&self->routines, self->code + start, end - start, store - start));
}

/* LD (nn),A */
static void
patch_direct (Patcher *self, gssize offset)
{
  int window = find_window (self, offset, cw_read_le16 (self->code + offset + 1));
  const guint8 *end = self->code + offset;

  if (window < 0 || !is_untouched (self, offset, offset + CALL_LENGTH))
    return;

  if (is_wide (self) || (self->careful && self->layout.windows[window].address >= PAGE_2))
    replace (self, offset, offset + CALL_LENGTH, CW_OP_CALL,
             cw_routines_add_switch (&self->routines, window));
  else
    retarget (self, offset, window);

  if (window == 0 && end[-1] != CW_OP_XOR_A && (end[-2] != CW_OP_LD_A_N || end[-1] != 0))
    self->first_bank_moves = TRUE;
}

/* LD HL,nn, perhaps a value put in A, and LD (HL),A; or the like with DE, BC, IX or IY. */
static void
patch_pointer (Patcher *self, gssize offset)
{
  guint8 prefix = cw_opcode_is_index_prefix (self->code[offset - 1]) ? self->code[offset - 1] : 0;
  guint16 address = cw_read_le16 (self->code + offset + 1);
  gssize store = offset + CALL_LENGTH, end;
  gboolean indexed;
  int window;

  for (guint i = 0; i < MAX_PREPARATIONS && cw_opcode_only_prepares_a (self->code + store); i++)
    store += cw_opcode_get_length (self->code + store);
  end = store + cw_opcode_get_length (self->code + store);
  indexed = prefix != 0 && self->code[store] == prefix;

  if (cw_opcode_get_pointer_load (self->code + store + indexed) != self->code[offset] ||
      !is_untouched (self, offset, end) ||
      (window = find_window (self, store, address + indexed * (gint8) self->code[store + 2])) < 0)
    return;

  self->first_bank_moves |= window == 0;
  if (indexed)
    divert (self, store, store, end);
  else if (is_wide (self) || self->careful)
    divert (self, offset, store, end);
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
      else if ((op == CW_OP_LD_HL_NN || op == CW_OP_LD_DE_NN || op == CW_OP_LD_BC_NN) &&
               self->code[offset + 2] >= PAGE_1 >> 8 && self->code[offset + 2] < PAGE_3 >> 8)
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

/* Whether something near that looks like a jump leads between `start` and `end`. */
static gboolean
is_jumped_into (const Patcher *self, const CwBankWrite *site, gssize start, gssize end)
{
  for (gssize at = MAX (start - JUMP_REACH, 0); at < MIN (end + JUMP_REACH, self->size); at++)
    {
      gssize target = cw_opcode_find_target (self->code + at, site->pc + at - site->offset);

      if (target >= 0 && target - site->pc + site->offset > start &&
          target - site->pc + site->offset < end)
        return TRUE;
    }
  return FALSE;
}

/* The end of the shortest run from `start` through the store that a call can replace, or -1.
 * It may end with a RET, which `returns` then says. */
static gssize
find_run (const Patcher *self, gssize start, gssize store, gboolean *returns)
{
  gssize end = store + cw_opcode_get_length (self->code + store);

  while (end - start < CALL_LENGTH && cw_opcode_is_movable (self->code + end))
    end += cw_opcode_get_length (self->code + end);
  *returns = end - start < CALL_LENGTH && self->code[end] == CW_OP_RET;
  end += *returns;
  return end - start >= CALL_LENGTH && is_untouched (self, start, end) ? end : -1;
}

/* A store through a pointer from elsewhere may be too short for a call, so neighbours go with it:
 * if possible, ones that nothing jumps to. */
static gboolean
patch_computed (Patcher *self, const CwBankWrite *site, gboolean wary)
{
  gssize store = site->offset, start = store, end;
  gboolean returns;

  while ((end = find_run (self, start, store, &returns)) < 0 ||
         (wary && is_jumped_into (self, site, start, end)))
    {
      if (store - start >= CALL_LENGTH - 1)
        return FALSE;
      start = find_previous (self, start);
      if (start < 0 || !cw_opcode_is_movable (self->code + start))
        return FALSE;
    }

  replace (self, start, end, returns ? CW_OP_JP : CW_OP_CALL,
           cw_routines_add_stub (&self->routines, self->code + start, end - returns - start,
                                 store - start));
  return TRUE;
}

/* Whether the code from `lead` bytes before the store runs straight into it. */
static gboolean
leads_to_store (const CwRamStore *store, guint lead)
{
  guint at = CW_RAM_STORE_LEAD - lead;

  while (at < CW_RAM_STORE_LEAD && cw_opcode_runs_on (store->code + at))
    at += cw_opcode_get_length (store->code + at);
  return at == CW_RAM_STORE_LEAD && cw_opcode_is_store (store->code + at);
}

/* A routine in RAM that was unpacked or built, or that is too short to patch, stays as it is. The
 * jumps and calls to it go to a copy instead, which rejoins it after the store. Of two stores in
 * one routine, the later must come last. */
static gboolean
redirect_callers (Patcher *self, const CwRamStore *store)
{
  const guint8 *code = store->code + CW_RAM_STORE_LEAD;
  guint length = cw_opcode_get_length (code);
  gboolean found = FALSE;

  for (gssize at = 0; at + CALL_LENGTH <= self->size; at++)
    {
      guint16 lead = store->pc - cw_read_le16 (self->code + at + 1);

      if (lead > CW_RAM_STORE_LEAD ||
          cw_opcode_find_target (self->code + at, 0) != store->pc - lead ||
          !leads_to_store (store, lead) || !is_among_code (self, at))
        continue;

      replace (
          self, at, at + CALL_LENGTH, self->code[at],
          cw_routines_add_copy (&self->routines, code - lead, lead + length, store->pc + length));
      found = TRUE;
    }
  return found;
}

static gboolean
patch_in_ram (Patcher *self, const CwBankWrite *site)
{
  const CwRamStore *stores = self->rom->memory_use.ram_stores;
  gboolean found = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (self->rom->memory_use.ram_stores); i++)
    if (stores[i].pc == site->pc ||
        (found && (guint16) (stores[i].pc - site->pc) <= CW_RAM_STORE_LEAD))
      found |= redirect_callers (self, &stores[i]);
  return found;
}

static gboolean
patch_site (Patcher *self, const CwBankWrite *site)
{
  int window = cw_layout_find_switched (&self->layout, site->address);

  if (window < 0)
    return FALSE;

  if (site->offset >= self->size || self->code[site->offset] != CW_OP_STORE_NN_A)
    self->first_bank_moves |= window == 0;
  if (site->offset >= self->size)
    return patch_in_ram (self, site);
  if (self->done[site->offset])
    return TRUE;

  return cw_opcode_is_store (self->code + site->offset) &&
         (patch_computed (self, site, TRUE) || patch_computed (self, site, FALSE));
}

static gboolean
has_switchable_window (const Patcher *self)
{
  for (guint i = 0; i < self->layout.n_windows; i++)
    if (self->layout.windows[i].switchable)
      return TRUE;
  return FALSE;
}

/* Only the kernel is code: a scan would damage the disk behind it. */
static void
patch_disk_kernel (Patcher *self)
{
  g_autoptr (GArray) offsets = cw_disk_rom_list_bank_writes (self->rom->bytes);

  for (guint i = 0; i < offsets->len; i++)
    {
      gssize offset = g_array_index (offsets, guint32, i);
      int window = cw_layout_find_switched (&self->layout, cw_read_le16 (self->code + offset + 1));

      if (window >= 0 && is_untouched (self, offset, offset + CALL_LENGTH))
        retarget (self, offset, window);
    }
}

static gboolean
is_disk (const Patcher *self)
{
  return self->rom->mapper == CW_MAPPER_ASCII8 &&
         cw_disk_rom_recognise (self->code, self->size) == CW_DISK_ROM_ASCII8;
}

static gboolean
attempt (Patcher *self, const Plan *plan, GError **error)
{
  end_attempt (self);
  self->careful = plan->careful;
  self->patched = g_byte_array_append (g_byte_array_new (), self->code, self->size);
  self->done = g_malloc0 (self->size);
  cw_routines_init (&self->routines, plan->address, &self->layout, self->size);

  if (is_disk (self))
    {
      patch_disk_kernel (self);
      return TRUE;
    }

  patch_what_a_scan_finds (self);
  for (guint i = 0; i < count_sites (self); i++)
    if (!patch_site (self, get_site (self, i)))
      {
        g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                     _ ("The Yamanooto lacks its mapper, and its bank switch at %04Xh cannot be "
                        "converted"),
                     get_site (self, i)->pc);
        return FALSE;
      }

  if (!self->rom->memory_use.looked && self->size > self->layout.bank_size &&
      has_switchable_window (self) && is_untouched (self, 0, self->size))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("The Yamanooto lacks its mapper, and no bank switch was found to convert"));
      return FALSE;
    }
  return TRUE;
}

/* One switch brings the cartridge into page 2. A second may take it away again. */
static gboolean
may_give_page_2_away (const Patcher *self)
{
  guint count = 0;

  for (gssize at = 0; at < self->size && count < 2; at++)
    {
      const guint8 *code = self->code + at;

      if (((code[0] == CW_OP_CALL || code[0] == CW_OP_JP) && cw_read_le16 (code + 1) == ENASLT) ||
          (code[0] == CW_OP_OUT_N_A && code[1] == SLOT_PORT))
        count += is_among_code (self, at);
    }
  return count >= 2;
}

static gssize
locate_first_bank (const Patcher *self)
{
  return (gssize) self->layout.windows[0].first_bank * self->layout.bank_size;
}

/* Unused bytes at the end of the bank at 4000h, if that never goes away. */
static Plan
find_padding (const Patcher *self)
{
  const guint8 *bank = self->code + locate_first_bank (self);
  gsize end = self->layout.bank_size, start = end;

  if (self->first_bank_moves || locate_first_bank (self) + (gssize) end > self->size ||
      (bank[end - 1] != 0 && bank[end - 1] != G_MAXUINT8))
    return (Plan){ 0 };

  while (start > end - CW_ROUTINES_MAX_SIZE - PADDING_SLACK && bank[start - 1] == bank[end - 1])
    start--;
  if (end - start <= 2 * (gsize) PADDING_SLACK)
    return (Plan){ 0 };
  return (Plan){ PAGE_1 + start + PADDING_SLACK, end - start - 2 * (gsize) PADDING_SLACK, TRUE };
}

/* After an attempt without care, which shows whether routines are needed anyway. The best plan
 * comes first. Returns how many there are. */
static guint
list_plans (const Patcher *self, Plan plans[4])
{
  const CwMemoryUse *use = &self->rom->memory_use;
  gsize spare = use->spare_ram >= PAGE_3 ? use->spare_size : 0;
  guint count = 0;

  if (self->routines.code->len > 0 || use->switches_unseen ||
      (gsize) self->size > CW_ROUTINES_NEAR_SIZE || may_give_page_2_away (self))
    {
      plans[count++] = (Plan){ use->spare_ram, spare, TRUE };
      plans[count++] = find_padding (self);
    }
  if (!use->switches_unseen)
    plans[count++] = (Plan){ use->spare_ram, spare, FALSE };
  if (!use->looked)
    plans[count++] = (Plan){ PLAY_QUEUES, CW_ROUTINES_MAX_SIZE, TRUE };
  return count;
}

static CwMapperConversion *
finish (Patcher *self)
{
  CwMapperConversion *result = g_new (CwMapperConversion, 1);
  const CwRoutines *routines = &self->routines;

  if (routines->code->len > 0 && routines->address < PAGE_2)
    memcpy (self->patched->data + locate_first_bank (self) + routines->address - PAGE_1,
            routines->code->data, routines->code->len);

  *result = (CwMapperConversion){
    .rom = g_steal_pointer (&self->patched),
    .routines = g_byte_array_ref (routines->code),
    .address = routines->address,
    .moves_offset = routines->code->len > 0 && (gsize) self->size > CW_ROUTINES_NEAR_SIZE,
  };
  return result;
}

CwMapperConversion *
cw_mapper_conversion_new (const CwRom *rom, GError **error)
{
  g_auto (Patcher) patcher = { 0 };
  Plan plans[4];
  guint count;

  patcher_init (&patcher, rom);
  if (!attempt (&patcher, &(Plan){ PLAY_QUEUES }, error))
    return NULL;

  count = list_plans (&patcher, plans);
  for (const Plan *plan = plans; plan < plans + count; plan++)
    if ((plan->size > 0 || !plan->careful) && attempt (&patcher, plan, NULL) &&
        patcher.routines.code->len <= MIN (plan->size, CW_ROUTINES_MAX_SIZE))
      return finish (&patcher);

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("The Yamanooto lacks its mapper, and the game leaves no room for the code that "
                  "would switch its banks"));
  return NULL;
}
