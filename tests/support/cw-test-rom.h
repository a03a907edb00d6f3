/* SPDX-License-Identifier: GPL-3.0-or-later */
/* ROMs for any test: each checks all its own banks, says so on screen and reports in RAM. */
#pragma once

#include "core/rom/cw-rom.h"

/* A running ROM leaves its id here, and one of the outcomes in the next byte. */
#define CW_TEST_ROM_REPORT 0xe000
#define CW_TEST_ROM_PASSED 0xa5
#define CW_TEST_ROM_FAILED 0x5a

typedef enum
{
  CW_TEST_WRITE_DIRECT,   /* LD (nn),A */
  CW_TEST_WRITE_POINTER,  /* LD HL,nn and LD (HL),A */
  CW_TEST_WRITE_COMPUTED, /* to an address that only running the code reveals */
} CwTestWrite;

typedef struct
{
  CwMapper mapper; /* plain, ASCII8, ASCII16, Konami, or Konami SCC, which also plays 440 Hz */
  guint kib;       /* a multiple of the bank size; plain ROMs may also have 4 */
  guint16 start;   /* plain ROMs: 0000h, 4000h or 8000h */
  guint8 id;       /* ROMs of different ids share no mark */
  CwTestWrite write;
  gboolean wrap; /* also expects bank numbers past the end to wrap; needs a power of two */
  gboolean hook; /* INIT only sets H.STKE and returns */
} CwTestRom;

GBytes *cw_test_rom_build (const CwTestRom *spec);

/* The same with its true mapper and start address, and a title such as "ascii8 128K 7". */
CwRom *cw_test_rom_new (const CwTestRom *spec);

/* Writes it to the scratch folder under that title, and returns the path. */
const char *cw_test_rom_write (const CwTestRom *spec);
