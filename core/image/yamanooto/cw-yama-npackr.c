/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the images of nPackR (antxiko/msx-yamanooto-npackr), so that their games can be taken
 * over. It keeps no record of its ASCII8 patches: those games come out as Konami SCC ROMs. */
#include "core/image/yamanooto/cw-yama-model.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-name.h"
#include "core/image/yamanooto/cw-opcodes-private.h"
#include "core/image/yamanooto/cw-yama-private.h"

#define MAGIC "YMNT"
#define DIRECTORY 0x1e000
#define FIRST_GAME 0x20000
#define COUNT_OFFSET 4
#define HEADER_SIZE 32
#define TITLE_LENGTH 40
#define OLD_TITLE_LENGTH 24 /* before version 1.7 */
#define UNIT_SIZE CW_KIB (32)

#define FLAG_K4 0x01
#define FLAG_FROZEN 0x02
#define FLAG_ASCII16 0x08
#define FLAG_SCC_ROUTINE 0x10
#define FLAG_SAVES 0x20
#define FLAG_RESTART 0x40

/* What follows each title. */
typedef struct
{
  guint8 unit;
  guint8 config; /* bits 5-4: further segments */
  guint8 flags;
  guint8 n_units;
  guint8 banks[CW_YAMA_N_WINDOWS];
} Record;

static const CwRange menu_range = { 0, DIRECTORY };

static gboolean
recognise (const guint8 *data, gsize size)
{
  return size >= FIRST_GAME && memcmp (data, "AB", 2) == 0 &&
         memcmp (data + DIRECTORY, MAGIC, strlen (MAGIC)) == 0;
}

/* nPackR always writes a whole flash. Padding a shorter file would make up the ends of games. */
static gsize
measure (const CwModel *model, const guint8 *data, gsize size, GError **error)
{
  return cw_yama_measure_whole (size, CW_YAMA_SMALL_FLASH, error);
}

static const guint8 *
locate_title (const CwImage *image, guint title_length, guint position)
{
  return cw_image_peek (image) + DIRECTORY + HEADER_SIZE +
         (position - 1) * (title_length + sizeof (Record));
}

/* The directory has no version number, but an old record has a zero where its title must end,
 * followed by a unit that is not zero. A new one never has text after a zero. */
static guint
get_title_length (const CwImage *image)
{
  const guint8 *first = locate_title (image, TITLE_LENGTH, 1);

  return first[OLD_TITLE_LENGTH - 1] == 0 && first[OLD_TITLE_LENGTH] != 0 ? OLD_TITLE_LENGTH
                                                                          : TITLE_LENGTH;
}

static guint
count_entries (const CwImage *image)
{
  const guint8 *count = cw_image_peek (image) + DIRECTORY + COUNT_OFFSET;
  guint most =
      (FIRST_GAME - DIRECTORY - HEADER_SIZE) / (get_title_length (image) + sizeof (Record));

  return MIN ((guint) cw_read_le16 (count), most);
}

static const Record *
get_record (const CwImage *image, guint position)
{
  guint title_length = get_title_length (image);

  return (const Record *) (locate_title (image, title_length, position) + title_length);
}

static gsize
get_offset (const Record *record)
{
  return record->unit * UNIT_SIZE + ((record->config >> 4) & 3) * CW_YAMA_SEGMENT_SIZE;
}

/* Sizes are rounded up to a unit, which small games share, so a game ends where the next starts. */
static gsize
get_size (const CwImage *image, const Record *record)
{
  gsize offset = get_offset (record);
  gsize end = (record->unit + record->n_units) * UNIT_SIZE;

  if (record->flags & FLAG_FROZEN)
    end = MIN (end, offset + (record->banks[CW_YAMA_N_WINDOWS - 1] + 1) * CW_YAMA_SEGMENT_SIZE);

  for (guint position = 1; position <= count_entries (image); position++)
    if (get_offset (get_record (image, position)) > offset)
      end = MIN (end, get_offset (get_record (image, position)));

  return offset >= FIRST_GAME && offset < end && end <= cw_image_get_flash_size (image)
             ? end - offset
             : 0;
}

static CwMapper
get_mapper (const Record *record)
{
  if (record->flags & FLAG_FROZEN)
    return CW_MAPPER_PLAIN;
  if (record->flags & FLAG_ASCII16)
    return CW_MAPPER_ASCII16;
  return record->flags & FLAG_K4 ? CW_MAPPER_KONAMI : CW_MAPPER_KONAMI_SCC;
}

static void
list_entries (const CwImage *image, GArray *entries)
{
  guint title_length = get_title_length (image);

  for (guint position = 1; position <= count_entries (image); position++)
    {
      const Record *record = get_record (image, position);
      CwEntry entry = { .position = position,
                        .mapper = get_mapper (record),
                        .size = get_size (image, record) };

      if (entry.size > 0)
        entry.data = (CwRange){ get_offset (record), entry.size };
      cw_name_decode (locate_title (image, title_length, position), title_length, entry.name);
      g_array_append_val (entries, entry);
    }
}

static void
list_system_regions (const CwImage *image, GArray *regions)
{
  const CwRegion system[] = {
    { menu_range, CW_REGION_FIRMWARE, .label = N_ ("Boot menu") },
    { { DIRECTORY, FIRST_GAME - DIRECTORY }, CW_REGION_DIRECTORY, .label = N_ ("Directory") },
  };

  g_array_append_vals (regions, system, G_N_ELEMENTS (system));
}

/* Turns calls of its routines in RAM back into the bank writes that they replaced. */
static void
undo_patches (guint8 *data, gsize size, guint8 flags)
{
  static const struct
  {
    guint8 flag;
    guint8 call[3];
    guint8 write[3];
  } patches[] = {
    { FLAG_ASCII16, { CW_OP_CALL, 0x00, 0xf0 }, { CW_OP_STORE_NN_A, 0x00, 0x60 } },
    { FLAG_ASCII16, { CW_OP_CALL, 0x10, 0xf0 }, { CW_OP_STORE_NN_A, 0x00, 0x70 } },
    { FLAG_SCC_ROUTINE, { CW_OP_CALL, 0x20, 0xf0 }, { CW_OP_STORE_NN_A, 0x00, 0x90 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (patches); i++)
    for (gsize at = 0; (flags & patches[i].flag) && at + sizeof patches[i].call <= size; at++)
      if (memcmp (data + at, patches[i].call, sizeof patches[i].call) == 0)
        memcpy (data + at, patches[i].write, sizeof patches[i].write);
}

/* Such a game erases a sector at a fixed distance, where another image has other games. Not all
 * are flagged, but each has the first step of a flash command. */
static gboolean
saves_to_flash (const Record *record, const guint8 *data, gsize size)
{
  static const guint8 unlock[] = { CW_OP_LD_A_N, 0xaa, CW_OP_STORE_NN_A, 0xaa, 0xaa };

  return (record->flags & FLAG_SAVES) || memmem (data, size, unlock, sizeof unlock) != NULL;
}

static CwRom *
get_rom (const CwImage *image, guint position, GError **error)
{
  const CwEntry *entry = cw_image_get_entry (image, position);
  const Record *record = get_record (image, position);
  guint8 *data = g_memdup2 (cw_image_peek (image) + entry->data.offset, entry->size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, entry->size);
  CwRom *rom;

  if (saves_to_flash (record, data, entry->size))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("“%s” was patched to save into this image, and works nowhere else; use the "
                      "original ROM"),
                   entry->name);
      return NULL;
    }

  undo_patches (data, entry->size, record->flags);
  rom = cw_rom_new_with_mapper (bytes, entry->name, entry->mapper);
  rom->needs_reset |= (record->flags & FLAG_RESTART) != 0;
  return rom;
}

static void
list_firmware (const CwImage *image, GPtrArray *parts)
{
  cw_firmware_parts_add (parts, "menu", N_ ("Boot menu"), "nPackR", menu_range);
}

static const CwModelOps ops = {
  .recognise = recognise,
  .measure = measure,
  .list_entries = list_entries,
  .list_system_regions = list_system_regions,
  .get_rom = get_rom,
  .list_firmware = list_firmware,
  .export = cw_yama_export,
};

const CwModel cw_model_yamanooto_npackr = {
  .id = "yamanooto-npackr",
  .name = "Yamanooto (nPackR)",
  CW_YAMA_SHARED_LIMITS,
  .flags = CW_MODEL_OPENMSX,
  .max_entries = CW_YAMA_MAX_ENTRIES,
  .max_name_length = TITLE_LENGTH - 1,
  .ops = &ops,
};
