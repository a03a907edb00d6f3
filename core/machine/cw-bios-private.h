/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A CwBios inside: the ROMs that were gathered, and the board that is wired up from them. */
#pragma once

#include "core/machine/cw-machine.h"
#include "core/machine/model/cw-part-private.h"

#define CW_SLOT_PAGE_SIZE 0x4000
#define CW_N_TYPING_KEYS CW_KEY_SHIFT

/* What one slot has in one 16 KB page. */
typedef struct
{
  CwDevice device;
  const uint8_t *rom;
  uint16_t first_segment; /* of the machine's RAM, which is counted in pages too */
  uint16_t n_segments;    /* that a memory mapper chooses from, or 0 */
  uint16_t ram_start;     /* a machine with 8 KB of RAM has none in the page's first half */
} CwBoardPage;

typedef struct
{
  CwMsxChips chips;
  CwSlot cart_slot;
  bool expanded[CW_N_SLOTS];
  CwBoardPage pages[CW_N_SLOTS][CW_N_SLOTS][CW_MACHINE_N_PAGES]; /* by slot, subslot and page */
  guint n_segments;
  uint8_t segment_mask; /* of the largest memory mapper, or 0 */
  CwFdcKind fdc;
  guint n_disk_banks; /* in a row from the disk ROM's `rom` */
  GPtrArray *memory;  /* all that `rom` points to */
} CwBoard;

/* What each key types, without and with Shift; 0 for anything but ASCII. */
typedef struct
{
  char characters[2][CW_N_TYPING_KEYS];
} CwKeyboardLayout;

struct _CwBios
{
  CwMsx msx;
  CwMsxModel *model;
  GBytes *roms[CW_N_BIOS_ROMS];
  GHashTable *part_roms;   /* from CwPart to GBytes; a part without one takes from `roms` */
  GPtrArray *missing_roms; /* file names */
  gboolean lacks_own_bios; /* C-BIOS runs in its place */

  CwBoard board;
  char *id;
  gboolean has_basic;
  CwKeyboardLayout *layout; /* made when first needed */
};

/* cw-bios.c */

CwBios *cw_bios_new_empty (CwMsxModel *model);

/* Each fills in the `roms` that are still missing. */
gboolean cw_bios_add_file (CwBios *self, const char *path, GError **error);
gboolean cw_bios_add_cbios (CwBios *self, GError **error);
void cw_bios_add_cbios_music (CwBios *self);

/* Fails unless `roms` has a main ROM and the sub-ROM that it needs. `source` is for the message. */
gboolean cw_bios_check_complete (CwBios *self, const char *source, GError **error);

/* Wires up the board, and returns `self`. */
CwBios *cw_bios_finish (CwBios *self, CwSlot slot);

/* cw-board.c */

void cw_board_init (CwBoard *self, const CwBios *bios, CwSlot cart_slot);
void cw_board_clear (CwBoard *self);
char *cw_board_compute_id (const CwBoard *self);

/* cw-stand-in-roms.c */

/* Lets the first page of C-BIOS's main ROM or sub-ROM work in any layout of slots. */
void cw_stand_in_mend_cbios (uint8_t *page);

/* Each fills a blank page. */
void cw_stand_in_write_logo (uint8_t *page);
void cw_stand_in_write_disk_rom (uint8_t *page, gboolean has_basic);
