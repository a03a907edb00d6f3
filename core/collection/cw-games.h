/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dumps grouped into games. */
#pragma once

#include "core/collection/cw-dump.h"

typedef struct
{
  const char *title;
  const char *maker; /* or NULL */
  guint year;        /* or 0 */
  guint generation;
  GPtrArray *versions; /* CwDump, the best first; copies of one count once */
  char *key;           /* the title for sorting and comparing */
  GString *copies;     /* the `words` of the copies that were left out, or NULL */
} CwGame;

/* Immutable, so any thread may keep it. */
typedef struct
{
  GPtrArray *games;  /* CwGame, by title */
  GPtrArray *makers; /* the name of each, in order */
} CwGames;

/* Versions belong together if the database says so, if one is a patch of another, or if the names
 * of their files give the same title and no different makers. */
CwGames *cw_games_new (GPtrArray *dumps);
CwGames *cw_games_ref (CwGames *self);
void cw_games_unref (CwGames *self);

/* The version's file name without the game's year and maker, and with its folder if another
 * version has that name too. */
char *cw_game_name_version (const CwGame *self, const CwDump *version);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwGames, cw_games_unref)
