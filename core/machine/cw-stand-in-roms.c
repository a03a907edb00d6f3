/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What takes the place of a maker's ROM that the user does not have. */
#include "core/machine/cw-bios-private.h"

#include <string.h>

#define OPCODE_RET 0xc9
#define WORD(value) (uint8_t) (value), (uint8_t) ((value) >> 8)

/* A maker's MSX2+ BIOS calls this address in the sub-ROM's slot without looking, and a turbo R's
 * calls the other in slot 0-3. */
#define MSX2_PLUS_LOGO 0x7a00
#define TURBO_R_LOGO 0x7900

#define BIOS_SNSMAT 0x0141
#define BASIC_ALLOCATE_FILES 0x7e6b /* lays out BASIC's memory below HIMEM, and moves the stack */
#define MAXFIL 0xf85f
#define HIMEM 0xfc4a
#define EXPTBL 0xfcc1
#define DEVICE 0xfd99 /* not 0 once a disk system has started */
#define H_RUNC 0xfecb

#define HIMEM_WITH_TWO_DRIVES 0xde79
#define INIT_OFFSET 0x10
#define HOOK_OFFSET 0x80
#define HOOK_IN_RAM 0xf300 /* in a file buffer of BASIC's, which the disk system would own */
#define SAVED_RETURNS 0xf340

void
cw_stand_in_mend_cbios (uint8_t *page)
{
  static const struct
  {
    uint8_t faulty[6];
    uint8_t mended[8];
    gsize length;
  } faults[] = {
    /* To reach a subslot register, ENASLT keeps the wrong bits of port A8h. It always ends up in
     * slot 3 if the RAM is there. */
    { { 0xdb, 0xa8, 0x6f, 0xe6, 0xc0, 0xb4 }, { 0xdb, 0xa8, 0x6f, 0xe6, 0x3f, 0xb4 }, 6 },

    /* In an expanded slot 0, the search for the sub-ROM would page itself out. Start at slot 1. */
    { { 0x01, WORD (0x0400), 0x21, WORD (EXPTBL) },
      { 0x01, WORD (0x0301), 0x21, WORD (EXPTBL + 1) },
      6 },

    /* Waiting for the video chip loses the slot's number, so no ROM is found after one whose INIT
     * returns. Read its status once, and take the number back from C. */
    { { 0xfd, 0xe1, 0xdb, 0x99, 0xb7, 0xfa }, { 0xfd, 0xe1, 0xdb, 0x99, 0x79, 0, 0, 0 }, 8 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    for (gsize at = 0; at + faults[i].length <= CW_SLOT_PAGE_SIZE; at++)
      if (memcmp (page + at, faults[i].faulty, sizeof faults[i].faulty) == 0)
        memcpy (page + at, faults[i].mended, faults[i].length);
}

void
cw_stand_in_write_logo (uint8_t *page)
{
  page[MSX2_PLUS_LOGO % CW_SLOT_PAGE_SIZE] = OPCODE_RET;
  page[TURBO_R_LOGO % CW_SLOT_PAGE_SIZE] = OPCODE_RET;
}

/* Like a disk ROM, it gives way to Shift and to a disk system that came first, and takes its memory
 * when BASIC starts. C-BIOS has no BASIC, so there it takes it at once. */
void
cw_stand_in_write_disk_rom (uint8_t *page, gboolean has_basic)
{
  /* clang-format off */
  static const uint8_t header[INIT_OFFSET] = { 'A', 'B', WORD (0x4000 + INIT_OFFSET) };
  static const uint8_t give_way[] = {
    0x3e, 6,                              /* ld a,6 */
    0xcd, WORD (BIOS_SNSMAT),             /* call SNSMAT */
    0x0f, 0xd0,                           /* rrca; ret nc */
    0x3a, WORD (DEVICE),                  /* ld a,(DEVICE) */
    0xb7, 0xc0,                           /* or a; ret nz */
  };
  static const uint8_t take_memory[] = {
    0x21, WORD (HIMEM_WITH_TWO_DRIVES),   /* ld hl,… */
    0x22, WORD (HIMEM),                   /* ld (HIMEM),hl */
    OPCODE_RET,
  };
  static const uint8_t hook[] = {
    0x3e, OPCODE_RET,                     /* ld a,… */
    0x32, WORD (H_RUNC),                  /* ld (H_RUNC),a */
    0xe1, 0x22, WORD (SAVED_RETURNS),     /* pop hl; ld (…),hl */
    0xe1, 0x22, WORD (SAVED_RETURNS + 2), /* pop hl; ld (…),hl */
    0x21, WORD (HIMEM_WITH_TWO_DRIVES),   /* ld hl,… */
    0x22, WORD (HIMEM),                   /* ld (HIMEM),hl */
    0x3a, WORD (MAXFIL),                  /* ld a,(MAXFIL) */
    0xcd, WORD (BASIC_ALLOCATE_FILES),    /* call … */
    0x2a, WORD (SAVED_RETURNS + 2), 0xe5, /* ld hl,(…); push hl */
    0x2a, WORD (SAVED_RETURNS), 0xe9,     /* ld hl,(…); jp (hl) */
  };
  static const uint8_t install_hook[] = {
    0x21, WORD (0x4000 + HOOK_OFFSET),    /* ld hl,hook */
    0x11, WORD (HOOK_IN_RAM),             /* ld de,… */
    0xed, 0x53, WORD (H_RUNC + 1),        /* ld (H_RUNC + 1),de */
    0x01, WORD (sizeof hook),             /* ld bc,… */
    0xed, 0xb0,                           /* ldir */
    0x3e, 0xc3, 0x32, WORD (H_RUNC),      /* ld a,JP; ld (H_RUNC),a */
    OPCODE_RET,
  };
  /* clang-format on */

  memcpy (page, header, sizeof header);
  memcpy (page + INIT_OFFSET, give_way, sizeof give_way);
  memcpy (page + INIT_OFFSET + sizeof give_way, has_basic ? install_hook : take_memory,
          has_basic ? sizeof install_hook : sizeof take_memory);
  memcpy (page + HOOK_OFFSET, hook, sizeof hook);
}
