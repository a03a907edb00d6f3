/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-cfi-private.h"

#include "core/link/cw-nor-private.h"

enum
{
  ID_MANUFACTURER = 0x00,
  ID_DEVICE = 0x01,
  ID_DENSITY = 0x0e,
  ID_VARIANT = 0x0f,

  CFI_COMMAND_SET = 0x13,
  CFI_SIZE = 0x27,
  CFI_BUFFER_SIZE = 0x2a,
  CFI_N_REGIONS = 0x2c,
  CFI_REGIONS = 0x2d,
  CFI_BOOT_FLAG = 0x4f,
};

#define DEVICE_WITH_LONG_ID 0x7e
#define AMD_COMMAND_SET 2
#define BOOT_AT_TOP 3
#define REGION_WORDS 4
#define REGION_SIZE_UNIT 256
#define MAX_SIZE_BITS 30

/* JEDEC's codes have odd parity, which also rules out an undriven bus. */
gboolean
cw_cfi_has_id (const guint8 *words)
{
  return __builtin_parity (words[ID_MANUFACTURER]);
}

gsize
cw_cfi_get_size (const guint8 *words)
{
  if (memcmp (words + CW_CFI_START, "QRY", strlen ("QRY")) != 0 || words[CFI_SIZE] > MAX_SIZE_BITS)
    return 0;
  return (gsize) 1 << words[CFI_SIZE];
}

static gboolean
field_fits (int wanted, guint8 found)
{
  return wanted == CW_ID_ANY || wanted == found;
}

static gboolean
is_accepted (const guint8 *words, const CwChipId *accepted, guint count)
{
  for (const CwChipId *id = accepted; id < accepted + count; id++)
    if (field_fits (id->manufacturer, words[ID_MANUFACTURER]) &&
        field_fits (id->device, words[ID_DEVICE]) && field_fits (id->density, words[ID_DENSITY]) &&
        field_fits (id->variant, words[ID_VARIANT]))
      return TRUE;
  return FALSE;
}

/* A region is its count of sectors less one, then their size, each in two words. */
static CwSectorRun
parse_region (const guint8 *words, guint index)
{
  const guint8 *region = words + CFI_REGIONS + index * REGION_WORDS;

  return (CwSectorRun){ (region[0] | region[1] << 8) + 1,
                        (region[2] | region[3] << 8) * REGION_SIZE_UNIT };
}

static gboolean
parse_sectors (const guint8 *words, CwSectorMap *map)
{
  guint count = words[CFI_N_REGIONS];
  gboolean reversed;
  gsize offset = 0;

  if (count == 0 || count > CW_MAX_SECTOR_RUNS)
    return FALSE;

  /* Most top-boot parts list their small sectors first all the same. */
  reversed = words[CFI_BOOT_FLAG] == BOOT_AT_TOP &&
             parse_region (words, 0).size < parse_region (words, count - 1).size;
  for (guint i = 0; i < count; i++)
    {
      CwSectorRun run = parse_region (words, reversed ? count - 1 - i : i);

      if (run.size < CW_WINDOW_SIZE || CW_MAX_SECTOR_SIZE % run.size != 0 || offset % run.size != 0)
        return FALSE;
      map->runs[i] = run;
      offset += (gsize) run.count * run.size;
    }

  return offset == cw_cfi_get_size (words);
}

CwChipInfo
cw_cfi_parse (const guint8 *words, const CwChipId *accepted, guint count)
{
  CwChipInfo chip = { .has_buffer =
                          words[CFI_BUFFER_SIZE] >= g_bit_nth_lsf (CW_NOR_PAGE_SIZE, -1) };

  chip.writable = is_accepted (words, accepted, count) &&
                  words[CFI_COMMAND_SET] == AMD_COMMAND_SET && parse_sectors (words, &chip.sectors);

  if (words[ID_DEVICE] == DEVICE_WITH_LONG_ID)
    g_snprintf (chip.id, sizeof chip.id, "%02X %02X %02X %02X", words[ID_MANUFACTURER],
                words[ID_DEVICE], words[ID_DENSITY], words[ID_VARIANT]);
  else
    g_snprintf (chip.id, sizeof chip.id, "%02X %02X", words[ID_MANUFACTURER], words[ID_DEVICE]);
  return chip;
}
