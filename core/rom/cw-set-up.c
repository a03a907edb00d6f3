/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a ROM must be started, as far as its bytes tell. Watching it run tells more, but C-BIOS has
 * neither BASIC nor a disk, so what concerns those rests on these rules. */
#include "core/base/cw-endian.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define CODE_SIZE 3
#define OP_JP 0xc3
#define OP_LD_C_N 0x0e
#define OP_CP_N 0xfe

/* Calls this dense are no chance matches in data. */
#define SIZE_FOR_EACH_CALL CW_KIB (32)

/* How far before a call its function number may be loaded. */
#define CALL_CONTEXT 12

guint
cw_rom_count_code (const CwRom *rom, const char *code, gsize length)
{
  gsize size;
  const char *data = g_bytes_get_data (rom->bytes, &size);
  guint count = 0;

  for (const char *at = data; (at = memmem (at, data + size - at, code, length)) != NULL; at++)
    count++;
  return count;
}

CwDiskRomKind
cw_set_up_get_disk_kind (GBytes *bytes)
{
  return cw_disk_rom_recognise (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* Many authors put a title or code straight after INIT, where the other vectors belong. */
static gboolean
has_true_vectors (const CwRomHeader *header)
{
  if (header->init == 0)
    return TRUE;
  if (header->init >= header->address && header->init < header->address + 10)
    return FALSE;
  return (header->statement == 0 || CW_PAGE_OF (header->statement) == 0x4000) &&
         (header->device == 0 || CW_PAGE_OF (header->device) == 0x4000) &&
         (header->text == 0 || CW_PAGE_OF (header->text) == 0x8000);
}

gboolean
cw_set_up_names_basic (const CwRom *rom)
{
  CwRomHeader header;

  return cw_rom_get_header (rom, &header) && has_true_vectors (&header) &&
         (header.statement | header.device | header.text) != 0;
}

static gboolean
page_holds (const CwRom *rom, const CwRomHeader *header, const char *code, gsize length)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (rom->bytes, &size);

  return memmem (data + header->offset, MIN (size - header->offset, CW_PAGE_SIZE), code, length) !=
         NULL;
}

static gboolean
names_start_hook (const CwRom *rom, const CwRomHeader *header)
{
  static const guint8 loads[] = { 0x11, 0x21, 0x22, 0x32 }; /* LD DE,nn  HL,nn  (nn),HL  (nn),A */
  gsize size;
  const guint8 *data = g_bytes_get_data (rom->bytes, &size);
  gsize end = MIN (size, header->offset + CW_PAGE_SIZE);

  for (gsize i = header->offset; i + CODE_SIZE <= end; i++)
    if ((guint16) (cw_read_le16 (data + i + 1) - CW_H_STKE) <= 1 &&
        memchr (loads, data[i], sizeof loads) != NULL)
      return TRUE;

  return FALSE;
}

/* A disk ROM has jumps to its driver after the header, and enters itself in the table of drives. */
static gboolean
is_disk_rom (const CwRom *rom, const CwRomHeader *header)
{
  enum
  {
    N_JUMPS = 5
  };
  static const char drive_table[] = "\x21\xfb";
  const guint8 *jumps =
      g_bytes_get_region (rom->bytes, CODE_SIZE, header->offset + CW_ROM_HEADER_SIZE, N_JUMPS);

  for (gsize i = 0; i < N_JUMPS; i++)
    if (jumps == NULL || jumps[i * CODE_SIZE] != OP_JP)
      return cw_rom_holds_disk (rom);
  return cw_rom_holds_disk (rom) || page_holds (rom, header, drive_table, strlen (drive_table));
}

static gboolean
uses_disk (const CwRom *rom)
{
  static const char calls[][CODE_SIZE] = {
    "\xcd\x7d\xf3", "\xc3\x7d\xf3",                 /* CALL and JP to DOS's functions */
    "\xcd\x44\x01", "\xcd\xa7\xff", "\x3a\xa7\xff", /* PHYDIO, its hook, and a look at that */
  };
  gsize size, count = 0;
  const char *data = g_bytes_get_data (rom->bytes, &size), *end = data + size - 1;

  for (guint i = 0; i < G_N_ELEMENTS (calls); i++)
    for (const char *at = data + CALL_CONTEXT;
         (at = memmem (at, end - at, calls[i], CODE_SIZE)) != NULL; at++)
      {
        if (memchr (at - CALL_CONTEXT, OP_LD_C_N, CALL_CONTEXT) != NULL ||
            (guint8) at[CODE_SIZE] == OP_CP_N)
          return TRUE;
        count++;
      }
  return count * SIZE_FOR_EACH_CALL >= size;
}

/* The code that brings in the rest of a ROM lies in the page that the BIOS brought in. */
static gboolean
ignores_subslots (const CwRom *rom, const CwRomHeader *header)
{
  static const char out_to_slots[] = "\xd3\xa8";
  static const char subslot_aware[][CODE_SIZE] = {
    "\xcd\x24\x00", "\xc3\x24\x00", /* CALL and JP ENASLT */
    "\x32\xff\xff", "\x3a\xff\xff", /* to and from the subslot register */
  };

  for (guint i = 0; i < G_N_ELEMENTS (subslot_aware); i++)
    if (page_holds (rom, header, subslot_aware[i], CODE_SIZE))
      return FALSE;

  return cw_rom_get_size (rom) > CW_PAGE_SIZE &&
         page_holds (rom, header, out_to_slots, strlen (out_to_slots));
}

void
cw_set_up_for_late_start (CwRom *rom)
{
  rom->needs_reset = TRUE;
  rom->needs_disk_off |= !uses_disk (rom);
}

void
cw_set_up_from_bytes (CwRom *rom)
{
  CwRomHeader header;

  rom->needs_reset = TRUE;
  rom->needs_own_slot = rom->needs_disk_off = FALSE;
  if (!cw_rom_get_header (rom, &header))
    return;

  rom->needs_disk_off = is_disk_rom (rom, &header);
  if (rom->needs_disk_off)
    return;

  /* A menu that jumps has the cartridge in page 1, and in page 2 only for a header there. */
  rom->needs_reset = header.address == 0 || CW_PAGE_OF (header.init) != header.address ||
                     cw_set_up_names_basic (rom);
  rom->needs_own_slot = ignores_subslots (rom, &header);
  if (names_start_hook (rom, &header) || (header.text != 0 && has_true_vectors (&header)))
    cw_set_up_for_late_start (rom);
}
