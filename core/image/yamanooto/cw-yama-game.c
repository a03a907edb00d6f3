/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Works out how a ROM is stored and started, and recovers it from what was stored. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/yamanooto/cw-opcodes-private.h"
#include "core/image/yamanooto/cw-yama-appendix-private.h"
#include "core/rom/cw-scc-access.h"

#define FIRST_WINDOW 0x4000
#define UPPER_PAGE 0x8000
#define REPEAT_DISTANCE 0x8000 /* the windows show again with this address bit flipped */
#define NO_BANK (-1)

void
cw_yama_game_free (CwYamaGame *self)
{
  g_byte_array_unref (self->data);
  g_free (self);
}

static void
append_erased (GByteArray *data, gsize size)
{
  g_byte_array_set_size (data, data->len + size);
  memset (data->data + data->len - size, CW_ERASED, size);
}

static void
append_segments (GByteArray *data, gconstpointer bytes, gsize size)
{
  g_byte_array_append (data, bytes, size);
  append_erased (data, cw_yama_count_segments (size) * CW_YAMA_SEGMENT_SIZE - size);
}

static void
append_rom (CwYamaGame *self, const CwRom *rom)
{
  append_segments (self->data, g_bytes_get_data (rom->bytes, NULL), cw_rom_get_size (rom));
}

static int
find_plain_bank (const CwRom *rom, guint address)
{
  if (address < rom->start || address - rom->start >= cw_rom_get_size (rom))
    return NO_BANK;
  return (int) ((address - rom->start) / CW_YAMA_SEGMENT_SIZE);
}

static const guint8 *
get_bank (const CwYamaGame *self, int bank)
{
  return self->data->data + bank * CW_YAMA_SEGMENT_SIZE;
}

static gboolean
holds_data (const CwYamaGame *self, int bank)
{
  return bank != NO_BANK &&
         memcmp (get_bank (self, bank), get_bank (self, bank) + 1, CW_YAMA_SEGMENT_SIZE - 1) != 0;
}

/* A window serves two addresses, so at most one of them can have data of its own. */
static gboolean
choose_plain_bank (CwYamaGame *self, const CwRom *rom, guint window, GError **error)
{
  guint address = FIRST_WINDOW + window * CW_YAMA_SEGMENT_SIZE;
  int bank = find_plain_bank (rom, address);
  int repeat = find_plain_bank (rom, address ^ REPEAT_DISTANCE);

  if (holds_data (self, bank) && holds_data (self, repeat) &&
      memcmp (get_bank (self, bank), get_bank (self, repeat), CW_YAMA_SEGMENT_SIZE) != 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("It needs different contents at %04Xh and %04Xh, where the Yamanooto always "
                      "shows the same"),
                   address % REPEAT_DISTANCE, address | REPEAT_DISTANCE);
      return FALSE;
    }

  if (bank == NO_BANK || (!holds_data (self, bank) && holds_data (self, repeat)))
    bank = repeat;
  self->record.banks[window] =
      bank != NO_BANK ? (guint) bank : window % cw_yama_count_segments (self->record.size);
  return TRUE;
}

static gboolean
plan_plain (CwYamaGame *self, const CwRom *rom, GError **error)
{
  CwYamaRecord *record = &self->record;
  CwRomHeader header;

  record->config = CW_YAMA_CONFIG_K4 | CW_YAMA_CONFIG_FROZEN;
  record->plain_start = rom->start >> 8;
  append_rom (self, rom);

  for (guint window = 0; window < CW_YAMA_N_WINDOWS; window++)
    if (!choose_plain_bank (self, rom, window, error))
      return FALSE;

  if (!cw_rom_get_header (rom, &header) || header.address != UPPER_PAGE)
    return TRUE;

  record->start |= CW_YAMA_START_AT_8000;

  /* The BIOS starts these itself, and would take a copy of the header at 4000h for another ROM. */
  if ((rom->needs_reset || header.init == 0) && record->banks[0] == record->banks[2])
    {
      record->padding = 1;
      record->banks[0] = record->banks[1] = cw_yama_count_segments (record->size);
      append_erased (self->data, CW_YAMA_SEGMENT_SIZE);
    }

  return TRUE;
}

/* LD A,n directly followed by a bank write. */
static void
find_constant_banks (const CwRom *rom, guint8 *constants)
{
  const guint pattern_length = 5;
  const guint8 *code = g_bytes_get_data (rom->bytes, NULL);
  gsize size = cw_rom_get_size (rom);
  CwLayout layout;

  cw_rom_get_layout (rom, &layout);
  for (gsize i = 0; i + pattern_length <= size; i++)
    if (code[i] == CW_OP_LD_A_N && code[i + 2] == CW_OP_STORE_NN_A)
      {
        guint16 address = cw_read_le16 (code + i + 3);
        int window = cw_layout_find_switched (&layout, address);

        if (window >= 0 && address == layout.windows[window].select)
          cw_bank_set_add (constants, code[i + 1]);
      }
}

static void
add_mirror (CwYamaRecord *record, guint bank)
{
  guint n_banks = cw_yama_count_segments (record->size);

  if (bank >= n_banks && cw_yama_record_wrap (record, bank) < n_banks)
    cw_bank_set_add (record->mirrors, bank);
}

/* The original cartridge wraps bank numbers round and the Yamanooto does not, so a copy goes where
 * each number past the end leads. A number that was computed stands for all its neighbours. */
static void
plan_mirrors (CwYamaRecord *record, const CwRom *rom)
{
  guint8 constants[CW_YAMA_N_BANKS / 8] = { 0 };

  find_constant_banks (rom, constants);
  if (rom->mapper == CW_MAPPER_KONAMI_SCC)
    add_mirror (record, CW_SCC_KEY);

  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    {
      guint first = bank - cw_yama_record_wrap (record, bank);
      gboolean seen = cw_bank_set_has (rom->bank_values, bank);
      gboolean opens_sound = (bank & CW_SCC_KEY) == CW_SCC_KEY || bank == CW_SCC_PLUS_KEY;

      if (cw_bank_set_has (constants, bank) || (seen && opens_sound))
        add_mirror (record, bank);
      else if (seen)
        for (guint i = 0; i < cw_yama_count_segments (record->size); i++)
          add_mirror (record, first + i);
    }
}

static void
plan_konami (CwYamaGame *self, const CwRom *rom)
{
  append_rom (self, rom);
  plan_mirrors (&self->record, rom);
  if (rom->mapper == CW_MAPPER_KONAMI)
    self->record.config = CW_YAMA_CONFIG_K4;

  for (guint window = 0; window < CW_YAMA_N_WINDOWS; window++)
    {
      self->record.banks[window] = window;
      add_mirror (&self->record, window);
    }
}

static gboolean
plan_ascii (CwYamaGame *self, const CwRom *rom, GError **error)
{
  g_autoptr (CwAsciiConversion) conversion = cw_ascii_conversion_new (rom, error);
  g_autoptr (GByteArray) appendix = NULL;
  CwYamaRecord *record = &self->record;

  if (conversion == NULL)
    return FALSE;

  appendix = cw_yama_appendix_new (rom, conversion);
  append_segments (self->data, appendix->data, appendix->len);
  append_segments (self->data, conversion->rom->data, conversion->rom->len);
  record->appendix = cw_yama_count_segments (appendix->len);
  record->routines = conversion->routines->len;
  if (record->routines > 0)
    record->start = CW_YAMA_START_JUMP;

  /* In this mode bank 3Fh does not put the SCC over the ROM; only banks from 80h on do. */
  if (cw_yama_count_segments (record->size) <= CW_SCC_PLUS_KEY)
    record->scc_mode = CW_YAMA_SCC_PLUS;

  /* ASCII16's routines wrap bank numbers themselves, and with SRAM a high number is no bank. */
  if (rom->mapper == CW_MAPPER_ASCII16)
    record->banks[1] = record->banks[3] = 1;
  else if (!(rom->extras & CW_ROM_EXTRA_SRAM))
    plan_mirrors (record, rom);
  return TRUE;
}

static gboolean
check_kind (const CwRom *rom, GError **error)
{
  if (rom->mapper == CW_MAPPER_YAMANOOTO)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("It is made to have a whole Yamanooto to itself; open it as an image"));
  else if (cw_yama_symbol_from_mapper (rom->mapper) == 0 ||
           (rom->extras & CW_ROM_EXTRA_OTHER_BOARD))
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The Yamanooto cannot imitate its mapper (%s)"),
                 rom->board != NULL ? rom->board : cw_mapper_get_label (rom->mapper, rom->variant));
  else if (rom->mapper == CW_MAPPER_PLAIN && cw_rom_get_size (rom) > CW_ROM_MAX_PLAIN_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("A ROM without a mapper cannot be larger than 64 KB"));
  else if (cw_rom_get_size (rom) > CW_YAMA_N_BANKS * CW_YAMA_SEGMENT_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The Yamanooto’s bank registers reach only 2 MB of one game"));
  else
    return TRUE;
  return FALSE;
}

CwYamaGame *
cw_yama_game_new (const CwRom *rom, GError **error)
{
  g_autoptr (CwYamaGame) self = NULL;
  gboolean planned = TRUE;

  if (!check_kind (rom, error))
    return NULL;

  self = g_new0 (CwYamaGame, 1);
  self->data = g_byte_array_new ();
  self->record.symbol = cw_yama_symbol_from_mapper (rom->mapper);
  self->record.size = cw_rom_get_size (rom);
  self->record.needs = (rom->needs_reset ? CW_YAMA_NEEDS_RESET : 0) |
                       (rom->needs_own_slot ? CW_YAMA_NEEDS_OWN_SLOT : 0);
  self->record.start = rom->needs_reset ? CW_YAMA_START_RESET : CW_YAMA_START_JUMP;

  if (rom->mapper == CW_MAPPER_PLAIN)
    planned = plan_plain (self, rom, error);
  else if (rom->mapper == CW_MAPPER_ASCII8 || rom->mapper == CW_MAPPER_ASCII16)
    planned = plan_ascii (self, rom, error);
  else
    plan_konami (self, rom);

  return planned ? g_steal_pointer (&self) : NULL;
}

CwRom *
cw_yama_get_rom (const CwImage *image, guint position, GError **error)
{
  const char *name = cw_image_get_entry (image, position)->name;
  CwYamaRecord record = cw_yama_get_record (image, position);
  const guint8 *flash = cw_image_peek (image);
  guint8 *data = g_memdup2 (flash + cw_yama_record_locate (&record, 0), record.size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, record.size);
  GArray *writes = NULL;
  CwRom *rom;

  if (record.appendix > 0)
    {
      writes = cw_yama_appendix_undo (flash + cw_yama_record_get_range (&record).offset,
                                      record.appendix * CW_YAMA_SEGMENT_SIZE, data, record.size);
      if (writes == NULL)
        {
          g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                       _ ("The list of patches of “%s” is damaged"), name);
          return NULL;
        }
    }

  rom = cw_rom_new_with_mapper (bytes, name, cw_yama_symbol_to_mapper (record.symbol));
  if (rom->mapper == CW_MAPPER_PLAIN)
    rom->start = (record.plain_start << 8) / FIRST_WINDOW * FIRST_WINDOW;
  rom->needs_reset = (record.needs & CW_YAMA_NEEDS_RESET) != 0;
  rom->needs_own_slot = (record.needs & CW_YAMA_NEEDS_OWN_SLOT) != 0;
  rom->bank_writes = writes;
  memcpy (rom->bank_values, record.mirrors, sizeof rom->bank_values);
  return rom;
}
