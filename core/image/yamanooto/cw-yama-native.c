/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ROM that is written for the Yamanooto and has the cartridge to itself: one entry, no menu. */
#include "core/image/yamanooto/cw-yama-model.h"

#include "core/base/cw-i18n.h"
#include "core/image/yamanooto/cw-yama-private.h"
#include "core/rom/cw-rom-private.h"

/* Anything smaller than this needs no offset register, and is taken for an ordinary ROM. */
#define MIN_SIZE CW_KIB (32)

/* Only a trial run can tell for sure, and a file is opened without one. */
static gboolean
seems_to_use_offset (const CwRom *rom)
{
  static const char unlocks[] = "\x3e\x01\x32\xff\x7f"; /* LD A,1  LD (ENAR),A */
  static const char sets_offset[] = "\x32\xfe\x7f";     /* LD (OFFR),A */

  return rom->mapper == CW_MAPPER_KONAMI_SCC &&
         cw_rom_count_code (rom, unlocks, strlen (unlocks)) > 0 &&
         cw_rom_count_code (rom, sets_offset, strlen (sets_offset)) > 0;
}

static gboolean
recognise (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (CwRom) rom = size >= MIN_SIZE ? cw_rom_new (bytes, "", NULL) : NULL;

  return rom != NULL && (rom->mapper == CW_MAPPER_YAMANOOTO || seems_to_use_offset (rom));
}

static void
list_entries (const CwImage *image, GArray *entries)
{
  g_autoptr (GBytes) contents = cw_image_to_bytes (image);
  gsize size = g_bytes_get_size (contents);
  CwEntry entry = {
    .position = 1, .mapper = CW_MAPPER_YAMANOOTO, .size = size, .data = { 0, size }
  };

  g_strlcpy (entry.name, _ ("Yamanooto ROM"), sizeof entry.name);
  g_array_append_val (entries, entry);
}

static void
list_system_regions (const CwImage *image, GArray *regions)
{
}

static CwRom *
get_rom (const CwImage *image, guint position, GError **error)
{
  g_autoptr (GBytes) contents = cw_image_to_bytes (image);

  return cw_rom_new_with_mapper (contents, cw_image_get_entry (image, position)->name,
                                 CW_MAPPER_YAMANOOTO);
}

static const CwModelOps ops = {
  .recognise = recognise,
  .measure = cw_yama_measure_any,
  .list_entries = list_entries,
  .list_system_regions = list_system_regions,
  .get_rom = get_rom,
  .export = cw_yama_export,
};

const CwModel cw_model_yamanooto_rom = {
  .id = "yamanooto-rom",
  .name = "Yamanooto",
  CW_YAMA_SHARED_LIMITS,
  .flags = CW_MODEL_OPENMSX,
  .max_entries = 1,
  .ops = &ops,
};
