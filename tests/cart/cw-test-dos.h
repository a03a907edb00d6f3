/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs an MSX-DOS program on our machine, with a Carnivore2 in its slot. It has the console and
 * the FCB calls of MSX-DOS 1 that RBSC's tools use; any other call aborts the test. */
#pragma once

#include "core/cart/cw-cart.h"

typedef struct
{
  GBytes *program;
  const char *arguments; /* with a space before each */
  const char *keys;      /* all that is typed */
  const char *drive;     /* a folder of files with upper-case 8.3 names */
  GBytes *flash;
  GBytes *eeprom;
} CwTestDos;

/* Returns the cartridge as the program left it. What it printed goes to the test's log. */
CwCart *cw_test_dos_run (const CwTestDos *setup);
