/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Images for window tests, and what the Library page shows of them. */
#pragma once

#include "tests/support/cw-test-names.h"
#include "tests/support/cw-test-rom.h"
#include "tests/ui/cw-test-ui.h"

#define PATHS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* A plain 8 KB ROM for each of `names`, which are separated by spaces. Equal names get equal ROMs.
 * The image lasts until the test ends. */
CwImage *cw_test_image_of (const char *model, const char *names);

/* Writes the ROM that an entry of that name would hold to NAME.rom, and returns the path. */
const char *cw_test_rom_named (const char *name);

CwImage *cw_test_get_image (CwMainWindow *window);
GtkWidget *cw_test_get_row (CwMainWindow *window, const char *name);

/* Waits until the rows that show have these names. A selected row's ends in an asterisk. */
void cw_test_expect_rows (CwMainWindow *window, const char *names);
