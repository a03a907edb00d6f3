/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/cw-scc-private.h"

#define OPEN_BUS 0xff
#define SHARED_WAVE 3
#define LAST_WAVE 4

/* What each 32 bytes of the address space hold. The waves are their own numbers. */
typedef enum
{
  AREA_LAST_WAVE_READ_ONLY = CW_SCC_N_CHANNELS,
  AREA_CONTROLS,
  AREA_DEFORMATION,
  AREA_NOTHING,
} Area;

static unsigned
find_area (CwSccLayout layout, uint8_t address)
{
  static const uint8_t areas[][8] = {
    [CW_SCC_LAYOUT_SCC] = { 0, 1, 2, 3, AREA_CONTROLS, AREA_NOTHING, AREA_NOTHING,
                            AREA_DEFORMATION },
    [CW_SCC_LAYOUT_COMPATIBLE] = { 0, 1, 2, 3, AREA_CONTROLS, AREA_LAST_WAVE_READ_ONLY,
                                   AREA_DEFORMATION, AREA_NOTHING },
    [CW_SCC_LAYOUT_PLUS] = { 0, 1, 2, 3, 4, AREA_CONTROLS, AREA_DEFORMATION, AREA_NOTHING },
  };

  return areas[layout][address / CW_SCC_WAVE_SIZE];
}

bool
cw_scc_is_deformation (CwSccLayout layout, uint8_t address)
{
  return find_area (layout, address) == AREA_DEFORMATION;
}

unsigned
cw_scc_get_period (const CwScc *self, unsigned channel)
{
  const uint8_t *period = &self->controls[CW_SCC_PERIOD + 2 * channel];
  unsigned low = period[0];
  unsigned high = period[1] & 0x0f;

  if (self->deformation & CW_SCC_DEFORM_8_BIT)
    return low;
  if (self->deformation & CW_SCC_DEFORM_4_BIT)
    return high;
  return high << 8 | low;
}

/* Only the original chip has the second rotation bit. */
static bool
rotates_shared (const CwScc *self, CwSccLayout layout)
{
  return layout == CW_SCC_LAYOUT_SCC && (self->deformation & CW_SCC_DEFORM_ROTATE_SHARED);
}

static bool
is_write_protected (const CwScc *self, CwSccLayout layout, unsigned wave)
{
  return (self->deformation & CW_SCC_DEFORM_ROTATE_ALL) ||
         (wave >= SHARED_WAVE && rotates_shared (self, layout));
}

static uint8_t
peek_wave (const CwScc *self, CwSccLayout layout, unsigned wave, unsigned index, uint64_t now)
{
  bool all = self->deformation & CW_SCC_DEFORM_ROTATE_ALL;
  bool shared = wave >= SHARED_WAVE && rotates_shared (self, layout);

  /* The two bits together cancel out. */
  if (all != shared)
    {
      bool follows_last = all && wave == SHARED_WAVE && layout != CW_SCC_LAYOUT_PLUS;
      unsigned period = cw_scc_get_period (self, follows_last ? LAST_WAVE : wave);

      index += (now - self->deformed_at) / (period + 1);
    }

  return self->waves[wave][index % CW_SCC_WAVE_SIZE];
}

uint8_t
cw_scc_peek (const CwScc *self, CwSccLayout layout, uint8_t address, uint64_t now)
{
  unsigned area = find_area (layout, address);

  if (area == AREA_LAST_WAVE_READ_ONLY)
    area = LAST_WAVE;
  return area < CW_SCC_N_CHANNELS ? peek_wave (self, layout, area, address, now) : OPEN_BUS;
}

int
cw_scc_write (CwScc *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now)
{
  unsigned area = find_area (layout, address);

  if (area == AREA_CONTROLS)
    {
      int control = address % CW_SCC_N_CONTROLS;

      self->controls[control] = value;
      return control < CW_SCC_VOLUME ? control / 2 : -1;
    }

  if (area == AREA_DEFORMATION && value != self->deformation)
    {
      self->deformation = value;
      self->deformed_at = now;
    }
  else if (area < CW_SCC_N_CHANNELS && !is_write_protected (self, layout, area))
    {
      self->waves[area][address % CW_SCC_WAVE_SIZE] = value;
      if (area == SHARED_WAVE && layout != CW_SCC_LAYOUT_PLUS)
        self->waves[LAST_WAVE][address % CW_SCC_WAVE_SIZE] = value;
    }

  return -1;
}
