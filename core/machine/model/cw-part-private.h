/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a model has in its slots. */
#pragma once

#include "core/machine/cw-fdc.h"
#include "core/machine/cw-msx-model.h"

#define CW_PART_WINDOW_SIZE 0x2000
#define CW_PART_WINDOWS(start, size)                                                               \
  (((1U << (size) / CW_PART_WINDOW_SIZE) - 1) << (start) / CW_PART_WINDOW_SIZE)

typedef enum
{
  CW_PART_MAIN_ROM,
  CW_PART_SUB_ROM,
  CW_PART_MUSIC_ROM,
  CW_PART_DISK_ROM,
  CW_PART_FIRMWARE, /* any other ROM that has no mapper */
  CW_PART_RAM,
  CW_PART_MAPPED_RAM,
  CW_PART_MIRROR,
} CwPartKind;

typedef struct
{
  CwPartKind kind;
  CwSlot slot;
  guint windows; /* a bit for each 8 KB of the address space in which it shows */
  guint size;    /* of RAM; of the piece of the file that a ROM takes, or 0 for all of it */

  /* ROMs */
  char *file_name; /* as openMSX suggests it */
  GStrv hashes;    /* SHA-1 of each good dump; NULL if none would do */
  guint offset;    /* in the file */
  gboolean starts_at_zero;
  CwFdcKind fdc;

  CwSlot mirrored;
} CwPart;

CwMsxModel *cw_msx_model_new_empty (const char *name);
CwPart *cw_msx_model_add_part (CwMsxModel *self, CwPartKind kind, CwSlot slot, guint windows);

/* The first of that kind, or NULL. */
const CwPart *cw_msx_model_find_part (const CwMsxModel *self, CwPartKind kind);
