/* SPDX-License-Identifier: GPL-3.0-or-later */
/* openMSX's names for cartridge boards, and what each means to a flash cartridge. */
#pragma once

#include "core/rom/cw-rom-private.h"

/* Whether the board is known, be it only as one that no layout describes. */
gboolean cw_boards_have (const char *type);

/* Wires `rom` up as the board `type`. `start` is such as "0x8000", or NULL. Returns FALSE, with
 * nothing changed, if the ROM could not start on that board. */
gboolean cw_boards_apply (CwRom *rom, const char *type, const char *start);
