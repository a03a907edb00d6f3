/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Folders of ROMs, and a database that knows some of them. */
#pragma once

#include "core/collection/cw-query.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

/* A plain 8 KB ROM. Equal numbers give equal bytes. */
GBytes *cw_test_game_new (guint number);

/* Both write under the scratch folder, making folders as needed, and return the path. */
const char *cw_test_put (const char *name, GBytes *bytes);
const char *cw_test_put_game (const char *name, guint number);

/* Installs a database in which "#7" stands for the SHA-1 of game 7. */
void cw_test_install_database (const char *software);

/* Scans the scratch folder or file of that name, as the Collection does. */
CwGames *cw_test_scan (const char *name);

/* "Title: best.rom other.rom; Title: only.rom" */
char *cw_test_describe_games (const CwGames *games);

/* Scans, and compares the description. */
void cw_test_assert_games (const char *name, const char *expected);
