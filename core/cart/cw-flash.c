/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-flash.h"

#include <string.h>

#include "core/cart/cw-cart-private.h"

#define KB 1024
#define LARGE_SECTOR_SIZE (64 * KB)
#define MAX_BOOT_SECTORS 8

#define ERASE_TIME CW_MICROSECONDS (500000)
#define ERASE_JOIN_TIME CW_MICROSECONDS (50)

/* Commands are decoded from the low 11 bits of the word address. */
#define COMMAND_ADDRESS_MASK 0xffe
#define FIRST_UNLOCK_ADDRESS 0xaaa
#define SECOND_UNLOCK_ADDRESS 0x554
#define QUERY_ADDRESS 0x0aa

enum
{
  COMMAND_ERASE_CHIP = 0x10,
  COMMAND_LOAD_BUFFER = 0x25,
  COMMAND_PROGRAM_BUFFER = 0x29,
  COMMAND_ERASE_SECTOR = 0x30,
  COMMAND_PROGRAM_2 = 0x50,
  COMMAND_SECOND_UNLOCK = 0x55,
  COMMAND_PROGRAM_4 = 0x56,
  COMMAND_PREPARE_ERASE = 0x80,
  COMMAND_PROGRAM_8 = 0x8b,
  COMMAND_IDENTIFY = 0x90,
  COMMAND_QUERY = 0x98,
  COMMAND_PROGRAM = 0xa0,
  COMMAND_FIRST_UNLOCK = 0xaa,
  COMMAND_RESET = 0xf0,
};

enum
{
  STEP_IDLE,
  STEP_HALF_UNLOCKED,
  STEP_UNLOCKED,
  STEP_ERASE_PREPARED,
  STEP_ERASE_HALF_UNLOCKED,
  STEP_ERASE_UNLOCKED,
  STEP_DATA,
  STEP_BUFFER_COUNT,
  STEP_BUFFER_DATA,
  STEP_BUFFER_FULL,
};

enum
{
  STATUS_ABORTED = 1 << 1,
  STATUS_ERASE_TOGGLE = 1 << 2,
  STATUS_ERASE_STARTED = 1 << 3,
  STATUS_FAILED = 1 << 5,
  STATUS_TOGGLE = 1 << 6,
  STATUS_INVERTED_DATA = 1 << 7,
};

/* Word addresses in the Common Flash Interface table. */
enum
{
  CFI_SIGNATURE = 0x10,
  CFI_SYSTEM = 0x1b,
  CFI_SIZE = 0x27,
  CFI_BUS = 0x28,
  CFI_BUFFER_SIZE = 0x2a,
  CFI_N_REGIONS = 0x2c,
  CFI_REGIONS = 0x2d,
  CFI_EXTENSION = 0x40,
  CFI_FEATURES = 0x45,
  CFI_BOOT_FLAG = 0x4f,
  CFI_END = 0x51,
};

#define CFI_BUS_8_OR_16_BITS 2
#define CFI_REGION_WORDS 4
#define N_ID_WORDS 16

/* The values of CFI_BOOT_FLAG. Uniform parts differ in which end the WP pin protects. */
typedef enum
{
  BOOT_BOTTOM = 2,
  BOOT_TOP,
  UNIFORM_LOW,
  UNIFORM_HIGH,
} BootFlag;

typedef struct
{
  uint8_t boot_sectors[MAX_BOOT_SECTORS];    /* in KB, from the chip's end inwards; 64 in all */
  uint8_t cfi_system[CFI_SIZE - CFI_SYSTEM]; /* voltages and time-outs */
  uint8_t cfi_features[CFI_END - CFI_FEATURES];
  uint32_t first_byte_time;
  uint32_t further_byte_time;
  gboolean has_buffer;
  gboolean has_short_commands; /* programs 2, 4 or 8 bytes without unlocking */
  gboolean abort_needs_unlock; /* a lone reset command does not end an aborted buffer write */
} Family;

static const Family m29w640g = {
  .boot_sectors = { 8, 8, 8, 8, 8, 8, 8, 8 },
  .cfi_system = { 0x27, 0x36, 0xb5, 0xc5, 4, 0, 10, 0, 4, 0, 3, 0 },
  .cfi_features = { 0x00, 2, 4, 1, 4, 0, 0, 1, 0xb5, 0xc5, 0, 1 },
  .first_byte_time = CW_MICROSECONDS (10),
  .further_byte_time = CW_MICROSECONDS (5.5),
  .has_buffer = TRUE,
  .has_short_commands = TRUE,
};

static const Family s29gl064 = {
  .boot_sectors = { 8, 8, 8, 8, 8, 8, 8, 8 },
  .cfi_system = { 0x27, 0x36, 0x00, 0x00, 7, 7, 10, 0, 3, 5, 4, 0 },
  .cfi_features = { 0x20, 2, 1, 0, 8, 0, 0, 2, 0xb5, 0xc5, 0, 1 },
  .first_byte_time = CW_MICROSECONDS (60),
  .further_byte_time = CW_MICROSECONDS (5.8),
  .has_buffer = TRUE,
  .abort_needs_unlock = TRUE,
};

static const Family s29al016 = {
  .boot_sectors = { 16, 8, 8, 32 },
  .cfi_system = { 0x27, 0x36, 0x00, 0x00, 3, 0, 9, 0, 5, 0, 4, 0 },
  .cfi_features = { 0x0c, 2, 1, 1, 4 },
  .first_byte_time = CW_MICROSECONDS (6),
};

typedef struct
{
  const Family *family;
  uint8_t id[N_ID_WORDS];
  BootFlag boot;
  gboolean ignores_raising; /* reports success when asked to turn a 0 into a 1 */
  gboolean lacks_cfi;
} Part;

/* The S29GL064N's data sheet allows either answer to raising a bit, so it gives the stricter. */
static const Part parts[] = {
  [CW_FLASH_M29W640GB] = { &m29w640g, { 0x20, 0x7e, 0, 0x08, [0xe] = 0x10, 0 }, BOOT_BOTTOM },
  [CW_FLASH_M29W640GT] = { &m29w640g, { 0x20, 0x7e, 0, 0x08, [0xe] = 0x10, 1 }, BOOT_TOP },
  [CW_FLASH_M29W640GH] = { &m29w640g, { 0x20, 0x7e, 0, 0x18, [0xe] = 0x0c, 1 }, UNIFORM_HIGH },
  [CW_FLASH_M29W640GL] = { &m29w640g, { 0x20, 0x7e, 0, 0x08, [0xe] = 0x0c, 0 }, UNIFORM_LOW },
  [CW_FLASH_S29GL064N] = { &s29gl064, { 0x01, 0x7e, 0, 0x0a, [0xe] = 0x10, 0 }, BOOT_BOTTOM },
  [CW_FLASH_S29GL064S] = { &s29gl064,
                           { 0x01, 0x7e, 0, 0x0a, [0xe] = 0x10, 0 },
                           BOOT_BOTTOM,
                           .ignores_raising = TRUE },
  [CW_FLASH_S29AL016J] = { &s29al016, { 0x01, 0x49, 0, 0x16 }, BOOT_BOTTOM },
  [CW_FLASH_MX29LV160B] = { &s29al016, { 0xc2, 0x49 }, BOOT_BOTTOM },
  [CW_FLASH_WITHOUT_CFI] = { &s29al016, { 0x20, 0x5b }, BOOT_BOTTOM, .lacks_cfi = TRUE },
};

void
cw_flash_init (CwFlash *self, CwFlashPart part)
{
  *self = (CwFlash){ .part = part };
}

void
cw_flash_reset (CwFlash *self)
{
  self->mode = CW_FLASH_READING;
  self->step = STEP_IDLE;
}

static const Family *
get_family (const CwFlash *self)
{
  return parts[self->part].family;
}

/* Sectors */

typedef struct
{
  guint number; /* counted from the end that has the boot sectors */
  uint32_t size;
} Sector;

static Sector
find_sector (const CwFlash *self, const CwCells *cells, uint32_t offset)
{
  const Part *part = &parts[self->part];
  uint32_t distance = part->boot == BOOT_TOP ? cells->size - 1 - offset : offset;
  guint number = 0;

  if (distance >= LARGE_SECTOR_SIZE || part->boot >= UNIFORM_LOW)
    return (Sector){ MAX_BOOT_SECTORS - 1 + distance / LARGE_SECTOR_SIZE, LARGE_SECTOR_SIZE };

  while (distance >= part->family->boot_sectors[number] * KB)
    distance -= part->family->boot_sectors[number++] * KB;
  return (Sector){ number, part->family->boot_sectors[number] * KB };
}

void
cw_flash_wear_out (CwFlash *self, const CwCells *cells, uint32_t offset)
{
  guint sector = find_sector (self, cells, offset & (cells->size - 1)).number;

  g_return_if_fail (sector < G_N_ELEMENTS (self->worn));

  self->worn[sector] = TRUE;
}

static gboolean
is_worn (const CwFlash *self, const CwCells *cells, uint32_t offset)
{
  guint sector = find_sector (self, cells, offset).number;

  return sector < G_N_ELEMENTS (self->worn) && self->worn[sector];
}

/* Reading */

/* A region is a run of equal sectors: their count - 1, then their size / 256. */
static void
add_sectors (uint8_t *table, guint count, guint kilobytes)
{
  uint8_t *region = table + CFI_REGIONS + (table[CFI_N_REGIONS] - 1) * CFI_REGION_WORDS;
  guint units = kilobytes * KB / 256;

  if (table[CFI_N_REGIONS] > 0 && (guint) (region[2] | region[3] << 8) == units)
    {
      region[0] += count;
      return;
    }

  table[CFI_N_REGIONS]++;
  memcpy (region + CFI_REGION_WORDS, (uint8_t[]){ count - 1, (count - 1) >> 8, units, units >> 8 },
          CFI_REGION_WORDS);
}

/* Top-boot parts too list their boot sectors first: only the flag tells them apart. */
static void
describe_sectors (uint8_t *table, const Part *part, uint32_t size)
{
  gboolean uniform = part->boot >= UNIFORM_LOW;

  for (guint i = 0; !uniform && i < MAX_BOOT_SECTORS && part->family->boot_sectors[i] > 0; i++)
    add_sectors (table, 1, part->family->boot_sectors[i]);
  add_sectors (table, size / LARGE_SECTOR_SIZE - !uniform, LARGE_SECTOR_SIZE / KB);
  table[CFI_BOOT_FLAG] = part->boot;
}

static uint8_t
query (const Part *part, uint32_t size, uint8_t word)
{
  /* The AMD command set, with its extension table at 40h. */
  static const uint8_t signature[] = { 'Q', 'R', 'Y', 2, 0, CFI_EXTENSION };
  static const uint8_t extension[] = { 'P', 'R', 'I', '1', '3' };
  const Family *family = part->family;
  uint8_t table[G_MAXUINT8 + 1] = { 0 };

  memcpy (table + CFI_SIGNATURE, signature, sizeof signature);
  memcpy (table + CFI_SYSTEM, family->cfi_system, sizeof family->cfi_system);
  memcpy (table + CFI_EXTENSION, extension, sizeof extension);
  memcpy (table + CFI_FEATURES, family->cfi_features, sizeof family->cfi_features);
  table[CFI_SIZE] = g_bit_storage (size - 1);
  table[CFI_BUS] = CFI_BUS_8_OR_16_BITS;
  table[CFI_BUFFER_SIZE] = family->has_buffer ? g_bit_storage (CW_FLASH_BUFFER_SIZE - 1) : 0;
  describe_sectors (table, part, size);
  return table[word];
}

static CwFlashMode
get_mode_at (const CwFlash *self, uint64_t now)
{
  gboolean working = self->mode == CW_FLASH_PROGRAMMING || self->mode == CW_FLASH_ERASING;

  if (!working || now < self->busy_until)
    return self->mode;
  return self->will_fail ? CW_FLASH_FAILED : CW_FLASH_READING;
}

uint8_t
cw_flash_peek (const CwFlash *self, const CwCells *cells, uint32_t offset, uint64_t now)
{
  const Part *part = &parts[self->part];

  switch (get_mode_at (self, now))
    {
    case CW_FLASH_IDENTIFYING:
      return offset % 2 == 0 ? part->id[offset / 2 % N_ID_WORDS] : 0;
    case CW_FLASH_QUERYING:
      return offset % 2 == 0 ? query (part, cells->size, offset / 2) : 0;
    case CW_FLASH_PROGRAMMING:
      return self->status;
    case CW_FLASH_ERASING:
      return self->status | (now >= self->erase_starts ? STATUS_ERASE_STARTED : 0);
    case CW_FLASH_FAILED:
      return self->status | (self->status & STATUS_ABORTED ? 0 : STATUS_FAILED);
    case CW_FLASH_READING:
    default:
      return *cw_cells_get (cells, offset);
    }
}

uint8_t
cw_flash_read (CwFlash *self, const CwCells *cells, uint32_t offset, uint64_t now)
{
  uint8_t value = cw_flash_peek (self, cells, offset, now);

  self->mode = get_mode_at (self, now);
  self->status ^= STATUS_TOGGLE | (self->mode == CW_FLASH_ERASING ? STATUS_ERASE_TOGGLE : 0);
  return value;
}

/* Erasing */

static void
start_erasing (CwFlash *self, uint64_t now)
{
  self->mode = CW_FLASH_ERASING;
  self->status = 0;
  self->will_fail = FALSE;
  self->erase_starts = self->busy_until = now;
}

static void
erase_sector (CwFlash *self, CwCells *cells, uint32_t offset)
{
  uint32_t size = find_sector (self, cells, offset).size;

  self->busy_until += ERASE_TIME;
  if (is_worn (self, cells, offset))
    self->will_fail = TRUE;
  else
    cw_cells_erase (cells, offset & ~(size - 1), size);
}

static void
join_erase (CwFlash *self, CwCells *cells, uint32_t offset, uint64_t now)
{
  self->busy_until += now + ERASE_JOIN_TIME - self->erase_starts;
  self->erase_starts = now + ERASE_JOIN_TIME;
  erase_sector (self, cells, offset);
}

static void
erase_chip (CwFlash *self, CwCells *cells)
{
  for (uint32_t offset = 0; offset < cells->size; offset += find_sector (self, cells, offset).size)
    erase_sector (self, cells, offset);
}

/* Programming */

static guint
await_data (CwFlash *self, guint n_bytes, guint step)
{
  self->n_awaited = n_bytes;
  self->loaded = 0;
  return step;
}

static uint32_t
get_page (uint32_t offset)
{
  return offset - offset % CW_FLASH_BUFFER_SIZE;
}

static void
load_byte (CwFlash *self, uint32_t offset, uint8_t value)
{
  self->page = get_page (offset);
  self->buffer[offset - self->page] = value;
  self->loaded |= 1u << (offset - self->page);
  self->status = ~value & STATUS_INVERTED_DATA;
  self->n_awaited--;
}

static guint
program (CwFlash *self, CwCells *cells, uint64_t now)
{
  const Part *part = &parts[self->part];
  uint8_t *page;

  self->mode = CW_FLASH_PROGRAMMING;
  self->busy_until =
      now + part->family->first_byte_time +
      (uint64_t) (__builtin_popcount (self->loaded) - 1) * part->family->further_byte_time;
  self->will_fail = is_worn (self, cells, self->page);
  if (self->will_fail)
    return STEP_IDLE;

  page = cw_cells_get_for_writing (cells, self->page);
  for (uint32_t left = self->loaded; left != 0; left &= left - 1)
    {
      int i = __builtin_ctz (left);

      page[i] &= self->buffer[i];
      if (page[i] != self->buffer[i] && !part->ignores_raising)
        self->will_fail = TRUE;
    }
  return STEP_IDLE;
}

static guint
continue_buffer (CwFlash *self, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now)
{
  gboolean in_sector =
      find_sector (self, cells, offset).number == find_sector (self, cells, self->page).number;
  gboolean in_page = self->loaded == 0 ? in_sector : get_page (offset) == self->page;

  if (self->step == STEP_BUFFER_COUNT && in_sector && value < CW_FLASH_BUFFER_SIZE)
    return await_data (self, value + 1, STEP_BUFFER_DATA);
  if (self->step == STEP_BUFFER_FULL && in_sector && value == COMMAND_PROGRAM_BUFFER)
    return program (self, cells, now);
  if (self->step == STEP_BUFFER_DATA && in_page)
    {
      load_byte (self, offset, value);
      return self->n_awaited > 0 ? STEP_BUFFER_DATA : STEP_BUFFER_FULL;
    }

  self->mode = CW_FLASH_FAILED;
  self->status = (self->status & STATUS_INVERTED_DATA) | STATUS_ABORTED;
  return STEP_IDLE;
}

/* Command sequences. Each function returns the next step. */

static gboolean
is_command (uint32_t offset, uint8_t value, guint address, uint8_t command)
{
  return value == command && (offset & COMMAND_ADDRESS_MASK) == address;
}

static guint
begin_sequence (CwFlash *self, uint32_t offset, uint8_t value)
{
  if (is_command (offset, value, QUERY_ADDRESS, COMMAND_QUERY) && self->mode != CW_FLASH_FAILED &&
      !parts[self->part].lacks_cfi)
    self->mode = CW_FLASH_QUERYING;
  if ((offset & COMMAND_ADDRESS_MASK) != FIRST_UNLOCK_ADDRESS)
    return STEP_IDLE;
  if (value == COMMAND_FIRST_UNLOCK)
    return STEP_HALF_UNLOCKED;
  if (self->mode != CW_FLASH_READING || !get_family (self)->has_short_commands)
    return STEP_IDLE;

  switch (value)
    {
    case COMMAND_PROGRAM_2:
      return await_data (self, 2, STEP_DATA);
    case COMMAND_PROGRAM_4:
      return await_data (self, 4, STEP_DATA);
    case COMMAND_PROGRAM_8:
      return await_data (self, 8, STEP_DATA);
    default:
      return STEP_IDLE;
    }
}

static guint
take_unlocked_command (CwFlash *self, uint32_t offset, uint8_t value)
{
  if (self->mode != CW_FLASH_READING)
    return STEP_IDLE;
  if (is_command (offset, value, FIRST_UNLOCK_ADDRESS, COMMAND_PROGRAM))
    return await_data (self, 1, STEP_DATA);
  if (is_command (offset, value, FIRST_UNLOCK_ADDRESS, COMMAND_PREPARE_ERASE))
    return STEP_ERASE_PREPARED;
  if (value == COMMAND_LOAD_BUFFER && get_family (self)->has_buffer)
    {
      self->page = get_page (offset);
      return STEP_BUFFER_COUNT;
    }

  if (is_command (offset, value, FIRST_UNLOCK_ADDRESS, COMMAND_IDENTIFY))
    self->mode = CW_FLASH_IDENTIFYING;
  return STEP_IDLE;
}

static guint
take_erase_command (CwFlash *self, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now)
{
  if (value == COMMAND_ERASE_SECTOR)
    {
      start_erasing (self, now);
      join_erase (self, cells, offset, now);
    }
  else if (is_command (offset, value, FIRST_UNLOCK_ADDRESS, COMMAND_ERASE_CHIP))
    {
      start_erasing (self, now);
      erase_chip (self, cells);
    }
  return STEP_IDLE;
}

static guint
continue_sequence (CwFlash *self, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now)
{
  switch (self->step)
    {
    case STEP_IDLE:
      return begin_sequence (self, offset, value);
    case STEP_ERASE_PREPARED:
      if (is_command (offset, value, FIRST_UNLOCK_ADDRESS, COMMAND_FIRST_UNLOCK))
        return STEP_ERASE_HALF_UNLOCKED;
      return STEP_IDLE;
    case STEP_HALF_UNLOCKED:
    case STEP_ERASE_HALF_UNLOCKED:
      if (is_command (offset, value, SECOND_UNLOCK_ADDRESS, COMMAND_SECOND_UNLOCK))
        return self->step + 1;
      return STEP_IDLE;
    case STEP_UNLOCKED:
      return take_unlocked_command (self, offset, value);
    case STEP_ERASE_UNLOCKED:
      return take_erase_command (self, cells, offset, value, now);
    case STEP_DATA:
      load_byte (self, offset, value);
      return self->n_awaited > 0 ? STEP_DATA : program (self, cells, now);
    default:
      return continue_buffer (self, cells, offset, value, now);
    }
}

static gboolean
accepts_reset (const CwFlash *self)
{
  gboolean aborted = self->mode == CW_FLASH_FAILED && (self->status & STATUS_ABORTED);

  if (aborted && get_family (self)->abort_needs_unlock)
    return self->step == STEP_UNLOCKED;
  return self->step < STEP_DATA;
}

void
cw_flash_write (CwFlash *self, CwCells *cells, uint32_t offset, uint8_t value, uint64_t now)
{
  offset &= cells->size - 1;
  self->mode = get_mode_at (self, now);

  if (self->mode == CW_FLASH_ERASING && value == COMMAND_ERASE_SECTOR && now < self->erase_starts)
    join_erase (self, cells, offset, now);
  if (self->mode == CW_FLASH_ERASING || self->mode == CW_FLASH_PROGRAMMING)
    return;

  if (value == COMMAND_RESET && accepts_reset (self))
    cw_flash_reset (self);
  else
    self->step = continue_sequence (self, cells, offset, value, now);
}
