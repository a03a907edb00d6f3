/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a preset makes of the Z80's 64 KB when an entry starts, and why it might not work.
 * This is reasoning about registers; running an entry is core/check's job. */
#pragma once

#include "core/image/cw-preset.h"

#define CW_SEGMENT_SIZE CW_KIB (8)
#define CW_N_SEGMENTS 8
#define CW_NO_BANK (-1)

typedef enum
{
  CW_SEGMENT_EMPTY,
  CW_SEGMENT_ROM,
  CW_SEGMENT_OUTSIDE, /* flash past the ROM's end: padding or a neighbour */
  CW_SEGMENT_RAM,
} CwSegmentKind;

/* 8 KB of the address space. */
typedef struct
{
  guint16 address;
  CwSegmentKind kind;
  int bank;        /* from 0, or CW_NO_BANK */
  gsize offset;    /* of its first byte, from the start of the ROM */
  gboolean mirror; /* the bank's own address is 32 KB away */
  gboolean writable;
} CwSegment;

typedef struct
{
  gboolean serious; /* it cannot work, as opposed to being unusual */
  char *message;    /* translated */
} CwPresetWarning;

/* Fills CW_N_SEGMENTS segments, for a ROM of `rom_size` bytes. */
void cw_preset_get_segments (const CwPreset *self, gsize rom_size, CwSegment *segments);

/* CwRanges of the Z80 addresses at which a write chooses `bank`'s page. */
GArray *cw_preset_get_switching_ranges (const CwPreset *self, guint bank);

/* CwPresetWarnings, freed with the array. `rom` is NULL for an entry without one. */
GPtrArray *cw_preset_get_warnings (const CwPreset *self, GBytes *rom);
