/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-sector-map.h"

#define BOOT_SECTOR_SIZE CW_KIB (8)

CwSectorMap
cw_sector_map_get_usual (gsize flash_size)
{
  return (CwSectorMap){ {
      { CW_MAX_SECTOR_SIZE / BOOT_SECTOR_SIZE, BOOT_SECTOR_SIZE },
      { flash_size / CW_MAX_SECTOR_SIZE - 1, CW_MAX_SECTOR_SIZE },
  } };
}

CwRange
cw_sector_map_find (const CwSectorMap *self, gsize offset)
{
  gsize start = 0;

  for (guint i = 0; i < CW_MAX_SECTOR_RUNS; i++)
    {
      CwSectorRun run = self->runs[i];
      gsize end = start + (gsize) run.count * run.size;

      if (offset < end)
        return (CwRange){ offset - (offset - start) % run.size, run.size };
      start = end;
    }

  return (CwRange){ start, 0 };
}
