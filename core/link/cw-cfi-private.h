/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a flash chip says of itself: its id, and its Common Flash Interface table. */
#pragma once

#include "core/link/cw-cartridge-info.h"

/* The functions take the low bytes of this many words: the id's, then from CW_CFI_START on the
 * table's. */
#define CW_CFI_START 0x10
#define CW_CFI_N_WORDS 0x50

#define CW_ID_ANY (-1)

/* The id of a family of chips, each field a byte or CW_ID_ANY. */
typedef struct
{
  int manufacturer, device, density, variant;
} CwChipId;

/* Whether the id starts with a manufacturer's code, and so can be a flash chip's. */
gboolean cw_cfi_has_id (const guint8 *words);

/* 0 without a table. */
gsize cw_cfi_get_size (const guint8 *words);

/* A chip is writable if one of the `count` `accepted` ids fits it, and its table is sound. */
CwChipInfo cw_cfi_parse (const guint8 *words, const CwChipId *accepted, guint count);
