/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Searching and filtering games. */
#pragma once

#include "core/collection/cw-findings.h"
#include "core/collection/cw-games.h"

typedef enum
{
  CW_ORDER_TITLE,
  CW_ORDER_MAKER,
  CW_ORDER_YEAR,
  CW_ORDER_SIZE,
} CwOrder;

/* What the games are being chosen for. Any field may be NULL. */
typedef struct
{
  const CwModel *model;
  CwBios *bios;
  GHashTable *contents; /* from cw_list_contents() */
} CwTarget;

/* All zeros finds every game. */
typedef struct
{
  const char *text;   /* each word is in the title, maker, year, remark or file name */
  guint generations;  /* bit CwMsx: that is the oldest MSX that it runs on */
  CwPlayedChips chip; /* one that it plays; the PSG means no other */
  const char *maker;  /* in any letter case */
  gboolean runs;      /* nothing is known to keep it from running on the target */
  gboolean is_new;    /* no version of it is on the target */
  CwOrder order;
  CwTarget target;
} CwQuery;

typedef struct
{
  const CwGame *game;
  const CwDump *dump;
} CwMatch;

/* A CwMatch, borrowed from `games`, for each game with a version that passes: the best of those
 * that run on the target, or else the best. */
GArray *cw_query_run (const CwQuery *self, const CwGames *games, CwFindings *findings);

/* The set of the fingerprints of an image's entries. */
GHashTable *cw_list_contents (const CwImage *image);

gboolean cw_target_holds (const CwTarget *self, const CwDump *dump);
gboolean cw_target_holds_game (const CwTarget *self, const CwGame *game);

/* If not, `reason`, which may be NULL, gets a translated sentence. */
gboolean cw_target_may_run (const CwTarget *self, const CwFinding *finding, char **reason);

/* A translated sentence on what the user must supply before the game can be tried, or NULL. */
const char *cw_finding_get_obstacle (const CwFinding *self, const CwDump *dump);
