/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ROM for each kind that tools get wrong. Each reports as those of cw-test-rom.h do. */
#pragma once

#include "tests/support/cw-test-rom.h"

typedef enum
{
  CW_KIND_STRICT = 1 << 0,       /* it halts at a wrong bank */
  CW_KIND_HOOK = 1 << 1,         /* it starts from H.STKE */
  CW_KIND_NO_SUBSLOTS = 1 << 2,  /* it pages itself in through port A8h alone */
  CW_KIND_THROUGH_BIOS = 1 << 3, /* and has the BIOS write that port */
  CW_KIND_TITLE = 1 << 4,        /* its header has text after INIT */
} CwKindFlags;

typedef struct
{
  const char *name;
  const char *mapper; /* or variant, as cw_mapper_parse() takes it */
  guint kib;
  guint code_kib;    /* where in the ROM the header is */
  const char *steps; /* macros and instructions of hard-kind.asm, with ";" between them */
  CwKindFlags flags;
  CwRomExtras extras;
} CwTestKind;

/* NULL past the last. */
const CwTestKind *cw_test_kind_get (guint index);
const CwTestKind *cw_test_kind_find (const char *name);

GBytes *cw_test_kind_build (const CwTestKind *kind);

/* Built and identified by trial runs, with no hint and no database. */
CwRom *cw_test_kind_identify (const CwTestKind *kind);
