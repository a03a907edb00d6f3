/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where an MSX has BASIC, C-BIOS has NOPs. A program that gets there has either called BASIC or
 * crashed, and the instruction that took it there tells which. */
#pragma once

#include "core/machine/cw-machine.h"

/* A slide through the NOPs lasts at least this long. */
#define CW_MISSING_BASIC_SLIDE_CYCLES 4096

gboolean cw_missing_basic_is_entered (const CwMachine *machine);

/* Runs `earlier` up to `time`, by which it has entered, and says whether it did so on purpose. */
gboolean cw_missing_basic_was_called (CwMachine *earlier, uint64_t time);

/* Whether C-BIOS has reported a call of one of the BIOS's own ways into BASIC. */
gboolean cw_missing_basic_was_asked_for (const CwMachine *machine);
