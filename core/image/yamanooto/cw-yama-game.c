/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Works out how a ROM is stored and started, and recovers it from what was stored. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/yamanooto/cw-opcodes-private.h"
#include "core/image/yamanooto/cw-yama-appendix-private.h"
#include "core/rom/cw-scc-access.h"

#define PAGE_SIZE 0x4000
#define ALL_WINDOWS 0x0f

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

/* `number` counts the ROM's own banks, which may be two of the Yamanooto's. */
static void
mirror_bank (CwYamaRecord *record, const CwLayout *layout, guint number)
{
  guint parts = layout->bank_size / CW_YAMA_SEGMENT_SIZE;

  for (guint bank = number * parts; bank < MIN ((number + 1) * parts, CW_YAMA_N_BANKS); bank++)
    add_mirror (record, bank);
}

/* The original cartridge wraps bank numbers round and the Yamanooto does not, so a copy goes where
 * each number past the end leads. A number that was computed stands for all its neighbours.
 * With SRAM a high number is no bank, and a disk's kernel knows the size of its ROM. */
static void
plan_mirrors (CwYamaRecord *record, const CwRom *rom)
{
  guint8 constants[CW_YAMA_N_BANKS / 8] = { 0 };
  CwLayout layout;

  if (((rom->extras & CW_ROM_EXTRA_SRAM) && record->appendix > 0) || cw_rom_holds_disk (rom))
    return;

  cw_rom_get_layout (rom, &layout);
  find_constant_banks (rom, constants);
  if (rom->mapper == CW_MAPPER_KONAMI_SCC)
    add_mirror (record, CW_SCC_KEY);

  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    {
      guint mask = layout.windows[0].bank_mask;
      gboolean seen = cw_bank_set_has (rom->bank_values, bank);
      gboolean opens_sound = (bank & CW_SCC_KEY) == CW_SCC_KEY || bank == CW_SCC_PLUS_KEY;

      if (cw_bank_set_has (constants, bank) || (seen && opens_sound))
        mirror_bank (record, &layout, bank);
      else if (seen)
        for (guint i = 0; i <= mask; i++)
          mirror_bank (record, &layout, (bank & ~mask) + i);
    }
}

/* The banks that the original shows at first. */
static void
plan_first_banks (CwYamaRecord *record, const CwLayout *layout)
{
  guint parts = layout->bank_size / CW_YAMA_SEGMENT_SIZE;

  record->blanks = ALL_WINDOWS;
  for (const CwWindow *own = layout->windows; own < layout->windows + layout->n_windows; own++)
    for (guint part = 0; part < parts; part++)
      {
        guint window = (own->address - CW_YAMA_FIRST_WINDOW) / CW_YAMA_SEGMENT_SIZE + part;

        record->banks[window] = cw_yama_record_wrap (record, own->first_bank * parts + part);
        record->blanks &= ~(1 << window);
      }
}

static void
plan_konami (CwYamaRecord *record, const CwRom *rom)
{
  plan_mirrors (record, rom);
  if (rom->mapper == CW_MAPPER_KONAMI)
    record->config = CW_YAMA_CONFIG_K4;

  for (guint window = 0; window < CW_YAMA_N_WINDOWS; window++)
    {
      record->banks[window] = window;
      add_mirror (record, window);
    }
}

static void
append_appendix (CwYamaGame *self, const CwRom *rom, const CwMapperConversion *conversion)
{
  g_autoptr (GByteArray) appendix = cw_yama_appendix_new (rom, conversion);

  append_segments (self->data, appendix->data, appendix->len);
  self->record.appendix = cw_yama_count_segments (appendix->len);
}

/* The appendix keeps what the trial run found, for when the setting is turned off. */
static void
plan_ascii_mode (CwYamaGame *self, const CwRom *rom, const CwLayout *layout)
{
  append_appendix (self, rom, NULL);
  append_rom (self, rom);
  plan_first_banks (&self->record, layout);
  plan_mirrors (&self->record, rom);
  self->record.config =
      CW_YAMA_CONFIG_ASCII | (rom->mapper == CW_MAPPER_ASCII16 ? CW_YAMA_CONFIG_K4 : 0);
}

static gboolean
plan_conversion (CwYamaGame *self, const CwRom *rom, const CwLayout *layout, GError **error)
{
  g_autoptr (CwMapperConversion) conversion = cw_mapper_conversion_new (rom, error);
  CwYamaRecord *record = &self->record;

  if (conversion == NULL)
    return FALSE;

  append_appendix (self, rom, conversion);
  append_segments (self->data, conversion->rom->data, conversion->rom->len);
  plan_first_banks (record, layout);

  record->routines = conversion->routines->len;
  if (record->routines > 0)
    {
      record->routines_address = conversion->address;
      record->start = CW_YAMA_START_JUMP;
    }

  /* On the 2025 core, moving the offset clears the finer part of it. */
  record->aligned = conversion->moves_offset;

  /* In this mode bank 3Fh does not put the SCC over the ROM; only banks from 80h on do. */
  if (conversion->moves_offset || cw_yama_count_segments (record->size) <= CW_SCC_PLUS_KEY)
    record->scc_mode = CW_YAMA_SCC_PLUS;

  /* 16 KB banks are always switched by the routines, which wrap their numbers. */
  if (layout->bank_size == CW_YAMA_SEGMENT_SIZE)
    plan_mirrors (record, rom);
  return TRUE;
}

gboolean
cw_yama_has_ascii_mode (CwMapper mapper)
{
  return mapper == CW_MAPPER_ASCII8 || mapper == CW_MAPPER_ASCII16;
}

static gboolean
check_kind (const CwRom *rom, const CwLayout *layout, GError **error)
{
  gboolean is_plain = rom->mapper == CW_MAPPER_PLAIN;
  gsize reach = CW_YAMA_N_BANKS * (gsize) layout->bank_size;

  if (rom->mapper == CW_MAPPER_YAMANOOTO)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("It is made to have a whole Yamanooto to itself; open it as an image"));
  else if (cw_yama_symbol_from_mapper (rom->mapper) == 0 ||
           (rom->extras & CW_ROM_EXTRA_OTHER_BOARD) ||
           (!is_plain && !cw_mapper_conversion_suits (rom)))
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The Yamanooto cannot imitate its mapper (%s)"),
                 rom->board != NULL ? rom->board : cw_mapper_get_label (rom->mapper, rom->variant));
  else if (is_plain && cw_rom_get_size (rom) > CW_ROM_MAX_PLAIN_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("A ROM without a mapper cannot be larger than 64 KB"));
  else if (!is_plain && cw_rom_get_size (rom) > reach)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("With its mapper, the Yamanooto reaches only %u MB of one game"),
                 (guint) (reach / CW_KIB (1024)));
  else
    return TRUE;
  return FALSE;
}

static gboolean
plan (CwYamaGame *self, const CwRom *rom, gboolean ascii_modes, GError **error)
{
  CwLayout layout = { 0 };

  cw_rom_get_layout (rom, &layout);
  if (!check_kind (rom, &layout, error))
    return FALSE;

  if (rom->mapper == CW_MAPPER_PLAIN)
    {
      append_rom (self, rom);
      return cw_yama_plan_plain (self, rom, error);
    }

  if (rom->mapper == CW_MAPPER_KONAMI || rom->mapper == CW_MAPPER_KONAMI_SCC)
    {
      append_rom (self, rom);
      plan_konami (&self->record, rom);
    }
  else if (ascii_modes && cw_yama_has_ascii_mode (rom->mapper))
    plan_ascii_mode (self, rom, &layout);
  else
    return plan_conversion (self, rom, &layout, error);
  return TRUE;
}

CwYamaGame *
cw_yama_game_new (const CwRom *rom, gboolean ascii_modes, GError **error)
{
  g_autoptr (CwYamaGame) self = g_new0 (CwYamaGame, 1);
  CwYamaRecord *record = &self->record;

  self->data = g_byte_array_new ();
  record->version = CW_YAMA_VERSION;
  record->symbol = cw_yama_symbol_from_mapper (rom->mapper);
  record->variant = rom->mapper == CW_MAPPER_CUSTOM ? rom->variant : CW_VARIANT_NONE;
  record->size = cw_rom_get_size (rom);
  record->needs = (rom->needs_reset ? CW_YAMA_NEEDS_RESET : 0) |
                  (rom->needs_own_slot ? CW_YAMA_NEEDS_OWN_SLOT : 0) |
                  (rom->needs_disk_off ? CW_YAMA_NEEDS_DISK_OFF : 0);
  record->start = rom->needs_reset ? CW_YAMA_START_RESET : CW_YAMA_START_JUMP;

  if (!plan (self, rom, ascii_modes, error))
    return NULL;

  /* K4 mode takes the master offset, which has no finer part. */
  if ((record->config & (CW_YAMA_CONFIG_K4 | CW_YAMA_CONFIG_ASCII)) == CW_YAMA_CONFIG_K4)
    record->aligned = TRUE;
  return g_steal_pointer (&self);
}

CwRom *
cw_yama_get_rom (const CwImage *image, guint position, GError **error)
{
  const char *name = cw_image_get_entry (image, position)->name;
  CwYamaRecord record = cw_yama_get_record (image, position);
  const guint8 *flash = cw_image_peek (image);
  const guint8 *appendix = flash + cw_yama_record_get_range (&record).offset;
  gsize appendix_size = record.appendix * CW_YAMA_SEGMENT_SIZE;
  guint8 *data = g_memdup2 (flash + cw_yama_record_locate (&record, 0), record.size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, record.size);
  CwRom *rom;

  if (appendix_size > 0 && !cw_yama_appendix_undo (appendix, appendix_size, data, record.size))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("The list of patches of “%s” is damaged"),
                   name);
      return NULL;
    }

  rom = cw_rom_new_with_mapper (bytes, name, cw_yama_symbol_to_mapper (record.symbol));
  rom->variant = record.variant;
  if (rom->mapper == CW_MAPPER_PLAIN)
    rom->start = (record.plain_start << 8) / PAGE_SIZE * PAGE_SIZE;
  if (rom->mapper == CW_MAPPER_PLAIN && record.aligned)
    rom->extras |= CW_ROM_EXTRA_DAC;
  rom->needs_reset = (record.needs & CW_YAMA_NEEDS_RESET) != 0;
  rom->needs_own_slot = (record.needs & CW_YAMA_NEEDS_OWN_SLOT) != 0;
  rom->needs_disk_off |= (record.needs & CW_YAMA_NEEDS_DISK_OFF) != 0;
  memcpy (rom->bank_values, record.mirrors, sizeof rom->bank_values);
  if (appendix_size > 0)
    cw_yama_appendix_read_trial (appendix, appendix_size, rom);
  return rom;
}
