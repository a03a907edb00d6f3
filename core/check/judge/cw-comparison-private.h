/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry played through the menu, beside its ROM on a cartridge of its own. */
#pragma once

#include "core/check/judge/cw-bank-comparison-private.h"
#include "core/check/judge/cw-verdict-private.h"
#include "core/check/play/cw-play-private.h"

/* How far apart two runs may be and still look the same. */
#define CW_DISTANCE_CLOSE 0.15

/* One way of setting the entry up, and how it did. */
typedef struct
{
  const CwCheckBench *bench;
  const CwRom *identified;  /* as the evidence says that it should be set up */
  CwRom *stored;            /* as it is */
  const CwMachine *console; /* for `own`; the bench's if NULL */
  gboolean brief;           /* only the first seconds, with no key pressed */
  GError *menu_error;       /* why the entry was not started */
  CwPlay *entry;
  CwPlay *own; /* `identified` on a cartridge of its own; NULL if no such board is known */
  gboolean banks_compared;
  CwBankComparison banks;
} CwComparison;

/* Needs the first five fields. FALSE if the menu does not start the entry. */
gboolean
cw_comparison_run (CwComparison *self, const CwMachine *menu, const CwImage *image, guint position);
void cw_comparison_clear (CwComparison *self);

/* Takes over `machine`, whose menu has just handed over by a reset, and plays what then starts. */
CwPlay *cw_comparison_play_after_reset (CwMachine *machine);

/* cw-verdict.c */

CwCheckResult *cw_comparison_judge (const CwComparison *self);

/* Whether the two runs did the same, be it well or badly. */
gboolean cw_comparison_agrees (const CwComparison *self);

gboolean cw_comparison_deserves_fix (const CwComparison *self, const CwCheckResult *result);

/* Whether an entry that is set up as `stored` has another mapper than `identified`. */
gboolean cw_verdict_is_other_mapper (const CwRom *stored, const CwRom *identified);

/* For a ROM that also runs with this mapper, and shows another picture. */
CwCheckResult *cw_verdict_report_rival (CwMapper mapper, CwVariant variant);

/* A sentence, such as "It crashes", on a run that does not work. */
const char *cw_verdict_describe_trouble (const CwPlay *run);

/* cw-fix.c: tries other set-ups, and gives `result` the first that passes. */
void cw_comparison_find_fix (const CwComparison *failed, guint position, CwCheckResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CwComparison, cw_comparison_clear)
