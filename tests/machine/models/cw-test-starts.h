/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a bank-test ROM of each mapper starts from each menu on some machine. */
#pragma once

#include "core/machine/cw-msx-model.h"
#include "tests/support/cw-test-menu.h"

#define CW_TEST_N_START_ROMS 5

/* An image with those ROMs, whose ids are their positions. `rbsc_menu` may be NULL. */
CwImage *cw_test_starts_image_new (const char *model_id, const char *rbsc_menu);

/* Starts the entries from `first` to `last`. Returns NULL, or the names of those that failed. */
char *cw_test_starts_list_failures (CwBios *bios, const CwImage *image, guint first, guint last);

/* The id of the test ROM that passes on this machine, or CW_TEST_NOTHING_STARTED. */
int cw_test_starts_await (CwMachine *machine);
