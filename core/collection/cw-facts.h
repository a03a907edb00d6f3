/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The short texts that describe a game in lists and on paper. */
#pragma once

#include "core/base/cw-size.h"
#include "core/collection/cw-findings.h"

/* Those of the texts that are neither NULL nor empty, with dots between them. */
#define cw_join_facts(...)                                                                         \
  cw_join_fact_list ((const char *[]){ __VA_ARGS__ },                                              \
                     G_N_ELEMENTS (((const char *[]){ __VA_ARGS__ })))
char *cw_join_fact_list (const char *const *facts, gsize count);

char *cw_format_game_count (guint count);

/* NULL for 0. */
char *cw_format_year (guint year);

/* Such as "PSG+SCC"; NULL for none. */
char *cw_format_chips (CwPlayedChips chips);

/* Lower case without accents or apostrophes, and with single spaces for all other punctuation. */
char *cw_fold_text (const char *text);

/* Such as "128 KB · MSX2 · PSG+SCC". What is only a guess so far is left out. */
char *cw_describe_hardware (const CwDump *dump, const CwFinding *finding);

/* Such as "Translation", or NULL if nothing is known. */
const char *cw_describe_status (const CwDump *dump);
