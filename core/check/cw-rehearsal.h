/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compares a cartridge, as a program in the emulator has left it, with the image it should hold. */
#pragma once

#include "core/check/cw-boot.h"

/* A sentence for each entry, firmware part and setting that differs; none if all agree. Free flash
 * does not count, nor firmware that `wanted` lacks, which an update leaves alone. */
GStrv cw_rehearsal_list_differences (CwMachine *machine, const CwImage *wanted);
