/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Images of the ROMs of cw-test-rom.h, and finding out which of them a menu has started. */
#pragma once

#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-rom.h"

#define CW_TEST_NOTHING_STARTED (-1)

/* These abort the test on failure. */
CwImage *cw_test_image_new (const char *model_id, gsize flash_size);
void cw_test_image_add (CwImage *image, const CwTestRom *spec);
CwBoot *cw_test_boot_new (CwMsx msx, CwYamanootoCore core);

/* Adds an 8 KB ROM for each of `count` names, whose id is its position. With no `names` they are
 * called "Game 1" and so on. */
void cw_test_image_fill (CwImage *image, const char *const *names, guint count);

void cw_test_run_for (CwMachine *machine, double seconds);

/* Runs until a test ROM has passed, long enough for two resets, and returns its id or
 * CW_TEST_NOTHING_STARTED. A ROM that finds a wrong bank aborts the test. */
int cw_test_await_rom (CwMachine *machine);

/* By its name in cw_cart_list_registers(). */
guint cw_test_get_cart_register (CwMachine *machine, const char *name);

/* The loudest sample of the next second, where 1 is full scale. */
double cw_test_measure_peak (CwMachine *machine, CwChip chip);
