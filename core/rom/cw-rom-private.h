/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of static identification, shared with core/check. */
#pragma once

#include "core/disk/cw-disk-rom.h"
#include "core/rom/cw-rom.h"

#define CW_PAGE_SIZE 0x4000
#define CW_PAGE_OF(address) ((address) & ~(CW_PAGE_SIZE - 1))
#define CW_ROM_HEADER_SIZE 16

/* The hook that the BIOS calls once every cartridge and disk has been set up. */
#define CW_H_STKE 0xfeda

/* One way to wire a ROM up. */
typedef struct
{
  CwMapper mapper;
  CwVariant variant;
  guint16 start;
  int score; /* how well the bytes bear it out; comparable within one ROM */
} CwCandidate;

/* Sets `mapper`, `variant`, `start` and `needs_reset`, and cuts an overdump to size. */
void cw_rom_set_candidate (CwRom *self, const CwCandidate *candidate);

void cw_rom_set_reason (CwRom *self, CwConfidence confidence, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* cw-header.c */

/* The header that the BIOS finds in a ROM wired up as `candidate`. */
gboolean cw_header_find (GBytes *bytes, const CwCandidate *candidate, CwRomHeader *header);

/* Whether there is one at `offset`, or at the start of any 16 KB page. */
gboolean cw_header_is_at (const guint8 *data, gsize length, gsize offset);
gboolean cw_header_is_anywhere (const guint8 *data, gsize length);

/* Where a plain ROM could start, the likeliest first. Returns how many. */
#define CW_MAX_STARTS 3
guint cw_header_list_starts (GBytes *bytes, guint16 starts[CW_MAX_STARTS]);

/* The mapper that the eight bytes after the header declare, and those bytes; or NULL. */
const char *cw_header_read_signature (GBytes *bytes, CwCandidate *candidate);

/* cw-set-up.c */

/* Sets `needs_reset`, `needs_own_slot` and `needs_disk_off` from the ROM's bytes. */
void cw_set_up_from_bytes (CwRom *rom);

/* For a ROM that leaves part of its start to the BIOS or to BASIC. */
void cw_set_up_for_late_start (CwRom *rom);

/* Whether the header gives BASIC a program, statements or a device. */
gboolean cw_set_up_names_basic (const CwRom *rom);

CwDiskRomKind cw_set_up_get_disk_kind (GBytes *bytes);

/* How many times these bytes occur in the ROM. */
guint cw_rom_count_code (const CwRom *rom, const char *code, gsize length);

/* cw-name-hint.c */

typedef struct
{
  CwMapper mapper;
  CwVariant variant;
  gboolean weak; /* the word may as well name a maker or a sound chip */
} CwNameHint;

/* The mapper that a file's name gives, as in "Game [ASCII16].rom" or "Game.KonSCC.rom". */
gboolean cw_name_find_hint (const char *name, CwNameHint *hint);

/* `name` without a hint between dots, which is no part of the title. */
char *cw_name_drop_hint (const char *name);

/* cw-overdump.c */

/* `dump` without the preamble that a copier or a file transfer put before the ROM. */
GBytes *cw_overdump_skip_preamble (GBytes *dump);

/* `dump` without repeats and padding that the wiring makes pointless. */
GBytes *cw_overdump_cut (GBytes *dump, CwMapper mapper);

/* cw-scan.c */

/* A plain candidate with this score is laid out as only a plain ROM would be. */
#define CW_SCAN_CONVINCING 96

/* Every CwCandidate that shows a header, the best first. Empty if this is no MSX ROM. */
GArray *cw_scan_rank (GBytes *dump);

/* Sets the ROM up as the best of `candidates`, with confidence and reason. */
void cw_scan_conclude (CwRom *rom, const GArray *candidates);

/* cw-foreign.c */

typedef enum
{
  CW_FOREIGN_NONE,
  CW_FOREIGN_LITTER,   /* read-me files, pictures and the like */
  CW_FOREIGN_SOFTWARE, /* something that the user may have hoped to play */
} CwForeign;

/* What a file that begins with `data` is instead of an MSX ROM. `what` is then a translated
 * sentence with one %s for the file's name. */
CwForeign cw_foreign_recognise (
    const guint8 *data, gsize length, gsize size, const char *name, const char **what);

/* Whether a path's name alone marks it as an operating system's litter. */
gboolean cw_foreign_is_litter_name (const char *path);
