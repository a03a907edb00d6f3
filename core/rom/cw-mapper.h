/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of ROM cartridge, their names, and which addresses switch which part of the ROM.
 * Says nothing of what a flash cartridge can run, nor of sound chips and save memory. */
#pragma once

#include <glib.h>

#define CW_KIB(n) ((gsize) (n) *1024)
#define CW_MAX_WINDOWS 6

typedef enum
{
  CW_MAPPER_PLAIN,
  CW_MAPPER_ASCII8,
  CW_MAPPER_ASCII16,
  CW_MAPPER_KONAMI,
  CW_MAPPER_KONAMI_SCC,
  CW_MAPPER_CONFIG, /* an entry that sets up devices and holds no ROM */
  CW_MAPPER_CUSTOM, /* none of the others: a variant or a preset describes it */
  CW_MAPPER_NEO8,
  CW_MAPPER_NEO16,
  CW_MAPPER_ASCII16X,
  CW_MAPPER_YAMANOOTO,
  CW_N_MAPPERS
} CwMapper;

/* Rarer boards that still fit a CwLayout. Their mapper is CW_MAPPER_CUSTOM. */
typedef enum
{
  CW_VARIANT_NONE,
  CW_VARIANT_R_TYPE,      /* the last 16 KB fixed at 4000h; 7000h-7FFFh switches 8000h */
  CW_VARIANT_CROSS_BLAIM, /* the first 16 KB fixed at 4000h; any write switches 8000h */
  CW_VARIANT_GENERIC8,    /* a write anywhere in an 8 KB window switches that window */
  CW_VARIANT_GENERIC16,   /* the same with 16 KB windows */
  CW_VARIANT_MSX_WRITE,   /* ASCII16, with registers at 6FFFh and 7FFFh too */
  CW_VARIANT_MSX_DOS2,    /* one 16 KB window at 4000h, switched from 6000h-7FFFh */
  CW_VARIANT_NAMCO,       /* 16 KB and no registers: one half twice at 4000h, the other at 8000h */
  CW_VARIANT_WONDER_KID,  /* the first 16 KB fixed at 0000h and 4000h; 8000h-BFFFh switches 8000h */
  CW_VARIANT_PADIAL8,     /* ASCII8 that starts with its first four banks in order */
  CW_VARIANT_PADIAL16,    /* ASCII16 that starts with bank 2 at 8000h */
  CW_N_VARIANTS
} CwVariant;

/* A range of Z80 addresses that shows one bank of the ROM. If it is switchable, a write of
 * `value` to an address with (address & select_mask) == select shows bank (value & bank_mask). */
typedef struct
{
  guint16 address;
  guint16 select;
  guint16 select_mask; /* the low byte is always 0 */
  guint16 bank_mask;   /* wraps at the ROM's size, rounded up to a power of two */
  guint16 first_bank;  /* shown after a reset */
  gboolean switchable;
} CwWindow;

/* Lists no mirrors: what appears outside the windows is the cartridge's business. */
typedef struct
{
  guint bank_size; /* 8 or 16 KB */
  guint n_windows; /* four or fewer, except for NEO-8 */
  CwWindow windows[CW_MAX_WINDOWS];
} CwLayout;

/* The names of the command line and of JSON, such as "konami-scc" and "r-type". */
const char *cw_mapper_get_name (CwMapper mapper);
const char *cw_variant_get_name (CwVariant variant);

/* Translated, for people: "Konami SCC". `variant` wins unless it is CW_VARIANT_NONE. */
const char *cw_mapper_get_label (CwMapper mapper, CwVariant variant);

/* Takes a mapper's or a variant's name in any letter case. The error lists the names.
 * With a NULL `variant`, only mappers are accepted. */
gboolean cw_mapper_parse (const char *name, CwMapper *mapper, CwVariant *variant, GError **error);

/* The windows of a ROM of `size` bytes. FALSE for plain, config, and custom with no variant. */
gboolean cw_mapper_get_layout (CwMapper mapper, CwVariant variant, gsize size, CwLayout *layout);

/* The first window that a write to `address` switches, or -1. */
int cw_layout_find_switched (const CwLayout *layout, guint16 address);
