/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A built-in floppy controller whose drives are always empty: enough for its disk ROM to start,
 * take its memory and find nothing to boot. The registers lie in the last bytes of a 16 KB page. */
#pragma once

#include <stdint.h>

#define CW_FDC_UNDRIVEN (-1)

/* The ways to wire a WD2793, and the other chip. */
typedef enum
{
  CW_FDC_NONE,
  CW_FDC_PHILIPS,
  CW_FDC_SONY,
  CW_FDC_NATIONAL,
  CW_FDC_TOSHIBA,
  CW_FDC_SANYO,
  CW_FDC_VICTOR,
  CW_FDC_CANON,
  CW_FDC_TC8566AF,
} CwFdcKind;

/* No pointers: assigning the struct copies the controller. All zeros is the state after reset. */
typedef struct
{
  uint8_t bytes[9]; /* the WD2793's four registers, or the TC8566AF's command and then its result */
  uint8_t n_taken;
  uint8_t n_results;
  uint8_t n_given;
  uint8_t seek_status;
  uint8_t track;
  uint8_t bank; /* of a turbo R's disk ROM */
} CwFdc;

/* By openMSX's name for it; CW_FDC_NONE if unknown. */
CwFdcKind cw_fdc_kind_from_name (const char *name);

/* CW_FDC_UNDRIVEN where there is no register. */
int cw_fdc_peek (const CwFdc *self, CwFdcKind kind, uint16_t address);

/* What a read does besides giving the value. */
void cw_fdc_note_read (CwFdc *self, CwFdcKind kind, uint16_t address);
void cw_fdc_write (CwFdc *self, CwFdcKind kind, uint16_t address, uint8_t value);
