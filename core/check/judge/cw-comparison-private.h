/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry played through the menu, beside its ROM on a cartridge of its own. */
#pragma once

#include "core/check/judge/cw-bank-comparison-private.h"
#include "core/check/judge/cw-verdict-private.h"
#include "core/check/play/cw-play-private.h"

/* One way of setting the entry up, and how it did. */
typedef struct
{
  const CwCheckBench *bench;
  const CwRom *identified; /* as the evidence says that it should be set up */
  CwRom *stored;           /* as it is */
  CwPlay *entry;
  CwPlay *own; /* `identified` on a cartridge of its own; NULL if no such board is known */
  gboolean banks_compared;
  CwBankComparison banks;
} CwComparison;

/* Needs the first three fields. FALSE if the menu does not start the entry. */
gboolean
cw_comparison_run (CwComparison *self, const CwMachine *menu, const CwImage *image, guint position);
void cw_comparison_clear (CwComparison *self);

/* cw-verdict.c */
CwCheckResult *cw_comparison_judge (const CwComparison *self);

/* cw-fix.c: tries other set-ups, and gives `result` the first that passes. */
void cw_comparison_find_fix (const CwComparison *failed, guint position, CwCheckResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CwComparison, cw_comparison_clear)
